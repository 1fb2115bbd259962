//! The language that texts are shown in.

use std::sync::{LazyLock, PoisonError, RwLock};

use bevy::prelude::*;

use super::{Frame, assets, notices::Notices};
use crate::data::{
    folders, limits,
    settings::{LANGUAGES, Settings},
    text::{Location, Source},
    translation::Translation,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, choose.in_set(Frame::Show));
}

/// Every panel and label reads it, and only [`choose`] writes it.
static CHOSEN: LazyLock<RwLock<Translation>> = LazyLock::new(default);

/// English text in the player's language.
pub fn tr(text: impl AsRef<str>) -> String {
    CHOSEN.read().unwrap_or_else(PoisonError::into_inner).apply(text.as_ref())
}

fn choose(settings: Res<Settings>, mut chosen: Local<Option<u32>>, mut notices: ResMut<Notices>) {
    if chosen.replace(settings.language) == Some(settings.language) {
        return;
    }
    let (ending, mut translation) = (format!(".{}", LANGUAGES[settings.language as usize]), Translation::default());
    let built_in =
        assets::BUILT_IN.get_file(format!("locale/overarm{ending}.tr")).and_then(|file| file.contents_utf8());
    let own = folders::list("locale", "tr").into_iter().filter(|file: &Location| file.stem().ends_with(&ending));
    notices.about("language", |problems| {
        translation.read(&Source::typed("the built-in translation", built_in.unwrap_or("")), problems)?;
        own.into_iter()
            .try_for_each(|file| translation.read(&Source::read(file, limits::SMALL_FILE_BYTES, problems)?, problems))
    });
    *CHOSEN.write().unwrap_or_else(PoisonError::into_inner) = translation;
}
