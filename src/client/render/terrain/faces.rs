//! The faces of whole blocks, merged into as few rectangles as their textures and light allow.

use bevy::prelude::*;

use super::{
    grain::Grain,
    light::LightGrid,
    meshed::Meshed,
    region::{Class, MARGIN, Region, SPAN, bits},
    sided::Sided,
    skin::Skin,
};
use crate::{
    client::render::geometry::{Geometry, Ink, Light, Manner, face_axes},
    view::{CHUNK, SIDES},
};

const SIDE: usize = CHUNK as usize;
/// Rectangles overlap by this many metres, so that no sky shows where a long edge meets two short ones.
const OVERLAP: f32 = 0.001;
pub(super) const WATER_DIP: f32 = 0.12;
/// How bright a corner is with none, one, two and three blocks around it.
const OPENNESS: [u8; 4] = [255, 196, 152, 116];

/// Corners go anticlockwise from the lowest, seen from the positive end of the face's axis.
#[derive(Clone, Copy, PartialEq)]
struct Face {
    layer: u16,
    manner: Manner,
    corners: [Light; 4],
}

/// For each depth along an axis, a row of bits for each step along the second of the other two.
type Slices = [[u32; SIDE]; SIDE];

/// `sealed` are the cells of caves whose walls are kept apart.
pub(super) fn mesh(
    region: &Region,
    light: &LightGrid,
    skins: &[Skin],
    grain: Grain,
    sealed: Option<Vec<u64>>,
    meshed: &mut Meshed,
) {
    let finder = Finder { region, light, skins, is_near: grain == Grain::Full };
    let add_solid = |closed: &[u64], sided: &mut Sided| {
        finder.find(Class::Opaque, closed, |bounds, side, face| {
            let corners = face.add(&mut sided.geometry, bounds, side);
            sided.join(side, corners);
        });
    };
    if let Some(sealed) = sealed {
        let closed: Vec<_> = region.opaque.iter().zip(&sealed).map(|(opaque, sealed)| opaque | sealed).collect();
        add_solid(&closed, &mut meshed.solid);
        add_solid(&sealed.iter().map(|row| !row).collect::<Vec<_>>(), &mut meshed.sealed);
    } else {
        add_solid(&region.opaque, &mut meshed.solid);
    }
    // What light passes through is seen from behind too. From afar, leaves are opaque.
    let clear =
        [(Class::Glass, &mut meshed.cutout), (Class::Leaves, &mut meshed.leaves), (Class::Liquid, &mut meshed.water)];
    for (class, geometry) in clear {
        if region.middle().has(class) && (finder.is_near || class != Class::Leaves) {
            finder.find(class, &region.opaque, |bounds, side, face| {
                let corners = face.add(geometry, bounds, side);
                geometry.join(corners);
            });
        }
    }
}

impl Face {
    fn add(self, geometry: &mut Geometry, bounds: (Vec3, Vec3), side: IVec3) -> [u32; 4] {
        face_corners(
            geometry,
            bounds,
            side,
            Ink { manner: self.manner, ..Ink::of(self.layer, Light::DAY) },
            self.corners,
        )
    }
}

struct Finder<'a> {
    region: &'a Region,
    light: &'a LightGrid,
    skins: &'a [Skin],
    is_near: bool,
}

impl Finder<'_> {
    /// Gives each rectangle that looks into a cell which is not closed, as the box that it is a side of.
    fn find(&self, class: Class, closed: &[u64], mut add: impl FnMut((Vec3, Vec3), IVec3, Face)) {
        let mut faces = [Face { layer: 0, manner: Manner::Plain, corners: [Light::DAY; 4] }; SIDE * SIDE];
        for side in SIDES {
            let axis = side.abs().max_position();
            let [along, across] = [1, 2].map(|step| IVec3::AXES[(axis + step) % 3]);
            for (depth, rows) in visible(self.region, class, closed, side).iter_mut().enumerate() {
                let cell = |a: usize, b: usize| side.abs() * depth as i32 + along * a as i32 + across * b as i32;
                for (b, row) in rows.iter_mut().enumerate() {
                    if class == Class::Liquid {
                        bits(*row).filter(|&a| self.skin(cell(a, b)).is_flowing).for_each(|a| *row ^= 1 << a);
                    }
                    for a in bits(*row) {
                        faces[b * SIDE + a] = self.face(class, cell(a, b), [side, along, across]);
                    }
                }
                merge(rows, &faces, |(a, b), (width, height), face| {
                    let dip = if class == Class::Liquid && side.y > 0 { Vec3::Y * WATER_DIP } else { Vec3::ZERO };
                    let overlap = (along + across).as_vec3() * if class == Class::Liquid { 0.0 } else { OVERLAP };
                    let (low, high) = (cell(a, b).as_vec3(), (cell(a + width, b + height) + side.abs()).as_vec3());
                    add((low - overlap, high + overlap - dip), side, face);
                });
            }
        }
    }

    #[inline]
    fn skin(&self, cell: IVec3) -> Skin {
        self.skins[usize::from(self.region.middle().chunk.get(cell).0)]
    }

    #[inline]
    fn face(&self, class: Class, cell: IVec3, [side, along, across]: [IVec3; 3]) -> Face {
        let skin = self.skin(cell);
        let corners = match self.is_near && class == Class::Opaque {
            true => soft_light(self.region, self.light, cell + side, along, across),
            false => [flat_light(self.light.at(cell + side), self.is_near); 4],
        };
        let cover = if side.y == 0 { self.cover(cell, skin) } else { None };
        Face {
            layer: skin.facing(side),
            manner: cover.map_or(Manner::Plain, |cover| Manner::Melts(cover.tint)),
            corners,
        }
    }

    /// The turf or snow that a cell is, or is the soil just under.
    fn cover(&self, cell: IVec3, own: Skin) -> Option<Skin> {
        let above = || self.skins[usize::from(self.region.block(cell + IVec3::Y).0)];
        let is_over_it = |above: &Skin| above.is_covered() && above.facing(IVec3::NEG_Y) == own.side;
        if own.is_covered() { Some(own) } else { Some(above()).filter(is_over_it) }
    }
}

fn visible(region: &Region, class: Class, closed: &[u64], side: IVec3) -> Slices {
    let mut slices = [[0; SIDE]; SIDE];
    let row =
        |y: usize, z: usize| if class == Class::Opaque { region.opaque[y * SPAN + z] } else { region.row(class, y, z) };
    for (y, z) in (0..SIDE * SIDE).map(|index| (index / SIDE, index % SIDE)) {
        let own = (row(y + MARGIN, z + MARGIN) >> MARGIN) as u32;
        if own == 0 {
            continue;
        }
        let next = |at: usize, step: i32| (at + MARGIN).wrapping_add_signed(step as isize);
        let (next_y, next_z) = (next(y, side.y), next(z, side.z));
        let open = own & !((row(next_y, next_z) | closed[next_y * SPAN + next_z]) >> next(0, side.x)) as u32;
        match side {
            IVec3 { z: -1 | 1, .. } => slices[z][y] = open,
            IVec3 { y: -1 | 1, .. } => bits(open).for_each(|x| slices[y][x] |= 1 << z),
            _ => bits(open).for_each(|x| slices[x][z] |= 1 << y),
        }
    }
    slices
}

/// From afar, levels are rounded up to every fourth.
fn flat_light(levels: u8, is_near: bool) -> Light {
    let coarse = |level: u8| if level == 0 { 0 } else { level | 3 };
    Light::of_cell(if is_near { levels } else { coarse(levels >> 4) << 4 | coarse(levels & 15) })
}

/// Each corner takes the mean of the open cells around it, and is darker for each that is not.
fn soft_light(region: &Region, light: &LightGrid, front: IVec3, along: IVec3, across: IVec3) -> [Light; 4] {
    // Sun, lamp and a count of one, in a byte each, so that one sum adds all three.
    let sample = |cell: IVec3| {
        let at = cell + MARGIN as i32;
        let (is_opaque, levels) =
            (region.opaque[at.y as usize * SPAN + at.z as usize] >> at.x & 1 == 1, u32::from(light.at(cell)));
        if is_opaque { 0 } else { levels >> 4 | (levels & 15) << 8 | 1 << 16 }
    };
    let (middle, left, right) = (sample(front), sample(front - along), sample(front + along));
    let (below, above) = (sample(front - across), sample(front + across));
    let corner = |first: u32, second: u32, diagonal: IVec3| {
        let hidden = first | second == 0;
        let [sun, lamp, count, _] =
            (middle + first + second + if hidden { 0 } else { sample(front + diagonal) }).to_le_bytes();
        let mean = |sum: u8| (u16::from(sum) * 17 / u16::from(count)) as u8;
        Light { sun: mean(sun), lamp: mean(lamp), open: OPENNESS[usize::from(4 - count)], glow: 0 }
    };
    [
        corner(left, below, -along - across),
        corner(right, below, along - across),
        corner(right, above, along + across),
        corner(left, above, across - along),
    ]
}

/// A face is stretched only the way in which its light does not change.
fn merge(
    rows: &mut [u32; SIDE],
    faces: &[Face; SIDE * SIDE],
    mut add: impl FnMut((usize, usize), (usize, usize), Face),
) {
    for b in 0..SIDE {
        while rows[b] != 0 {
            let a = rows[b].trailing_zeros() as usize;
            let face = faces[b * SIDE + a];
            let [first, second, third, fourth] = face.corners;
            let widest = if first == second && third == fourth { (rows[b] >> a).trailing_ones() as usize } else { 1 };
            let alike =
                |b: usize, most: usize| faces[b * SIDE + a..][..most].iter().take_while(|&&it| it == face).count();
            let width = alike(b, widest);
            let span = u32::MAX >> (SIDE - width) << a;
            let further = (b + 1..SIDE).take_while(|&b| {
                first == fourth && second == third && rows[b] & span == span && alike(b, width) == width
            });
            let height = 1 + further.count();
            for row in &mut rows[b..b + height] {
                *row &= !span;
            }
            add((a, b), (width, height), face);
        }
    }
}

pub(super) fn add_box(sided: &mut Sided, bounds: (Vec3, Vec3), ink: impl Fn(IVec3) -> Ink) {
    for side in SIDES {
        let corners = face_corners(&mut sided.geometry, bounds, side, ink(side), [ink(side).light; 4]);
        sided.join(side, corners);
    }
}

/// One side of a box, to be joined. The texture is fixed to the grid, so it runs on from block to block.
pub(in crate::client::render) fn face_corners(
    geometry: &mut Geometry,
    (low, high): (Vec3, Vec3),
    side: IVec3,
    ink: Ink,
    lights: [Light; 4],
) -> [u32; 4] {
    let (axis, normal) = (side.abs().max_position(), side.as_vec3());
    let (size, (right, up)) = (high - low, face_axes(normal));
    let [along, across] = [1, 2].map(|step| Vec3::AXES[(axis + step) % 3] * size);
    let first = low + normal.max(Vec3::ZERO) * size;
    let mut vertex =
        |at: Vec3, light| geometry.vertex(at, Vec2::new(at.dot(right), -at.dot(up)), normal, Ink { light, ..ink });
    let mut corners = [
        vertex(first, lights[0]),
        vertex(first + along, lights[1]),
        vertex(first + along + across, lights[2]),
        vertex(first + across, lights[3]),
    ];
    // The crease runs between the two brighter corners, so that a shadow in a corner is round.
    let shine = |a: usize, b: usize| u16::from(lights[a].open) + u16::from(lights[b].open);
    if shine(0, 2) < shine(1, 3) {
        corners.rotate_left(1);
    }
    if side[axis] < 0 {
        corners.swap(1, 3);
    }
    corners
}
