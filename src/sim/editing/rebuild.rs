//! Puts every prop back as it was placed, but for those of other players, and heals the figures.

use bevy::prelude::*;

use super::things::Things;
use crate::{
    data::{Name, scene::action::Rebuild},
    sim::{
        figure::{FULL_HEALTH, Health},
        intent::{AddRule, Intent},
        item::Drops,
        prop::Absence,
        refusal::Refusal,
        thrower::{BringBack, Reset},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_rule(rebuild);
}

/// Copies and pieces go, and so do arrows that belong to nobody. Blocks stay as they are.
fn rebuild(
    intent: On<Intent<Rebuild>>,
    mut things: Things,
    mut figures: Query<&mut Health>,
    mut drops: ResMut<Drops>,
) -> Result<(), Refusal> {
    let may_edit = |name: &&Name| things.allow(name, intent.actor).is_ok();
    let present: Vec<_> = things.names.iter().map(|(name, _)| name).filter(may_edit).cloned().collect();
    let away = things.absent.iter().filter(|(_, absent)| absent.why != Absence::Stored);
    let away: Vec<_> = away.map(|(name, _)| name).filter(may_edit).cloned().collect();

    for name in present {
        let Some(entity) = things.names.get(&name) else { continue };
        match things.props.get(entity).map(|prop| prop.is_original(&name)) {
            Ok(true) => things.commands.trigger(Reset { prop: entity }),
            Ok(false) => things.delete(&name, intent.actor)?,
            Err(_) => {}
        }
    }
    for name in away {
        things.agenda.forget(&name);
        things.commands.trigger(BringBack(name));
    }
    for mut health in &mut figures {
        health.hp = FULL_HEALTH;
    }
    drops.clear_unowned();
    Ok(())
}
