//! A thrower: how a prop flies and what it does afterwards. RON and the `*thrower` notecard are two
//! spellings of this one model. Vectors have Second Life's axes: x forward, y left, z up.

mod action;
mod card;
mod check;
mod model;

pub use action::Action;
pub use card::Card;
pub use model::{Air, Flight, Follow, Frame, Matrix, Receiver, Rezzer, Target, Throw, Thrower};

use super::text::{Problems, Refused, Source, looks_like_ron};

pub const VERSION: u32 = 1;

impl Thrower {
    pub fn read(source: Source, problems: &mut Problems) -> Result<Self, Refused> {
        Self::read_either(source, problems, false)
    }

    /// As [`Self::read`], with a warning for each entry that can never act.
    pub fn read_with_advice(source: Source, problems: &mut Problems) -> Result<Self, Refused> {
        Self::read_either(source, problems, true)
    }

    fn read_either(mut source: Source, problems: &mut Problems, advises: bool) -> Result<Self, Refused> {
        if !looks_like_ron(&source.text) {
            let card = Card::read(&source, problems)?;
            if advises {
                card.advise(&source, problems);
            }
            return Ok(card.to_thrower());
        }
        source.require_version(VERSION, problems)?;
        let thrower: Self = source.parse_ron(problems)?;
        problems.strictly(|problems| thrower.check(source.root(), problems))?;
        if advises {
            thrower.advise(source.root(), problems);
        }
        Ok(thrower)
    }
}
