//! Keys that open panels, start stations and work the game as a whole.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{Action, Buttons};
use crate::{
    client::{
        Playing, Preferences,
        camera::Rig,
        notices::Notices,
        screen::{KeyboardClaimed, Page, Screen},
        switching::Open,
    },
    data::{
        scene::{Cue, Sign},
        settings::Setting,
    },
    sim::world::Signs,
    stage::Attempt,
};

/// How far away, in metres, and how far from the aim, in degrees, a station can be started.
const STATION_REACH: f64 = 12.0;
const STATION_ANGLE: f64 = 40.0;

/// The station that the player is facing.
pub fn station(playing: &Playing) -> Option<&Sign> {
    let figure = playing.figure();
    let near = playing
        .game
        .resource::<Signs>()
        .0
        .iter()
        .filter(|it| !it.says.is_empty() && it.at.distance(figure.eyes()) < STATION_REACH);
    let angles = near.map(|sign| ((sign.at - figure.eyes()).xz().angle_to(figure.look.xz()).abs().to_degrees(), sign));
    angles.filter(|(angle, _)| *angle < STATION_ANGLE).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, sign)| sign)
}

#[derive(SystemParam)]
pub(super) struct Switchboard<'w> {
    screen: ResMut<'w, Screen>,
    playing: ResMut<'w, Playing>,
    preferences: ResMut<'w, Preferences>,
    rig: ResMut<'w, Rig>,
    notices: ResMut<'w, Notices>,
    opens: MessageWriter<'w, Open>,
}

pub(super) fn obey(buttons: Buttons, claimed: Res<KeyboardClaimed>, mut board: Switchboard) {
    if let Some(&action) =
        Action::ALL.iter().rev().find(|&&action| buttons.just_pressed(action) && !claimed.0 && board.heeds(action))
    {
        board.act(action);
    }
}

impl Switchboard<'_> {
    fn heeds(&self, action: Action) -> bool {
        let is_watching = self.playing.replay.is_some();
        match (action, *self.screen) {
            (Action::Menu | Action::FrameTimes | Action::Fullscreen, _) => true,
            (Action::Replay, Screen::Play | Screen::Workshop) | (Action::Rebuild, Screen::Menu(Page::Verdict)) => true,
            (Action::Use, Screen::Play) => is_watching,
            (Action::Start | Action::Rebuild | Action::View, Screen::Play) => !is_watching,
            (_, screen) => Self::screen_of(action).is_some_and(|own| screen == Screen::Play || screen == own),
        }
    }

    fn screen_of(action: Action) -> Option<Screen> {
        Some(match action {
            Action::Inventory => Screen::Inventory,
            Action::Spawn => Screen::Spawn,
            Action::Workshop => Screen::Workshop,
            Action::Challenges => Screen::Menu(Page::Challenges),
            Action::Chat => Screen::Chat(""),
            Action::Command => Screen::Chat("/"),
            _ => return None,
        })
    }

    fn act(&mut self, action: Action) {
        match action {
            Action::Menu | Action::Use if self.playing.replay.is_some() => _ = self.playing.toggle_replay(),
            Action::Menu => {
                *self.screen = match *self.screen {
                    Screen::Play | Screen::Menu(Page::Worlds | Page::Settings | Page::Controls | Page::Mods) => {
                        Screen::Menu(Page::Pause)
                    }
                    _ => Screen::Play,
                }
            }
            Action::FrameTimes => self.flip("overarm.frame_times"),
            Action::Fullscreen => self.flip("overarm.fullscreen"),
            Action::View => self.rig.is_behind = !self.rig.is_behind,
            Action::Replay => {
                if !self.playing.toggle_replay() {
                    self.notices.say("Shoot or throw something first.");
                }
            }
            Action::Start => {
                let lines = station(&self.playing).map(|sign| sign.says.clone());
                lines.into_iter().flatten().for_each(|line| self.playing.give(Cue::Say(line)));
            }
            Action::Rebuild if self.playing.game.contains_resource::<Attempt>() => {
                _ = self.opens.write(Open::retry(&self.playing))
            }
            Action::Rebuild => self.playing.give(Cue::Rebuild),
            _ => *self.screen = Self::screen_of(action).filter(|&own| own != *self.screen).unwrap_or(Screen::Play),
        }
    }

    fn flip(&mut self, key: &str) {
        if let Ok(setting) = Setting::find(key) {
            let value = 1.0 - setting.value(self.playing.settings());
            self.preferences.set(&mut self.playing, setting, value);
        }
    }
}
