//! A game that runs on a server, as this client holds it.

use bevy::prelude::*;

use crate::{
    data::{
        scene::Cue,
        settings::{BadSetting, Setting, SettingChanges, Settings},
    },
    net::Remote,
    opening::Opening,
};

/// A connection that is not in yet. The local game goes on beside it.
#[derive(Resource)]
pub(super) struct Arriving {
    pub remote: Remote,
    pub address: String,
}

/// It is there in place of a `LocalGame`.
#[derive(Resource)]
pub(super) struct Guest {
    pub remote: Remote,
    pub address: String,
    /// What the player was in before, and goes back to.
    pub home: Opening,
    /// The connection has ended, and the last picture stays until another game is open.
    pub is_cut_off: bool,
    /// Its rules are the defaults.
    own_settings: Settings,
}

impl Guest {
    pub fn new(Arriving { remote, address }: Arriving, home: Opening, settings: &Settings) -> Self {
        let mut own_settings = Settings::default();
        SettingChanges::between(&Settings::default(), settings).only(false).apply(&mut own_settings);
        Self { remote, address, home, is_cut_off: false, own_settings }
    }

    /// The server's rules, and the player's own choice of all else.
    pub fn settings(&self) -> Settings {
        let mut settings = self.own_settings.clone();
        self.remote.rules().clone().only(true).apply(&mut settings);
        settings
    }

    /// A change to one of the player's own settings is made here, and not sent.
    pub fn give(&mut self, cue: Cue) -> Result<(), BadSetting> {
        if let Some((key, value)) = own_setting(&cue) {
            self.own_settings.set(key, value)?;
        } else if !self.is_cut_off {
            self.remote.give(cue);
        }
        Ok(())
    }
}

/// The key and the value, if the cue sets something that is no rule.
fn own_setting(cue: &Cue) -> Option<(&str, &str)> {
    let (key, value) = match cue {
        Cue::Set(key, value) => (key.as_str(), value.as_str()),
        Cue::Say(line) => line.trim().strip_prefix("/set ")?.trim_start().split_once(' ')?,
        _ => return None,
    };
    Setting::find(key).is_ok_and(|setting| !setting.is_rule()).then_some((key, value.trim()))
}
