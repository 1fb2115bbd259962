//! Lists the faces of the land that can be seen: in view, turned to the eye, and not behind a hill or in a sealed cave.
//!
//! A GPU is sent whole runs of faces. A software renderer takes far longer over a face than it takes to find that the
//! face is hidden, so for one each face is asked about.

use std::ops::Range;

use bevy::{prelude::*, render::renderer::RenderDevice};
use bytemuck::cast_slice;

use super::{
    piece::{Part, Role},
    scenery::Scenery,
};
use crate::{
    client::{
        camera::Viewpoint,
        frame::Frame,
        render::{
            buffers::{Model, Reused},
            horizon::Horizon,
            picture::{Picture, Placement, Stroke},
            sight::{SeenBy, Sight},
        },
    },
    view::CHUNK,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, show.in_set(Frame::Draw));
}

struct Lister<'a> {
    sight: &'a Sight,
    horizon: &'a Horizon,
    picture: &'a mut Picture,
    /// Of the faces that were chosen one by one, and the strokes that are to draw them.
    chosen: Vec<u32>,
    choosy: Vec<Stroke>,
}

impl Lister<'_> {
    /// `corner` is from the eye.
    fn add(&mut self, part: &Part, corner: Vec3) {
        let centre = corner + part.centre;
        let mut seen_by = self.sight.of_box(centre, part.half);
        if part.role != Role::CastsShadows {
            seen_by = seen_by.only(SeenBy::EYE);
        }
        if seen_by.includes(SeenBy::EYE) && self.horizon.hides(centre, part.half) {
            seen_by = seen_by.except(SeenBy::EYE);
        }
        if !seen_by.is_anyone() {
            return;
        }
        let copies = self.picture.place([Placement::at(corner)]);
        // What stands on the land hides it, and so is drawn before it.
        let distance = centre.length() + CHUNK as f32;
        let stroke = |run, seen_by| Stroke {
            brush: part.brush,
            model: part.model.part(run),
            copies: copies.clone(),
            seen_by,
            distance,
        };
        if let Some(sun) = self.sight.sun.as_ref().filter(|_| seen_by != SeenBy::EYE) {
            let runs = part.runs.facing(sun.towards * 1e5);
            self.picture.strokes.extend(runs.map(|run| stroke(run, seen_by.except(SeenBy::EYE))));
        }
        if !seen_by.includes(SeenBy::EYE) {
            return;
        }
        if part.faces.is_empty() {
            self.picture.strokes.extend(part.runs.facing(-corner).map(|run| stroke(run, SeenBy::EYE)));
        } else {
            let run = self.choose(part, corner);
            self.choosy.extend((!run.is_empty()).then(|| stroke(run, SeenBy::EYE)));
        }
    }

    fn choose(&mut self, part: &Part, corner: Vec3) -> Range<u32> {
        let first = self.chosen.len() as u32;
        for run in part.runs.facing(-corner) {
            for face in &part.faces[run.start as usize / 6..run.end as usize / 6] {
                let centre = corner + face.centre;
                if self.sight.frames(centre, face.half) && !self.horizon.hides(centre, face.half) {
                    self.chosen.extend_from_slice(&face.indices);
                }
            }
        }
        first..self.chosen.len() as u32
    }
}

fn show(
    scenery: Res<Scenery>,
    viewpoint: Res<Viewpoint>,
    (sight, horizon): (Res<Sight>, Res<Horizon>),
    device: Res<RenderDevice>,
    mut picture: ResMut<Picture>,
    mut indices: Local<Reused>,
) {
    let is_in_daylight = scenery.is_in_daylight(viewpoint.eye);
    let mut lister =
        Lister { sight: &sight, horizon: &horizon, picture: &mut picture, chosen: Vec::new(), choosy: Vec::new() };
    for piece in scenery.pieces() {
        for part in piece.parts.iter().filter(|part| part.role != Role::Sealed || !is_in_daylight) {
            lister.add(part, (piece.corner - viewpoint.eye).as_vec3());
        }
    }
    let Lister { chosen, choosy, .. } = lister;
    if !chosen.is_empty() {
        let buffer = indices.write(&device, cast_slice(&chosen).to_vec(), &mut picture.patches);
        let from_the_chosen =
            |stroke: Stroke| Stroke { model: Model { other_indices: Some(buffer.clone()), ..stroke.model }, ..stroke };
        picture.strokes.extend(choosy.into_iter().map(from_the_chosen));
    }
}
