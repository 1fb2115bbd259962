//! Finds a value in RON text by its path, so that a check made after parsing can name its line.

use std::{fmt, ops::RangeInclusive};

use super::{Problem, Problems, Source, words};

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

    /// Points at the value, or at the nearest one around it that the file spells out.
    pub fn problem(&self, cause: impl fmt::Display) -> Problem {
        let (Ok(mut tokens) | Err(mut tokens)) = self.seek();
        let token = tokens.next().unwrap_or(&self.source.text[..0]);
        match self.label() {
            Some(label) => self.source.problem(token, format!("{label}: {cause}")),
            None => self.source.problem(token, cause),
        }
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
        let Some((outer, step)) = self.within else { return Ok(Tokens::new(&self.source.text)) };
        let outer = outer.seek()?;
        outer.clone().enter(step).ok_or(outer)
    }
}

/// Words, strings and single punctuation marks, with spaces and comments left out.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    rest: &'a str,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    /// How a token changes the depth of brackets.
    pub fn nesting(token: &str) -> i32 {
        match token {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }

    /// The length of the string or comment that `text` starts with.
    pub fn verbatim_length(text: &str) -> Option<usize> {
        let through = |end: &str| text[2..].find(end).map_or(text.len(), |at| 2 + at + end.len());
        if text.starts_with("//") {
            Some(through("\n"))
        } else if text.starts_with("/*") {
            Some(through("*/"))
        } else {
            let mut escaped = false;
            let close = text.strip_prefix('"')?.bytes().position(|byte| {
                let closes = byte == b'"' && !escaped;
                escaped = byte == b'\\' && !escaped;
                closes
            });
            Some(close.map_or(text.len(), |at| at + 2))
        }
    }

    /// Moves from the start of a value to the start of one inside it.
    fn enter(mut self, step: Step) -> Option<Self> {
        self.by_ref().take(2).find(|token| Self::nesting(token) == 1)?;
        for index in 0.. {
            let mut ahead = self.clone();
            let key = ahead.next()?.trim_matches('"');
            match step {
                Step::Index(wanted) if wanted == index => break,
                Step::Field(name) if key == name && ahead.next() == Some(":") => return Some(ahead),
                _ => self.skip_element()?,
            }
        }
        Some(self)
    }

    fn skip_element(&mut self) -> Option<()> {
        let mut depth = 0;
        let last = self.find(|token| {
            depth += Self::nesting(token);
            depth < 0 || (depth == 0 && *token == ",")
        })?;
        (last == ",").then_some(())
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        loop {
            let text = self.rest.trim_start();
            let first = text.chars().next()?;
            let in_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '-' | '+');
            let word = text.find(|c| !in_word(c)).unwrap_or(text.len());
            let verbatim = Self::verbatim_length(text);
            let (token, rest) = text.split_at(verbatim.unwrap_or(word.max(first.len_utf8())));
            self.rest = rest;
            if verbatim.is_none() || first == '"' {
                return Some(token);
            }
        }
    }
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
