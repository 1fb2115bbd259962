//! What the benchmarks measure. It is there only with the feature `bench`, and may change in any release.

use std::sync::Arc;

use bevy::prelude::*;

use crate::{
    client::{
        self, Playing, Shoot,
        render::terrain::{Detail, Grain, Mesher, Skin},
    },
    data::{
        content::Content,
        scene::{Landscape, LoadedScene},
        text::{Problems, Source},
    },
    opening::{Opening, Script, Sources},
    sim::world::{CHUNK, Terrain, cells_in},
    stage::Game,
};

fn open(ron: &str) -> (Game, LoadedScene, Opening) {
    let problems = &mut Problems::default();
    let read = Content::load(&[], problems)
        .and_then(|content| LoadedScene::read(Source::typed("scene", ron), &content, problems));
    let opening =
        Opening { script: Script::Draft(Box::new(read.unwrap_or_else(|_| panic!("{problems}")))), world: None };
    let (game, scene) = Sources::default().open(&opening, problems).unwrap_or_else(|_| panic!("{problems}"));
    (game, scene, opening)
}

/// The simulation of a scene, given as RON.
pub struct Simulation(Game);

impl Simulation {
    pub fn of(ron: &str) -> Self {
        let (mut game, ..) = open(ron);
        game.stop_recording();
        Self(game)
    }

    pub fn tick(&mut self) {
        self.0.tick();
    }
}

/// Draws a scene at each of these times, once all of its terrain is meshed, and then calls `taken`.
pub fn draw(ron: &str, times: Vec<f64>, mut taken: impl FnMut()) -> Result<(), impl std::error::Error> {
    let (game, scene, opening) = open(ron);
    client::photograph::<client::ClientError>(
        Playing::new(game, scene, opening),
        Shoot { size: UVec2::new(320, 180), times, camera: None },
        |_| {
            taken();
            Ok(())
        },
    )
}

/// Seeded terrain, and its mesher.
pub struct Hills(Mesher);

impl Hills {
    pub fn new(seed: i64) -> Self {
        let blocks = Content::load(&[], &mut Problems::default()).expect("the built-in content is sound").blocks;
        let skins: Arc<[Skin]> = (0..blocks.all().len() as u16).map(Skin::plain).collect();
        Self(Mesher { terrain: Terrain::new(Landscape::Hills { seed }, &[], blocks), skins, surveys: default() })
    }

    /// Forgets all that it has worked out but the blocks themselves.
    pub fn forget(&mut self) {
        self.0.surveys = default();
    }

    /// With light and occlusion, into vertices.
    pub fn mesh(&self, chunk: [i32; 3]) -> impl Sized {
        self.0.mesh(chunk.into(), Detail { grain: Grain::Full, sides: [true; 6] })
    }

    /// A chunk and one cell around it, along x, z and y: each block's id, and whether it fills its cell.
    pub fn cells(&self, chunk: [i32; 3]) -> Vec<(u16, bool)> {
        let (low, terrain) = (IVec3::from(chunk) * CHUNK, &self.0.terrain);
        cells_in(low - 1, low + CHUNK).map(|cell| (terrain.get(cell).0, terrain.block(cell).is_whole())).collect()
    }
}
