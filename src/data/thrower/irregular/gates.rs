//! The throws during which a hit runs its actions. RON leaves them out when the actions imply them.

use super::actions::{self, COLLISION_GATES};
use crate::data::{
    text::{Place, Problems},
    thrower::{
        card::Card,
        form::Control,
        schema::{Entries, Kind},
    },
};

pub const ENTRIES: Entries<Option<Vec<u8>>> = Entries { keys: &COLLISION_GATES, read, write };

fn read(card: &Card) -> Option<Vec<u8>> {
    let gates = (1..).zip(COLLISION_GATES);
    let open: Vec<u8> = gates.filter_map(|(number, gate)| card.is_on(&gate).then_some(number)).collect();
    let implied = if actions::read_on_collision(card).is_empty() { 0 } else { COLLISION_GATES.len() };
    (open.len() != implied).then_some(open)
}

fn write(throws: &Option<Vec<u8>>, card: &mut Card) {
    let Some(throws) = throws else { return };
    for (number, gate) in (1..).zip(COLLISION_GATES) {
        card.switch(&gate, throws.contains(&number));
    }
}

pub struct ThrowNumbers;

impl Kind<Vec<u8>> for ThrowNumbers {
    fn check(&self, throws: &Vec<u8>, place: Place, problems: &mut Problems) {
        place.limit(problems, throws.iter().copied(), 1.0..=3.0);
    }

    fn control<'a>(&'a self, throws: &'a mut Vec<u8>) -> Control<'a> {
        Control::ThrowNumbers(throws)
    }
}
