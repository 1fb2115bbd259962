//! Reads single values as people type them, and suggests what a misspelt name meant.

use std::ops::RangeInclusive;

/// No limit reaches this far, and a number past it is shown with an exponent.
const HUGE: f64 = 1e12;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum BadValue {
    #[error("`{0}` is neither on (true) nor off (false)")]
    NotASwitch(String),
    #[error("`{0}` is not a number")]
    NotANumber(String),
    #[error("`{0}` is not a number; write decimals with a point")]
    DecimalComma(String),
    #[error("`{0}` is not a whole number")]
    NotWhole(String),
    #[error("{} is outside the limits of {least} to {most}", legible(*.value))]
    OutsideLimits { value: f64, least: f64, most: f64 },
    #[error("`{text}` is not one of {}", .choices.join(", "))]
    NotAChoice { text: String, choices: Vec<String> },
}

/// A name that no thing of its `kind` has.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Unknown {
    #[error("there is no {kind} `{name}`; did you mean `{nearest}`?")]
    Misspelt { kind: &'static str, name: String, nearest: String },
    #[error("there is no {kind} `{name}`")]
    LikeNoOther { kind: &'static str, name: String },
}

fn legible(value: f64) -> String {
    if value.abs() < HUGE { value.to_string() } else { format!("{value:e}") }
}

/// The invisible kinds that come with text from a web page count too.
pub fn is_space(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}

/// A line that Markdown puts around code, and that gets copied with it.
pub fn is_fence(line: &str) -> bool {
    line.starts_with("```") || line.starts_with("~~~")
}

/// A line that gives no value in any format.
pub fn is_remark(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//") || is_fence(line)
}

pub fn same_word(a: &str, b: &str) -> bool {
    a.chars().flat_map(char::to_lowercase).eq(b.chars().flat_map(char::to_lowercase))
}

pub fn switch(text: &str) -> Result<bool, BadValue> {
    match trim(text).to_lowercase().as_str() {
        "on" | "true" | "yes" | "y" | "1" => Ok(true),
        "off" | "false" | "no" | "n" | "0" => Ok(false),
        _ => Err(BadValue::NotASwitch(text.to_owned())),
    }
}

pub fn number(text: &str, range: &RangeInclusive<f64>) -> Result<f64, BadValue> {
    // Word processors turn a minus sign into a dash.
    match trim(text).replace(['\u{2212}', '\u{2013}'], "-").parse::<f64>() {
        Ok(value) if !value.is_nan() => within(value, range),
        _ if text.contains(',') => Err(BadValue::DecimalComma(text.to_owned())),
        _ => Err(BadValue::NotANumber(text.to_owned())),
    }
}

pub fn whole_number(text: &str, range: &RangeInclusive<f64>) -> Result<f64, BadValue> {
    let value = number(text, range)?;
    if value.fract() == 0.0 { Ok(value) } else { Err(BadValue::NotWhole(text.to_owned())) }
}

pub fn within(value: f64, range: &RangeInclusive<f64>) -> Result<f64, BadValue> {
    let (least, most) = (*range.start(), *range.end());
    // Definitions hold `f32`, in which a limit such as 0.005 rounds to just outside itself.
    if (least as f32..=most as f32).contains(&(value as f32)) && value.abs() < HUGE {
        Ok(value)
    } else {
        Err(BadValue::OutsideLimits { value, least, most })
    }
}

/// The index of `text` among `choices`, in any letter case.
pub fn choice(text: &str, choices: &[&str]) -> Result<usize, BadValue> {
    let found = choices.iter().position(|choice| same_word(choice, trim(text)));
    found.ok_or_else(|| BadValue::NotAChoice {
        text: text.to_owned(),
        choices: choices.iter().map(ToString::to_string).collect(),
    })
}

/// The name among `known` that is most like `name`, if any is alike at all.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name[..name.floor_char_boundary(100)].to_lowercase();
    let likeness = |other: &str| {
        let other = other.to_lowercase();
        let unprefixed = other.rsplit([':', '.']).next().unwrap_or(&other);
        strsim::normalized_damerau_levenshtein(&name, &other)
            .max(strsim::normalized_damerau_levenshtein(&name, unprefixed))
    };
    let scored = known.into_iter().map(|other| (likeness(other), other));
    scored.filter(|(score, _)| *score >= 0.4).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, other)| other)
}

/// Says that there is no such `kind` of thing, with the nearest name that there is.
pub fn unknown<'a>(kind: &'static str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Unknown {
    match nearest(name, known) {
        Some(nearest) => Unknown::Misspelt { kind, name: name.to_owned(), nearest: nearest.to_owned() },
        None => Unknown::LikeNoOther { kind, name: name.to_owned() },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_never_a_silent_zero() {
        for bad in ["", "ten", "nan", "inf", "1,5", "1e99", "-11"] {
            assert!(number(bad, &(-10.0..=10.0)).is_err(), "{bad}");
        }
        assert_eq!(number("\u{a0}\u{2212}.5 ", &(-10.0..=10.0)), Ok(-0.5));
    }

    #[test]
    fn a_suggestion_may_add_the_prefix() {
        assert_eq!(nearest("stone", ["default:wood", "default:stone"]), Some("default:stone"));
        assert_eq!(nearest("xyzzy", ["default:wood"]), None);
    }
}
