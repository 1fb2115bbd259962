//! Puts every prop back as it was placed, but for those of other players, mends their joints, and heals the figures.

use bevy::prelude::*;

use super::things::Things;
use crate::{
    data::{
        Name,
        scene::action::{Rebuild, Restore},
    },
    sim::{
        destruction::UndoDamage,
        figure::{FULL_HEALTH, Health, StandAllUp},
        intent::{AddRule, Intent},
        item::Drops,
        joint::{Joint, Joints, Mend},
        prop::Absence,
        refusal::Refusal,
        thrower::{BringBack, Reset},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_rule(rebuild).add_observer(restore);
}

fn restore(intent: On<Intent<Restore>>, mut commands: Commands) {
    commands.trigger(UndoDamage { actor: intent.actor });
    commands.trigger(Intent { actor: intent.actor, action: Rebuild {} });
}

/// Copies and pieces go, and so do arrows that belong to nobody. Blocks stay as they are.
fn rebuild(
    intent: On<Intent<Rebuild>>,
    mut things: Things,
    joints: Joints,
    mut figures: Query<&mut Health>,
    mut drops: ResMut<Drops>,
) -> Result<(), Refusal> {
    let may_edit = |name: &&Name| things.allow(name, intent.actor).is_ok();
    let present: Vec<_> = things.names.iter().map(|(name, _)| name).filter(may_edit).cloned().collect();
    let away = things.absent.iter().filter(|(_, absent)| absent.why != Absence::Stored);
    let away: Vec<_> = away.map(|(name, _)| name).filter(may_edit).cloned().collect();

    let is_theirs = |(_, joint): &(_, &Joint)| joint.entry.props().all(|prop| may_edit(&prop));
    let joints: Vec<_> = joints.iter().filter(is_theirs).map(|(joint, _)| Mend { joint }).collect();
    joints.into_iter().for_each(|mend| things.commands.trigger(mend));
    things.commands.trigger(StandAllUp);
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
