//! The faces of whole blocks, merged into as few rectangles as their textures and light allow.

use bevy::prelude::*;

use super::{
    detail::{Detail, Grain},
    light::LightGrid,
    meshed::Meshed,
    region::{Class, MARGIN, Region, SPAN},
    skin::Skin,
};
use crate::{
    client::render::geometry::{Geometry, Ink, Light, face_axes},
    view::{CHUNK, SIDES},
};

const SIDE: usize = CHUNK as usize;
/// Rectangles overlap by this many metres, so that no sky shows where a long edge meets two short ones.
const OVERLAP: f32 = 0.001;
const WATER_DIP: f32 = 0.12;
/// How bright a corner is with none, one, two and three blocks around it.
const OPENNESS: [u8; 4] = [255, 196, 152, 116];

/// Corners go anticlockwise from the lowest, seen from the positive end of the face's axis.
#[derive(Clone, Copy, PartialEq)]
struct Face {
    layer: u16,
    corners: [Light; 4],
}

/// For each depth along an axis, a row of bits for each step along the second of the other two.
type Slices = [[u32; SIDE]; SIDE];

pub(super) fn mesh(
    region: &Region,
    light: &LightGrid,
    skins: &[Skin],
    Detail { grain, sides }: Detail,
    meshed: &mut Meshed,
) {
    let mut faces = [Face { layer: 0, corners: [Light::DAY; 4] }; SIDE * SIDE];
    let is_near = grain == Grain::Full;
    let is_drawn = |&class: &Class| {
        if is_near {
            region.middle().has(class)
        } else {
            class == Class::Opaque || (class != Class::Leaves && region.middle().has(class))
        }
    };
    for class in [Class::Opaque, Class::Glass, Class::Leaves, Class::Liquid].into_iter().filter(is_drawn) {
        let block = |cell| match (grain, class) {
            (Grain::Coarse, Class::Opaque) => region.coarse_block(cell),
            _ => region.middle().chunk.get(cell),
        };
        let geometry = match class {
            Class::Opaque => &mut meshed.solid,
            Class::Leaves => &mut meshed.leaves,
            Class::Glass => &mut meshed.cutout,
            Class::Liquid => &mut meshed.water,
        };
        // What light passes through is seen from behind too.
        for (side, _) in SIDES.into_iter().zip(sides).filter(|&(_, is_seen)| is_seen || class != Class::Opaque) {
            let axis = side.abs().max_position();
            let [along, across] = [1, 2].map(|step| IVec3::AXES[(axis + step) % 3]);
            for (depth, rows) in visible(region, class, side).iter_mut().enumerate() {
                let cell = |a: usize, b: usize| side.abs() * depth as i32 + along * a as i32 + across * b as i32;
                for (b, &row) in rows.iter().enumerate() {
                    for a in bits(row) {
                        let front = cell(a, b) + side;
                        let corners = match is_near && class == Class::Opaque {
                            true => soft_light(region, light, front, along, across),
                            false => [flat_light(light.at(front), is_near); 4],
                        };
                        faces[b * SIDE + a] =
                            Face { layer: skins[usize::from(block(cell(a, b)).0)].facing(side), corners };
                    }
                }
                merge(rows, &faces, |(a, b), (width, height), face| {
                    let dip = if class == Class::Liquid && side.y > 0 { Vec3::Y * WATER_DIP } else { Vec3::ZERO };
                    let overlap = (along + across).as_vec3() * if class == Class::Liquid { 0.0 } else { OVERLAP };
                    let (low, high) = (cell(a, b).as_vec3(), (cell(a + width, b + height) + side.abs()).as_vec3());
                    add_face(geometry, (low - overlap, high + overlap - dip), side, face.layer, face.corners);
                });
            }
        }
    }
}

fn bits(mut row: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (row != 0).then(|| row.trailing_zeros() as usize);
        row &= row.wrapping_sub(1);
        bit
    })
}

fn visible(region: &Region, class: Class, side: IVec3) -> Slices {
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
        let open = own & !((row(next_y, next_z) | region.opaque[next_y * SPAN + next_z]) >> next(0, side.x)) as u32;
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

/// One side of a box. The texture is fixed to the grid, so it runs on from block to block.
pub(super) fn add_face(
    geometry: &mut Geometry,
    (low, high): (Vec3, Vec3),
    side: IVec3,
    layer: u16,
    lights: [Light; 4],
) {
    let (axis, normal) = (side.abs().max_position(), side.as_vec3());
    let (size, (right, up)) = (high - low, face_axes(normal));
    let [along, across] = [1, 2].map(|step| Vec3::AXES[(axis + step) % 3] * size);
    let first = low + normal.max(Vec3::ZERO) * size;
    let mut vertex =
        |at: Vec3, light| geometry.vertex(at, Vec2::new(at.dot(right), -at.dot(up)), normal, Ink::of(layer, light));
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
    geometry.join(corners);
}
