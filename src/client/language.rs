//! The language that texts are shown in.

use std::sync::{LazyLock, PoisonError, RwLock};

use bevy::prelude::*;

use super::{
    Frame, Playing,
    assets::{self, Media},
    notices::Notices,
};
use crate::data::{
    content::Content,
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

fn choose(
    settings: Res<Settings>,
    playing: Res<Playing>,
    mut chosen: Local<Option<(u32, Media)>>,
    mut notices: ResMut<Notices>,
) {
    let media = &playing.game.resource::<Content>().media;
    if chosen
        .replace((settings.language, media.clone()))
        .is_some_and(|old| old.0 == settings.language && Media::ptr_eq(&old.1, media))
    {
        return;
    }
    let (ending, mut translation) = (format!(".{}", LANGUAGES[settings.language as usize]), Translation::default());
    let built_in =
        assets::BUILT_IN.get_file(format!("locale/overarm{ending}.tr")).and_then(|file| file.contents_utf8());
    let of_mods = media.iter().filter(|(name, _)| name.ends_with(".tr")).map(|(_, path)| Location::Disk(path.clone()));
    let own = of_mods.chain(folders::list("locale", "tr")).filter(|file| file.stem().ends_with(&ending));
    notices.about("language", |problems| {
        translation.read(&Source::typed("the built-in translation", built_in.unwrap_or("")), problems)?;
        for file in own {
            Source::read(file, limits::SMALL_FILE_BYTES, problems)
                .and_then(|source| translation.read(&source, problems))
                .ok();
        }
        Ok(())
    });
    *CHOSEN.write().unwrap_or_else(PoisonError::into_inner) = translation;
}
