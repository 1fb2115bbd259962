//! Palette commands: `NAME%command%arguments`.

use std::ops::RangeInclusive;

use bevy::math::Vec3;
use serde::{Deserialize, Serialize};

use super::{color, error::BadOrder};
use crate::data::{
    limits,
    text::words::{self, BadValue},
};

/// The chat channel that carries palette commands.
pub const CHANNEL: i32 = 66;

const PREFIX: &str = "ArtistePalette_";
/// The seconds that a fade's TIME of 1 stands for.
const FADE_UNIT: f32 = 5.0;
const COMMANDS: &str = "throw1 throw2 throw3 show hide fadeshow fadehide flasher attach detach die reset move0 gohome \
    color scale animate release";

/// A command, and the prop that it is for.
#[derive(Debug, Clone, PartialEq)]
pub struct Order<'a> {
    pub prop: &'a str,
    pub command: Command<'a>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Command<'a> {
    Throw(u8),
    Show {
        shown: bool,
        link: &'a str,
        delay: f32,
    },
    Fade {
        shown: bool,
        link: &'a str,
        seconds: Option<f32>,
    },
    Flash(Option<Flasher>),
    /// With no wearer named, whoever gives the command wears it.
    Attach {
        point: u8,
        wearer: &'a str,
    },
    Detach,
    Die,
    Reset,
    /// The moves from one number to another. They count from 1, and the last may be past the card's end.
    Move(RangeInclusive<u16>),
    GoHome,
    /// Lets go of a joint, or of all of a prop's.
    Release,
    /// None is the colour that it was placed with.
    Color(Option<Vec3>),
    /// Of the size that it was placed with.
    Scale(f32),
    /// It is for a figure, and not for a prop.
    Animate {
        animation: &'a str,
        delay: f32,
    },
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
        let numbers = word.get(..4).filter(|start| start.eq_ignore_ascii_case("move")).map(|_| &word[4..]);
        let numbers = numbers.filter(|numbers| words::trim(numbers).starts_with(|it: char| it.is_ascii_digit()));
        let spelt = if numbers.is_some() {
            "move0"
        } else if words::same_word(word, "colour") {
            "color"
        } else {
            word
        };
        let Some(word) = COMMANDS.split(' ').find(|known| words::same_word(known, spelt)) else {
            return Err(words::unknown("palette command", word, COMMANDS.split(' ')).into());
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
            "attach" => {
                let point = match next() {
                    "" => 0,
                    point => words::whole_number(point, &limits::BODY_POINT)? as u8,
                };
                Command::Attach { point, wearer: next() }
            }
            "move0" => Command::Move(moves(numbers.unwrap_or("0"))?),
            "animate" => {
                Command::Animate { animation: next(), delay: optional(next(), &limits::SECONDS)?.unwrap_or(0.0) }
            }
            "release" => Command::Release,
            "gohome" => Command::GoHome,
            "color" => Command::Color(color::read(next())?),
            "scale" => Command::Scale(words::number(next(), &limits::SCALE)? as f32),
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

/// `0` is all of them, `2` is one, and `2-4` a range.
fn moves(text: &str) -> Result<RangeInclusive<u16>, BadValue> {
    let number = |text, least: u16| words::whole_number(text, &(least.into()..=9999.0)).map(|number| number as u16);
    match text.split_once(['-', '\u{2013}']) {
        Some((first, last)) => Ok(number(first, 1)?..=number(last, number(first, 1)?)?),
        None => Ok(Some(number(text, 0)?).filter(|&only| only > 0).map_or(1..=u16::MAX, |only| only..=only)),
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
