//! Whom a follower follows, which a card gives as a type and one of three names.

use super::target;
use crate::data::thrower::{
    Target,
    card::{Card, Heading::Follower, Key, Slot},
    schema::Entries,
};

const NAME_OR_KEY: Key = Follower.key(2, "FollowNameOrKey").takes(Slot::Choice(&["Name", "Key"]));
const AVATAR: Key = Follower.key(3, "FollowName").takes(Slot::Name);
const TYPE: Key = Follower.key(4, "FollowTargetType").takes(Slot::Choice(&["Avatar", "Object", "Troupe", "Owner"]));
const BY_KEY: Key = Follower.key(5, "FollowKey").takes(Slot::Name);
const OBJECT: Key = Follower.key(8, "ObjectToFollow").takes(Slot::Name);

pub const ENTRIES: Entries<Target> = Entries { keys: &[NAME_OR_KEY, AVATAR, TYPE, BY_KEY, OBJECT], read, write };

fn read(card: &Card) -> Target {
    let naming = |by_name| if card.text(&NAME_OR_KEY, 0) == "Key" { BY_KEY } else { by_name };
    match card.text(&TYPE, 0) {
        "Owner" => Target::Player,
        "Troupe" => Target::NearestDummy,
        "Object" => Target::Prop(card.text(&naming(OBJECT), 0).into()),
        _ => target::read_avatar(card, &naming(AVATAR)),
    }
}

fn write(followed: &Target, card: &mut Card) {
    match followed {
        Target::Player => card.put_text(&TYPE, "Owner"),
        Target::NearestDummy => card.put_text(&TYPE, "Troupe"),
        Target::Prop(name) => {
            card.put_text(&TYPE, "Object");
            card.put_text(&OBJECT, name);
        }
        Target::Dummy(name) => {
            card.put_text(&TYPE, "Avatar");
            card.put_text(&AVATAR, name);
        }
    }
}
