//! Fragile props break into pieces when they are struck hard enough.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_rapier3d::prelude::{Collider, Velocity};
use rand::RngExt;

use super::{Absence, Prop, Stance, copy_name, shelve, spawn};
use crate::{
    data::scene::{Pattern, PropEntry, Shape},
    sim::{
        cast::Called,
        clock::Chance,
        journal::{Event, Notes},
        physics::{Before, Bodies},
        step::Step,
        world::cells_in,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, (find_blows.in_set(Step::Strain), shatter.in_set(Step::Shatter)));
}

/// The share of its speed that a prop keeps when it smashes through another.
const FOLLOW_THROUGH: f32 = 0.7;

/// It breaks when struck at this many m/s.
#[derive(Component, Debug)]
pub(super) struct Fragile(pub f32);

#[derive(Component, Debug, Clone, Copy)]
struct Breaking {
    /// What its pieces start with.
    velocity: Vec3,
    striker: Option<Entity>,
}

/// Breaks a fragile prop this tick, if something that moves at `velocity` is fast enough.
pub fn strike(prop: &mut EntityWorldMut, velocity: Vec3) {
    if let Ok((fragile, own)) = prop.get_components::<(&Fragile, &Velocity)>()
        && velocity.distance(own.linear) >= fragile.0
    {
        let velocity = own.linear + velocity.clamp_length_max(2.0);
        prop.insert(Breaking { velocity, striker: None });
    }
}

fn find_blows(
    fragile: Query<(Entity, &Fragile, &Before)>,
    movers: Query<&Before>,
    bodies: Bodies,
    mut commands: Commands,
) {
    // What merely rests on a prop closes on it by a little each step.
    const GENTLEST: f32 = 0.2;
    for (entity, Fragile(limit), before) in &fragile {
        let blow = bodies.touches(entity).filter(|touch| touch.is_firm).find_map(|touch| {
            let other = touch.other.and_then(|other| movers.get(other).ok()).map_or(Vec3::ZERO, |it| it.velocity);
            let closing = (other - before.velocity).dot(touch.normal);
            let velocity = before.velocity.midpoint(other) * FOLLOW_THROUGH;
            (closing >= limit.max(GENTLEST)).then_some(Breaking { velocity, striker: touch.other })
        });
        if let Some(blow) = blow {
            commands.entity(entity).insert(blow);
        }
    }
}

type Broken<'a> = (Entity, &'a Called, &'a Breaking, &'a Prop, &'a Transform, &'a Collider);

fn shatter(world: &mut World, breaking: &mut QueryState<Broken>) {
    let broken = breaking.iter(world).map(|(entity, name, blow, prop, pose, collider)| {
        (entity, name.0.clone(), *blow, pieces(&prop.pattern, collider), *pose)
    });
    for (entity, name, blow, pieces, pose) in broken.collect::<Vec<_>>() {
        world.note(Event::Break { prop: name.clone(), pos: pose.translation });
        shelve(world, entity, Absence::Broken);
        // Rapier bounced the striker off something that is no longer there.
        if let Some(mut striker) = blow.striker.and_then(|striker| world.get_entity_mut(striker).ok())
            && let Ok((Stance::Free, before, &own)) = striker.get_components::<(&Stance, &Before, &Velocity)>()
            && before.velocity != Vec3::ZERO
        {
            striker.insert(Velocity { linear: before.velocity * FOLLOW_THROUGH, ..own });
        }
        for (offset, pattern) in pieces {
            let Ok(piece_name) = copy_name(world, &name) else { break };
            let mut chance = world.resource_mut::<Chance>();
            let wobble = Vec3::from([(); 3].map(|()| chance.random_range(-1.0..1.0)));
            let outward = (pose.rotation * offset).normalize_or_zero();
            let piece = spawn(world, piece_name, Prop { pattern, home: pose.with_translation(pose * offset) });
            let linear = blow.velocity + outward * 1.5 + wobble * 0.6;
            world.entity_mut(piece).insert(Velocity { linear, angular: wobble.yzx() * 9.0 });
        }
    }
}

/// Eight shards, one in each corner of the prop's bounds, with their offsets.
fn pieces(whole: &Pattern, collider: &Collider) -> Vec<(Vec3, Arc<Pattern>)> {
    let bounds = collider.raw.compute_local_aabb();
    let shard = |corner: IVec3| {
        let thinned =
            if corner.element_sum() % 2 == 0 { Vec3::new(0.3, 0.4, 0.12) } else { Vec3::new(0.12, 0.32, 0.36) };
        let entry = PropEntry {
            shape: Shape::Box((bounds.extents() * thinned).max(Vec3::splat(0.02))),
            mass: whole.entry.mass / 8.0,
            physical: true,
            stored: false,
            parts: Vec::new(),
            worn: None,
            breaks_at: None,
            thrower: None,
            rings: None,
            patrol: None,
            ..whole.entry.clone()
        };
        let offset = bounds.center() + (corner.as_vec3() - 0.5) * bounds.half_extents();
        (offset, Arc::new(Pattern { entry, thrower: default(), palette: whole.palette }))
    };
    cells_in(IVec3::ZERO, IVec3::ONE).map(shard).collect()
}
