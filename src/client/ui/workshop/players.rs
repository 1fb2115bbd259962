//! Adds, renames, moves and removes a scene's players. No cue does that, so the scene starts again.

use bevy::math::DVec3;
use bevy_egui::egui::{self, Ui};

use super::{context::Workshop, fields, roster, viewport::Pointer};
use crate::{
    client::{language::tr, open::Open, ui::theme},
    data::{Name, limits, scene::LoadedScene},
};

#[derive(Default)]
pub(super) struct PlayerList {
    placing: Option<Placing>,
    /// Whose name is being typed, and what it is so far.
    renaming: Option<(Name, String)>,
}

/// Who is to stand where the next click in the world is.
#[derive(Clone, PartialEq)]
enum Placing {
    Newcomer,
    Player(Name),
}

impl PlayerList {
    pub fn show(&mut self, ui: &mut Ui, shop: &mut Workshop) {
        let names: Vec<_> = shop.panel.draft.loaded.scene.players.iter().map(|player| player.name.clone()).collect();
        for name in &names {
            ui.push_id(name, |ui| ui.horizontal_wrapped(|ui| self.row(ui, name, shop)));
        }
        if names.len() < limits::PLAYERS {
            self.placing_button(ui, "Add a player", Placing::Newcomer);
        }
        let help = if self.placing.is_some() {
            "Now click where the player is to stand."
        } else {
            "A change to the players starts the scene again."
        };
        ui.weak(tr(help));
    }

    fn row(&mut self, ui: &mut Ui, name: &Name, shop: &mut Workshop) {
        let typed = self.renaming.take_if(|(whose, _)| whose == name);
        let mut text = typed.map_or_else(|| name.to_string(), |(_, text)| text);
        let field = fields::text(ui, &mut text);
        self.placing_button(ui, "Move", Placing::Player(name.clone()));
        if theme::button(ui, "Remove") {
            self.placing = None;
            restart(shop, |scene| roster::remove(scene, name));
        }
        let new = Name::from(text.trim());
        if field.has_focus() {
            self.renaming = Some((name.clone(), text));
        }
        if new == *name {
            return;
        }
        if new.is_empty() || new.contains('%') || !shop.names.is_free(&new, &shop.panel.draft) {
            ui.colored_label(theme::RED, tr("A name must be its own, and have no %."));
        } else if field.lost_focus() {
            self.placing = None;
            restart(shop, |scene| roster::rename(scene, name, &new));
        }
    }

    fn placing_button(&mut self, ui: &mut Ui, text: &str, placing: Placing) {
        let is_chosen = self.placing.as_ref() == Some(&placing);
        if ui.add(egui::Button::new(tr(text)).selected(is_chosen)).clicked() {
            self.placing = (!is_chosen).then_some(placing);
        }
    }

    /// True if it took the pointer's click.
    pub fn work(&mut self, pointer: &Pointer, shop: &mut Workshop) -> bool {
        self.placing.take_if(|_| !shop.panel.draft.starts_as_written());
        let Some(hit) = pointer.hit.as_ref().filter(|_| self.placing.is_some()) else { return false };
        shop.viewport.guides.spots.push((hit.point, [255; 4]));
        // A click on a wall puts them beside it, and not half in it.
        let at = rounded(hit.point + hit.normal.with_y(0.0) * 0.5);
        match self.placing.take_if(|_| pointer.response.clicked()) {
            Some(Placing::Newcomer) => {
                let name = shop.names.free_like("Guest", &shop.panel.draft);
                let towards_camera = (shop.viewport.viewpoint.eye - at).with_y(0.0).normalize_or(DVec3::X);
                restart(shop, |scene| roster::add(scene, name, at, rounded(towards_camera)));
            }
            Some(Placing::Player(name)) => restart(shop, |scene| roster::relocate(scene, &name, at)),
            None => {}
        }
        true
    }
}

/// So that the scene's file is short enough to read.
fn rounded(vector: DVec3) -> DVec3 {
    (vector * 100.0).round() / 100.0
}

fn restart(shop: &mut Workshop, change: impl FnOnce(&mut LoadedScene)) {
    let mut scene = shop.game.edited_scene(&shop.panel.draft);
    change(&mut scene);
    shop.panel.opens.write(Open::draft(scene, 0.0));
}
