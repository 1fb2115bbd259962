//! Reads a mod's code for the functions that it calls, without running it.

use std::collections::BTreeSet;

use super::discovery::Found;

/// `core.NAME`, and globals and methods by their bare names.
pub(super) fn called_functions(found: &Found) -> BTreeSet<String> {
    let code = found.files("").into_iter().filter(|path| path.extension().is_some_and(|it| it == "lua"));
    let mut names = BTreeSet::new();
    for text in code.filter_map(|path| found.text(&path.to_string_lossy()).ok()) {
        names.extend(text.lines().flat_map(calls_in));
    }
    names
}

fn calls_in(line: &str) -> impl Iterator<Item = String> {
    let code = line.split("--").next().unwrap_or(line);
    let words = code.split_inclusive(|letter: char| !letter.is_alphanumeric() && !"_.".contains(letter));
    let calls = words.filter_map(|word| word.strip_suffix(['(', '{'])).map(with_proper_prefix);
    calls.filter(|call| !call.strip_prefix("core.").unwrap_or(call).contains('.'))
}

fn with_proper_prefix(call: &str) -> String {
    call.strip_prefix("minetest.").map_or_else(|| call.to_owned(), |name| format!("core.{name}"))
}
