//! A chunk or a column's relief, on the GPU.

use bevy::{math::DVec3, prelude::*, render::renderer::RenderDevice};

use super::{
    light::LightGrid,
    meshed::Meshed,
    region::Pillars,
    sided::{Runs, Sided},
};
use crate::{
    client::render::{buffers::Model, geometry::Geometry, picture::Brush},
    view::CHUNK,
};

pub struct Piece {
    /// In the world.
    pub corner: DVec3,
    pub parts: Vec<Part>,
    pub light: Option<LightGrid>,
    pub pillars: Option<Box<Pillars>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    CastsShadows,
    CastsNone,
    /// It shows only to an eye that is out of the daylight.
    Sealed,
}

pub struct Part {
    pub brush: Brush,
    pub role: Role,
    pub model: Model,
    pub runs: Runs,
    /// Of the box around it.
    pub centre: Vec3,
    pub half: Vec3,
    /// In the model's order. They are kept only for a software renderer.
    pub faces: Box<[Face]>,
}

pub struct Face {
    pub centre: Vec3,
    pub half: Vec3,
    pub indices: [u32; 6],
}

fn faces(geometry: &Geometry) -> Box<[Face]> {
    /// As far as a plant sways, in metres.
    const SWAY: Vec3 = Vec3::new(0.07, 0.0, 0.04);
    let face = |&indices: &[u32; 6]| {
        let corners = indices.map(|index| geometry.vertices[index as usize].at);
        let (low, high) =
            corners.into_iter().fold((Vec3::MAX, Vec3::MIN), |(low, high), at| (low.min(at), high.max(at)));
        Face { centre: low.midpoint(high), half: (high - low) / 2.0 + SWAY, indices }
    };
    geometry.indices.as_chunks().0.iter().map(face).collect()
}

impl Piece {
    pub fn new(chunk: IVec3, meshed: Meshed, is_software: bool, device: &RenderDevice) -> Self {
        let parts: [(Sided, _, _); 5] = [
            (meshed.solid, Brush::Solid, Role::CastsShadows),
            (meshed.sealed, Brush::Solid, Role::Sealed),
            (meshed.leaves.into(), Brush::Cutout, Role::CastsShadows),
            (meshed.cutout.into(), Brush::Cutout, Role::CastsNone),
            (meshed.water.into(), Brush::Water, Role::CastsNone),
        ];
        let parts = parts.into_iter().filter(|(sided, ..)| !sided.geometry.vertices.is_empty());
        let parts = parts.map(|(sided, brush, role)| {
            let (geometry, runs) = sided.finish();
            let (low, high) = geometry.bounds();
            Part {
                brush,
                role,
                model: Model::new(device, &geometry),
                runs,
                centre: low.midpoint(high),
                half: (high - low) / 2.0,
                faces: if is_software { faces(&geometry) } else { default() },
            }
        });
        Self {
            corner: (chunk * CHUNK).as_dvec3() - 0.5,
            parts: parts.collect(),
            light: meshed.light,
            pillars: meshed.pillars,
        }
    }
}
