//! What every part of the workshop works with.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::{EguiClipboard, egui::Ui};

use super::{fields, viewport::Viewport};
use crate::{
    client::{
        audio::Songs,
        importing::Imports,
        language::tr,
        ownership::Ownership,
        session::GameTools,
        shown::{Figures, NamesInUse, Props},
        ui::{context::PanelContext, player_chooser::PlayerChooser, theme},
    },
    data::{
        Name,
        privilege::Privilege,
        scene::{Contraption, JointEntry, PropEntry, joined_to},
    },
    view::{Backstage, Inventory, LocalPlayer, PlayerView, Rigging, Staging, Terrain, Tick},
};

#[derive(SystemParam)]
pub(in crate::client::ui) struct Workshop<'w, 's> {
    pub(super) panel: PanelContext<'w, 's>,
    pub(super) viewport: Viewport<'w, 's>,
    pub(super) game: GameTools<'w, 's>,
    pub(super) figures: Figures<'w, 's>,
    pub(super) props: Props<'w, 's>,
    pub(super) names: NamesInUse<'w, 's>,
    pub(super) ownership: Ownership<'w, 's>,
    pub(super) player_chooser: PlayerChooser<'w, 's>,
    pub(super) player: Option<Single<'w, 's, (&'static PlayerView, &'static Inventory), With<LocalPlayer>>>,
    pub(super) backstage: Res<'w, Backstage>,
    pub(super) rigging: Res<'w, Rigging>,
    pub(super) staging: Res<'w, Staging>,
    pub(super) songs: ResMut<'w, Songs>,
    pub(super) imports: ResMut<'w, Imports>,
    pub(super) terrain: Res<'w, Terrain>,
    pub(super) now: Res<'w, Tick>,
    pub(super) clipboard: ResMut<'w, EguiClipboard>,
}

impl Workshop<'_, '_> {
    pub(super) fn selected(&self) -> Option<Name> {
        self.viewport.selection.0.clone()
    }

    pub(super) fn select(&mut self, name: Name) {
        self.viewport.selection.0 = Some(name);
    }

    pub(super) fn may_edit(&self) -> bool {
        self.panel.company.may(Privilege::Edit)
    }

    /// Whether it may be thrown and aimed.
    pub(super) fn may_command(&self, name: &Name) -> bool {
        self.ownership.allow(name).is_ok()
    }

    pub(super) fn may_change(&self, name: &Name) -> bool {
        self.may_edit() && self.may_command(name)
    }

    pub(super) fn joints(&self) -> impl Iterator<Item = &JointEntry> {
        self.rigging.0.iter().map(|joint| &*joint.entry)
    }

    /// A prop with all that is joined to it, as they were placed.
    pub(super) fn contraption(&self, prop: &Name) -> Contraption {
        let names = joined_to(prop, self.joints());
        let entry = |name: &&Name| Some(PropEntry { name: (*name).clone(), ..self.props.pattern(name)?.whole_entry() });
        let others = names.iter().filter(|name| **name != prop);
        let joints = self.joints().filter(|joint| names.contains(&joint.a)).cloned().collect();
        Contraption { props: [&prop].into_iter().chain(others).filter_map(entry).collect(), joints }
    }

    /// Says whose a prop is, if it is another player's.
    pub(super) fn show_refusal(&self, ui: &mut Ui, name: &Name) {
        if let Err(refusal) = self.ownership.allow(name) {
            ui.colored_label(theme::RED, tr(refusal.to_string()));
        }
    }

    /// Chooses among the dummies and props, but for copies and pieces.
    pub(super) fn show_chooser(&mut self, ui: &mut Ui) {
        let mut name = self.selected().unwrap_or_default();
        // The names are gathered only while the list is open.
        let names = std::iter::once_with(|| self.choosable_names()).flatten();
        if fields::pick(ui, &mut name, names, str::to_owned) {
            self.viewport.visit(name);
        }
    }

    fn choosable_names(&self) -> Vec<Name> {
        let dummies = self.figures.iter().filter(|figure| !figure.is_player()).map(|dummy| &dummy.view.name);
        let present = self.props.iter().map(|prop| &prop.view.name).chain(dummies);
        let mut names: Vec<_> = present.filter(|name| !name.contains('#')).cloned().collect();
        names.sort();
        names.extend(self.backstage.absent.keys().cloned());
        names
    }
}
