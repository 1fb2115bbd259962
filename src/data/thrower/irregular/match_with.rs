//! The prop whose pose a hit matches. A card uses the name of its object target, even when it aims at nothing.

use super::{
    actions,
    target::{self, OBJECT},
};
use crate::data::{
    Name,
    thrower::{Action, Target, card::Card, schema::Entries},
};

pub const ENTRIES: Entries<Option<Name>> = Entries { keys: &[], read, write };

fn read(card: &Card) -> Option<Name> {
    let matches_a_pose = actions::read_on_collision(card).iter().any(Action::matches_a_pose);
    let is_the_target = matches!(target::read(card), Some(Target::Prop(_)));
    if matches_a_pose && !is_the_target { card.name(&OBJECT) } else { None }
}

fn write(name: &Option<Name>, card: &mut Card) {
    if let Some(name) = name
        && !card.is_set(&OBJECT)
    {
        card.put_text(&OBJECT, name);
    }
}
