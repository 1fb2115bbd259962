//! Finds the RON in a text that may have a title, `#` remarks or a code fence around it.

use std::iter;

use super::{
    Problems, Source,
    tokens::{Tokens, is_string, nesting, skip_blanks, verbatim_length},
    words,
};

#[derive(Debug, thiserror::Error)]
#[error("this line is outside the brackets, and is passed over")]
struct PassedOver;

/// Together they are the whole text.
struct Parts<'a> {
    above: &'a str,
    ron: &'a str,
    below: &'a str,
    is_closed: bool,
}

impl<'a> Parts<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let start = first_line_of_ron(text)?.as_ptr().addr() - text.as_ptr().addr();
        let (above, rest) = text.split_at(start);
        let mut tokens = Tokens::of_value(rest);
        let mut depth = 0;
        let is_closed = tokens.any(|token| {
            depth += nesting(token);
            depth == 0 && nesting(token) < 0
        });
        let after = if is_closed { tokens.rest().len() } else { 0 };
        let (ron, below) = rest.split_at(rest.len() - after);
        Some(Self { above, ron, below, is_closed })
    }
}

/// Tells RON from a line-by-line format, which may have a line in brackets too. What decides is whether the text
/// around the brackets `has_entries` of that format.
pub fn is_ron(text: &str, has_entries: impl Fn(&str) -> bool) -> bool {
    Parts::of(text).is_some_and(|parts| {
        let around = [parts.above, if parts.is_closed { parts.below } else { parts.ron }];
        !around.into_iter().any(|part| !skip_blanks(part).is_empty() && has_entries(part))
    })
}

/// The part of the text that would be parsed as RON.
pub fn ron_in(text: &str) -> Option<&str> {
    Parts::of(text).map(|parts| parts.ron)
}

/// Whether writing the file anew would lose something that a person wrote in it.
pub fn has_comments(text: &str) -> bool {
    let Some(Parts { above, ron, below, .. }) = Parts::of(text) else {
        return ["/*", "***", "#", "//"].iter().any(|mark| text.contains(mark));
    };
    let mut rest = ron;
    while let Some(at) = rest.find(['/', '"']) {
        match verbatim_length(&rest[at..]) {
            Some(_) if rest[at..].starts_with('/') => return true,
            length => rest = &rest[at + length.unwrap_or(1)..],
        }
    }
    !words::trim(above).is_empty() || !words::trim(below).is_empty()
}

impl Source {
    /// Takes off what stands above the RON, and all from a closing fence on. Every line keeps its number.
    pub(super) fn unwrap_ron(&mut self, problems: &mut Problems) {
        let Some(Parts { above, ron, below, .. }) = Parts::of(&self.text) else { return };
        // Of two fenced pieces of RON, nothing says which is meant.
        let is_fenced = words::is_fence(skip_blanks(below)) && first_line_of_ron(below).is_none();
        if skip_blanks(above).is_empty() && !is_fenced {
            return;
        }
        let (dropped, kept) = if is_fenced { (below, "") } else { ("", below) };
        for line in lines(above).chain(lines(dropped)).filter(|line| may_give_a_value(line)) {
            problems.warn(|| self.problem(line, PassedOver));
        }
        self.text = "\n".repeat(above.matches('\n').count()) + ron + kept;
    }
}

/// The lines that are neither blank nor RON's comments. They end at a `/*` that is never closed, as a notecard has.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    iter::from_fn(move || {
        let ahead = skip_blanks(rest);
        let (line, after) = ahead.split_at(ahead.find('\n').unwrap_or(ahead.len()));
        rest = after;
        (!line.is_empty() && !line.starts_with("/*")).then_some(line)
    })
}

/// A line such as `(hat toss)` counts only if no other opens a value.
fn first_line_of_ron(text: &str) -> Option<&str> {
    let mut title = None;
    for line in lines(text) {
        if Tokens::new(line).is_at_an_attribute() || (opens_a_value(line) && !may_be_a_title(line)) {
            return Some(line);
        } else if opens_a_value(line) {
            title = Some(line);
        } else if !words::is_remark(line) && is_within_a_value(line) {
            break;
        }
    }
    title
}

fn opens_a_value(line: &str) -> bool {
    let mut tokens = Tokens::new(line);
    match tokens.next() {
        Some("(" | "[" | "{") => true,
        Some("Scene" | "Thrower") => tokens.next() == Some("("),
        Some(name) => name.starts_with(char::is_alphabetic) && tokens.rest().starts_with('('),
        None => false,
    }
}

fn may_be_a_title(line: &str) -> bool {
    let is_data = |token: &str| matches!(token, ":" | "=") || is_string(token);
    !Tokens::new(line).any(is_data) && Tokens::new(line).map(nesting).sum::<i32>() <= 0
}

/// Such a line is no title, but RON that has lost its first bracket.
fn is_within_a_value(line: &str) -> bool {
    Tokens::new(line).last().is_some_and(|last| nesting(last) == 1 || (last == "," && line.contains(':')))
}

fn may_give_a_value(line: &str) -> bool {
    let (name, value) = line.split_once([':', '=']).unwrap_or_default();
    !words::is_remark(line) && !name.is_empty() && !words::trim(value).is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_in_a_comment_do_not_make_a_card_of_ron() {
        let has_entries = |text: &str| text.contains("Velocity,");
        assert!(is_ron("/* It was:\nVelocity,<1,0,0>\n*/ // and now\n(tau: 1)", has_entries));
        assert!(!is_ron("/* (a remark)\nVelocity,<1,0,0>", has_entries));
        assert!(!is_ron("(a title)\n/* a remark\nVelocity,<1,0,0>", has_entries));
    }

    #[test]
    fn a_title_and_a_fence_are_a_persons_own_as_a_comment_is() {
        for text in ["Moon\n{}", "```\n{}\n```", "(a: 1 /* b */)", "(hat toss)\nRezMe,on"] {
            assert!(has_comments(text), "{text}");
        }
        assert!(!has_comments("(\n    a: \"// #\",\n)\n"));
    }
}
