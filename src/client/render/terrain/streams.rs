//! Flowing water, whose surface slopes from cell to cell.

use bevy::prelude::*;

use super::{
    faces::{WATER_DIP, face_corners},
    region::Region,
};
use crate::{
    client::render::geometry::{Geometry, Ink},
    data::content::{BlockShape, Blocks},
    view::{SIDES, cells_in},
};

pub(super) fn mesh(geometry: &mut Geometry, cell: IVec3, region: &Region, blocks: &Blocks, ink: Ink) {
    let shows = |side: &IVec3| match blocks[region.block(cell + side)].shape {
        BlockShape::Liquid => false,
        BlockShape::Cube => side.y > 0,
        _ => true,
    };
    for side in SIDES.into_iter().filter(shows) {
        let corners = face_corners(geometry, (cell.as_vec3(), cell.as_vec3() + 1.0), side, ink, [ink.light; 4]);
        for corner in corners {
            let at = &mut geometry.vertices[corner as usize].at;
            if at.y > cell.y as f32 {
                at.y = cell.y as f32 + depth(at.as_ivec3().with_y(cell.y), region, blocks);
            }
        }
        geometry.join(corners);
    }
}

/// At the corner that four cells share, which is the lowest of the last.
fn depth(last: IVec3, region: &Region, blocks: &Blocks) -> f32 {
    let block = |cell| &blocks[region.block(cell)];
    let (mut sum, mut count) = (0.0, 0.0);
    for cell in cells_in(last - IVec3::new(1, 0, 1), last).filter(|&cell| block(cell).is_liquid()) {
        match block(cell).level {
            _ if block(cell + IVec3::Y).is_liquid() => return 1.0,
            None => return 1.0 - WATER_DIP,
            Some(level) => sum += (f32::from(level) - 0.5) / 8.0 * (1.0 - WATER_DIP),
        }
        count += 1.0;
    }
    sum / count
}
