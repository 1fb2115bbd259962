//! A moving prop carries the figures that stand on it, and a gliding one pushes those in its way.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};
use bevy_rapier3d::prelude::{Collider, Velocity};

use super::state::{Patrols, Stance};
use crate::sim::{
    clock::DT,
    figure::Figure,
    phase::Phase,
    physics::{BeforeStep, Bodies, PhysicsStep, Posed, Rides},
    world::Terrain,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        FixedUpdate,
        (ease_the_squeezed, carry, push_aside).chain().after(PhysicsStep).in_set(Phase::Physics),
    );
}

/// How far Rapier's idea of a figure may lag behind it, in metres.
const LAG: f64 = 0.5;

/// Moves figures as far as blocks and other props allow.
#[derive(SystemParam)]
struct Mover<'w, 's> {
    figures: Query<'w, 's, (&'static mut Figure, &'static mut Transform)>,
    props: Query<'w, 's, (), With<Stance>>,
    bodies: Bodies<'w, 's>,
    terrain: Res<'w, Terrain>,
}

impl Mover<'_, '_> {
    fn shift(&mut self, figure: Entity, path: DVec3, by: Entity) {
        let Ok((mut figure, mut pose)) = self.figures.get_mut(figure) else { return };
        for axis in [1, 0, 2].into_iter().filter(|&axis| path[axis] != 0.0) {
            let (along, (low, high)) = (DVec3::AXES[axis], figure.bounds());
            let free = self.terrain.slide((low, high), axis, path[axis]);
            let inset = (DVec3::ONE - along) * 0.04;
            let is_in_the_way = |body| body != by && self.props.contains(body);
            let hit = self.bodies.cast_box((low + inset, high - inset), along * free, is_in_the_way);
            figure.feet[axis] += free * hit.map_or(1.0, |hit| hit.fraction);
            *pose = figure.body_pose();
        }
    }
}

/// Between a glider and the ground there is no answer, and Rapier's search for one can fire a prop out at any speed.
fn ease_the_squeezed(
    gliders: Query<(Entity, &Patrols)>,
    mut props: Query<(&mut Transform, &mut Velocity, &BeforeStep, &Stance)>,
    bodies: Bodies,
) {
    /// In m/s, over what a bounce off the glider can give, and the fastest that a spin may then move its ends.
    const SPARE_SPEED: f32 = 1.0;
    const RIM_SPEED: f32 = 30.0;
    for (glider, step) in gliders.iter().filter_map(|(glider, patrols)| Some((glider, patrols.step?))) {
        for other in bodies.touches(glider).filter_map(|touch| touch.other) {
            let Ok((mut pose, mut velocity, before, Stance::Free)) = props.get_mut(other) else { continue };
            let fastest = before.velocity.length() + (2.0 * step.length() / DT) as f32 + SPARE_SPEED;
            if velocity.linear.length() > fastest || velocity.angular.length() * before.reach > fastest + RIM_SPEED {
                let path = (pose.translation - before.pose.translation).clamp_length_max(fastest * DT as f32);
                *pose = before.pose.with_translation(before.pose.translation + path);
                *velocity = Velocity::linear(before.velocity);
            }
        }
    }
}

fn carry(
    riders: Query<(Entity, &Rides)>,
    props: Query<(&Transform, &BeforeStep, Option<&Patrols>), Without<Figure>>,
    mut mover: Mover,
) {
    for (rider, prop) in riders.iter().filter_map(|(rider, rides)| Some((rider, rides.0?))) {
        let Ok((pose, before, patrols)) = props.get(prop) else { continue };
        let stepped = pose.translation.as_dvec3() - before.pose.translation.as_dvec3();
        mover.shift(rider, patrols.and_then(|patrols| patrols.step).unwrap_or(stepped), prop);
    }
}

fn push_aside(gliders: Query<(Entity, &Patrols, &Collider, &Transform), Without<Figure>>, mut mover: Mover) {
    for (glider, _, shape, &pose) in gliders.iter().filter(|(_, patrols, ..)| patrols.step.is_some()) {
        let posed = Posed { shape, pose };
        let (low, high) = posed.bounds();
        for entity in mover.bodies.within((low - LAG, high + LAG), |body| mover.figures.contains(body)) {
            if let Some(push) = mover.figures.get(entity).ok().and_then(|(figure, _)| posed.pushes(figure.bounds())) {
                mover.shift(entity, push, glider);
            }
        }
    }
}
