//! Bodies of falling blocks. Each is one model, of the faces that no neighbour covers.

use std::collections::HashMap;

use bevy::{
    math::{Affine3A, DVec3},
    prelude::*,
};

use super::{
    geometry::{Geometry, Ink, Light},
    models::ModelKey,
    pen::Pen,
    picture::{Brush, Placement},
    terrain::{Skin, face_corners},
    textures::Textures,
};
use crate::{
    client::{
        frame::Frame,
        shown::{PictureTime, pose_between_ticks},
    },
    data::content::{BlockShape, Blocks},
    view::{Clump, LooseView, PropMotion, SIDES, Terrain},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Frame::Draw));
}

fn draw(bodies: Query<(&LooseView, &PropMotion)>, terrain: Res<Terrain>, time: Res<PictureTime>, mut pen: Pen) {
    for (body, motion) in &bodies {
        let pose = pose_between_ticks(motion, time.blend as f32);
        let centre = pose.translation.as_dvec3();
        let Some(seen_by) = pen.who_sees(pen.at(centre), body.clump.reach()) else { continue };
        // Its middle may be in a block, where there is no light.
        let lights = [centre, centre + DVec3::Y * f64::from(body.clump.reach())].map(|at| pen.light(at));
        let light = if lights[0].sun >= lights[1].sun { lights[0] } else { lights[1] };
        let corner = Affine3A::from_translation(body.clump.place_of(IVec3::ZERO) - 0.5);
        let placement =
            Placement::new(Affine3A::from_rotation_translation(pose.rotation, pen.at(centre)) * corner, light);
        let has_holes = |&(_, block): &_| matches!(terrain.blocks[block].shape, BlockShape::Glass | BlockShape::Leaves);
        let brush = if body.clump.blocks().iter().any(has_holes) { Brush::Cutout } else { Brush::Solid };
        let make = |geometry: &mut _, textures: &mut _| mesh(&body.clump, &terrain.blocks, geometry, textures);
        pen.model(ModelKey::Loose(body.likeness), make).place(brush, seen_by, placement);
    }
}

/// From its lowest corner, so that its textures lie as they did in the terrain.
fn mesh(clump: &Clump, kinds: &Blocks, geometry: &mut Geometry, textures: &mut Textures) {
    let (cells, mut skins): (HashMap<_, _>, _) = (clump.blocks().iter().copied().collect(), HashMap::new());
    for &(cell, id) in clump.blocks() {
        let (block, middle) = (&kinds[id], cell.as_vec3() + 0.5);
        let skin = *skins.entry(id).or_insert_with(|| Skin::of(block, textures));
        let covers = |&other| kinds[other].shape == BlockShape::Cube || other == id;
        for side in
            SIDES.into_iter().filter(|&side| !(block.is_whole() && cells.get(&(cell + side)).is_some_and(covers)))
        {
            for (low, high) in block.solids() {
                let (bounds, ink) =
                    ((middle + low.as_vec3(), middle + high.as_vec3()), Ink::of(skin.facing(side), Light::DAY));
                let corners = face_corners(geometry, bounds, side, ink, [Light::DAY; 4]);
                geometry.join(corners);
            }
        }
    }
}
