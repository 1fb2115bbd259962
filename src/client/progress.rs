//! What the player has learnt and won.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    draft::Draft,
    frame::Frame,
    input::Action,
    notices::Notices,
    own_files::{keep, recall},
};
use crate::{
    data::folders,
    opening::Script,
    view::{Event, Happened},
};

pub(super) fn plugin(app: &mut App) {
    let progress =
        app.world_mut().resource_mut::<Notices>().about("progress", |problems| recall::<Progress>(&file(), problems));
    app.insert_resource(progress.unwrap_or_default())
        .add_systems(Update, (note_wins, save).chain().in_set(Frame::Show));
}

#[derive(Resource, Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    /// The controls that need no more hints.
    pub learnt: BTreeSet<Action>,
    /// By the name of each challenge's file.
    pub best: BTreeMap<String, Best>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Best {
    pub stars: u8,
    pub throws: u32,
}

fn file() -> PathBuf {
    folders::own_data().join("progress.ron")
}

fn note_wins(mut happened: MessageReader<Happened>, draft: Res<Draft>, mut progress: ResMut<Progress>) {
    for happened in happened.read() {
        if let (&Event::Won { throws, stars }, Script::File(file)) = (&happened.event, &draft.opening.script)
            && progress.best.get(&file.stem()).is_none_or(|best| throws < best.throws || stars > best.stars)
        {
            progress.best.insert(file.stem(), Best { stars, throws });
        }
    }
}

fn save(progress: Res<Progress>, mut saved: Local<Option<Progress>>, mut notices: ResMut<Notices>) {
    if *saved.get_or_insert_with(|| progress.clone()) != *progress {
        keep(&file(), &*progress, recall::<Progress>(&file(), &mut default()).is_ok(), &mut notices);
        *saved = Some(progress.clone());
    }
}
