//! Throws 1 to 3. A card has one switch for all their impulses, and one for all their spins.

use bevy::math::Vec3;

use crate::data::{
    text::{Place, Problems},
    thrower::{
        Throw,
        card::{Card, Heading::*, Key, Slot, Value},
        form::{Caption, Control, Rows},
        schema::{Entries, Kind, Optional, Vector},
    },
};

const PUSHES: Key = Motion.key(1, "SetApplyImpulse");
const IMPULSE_1: Key = Motion.key(2, "ApplyImpulse").takes(Slot::Vector);
const IMPULSE_2: Key = Motion.key(3, "ApplyImpulse2").takes(Slot::Vector);
const IMPULSE_3: Key = Motion.key(4, "ApplyImpulse3").takes(Slot::Vector);
const SPINS: Key = Rotation.key(1, "SetAngularVelocity");
const SPIN_1: Key = Rotation.key(2, "AngularVelocity").takes(Slot::Vector);
const SPIN_2: Key = Rotation.key(3, "AngularVelocity2").takes(Slot::Vector);
const SPIN_3: Key = Rotation.key(4, "AngularVelocity3").takes(Slot::Vector);
const EACH_THROW: [(Key, Key); 3] = [(IMPULSE_1, SPIN_1), (IMPULSE_2, SPIN_2), (IMPULSE_3, SPIN_3)];

pub const ENTRIES: Entries<Vec<Throw>> = Entries {
    keys: &[PUSHES, IMPULSE_1, IMPULSE_2, IMPULSE_3, SPINS, SPIN_1, SPIN_2, SPIN_3],
    read,
    write: |throws, card| write(throws, card),
};

fn read(card: &Card) -> Vec<Throw> {
    let throws = EACH_THROW.map(|(impulse, spin)| Throw {
        impulse: if card.is_on(&PUSHES) { card.vector(&impulse) } else { Vec3::ZERO },
        spin: card.is_on(&SPINS).then(|| card.vector(&spin)),
    });
    let moves = |throw: &Throw| throw.impulse != Vec3::ZERO || throw.spin.unwrap_or_default() != Vec3::ZERO;
    let needed = throws.iter().rposition(moves).map_or(0, |last| last + 1);
    // One throw stays to say that the spin is set, even to nothing.
    let fewest = usize::from(card.is_on(&SPINS));
    throws[..needed.max(fewest)].to_vec()
}

fn write(throws: &[Throw], card: &mut Card) {
    card.switch(&PUSHES, throws.iter().any(|throw| throw.impulse != Vec3::ZERO));
    card.switch(&SPINS, throws.iter().any(|throw| throw.spin.is_some()));
    for (throw, (impulse, spin)) in throws.iter().zip(EACH_THROW) {
        card.put(&impulse, [Value::Vector(throw.impulse)]);
        card.put(&spin, [Value::Vector(throw.spin.unwrap_or_default())]);
    }
}

const SPIN: Optional<Vector, Vec3> = Optional(Vector, || Vec3::Y * 6.0);
const LABELS: [(&str, &str); 3] = [("Impulse 1", "Spin 1"), ("Impulse 2", "Spin 2"), ("Impulse 3", "Spin 3")];
const IMPULSE_HELP: &str = "This throw adds this to the velocity, whatever the mass.";
const SPIN_HELP: &str = "This throw sets this spin, in rad/s. It dies away in the air.";

pub struct Throws;

impl Kind<Vec<Throw>> for Throws {
    fn check(&self, throws: &Vec<Throw>, place: Place, problems: &mut Problems) {
        place.limit_count(problems, throws.len(), EACH_THROW.len());
        for (index, throw) in throws.iter().enumerate() {
            Vector.check(&throw.impulse, place.index(index).field("impulse"), problems);
            SPIN.check(&throw.spin, place.index(index).field("spin"), problems);
        }
    }

    fn control<'a>(&'a self, throws: &'a mut Vec<Throw>) -> Control<'a> {
        Control::Group(throws)
    }
}

/// All three throws are shown, and the list grows only when one is changed.
impl Rows for Vec<Throw> {
    fn each_row(&mut self, visit: &mut dyn FnMut(&Caption, Control)) {
        for (index, (impulse, spin)) in LABELS.into_iter().enumerate() {
            let old = self.get(index).copied().unwrap_or_default();
            let mut new = old;
            visit(&Caption::new(impulse, IMPULSE_HELP), Vector.control(&mut new.impulse));
            visit(&Caption::new(spin, SPIN_HELP), SPIN.control(&mut new.spin));
            if new != old {
                self.resize(self.len().max(index + 1), Throw::default());
                self[index] = new;
            }
        }
    }
}
