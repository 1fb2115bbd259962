//! Tells what kind of file a text is.

use super::{
    content::ContentFile,
    limits,
    palette::PaletteCard,
    text::{Source, first_field, looks_like_ron, notecard, opening, words},
    thrower::Thrower,
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum FileKind {
    Scene,
    Thrower,
    ThrowerCard,
    PaletteCard,
    Settings,
    Content(ContentFile),
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum UnknownKind {
    #[error("this is not a scene, a thrower, a notecard or a settings file")]
    LikeNoOther,
    #[error("{} may be no larger than the limit of {} MiB", .0.name(), limits::SMALL_FILE_BYTES >> 20)]
    TooLargeFor(FileKind),
}

const SCENE_FIELDS: &str =
    "terrain seconds hour settings player fill schematics protect dummies props cues start signs challenge";

impl FileKind {
    pub fn of(source: &Source) -> Result<Self, UnknownKind> {
        let kind = if looks_like_ron(&source.text) { Self::of_ron(source) } else { Self::of_lines(&source.text)? };
        if kind != Self::Scene && source.text.len() as u64 > limits::SMALL_FILE_BYTES {
            return Err(UnknownKind::TooLargeFor(kind));
        }
        Ok(kind)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Scene => "a scene",
            Self::Thrower => "a RON thrower",
            Self::ThrowerCard => "a *thrower notecard",
            Self::PaletteCard => "a *palette notecard",
            Self::Settings => "a settings file",
            Self::Content(_) => "a content file",
        }
    }

    /// The maps of content share their fields, so there the file's name decides, as it does when the game loads them.
    fn of_ron(Source { location, text }: &Source) -> Self {
        match (opening(text), ContentFile::ALL.into_iter().find(|file| location.path().ends_with(file.name()))) {
            (Some("{" | "["), Some(file)) => return Self::Content(file),
            (Some("["), None) => return Self::Content(ContentFile::Recipes),
            (Some("{"), None) => return Self::Settings,
            _ => {}
        }
        let known = || SCENE_FIELDS.split(' ').chain(Thrower::field_names());
        let misspelt = || words::nearest(first_field(text, |word| word.len() > 1 && word != "version")?, known());
        match first_field(text, |word| known().any(|field| field == word)).or_else(misspelt) {
            Some(word) if Thrower::field_names().any(|field| field == word) => Self::Thrower,
            _ => Self::Scene,
        }
    }

    fn of_lines(text: &str) -> Result<Self, UnknownKind> {
        const LINES_LOOKED_AT: usize = 2000;
        let keys = || notecard::entries(text).map(|(key, _)| key).take(LINES_LOOKED_AT);
        let misspelt =
            || notecard::entries(text).take(LINES_LOOKED_AT).all(|(key, rest)| !rest.is_empty() && !key.contains(' '));
        if keys().any(Thrower::is_card_key) {
            Ok(Self::ThrowerCard)
        } else if keys().any(PaletteCard::knows) {
            Ok(Self::PaletteCard)
        } else if keys().any(|key| key.contains('=') || key.starts_with('#')) {
            Ok(Self::Settings)
        } else if keys().next().is_some() && misspelt() {
            Ok(Self::ThrowerCard)
        } else {
            Err(UnknownKind::LikeNoOther)
        }
    }
}
