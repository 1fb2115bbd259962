//! Palette commands: `NAME%command%arguments`.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::data::{
    limits,
    text::words::{self, BadValue, Unknown},
};

/// The chat channel that carries palette commands.
pub const CHANNEL: i32 = 66;

const PREFIX: &str = "ArtistePalette_";
/// The seconds that a fade's TIME of 1 stands for.
const FADE_UNIT: f32 = 5.0;
const COMMANDS: [&str; 12] = [
    "throw1", "throw2", "throw3", "show", "hide", "fadeshow", "fadehide", "flasher", "attach", "detach", "die", "reset",
];

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum BadOrder {
    #[error(transparent)]
    Command(#[from] Unknown),
    #[error(transparent)]
    Argument(#[from] BadValue),
    #[error("`{spare}` is one argument too many for `{command}`")]
    SpareArgument { spare: String, command: &'static str },
}

/// A command, and the prop that it is for.
#[derive(Debug, Clone, PartialEq)]
pub struct Order<'a> {
    pub prop: &'a str,
    pub command: Command<'a>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Command<'a> {
    Throw(u8),
    Show { shown: bool, link: &'a str, delay: f32 },
    Fade { shown: bool, link: &'a str, seconds: Option<f32> },
    Flash(Option<Flasher>),
    Attach(u8),
    Detach,
    Die,
    Reset,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Flasher {
    pub amount: f32,
    /// The change in glow every 1/45 s.
    pub rate: f32,
    /// Seconds spent at each end.
    pub rest: f32,
}

/// Whether `address` is the name of this prop, or short for it.
pub fn addresses(address: &str, name: &str) -> bool {
    let short = name.split_at_checked(PREFIX.len()).filter(|(prefix, _)| words::same_word(prefix, PREFIX));
    words::same_word(address, name) || short.is_some_and(|(_, short)| words::same_word(address, short))
}

impl<'a> Order<'a> {
    pub fn parse(line: &'a str) -> Result<Self, BadOrder> {
        let mut parts = line.split('%').map(words::trim);
        let mut next = || parts.next().unwrap_or("");
        let (prop, word) = (next(), next());
        let Some(word) = COMMANDS.into_iter().find(|known| words::same_word(known, word)) else {
            return Err(words::unknown("palette command", word, COMMANDS).into());
        };
        let command = match word {
            "throw1" => Command::Throw(1),
            "throw2" => Command::Throw(2),
            "throw3" => Command::Throw(3),
            "show" | "hide" => {
                let (link, delay) = (next(), optional(next(), &limits::SECONDS)?);
                Command::Show { shown: word == "show", link, delay: delay.unwrap_or(0.0) }
            }
            "fadeshow" | "fadehide" => {
                let (link, time) = (next(), optional(next(), &limits::SECONDS)?);
                Command::Fade { shown: word == "fadeshow", link, seconds: time.map(|time| time * FADE_UNIT) }
            }
            "flasher" => {
                let is_on = words::switch(next())?;
                let mut or =
                    |usual, range| optional(next(), &range).map(|it| it.filter(|&it| it > 0.0).unwrap_or(usual));
                let (amount, rate) = (or(0.2, limits::FRACTION)?, or(0.01, limits::FRACTION)?);
                Command::Flash(Some(Flasher { amount, rate, rest: or(0.1, limits::SECONDS)? }).filter(|_| is_on))
            }
            "attach" => Command::Attach(match next() {
                "" => 0,
                point => words::whole_number(point, &limits::BODY_POINT)? as u8,
            }),
            "detach" => Command::Detach,
            "die" => Command::Die,
            _ => Command::Reset,
        };
        match parts.find(|part| !part.is_empty()) {
            Some(spare) => Err(BadOrder::SpareArgument { spare: spare.to_owned(), command: word }),
            None => Ok(Self { prop, command }),
        }
    }
}

fn optional(text: &str, range: &RangeInclusive<f64>) -> Result<Option<f32>, BadValue> {
    (!text.is_empty()).then(|| words::number(text, range).map(|value| value as f32)).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_zero_in_a_flasher_means_the_default() {
        let expected = Command::Flash(Some(Flasher { amount: 0.4, rate: 0.01, rest: 0.2 }));
        assert_eq!(Order::parse("a % FLASHER%on%0.4%0%.2").unwrap().command, expected);
    }

    #[test]
    fn a_wrong_command_is_answered_with_the_nearest() {
        assert!(Order::parse("a%trow1").unwrap_err().to_string().contains("`throw1`"));
        assert!(Order::parse("a%hide%ALL%soon").unwrap_err().to_string().contains("not a number"));
        assert!(Order::parse("a%die%1").unwrap_err().to_string().contains("too many"));
    }
}
