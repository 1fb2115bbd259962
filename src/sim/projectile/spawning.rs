//! Projectile spawning: puts a shot, or a whole volley, in the air.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::*};
use rand::RngExt;

use super::{
    flight::Flight,
    payload::{Payload, Projectile, Shooter},
};
use crate::{
    data::{content::Content, item_stack::ItemStack, limits, scene::action::Volley, settings::Settings},
    sim::{
        actor::Actors,
        clock::{Chance, Tick},
        intent::{AddRule, Intent},
        item::Origin,
        journal::{Event, Journal},
        refusal::Refusal,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Launched>().add_observer(spawn_projectiles).add_rule(loose_volley);
}

/// How many projectiles there have been, which is also the id of the last.
#[derive(Resource, Debug, Default)]
pub struct Launched(pub u64);

/// One projectile leaves from each of the points.
#[derive(bevy::prelude::Event)]
pub struct Launch {
    pub payload: Arc<Payload>,
    pub from: Vec<DVec3>,
    pub velocity: DVec3,
}

fn spawn_projectiles(
    mut launch: On<Launch>,
    mut launched: ResMut<Launched>,
    settings: Res<Settings>,
    now: Res<Tick>,
    mut journal: Journal,
    mut commands: Commands,
) {
    let points = std::mem::take(&mut launch.from);
    let payload = launch.payload.clone();
    let vel = launch.velocity.clamp_length_max(*limits::ARROW_SPEED.end());
    let first_id = launched.0 + 1;
    launched.0 += points.len() as u64;
    for (id, &pos) in (first_id..).zip(&points) {
        let (item, by) = (payload.stack.name.clone(), payload.shooter.name.clone());
        journal.note(Event::Launch { id, item, pos, vel, by });
    }
    let flight = Flight::new(now.seconds(), DVec3::ZERO, vel, payload.mass(), &settings);
    commands.spawn_batch((first_id..).zip(points).map(move |(id, pos)| {
        (Projectile { id, payload: payload.clone(), is_leaving: true }, flight.starting_at(pos))
    }));
}

/// A free shower from random points in a box.
fn loose_volley(
    intent: On<Intent<Volley>>,
    flying: Query<(), With<Projectile>>,
    actors: Actors,
    content: Res<Content>,
    mut chance: ResMut<Chance>,
    mut commands: Commands,
) -> Result<(), Refusal> {
    let Volley { ref item, count, from, to, velocity } = intent.action;
    if flying.iter().len() + count as usize > limits::PROJECTILES {
        return Err(Refusal::TooManyProjectiles);
    }
    let payload = Payload {
        stack: ItemStack::new(item.clone(), 1),
        arrow: content.arrow(item).cloned(),
        cargo: None,
        origin: Origin::Volley,
        shooter: Shooter { actor: intent.actor, name: actors.name(intent.actor), lag: 0 },
        bow: None,
    };
    let random_point = |_| from + (to - from) * DVec3::from([(); 3].map(|()| chance.random::<f64>()));
    commands.trigger(Launch { payload: Arc::new(payload), from: (0..count).map(random_point).collect(), velocity });
    Ok(())
}
