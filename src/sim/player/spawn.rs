//! Puts a player into the world, somewhere else in it, and back home after a knock-out.

use bevy::{math::DVec3, prelude::*};

use super::walk::Walker;
use crate::{
    data::Name,
    sim::{
        actor::Player,
        figure::{DummyRecovery, FULL_HEALTH, Figure, Health, Limp, way_out},
        journal::Journal,
        names::Called,
        phase::Phase,
        world::Terrain,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(teleport);
    app.add_systems(FixedUpdate, wake_at_home.after(DummyRecovery).in_set(Recovery).in_set(Phase::Settling));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct Recovery;

/// Where the feet are put after a knock-out.
#[derive(Component, Debug, Clone, Copy)]
pub struct Home(pub DVec3);

/// In survival mode, with nothing in the inventory, and at home where they stand.
pub fn spawn(name: Name, figure: Figure) -> impl Bundle {
    (Player, Called(name), figure.with_body(), Health::default(), Home(figure.feet))
}

/// Puts a player's feet at a place, or at the nearest one that is not inside blocks.
#[derive(EntityEvent)]
pub struct Teleport {
    #[event_target]
    pub player: Entity,
    pub feet: DVec3,
}

fn teleport(teleport: On<Teleport>, mut players: Query<(&mut Figure, &mut Walker)>, terrain: Res<Terrain>) {
    if let Ok((mut figure, mut walker)) = players.get_mut(teleport.player) {
        figure.feet = way_out(&terrain, teleport.feet);
        walker.drift = DVec3::ZERO;
        walker.velocity = DVec3::ZERO;
    }
}

type Sleeper<'a> = (&'a Called, &'a Home, &'a mut Health, &'a mut Figure, &'a mut Walker);

/// It happens at once, or as they get up, and they keep everything.
fn wake_at_home(mut players: Query<Sleeper, Without<Limp>>, mut journal: Journal) {
    for (name, home, mut health, mut figure, mut walker) in &mut players {
        if health.hp <= 0 {
            health.hp = FULL_HEALTH;
            figure.feet = home.0;
            walker.velocity = DVec3::ZERO;
            journal.tell(Some(name.0.clone()), "You were knocked out, and wake where you began.");
        }
    }
}
