//! Keeps the land around the camera meshed.

use bevy::{
    prelude::*,
    render::renderer::RenderDevice,
    tasks::{AsyncComputeTaskPool, block_on},
};

use super::{
    grain::Grain,
    mesher::Mesher,
    outlook::{NEAR, Outlook},
    piece::Piece,
    relief,
    scenery::{Order, Scenery},
};
use crate::{
    client::{
        camera::Viewpoint,
        frame::Frame,
        render::{quality::Quality, textures::Textures},
    },
    view::Terrain,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Scenery>().add_systems(Update, stream.after(Frame::Aim).before(Frame::Light));
}

const MOST_TASKS: usize = 48;
/// Chunks that an edit may remesh within the frame.
const MOST_AT_ONCE: usize = 8;

fn make(order: Order, mesher: &Mesher, is_software: bool, device: &RenderDevice) -> Piece {
    match order {
        Order::Chunk(at, grain) => Piece::new(at, mesher.mesh(at, grain), is_software, device),
        Order::Relief(column, step) => Piece::new(
            column.extend(0).xzy(),
            relief::mesh(column, step, &mesher.terrain, &mesher.skins),
            is_software,
            device,
        ),
    }
}

fn stream(
    terrain: Res<Terrain>,
    viewpoint: Res<Viewpoint>,
    quality: Res<Quality>,
    device: Res<RenderDevice>,
    scenery: ResMut<Scenery>,
    mut textures: ResMut<Textures>,
) {
    let scenery = scenery.into_inner();
    let touched = scenery.follow(&terrain, &mut textures);
    let Some(mesher) = scenery.mesher.clone() else { return };
    let Quality { block_range, land_range, shadows, is_software, .. } = *quality;
    let outlook = Outlook { eye: viewpoint.eye, block_range, land_range, is_fine: shadows.is_some() };
    for at in touched.into_iter().filter(|&at| outlook.distance(at) <= NEAR).take(MOST_AT_ONCE) {
        let order = Order::Chunk(at, Grain::Full);
        scenery.put_up(order, make(order, &mesher, is_software, &device));
    }
    for (order, task) in scenery.tasks.extract_if(.., |(_, task)| task.is_finished()).collect::<Vec<_>>() {
        scenery.put_up(order, block_on(task));
    }
    if scenery.planned.is_none_or(|planned| outlook.has_left(planned)) {
        scenery.plan(&terrain, outlook);
    }
    while scenery.tasks.len() < MOST_TASKS
        && let Some(order) = scenery.wanted.pop()
    {
        let (mesher, device) = (mesher.clone(), device.clone());
        scenery.tasks.push((
            order,
            AsyncComputeTaskPool::get().spawn(async move { make(order, &mesher, is_software, &device) }),
        ));
    }
}
