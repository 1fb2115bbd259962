//! The language that texts are shown in.

use std::sync::{LazyLock, PoisonError, RwLock};

use bevy::prelude::*;

use super::{
    assets::{self, Media},
    frame::Frame,
    notices::Notices,
};
use crate::data::{
    content::Content,
    folders, limits,
    settings::{LANGUAGES, Settings},
    text::{Location, Problems, Refused, Source},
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
    content: Res<Content>,
    mut chosen: Local<Option<(u32, Media)>>,
    mut notices: ResMut<Notices>,
) {
    if let Some((language, media)) = &*chosen
        && *language == settings.language
        && Media::ptr_eq(media, &content.media)
    {
        return;
    }
    *chosen = Some((settings.language, content.media.clone()));
    let language = LANGUAGES[settings.language as usize];
    let mut translation = Translation::default();
    notices.about("language", |problems| read_files(language, &content.media, &mut translation, problems));
    *CHOSEN.write().unwrap_or_else(PoisonError::into_inner) = translation;
}

/// The game's own file, then the mods', then the player's.
fn read_files(
    language: &str,
    media: &Media,
    translation: &mut Translation,
    problems: &mut Problems,
) -> Result<(), Refused> {
    let built_in = assets::BUILT_IN.get_file(format!("locale/overarm.{language}.tr"));
    let text = built_in.and_then(|file| file.contents_utf8()).unwrap_or("");
    translation.read(&Source::typed("the built-in translation", text), problems)?;

    let ending = format!(".{language}");
    let of_mods = media.iter().filter(|(name, _)| name.ends_with(".tr")).map(|(_, path)| Location::Disk(path.clone()));
    for file in of_mods.chain(folders::list("locale", "tr")).filter(|file| file.stem().ends_with(&ending)) {
        // A broken file is among the problems, and the others are still read.
        if let Ok(source) = Source::read(file, limits::SMALL_FILE_BYTES, problems) {
            translation.read(&source, problems).ok();
        }
    }
    Ok(())
}
