//! Triangles in the one vertex format that everything is drawn in.

use bevy::{
    asset::RenderAssetUsages,
    camera::primitives::Aabb,
    math::Affine3A,
    mesh::{Indices, MeshVertexAttribute, PrimitiveTopology, VertexAttributeValues},
    prelude::*,
    render::render_resource::VertexFormat,
};

use crate::view::SIDES;

/// The place in the texture, and its layer.
pub const TEXEL: MeshVertexAttribute = MeshVertexAttribute::new("Texel", 7_204_911, VertexFormat::Float32x3);
/// Three words of four bytes: tint, light and normal.
pub const PACKED: MeshVertexAttribute = MeshVertexAttribute::new("Packed", 7_204_912, VertexFormat::Uint32x3);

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

#[derive(Debug, Clone, Copy)]
pub struct Ink {
    /// Layer 0 is plain white.
    pub layer: u16,
    pub tint: [u8; 4],
    pub light: Light,
}

impl Ink {
    pub const fn of(layer: u16, light: Light) -> Self {
        Self { layer, tint: [255; 4], light }
    }

    pub const fn bright(tint: [u8; 4]) -> Self {
        Self { layer: 0, tint, light: Light::GLOWING }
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

#[derive(Debug, Default)]
pub struct Geometry {
    positions: Vec<[f32; 3]>,
    texels: Vec<[f32; 3]>,
    packed: Vec<[u32; 3]>,
    indices: Vec<u32>,
}

impl Geometry {
    pub fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }

    /// Returns its index.
    pub fn vertex(&mut self, at: Vec3, uv: Vec2, normal: Vec3, Ink { layer, tint, light }: Ink) -> u32 {
        let signed = |part: f32| (part * 127.0) as i8 as u8;
        let normal = [signed(normal.x), signed(normal.y), signed(normal.z), 0];
        let light = [light.sun, light.lamp, light.open, light.glow];
        self.positions.push([at.x, at.y, at.z]);
        self.texels.push([uv.x, uv.y, layer.into()]);
        self.packed.push([u32::from_le_bytes(tint), u32::from_le_bytes(light), u32::from_le_bytes(normal)]);
        self.positions.len() as u32 - 1
    }

    /// Corners go anticlockwise.
    pub fn join(&mut self, [a, b, c, d]: [u32; 4]) {
        self.indices.extend_from_slice(&[a, b, c, a, c, d]);
    }

    pub fn triangle(&mut self, corners: [Vec3; 3], ink: Ink) {
        let indices = corners.map(|corner| self.vertex(corner, Vec2::ZERO, Vec3::Y, ink));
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

    pub fn bounds(&self) -> Aabb {
        Aabb::enclosing(self.positions.iter().copied().map(Vec3::from)).unwrap_or_default()
    }

    pub fn into_mesh(mut self) -> Mesh {
        if self.is_empty() {
            // The GPU's allocator has no room for nothing.
            self.triangle([Vec3::ZERO; 3], Ink::bright([0; 4]));
        }
        Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::RENDER_WORLD)
            .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, self.positions)
            .with_inserted_attribute(TEXEL, self.texels)
            .with_inserted_attribute(PACKED, VertexAttributeValues::Uint32x3(self.packed))
            .with_inserted_indices(Indices::U32(self.indices))
    }
}
