//! Sounds for what happens, from where it happens. With no audio device they are dropped unheard.

use std::collections::HashMap;

use bevy::{
    audio::{Decodable, Volume},
    ecs::system::SystemParam,
    math::DVec3,
    prelude::*,
};

use super::{
    assets::{self, Media},
    camera::Viewpoint,
    frame::Frame,
    replay::Replaying,
    screen::Screen,
    shown::{Figures, PictureTime, ViewReplaced},
};
use crate::{
    data::{Name, content::Content, panics::quietly, settings::Settings},
    view::{BowState, Event, Figure, Happened, Inventory, LocalPlayer, PlayerView, Sound, Struck, Terrain, cell_at},
};

pub(super) fn plugin(app: &mut App) {
    app.world_mut().spawn(SpatialListener::new(0.8));
    let systems = (follow_mods, sound_mods, sound_events, sound_the_player, sound_screens, retire);
    app.init_resource::<Sounds>().add_systems(Update, systems.chain().in_set(Frame::Show));
}

/// A sound this many metres away is half as loud.
const HALF_VOLUME_AT: f32 = 14.0;
const MOST_VOICES: usize = 24;
/// One sound is not started twice within this many seconds.
const LEAST_GAP: f32 = 0.04;
const LONGEST_SOUND: f32 = 4.0;
const STRIDE: f64 = 1.7;
/// What is more than this many seconds old is not heard, and neither is the player settling in at the start.
const FRESH_SECONDS: f64 = 0.3;

#[derive(Resource, Default)]
struct Sounds {
    known: HashMap<String, KnownSound>,
    media: Media,
}

struct KnownSound {
    variants: Vec<Handle<AudioSource>>,
    last_began: f32,
}

/// A mod's `NAME.ogg` and `NAME.1.ogg` to `NAME.9.ogg`, or else the game's own.
fn variants(name: &str, media: &Media) -> Vec<AudioSource> {
    let numbered = (0..10).map(|number| format!("{name}.{number}.ogg"));
    let files = [format!("{name}.ogg")].into_iter().chain(numbered);
    let mut found: Vec<_> = files.filter_map(|file| assets::bytes(media.get(&file)?)).collect();
    if found.is_empty() {
        found.extend(assets::find("sounds", &format!("{name}.wav")));
    }
    let sources = found.into_iter().map(|bytes| AudioSource { bytes: bytes.into() });
    // Bevy panics at a sound that it cannot decode.
    let is_sound = |source: &AudioSource| {
        quietly(|| source.decoder()).inspect_err(|_| warn!("the sound `{name}` cannot be read")).is_ok()
    };
    sources.filter(is_sound).collect()
}

#[derive(Component)]
struct Voice {
    began: f32,
}

#[derive(SystemParam)]
struct Speaker<'w, 's> {
    sounds: ResMut<'w, Sounds>,
    sources: ResMut<'w, Assets<AudioSource>>,
    settings: Res<'w, Settings>,
    viewpoint: Res<'w, Viewpoint>,
    time: Res<'w, Time>,
    voices: Query<'w, 's, (), With<Voice>>,
    commands: Commands<'w, 's>,
}

impl Speaker<'_, '_> {
    /// With no place, it is at the ears.
    fn play(&mut self, name: &str, at: Option<DVec3>, loudness: f64) {
        let now = self.time.elapsed_secs();
        let Some(source) = self.take_turn(name, now) else { return };
        // The listener stays at the origin, and each sound stands a metre from it in the right direction.
        let heard = at.map_or(Vec3::ZERO, |at| self.viewpoint.rotation.inverse() * (at - self.viewpoint.eye).as_vec3());
        let volume = Volume::Linear((self.settings.volume * loudness) as f32 / (1.0 + heard.length() / HALF_VOLUME_AT));
        let speed = if at.is_some() { 0.92 + (now * 997.0).fract() * 0.16 } else { 1.0 };
        let playback = PlaybackSettings { volume, speed, spatial: heard.length() > 1.0, ..PlaybackSettings::DESPAWN };
        let place = Transform::from_translation(heard.normalize_or_zero());
        self.commands.spawn((Voice { began: now }, AudioPlayer(source), playback, place));
    }

    /// One of a sound's variants, if it has any and may begin now.
    fn take_turn(&mut self, name: &str, now: f32) -> Option<Handle<AudioSource>> {
        let Sounds { known, media } = &mut *self.sounds;
        let sound = known.entry(name.to_owned()).or_insert_with(|| {
            let variants = variants(name, media).into_iter().map(|source| self.sources.add(source)).collect();
            KnownSound { variants, last_began: f32::MIN }
        });
        if now - sound.last_began <= LEAST_GAP || self.voices.count() >= MOST_VOICES {
            return None;
        }
        sound.last_began = now;
        let any = ((now * 613.0).fract() * sound.variants.len() as f32) as usize;
        sound.variants.get(any).cloned()
    }
}

/// The sound of a block of this name: `kind` is `hit` or `step`.
fn material(kind: &str, terrain: &Terrain, block: &str) -> Option<String> {
    Some(format!("{kind}_{:?}", terrain.blocks.find(block)?.sound).to_lowercase())
}

#[derive(SystemParam)]
struct EventSounds<'w, 's> {
    figures: Figures<'w, 's>,
    terrain: Res<'w, Terrain>,
    content: Res<'w, Content>,
}

impl EventSounds<'_, '_> {
    /// Its name, and where it comes from.
    fn of(&self, event: &Event) -> Option<(String, Option<DVec3>)> {
        let (name, at) = match event {
            Event::Hit { pos, struck: Struck::Block { block: name, .. } | Struck::Body { target: name }, .. } => {
                return Some((self.of_striking(name, "hit_wood"), Some(*pos)));
            }
            Event::Collide { with, pos, .. } => return Some((self.of_striking(with, "bounce"), Some(pos.as_dvec3()))),
            Event::Launch { pos, by, .. } => (self.of_shooting(by.as_ref()), Some(*pos)),
            Event::Throw { pos, chained: false, .. } => ("whoosh", Some(pos.as_dvec3())),
            Event::Block { cell, to, .. } => (if &**to == "air" { "dig" } else { "place" }, Some(cell.as_dvec3())),
            Event::Break { pos, .. } => ("shatter", Some(pos.as_dvec3())),
            Event::Splash { pos, .. } => ("splash", Some(pos.as_dvec3())),
            Event::Explosion { pos, .. } => ("explosion", Some(*pos)),
            Event::Score { .. } => ("score", None),
            Event::Won { .. } => ("win", None),
            Event::Lost { .. } => ("lose", None),
            _ => return None,
        };
        Some((name.to_owned(), at))
    }

    fn of_shooting(&self, shooter: Option<&Name>) -> &str {
        let wielded = shooter.and_then(|name| self.figures.find(name)?.wielded());
        let Some(bow) = wielded.and_then(|item| self.content.bow(item)) else { return "whoosh" };
        let usual = if bow.throw_itself || bow.throws_stacks { "whoosh" } else { "release" };
        bow.sound.as_deref().unwrap_or(usual)
    }

    fn of_striking(&self, name: &str, of_a_prop: &str) -> String {
        let of_a_body = if self.figures.find(name).is_some() { "hit_body" } else { of_a_prop };
        material("hit", &self.terrain, name).unwrap_or_else(|| of_a_body.to_owned())
    }
}

fn sound_events(
    mut happened: MessageReader<Happened>,
    time: Res<PictureTime>,
    sounds: EventSounds,
    mut speaker: Speaker,
) {
    let fresh = happened.read().filter(|happened| happened.t > time.seconds - FRESH_SECONDS);
    for happened in fresh.take(MOST_VOICES * 4) {
        if let Some((name, at)) = sounds.of(&happened.event) {
            speaker.play(&name, at, 1.0);
        }
    }
}

fn follow_mods(content: Res<Content>, mut sounds: ResMut<Sounds>) {
    if !Media::ptr_eq(&content.media, &sounds.media) {
        *sounds = Sounds { media: content.media.clone(), ..default() };
    }
}

fn sound_mods(mut asked: MessageReader<Sound>, mut speaker: Speaker) {
    for sound in asked.read() {
        speaker.play(&sound.name, sound.at, sound.gain);
    }
}

/// What is compared from frame to frame, to hear the local player's own doings.
struct PlayerState {
    feet: DVec3,
    is_on_ground: bool,
    is_wet: bool,
    is_drawing: bool,
    items: u32,
}

impl PlayerState {
    fn of(Figure { feet, .. }: Figure, player: &PlayerView, inventory: &Inventory, terrain: &Terrain) -> Self {
        Self {
            feet,
            is_on_ground: player.on_ground,
            is_wet: terrain.block(cell_at(feet + DVec3::Y * 0.3)).is_liquid(),
            is_drawing: matches!(player.bow_state, BowState::Drawing { .. } | BowState::WindingUp { .. }),
            items: inventory.slots.iter().flatten().map(|stack| u32::from(stack.count)).sum(),
        }
    }
}

#[derive(SystemParam)]
struct PlayerListener<'w, 's> {
    player: Single<'w, 's, (&'static PlayerView, &'static Inventory), With<LocalPlayer>>,
    figures: Figures<'w, 's>,
    terrain: Res<'w, Terrain>,
    time: Res<'w, PictureTime>,
    replaying: Option<Res<'w, Replaying>>,
}

impl PlayerListener<'_, '_> {
    /// None while the player is not to be heard.
    fn state(&self) -> Option<PlayerState> {
        let (player, inventory) = *self.player;
        let is_heard = self.replaying.is_none() && self.time.since_start > FRESH_SECONDS;
        let figure = self.figures.local().filter(|_| is_heard)?;
        Some(PlayerState::of(figure, player, inventory, &self.terrain))
    }
}

fn sound_the_player(
    listener: PlayerListener,
    mut replaced: MessageReader<ViewReplaced>,
    mut last: Local<Option<PlayerState>>,
    mut since_step: Local<f64>,
    mut speaker: Speaker,
) {
    let is_continuous = replaced.read().count() == 0;
    let before = std::mem::replace(&mut *last, listener.state()).filter(|_| is_continuous);
    let (Some(before), Some(now)) = (before, &*last) else { return };
    let moved = before.feet.distance(now.feet);
    let changes = [
        ("teleport", moved > 10.0),
        ("splash", now.is_wet && !before.is_wet),
        ("draw", now.is_drawing && !before.is_drawing),
        ("pick_up", now.items > before.items),
    ];
    for (name, has_begun) in changes {
        if has_begun {
            speaker.play(name, None, 1.0);
        }
    }
    if now.is_on_ground {
        *since_step += moved;
    }
    if *since_step > STRIDE {
        *since_step = 0.0;
        let ground = listener.terrain.block(cell_at(now.feet - DVec3::Y * 0.1));
        if let Some(step) = material("step", &listener.terrain, &ground.name) {
            speaker.play(&step, Some(now.feet), speaker.settings.step_volume);
        }
    }
}

fn sound_screens(screen: Res<Screen>, time: Res<PictureTime>, mut speaker: Speaker) {
    if screen.is_changed() && time.since_start > FRESH_SECONDS {
        speaker.play("click", None, 1.0);
    }
}

/// Bevy removes a sound when it ends, which with no device it never does.
fn retire(voices: Query<(Entity, &Voice)>, time: Res<Time>, mut commands: Commands) {
    for (entity, _) in voices.iter().filter(|(_, voice)| time.elapsed_secs() - voice.began > LONGEST_SOUND) {
        commands.entity(entity).try_despawn();
    }
}
