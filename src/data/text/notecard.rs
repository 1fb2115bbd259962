//! The line format that the Artiste's notecards share: one `Key,value,...` a line.

use super::words;

/// Each key with the rest of its line, up to `END`. Remarks, titles and blank lines are left out.
pub fn entries(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let lines = text.lines().map(|line| match line.split_once(',') {
        Some((key, rest)) if without_remark(key).len() == key.len() => (words::trim(key), rest),
        _ => (words::trim(without_remark(line)), &line[line.len()..]),
    });
    lines.filter(|(key, _)| !key.is_empty() && !key.starts_with('*')).take_while(|(key, _)| !same_key("END", key))
}

pub fn without_remark(text: &str) -> &str {
    let start = ["/*", "***"].into_iter().filter_map(|mark| text.find(mark)).min();
    &text[..start.unwrap_or(text.len())]
}

/// Neither case nor spaces tell two keys apart.
pub fn same_key(known: &str, written: &str) -> bool {
    let letters = written.chars().filter(|letter| !letter.is_whitespace());
    letters.map(|letter| letter.to_ascii_lowercase()).eq(known.chars().map(|letter| letter.to_ascii_lowercase()))
}
