//! The route, which a card gives as three switches of which the strongest wins.

use crate::data::{
    text::{Place, Problems},
    thrower::{
        Flight, Target,
        card::{Card, Heading::*, Key, Slot},
        form::{Caption, Control, Section::InFlight},
        schema::{Detail, Entries, Kind, SECONDS},
    },
};

const RICOCHET: Key = General.key(14, "Richochet").or(&["Ricochet"]);
const BOOMERANG: Key = General.key(3, "Boomerang");
const HOVER: Key = General.key(4, "BoomHoverDelay").takes(Slot::SECONDS);
const STRAIGHT: Key = Motion.key(5, "SetMoveToTarget").or(&["MoveToTarget"]);
const SECOND_TARGET: Key = Targets.key(4, "ThrowerObjectTargetName2").takes(Slot::Name);

pub const ENTRIES: Entries<Flight> =
    Entries { keys: &[RICOCHET, BOOMERANG, HOVER, STRAIGHT, SECOND_TARGET], read, write };

pub(super) fn read(card: &Card) -> Flight {
    let then = Target::Prop(card.text(&SECOND_TARGET, 0).into());
    if card.is_on(&RICOCHET) {
        Flight::Ricochet { then }
    } else if card.is_on(&BOOMERANG) {
        Flight::Boomerang { hover: card.number(&HOVER, 0), then }
    } else if card.is_on(&STRAIGHT) {
        Flight::Straight
    } else {
        Flight::Free
    }
}

fn write(flight: &Flight, card: &mut Card) {
    card.switch(&STRAIGHT, *flight != Flight::Free);
    card.switch(&RICOCHET, matches!(flight, Flight::Ricochet { .. }));
    if let Flight::Boomerang { hover, .. } = flight {
        card.switch(&BOOMERANG, true);
        card.put_number(&HOVER, *hover);
    }
    if let Some(Target::Prop(name)) = flight.second_target() {
        card.put_text(&SECOND_TARGET, name);
    }
}

const ROUTES: &[(&str, Flight)] = &[
    ("Under gravity", Flight::Free),
    ("Straight to the target", Flight::Straight),
    ("Boomerang", Flight::Boomerang { hover: 0.5, then: Target::Player }),
    ("Ricochet", Flight::Ricochet { then: Target::Player }),
];

pub struct Route;

impl Kind<Flight> for Route {
    const DETAILS: &'static [Detail<Flight>] = &[
        Detail {
            caption: Caption::new("Hover", "How long it stays at the first target.").at(InFlight, 3),
            control: hover,
        },
        Detail {
            caption: Caption::new("Then to", "Where it flies after the first target.").at(InFlight, 4),
            control: second_target,
        },
    ];

    fn check(&self, flight: &Flight, place: Place, problems: &mut Problems) {
        if let Flight::Boomerang { hover, .. } = flight {
            SECONDS.check(hover, place.field("hover"), problems);
        }
    }

    fn control<'a>(&'a self, flight: &'a mut Flight) -> Control<'a> {
        Control::variant(flight, ROUTES)
    }
}

fn hover(flight: &mut Flight) -> Option<Control<'_>> {
    let Flight::Boomerang { hover, .. } = flight else { return None };
    Some(SECONDS.control(hover))
}

fn second_target(flight: &mut Flight) -> Option<Control<'_>> {
    let (Flight::Boomerang { then, .. } | Flight::Ricochet { then }) = flight else { return None };
    Some(Control::Target { value: then, may_be_a_prop: true })
}
