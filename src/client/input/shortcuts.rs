//! Keys that open panels, start stations and work the game as a whole.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    bindings::Action,
    event::{Receiver, Routed},
    focus::screen_of,
    steering::Steering,
};
use crate::{
    client::{
        camera::CameraRig,
        company::Company,
        draft::Draft,
        frame::Frame,
        open::Open,
        outbox::Outbox,
        preferences::Preferences,
        replay::{Replaying, ToggleReplay},
        screen::{Page, Screen},
        shown::{Latches, Stations},
    },
    data::{
        scene::Cue,
        settings::{Setting, Settings},
    },
    view::ChallengeStatus,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, obey.after(Steering).in_set(Frame::Input));
}

#[derive(SystemParam)]
struct Shortcuts<'w, 's> {
    stations: Stations<'w, 's>,
    latches: Latches<'w, 's>,
    challenge: Option<Res<'w, ChallengeStatus>>,
    replaying: Option<Res<'w, Replaying>>,
    draft: Res<'w, Draft>,
    company: Res<'w, Company>,
    settings: Res<'w, Settings>,
    screen: ResMut<'w, Screen>,
    preferences: ResMut<'w, Preferences>,
    rig: ResMut<'w, CameraRig>,
    outbox: ResMut<'w, Outbox>,
    opens: MessageWriter<'w, Open>,
    replay_toggles: MessageWriter<'w, ToggleReplay>,
}

fn obey(mut routed: MessageReader<Routed>, mut shortcuts: Shortcuts) {
    for routed in routed.read() {
        if let Receiver::Shortcut(action) = routed.to {
            shortcuts.act(action);
        }
    }
    shortcuts.rig.has_left_the_show |=
        shortcuts.outbox.has(|cue| matches!(*cue, Cue::Walk(ahead, right) if ahead != 0.0 || right != 0.0));
}

impl Shortcuts<'_, '_> {
    fn act(&mut self, action: Action) {
        match action {
            Action::Menu | Action::Use if self.replaying.is_some() => {
                self.replay_toggles.write(ToggleReplay);
            }
            Action::Menu => {
                *self.screen = match *self.screen {
                    Screen::Play | Screen::Menu(Page::Worlds | Page::Settings | Page::Controls | Page::Mods) => {
                        Screen::Menu(Page::Pause)
                    }
                    Screen::Menu(Page::Host | Page::Join) => Screen::Menu(Page::Pause),
                    _ => Screen::Play,
                }
            }
            Action::FrameTimes => self.flip("overarm.frame_times"),
            Action::Fullscreen => self.flip("overarm.fullscreen"),
            Action::View if std::mem::take(&mut self.rig.has_left_the_show) => {}
            Action::View => self.rig.is_behind = !self.rig.is_behind,
            Action::Replay => {
                self.replay_toggles.write(ToggleReplay);
            }
            Action::Start => {
                let station = self.latches.aimed_at().or_else(|| self.stations.faced().cloned());
                station.into_iter().flat_map(|it| it.says).for_each(|line| self.outbox.give(Cue::Say(line)));
            }
            Action::Rebuild if self.challenge.is_some() && !self.company.is_shared() => {
                self.opens.write(Open::retry(&self.draft.opening));
            }
            Action::Rebuild if self.settings.key_restores => self.outbox.give(Cue::Restore),
            Action::Rebuild => self.outbox.give(Cue::Rebuild),
            _ => {
                if let Some(own) = screen_of(action) {
                    *self.screen = if *self.screen == own { Screen::Play } else { own };
                }
            }
        }
    }

    fn flip(&mut self, key: &str) {
        if let Ok(setting) = Setting::find(key) {
            let value = 1.0 - setting.value(&self.settings);
            self.preferences.set(&mut self.outbox, setting, value);
        }
    }
}
