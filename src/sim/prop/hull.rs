//! A prop's volume as a few dozen small boxes, to find how much of it is under water, and where.

use bevy::prelude::*;
use bevy_rapier3d::{parry::mass_properties::MassProperties, prelude::Collider};

use crate::sim::world::{Terrain, cell_at, cells_in};

/// Along each axis of its bounds.
const BOXES: i32 = 4;

pub(super) struct Hull {
    /// In m³.
    pub volume: f32,
    /// For a mass of 1.
    mass: MassProperties,
    /// The centres of those that lie in the prop, in its own frame.
    boxes: Vec<Vec3>,
    box_size: Vec3,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Dip {
    /// Of its volume.
    pub share: f32,
    /// How much that grows for each metre that it sinks.
    pub rate: f32,
    /// From its centre of mass to the centre of what is under water, times the share.
    pub lever: Vec3,
}

impl Hull {
    pub fn of(shape: &Collider) -> Self {
        let mut mass = shape.raw.mass_properties(1.0);
        let volume = mass.mass();
        mass.set_mass(1.0, true);
        let bounds = shape.raw.compute_local_aabb();
        let box_size = bounds.extents() / BOXES as f32;
        let centres =
            cells_in(IVec3::ZERO, IVec3::splat(BOXES - 1)).map(|at| bounds.mins + (at.as_vec3() + 0.5) * box_size);
        let mut boxes: Vec<_> = centres.filter(|&centre| shape.raw.contains_local_point(centre)).collect();
        if boxes.is_empty() {
            boxes.push(mass.local_com);
        }
        // With their middle at its centre of mass, water does not turn a prop that is wholly under.
        let shift = mass.local_com - boxes.iter().sum::<Vec3>() / boxes.len() as f32;
        Self { volume, mass, boxes: boxes.into_iter().map(|centre| centre + shift).collect(), box_size }
    }

    pub fn dip(&self, pose: &Transform, terrain: &Terrain) -> Dip {
        let height = (pose.rotation.inverse() * Vec3::Y).abs().dot(self.box_size);
        let (weight, mut read, mut dip) = (1.0 / self.boxes.len() as f32, terrain.reader(), Dip::default());
        for &centre in &self.boxes {
            let (at, half) = (*pose * centre, Vec3::Y * height / 2.0);
            let cells = cells_in(cell_at((at - half).as_dvec3()), cell_at((at + half).as_dvec3()));
            let depths = cells.map(|cell| (cell.y as f32 - at.y - 0.5, terrain.blocks[read(cell)].depth()));
            let wet = depths.map(|(floor, depth)| ((floor + depth).min(half.y) - floor.max(-half.y)).max(0.0));
            let under = wet.sum::<f32>() / height;
            dip.share += weight * under;
            dip.lever += weight * under * (pose.rotation * (centre - self.mass.local_com));
            if under > 0.0 && under < 0.999 {
                dip.rate += weight / height;
            }
        }
        dip
    }

    /// The angular acceleration that a torque gives for a mass of 1.
    pub fn turn(&self, rotation: Quat, torque: Vec3) -> Vec3 {
        self.mass.world_inv_inertia(&rotation) * torque
    }
}
