//! A thrower: how a prop flies and what it does afterwards. RON and the `*thrower` notecard are two
//! spellings of this one model. Vectors have Second Life's axes: x forward, y left, z up.

mod action;
mod card;
mod check;
mod model;

use std::path::Path;

pub use action::Action;
pub use card::Card;
pub use model::{Air, Flight, Follow, Frame, Matrix, Receiver, Rezzer, Target, Throw, Thrower};

use super::{
    folders,
    text::{Problem, Problems, Refused, Source, looks_like_ron, to_ron},
};

pub const VERSION: u32 = 1;

impl Thrower {
    pub fn read(source: Source, problems: &mut Problems) -> Result<Self, Refused> {
        Self::read_either(source, problems, false)
    }

    /// As [`Self::read`], with a warning for each entry that can never act.
    pub fn read_with_advice(source: Source, problems: &mut Problems) -> Result<Self, Refused> {
        Self::read_either(source, problems, true)
    }

    /// The text of its notecard, and a line for each thing that a card cannot hold.
    pub fn to_card(&self) -> (String, Vec<String>) {
        let card = Card::from_thrower(self);
        (card.to_string(), card.losses(self))
    }

    pub fn is_ron_file(path: &Path) -> bool {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
    }

    /// RON if the name ends in `.ron`, and otherwise what [`Self::to_card`] gives.
    pub fn text_for(&self, path: &Path) -> (String, Vec<String>) {
        if Self::is_ron_file(path) { (to_ron(self), Vec::new()) } else { self.to_card() }
    }

    pub fn write(&self, path: &Path, problems: &mut Problems) -> Result<(), Refused> {
        let (text, losses) = self.text_for(path);
        losses.into_iter().for_each(|loss| problems.warn(|| Problem::new(path.display(), loss)));
        folders::replace_file(path, text.as_bytes())
            .map_err(|error| problems.error(|| Problem::new(path.display(), error)))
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
