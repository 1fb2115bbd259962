//! Walking, jumping, sneaking, swimming and flying. The body moves one axis at a time and is swept
//! the whole way, so no speed carries it through anything.

use bevy::{
    ecs::{query::QueryData, system::SystemParam},
    math::DVec3,
    prelude::*,
};
use bevy_rapier3d::prelude::{ColliderMassProperties, RigidBody, Velocity};
use serde::{Deserialize, Serialize};

use super::{controls::Controls, mode::Mode};
use crate::{
    data::limits,
    sim::{
        actor::Player,
        clock::DT,
        figure::{FALLING, Figure, KnockedDown, LIMP_DRAG, Limp, TOP_FALLING_SPEED, way_out},
        names::Called,
        phase::Phase,
        physics::{Bodies, Passes, Rides},
        world::{Terrain, cell_at},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Player, Walker>();
    app.add_observer(take_knock).add_observer(lose_control).add_observer(regain_control);
    app.add_systems(FixedUpdate, walk.in_set(Walking).in_set(Phase::Movement));
}

/// Clears one block with a quarter to spare.
const JUMP_SPEED: f64 = 7.6;
const TOP_RISING_SPEED: f64 = 300.0;
const WALKING_SPEED: f64 = 4.3;
/// The highest ledge that is walked up without a jump, and the lowest that sneaking will not leave.
const STEP: f64 = 0.55;
/// Props heavier than this many kilograms are pushed slower than a player walks.
const PUSHED_MASS: f32 = 15.0;
const UP: usize = 1;

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct Walking;

#[derive(Component, Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
pub struct Walker {
    pub velocity: DVec3,
    pub on_ground: bool,
    /// The level speed of what they last stood on, which a jump keeps.
    pub drift: DVec3,
    pub physique: Physique,
    /// It follows from [`Limp`], and is here so that a client predicts it.
    pub is_limp: bool,
}

/// Factors, which mods may change.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Physique {
    pub speed: f64,
    pub jump: f64,
    pub gravity: f64,
}

impl Default for Physique {
    fn default() -> Self {
        Self { speed: 1.0, jump: 1.0, gravity: 1.0 }
    }
}

#[derive(QueryData)]
#[query_data(mutable)]
struct Body {
    entity: Entity,
    name: &'static Called,
    controls: &'static Controls,
    mode: &'static Mode,
    walker: &'static mut Walker,
    rides: &'static mut Rides,
    figure: &'static mut Figure,
    pose: &'static mut Transform,
}

#[derive(SystemParam)]
struct Obstacles<'w, 's> {
    terrain: Res<'w, Terrain>,
    bodies: Bodies<'w, 's>,
    props: Query<'w, 's, (&'static mut Velocity, &'static RigidBody, &'static ColliderMassProperties, &'static Passes)>,
}

/// Gives every player one step, outside any tick. A client walks its own again from where a server says that it was.
pub fn walk_once(commands: &mut Commands) {
    commands.run_system_cached(walk);
}

fn take_knock(knock: On<KnockedDown>, mut walkers: Query<&mut Walker>) {
    if let Ok(mut walker) = walkers.get_mut(knock.figure) {
        walker.velocity += knock.push.as_dvec3();
    }
}

fn lose_control(added: On<Add, Limp>, mut walkers: Query<&mut Walker>) {
    if let Ok(mut walker) = walkers.get_mut(added.entity) {
        walker.is_limp = true;
    }
}

fn regain_control(removed: On<Remove, Limp>, mut walkers: Query<&mut Walker>) {
    if let Ok(mut walker) = walkers.get_mut(removed.entity) {
        walker.is_limp = false;
    }
}

fn walk(mut players: Query<Body>, mut obstacles: Obstacles) {
    for mut body in &mut players {
        let mut feet = way_out(&obstacles.terrain, body.figure.feet);
        let is_swimming = obstacles.terrain.block(cell_at(feet + DVec3::Y * 0.3)).depth() > 0.5;
        let mut velocity = body.accelerated(is_swimming);

        let (rise, met) = obstacles.slide(&body, feet, UP, velocity.y * DT);
        let is_stopped = rise != velocity.y * DT;
        body.walker.on_ground = is_stopped && velocity.y < 0.0;
        let floor = met.filter(|&met| body.walker.on_ground && obstacles.props.contains(met));
        body.rides.set_if_neq(Rides(floor));
        if body.walker.on_ground || is_swimming || body.mode.is_flying() {
            let floor = floor.and_then(|floor| obstacles.props.get(floor).ok());
            body.walker.drift = floor.map_or(DVec3::ZERO, |(velocity, ..)| velocity.linear.with_y(0.0).as_dvec3());
        }
        let drift = if body.walker.on_ground { DVec3::ZERO } else { body.walker.drift };
        feet.y += rise;
        if is_stopped {
            velocity.y = 0.0;
        }

        for axis in [0, 2] {
            let wanted = (velocity[axis] + drift[axis]) * DT;
            let (to, obstacle) = obstacles.stride(&body, feet, axis, wanted, is_swimming);
            if to[axis] != feet[axis] + wanted {
                if let Some(prop) = obstacle {
                    obstacles.push(prop, axis, velocity[axis].signum() * WALKING_SPEED);
                }
                velocity[axis] = 0.0;
            }
            feet = to;
        }

        body.walker.velocity = velocity;
        body.figure.feet = feet.clamp(DVec3::splat(-limits::WORLD_EDGE), DVec3::splat(limits::WORLD_EDGE));
        body.pose.set_if_neq(body.figure.body_pose());
    }
}

impl Obstacles<'_, '_> {
    /// How far the body gets along an axis, and the prop or figure that stops it.
    fn slide(&self, body: &BodyItem, feet: DVec3, axis: usize, distance: f64) -> (f64, Option<Entity>) {
        let (low, high) = Figure::bounds_at(feet);
        let free = self.terrain.slide((low, high), axis, distance);
        if free == 0.0 {
            return (free, None);
        }
        // Narrower across the motion, so that the floor does not hide a wall, nor a wall the floor.
        let inset = (DVec3::ONE - DVec3::AXES[axis]) * 0.04;
        let lets_by = |entity| self.props.get(entity).is_ok_and(|(.., passes)| passes.lets_by(body.name));
        let is_in_the_way = |other| other != body.entity && !lets_by(other);
        match self.bodies.cast_box((low + inset, high - inset), DVec3::AXES[axis] * free, is_in_the_way) {
            Some(hit) => (free * hit.fraction, Some(hit.entity)),
            None => (free, None),
        }
    }

    /// Where a level move ends, up a ledge or short of an edge, and the prop or figure that was in its way.
    fn stride(
        &self,
        body: &BodyItem,
        feet: DVec3,
        axis: usize,
        wanted: f64,
        is_swimming: bool,
    ) -> (DVec3, Option<Entity>) {
        let free = |feet, axis, distance| self.slide(body, feet, axis, distance).0;
        let along = DVec3::AXES[axis];
        let (gone, obstacle) = self.slide(body, feet, axis, wanted);
        let mut to = feet + along * gone;
        if gone != wanted && (body.walker.on_ground || is_swimming) {
            let raised = feet + DVec3::Y * free(feet, UP, if is_swimming { 2.0 * STEP } else { STEP });
            if free(raised, axis, wanted) == wanted {
                to = raised + along * wanted;
                to.y += free(to, UP, feet.y - to.y);
            }
        }
        let keeps_to_the_edge = body.walker.on_ground && body.controls.sneak && !body.mode.is_flying();
        let would_fall = keeps_to_the_edge && free(to, UP, -STEP) == -STEP;
        (if would_fall { feet } else { to }, obstacle)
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

impl BodyItem<'_, '_> {
    /// As a share of the walking speed.
    fn pace(&self, is_swimming: bool) -> f64 {
        match (self.mode.is_flying(), self.controls) {
            (true, Controls { sprint: true, .. }) => 8.0,
            (true, _) => 2.5,
            (false, Controls { sneak: true, .. }) => 0.3,
            (false, _) if is_swimming => 0.6,
            (false, Controls { sprint: true, .. }) => 1.5,
            (false, _) => 1.0,
        }
    }

    /// The velocity that the controls and gravity give for this tick.
    fn accelerated(&self, is_swimming: bool) -> DVec3 {
        let Walker { velocity, on_ground, physique, .. } = *self.walker;
        if self.walker.is_limp {
            let fastest = if is_swimming { 1.0 } else { TOP_FALLING_SPEED };
            return (velocity * (1.0 - LIMP_DRAG * DT)).with_y((velocity.y - FALLING * DT).max(-fastest));
        }
        let walk = self.controls.walk.clamp_length_max(1.0);
        let climb = f64::from(self.controls.jump) - f64::from(self.controls.sneak);
        let direction = self.figure.heading().as_dquat() * DVec3::new(walk.x, climb, walk.y);
        let wanted = direction * WALKING_SPEED * self.pace(is_swimming) * physique.speed;
        let grip = if on_ground || self.mode.is_flying() { 16.0 } else { 5.0 };
        let eased = velocity.lerp(wanted, grip * DT);
        let eased = if eased.distance(wanted) < 0.01 { wanted } else { eased };
        let rise = if self.mode.is_flying() {
            eased.y
        } else if is_swimming {
            velocity.y.lerp(climb * 3.6 - 0.8, 6.0 * DT)
        } else if on_ground && self.controls.jump {
            JUMP_SPEED * physique.jump
        } else {
            (velocity.y - FALLING * physique.gravity * DT).clamp(-TOP_FALLING_SPEED, TOP_RISING_SPEED)
        };
        eased.with_y(rise)
    }
}
