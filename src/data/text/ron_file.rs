//! The project's dialect of RON: optional values are bare, and text pasted from a web page works.

use ron::{Options, error::Position, extensions::Extensions, ser::PrettyConfig};
use serde::{Serialize, de::DeserializeOwned};

use super::{
    Problems, Refused, Source,
    locate::Tokens,
    words::{self, Unknown},
};

fn options() -> Options {
    Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

impl Source {
    pub fn parse_ron<T: DeserializeOwned>(&mut self, problems: &mut Problems) -> Result<T, Refused> {
        if words::trim(&self.text).is_empty() {
            return Err(problems.error(|| self.problem_at(0..0, "the file is empty")));
        }
        if !self.text.is_ascii() {
            self.text = straighten(&self.text);
        }
        options().from_str(&self.text).map_err(|error| {
            let (start, end) = (self.offset(error.span.start), self.offset(error.span.end));
            // The span takes in the spaces before the token that is at fault.
            let start = end - self.text[start.min(end)..end].trim_start().len();
            problems.error(|| self.problem_at(start..end, explain(&error.code)))
        })
    }

    /// Refuses a file from a later format before its new fields are mistaken for misspellings.
    pub fn require_version(&self, newest: u32, problems: &mut Problems) -> Result<(), Refused> {
        let place = self.root();
        let Some(written) = place.field("version").written() else { return Ok(()) };
        match written.parse::<u64>() {
            Ok(version) if version == 0 || version > u64::from(newest) => Err(problems.error(|| {
                self.problem(
                    written,
                    format!("version {version} is not one that this game reads; the newest is {newest}"),
                )
            })),
            _ => Ok(()),
        }
    }

    fn offset(&self, at: Position) -> usize {
        let line: usize = self.text.split_inclusive('\n').take(at.line.saturating_sub(1)).map(str::len).sum();
        let column = self.text[line..].char_indices().nth(at.col.saturating_sub(1));
        column.map_or(self.text.len(), |(index, _)| line + index)
    }
}

fn explain(error: &ron::Error) -> String {
    let listed = |kind, found: &str, expected: &[&str]| match words::unknown(kind, found, expected.iter().copied()) {
        unknown @ Unknown::Misspelt { .. } => unknown.to_string(),
        unknown @ Unknown::LikeNoOther { .. } => format!("{unknown}; there are {}", expected.join(", ")),
    };
    match error {
        ron::Error::NoSuchStructField { expected, found, .. } => listed("field", found, expected),
        ron::Error::NoSuchEnumVariant { expected, found, .. } => listed("choice", found, expected),
        other => other.to_string(),
    }
}

/// Mends curly quotes, dashes and odd spaces between values. Strings and comments are the user's
/// own text and stay as they are.
fn straighten(text: &str) -> String {
    let mut mended = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let mut length = Tokens::verbatim_length(rest).unwrap_or(first.len_utf8());
        match first {
            '“' | '”' | '„' => {
                let inner = rest[length..].split(['“', '”', '"', '\n']).next().unwrap_or("");
                length += inner.len();
                length += rest[length..].chars().next().filter(|&c| c != '\n').map_or(0, char::len_utf8);
                mended.extend(["\"", inner, "\""]);
            }
            '\u{2212}' | '\u{2013}' => mended.push('-'),
            _ if !first.is_ascii() && words::trim(&rest[..length]).is_empty() => mended.push(' '),
            _ => mended.push_str(&rest[..length]),
        }
        rest = &rest[length..];
    }
    mended
}

/// Tells RON from the line-by-line formats, whose `/*` remarks never close.
pub fn looks_like_ron(text: &str) -> bool {
    let mut tokens = Tokens::new(text).map(words::trim).filter(|token| !token.is_empty());
    match tokens.next() {
        Some("(" | "{" | "[") => true,
        Some("#") => tokens.next() == Some("!") && tokens.next() == Some("["),
        Some("Scene" | "Thrower") => tokens.next() == Some("("),
        _ => false,
    }
}

/// The bracket that opens the value of a RON file.
pub fn opening(text: &str) -> Option<&str> {
    let body = if Tokens::new(text).next() == Some("#") { text.split_once(']')?.1 } else { text };
    Tokens::new(body).find(|token| Tokens::nesting(token) == 1)
}

/// The name of the first field of a RON struct for which `wanted` holds.
pub fn first_field(text: &str, wanted: impl Fn(&str) -> bool) -> Option<&str> {
    let mut depth = 0;
    Tokens::new(text).find(|token| {
        depth += Tokens::nesting(token);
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

/// Whether writing the file anew would lose something that a person wrote in it.
pub fn has_comments(text: &str) -> bool {
    if !looks_like_ron(text) {
        return text.contains("/*") || text.contains("***") || text.contains('#');
    }
    let mut rest = text;
    while let Some(at) = rest.find(['/', '"']) {
        match Tokens::verbatim_length(&rest[at..]) {
            Some(_) if rest[at..].starts_with('/') => return true,
            length => rest = &rest[at + length.unwrap_or(1)..],
        }
    }
    false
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

    #[test]
    fn a_notecard_that_opens_with_a_remark_is_not_ron() {
        assert!(!looks_like_ron("/* (a remark)\nVelocity,<1,0,0>"));
        assert!(looks_like_ron("/* a remark */ // another\n(seconds: 1)"));
    }
}
