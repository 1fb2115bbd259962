//! Luanti's `.conf` format: `key = value` lines, texts between `"""` lines, and groups between `{` and `}`.

use std::mem;

use super::words;

const QUOTES: &str = "\"\"\"";

#[derive(Debug, thiserror::Error)]
pub enum BadConf<'a> {
    #[error("no line of this file gives a setting, which is written `key = value`")]
    NothingUnderstood,
    #[error("a setting is written `key = value`")]
    Form,
    #[error("this line is passed over, since it is not written `key = value`")]
    Stray,
    #[error("this `{0}` is never closed")]
    Unclosed(&'a str),
}

/// Every part is a slice of the text, so that a message can point at it.
#[derive(Debug, Default)]
pub struct Conf<'a> {
    /// Each key outside the groups with its value, in the file's order. A key may come twice.
    pub entries: Vec<(&'a str, &'a str)>,
    /// The lines that are neither entries nor remarks. Luanti passes over them.
    pub strays: Vec<&'a str>,
    /// The `"""` or `{` that takes in the rest of the file.
    pub unclosed: Option<&'a str>,
}

impl<'a> Conf<'a> {
    pub fn read(text: &'a str) -> Self {
        let mut conf = Self::default();
        let mut groups = Vec::new();
        let mut rest = text;
        while !rest.is_empty() {
            let line = words::trim(take_line(&mut rest));
            if line.is_empty() || is_remark(line) || (line == "}" && groups.pop().is_some()) {
                continue;
            }
            let (key, value) = line.split_once('=').unwrap_or_default();
            let (key, value) = (words::trim(key), words::trim(value));
            let value = match value {
                "{" => {
                    groups.push(value);
                    value
                }
                QUOTES => take_text(&mut rest).unwrap_or_else(|| {
                    conf.unclosed = Some(value);
                    mem::take(&mut rest)
                }),
                _ => value,
            };
            if !is_key(key) {
                conf.strays.push(line);
            } else if groups.is_empty() {
                conf.entries.push((key, value));
            }
        }
        conf.unclosed = conf.unclosed.or(groups.first().copied());
        conf
    }

    pub fn has_entries(text: &str) -> bool {
        !Conf::read(text).entries.is_empty()
    }
}

/// Luanti has only `#`. The others are what people bring from INI and Lua.
fn is_remark(line: &str) -> bool {
    words::is_remark(line) || line.starts_with(';') || line.starts_with("--")
}

fn is_key(key: &str) -> bool {
    !key.is_empty() && !key.contains(|letter: char| letter.is_whitespace() || "\"'{}()[]<>#,?".contains(letter))
}

fn take_line<'a>(rest: &mut &'a str) -> &'a str {
    let text = *rest;
    let (line, after) = text.split_once('\n').unwrap_or((text, &text[text.len()..]));
    *rest = after;
    line
}

/// The lines up to the closing `"""`, just as they are. None if there is no such line.
fn take_text<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let text = *rest;
    let mut ahead = text;
    while !ahead.is_empty() {
        let taken = &text[..text.len() - ahead.len()];
        let line = take_line(&mut ahead);
        if closes(line, ahead) {
            *rest = ahead;
            return Some(taken.strip_suffix('\n').unwrap_or(taken));
        }
    }
    None
}

/// To Luanti, indented quotes are part of the text. They close it here if it would otherwise run into the next text,
/// or to the end of the file.
fn closes(line: &str, ahead: &str) -> bool {
    let is_flush = |line: &str| line.trim_end() == QUOTES;
    let next_quotes = || ahead.lines().find(|line| words::trim(line).ends_with(QUOTES));
    is_flush(line) || (words::trim(line) == QUOTES && !next_quotes().is_some_and(is_flush))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_keeps_its_spaces_remarks_and_indented_quotes() {
        let conf = Conf::read("a = \"\"\"\n  b = 1\n\n# c\n \"\"\"\n\"\"\"\nd = \"\"\"\n\"\"\"\ne = \"\"\"f\"\"\"");
        assert_eq!(conf.entries, [("a", "  b = 1\n\n# c\n \"\"\""), ("d", ""), ("e", "\"\"\"f\"\"\"")]);
    }

    #[test]
    fn indented_quotes_close_a_text_that_nothing_else_would() {
        let conf = Conf::read("a = \"\"\"\n1\n  \"\"\"\nb = 2\nc = \"\"\"\n3\n\"\"\"");
        assert_eq!(conf.entries, [("a", "1"), ("b", "2"), ("c", "3")]);
    }

    #[test]
    fn a_group_hides_its_entries_and_a_bracket_in_a_text_does_not_close_it() {
        let conf = Conf::read("a = {\n b = \"\"\"\n}\n\"\"\"\n c = {\n }\n d = 1\n}\ne = 2\nf = {\ng = 3");
        assert_eq!((conf.entries, conf.unclosed), (vec![("e", "2")], Some("{")));
    }
}
