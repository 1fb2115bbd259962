//! Keeps how a game began, and every intent since.

use bevy::prelude::*;

use super::{Script, save::Opened};
use crate::{
    data::{
        scene::{LoadedScene, Scene},
        settings::{SettingChanges, Settings},
    },
    sim::{clock::Tick, intent::Done, step::Step},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, record.in_set(Step::Witness).run_if(resource_exists::<Recording>));
}

/// A scene's file must stay within its limit. This many cues are over an hour of steady looking around.
const MOST_CUES: usize = 250_000;

#[derive(Resource)]
pub struct Recording {
    pub(super) scene: LoadedScene,
    /// When it filled up, if it has.
    pub(super) full_at: Option<f64>,
}

pub(super) fn rules(settings: &Settings) -> SettingChanges {
    SettingChanges::between(&Settings::default(), settings).only(true)
}

impl Recording {
    pub(super) fn new(scene: &LoadedScene, world: Option<&Opened>, settings: &Settings) -> Result<Self, String> {
        let mut scene = match world.map(Opened::packed).transpose()?.flatten() {
            Some(packed) => LoadedScene { start: Some(packed.into()), ..LoadedScene::of(Scene::default()) },
            None => scene.clone(),
        };
        (scene.scene.cues, scene.scene.settings) = (Vec::new(), rules(settings));
        Ok(Self { scene, full_at: None })
    }
}

fn record(done: Res<Done>, now: Res<Tick>, script: Res<Script>, mut recording: ResMut<Recording>) {
    let t = now.since(script.start);
    match recording.scene.scene.cues.len() {
        ..MOST_CUES => recording.scene.scene.cues.extend(done.iter().map(|cue| (t, cue.clone()))),
        _ => _ = recording.full_at.get_or_insert(t),
    }
}
