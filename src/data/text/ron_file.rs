//! The project's dialect of RON: optional values are bare, and text pasted from a web page works.

use ron::{Options, extensions::Extensions, ser::PrettyConfig};
use serde::{Serialize, de::DeserializeOwned};

use super::{
    Problems, Refused, Source,
    diagnosis::explain,
    slip::Slip,
    tokens::{Tokens, nesting, verbatim_length},
    words,
};

fn options() -> Options {
    Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

impl Source {
    pub fn parse_ron<T: DeserializeOwned>(&mut self, problems: &mut Problems) -> Result<T, Refused> {
        self.mend(problems);
        self.parse_mended(problems)
    }

    /// Refuses a file from a later format than `newest` before its new fields are mistaken for misspellings.
    pub fn parse_versioned_ron<T: DeserializeOwned>(
        &mut self,
        newest: u32,
        problems: &mut Problems,
    ) -> Result<T, Refused> {
        self.mend(problems);
        let root = self.root();
        if let Some(written) = root.field("version").written()
            && let Ok(version) = written.parse::<u64>()
            && !(1..=u64::from(newest)).contains(&version)
        {
            return Err(problems.error(|| self.problem(written, Slip::Version { version, newest })));
        }
        self.parse_mended(problems)
    }

    /// The text itself changes, so that later checks find their places in what was parsed.
    fn mend(&mut self, problems: &mut Problems) {
        self.unwrap_ron(problems);
        if !self.text.is_ascii() {
            self.text = straighten(&self.text);
        }
    }

    fn parse_mended<T: DeserializeOwned>(&self, problems: &mut Problems) -> Result<T, Refused> {
        let value = options().from_str(&self.text).map_err(|error| problems.error(|| explain(self, &error)))?;
        self.warn_of_repeated_keys(problems);
        Ok(value)
    }
}

/// Mends curly quotes, dashes and odd spaces between values. Strings and comments are the user's
/// own text and stay as they are.
fn straighten(text: &str) -> String {
    let mut mended = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let mut length = verbatim_length(rest).unwrap_or(first.len_utf8());
        match first {
            '“' | '”' | '„' => {
                let inner = rest[length..].split(['“', '”', '"', '\n']).next().unwrap_or("");
                length += inner.len();
                length += rest[length..].chars().next().filter(|&c| c != '\n').map_or(0, char::len_utf8);
                mended.extend(["\"", inner, "\""]);
            }
            '\u{2212}' | '\u{2013}' => mended.push('-'),
            _ if !first.is_ascii() && words::is_space(first) => mended.push(' '),
            _ => mended.push_str(&rest[..length]),
        }
        rest = &rest[length..];
    }
    mended
}

/// The bracket that opens the value of a RON file.
pub fn opening(text: &str) -> Option<&str> {
    Tokens::of_value(text).take(2).find(|token| nesting(token) == 1)
}

/// The name of the first field of a RON struct for which `wanted` holds.
pub fn first_field(text: &str, wanted: impl Fn(&str) -> bool) -> Option<&str> {
    let mut depth = 0;
    Tokens::of_value(text).find(|token| {
        depth += nesting(token);
        depth == 1 && wanted(token)
    })
}

pub fn to_ron(value: &impl Serialize) -> String {
    let style = PrettyConfig::new().depth_limit(3).new_line("\n");
    options().to_string_pretty(value, style).expect("definitions hold only what RON can spell") + "\n"
}

pub fn to_ron_line(value: &impl Serialize) -> String {
    let style = PrettyConfig::new().depth_limit(0);
    options().to_string_pretty(value, style).expect("definitions hold only what RON can spell")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn web_page_punctuation_is_mended_outside_strings_only() {
        let mut source = Source::of("(\u{a0}“a b”, \"“kept”\u{a0}\", \u{2212}1) // “");
        let value: (String, String, i32) = source.parse_ron(&mut Problems::default()).unwrap();
        assert_eq!(value, ("a b".into(), "“kept”\u{a0}".into(), -1));
    }
}
