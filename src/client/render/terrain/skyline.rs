//! Gathers the pillars of the land around the eye into the `Horizon`.

use bevy::{math::DVec3, prelude::*};

use super::{region::Pillars, scenery::Scenery};
use crate::{
    client::{
        camera::Viewpoint,
        frame::Frame,
        render::horizon::{Horizon, REACH},
    },
    view::{CHUNK, cell_at, cells_in, chunk_of},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Horizon>().add_systems(Update, survey.in_set(Frame::Light));
}

/// The chunks that pillars rise from.
const LOWEST_LEVEL: i32 = -1;
/// Columns on each side of the eye's.
const AROUND: i32 = REACH as i32 / CHUNK + 1;

/// Of a column as it is drawn, measured from the chunk at level 0.
fn pillars(column: IVec2, is_in_blocks: bool, scenery: &Scenery) -> Pillars {
    let mut tops: Pillars = [(LOWEST_LEVEL * CHUNK) as i16; _];
    if !is_in_blocks {
        return scenery.reliefs.get(&column).and_then(|made| made.piece.pillars.as_deref().copied()).unwrap_or(tops);
    }
    let own = |level| Some((level, scenery.chunks.get(&column.extend(level).xzy())?.piece.pillars.as_deref()?));
    for (level, heights) in (LOWEST_LEVEL..).map_while(own) {
        let floor = (level * CHUNK) as i16;
        for (top, height) in tops.iter_mut().zip(heights) {
            *top += if *top == floor { *height } else { 0 };
        }
    }
    tops
}

/// All that the horizon depends on.
#[derive(PartialEq)]
struct Vantage {
    eye: DVec3,
    is_wanted: [bool; 4],
    edition: u64,
}

fn survey(
    scenery: Res<Scenery>,
    viewpoint: Res<Viewpoint>,
    mut last: Local<Option<Vantage>>,
    mut horizon: ResMut<Horizon>,
) {
    let is_wanted = Horizon::quarters_before(viewpoint.look());
    let vantage = Some(Vantage { eye: viewpoint.eye, is_wanted, edition: scenery.edition });
    if *last == vantage {
        return;
    }
    *last = vantage;
    // Sealed caves count as solid, which they are not to an eye that may be in one.
    if !scenery.is_in_daylight(viewpoint.eye) {
        *horizon = default();
        return;
    }
    let (first, is_in_blocks) =
        (chunk_of(cell_at(viewpoint.eye)).with_y(0) - IVec3::new(AROUND, 0, AROUND), scenery.drawn_as_blocks());
    let columns = cells_in(first, first + IVec3::new(AROUND, 0, AROUND) * 2).map(IVec3::xz);
    let all: Vec<_> = columns.map(|column| pillars(column, is_in_blocks(column), &scenery)).collect();
    let top = |cell: IVec2| {
        let (column, within): (IVec2, IVec2) = ((cell >> CHUNK.ilog2()) - first.xz(), cell & (CHUNK - 1));
        f32::from(all[(column.x + column.y * (AROUND * 2 + 1)) as usize][(within.x + within.y * CHUNK) as usize]) - 0.5
    };
    *horizon = Horizon::new(viewpoint.eye, f64::from(LOWEST_LEVEL * CHUNK) - 0.5, top, is_wanted);
}
