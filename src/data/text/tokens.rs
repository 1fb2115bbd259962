//! Splits RON text into words, strings and marks, whether or not it can be parsed.

use super::words;

/// Spaces and comments are left out. A string or comment that is never closed is one token, to the end of the text.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    rest: &'a str,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    /// Starts after any `#![enable(...)]` lines.
    pub fn of_value(text: &'a str) -> Self {
        let mut tokens = Self::new(text);
        while tokens.is_at_an_attribute() {
            tokens.rest = tokens.rest.split_once(']').map_or(&text[text.len()..], |(_, after)| after);
        }
        tokens
    }

    pub fn is_at_an_attribute(&self) -> bool {
        self.clone().take(3).eq(["#", "!", "["])
    }

    /// The text after the last token.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.clone().next()
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let text = skip_blanks(self.rest);
        let first = text.chars().next()?;
        let in_word = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '.' | '-' | '+');
        let word = || text.find(|letter| !in_word(letter)).unwrap_or(text.len()).max(first.len_utf8());
        let (token, rest) = text.split_at(verbatim_length(text).unwrap_or_else(word));
        self.rest = rest;
        Some(token)
    }
}

/// How a token changes the depth of brackets.
pub(super) fn nesting(token: &str) -> i32 {
    match token {
        "(" | "[" | "{" => 1,
        ")" | "]" | "}" => -1,
        _ => 0,
    }
}

pub(super) fn is_string(token: &str) -> bool {
    token.contains('"')
}

/// The text from its first token on.
pub(super) fn skip_blanks(text: &str) -> &str {
    let mut rest = text.trim_start_matches(words::is_space);
    while let Some(length) = comment_length(rest) {
        rest = rest[length..].trim_start_matches(words::is_space);
    }
    rest
}

/// The length of the string or comment that `text` starts with.
pub(super) fn verbatim_length(text: &str) -> Option<usize> {
    match text.bytes().next()? {
        b'/' => comment_length(text).or(text.starts_with("/*").then_some(text.len())),
        b'"' => Some(string_length(text).unwrap_or(text.len())),
        b'r' => raw_string_length(text),
        _ => None,
    }
}

/// None for one that is never closed. One `/* */` may hold another.
fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    if !text.starts_with("/*") {
        return None;
    }
    let (mut length, mut depth) = (2, 1);
    while depth > 0 {
        let change = match text.as_bytes().get(length..length + 2)? {
            b"/*" => 1,
            b"*/" => -1,
            _ => 0,
        };
        depth += change;
        length += if change == 0 { 1 } else { 2 };
    }
    Some(length)
}

fn string_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    let inside = text.bytes().skip(1).position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    })?;
    Some(inside + 2)
}

/// `r"..."`, or the same with as many `#` after it as before.
fn raw_string_length(text: &str) -> Option<usize> {
    let inside = text[1..].trim_start_matches('#').strip_prefix('"')?;
    let opening = text.len() - inside.len();
    let closing = format!("\"{}", &text[1..opening - 1]);
    Some(inside.find(&closing).map_or(text.len(), |at| opening + at + closing.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_in_strings_and_comments_are_no_tokens() {
        let text = r##"#![enable(implicit_some)] (a: r#")"\"#, /* ) /* ) */ ) */ "\")" // )"##;
        let tokens: Vec<_> = Tokens::of_value(text).collect();
        assert_eq!(tokens, ["(", "a", ":", r##"r#")"\"#"##, ",", r#""\")""#]);
    }
}
