//! Blocks that do not fill their cells: plants, torches, placed arrows and boxes.

use bevy::{math::Affine3A, prelude::*};

use super::{faces::add_box, light::LightGrid, meshed::Meshed, region::Region, skin::Skin, streams};
use crate::{
    client::render::{
        geometry::{Geometry, Ink, Light, Manner, WHOLE},
        noise::noise,
        shapes,
    },
    data::content::{BlockShape, Blocks},
    view::support,
};

pub(super) fn mesh(
    region: &Region,
    light: &LightGrid,
    blocks: &Blocks,
    skins: &[Skin],
    is_near: bool,
    meshed: &mut Meshed,
) {
    for &cell in &region.middle().odd {
        let id = region.block(cell);
        let block = &blocks[id];
        let skin = skins[usize::from(id.0)];
        let centre = cell.as_vec3() + 0.5;
        let ink = Ink::of(skin.side, Light::of_cell(light.at(cell)));
        let held = || {
            support(&block.shape, |side| blocks[region.block(cell + side)].is_solid()).unwrap_or(IVec3::NEG_Y).as_vec3()
        };
        match &block.shape {
            BlockShape::Plant if is_near => {
                let shift = Vec3::new(noise(cell.x, cell.z) - 0.5, 0.0, noise(cell.z, cell.x) - 0.5) * 0.3;
                for right in [Vec3::new(0.35, 0.0, 0.35), Vec3::new(0.35, 0.0, -0.35)] {
                    plant(&mut meshed.cutout, centre + shift, right, ink);
                }
            }
            BlockShape::Liquid => streams::mesh(&mut meshed.water, cell, region, blocks, ink),
            BlockShape::Torch(_) => torch(&mut meshed.cutout, centre, held(), skin.side),
            BlockShape::Dart => shapes::crossed(&mut meshed.cutout, centre + held() * 0.6, held(), 0.9, ink),
            BlockShape::Boxes(boxes) => {
                for &(low, high) in boxes.iter() {
                    let bounds = (centre + low.as_vec3(), centre + high.as_vec3());
                    add_box(&mut meshed.solid, bounds, |side| Ink::of(skin.facing(side), ink.light));
                }
            }
            _ => {}
        }
    }
}

fn plant(geometry: &mut Geometry, centre: Vec3, right: Vec3, ink: Ink) {
    let corners = WHOLE.map(|uv| {
        let manner = if uv.y == 0.0 { Manner::Sways } else { Manner::Plain };
        geometry.vertex(
            centre + right * (uv.x * 2.0 - 1.0) + Vec3::Y * (0.5 - uv.y),
            uv,
            Vec3::Y,
            Ink { manner, ..ink },
        )
    });
    geometry.join(corners);
}

/// The picture has its stick in the middle two of sixteen columns, and its flame above that.
fn torch(geometry: &mut Geometry, centre: Vec3, held: Vec3, layer: u16) {
    let (foot, lean) = match held.y {
        0.0 => {
            (centre + held * 0.5 - Vec3::Y * 0.3, Quat::from_rotation_arc(Vec3::Y, (Vec3::Y - held * 0.45).normalize()))
        }
        _ => (centre + Vec3::Y * (held.y * 0.19 - 0.31), Quat::IDENTITY),
    };
    let (pose, ink) = (Affine3A::from_rotation_translation(lean, foot), Ink::of(layer, Light::GLOWING));
    for out in [Vec3::X, Vec3::NEG_X, Vec3::Z, Vec3::NEG_Z] {
        let middle = pose.transform_point3(out / 16.0 + Vec3::Y / 2.0);
        geometry.card(middle, lean * Vec3::Y.cross(out) / 2.0, lean * Vec3::Y / 2.0, Vec3::Y, ink);
    }
    let ember = pose * Affine3A::from_scale_rotation_translation(Vec3::splat(0.12), Quat::IDENTITY, Vec3::Y * 0.66);
    geometry.cuboid(ember, |_| Ink::bright([255, 226, 130, 255]));
}
