//! Lines and marks that help: the block in reach, the aiming arc, goals, and what the workshop asks for.

use bevy::{
    math::{Affine3A, DVec3},
    prelude::*,
};

use super::{
    geometry::{Ink, Light},
    sketch::Pen,
};
use crate::{
    client::{Frame, Playing},
    data::{content::Content, scene::Goal, settings::Settings},
    sim::{
        bow::Shot,
        item::Inventory,
        player::{Digging, Pointed, pointed},
        world::{Terrain, cells_in},
    },
    stage::Attempt,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Guides>().add_systems(Update, (point, aim, mark_goals, draw).chain().in_set(Frame::Draw));
}

type Tint = [u8; 4];

/// Whatever is put here is drawn once.
#[derive(Resource, Default)]
pub struct Guides {
    pub paths: Vec<(Vec<DVec3>, Tint)>,
    pub spots: Vec<(DVec3, Tint)>,
    /// Each with its centre, rotation and half size.
    pub boxes: Vec<(DVec3, Quat, Vec3, Tint)>,
}

impl Guides {
    /// The path of a shot, as far as the first block.
    pub fn shot(&mut self, terrain: &Terrain, path: impl Iterator<Item = DVec3>, tint: Tint) {
        let mut points: Vec<DVec3> = Vec::new();
        for point in path {
            let hit = points.last().and_then(|&last| terrain.cast(last, point, |_| false));
            points.push(hit.map_or(point, |hit| hit.point));
            if let Some(hit) = hit {
                self.spots.push((hit.point, tint));
                break;
            }
        }
        self.paths.push((points, tint));
    }
}

fn point(mut playing: ResMut<Playing>, mut guides: ResMut<Guides>, mut pen: Pen) {
    let game = &mut playing.game;
    let wields_a_bow =
        game.resource::<Inventory>().wielded().is_some_and(|it| game.resource::<Content>().bow(&it.name).is_some());
    if pen.view.is_through_the_eyes
        && !wields_a_bow
        && let Ok(Some(Pointed::Block(at))) = game.run_system_cached(pointed)
    {
        guides.boxes.push((at.cell.as_dvec3(), Quat::IDENTITY, Vec3::splat(0.505), [20, 20, 30, 170]));
    }
    if let Some((cell, done)) = game.resource::<Digging>().0 {
        let ink = Ink::of(pen.textures.get(&format!("crack_{}", 1 + (done * 4.0) as u8)).layer, Light::DAY);
        let pose =
            Affine3A::from_scale_rotation_translation(Vec3::splat(1.01), Quat::IDENTITY, pen.at(cell.as_dvec3()));
        pen.sketch.clear.cuboid(pose, |_| ink);
    }
}

fn aim(playing: Res<Playing>, settings: Res<Settings>, mut guides: ResMut<Guides>) {
    if let Some(shot) = Shot::next(&playing.game).filter(|_| settings.aiming_arc && playing.replay.is_none()) {
        // It starts at the hand, since from the eyes it would be seen end on.
        let figure = playing.figure();
        let hand = (figure.gaze() * Vec3::new(0.3, -0.15, 0.25)).as_dvec3();
        let path = shot
            .path(figure.eyes(), figure.look, &settings)
            .zip(0..)
            .map(|(point, step)| point + hand * 0.8_f64.powi(step))
            .skip(1);
        guides.shot(playing.game.resource(), path, [255, 255, 255, 150]);
    }
}

fn mark_goals(playing: Res<Playing>, mut guides: ResMut<Guides>) {
    for (goal, done, all) in playing.game.get_resource::<Attempt>().into_iter().flat_map(Attempt::progress) {
        if let (Goal::Reach { from, to } | Goal::Bring { from, to, .. }, true) = (goal, done < all) {
            guides.boxes.push((
                from.midpoint(*to),
                Quat::IDENTITY,
                (to - from).abs().as_vec3() / 2.0,
                [255, 214, 64, 230],
            ));
        }
    }
}

fn draw(mut guides: ResMut<Guides>, mut pen: Pen) {
    let Guides { paths, spots, boxes } = std::mem::take(&mut *guides);
    for (points, tint) in paths {
        pen.line(points.into_iter().map(|point| (point, Ink::bright(tint))), 0.007);
    }
    for (at, tint) in spots {
        let size = 0.12 + pen.at(at).length() * 0.012;
        pen.ring(at + DVec3::Y * 0.03, size * 1.1, size * 1.6, Ink::bright(tint));
        let pose = Affine3A::from_scale_rotation_translation(Vec3::splat(size * 0.5), Quat::IDENTITY, pen.at(at));
        pen.sketch.clear.cuboid(pose, |_| Ink::bright(tint));
    }
    for (centre, rotation, half, tint) in boxes {
        let corner = |at: IVec3| (centre + (rotation * ((at * 2 - 1).as_vec3() * half)).as_dvec3(), Ink::bright(tint));
        for (from, axis) in cells_in(IVec3::ZERO, IVec3::ONE).flat_map(|from| IVec3::AXES.map(|axis| (from, axis))) {
            if from.dot(axis) == 0 {
                pen.line([corner(from), corner(from + axis)], 0.004);
            }
        }
    }
}
