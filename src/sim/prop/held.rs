//! Props that a figure wears, and those that players carry.

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;

use super::state::Stance;
use crate::sim::{figure::Figure, names::Names, phase::Phase, physics::BeforeStep, world::Terrain};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(take_stance).add_systems(FixedUpdate, follow_holders.in_set(Posing).in_set(Phase::Steering));
}

/// Gives their poses to the props that physics does not move.
#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct Posing;

/// It follows from [`Stance::Carried`].
#[derive(Component, Debug)]
#[component(storage = "SparseSet")]
#[relationship(relationship_target = Carrying)]
pub struct CarriedBy(pub Entity);

#[derive(Component, Debug)]
#[component(storage = "SparseSet")]
#[relationship_target(relationship = CarriedBy)]
pub struct Carrying(Entity);

impl Carrying {
    pub fn prop(&self) -> Entity {
        self.0
    }
}

/// A prop that is not free has no velocity, and one that is put on is in its place at once.
fn take_stance(
    taken: On<Insert, Stance>,
    mut props: Query<(&Stance, &mut Velocity, &mut Transform, Has<CarriedBy>)>,
    figures: Query<&Figure>,
    names: Res<Names>,
    mut commands: Commands,
) {
    let Ok((stance, mut velocity, mut pose, was_carried)) = props.get_mut(taken.entity) else { return };
    if *stance != Stance::Free {
        *velocity = Velocity::zero();
    }
    if was_carried {
        commands.entity(taken.entity).remove::<CarriedBy>();
    }
    let Some(holder) = stance.holder().and_then(|name| names.get(name)) else { return };
    match (stance, figures.get(holder)) {
        (Stance::Worn { point, .. }, Ok(figure)) => *pose = figure.point(*point),
        (Stance::Carried { .. }, Ok(_)) => _ = commands.entity(taken.entity).insert(CarriedBy(holder)),
        _ => {}
    }
}

fn follow_holders(
    mut props: Query<(Entity, &mut Transform, &Stance, &BeforeStep)>,
    figures: Query<&Figure>,
    names: Res<Names>,
    terrain: Res<Terrain>,
    mut commands: Commands,
) {
    for (entity, mut pose, stance, before) in &mut props {
        let Some(holder) = stance.holder() else { continue };
        match (stance, names.get(holder).and_then(|holder| figures.get(holder).ok())) {
            (Stance::Worn { point, .. }, Some(figure)) => _ = pose.set_if_neq(figure.point(*point)),
            // It waits where it is, since an editor moves a dummy by replacing it.
            (Stance::Worn { .. }, None) => {}
            (_, Some(figure)) => _ = pose.set_if_neq(in_hands(figure, before.reach.into(), &terrain)),
            (_, None) => _ = commands.entity(entity).insert(Stance::Free),
        }
    }
}

/// Ahead of the eyes and a little under them, and nearer where a wall is in the way.
fn in_hands(figure: &Figure, radius: f64, terrain: &Terrain) -> Transform {
    let (eyes, distance) = (figure.eyes(), 0.8 + radius * 1.5);
    let towards = (figure.gaze() * Vec3::new(1.0, -0.3, 0.0)).normalize().as_dvec3();
    let wall = terrain.cast(eyes, eyes + towards * (distance + radius), |_| false);
    let distance = wall.map_or(distance, |wall| (wall.point.distance(eyes) - radius).max(0.0));
    Transform::from_translation((eyes + towards * distance).as_vec3()).with_rotation(figure.heading())
}
