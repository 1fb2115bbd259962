//! What is left standing after an explosion shelters what is behind it.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};
use bevy_rapier3d::prelude::Collider;

use crate::sim::{
    physics::{Bodies, Posed},
    prop::{Fragile, Stance},
    world::Terrain,
};

/// Blocks, and the frozen props that the blast does not break.
#[derive(SystemParam)]
pub(super) struct Shelter<'w, 's> {
    terrain: Res<'w, Terrain>,
    bodies: Bodies<'w, 's>,
    walls: Query<'w, 's, (&'static Stance, Option<&'static Fragile>, &'static Transform)>,
    shapes: Query<'w, 's, (&'static Collider, &'static Transform)>,
}

impl Shelter<'_, '_> {
    /// Whether a body's centre, its top and its nearest point are all out of sight from here. `push_at` is in m/s.
    pub fn hides(&self, body: Entity, from: DVec3, push_at: impl Fn(DVec3) -> f64) -> bool {
        let Ok((shape, &pose)) = self.shapes.get(body) else { return false };
        let posed = Posed { shape, pose };
        let top = posed.nearest_point(posed.centre().with_y(posed.bounds().1.y));
        let stands = |(stance, fragile, pose): (&Stance, Option<&Fragile>, &Transform)| {
            *stance == Stance::Frozen && fragile.is_none_or(|it| f64::from(it.0) > push_at(pose.translation.as_dvec3()))
        };
        let is_a_wall = |other| other != body && self.walls.get(other).is_ok_and(stands);
        [posed.centre(), top, posed.nearest_point(from)].into_iter().all(|point| {
            // A little inside it, since it may lean on the far side of a thin wall.
            let point = point.move_towards(posed.centre(), 0.03);
            self.terrain.cast(from, point, |_| false).is_some() || self.bodies.cast(from, point, is_a_wall).is_some()
        })
    }
}
