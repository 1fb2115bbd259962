//! Bodies of blocks that are falling.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use serde::{Deserialize, Serialize};

use super::clump::Clump;
use crate::{
    data::Name,
    sim::{
        clock::{DT, Tick},
        names::{Called, Names},
        phase::Phase,
        physics::{BeforeStep, CHIPS, NeedsNoSweep, SLABS},
        prop::{Stance, Substance},
        thrower::SteerThrown,
        world::{Terrain, cell_at},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(fall).add_systems(FixedUpdate, restrain.after(SteerThrown).in_set(Phase::Steering));
}

/// With so many bodies falling, none breaks up, and what is cut loose past twice that many lands at once.
pub(super) const MOST_BODIES: usize = 180;
/// In m/s. At this a step is less than half a block, so no sweep is needed.
const FASTEST: f32 = 28.0;
const SINKING_SPEED: f32 = 3.0;
const FRICTION: f32 = 0.7;
/// So many seconds after a collapse began its pieces tire: they break no more, and keep this share of any motion but
/// falling in each tick. Those that are wedged in a large pile would else work each other loose for half a minute.
const TIRING: (f64, f32) = (9.0, 0.94);

#[derive(Component, Debug, Clone)]
pub struct Loose {
    pub clump: Arc<Clump>,
    pub grade: Grade,
    /// When its blocks were cut loose, and when it became this body.
    pub since: Tick,
    pub(super) born: Tick,
    /// Where it has lain, by a fine measure and by a coarse one.
    pub(super) spots: [Spot; 2],
}

impl Loose {
    pub(super) fn is_tired(&self, now: Tick) -> bool {
        let is_a_piece = self.born != self.since;
        is_a_piece && now.since(self.since) > TIRING.0 && now.since(self.born) > TIRING.0 / 4.0
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Spot {
    pose: Transform,
    since: Tick,
}

impl Spot {
    /// For how long no corner, `reach` from the origin, has strayed further than `slack`. One that has starts anew.
    pub fn seconds_within(&mut self, slack: f32, pose: &Transform, reach: f32, now: Tick) -> f64 {
        // Finer than the angle between them, which rounding swamps.
        let turned = 2.0 * (pose.rotation * self.pose.rotation.inverse()).xyz().length();
        if self.pose.translation.distance(pose.translation) + turned * reach > slack {
            *self = Self { pose: *pose, since: now };
        }
        now.since(self.since)
    }
}

/// Chips and slabs pass through each other. So a tower sinks into the foot that it has crushed, which would else hold it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Grade {
    Slab,
    Chip,
}

impl Grade {
    fn groups(self) -> CollisionGroups {
        match self {
            Self::Slab => SLABS,
            Self::Chip => CHIPS,
        }
    }

    /// Broken masonry does not roll far, and a chip stands for a heap of it. A tower tips freely.
    fn damping(self, reach: f32) -> Damping {
        let linear_damping = if self == Self::Chip { 0.5 } else { 0.0 };
        Damping { linear_damping, angular_damping: (6.0 / (reach * reach)).min(1.5) }
    }
}

/// Makes a body of blocks that are no longer anywhere else.
#[derive(Event)]
pub struct Fall {
    pub clump: Arc<Clump>,
    pub pose: Transform,
    pub velocity: Velocity,
    pub grade: Grade,
    pub since: Tick,
    /// One that was saved keeps its name, since arrows may be stuck in it.
    pub name: Option<Name>,
}

fn fall(
    fall: On<Fall>,
    names: Res<Names>,
    terrain: Res<Terrain>,
    now: Res<Tick>,
    mut last_number: Local<u64>,
    mut commands: Commands,
) {
    let numbered = std::iter::repeat_with(|| {
        *last_number += 1;
        Name::from(format!("rubble#{}", *last_number))
    });
    let Some(name) = fall.name.clone().into_iter().chain(numbered).find(|name| names.get(name).is_none()) else {
        return;
    };
    let (shape, mass) = (fall.clump.collider(&terrain.blocks), fall.clump.kilograms(&terrain.blocks));
    let mut before = BeforeStep::new(fall.pose, &shape);
    before.safe_step = 2.0 * FASTEST * DT as f32;
    before.velocity = fall.velocity.linear;
    let straight_down = LockedAxes::all().difference(LockedAxes::TRANSLATION_LOCKED_Y);
    let axes = if fall.clump.is_a_grain(&terrain.blocks) { straight_down } else { LockedAxes::empty() };
    let loose = Loose {
        clump: fall.clump.clone(),
        grade: fall.grade,
        since: fall.since,
        born: *now,
        spots: [Spot { pose: fall.pose, since: *now }; 2],
    };
    let substance = Substance { mass, gravity: 1.0, friction: FRICTION, bounce: 0.0 };
    let surface = (Friction { coefficient: FRICTION, combine_rule: CoefficientCombineRule::Min }, fall.grade.groups());
    let motion = (
        fall.pose,
        fall.velocity,
        axes,
        fall.grade.damping(fall.clump.reach()),
        Sleeping::default(),
        Ccd::disabled(),
        NeedsNoSweep,
    );
    let body = (RigidBody::Dynamic, ColliderMassProperties::Mass(mass), shape, before, surface, motion);
    commands.spawn((Called(name), loose, substance, body));
}

fn restrain(
    mut bodies: Query<(&Loose, &Transform, &mut Velocity), Without<Stance>>,
    terrain: Res<Terrain>,
    now: Res<Tick>,
) {
    for (loose, pose, mut velocity) in &mut bodies {
        let is_sinking = terrain.block(cell_at(pose.translation.as_dvec3())).is_liquid();
        let fastest = if is_sinking { SINKING_SPEED.max(velocity.linear.length() * 0.9) } else { FASTEST };
        let kept = if loose.is_tired(*now) { TIRING.1 } else { 1.0 };
        let linear = (velocity.linear * kept).with_y(velocity.linear.y.min(velocity.linear.y * kept));
        let angular = (velocity.angular * kept).clamp_length_max(FASTEST / loose.clump.reach());
        velocity.set_if_neq(Velocity { linear: linear.clamp_length_max(fastest), angular });
    }
}
