//! One frame, as a list of what to draw. The systems of `Frame::Draw` fill it, and `gpu` takes it away and draws it.

use std::{
    ops::Range,
    sync::mpsc::{self, Receiver, Sender},
};

use bevy::{math::Affine3A, prelude::*, render::render_resource::Buffer};
use bevy_egui::EguiRenderOutput;
use bytemuck::{Pod, Zeroable};
use image::RgbImage;

use super::{
    air::Air,
    buffers::{Model, Patch},
    geometry::Light,
    quality::Quality,
    sight::SeenBy,
};

/// A way of drawing. They are used in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Brush {
    Solid,
    Debris,
    Arrow,
    /// With holes, and seen from both sides.
    Cutout,
    /// After all that hides it, and so only where it shows.
    Sky,
    Water,
    Clear,
    Trail,
    Sprite,
}

impl Brush {
    pub const ALL: [Self; 9] = {
        use Brush::*;
        [Solid, Debris, Arrow, Cutout, Sky, Water, Clear, Trail, Sprite]
    };

    pub fn is_blended(self) -> bool {
        self > Self::Sky
    }
}

/// Where a copy of a model is, measured from the eye. Laid out as in `shapes.wgsl`.
#[derive(Debug, Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Placement {
    rows: [[f32; 4]; 3],
    pub tint: [u8; 4],
    sun: u8,
    lamp: u8,
    /// How much brighter than any light makes it.
    pub flash: u8,
    glow: u8,
}

impl Placement {
    pub fn new(pose: Affine3A, light: Light) -> Self {
        let [x, y, z, _] = Mat4::from(pose).transpose().to_cols_array_2d();
        Self { rows: [x, y, z], tint: [255; 4], sun: light.sun, lamp: light.lamp, flash: 0, glow: light.glow }
    }

    /// For what has its light at its vertices.
    pub fn at(place: Vec3) -> Self {
        Self::new(Affine3A::from_translation(place), Light::DAY)
    }

    pub fn tinted(self, tint: [u8; 4]) -> Self {
        Self { tint, ..self }
    }

    pub fn place(&self) -> Vec3 {
        self.rows.map(|row| row[3]).into()
    }
}

#[derive(Clone)]
pub enum Copies {
    /// Of the picture's placements.
    Placed(Range<u32>),
    /// So many `Mover`s.
    Moving(Buffer, u32),
}

/// One draw call.
pub struct Stroke {
    pub brush: Brush,
    pub model: Model,
    pub copies: Copies,
    pub seen_by: SeenBy,
    /// Within a brush, what is solid is drawn from near to far, and what is blended from far to near.
    pub distance: f32,
}

/// Every texture, each followed by its mipmaps.
pub struct Atlas {
    pub side: u32,
    pub layers: u32,
    pub pixels: Vec<u8>,
}

#[derive(Resource, Default)]
pub struct Picture {
    /// In pixels. With none, it is not drawn.
    pub size: Option<UVec2>,
    pub vsync: bool,
    pub(super) photographers: Vec<Sender<Option<RgbImage>>>,
    pub air: Air,
    pub quality: Quality,
    /// The eye is not under water or deep in a cave.
    pub is_sky_clear: bool,
    pub strokes: Vec<Stroke>,
    pub placements: Vec<Placement>,
    pub patches: Vec<Patch>,
    /// Only when it has changed.
    pub atlas: Option<Atlas>,
    pub panels: EguiRenderOutput,
    pub pixels_per_point: f32,
}

impl Picture {
    pub fn place(&mut self, placements: impl IntoIterator<Item = Placement>) -> Copies {
        let first = self.placements.len() as u32;
        self.placements.extend(placements);
        Copies::Placed(first..self.placements.len() as u32)
    }

    /// Its pixels come once it is drawn, or None if the driver fails.
    pub fn photograph(&mut self) -> Receiver<Option<RgbImage>> {
        let (sender, receiver) = mpsc::channel();
        self.photographers.push(sender);
        receiver
    }

    /// What the eye is sent.
    pub fn triangles(&self) -> usize {
        let triangles = |stroke: &Stroke| match &stroke.copies {
            Copies::Placed(range) => range.len() * stroke.model.indices.len() / 3,
            Copies::Moving(_, count) => *count as usize * stroke.model.indices.len() / 3,
        };
        self.strokes.iter().filter(|stroke| stroke.seen_by.includes(SeenBy::EYE)).map(triangles).sum()
    }
}
