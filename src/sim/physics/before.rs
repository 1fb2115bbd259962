//! Remembers each prop as it was before Rapier's step.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;

use crate::sim::clock::DT;

/// How far into a surface a stopped prop is left, so that Rapier's next step finds the contact.
pub(super) const BITE: f32 = 0.02;

/// This is the pose that the step's contacts describe.
#[derive(Component, Debug, Clone, Copy, PartialEq)]
pub struct BeforeStep {
    pub pose: Transform,
    pub velocity: Vec3,
    pub spin: Vec3,
    /// No part of it is further than this from its origin.
    pub reach: f32,
    /// A step shorter than this cannot carry it through anything, and Rapier frees it from an overlap as deep.
    pub safe_step: f32,
    /// Its centre of mass, from its origin.
    pub(super) balance: Vec3,
    pub(super) has_solid_centre: bool,
    /// Half of the box around it that is centred on its origin.
    half_size: Vec3,
}

impl BeforeStep {
    pub fn new(pose: Transform, collider: &Collider) -> Self {
        let sphere = collider.raw.compute_local_bounding_sphere();
        let reach = sphere.center.length() + sphere.radius;
        let safe_step = collider.raw.ccd_thickness().clamp(BITE, 0.25);
        let has_solid_centre = collider.raw.contains_local_point(Vec3::ZERO);
        let balance = collider.raw.mass_properties(1.0).local_com;
        let bounds = collider.raw.compute_local_aabb();
        let half_size = bounds.mins.abs().max(bounds.maxs.abs());
        Self { pose, velocity: Vec3::ZERO, spin: Vec3::ZERO, reach, safe_step, balance, has_solid_centre, half_size }
    }

    pub fn centre_of_mass(&self) -> Vec3 {
        self.pose * self.balance
    }

    /// Of a point of the world that is part of it.
    pub fn velocity_at(&self, point: Vec3) -> Vec3 {
        self.velocity + self.spin.cross(point - self.centre_of_mass())
    }

    /// No point of it moves faster.
    pub fn top_speed(&self) -> f32 {
        self.velocity.length() + self.spin.length() * self.reach
    }

    /// How far it can reach along each axis in one step. Only a small thing can turn right round in that time.
    pub(super) fn sweep(&self) -> Vec3 {
        const SMALL: f32 = 3.0;
        let any_way = Vec3::splat(self.reach);
        if self.reach <= SMALL {
            any_way
        } else {
            any_way.min(Mat3::from_quat(self.pose.rotation).abs() * self.half_size + SMALL / 2.0)
        }
    }

    /// The part of its path that needs a guard, if it moved fast.
    pub(super) fn dash(&self, now: &Transform) -> Option<Vec3> {
        Some(now.translation - self.pose.translation).filter(|path| path.length() > self.safe_step)
    }
}

pub(super) fn remember(mut props: Query<(&mut BeforeStep, &mut Ccd, &Transform, &Velocity)>) {
    for (mut before, mut ccd, &pose, velocity) in &mut props {
        before.set_if_neq(BeforeStep { pose, velocity: velocity.linear, spin: velocity.angular, ..*before });
        ccd.set_if_neq(Ccd { enabled: velocity.linear.length() * DT as f32 > before.safe_step });
    }
}

/// It never moves far enough in a step to pass through a block.
#[derive(Component)]
pub struct NeedsNoSweep;

/// Rapier sweeps every fast body against the terrain, or none. Sweeping rubble is over half of a collapse's worst ticks.
pub(super) fn sweep_unless_needless(
    spared: Query<(), With<NeedsNoSweep>>,
    others: Query<&BeforeStep, Without<NeedsNoSweep>>,
    mut rapier: Single<&mut RapierContextSimulation>,
) {
    let is_fast = |before: &BeforeStep| before.top_speed() * DT as f32 > before.safe_step / 4.0;
    rapier.integration_parameters.max_ccd_substeps = usize::from(spared.is_empty() || others.iter().any(is_fast));
}
