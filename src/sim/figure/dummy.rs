//! A dummy is a figure that nothing controls. Felled, it lies down for a while.

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::prelude::CollisionGroups;

use super::{
    body::{Figure, Limp},
    health::{FULL_HEALTH, Health},
};
use crate::{
    data::{Name, scene::DummyEntry},
    sim::{
        clock::Tick,
        names::Called,
        phase::Phase,
        physics::{INTANGIBLE, SOLID},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, get_up.in_set(DummyRecovery).in_set(Phase::Settling));
}

const SECONDS_DOWN: f64 = 3.0;

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct DummyRecovery;

#[derive(Component, Debug)]
pub struct Dummy;

pub fn dummy(name: Name, figure: Figure, health: Health) -> impl Bundle {
    (Dummy, Called(name), figure.with_body(), health)
}

impl DummyEntry {
    pub fn of(name: &Name, figure: &Figure, health: &Health) -> Self {
        let yaw = (0.0 - figure.look.z).atan2(figure.look.x).to_degrees();
        let armour = Some(health.armour.clone()).filter(|armour| *armour != Health::default().armour);
        Self { name: name.clone(), at: figure.feet, yaw: (yaw * 1e6).round() / 1e6, armour }
    }

    pub fn bundle(&self) -> impl Bundle + use<> {
        let figure = Figure { feet: self.at, look: DVec3::X.rotate_y(self.yaw.to_radians()) };
        dummy(self.name.clone(), figure, self.armour.clone().map(Health::in_armour).unwrap_or_default())
    }
}

fn get_up(mut dummies: Query<(&mut Health, &mut CollisionGroups, Has<Limp>), With<Dummy>>, now: Res<Tick>) {
    for (mut health, mut groups, is_limp) in &mut dummies {
        if health.hp <= 0 && health.last_blow().is_none_or(|fell| now.seconds() >= fell + SECONDS_DOWN) {
            health.hp = FULL_HEALTH;
        }
        groups.set_if_neq(if health.hp > 0 && !is_limp { SOLID } else { INTANGIBLE });
    }
}
