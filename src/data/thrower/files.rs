//! Reads and writes a thrower in either spelling.

use std::path::Path;

use super::{Thrower, VERSION, card_advice, losses::losses, notecard, schema::Table};
use crate::data::{
    folders,
    text::{Place, Problem, Problems, Refused, Source, is_ron, notecard as card_text, to_ron},
};

impl Thrower {
    /// As RON spells them, apart from `version`.
    pub fn field_names() -> impl Iterator<Item = &'static str> {
        Self::FIELDS.iter().map(|field| field.name())
    }

    pub fn is_card_key(written: &str) -> bool {
        notecard::KEYS.iter().any(|key| key.is_spelt(written))
    }

    pub fn read(source: Source, problems: &mut Problems) -> Result<Self, Refused> {
        Self::read_either(source, problems, false)
    }

    /// As [`Self::read`], with a warning for each entry that can never act.
    pub fn read_with_advice(source: Source, problems: &mut Problems) -> Result<Self, Refused> {
        Self::read_either(source, problems, true)
    }

    /// Holds a thrower that was spelt in RON to the limits.
    pub fn check(&self, place: Place, problems: &mut Problems) {
        self.check_fields(place, problems);
    }

    /// The text of its notecard, and a line for each thing that a card cannot hold.
    pub fn to_card(&self) -> (String, Vec<String>) {
        let card = notecard::write(self);
        let losses = losses(self, &card);
        (card, losses)
    }

    pub fn is_ron_file(path: &Path) -> bool {
        folders::has_extension(path, "ron")
    }

    /// RON if the name ends in `.ron`, and otherwise what [`Self::to_card`] gives.
    pub fn text_for(&self, path: &Path) -> (String, Vec<String>) {
        if Self::is_ron_file(path) { (to_ron(self), Vec::new()) } else { self.to_card() }
    }

    pub fn write(&self, path: &Path, problems: &mut Problems) -> Result<(), Refused> {
        let (text, losses) = self.text_for(path);
        for loss in losses {
            problems.warn(|| Problem::new(path.display(), loss));
        }
        folders::replace_file(path, text.as_bytes())
            .map_err(|error| problems.error(|| Problem::new(path.display(), error)))
    }

    /// The content decides. The name says only in whose terms a text that is neither is refused.
    fn is_spelt_in_ron(Source { location, text }: &Source) -> bool {
        is_ron(text, |part| card_text::has_entries(part, Self::is_card_key))
            || (Self::is_ron_file(location.path()) && card_text::foreign_key(text, Self::is_card_key).is_some())
    }

    fn read_either(mut source: Source, problems: &mut Problems, advises: bool) -> Result<Self, Refused> {
        if !Self::is_spelt_in_ron(&source) {
            let names = notecard::KEYS.iter().map(|key| key.name);
            card_text::require_entries(&source, Self::is_card_key, names, problems)?;
            let card = notecard::read(&source, problems)?;
            if advises {
                card_advice::advise(&card, &source, problems);
            }
            return Ok(Self::from_card(&card));
        }
        let thrower: Self = source.parse_versioned_ron(VERSION, problems)?;
        problems.strictly(|problems| thrower.check(source.root(), problems))?;
        if advises {
            thrower.advise(source.root(), problems);
        }
        Ok(thrower)
    }
}
