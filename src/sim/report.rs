//! Gathers a report.

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;

use super::{
    cast::Called,
    clock::Tick,
    figure::{Figure, Health, Player},
    item::{Drops, Inventory},
    journal::report::*,
    projectile::{Flight, Projectile},
    prop::{Looks, Stance},
};

pub fn gather(
    figures: Query<(Entity, &Called, &Figure, &Health)>,
    projectiles: Query<(&Projectile, &Flight)>,
    props: Query<(&Called, &Transform, &Velocity, &Stance, &Looks)>,
    (player, inventory, drops): (Res<Player>, Res<Inventory>, Res<Drops>),
    now: Res<Tick>,
) -> Report {
    let (_, _, figure, health) = figures.get(player.figure).expect("the player's figure is never removed");
    let slots = inventory.slots.iter().map(|slot| slot.as_ref().map(ToString::to_string).unwrap_or_default());
    let projectiles = projectiles.iter().map(|(projectile, flight)| ProjectileState {
        id: projectile.id,
        item: projectile.load.stack.name.clone(),
        pos: flight.position(now.seconds()),
        vel: flight.velocity(now.seconds()),
    });
    let mut projectiles: Vec<_> = projectiles.collect();
    projectiles.sort_by_key(|projectile| projectile.id);
    let dummies = figures.iter().filter(|(entity, ..)| *entity != player.figure);
    let props = props.iter().map(|(name, pose, velocity, stance, looks)| {
        let state = PropState {
            pos: pose.translation,
            rot: pose.rotation,
            vel: velocity.linear,
            spin: velocity.angular,
            physical: *stance == Stance::Free,
            attached: match stance {
                Stance::Worn { by, point } => Some(Attachment { to: by.clone(), point: *point }),
                _ => None,
            },
            alpha: looks.alphas(now.seconds()).collect(),
            glow: looks.glow(now.seconds()),
        };
        (name.0.clone(), state)
    });
    Report {
        player: PlayerState { pos: figure.feet, hp: health.hp, inventory: slots.collect() },
        projectiles,
        drops: drops.iter().map(|(_, drop)| DropState { item: drop.stack.to_string(), pos: drop.pos }).collect(),
        dummies: dummies
            .map(|(_, name, it, health)| (name.0.clone(), DummyState { pos: it.feet, hp: health.hp }))
            .collect(),
        props: props.collect(),
    }
}
