//! Sounds for what happens, from where it happens. With no audio device they are dropped unheard.

use std::collections::HashMap;

use bevy::{
    audio::{Decodable, Volume},
    ecs::system::SystemParam,
    math::DVec3,
    prelude::*,
};

use super::{
    Frame, Playing,
    assets::{self, Media},
    camera::View,
    screen::Screen,
};
use crate::{
    data::{content::Content, panics::quietly, settings::Settings},
    sim::{
        bow::{BowState, Bows},
        cast::Cast,
        figure::{Figure, Player},
        item::Inventory,
        journal::{Event, Happened, Struck},
        spectacle::Spectacle,
        world::{Terrain, cell_at},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.world_mut().spawn(SpatialListener::new(0.8));
    app.init_resource::<Sounds>()
        .add_systems(Update, (sound_mods, sound_events, sound_the_player, retire).chain().in_set(Frame::Show));
}

/// A sound this many metres away is half as loud.
const HALF_VOLUME_AT: f32 = 14.0;
const MOST_VOICES: usize = 24;
/// One sound is not started twice within this many seconds.
const LEAST_GAP: f32 = 0.04;
const LONGEST_SOUND: f32 = 4.0;
const STRIDE: f64 = 1.7;

/// Each sound that has been asked for, and when it last began.
#[derive(Resource, Default)]
struct Sounds {
    known: HashMap<String, (Vec<Handle<AudioSource>>, f32)>,
    media: Media,
}

/// A mod's `NAME.ogg` and `NAME.1.ogg` to `NAME.9.ogg`, or else the game's own.
fn variants(name: &str, media: &Media) -> Vec<AudioSource> {
    let files = [format!("{name}.ogg")].into_iter().chain((0..10).map(|number| format!("{name}.{number}.ogg")));
    let mut found: Vec<_> = files.filter_map(|file| assets::bytes(media.get(&file)?)).collect();
    found.extend(found.is_empty().then(|| assets::find("sounds", &format!("{name}.wav"))).flatten());
    let sources = found.into_iter().map(|bytes| AudioSource { bytes: bytes.into() });
    // Bevy panics at a sound that it cannot decode.
    let is_sound = |source: &AudioSource| {
        quietly(|| _ = source.decoder()).inspect_err(|_| warn!("the sound `{name}` cannot be read")).is_ok()
    };
    sources.filter(is_sound).collect()
}

/// With the time at which it began.
#[derive(Component)]
struct Voice(f32);

#[derive(SystemParam)]
struct Speaker<'w, 's> {
    sounds: ResMut<'w, Sounds>,
    sources: ResMut<'w, Assets<AudioSource>>,
    settings: Res<'w, Settings>,
    view: Res<'w, View>,
    time: Res<'w, Time>,
    voices: Query<'w, 's, (), With<Voice>>,
    commands: Commands<'w, 's>,
}

impl Speaker<'_, '_> {
    /// With no place, it is at the ears.
    fn play(&mut self, name: &str, at: Option<DVec3>, loudness: f64) {
        let now = self.time.elapsed_secs();
        let Sounds { known, media } = &mut *self.sounds;
        let (sources, last) = known
            .entry(name.to_owned())
            .or_insert_with(|| (variants(name, media).into_iter().map(|it| self.sources.add(it)).collect(), f32::MIN));
        let source = sources.get(((now * 613.0).fract() * sources.len() as f32) as usize).cloned();
        let Some(source) = source.filter(|_| now - *last > LEAST_GAP && self.voices.count() < MOST_VOICES) else {
            return;
        };
        *last = now;
        // The listener stays at the origin, and each sound stands a metre from it in the right direction.
        let heard = at.map_or(Vec3::ZERO, |at| self.view.rotation.inverse() * (at - self.view.eye).as_vec3());
        let volume = Volume::Linear((self.settings.volume * loudness) as f32 / (1.0 + heard.length() / HALF_VOLUME_AT));
        let speed = if at.is_some() { 0.92 + (now * 997.0).fract() * 0.16 } else { 1.0 };
        let playback = PlaybackSettings { volume, speed, spatial: heard.length() > 1.0, ..PlaybackSettings::DESPAWN };
        self.commands.spawn((
            Voice(now),
            AudioPlayer(source),
            playback,
            Transform::from_translation(heard.normalize_or_zero()),
        ));
    }
}

/// The sound of a block of this name: `kind` is `hit` or `step`.
fn material(kind: &str, terrain: &Terrain, block: &str) -> Option<String> {
    Some(format!("{kind}_{:?}", terrain.blocks.find(block)?.sound).to_lowercase())
}

fn sound_events(mut happened: MessageReader<Happened>, playing: Res<Playing>, mut speaker: Speaker) {
    let game = playing.shown();
    let struck = |name: &str, otherwise: &str| {
        let is_figure = game.resource::<Cast>().get(name).is_some_and(|it| game.get::<Figure>(it).is_some());
        material("hit", game.resource(), name)
            .unwrap_or_else(|| if is_figure { "hit_body" } else { otherwise }.to_owned())
    };
    let recent = happened.read().filter(|it| it.t > playing.time() - 0.3).map(|it| &it.event);
    for event in recent.take(MOST_VOICES * 4) {
        let (name, at) = match event {
            Event::Launch { pos, .. } => {
                let bow =
                    game.resource::<Inventory>().wielded().and_then(|it| game.resource::<Content>().bow(&it.name));
                let usual =
                    if bow.is_some_and(|bow| !bow.throw_itself && !bow.throws_stacks) { "release" } else { "whoosh" };
                (bow.and_then(|bow| bow.sound.as_deref()).unwrap_or(usual).to_owned(), Some(*pos))
            }
            Event::Hit { pos, struck: Struck::Block { block: name, .. } | Struck::Body { target: name }, .. } => {
                (struck(name, "hit_wood"), Some(*pos))
            }
            Event::Collide { with, pos, .. } => (struck(with, "bounce"), Some(pos.as_dvec3())),
            Event::Throw { pos, chained: false, .. } => ("whoosh".to_owned(), Some(pos.as_dvec3())),
            Event::Block { cell, to, .. } => {
                (if &**to == "air" { "dig" } else { "place" }.to_owned(), Some(cell.as_dvec3()))
            }
            Event::Break { pos, .. } => ("shatter".to_owned(), Some(pos.as_dvec3())),
            Event::Explosion { pos, .. } => ("explosion".to_owned(), Some(*pos)),
            Event::Score { .. } => ("score".to_owned(), None),
            Event::Won { .. } => ("win".to_owned(), None),
            Event::Lost { .. } => ("lose".to_owned(), None),
            _ => continue,
        };
        speaker.play(&name, at, 1.0);
    }
}

fn sound_mods(mut playing: ResMut<Playing>, mut speaker: Speaker) {
    let media = &playing.game.resource::<Content>().media;
    if !Media::ptr_eq(media, &speaker.sounds.media) {
        *speaker.sounds = Sounds { media: media.clone(), ..default() };
    }
    let asked = playing.game.get_resource_mut::<Spectacle>().map(|mut it| std::mem::take(&mut it.sounds));
    asked.into_iter().flatten().for_each(|(name, at, gain)| speaker.play(&name, at, gain));
}

/// What the player was like a frame ago.
#[derive(Default)]
struct Heard {
    feet: DVec3,
    walked: f64,
    is_wet: bool,
    is_drawing: bool,
    items: u32,
}

fn sound_the_player(playing: Res<Playing>, screen: Res<Screen>, mut last: Local<Option<Heard>>, mut speaker: Speaker) {
    let (game, feet) = (&playing.game, playing.figure().feet);
    let (terrain, inventory) = (game.resource::<Terrain>(), game.resource::<Inventory>());
    let state = game.resource::<Bows>().state(inventory.wielded().and_then(|it| it.serial));
    let mut now = Heard {
        feet,
        walked: 0.0,
        is_wet: terrain.block(cell_at(feet + DVec3::Y * 0.3)).is_liquid(),
        is_drawing: matches!(state, BowState::Drawing { .. } | BowState::WindingUp { .. }),
        items: inventory.slots.iter().flatten().map(|stack| u32::from(stack.count)).sum(),
    };
    if let Some(last) = last.as_ref().filter(|_| game.seconds() > 0.3) {
        let moved = last.feet.distance(feet);
        now.walked = last.walked + if game.resource::<Player>().on_ground { moved } else { 0.0 };
        let starts = [
            ("teleport", moved > 10.0),
            ("splash", now.is_wet && !last.is_wet),
            ("draw", now.is_drawing && !last.is_drawing),
            ("pick_up", now.items > last.items),
            ("click", screen.is_changed()),
        ];
        starts.into_iter().filter(|(_, starts)| *starts).for_each(|(name, _)| speaker.play(name, None, 1.0));
        if now.walked > STRIDE {
            now.walked = 0.0;
            let step = material("step", terrain, &terrain.block(cell_at(feet - DVec3::Y * 0.1)).name);
            step.into_iter().for_each(|name| speaker.play(&name, Some(feet), playing.settings().step_volume));
        }
    }
    *last = Some(now);
}

/// Bevy removes a sound when it ends, which with no device it never does.
fn retire(voices: Query<(Entity, &Voice)>, time: Res<Time>, mut commands: Commands) {
    for (entity, _) in voices.iter().filter(|(_, voice)| time.elapsed_secs() - voice.0 > LONGEST_SOUND) {
        commands.entity(entity).try_despawn();
    }
}
