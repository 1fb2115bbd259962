//! With destruction on, a figure that is hit hard or felled goes limp until it gets up. Nothing meets it meanwhile.
//!
//! The rules move only its box. Its limbs are the picture's business.

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::prelude::CollisionGroups;
use serde::{Deserialize, Serialize};

use super::{
    body::{Figure, Limp},
    dummy::Dummy,
    falling::{FindFooting, Footing},
    health::Health,
};
use crate::{
    data::settings::Settings,
    sim::{
        clock::{DT, Tick},
        phase::Phase,
        physics::{INTANGIBLE, SOLID},
        world::Terrain,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(knock_down).add_observer(stand_all_up).add_observer(go_limp).add_observer(stiffen);
    app.add_systems(FixedUpdate, (fell, slide, get_up).chain().before(FindFooting).in_set(Phase::Settling));
}

const SECONDS_DOWN: f64 = 2.2;
/// In m/s.
const FASTEST: f32 = 14.0;
/// A limp figure loses this share of its level speed each second.
pub const LIMP_DRAG: f64 = 2.5;

/// Where a dummy's feet were before it was first knocked down.
#[derive(Component, Debug, Clone, Copy, Serialize, Deserialize)]
pub struct KnockedFrom(DVec3);

/// It does nothing with destruction off, or to a figure that is down already.
#[derive(EntityEvent)]
pub struct KnockDown {
    #[event_target]
    pub figure: Entity,
    pub push: Vec3,
}

#[derive(EntityEvent)]
pub struct KnockedDown {
    #[event_target]
    pub figure: Entity,
    pub push: Vec3,
}

/// Everyone gets up, and dummies are back where they were knocked from.
#[derive(Event)]
pub struct StandAllUp;

fn knock_down(
    knock: On<KnockDown>,
    mut figures: Query<(&Figure, Option<&mut Footing>), Without<Limp>>,
    settings: Res<Settings>,
    now: Res<Tick>,
    mut commands: Commands,
) {
    let (Ok((figure, footing)), true) = (figures.get_mut(knock.figure), settings.destruction) else { return };
    let push = knock.push.clamp_length_max(FASTEST);
    commands.entity(knock.figure).insert(Limp { since: *now, push });
    if let Some(mut footing) = footing {
        *footing = Footing::Falling { speed: (-push.y).into() };
        commands.entity(knock.figure).insert_if_new(KnockedFrom(figure.feet));
    }
    commands.trigger(KnockedDown { figure: knock.figure, push });
}

fn go_limp(added: On<Add, Limp>, mut groups: Query<&mut CollisionGroups>) {
    if let Ok(mut groups) = groups.get_mut(added.entity) {
        *groups = INTANGIBLE;
    }
}

fn stiffen(removed: On<Remove, Limp>, mut groups: Query<&mut CollisionGroups>) {
    if let Ok(mut groups) = groups.get_mut(removed.entity) {
        *groups = SOLID;
    }
}

fn fell(figures: Query<(Entity, &Figure, &Health), Changed<Health>>, mut commands: Commands) {
    for (entity, figure, _) in figures.iter().filter(|(.., health)| health.hp <= 0) {
        commands.trigger(KnockDown { figure: entity, push: figure.heading() * Vec3::NEG_X * 1.5 });
    }
}

/// A player's own walking slides them.
fn slide(mut dummies: Query<(&Limp, &mut Figure, &mut Transform), With<Dummy>>, terrain: Res<Terrain>, now: Res<Tick>) {
    for (limp, mut figure, mut pose) in &mut dummies {
        let path = limp.push.as_dvec3() * (-LIMP_DRAG * now.since(limp.since)).exp() * DT;
        for axis in [0, 2] {
            let free = terrain.slide(figure.bounds(), axis, path[axis]);
            figure.feet[axis] += free;
        }
        *pose = figure.body_pose();
    }
}

/// A felled dummy stays down until it has recovered. A player recovers by getting up.
fn get_up(figures: Query<(Entity, &Limp, &Health, Has<Dummy>), With<Figure>>, now: Res<Tick>, mut commands: Commands) {
    for (entity, limp, health, is_a_dummy) in &figures {
        if now.since(limp.since) >= SECONDS_DOWN && (health.hp > 0 || !is_a_dummy) {
            commands.entity(entity).remove::<Limp>();
        }
    }
}

type Displaced<'a> = (Entity, &'a KnockedFrom, &'a mut Figure, &'a mut Footing, &'a mut Transform);

fn stand_all_up(
    _: On<StandAllUp>,
    limp: Query<Entity, With<Limp>>,
    mut dummies: Query<Displaced>,
    mut commands: Commands,
) {
    limp.iter().for_each(|figure| _ = commands.entity(figure).remove::<Limp>());
    for (entity, &KnockedFrom(feet), mut figure, mut footing, mut pose) in &mut dummies {
        figure.feet = feet;
        *footing = Footing::AsPlaced;
        *pose = figure.body_pose();
        commands.entity(entity).remove::<KnockedFrom>();
    }
}
