//! Props that a figure wears, and those that players carry.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};
use bevy_rapier3d::prelude::Velocity;

use super::{
    grip::Grip,
    state::{Prop, Stance},
};
use crate::sim::{
    actor::Player,
    clock::{DT, Tick, eased},
    figure::{Figure, Wearers},
    names::Names,
    phase::Phase,
    physics::{BeforeStep, Bodies},
    world::Terrain,
};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Player, Grip>();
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
    wearers: Wearers,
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
    match *stance {
        Stance::Worn { point, .. } => *pose = wearers.point(holder, point, 0.0).unwrap_or(*pose),
        Stance::Carried { .. } if wearers.figures.contains(holder) => {
            commands.entity(taken.entity).insert(CarriedBy(holder));
        }
        _ => {}
    }
}

/// Blocks and props.
#[derive(SystemParam)]
struct Walls<'w, 's> {
    terrain: Res<'w, Terrain>,
    bodies: Bodies<'w, 's>,
    stances: Query<'w, 's, &'static Stance>,
}

impl Walls<'_, '_> {
    /// How far off the nearest is, if it is within `reach`. A gap between props that is narrower than `width` is none.
    fn distance(&self, from: DVec3, towards: DVec3, reach: f64, width: f64) -> Option<f64> {
        let block = self.terrain.cast(from, from + towards * reach, |_| false).map(|wall| wall.point.distance(from));
        let is_a_wall = |body| self.stances.get(body).is_ok_and(|stance| !stance.is_held());
        let (half, path) = (width / 2.0, reach - width / 2.0);
        let prop = self.bodies.cast_box((from - half, from + half), towards * path, is_a_wall);
        block.into_iter().chain(prop.map(|hit| hit.fraction * path + half)).reduce(f64::min)
    }
}

fn follow_holders(
    mut props: Query<(Entity, &mut Transform, &Stance, &Prop, &BeforeStep)>,
    grips: Query<&Grip>,
    now: Res<Tick>,
    wearers: Wearers,
    names: Res<Names>,
    walls: Walls,
    mut commands: Commands,
) {
    for (entity, mut pose, stance, prop, before) in &mut props {
        let Some(holder) = stance.holder().map(|name| names.get(name)) else { continue };
        match (stance, holder.and_then(|holder| wearers.figures.get(holder).ok())) {
            (&Stance::Worn { point, .. }, _) => {
                // With no wearer it waits where it is, since an editor moves a dummy by replacing it.
                let worn = holder.and_then(|holder| wearers.point(holder, point, DT));
                pose.set_if_neq(worn.unwrap_or(*pose));
            }
            (_, Some((figure, _))) => {
                let grip = holder.and_then(|holder| grips.get(holder).ok()).copied().unwrap_or_default();
                let power = grip.power(now.seconds());
                let rotation = match power {
                    Some(_) => grip.attitude(&prop.pattern.entry, figure.gaze()),
                    None => figure.heading() * grip.rotation(),
                };
                let place = in_hands(figure, eased(power.unwrap_or(0.0)), before.reach.into(), &walls);
                pose.set_if_neq(Transform::from_translation(place).with_rotation(rotation));
            }
            (_, None) => _ = commands.entity(entity).insert(Stance::Free),
        }
    }
}

/// Ahead of the eyes and a little under them, and nearer where a wall is in the way. Winding up takes it to the shoulder.
fn in_hands(figure: &Figure, wound: f32, radius: f64, walls: &Walls) -> Vec3 {
    let (eyes, distance) = (figure.eyes(), 0.8 + radius * 1.5);
    let towards = (figure.gaze() * Vec3::new(1.0, -0.3 + 0.15 * wound, 0.55 * wound)).normalize().as_dvec3();
    // No wider than the head, so that it starts clear of everything.
    let wall = walls.distance(eyes, towards, distance + radius, radius.min(0.5));
    let distance = wall.map_or(distance, |wall| (wall - radius).max(0.0));
    (eyes + towards * distance).as_vec3()
}
