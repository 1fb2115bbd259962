//! Finds names that nothing has yet.

use bevy::ecs::system::{Res, SystemParam};

use super::{figures::Figures, props::Props};
use crate::{
    client::draft::Draft,
    data::{Name, scene::PLAYER_NAME},
    view::Rigging,
};

/// Players, dummies, props and joints share one set of names.
#[derive(SystemParam)]
pub struct NamesInUse<'w, 's> {
    figures: Figures<'w, 's>,
    props: Props<'w, 's>,
    rigging: Res<'w, Rigging>,
}

impl NamesInUse<'_, '_> {
    pub fn in_game(&self, name: &str) -> bool {
        let is_a_joint = self.rigging.0.iter().any(|joint| &*joint.entry.name == name);
        name == PLAYER_NAME || is_a_joint || self.figures.find(name).is_some() || self.props.pattern(name).is_some()
    }

    /// Whether something could be called this, now and when the scene starts again.
    pub fn is_free(&self, name: &str, draft: &Draft) -> bool {
        !self.in_game(name) && draft.loaded.scene.names().all(|taken| &**taken != name)
    }

    /// The first of `Crate1`, `Crate2` and so on that is free.
    pub fn free_like(&self, like: &str, draft: &Draft) -> Name {
        self.free_but_for(like, draft, |_| false)
    }

    /// As [`Self::free_like`], where others are about to be taken too.
    pub fn free_but_for(&self, like: &str, draft: &Draft, is_spoken_for: impl Fn(&str) -> bool) -> Name {
        let stem = like.trim_end_matches(|letter: char| letter.is_ascii_digit());
        let mut candidates = (1_u32..).map(|number| format!("{stem}{number}"));
        candidates
            .find(|name| !is_spoken_for(name) && self.is_free(name, draft))
            .expect("there are more numbers than props")
            .into()
    }
}
