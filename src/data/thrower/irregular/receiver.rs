//! Who catches in the player's place. A card gives the body point, and uses the name of its avatar target.

use super::target::{self, AVATAR};
use crate::data::{
    limits,
    text::{Place, Problems},
    thrower::{
        Receiver, Target,
        card::{Card, Heading::General, Key, Slot, Value},
        form::{Caption, Control, Rows},
        schema::{Entries, Kind, Whole},
    },
};

const RIGHT_HAND: u8 = 6;

const RECEIVER: Key = General.key(10, "Receiver").takes(Slot::BODY_POINT);

pub const ENTRIES: Entries<Option<Receiver>> = Entries { keys: &[RECEIVER], read, write };

fn read(card: &Card) -> Option<Receiver> {
    let point = card.whole(&RECEIVER, 0) as u8;
    (point > 0).then(|| Receiver { who: target::read_avatar(card, &AVATAR), point })
}

fn write(receiver: &Option<Receiver>, card: &mut Card) {
    let Some(Receiver { who, point }) = receiver else { return };
    // On a card 0 means no receiver, and as a point it means the right hand.
    let point = if *point == 0 { RIGHT_HAND } else { *point };
    card.put(&RECEIVER, [Value::Whole(point.into())]);
    if !target::aims_at_an_avatar(card) {
        target::write_avatar(who, card);
    }
}

pub fn nearest_dummy() -> Receiver {
    Receiver { who: Target::NearestDummy, point: RIGHT_HAND }
}

const POINT: Whole = Whole(limits::BODY_POINT);

pub struct Catcher;

impl Kind<Receiver> for Catcher {
    fn check(&self, receiver: &Receiver, place: Place, problems: &mut Problems) {
        POINT.check(&receiver.point, place.field("point"), problems);
        if matches!(receiver.who, Target::Prop(_)) {
            place.field("who").error(problems, "only the player or a dummy can catch");
        }
    }

    fn control<'a>(&'a self, receiver: &'a mut Receiver) -> Control<'a> {
        Control::Group(receiver)
    }
}

impl Rows for Receiver {
    fn each_row(&mut self, visit: &mut dyn FnMut(&Caption, Control)) {
        let who = Caption::new("Who", "Only the player or a dummy can catch.");
        visit(&who, Control::Target { value: &mut self.who, may_be_a_prop: false });
        let point = Caption::new("Body point", "1 is the chest, 2 the skull, and 5 and 6 the left and right hand.");
        visit(&point, POINT.control(&mut self.point));
    }
}
