//! Puts projectiles in the air.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::*};
use rand::RngExt;

use super::{Flight, Load, Projectile};
use crate::{
    data::{Name, content::Content, item_stack::ItemStack, limits},
    sim::{
        clock::Chance,
        item::Origin,
        journal::{Event, Notes},
    },
};

/// How many projectiles there have been, which is also the id of the last.
#[derive(Resource, Debug, Default)]
pub struct Launched(pub u64);

pub fn launch(world: &mut World, load: Arc<Load>, pos: DVec3, vel: DVec3) {
    let vel = vel.clamp_length_max(*limits::ARROW_SPEED.end());
    let flight = Flight::new(world.now().seconds(), pos, vel, load.mass(), world.resource());
    let mut launched = world.resource_mut::<Launched>();
    launched.0 += 1;
    let id = launched.0;
    world.note(Event::Launch { id, item: load.stack.name.clone(), pos, vel });
    world.spawn((Projectile { id, load, is_leaving: true }, flight));
}

/// A free shower from random points in a box.
pub fn volley(
    world: &mut World,
    item: &Name,
    count: u64,
    (from, to): (DVec3, DVec3),
    velocity: DVec3,
) -> Result<(), String> {
    if world.query::<&Projectile>().iter(world).len() + count as usize > limits::PROJECTILES {
        return Err(format!("That would pass the limit of {} projectiles in the air.", limits::PROJECTILES));
    }
    let arrow = world.resource::<Content>().arrow(item).cloned();
    let load = Load { stack: ItemStack::new(item.clone(), 1), arrow, cargo: None, origin: Origin::Volley, bow: None };
    let load = Arc::new(load);
    for _ in 0..count {
        let mut chance = world.resource_mut::<Chance>();
        let pos = from + (to - from) * DVec3::from([(); 3].map(|()| chance.random::<f64>()));
        launch(world, load.clone(), pos, velocity);
    }
    Ok(())
}
