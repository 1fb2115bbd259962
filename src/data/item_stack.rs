//! A stack of items, and its item string: `name [count [wear [metadata]]]`.

use std::{collections::BTreeMap, fmt, num::NonZeroU32, str::FromStr};

use serde::{Deserialize, Serialize};

use super::{
    Name,
    text::words::{self, BadValue},
};

// Luanti's separators, so that its item strings can be pasted here.
const META_START: char = '\u{1}';
const META_VALUE: char = '\u{2}';
const META_END: char = '\u{3}';

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum BadStack {
    #[error("the {what} of `{name}`: {cause}")]
    Number { what: &'static str, name: Name, cause: BadValue },
    #[error("the quoted metadata cannot be read: {0}")]
    Metadata(String),
    #[error("the stack is empty")]
    Empty,
}

/// Never empty: an empty slot is `None`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct ItemStack {
    pub name: Name,
    pub count: u16,
    /// The share of a tool's life that is used up, out of 65,536.
    pub wear: u16,
    pub meta: BTreeMap<String, String>,
    /// Tells one bow from its twin while the game runs. It is not part of the item string.
    pub serial: Option<NonZeroU32>,
}

impl ItemStack {
    pub fn new(name: impl Into<Name>, count: u16) -> Self {
        Self { name: name.into(), count, wear: 0, meta: BTreeMap::new(), serial: None }
    }

    pub fn with_count(&self, count: u16) -> Self {
        Self { count, ..self.clone() }
    }

    /// Whether the two can share a slot.
    pub fn is_like(&self, other: &Self) -> bool {
        (&self.name, self.wear, &self.meta) == (&other.name, other.wear, &other.meta)
    }

    /// Takes up to `count` items out of a slot.
    pub fn take(slot: &mut Option<Self>, count: u16) -> Option<Self> {
        let stack = slot.as_mut().filter(|_| count > 0)?;
        if count >= stack.count {
            return slot.take();
        }
        stack.count -= count;
        Some(stack.with_count(count))
    }

    /// Reads an item string in which no name, or a count of 0, is an empty slot.
    pub fn parse_slot(text: &str) -> Result<Option<Self>, BadStack> {
        let (name, rest) = first_word(text);
        let (count, rest) = first_word(rest);
        let (wear, meta) = first_word(rest);
        let number = |text: &str, default: u16, what: &'static str| match text {
            "" => Ok(default),
            _ => words::whole_number(text, &(0.0..=65_535.0))
                .map(|value| value as u16)
                .map_err(|cause| BadStack::Number { what, name: name.into(), cause }),
        };
        let stack = Self {
            wear: number(wear, 0, "wear")?,
            meta: parse_meta(meta)?,
            ..Self::new(name, number(count, 1, "count")?)
        };
        Ok((!name.is_empty() && stack.count > 0).then_some(stack))
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let text = words::trim(text);
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, words::trim(rest))
}

/// Metadata with no start mark is the old kind: one value, whose key is empty.
fn parse_meta(text: &str) -> Result<BTreeMap<String, String>, BadStack> {
    let text: String = if text.starts_with('"') {
        serde_json::from_str(text).map_err(|error| BadStack::Metadata(error.to_string()))?
    } else {
        text.to_owned()
    };
    Ok(match text.strip_prefix(META_START) {
        Some(pairs) => pairs
            .split(META_END)
            .filter_map(|pair| pair.split_once(META_VALUE))
            .map(|(key, value)| (key.to_owned(), value.to_owned()))
            .collect(),
        None if text.is_empty() => BTreeMap::new(),
        None => BTreeMap::from([(String::new(), text)]),
    })
}

impl fmt::Display for ItemStack {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { name, count, wear, meta, .. } = self;
        match (count, wear, meta.get("")) {
            (1, 0, _) if meta.is_empty() => write!(f, "{name}"),
            (_, 0, _) if meta.is_empty() => write!(f, "{name} {count}"),
            _ if meta.is_empty() => write!(f, "{name} {count} {wear}"),
            (_, _, Some(old)) if meta.len() == 1 && !old.is_empty() && !old.starts_with(META_START) => {
                let is_one_word = old.chars().all(|c| c.is_ascii_graphic() && c != '"');
                let text = if is_one_word { old.clone() } else { serde_json::Value::from(&**old).to_string() };
                write!(f, "{name} {count} {wear} {text}")
            }
            _ => {
                let pairs: String =
                    meta.iter().map(|(key, value)| format!("{key}{META_VALUE}{value}{META_END}")).collect();
                write!(f, "{name} {count} {wear} {}", serde_json::Value::from(format!("{META_START}{pairs}")))
            }
        }
    }
}

impl FromStr for ItemStack {
    type Err = BadStack;

    fn from_str(text: &str) -> Result<Self, BadStack> {
        Self::parse_slot(text)?.ok_or(BadStack::Empty)
    }
}

impl TryFrom<String> for ItemStack {
    type Error = BadStack;

    fn try_from(text: String) -> Result<Self, BadStack> {
        text.parse()
    }
}

impl From<ItemStack> for String {
    fn from(stack: ItemStack) -> Self {
        stack.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_item_string_is_written_back_as_it_was_read() {
        for text in [
            "default:wood",
            "default:wood 40",
            "throwing:bow_wood 1 21323",
            "default:wood 2 0 note",
            r#"default:wood 2 0 "two \"words\"""#,
            r#"throwing:bow_wood 1 0 "\u0001hits\u000221\u0003name\u0002Old Yew\u0003""#,
        ] {
            assert_eq!(text.parse::<ItemStack>().unwrap().to_string(), text);
        }
    }

    #[test]
    fn a_count_that_does_not_fit_is_refused() {
        for text in ["default:wood -1", "default:wood 65536", "default:wood 1.5", "default:wood many"] {
            assert!(text.parse::<ItemStack>().unwrap_err().to_string().contains("count"), "{text}");
        }
    }
}
