//! Walking, jumping, sneaking, swimming and flying. The body moves one axis at a time and is swept
//! the whole way, so no speed carries it through anything.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};
use bevy_rapier3d::prelude::{ColliderMassProperties, RigidBody, Velocity};

use super::room::way_out;
use crate::{
    data::{limits, scene::PLAYER_NAME},
    sim::{
        clock::DT,
        figure::{Figure, Player},
        physics::{Bodies, Passes},
        step::Step,
        world::{Terrain, cell_at},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, walk.in_set(Step::Walk));
}

const GRAVITY: f64 = 22.0;
/// Clears one block with a quarter to spare.
const JUMP_SPEED: f64 = 7.6;
const TOP_FALLING_SPEED: f64 = 60.0;
const TOP_RISING_SPEED: f64 = 300.0;
const WALKING_SPEED: f64 = 4.3;
/// The highest ledge that is walked up without a jump, and the lowest that sneaking will not leave.
const STEP: f64 = 0.55;
/// Props heavier than this many kilograms are pushed slower than the player walks.
const PUSHED_MASS: f32 = 15.0;

#[derive(SystemParam)]
struct Obstacles<'w, 's> {
    terrain: Res<'w, Terrain>,
    bodies: Bodies<'w, 's>,
    props: Query<'w, 's, (&'static mut Velocity, &'static RigidBody, &'static ColliderMassProperties, &'static Passes)>,
}

impl Obstacles<'_, '_> {
    /// How far the body gets along an axis, and the prop or figure that stops it.
    fn slide(&self, walker: Entity, feet: DVec3, axis: usize, distance: f64) -> (f64, Option<Entity>) {
        let (low, high) = Figure::bounds_at(feet);
        let free = self.terrain.slide((low, high), axis, distance);
        // Narrower across the motion, so that the floor does not hide a wall, nor a wall the floor.
        let inset = (DVec3::ONE - DVec3::AXES[axis]) * 0.04;
        let cast = || self.bodies.cast_box((low + inset, high - inset), DVec3::AXES[axis] * free, walker);
        let is_solid = |entity| self.props.get(entity).ok().is_none_or(|(.., passes)| !passes.lets_by(PLAYER_NAME));
        match (free != 0.0).then(cast).flatten().filter(|hit| is_solid(hit.entity)) {
            Some(hit) => (free * hit.fraction, Some(hit.entity)),
            None => (free, None),
        }
    }

    fn push(&mut self, prop: Entity, axis: usize, speed: f64) {
        if let Ok((mut velocity, RigidBody::Dynamic, ColliderMassProperties::Mass(mass), _)) = self.props.get_mut(prop)
        {
            let pushed = speed as f32 * (PUSHED_MASS / mass).min(1.0);
            if (pushed - velocity.linear[axis]) * pushed > 0.0 {
                velocity.linear[axis] = pushed;
            }
        }
    }
}

fn walk(
    mut player: ResMut<Player>,
    mut figures: Query<(&mut Figure, &mut Transform)>,
    mut obstacles: Obstacles,
) -> Result {
    let (mut figure, mut pose) = figures.get_mut(player.figure)?;
    let mut feet = way_out(&obstacles.terrain, figure.feet);
    let is_swimming = obstacles.terrain.block(cell_at(feet + DVec3::Y * 0.3)).is_liquid();
    let mut velocity = accelerate(&player, &figure, is_swimming);

    let (rise, _) = obstacles.slide(player.figure, feet, 1, velocity.y * DT);
    let is_stopped = rise != velocity.y * DT;
    player.on_ground = is_stopped && velocity.y < 0.0;
    feet.y += rise;
    velocity.y = if is_stopped { 0.0 } else { velocity.y };

    for axis in [0, 2] {
        let slide = |feet, axis, distance| obstacles.slide(player.figure, feet, axis, distance);
        let (wanted, along) = (velocity[axis] * DT, DVec3::AXES[axis]);
        let (gone, obstacle) = slide(feet, axis, wanted);
        let mut to = feet + along * gone;
        if gone != wanted && (player.on_ground || is_swimming) {
            let raised = feet + DVec3::Y * slide(feet, 1, if is_swimming { 2.0 * STEP } else { STEP }).0;
            if slide(raised, axis, wanted).0 == wanted {
                to = raised + along * wanted;
                to.y += slide(to, 1, feet.y - to.y).0;
            }
        }
        let is_over_an_edge = || slide(to, 1, -STEP).0 == -STEP;
        if player.on_ground && player.controls.sneak && !player.flying && is_over_an_edge() {
            to = feet;
        }
        if to[axis] != (feet + along * wanted)[axis] {
            obstacle.inspect(|&prop| obstacles.push(prop, axis, velocity[axis].signum() * WALKING_SPEED));
            velocity[axis] = 0.0;
        }
        feet = to;
    }

    player.velocity = velocity;
    figure.feet = feet.clamp(DVec3::splat(-limits::WORLD_EDGE), DVec3::splat(limits::WORLD_EDGE));
    pose.set_if_neq(Transform::from_translation(figure.centre().as_vec3()));
    Ok(())
}

/// The velocity that the controls and gravity give for this tick.
fn accelerate(player: &Player, figure: &Figure, is_swimming: bool) -> DVec3 {
    let controls = player.controls;
    let walk = controls.walk.clamp_length_max(1.0);
    let pace = match () {
        () if player.flying => {
            if controls.sprint {
                8.0
            } else {
                2.5
            }
        }
        () if controls.sneak => 0.3,
        () if is_swimming => 0.6,
        () => {
            if controls.sprint {
                1.5
            } else {
                1.0
            }
        }
    };
    let climb = f64::from(controls.jump) - f64::from(controls.sneak);
    let wanted =
        figure.heading().as_dquat() * DVec3::new(walk.x, climb, walk.y) * WALKING_SPEED * pace * player.physique.x;
    let grip = if player.on_ground || player.flying { 16.0 } else { 5.0 };
    let eased = player.velocity.lerp(wanted, grip * DT);
    let eased = if eased.distance(wanted) < 0.01 { wanted } else { eased };
    eased.with_y(match () {
        () if player.flying => eased.y,
        () if is_swimming => player.velocity.y.lerp(climb * 3.6 - 0.8, 6.0 * DT),
        () if player.on_ground && controls.jump => JUMP_SPEED * player.physique.y,
        () => (player.velocity.y - GRAVITY * player.physique.z * DT).clamp(-TOP_FALLING_SPEED, TOP_RISING_SPEED),
    })
}
