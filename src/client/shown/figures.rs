//! Players and dummies between two ticks.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};

use super::{names::NameIndex, time::PictureTime};
use crate::{
    data::Name,
    view::{Figure, FigureView, LocalPlayer, Role},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<AskedLook>();
}

/// Someone who moves further than this many metres in a tick has teleported.
const LONGEST_STEP: f64 = 2.0;

/// The way that the local player has asked to look, until the game has turned them. It keeps the mouse from lagging.
#[derive(Resource, Debug, Default)]
pub struct AskedLook(pub Option<DVec3>);

#[derive(Clone, Copy)]
pub struct ShownFigure<'a> {
    pub view: &'a FigureView,
    pub pose: Figure,
    pub is_local: bool,
}

impl<'a> ShownFigure<'a> {
    pub fn is_player(&self) -> bool {
        matches!(self.view.role, Role::Player { .. })
    }

    pub fn wielded(&self) -> Option<&'a Name> {
        match &self.view.role {
            Role::Player { wielded, .. } => wielded.as_ref(),
            Role::Dummy(_) => None,
        }
    }
}

#[derive(SystemParam)]
pub struct Figures<'w, 's> {
    views: Query<'w, 's, (&'static FigureView, Has<LocalPlayer>)>,
    local: Query<'w, 's, &'static FigureView, With<LocalPlayer>>,
    names: Res<'w, NameIndex>,
    time: Res<'w, PictureTime>,
    asked_look: Res<'w, AskedLook>,
}

impl Figures<'_, '_> {
    pub fn iter(&self) -> impl Iterator<Item = ShownFigure<'_>> {
        self.views.iter().map(|(view, is_local)| self.between_ticks(view, is_local))
    }

    pub fn find(&self, name: &str) -> Option<ShownFigure<'_>> {
        let (view, is_local) = self.views.get(self.names.get(name)?).ok()?;
        Some(self.between_ticks(view, is_local))
    }

    /// The local player's pose, if they are in the game.
    pub fn local(&self) -> Option<Figure> {
        let view = self.local.single().ok()?;
        Some(self.between_ticks(view, true).pose)
    }

    pub fn is_local_limp(&self) -> bool {
        self.local.iter().any(|view| view.limp.is_some())
    }

    /// In alphabetical order.
    pub fn player_names(&self) -> Vec<Name> {
        let players = self.iter().filter(ShownFigure::is_player);
        let mut names: Vec<_> = players.map(|player| player.view.name.clone()).collect();
        names.sort();
        names
    }

    fn between_ticks<'a>(&self, view: &'a FigureView, is_local: bool) -> ShownFigure<'a> {
        let mut pose = view.figure;
        if view.feet_before.distance(pose.feet) <= LONGEST_STEP {
            pose.feet = view.feet_before.lerp(pose.feet, self.time.blend);
        }
        if is_local && let Some(look) = self.asked_look.0 {
            pose.look = look;
        }
        ShownFigure { view, pose, is_local }
    }
}
