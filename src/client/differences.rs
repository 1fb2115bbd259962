//! The cues that bring a running game's definitions and settings up to date.

use crate::data::{
    content::Content,
    scene::Cue,
    settings::{SettingChanges, Settings},
};

/// The cues that give `old` the bows and arrows of `new`.
pub fn definition_cues(old: &Content, new: &Content) -> Vec<Cue> {
    let mut cues = Vec::new();
    for (name, item) in new.items.iter() {
        if let Some(arrow) = &item.arrow
            && old.arrow(name) != Some(arrow)
        {
            cues.push(Cue::Arrow(name.clone(), arrow.clone()));
        }
        if let Some(bow) = &item.bow
            && old.bow(name) != Some(bow)
        {
            cues.push(Cue::Bow(name.clone(), bow.clone()));
        }
    }
    cues
}

pub fn setting_cues(old: &Settings, new: &Settings) -> Vec<Cue> {
    let changes = SettingChanges::between(old, new);
    changes.iter().map(|(key, text)| Cue::Set(key.to_owned(), text.to_owned())).collect()
}
