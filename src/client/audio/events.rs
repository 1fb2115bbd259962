//! The sounds of what happens in the game, of mods, and of changing screens.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};

use super::{
    recordings::material,
    voices::{FRESH_SECONDS, Play, Voicing},
};
use crate::{
    client::{
        frame::Frame,
        screen::Screen,
        shown::{Figures, PictureTime},
    },
    data::{Name, content::Content},
    view::{Event, Happened, Sound, Struck, Terrain},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (sound_mods, sound_events, sound_screens.run_if(resource_exists::<Screen>))
            .chain()
            .before(Voicing)
            .in_set(Frame::Show),
    );
}

/// Of a frame's events, no more are looked at.
const MOST_EVENTS: usize = 96;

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
            Event::Block { from, to, .. } if self.is_flow(from, to) => return None,
            Event::Collapse { blocks: 2.., pos } => ("collapse", Some(pos.as_dvec3())),
            Event::Crash { blocks, pos, .. } => (if *blocks > 4 { "crash" } else { "hit_earth" }, Some(pos.as_dvec3())),
            Event::Snap { pos, .. } => ("snap", Some(pos.as_dvec3())),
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

    fn is_flow(&self, from: &str, to: &str) -> bool {
        let is_flowing = |name| self.terrain.blocks.find(name).is_some_and(|block| block.level.is_some());
        is_flowing(to) || (is_flowing(from) && to == "air")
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
    mut plays: MessageWriter<Play>,
) {
    let fresh = happened.read().filter(|happened| happened.t > time.seconds - FRESH_SECONDS);
    for happened in fresh.take(MOST_EVENTS) {
        if let Some((name, at)) = sounds.of(&happened.event) {
            plays.write(Play { name, at, loudness: 1.0 });
        }
    }
}

fn sound_mods(mut asked: MessageReader<Sound>, mut plays: MessageWriter<Play>) {
    for sound in asked.read() {
        plays.write(Play { name: sound.name.clone(), at: sound.at, loudness: sound.gain });
    }
}

fn sound_screens(screen: Res<Screen>, time: Res<PictureTime>, mut plays: MessageWriter<Play>) {
    if screen.is_changed() && time.since_start > FRESH_SECONDS {
        plays.write(Play::at_the_ears("click"));
    }
}
