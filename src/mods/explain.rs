//! Turns Lua's errors into one line that a mod's author can act on.

use mlua::prelude::*;

use super::meter::MEMORY_BYTES;

const MOST_LETTERS: usize = 400;

/// The first line of the innermost cause, from the last place in a mod's own files that led to it.
pub(super) fn explain(error: &LuaError) -> String {
    let whole = error.to_string();
    let cause = match error {
        LuaError::MemoryError(_) => return format!("it used up the {} MiB that mods may have", MEMORY_BYTES >> 20),
        LuaError::CallbackError { cause, .. } => explain(cause),
        LuaError::RuntimeError(text) | LuaError::SyntaxError { message: text, .. } => first_line(text),
        _ => first_line(&whole),
    };
    let cause: String = cause.chars().take(MOST_LETTERS).collect();
    match place_in_a_mod(&whole) {
        Some(place) if !is_in_a_mod(&cause) => format!("{place}: {cause}"),
        _ => cause,
    }
}

fn first_line(text: &str) -> String {
    text.lines().next().unwrap_or_default().to_owned()
}

fn place_in_a_mod(traceback: &str) -> Option<&str> {
    let line = traceback.lines().map(str::trim).find(|line| is_in_a_mod(line))?;
    line.split_once(": ").map(|(place, _)| place)
}

/// A mod's files are named with their folder, and the library's without one.
fn is_in_a_mod(line: &str) -> bool {
    line.split_once(".lua:").is_some_and(|(file, _)| file.contains('/') && !file.contains(' '))
}
