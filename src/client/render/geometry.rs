//! Triangles in the one vertex format that everything is drawn in.

use bevy::{math::Affine3A, prelude::*};
use bytemuck::{Pod, Zeroable};

use crate::view::SIDES;

/// The corners of a whole texture, in the order of a quad's.
pub const WHOLE: [Vec2; 4] = [Vec2::Y, Vec2::ONE, Vec2::X, Vec2::ZERO];

/// Each from 0 to 255.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Light {
    pub sun: u8,
    pub lamp: u8,
    /// 0 is a deep corner.
    pub open: u8,
    /// How much it shows its own colour whatever the light.
    pub glow: u8,
}

impl Light {
    pub const DAY: Self = Self { sun: 255, lamp: 0, open: 255, glow: 0 };
    pub const GLOWING: Self = Self { glow: 255, ..Self::DAY };

    /// From a cell's byte: the sun's level in the high half, and the lamps' in the low.
    pub fn of_cell(levels: u8) -> Self {
        Self { sun: (levels >> 4) * 17, lamp: (levels & 15) * 17, ..Self::DAY }
    }
}

/// What else the shader does with a vertex.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Manner {
    Plain,
    /// With distance it takes this colour, and is lit more as level ground is.
    Melts([u8; 4]),
    Sways,
    /// Its y runs across the line of sight, and it stays wide enough to be seen.
    FacesTheEye,
}

/// A tint is the square root of a linear colour, which is about as the screen shows it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ink {
    /// Layer 0 is plain white.
    pub layer: u16,
    pub tint: [u8; 4],
    pub light: Light,
    pub manner: Manner,
}

impl Ink {
    pub const fn of(layer: u16, light: Light) -> Self {
        Self { layer, tint: [255; 4], light, manner: Manner::Plain }
    }

    pub const fn plain(tint: [u8; 4]) -> Self {
        Self { tint, ..Self::of(0, Light::DAY) }
    }

    pub const fn bright(tint: [u8; 4]) -> Self {
        Self { tint, ..Self::of(0, Light::GLOWING) }
    }

    pub fn faded(self, share: f32) -> Self {
        let [red, green, blue, alpha] = self.tint;
        Self { tint: [red, green, blue, (f32::from(alpha) * share) as u8], ..self }
    }
}

pub fn tint(color: Vec3) -> [u8; 4] {
    (color.extend(1.0) * 255.0).round().to_array().map(|channel| channel as u8)
}

/// The ways right and up on the face with this normal, as seen from outside.
pub fn face_axes(normal: Vec3) -> (Vec3, Vec3) {
    let up = if normal.y == 0.0 { Vec3::Y } else { Vec3::NEG_Z };
    (up.cross(normal), up)
}

/// Laid out as `Vertex` in `shapes.wgsl`.
#[derive(Debug, Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub at: Vec3,
    uv: Vec2,
    tint: [u8; 4],
    light: [u8; 4],
    normal: [i8; 3],
    manner: u8,
    layer: u16,
    /// Five bits of red, six of green and five of blue.
    distant: u16,
}

#[derive(Debug, Default)]
pub struct Geometry {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
}

impl Geometry {
    pub fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }

    /// Returns its index.
    #[inline]
    pub fn vertex(&mut self, at: Vec3, uv: Vec2, normal: Vec3, Ink { layer, tint, light, manner }: Ink) -> u32 {
        let (manner, [red, green, blue, _]) = match manner {
            Manner::Plain => (0, [0; 4]),
            Manner::Melts(color) => (1, color.map(u16::from)),
            Manner::Sways => (2, [0; 4]),
            Manner::FacesTheEye => (3, [0; 4]),
        };
        self.vertices.push(Vertex {
            at,
            uv,
            tint,
            light: [light.sun, light.lamp, light.open, light.glow],
            normal: (normal * 127.0).as_i8vec3().to_array(),
            manner,
            layer,
            distant: red >> 3 << 11 | green >> 2 << 5 | blue >> 3,
        });
        self.vertices.len() as u32 - 1
    }

    /// Corners go anticlockwise.
    pub fn join(&mut self, [a, b, c, d]: [u32; 4]) {
        self.indices.extend_from_slice(&[a, b, c, a, c, d]);
    }

    pub fn triangle(&mut self, corners: [Vec3; 3], ink: Ink) {
        let normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).normalize_or_zero();
        let indices = corners.map(|corner| self.vertex(corner, Vec2::ZERO, normal, ink));
        self.indices.extend_from_slice(&indices);
    }

    pub fn quad(&mut self, corners: [Vec3; 4], uvs: [Vec2; 4], normal: Vec3, ink: Ink) {
        let indices = [0, 1, 2, 3].map(|index| self.vertex(corners[index], uvs[index], normal, ink));
        self.join(indices);
    }

    /// A whole texture on the rectangle that reaches so far from its centre.
    pub fn card(&mut self, centre: Vec3, right: Vec3, up: Vec3, normal: Vec3, ink: Ink) {
        self.quad(
            [centre - right - up, centre + right - up, centre + right + up, centre - right + up],
            WHOLE,
            normal,
            ink,
        );
    }

    /// The unit cube, moved and stretched by `pose`.
    pub fn cuboid(&mut self, pose: Affine3A, ink: impl Fn(IVec3) -> Ink) {
        for side in SIDES {
            let (right, up) = face_axes(side.as_vec3());
            let [out, right, up] = [side.as_vec3(), right, up].map(|way| pose.transform_vector3(way / 2.0));
            self.card(Vec3::from(pose.translation) + out, right, up, out.normalize_or_zero(), ink(side));
        }
    }

    /// The lowest corner and the highest.
    pub fn bounds(&self) -> (Vec3, Vec3) {
        let places = self.vertices.iter().map(|vertex| vertex.at);
        places.fold((Vec3::MAX, Vec3::MIN), |(low, high), at| (low.min(at), high.max(at)))
    }
}
