//! Reads a card's text into checked values.

use bevy::math::Vec3;

use super::{Card, Key, Slot, Value};
use crate::data::{
    limits,
    text::{
        GivenAgain, Problems, Source, notecard,
        words::{self, BadValue},
    },
};

#[derive(Debug, thiserror::Error)]
enum BadEntry {
    #[error(transparent)]
    Value(#[from] BadValue),
    #[error("`{0}` is one value too many; write decimals with a point")]
    SpareValue(String),
    #[error("the text is longer than the limit of {} bytes", limits::CHAT_BYTES)]
    LongText,
    #[error("`{0}` is not a vector such as <0,1,2.5>")]
    NotAVector(String),
    #[error("a vector has three numbers, not {0}; write decimals with a point")]
    VectorLength(usize),
}

/// The part of a line that is wrong, and why.
type Mistake<'a> = (&'a str, BadEntry);

impl Card {
    /// Carries on past a line that is wrong, so the card is whole only if no error was added.
    pub fn read(keys: &[Key], source: &Source, problems: &mut Problems) -> Self {
        let mut card = Self::default();
        for (written, rest) in notecard::entries(&source.text) {
            let Some(key) = keys.iter().find(|key| key.is_spelt(written)) else {
                let names = keys.iter().map(|key| key.name);
                problems.warn(|| source.problem(written, words::unknown("entry", written, names)));
                continue;
            };
            if card.spans.insert(key.name, source.span_of(written)).is_some() {
                problems.warn(|| source.problem(written, GivenAgain(key.name)));
            }
            match read_values(key, rest) {
                Ok(values) => card.put(key, values),
                Err((part, cause)) => {
                    problems.error(|| source.problem(part, format!("{}: {cause}", key.name)));
                }
            }
        }
        card
    }
}

fn read_values<'a>(key: &Key, line: &'a str) -> Result<Vec<Value>, Mistake<'a>> {
    let mut rest = line;
    let mut values = Vec::new();
    for slot in key.slots() {
        let field = match slot {
            Slot::Speech => std::mem::take(&mut rest),
            Slot::Rest => notecard::without_remark(std::mem::take(&mut rest)),
            _ => next_field(&mut rest, matches!(slot, Slot::Vector)),
        };
        values.push(read_value(slot, words::trim(field)).map_err(|cause| (field, cause))?);
    }
    while !rest.is_empty() {
        let spare = next_field(&mut rest, false);
        if !bare(spare).is_empty() {
            return Err((spare, BadEntry::SpareValue(bare(spare).to_owned())));
        }
    }
    Ok(values)
}

/// Splits off the text up to the next comma, which for a vector is the next after its `>`.
fn next_field<'a>(rest: &mut &'a str, is_vector: bool) -> &'a str {
    let line = notecard::without_remark(rest);
    let start = if is_vector { line.find('>').unwrap_or(line.len()) } else { 0 };
    let (field, after) = match line[start..].find(',') {
        Some(comma) => (&line[..start + comma], &rest[start + comma + 1..]),
        None => (line, ""),
    };
    *rest = after;
    field
}

/// A value without the spare `>` that cards often carry.
fn bare(text: &str) -> &str {
    text.trim_matches(|letter: char| letter == '>' || words::is_space(letter))
}

fn read_value(slot: &Slot, text: &str) -> Result<Value, BadEntry> {
    Ok(match slot {
        Slot::Rest | Slot::Speech if !text.is_empty() => Value::Text(within_limit(text)?),
        _ if bare(text).trim_matches(',').is_empty() => Value::Unset,
        Slot::Name | Slot::Rest | Slot::Speech => Value::Text(within_limit(bare(text))?),
        Slot::Switch => Value::Switch(words::switch(bare(text))?),
        Slot::Number(range) => Value::Number(words::number(bare(text), range)? as f32),
        Slot::Whole(_) if words::same_word(bare(text), "off") => Value::Unset,
        Slot::Whole(range) => Value::Whole(words::whole_number(bare(text), range)? as i32),
        Slot::Choice(choices) => Value::Text(choices[words::choice(bare(text), choices)?].to_owned()),
        Slot::Vector => Value::Vector(read_vector(text)?),
    })
}

fn within_limit(text: &str) -> Result<String, BadEntry> {
    match text.len() {
        ..=limits::CHAT_BYTES => Ok(text.to_owned()),
        _ => Err(BadEntry::LongText),
    }
}

fn read_vector(text: &str) -> Result<Vec3, BadEntry> {
    let inside = text.strip_prefix('<').filter(|_| text.ends_with('>')).map(bare);
    let parts: Vec<_> = inside.ok_or_else(|| BadEntry::NotAVector(text.to_owned()))?.split(',').collect();
    let [x, y, z] = parts[..] else {
        return Err(BadEntry::VectorLength(parts.len()));
    };
    let number = |text| words::number(text, &limits::SPEED).map(|number| number as f32);
    Ok(Vec3::new(number(x)?, number(y)?, number(z)?))
}
