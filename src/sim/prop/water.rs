//! Water slows props, and lets them float or sink by their density.
//!
//! It acts through Rapier's gravity scale and damping, and not by pushes, so that what floats still can fall asleep.

use bevy::{ecs::query::QueryData, prelude::*};
use bevy_rapier3d::prelude::{Collider, Damping, GravityScale, Sleeping, Velocity};

use super::{
    hull::{Dip, Hull},
    rolling::{DampSpin, ROLLING_DAMPING},
    state::{Handling, Stance, Substance},
};
use crate::sim::{
    clock::DT,
    journal::{Event, Journal},
    names::Called,
    phase::Phase,
    physics::{BeforeStep, GRAVITY, PhysicsStep},
    world::{Terrain, cell_at},
};

pub(super) fn plugin(app: &mut App) {
    let systems = (enter_water, float).chain().in_set(Floating).after(DampSpin).before(PhysicsStep);
    app.add_systems(FixedUpdate, systems.in_set(Phase::Physics));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Floating;

/// In kg/m³.
const WATER_DENSITY: f32 = 1000.0;
/// A lighter prop floats as one of this density, as a share of water's. It would draw too little to lie still.
const LIGHTEST: f32 = 0.05;
/// The share of the water that it displaces which a prop has to move along with it.
const ADDED_MASS: f32 = 0.5;
/// Half of the drag coefficient of a blunt body.
const DRAG: f32 = 0.3;
/// Stands in for the waves that carry off a slow prop's motion, per second.
const CALMING: f32 = 1.5;
/// Water turns a prop only if it would by more than this, in rad/s², since each turn keeps it awake.
const LEAST_TURN: f32 = 0.05;
/// In m/s.
const SPLASHING_SPEED: f32 = 1.0;

/// On a free prop while it is in water or just over it.
#[derive(Component)]
#[component(storage = "SparseSet")]
pub(super) struct Afloat {
    hull: Hull,
    is_wet: bool,
}

/// The highest cell of liquid on the upright line through a prop.
fn liquid_at(terrain: &Terrain, centre: Vec3, reach: f32) -> Option<IVec3> {
    let [low, high] = [-reach, reach].map(|up| cell_at((centre + Vec3::Y * up).as_dvec3()));
    let mut read = terrain.reader();
    (low.y..high.y + 1).rev().map(|y| low.with_y(y)).find(|&cell| terrain.blocks[read(cell)].is_liquid())
}

type Dry<'a> = (Entity, Ref<'a, Stance>, Ref<'a, Transform>, &'a BeforeStep, &'a Collider, Ref<'a, Sleeping>);

fn enter_water(props: Query<Dry, Without<Afloat>>, terrain: Res<Terrain>, mut commands: Commands) {
    for (entity, stance, pose, size, shape, sleep) in &props {
        let is_astir = pose.is_changed() || sleep.is_changed();
        if is_astir && *stance == Stance::Free && liquid_at(&terrain, pose.translation, size.reach).is_some() {
            // One that begins in water, as it does when a world is opened, has not splashed into it.
            commands.entity(entity).insert(Afloat { hull: Hull::of(shape), is_wet: pose.is_added() });
        }
    }
}

#[derive(QueryData)]
#[query_data(mutable)]
struct Floater {
    entity: Entity,
    name: &'static Called,
    stance: &'static Stance,
    substance: &'static Substance,
    handling: &'static Handling,
    pose: &'static Transform,
    size: &'static BeforeStep,
    sleep: &'static Sleeping,
    afloat: &'static mut Afloat,
    velocity: &'static mut Velocity,
    gravity: &'static mut GravityScale,
    damping: &'static mut Damping,
}

fn float(mut props: Query<Floater>, terrain: Res<Terrain>, mut journal: Journal, mut commands: Commands) {
    for mut prop in props.iter_mut().filter(|prop| !prop.sleep.sleeping) {
        let surface = liquid_at(&terrain, prop.pose.translation, prop.size.reach);
        let Some(surface) = surface.filter(|_| *prop.stance == Stance::Free) else {
            prop.dry_off();
            commands.entity(prop.entity).remove::<Afloat>();
            continue;
        };
        let dip = prop.afloat.hull.dip(prop.pose, &terrain);
        let (was_wet, speed) = (prop.afloat.is_wet, prop.velocity.linear.length());
        prop.afloat.is_wet = dip.share > 0.0;
        if prop.afloat.is_wet && !was_wet && speed >= SPLASHING_SPEED {
            let pos = prop.pose.translation.with_y(surface.y as f32 - 0.5 + terrain.block(surface).depth());
            journal.note(Event::Splash { prop: prop.name.0.clone(), pos, speed });
        }
        // A prop that is steered at a target keeps its course.
        if prop.afloat.is_wet && prop.handling.weight > 0.0 {
            prop.soak(dip);
        } else {
            prop.dry_off();
        }
    }
}

impl FloaterItem<'_, '_> {
    fn dry_off(&mut self) {
        self.gravity.set_if_neq(GravityScale(self.substance.gravity * self.handling.weight));
        if self.damping.linear_damping != 0.0 {
            self.damping.linear_damping = 0.0;
        }
    }

    /// Masses here are shares of that of the water which the whole prop would displace.
    fn soak(&mut self, Dip { share: under, rate, lever }: Dip) {
        let (hull, dt) = (&self.afloat.hull, DT as f32);
        let own = (self.substance.mass / hull.volume / WATER_DENSITY).max(LIGHTEST);
        let moved = own + ADDED_MASS * under;
        let gravity = self.substance.gravity * self.handling.weight;
        self.gravity.set_if_neq(GravityScale(gravity * (own - under) / moved));

        let drag = DRAG * self.velocity.linear.length() / hull.volume.cbrt();
        // The surface is a spring. This much damping makes its step an implicit one, which no stiffness upsets.
        let spring = GRAVITY * gravity.abs() * rate * dt;
        let linear_damping = ((drag + CALMING) * under + spring) / moved;
        let angular_damping = if self.handling.keeps_spin { 0.0 } else { ROLLING_DAMPING + linear_damping };
        self.damping.set_if_neq(Damping { linear_damping, angular_damping });

        let turn = hull.turn(self.pose.rotation, lever.cross(Vec3::Y) * GRAVITY * gravity / moved);
        if turn.length() > LEAST_TURN && !self.handling.keeps_spin {
            self.velocity.angular += turn * dt;
        }
    }
}
