//! Reads the places among a command's arguments.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};

use crate::{
    data::{limits, text::words},
    sim::{figure::Figure, refusal::Refusal, world::cell_at},
};

#[derive(SystemParam)]
pub struct Places<'w, 's> {
    figures: Query<'w, 's, &'static Figure>,
}

impl Places<'_, '_> {
    /// Takes a place off the front of the arguments. Its numbers have commas or spaces between them, and `~` is
    /// where the actor stands.
    pub fn take(&self, actor: Entity, arguments: &mut &str) -> Result<DVec3, Refusal> {
        let is_gap = |letter: char| letter.is_whitespace() || ",()".contains(letter);
        let mut place = self.figures.get(actor).map_or(DVec3::ZERO, |figure| figure.feet);
        for coordinate in place.as_mut() {
            let rest = arguments.trim_start_matches(is_gap);
            let (word, after) = rest.split_once(is_gap).unwrap_or((rest, ""));
            *coordinate = match word.strip_prefix('~') {
                _ if word.is_empty() => return Err(Refusal::NoPlace),
                Some("") => *coordinate,
                Some(offset) => {
                    words::within(*coordinate + words::number(offset, &limits::COORDINATE)?, &limits::COORDINATE)?
                }
                None => words::number(word, &limits::COORDINATE)?,
            };
            *arguments = after.trim_start_matches(is_gap);
        }
        Ok(place)
    }

    pub fn take_cell(&self, actor: Entity, arguments: &mut &str) -> Result<IVec3, Refusal> {
        self.take(actor, arguments).map(cell_at)
    }
}
