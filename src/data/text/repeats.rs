//! Points out a key that a file gives twice.

use std::collections::HashSet;

use super::{
    Problems, Source,
    tokens::{Tokens, nesting},
};

#[derive(Debug, thiserror::Error)]
#[error("`{0}` is given again; the last wins")]
pub struct GivenAgain<'a>(pub &'a str);

impl Source {
    /// In any map of a RON file that has been parsed. The parser itself keeps the last and says nothing.
    pub(super) fn warn_of_repeated_keys(&self, problems: &mut Problems) {
        // One for each open bracket, with its keys so far if it is a map's.
        let mut open: Vec<Option<HashSet<&str>>> = Vec::new();
        let mut previous = "";
        for token in Tokens::new(&self.text) {
            if nesting(token) > 0 {
                open.push((token == "{").then(HashSet::new));
            } else if nesting(token) < 0 {
                open.pop();
            } else if token == ":"
                && let Some(Some(keys)) = open.last_mut()
                && !keys.insert(previous)
            {
                problems.warn(|| self.problem(previous, GivenAgain(previous.trim_matches('"'))));
            }
            previous = token;
        }
    }
}
