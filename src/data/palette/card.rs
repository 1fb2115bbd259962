//! The `*palette` notecard.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::data::{
    limits,
    text::{
        GivenAgain, Problem, Problems, Refused, Source, is_ron, notecard,
        words::{self, BadValue},
    },
};

const KEYS: [&str; 5] = ["FadeToHideTime", "FadeToShowTime", "InitialShowHide", "MinAlpha", "Alpha"];

#[derive(Debug, thiserror::Error)]
#[error("a palette's file is a notecard; in RON it is spelt out as the prop's `fading`")]
struct RonPalette;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PaletteCard {
    pub hide_seconds: f32,
    pub show_seconds: f32,
    pub starts_hidden: bool,
    pub hidden_alpha: f32,
    pub shown_alpha: f32,
}

impl Default for PaletteCard {
    fn default() -> Self {
        Self { hide_seconds: 5.0, show_seconds: 5.0, starts_hidden: false, hidden_alpha: 0.0, shown_alpha: 1.0 }
    }
}

impl PaletteCard {
    pub fn knows(key: &str) -> bool {
        KEYS.iter().any(|known| notecard::same_key(known, key))
    }

    pub fn read(source: &Source, problems: &mut Problems) -> Result<Self, Refused> {
        if is_ron(&source.text, |part| notecard::has_entries(part, Self::knows)) {
            return Err(problems.error(|| Problem::new(&source.location, RonPalette)));
        }
        notecard::require_entries(source, Self::knows, KEYS, problems)?;
        problems.strictly(|problems| {
            let mut card = Self::default();
            let mut given = BTreeSet::new();
            for (key, value) in notecard::entries(&source.text) {
                let value = words::trim(words::trim(notecard::without_remark(value)).trim_end_matches(','));
                let Some(known) = KEYS.into_iter().find(|known| notecard::same_key(known, key)) else {
                    problems.warn(|| source.problem(key, words::unknown("entry", key, KEYS)));
                    continue;
                };
                if !given.insert(known) {
                    problems.warn(|| source.problem(key, GivenAgain(known)));
                }
                if let Err(cause) = card.set(known, value) {
                    problems.error(|| source.problem(value, format!("{known}: {cause}")));
                }
            }
            card
        })
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), BadValue> {
        let seconds = || words::number(value, &limits::SECONDS).map(|seconds| seconds as f32);
        let level = || words::number(value, &(0.0..=1000.0)).map(|thousandths| thousandths as f32 / 1000.0);
        match key {
            // The Artiste's own page prints the two choices in place of a value.
            _ if value.is_empty() || words::same_word(value, "(Show/Hide)") => {}
            "FadeToHideTime" => self.hide_seconds = seconds()?,
            "FadeToShowTime" => self.show_seconds = seconds()?,
            "InitialShowHide" => self.starts_hidden = words::choice(value, &["Show", "Hide"])? == 1,
            "MinAlpha" => self.hidden_alpha = level()?,
            _ => self.shown_alpha = level()?,
        }
        Ok(())
    }
}
