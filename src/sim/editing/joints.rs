//! Adds, replaces and deletes joints.

use bevy::prelude::*;

use super::things::Things;
use crate::{
    data::{
        Name, limits,
        scene::action::{PutJoint, Remove},
        text::words,
    },
    sim::{
        intent::{AddRule, Intent},
        joint::{Joint, Joints},
        refusal::Refusal,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_rule(put).add_rule(remove);
}

fn put(intent: On<Intent<PutJoint>>, joints: Joints, mut things: Things) -> Result<(), Refusal> {
    let (entry, old) = (&*intent.entry, joints.called(&intent.entry.name));
    if words::trim(&entry.name).is_empty() {
        return Err(Refusal::EmptyName);
    }
    if things.names.get(&entry.name).is_some() || things.prop(&entry.name).is_some() {
        return Err(Refusal::NameTaken { name: entry.name.clone() });
    }
    if let Some(prop) = entry.props().find(|prop| things.prop(prop).is_none()) {
        return Err(Refusal::NoProp { prop: prop.clone() });
    }
    allow(entry.props(), intent.actor, &things)?;
    match old {
        Some(old) => delete(old, intent.actor, &joints, &mut things)?,
        None if joints.iter().count() >= limits::JOINTS => return Err(Refusal::TooManyJoints),
        None => {}
    }
    things.commands.spawn(Joint::from(entry.clone()));
    Ok(())
}

/// Deletes a prop with its joints, a dummy, or a joint.
fn remove(intent: On<Intent<Remove>>, joints: Joints, mut things: Things) -> Result<(), Refusal> {
    if let Some(joint) = joints.called(&intent.name) {
        return delete(joint, intent.actor, &joints, &mut things);
    }
    things.delete(&intent.name, intent.actor)?;
    joints.of(&intent.name).for_each(|joint| things.commands.entity(joint).despawn());
    Ok(())
}

fn delete(joint: Entity, actor: Entity, joints: &Joints, things: &mut Things) -> Result<(), Refusal> {
    allow(joints.get(joint).into_iter().flat_map(|joint| joint.entry.props()), actor, things)?;
    things.commands.entity(joint).despawn();
    Ok(())
}

fn allow<'a>(mut props: impl Iterator<Item = &'a Name>, actor: Entity, things: &Things) -> Result<(), Refusal> {
    props.try_for_each(|prop| things.allow(prop, actor))
}
