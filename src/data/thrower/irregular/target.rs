//! The target, which a card gives as a choice and two names.

use super::flight;
use crate::data::{
    text::words,
    thrower::{
        Target,
        card::{Card, Heading::Targets, Key, Slot, Value},
        form::Control,
        schema::{Entries, Kind},
    },
};

/// The avatar's name that stands for the player.
const OWNER: &str = "Owner";

const AIM: Key = Targets.key(2, "ThrowerTarget").takes(Slot::Choice(&["off", "Object", "Both", "Avatar"]));
pub(super) const OBJECT: Key =
    Targets.key(3, "ThrowerObjectTargetName1").or(&["ThrowerObjectTargetName"]).takes(Slot::Name);
pub(super) const AVATAR: Key = Targets.key(5, "ThrowerAvatarTargetName").takes(Slot::Name);

pub const ENTRIES: Entries<Option<Target>> = Entries { keys: &[AIM, OBJECT, AVATAR], read, write };

pub(super) fn read(card: &Card) -> Option<Target> {
    match card.text(&AIM, 0) {
        "Avatar" => Some(read_avatar(card, &AVATAR)),
        "off" | "" if !has_two_legs(card) => None,
        _ => Some(Target::Prop(card.text(&OBJECT, 0).into())),
    }
}

fn write(target: &Option<Target>, card: &mut Card) {
    match target {
        Some(Target::Prop(name)) => {
            card.put_text(&AIM, if has_two_legs(card) { "Both" } else { "Object" });
            card.put_text(&OBJECT, name);
        }
        Some(figure) => {
            card.put_text(&AIM, "Avatar");
            write_avatar(figure, card);
        }
        None => {}
    }
}

fn has_two_legs(card: &Card) -> bool {
    flight::read(card).second_target().is_some()
}

pub(super) fn aims_at_an_avatar(card: &Card) -> bool {
    card.text(&AIM, 0) == "Avatar"
}

pub(super) fn read_avatar(card: &Card, key: &Key) -> Target {
    match card.text(key, 0) {
        name if words::same_word(name, OWNER) => Target::Player,
        name => Target::Dummy(name.into()),
    }
}

pub(super) fn write_avatar(figure: &Target, card: &mut Card) {
    let name = match figure {
        Target::Player => Some(OWNER),
        Target::Dummy(name) => Some(&**name),
        Target::Prop(_) | Target::NearestDummy => None,
    };
    card.put(&AVATAR, name.map(Value::text));
}

pub struct AnyTarget;

impl Kind<Target> for AnyTarget {
    fn control<'a>(&'a self, value: &'a mut Target) -> Control<'a> {
        Control::Target { value, may_be_a_prop: true }
    }
}
