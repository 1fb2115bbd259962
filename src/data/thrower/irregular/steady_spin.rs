//! The steady spin, which a card gives as an axis, a rate and a gain.

use bevy::math::Vec3;

use crate::data::{
    limits,
    text::{Problems, Source},
    thrower::{
        card::{Card, Heading::Rotation, Key, Slot, Value},
        schema::Entries,
    },
};

const FACTOR: Slot = Slot::Number(limits::SPEED);
const SPINS_STEADILY: Key = Rotation.key(5, "SetTargetOmega");
const OMEGA: Key = Rotation.key(6, "TargetOmega").takes(Slot::Vector).then(&[FACTOR, FACTOR]);

pub const ENTRIES: Entries<Option<Vec3>> = Entries { keys: &[SPINS_STEADILY, OMEGA], read, write };

fn read(card: &Card) -> Option<Vec3> {
    card.is_on(&SPINS_STEADILY).then(|| product(card))
}

fn write(spin: &Option<Vec3>, card: &mut Card) {
    card.switch(&SPINS_STEADILY, spin.is_some());
    card.put(&OMEGA, [Value::Vector(spin.unwrap_or_default()), Value::Number(1.0), Value::Number(1.0)]);
}

fn product(card: &Card) -> Vec3 {
    card.vector(&OMEGA) * card.number(&OMEGA, 1) * card.number(&OMEGA, 2)
}

/// Three values that are each within the limit may pass it together.
pub fn check_product(card: &Card, source: &Source, problems: &mut Problems) {
    let most = *limits::SPEED.end();
    if let Some(span) = card.span(&OMEGA)
        && product(card).abs().max_element() > most as f32
    {
        problems
            .error(|| source.problem_at(span, format!("{}: the spin is past the limit of {most} rad/s", OMEGA.name)));
    }
}
