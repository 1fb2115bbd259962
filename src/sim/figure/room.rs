//! Finds places that fit a body, and moves one that is left inside blocks to the nearest.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};

use super::body::{Figure, HALF_WIDTH, HEIGHT};
use crate::sim::{
    phase::Phase,
    physics::Bodies,
    world::{AnnounceEdits, NewSolids, Terrain, cell_at, cells_in, overlap},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, come_up.after(AnnounceEdits).in_set(FiguresComeUp).in_set(Phase::WorldEdits));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct FiguresComeUp;

/// How many cells away a place is still looked for.
const SEARCH: i32 = 3;

/// Places for the feet around `feet`, nearest first: that very one, then others lined up with the cells.
fn places(feet: DVec3) -> Vec<DVec3> {
    let home = cell_at(feet);
    let floors = cells_in(home - SEARCH, home + SEARCH).map(|cell| cell.as_dvec3() - DVec3::Y * 0.5);
    let mut places: Vec<_> =
        floors.flat_map(|it| [it, it.with_x(feet.x), it.with_z(feet.z), feet.with_y(it.y)]).collect();
    places.push(feet);
    places.sort_by(|a, b| a.distance_squared(feet).total_cmp(&b.distance_squared(feet)));
    places.dedup();
    places
}

/// Where a body that may be inside blocks should be: there, close by, or failing that further up.
pub fn way_out(terrain: &Terrain, feet: DVec3) -> DVec3 {
    let fits = |&feet: &DVec3| terrain.has_room_for(Figure::bounds_at(feet));
    if fits(&feet) {
        return feet;
    }
    let above = (cell_at(feet).y..).map(|y| feet.with_y(f64::from(y) + 0.5));
    places(feet).into_iter().chain(above).find(fits).unwrap_or(feet)
}

/// A dummy that was placed with only its feet in the ground stays so.
fn come_up(mut figures: Query<(&mut Figure, &mut Transform)>, mut new_solids: NewSolids, terrain: Res<Terrain>) {
    let built = new_solids.bounds();
    for (mut figure, mut pose) in &mut figures {
        let is_built_on = built.is_some_and(|built| overlap(built, figure.bounds()));
        if is_built_on || (figure.is_changed() && terrain.engulfs(figure.centre())) {
            figure.feet = way_out(&terrain, figure.feet);
            pose.set_if_neq(figure.body_pose());
        }
    }
}

#[derive(SystemParam)]
pub struct RoomFinder<'w, 's> {
    terrain: Res<'w, Terrain>,
    bodies: Bodies<'w, 's>,
}

impl RoomFinder<'_, '_> {
    /// The nearest place for a player's feet beside a point on a surface, on the side that its normal shows.
    pub fn beside(&self, point: DVec3, normal: DVec3, player: Entity) -> Option<DVec3> {
        let half = DVec3::new(HALF_WIDTH, HEIGHT / 2.0, HALF_WIDTH);
        let beside = point + normal / normal.abs().max_element() * half - DVec3::Y * half.y;
        let outside = point + normal * 0.001;
        places(beside).into_iter().find(|&feet| {
            let bounds @ (low, high) = Figure::bounds_at(feet);
            let nearest = outside.clamp(low + 0.01, high - 0.01);
            self.terrain.has_room_for(bounds)
                && self.terrain.cast(outside, nearest, |_| false).is_none()
                && self.bodies.have_room_for(bounds, |body| body != player)
        })
    }
}
