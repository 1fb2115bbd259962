//! Answers the cues that only look: `Report` and `Survey`.

use std::collections::BTreeMap;

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_rapier3d::prelude::Velocity;

use super::{
    clock::Tick,
    destruction::Loose,
    figure::{Dummy, Figure, Health},
    intent::Intent,
    item::{Drops, Inventory},
    journal::{Event, Journal, report::*},
    names::Called,
    projectile::{Flight, Projectile},
    prop::{Looks, Stance},
    world::Terrain,
};
use crate::data::{
    Name,
    scene::{PLAYER_NAME, action},
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(report).add_observer(survey);
}

type PropParts = (&'static Called, &'static Transform, &'static Velocity, &'static Stance, &'static Looks);

#[derive(SystemParam)]
struct Everything<'w, 's> {
    players: Query<'w, 's, (&'static Called, &'static Figure, &'static Health, &'static Inventory)>,
    dummies: Query<'w, 's, (&'static Called, &'static Figure, &'static Health), With<Dummy>>,
    projectiles: Query<'w, 's, (&'static Projectile, &'static Flight)>,
    props: Query<'w, 's, PropParts>,
    loose: Query<'w, 's, (&'static Loose, &'static Transform)>,
    terrain: Res<'w, Terrain>,
    drops: Res<'w, Drops>,
    now: Res<'w, Tick>,
}

fn report(_: On<Intent<action::Report>>, all: Everything, mut journal: Journal) {
    let players: BTreeMap<_, _> = all.players().collect();
    journal.note(Event::Report(Box::new(Report {
        player: players.get(PLAYER_NAME).cloned(),
        players,
        projectiles: all.projectiles(),
        drops: all.drops.iter().map(|(_, drop)| DropState { item: drop.stack.to_string(), pos: drop.pos }).collect(),
        dummies: all.dummies().collect(),
        props: all.props().collect(),
        loose: all.loose.iter().map(|(body, pose)| body.clump.state(pose, &all.terrain.blocks)).collect(),
    })));
}

impl Everything<'_, '_> {
    fn players(&self) -> impl Iterator<Item = (Name, PlayerState)> {
        self.players.iter().map(|(name, figure, health, inventory)| {
            (name.0.clone(), PlayerState { pos: figure.feet, hp: health.hp, inventory: inventory.spelt_out() })
        })
    }

    fn dummies(&self) -> impl Iterator<Item = (Name, DummyState)> {
        self.dummies
            .iter()
            .map(|(name, figure, health)| (name.0.clone(), DummyState { pos: figure.feet, hp: health.hp }))
    }

    fn projectiles(&self) -> Vec<ProjectileState> {
        let t = self.now.seconds();
        let state = |(projectile, flight): (&Projectile, &Flight)| ProjectileState {
            id: projectile.id,
            item: projectile.payload.stack.name.clone(),
            pos: flight.position(t),
            vel: flight.velocity(t),
        };
        let mut states: Vec<_> = self.projectiles.iter().map(state).collect();
        states.sort_by_key(|state| state.id);
        states
    }

    fn props(&self) -> impl Iterator<Item = (Name, PropState)> {
        self.props.iter().map(|(name, pose, velocity, stance, looks)| {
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
                alpha: looks.alphas(self.now.seconds()).collect(),
                glow: looks.glow(self.now.seconds()),
                color: looks.color,
                scale: Some(looks.scale).filter(|&scale| scale != 1.0),
            };
            (name.0.clone(), state)
        })
    }
}

fn survey(intent: On<Intent<action::Survey>>, terrain: Res<Terrain>, mut journal: Journal) {
    journal.note(Event::Survey { blocks: terrain.survey(intent.from, intent.to) });
}
