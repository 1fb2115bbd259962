//! Reads a card's text into checked values.

use bevy::math::Vec3;

use super::{
    Card, Value,
    entries::{Key, Slot},
};
use crate::data::{
    limits,
    text::{Problems, Refused, Source, notecard, words},
};

/// The part of a line that is wrong, and why.
type Mistake<'a> = (&'a str, String);

impl Card {
    pub fn read(source: &Source, problems: &mut Problems) -> Result<Self, Refused> {
        problems.strictly(|problems| {
            let mut card = Self::default();
            for (written, rest) in notecard::entries(&source.text) {
                let Some(key) = Key::find(written) else {
                    problems
                        .warn(|| source.problem(written, words::unknown("entry", written, Key::all().map(Key::name))));
                    continue;
                };
                if card.spans.insert(key, source.span_of(written)).is_some() {
                    problems.warn(|| source.problem(written, format!("{} is given again; the last wins", key.name())));
                }
                match read_values(key, rest) {
                    Ok(values) => _ = card.values.insert(key, values),
                    Err((part, cause)) => {
                        _ = problems.error(|| source.problem(part, format!("{}: {cause}", key.name())))
                    }
                }
            }
            if card.omega().abs().max_element() > *limits::SPEED.end() as f32 {
                let cause = format!("TargetOmega: the spin is past the limit of {} rad/s", limits::SPEED.end());
                problems.error(|| source.problem_at(card.spans[&Key::TargetOmega].clone(), cause));
            }
            card
        })
    }
}

fn read_values(key: Key, line: &str) -> Result<Vec<Value>, Mistake<'_>> {
    // What a prop says is the performer's own text, and may hold anything.
    let is_speech = matches!(key, Key::ChatOnCollide | Key::ChatOffCollide);
    let mut rest = line;
    let mut values = Vec::new();
    for slot in key.slots() {
        let field = match slot {
            Slot::Rest if is_speech => std::mem::take(&mut rest),
            Slot::Rest => notecard::without_remark(std::mem::take(&mut rest)),
            _ => next_field(&mut rest, matches!(slot, Slot::Vector)),
        };
        values.push(read_value(slot, words::trim(field)).map_err(|cause| (field, cause))?);
    }
    while !rest.is_empty() {
        let spare = next_field(&mut rest, false);
        if !bare(spare).is_empty() {
            return Err((spare, format!("`{}` is one value too many; write decimals with a point", bare(spare))));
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
    text.trim_matches(|letter: char| letter == '>' || words::trim(letter.encode_utf8(&mut [0; 4])).is_empty())
}

fn read_value(slot: &Slot, text: &str) -> Result<Value, String> {
    Ok(match slot {
        Slot::Rest if !text.is_empty() => Value::Text(within_limit(text)?),
        _ if bare(text).trim_matches(',').is_empty() => Value::Unset,
        Slot::Text | Slot::Rest => Value::Text(within_limit(bare(text))?),
        Slot::Switch => Value::Switch(words::switch(bare(text))?),
        Slot::Number(range) => Value::Number(words::number(bare(text), range)? as f32),
        Slot::Whole(_) if words::same_word(bare(text), "off") => Value::Unset,
        Slot::Whole(range) => Value::Whole(words::whole_number(bare(text), range)? as i32),
        Slot::Choice(choices) => Value::Text(choices[words::choice(bare(text), choices)?].to_owned()),
        Slot::Vector => Value::Vector(read_vector(text)?),
    })
}

fn within_limit(text: &str) -> Result<String, String> {
    match text.len() {
        ..=limits::CHAT_BYTES => Ok(text.to_owned()),
        _ => Err(format!("the text is longer than the limit of {} bytes", limits::CHAT_BYTES)),
    }
}

fn read_vector(text: &str) -> Result<Vec3, String> {
    let inside = text.strip_prefix('<').filter(|_| text.ends_with('>')).map(bare);
    let parts: Vec<_> =
        inside.ok_or_else(|| format!("`{text}` is not a vector such as <0,1,2.5>"))?.split(',').collect();
    let [x, y, z] = parts[..] else {
        return Err(format!("a vector has three numbers, not {}; write decimals with a point", parts.len()));
    };
    let number = |text| words::number(text, &limits::SPEED).map(|number| number as f32);
    Ok(Vec3::new(number(x)?, number(y)?, number(z)?))
}
