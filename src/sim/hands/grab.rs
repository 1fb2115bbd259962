//! Picks up the prop that is pointed at, or lets go of the one that is carried.

use bevy::prelude::*;

use super::pointing::{Pointed, Pointing};
use crate::{
    data::scene::action::Grab,
    sim::{
        intent::{AddRule, Intent},
        names::Called,
        physics::Passes,
        prop::{Carrying, Prop, Stance, Substance},
        refusal::Refusal,
        thrower::Interrupt,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_rule(grab);
}

/// In kilograms.
const HEAVIEST_CARRIED: f32 = 80.0;

fn grab(
    intent: On<Intent<Grab>>,
    players: Query<(&Called, Option<&Carrying>)>,
    props: Query<(&Called, &Prop, &Stance, &Substance)>,
    pointing: Pointing,
    mut commands: Commands,
) -> Result<(), Refusal> {
    let (Called(player), carrying) = players.get(intent.actor)?;
    if let Some(carrying) = carrying {
        let clear_of_the_body = Passes { leaving: Some(player.clone()), ..default() };
        commands.entity(carrying.prop()).insert((Stance::Free, clear_of_the_body));
        return Ok(());
    }
    let Some(Pointed::Body(entity)) = pointing.of(intent.actor) else { return Ok(()) };
    let Ok((Called(name), prop, stance, substance)) = props.get(entity) else { return Ok(()) };
    prop.allow(name, Some(player))?;
    stance.allow_taking(name, Some(player))?;
    if substance.mass > HEAVIEST_CARRIED {
        return Err(Refusal::TooHeavy { prop: name.clone() });
    }
    commands.entity(entity).insert(Stance::Carried { by: player.clone() });
    commands.trigger(Interrupt { prop: entity });
    Ok(())
}
