//! Finds a value in RON text by its path, so that a check made after parsing can name its line.

use std::{fmt, ops::RangeInclusive};

use super::{
    Problem, Problems, Source,
    tokens::{Tokens, nesting},
    words,
};

/// The path to a value in a RON file. It costs nothing until a problem needs its line.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    source: &'a Source,
    within: Option<(&'a Place<'a>, Step<'a>)>,
}

#[derive(Clone, Copy)]
enum Step<'a> {
    Field(&'a str),
    Index(usize),
}

impl Source {
    pub fn root(&self) -> Place<'_> {
        Place { source: self, within: None }
    }
}

impl<'a> Place<'a> {
    /// A struct's field, or a map's entry.
    pub fn field<'b>(&'b self, name: &'b str) -> Place<'b> {
        Place { source: self.source, within: Some((self, Step::Field(name))) }
    }

    /// An element of a list, tuple or enum variant.
    pub fn index(&self, index: usize) -> Place<'_> {
        Place { source: self.source, within: Some((self, Step::Index(index))) }
    }

    /// The first token of the value, if the file spells it out.
    pub fn written(&self) -> Option<&'a str> {
        self.seek().ok()?.next()
    }

    /// The keys of a map in the file's order, repeats included, as slices of its text.
    pub fn keys(&self) -> Vec<&'a str> {
        let mut keys = Vec::new();
        let Ok(mut tokens) = self.seek() else { return keys };
        let mut has_more = tokens.next() == Some("{");
        while has_more && let Some(key) = tokens.peek().filter(|key| *key != "}") {
            keys.push(key.trim_matches('"'));
            has_more = skip_element(&mut tokens);
        }
        keys
    }

    /// Points at the value, or at the nearest one around it that the file spells out.
    pub fn problem(&self, cause: impl fmt::Display) -> Problem {
        let (Ok(mut tokens) | Err(mut tokens)) = self.seek();
        let token = tokens.next().unwrap_or(&self.source.text[..0]);
        match self.label() {
            Some(label) => self.source.problem(token, format!("{label}: {cause}")),
            None => self.source.problem(token, cause),
        }
    }

    /// Points at one of [`Self::keys`].
    pub fn problem_with_key(&self, key: &str, cause: impl fmt::Display) -> Problem {
        self.source.problem(key, cause)
    }

    pub fn error(&self, problems: &mut Problems, cause: impl fmt::Display) {
        problems.error(|| self.problem(cause));
    }

    pub fn require<T>(&self, problems: &mut Problems, result: Result<T, impl fmt::Display>) {
        if let Err(cause) = result {
            self.error(problems, cause);
        }
    }

    /// Adds an error for the first of `values` that is outside `range`.
    pub fn limit<T: Into<f64>>(
        &self,
        problems: &mut Problems,
        values: impl IntoIterator<Item = T>,
        range: RangeInclusive<f64>,
    ) {
        if let Some(cause) = values.into_iter().find_map(|value| words::within(value.into(), &range).err()) {
            self.error(problems, cause);
        }
    }

    pub fn limit_count(&self, problems: &mut Problems, count: usize, most: usize) {
        if count > most {
            self.error(problems, format!("{count} is more than the limit of {most}"));
        }
    }

    fn label(&self) -> Option<&str> {
        match self.within? {
            (_, Step::Field(name)) => Some(name),
            (outer, Step::Index(_)) => outer.label(),
        }
    }

    /// The tokens from this value on; as the error, those of the nearest value around it.
    fn seek(&self) -> Result<Tokens<'a>, Tokens<'a>> {
        let Some((outer, step)) = self.within else { return Ok(Tokens::of_value(&self.source.text)) };
        let outer = outer.seek()?;
        enter(outer.clone(), step).ok_or(outer)
    }
}

/// Moves from the start of a value to the start of one inside it. Of a map's repeated keys, the last counts.
fn enter<'a>(mut tokens: Tokens<'a>, step: Step) -> Option<Tokens<'a>> {
    let is_map = tokens.by_ref().take(2).find(|token| nesting(token) == 1)? == "{";
    let mut found = None;
    for index in 0.. {
        let mut ahead = tokens.clone();
        let key = ahead.next()?.trim_matches('"');
        match step {
            Step::Index(wanted) if wanted == index => return Some(tokens),
            Step::Field(name) if key == name && ahead.next() == Some(":") => found = Some(ahead),
            _ => {}
        }
        if (found.is_some() && !is_map) || !skip_element(&mut tokens) {
            break;
        }
    }
    found
}

/// Says whether a comma follows it.
fn skip_element(tokens: &mut Tokens) -> bool {
    let mut depth = 0;
    let last = tokens.find(|token| {
        depth += nesting(token);
        depth < 0 || (depth == 0 && *token == ",")
    });
    last == Some(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_skips_comments_strings_and_deeper_fields_of_the_same_name() {
        let source = Source::of(r#"(a: (b: 1), /* b: 2, */ s: "b: 3, \")", b: [Ball(4), Ball(5)])"#);
        let root = source.root();
        assert_eq!(root.field("b").index(1).index(0).written(), Some("5"));
        assert_eq!(root.field("c").written(), None);
    }
}
