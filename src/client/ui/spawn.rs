//! The menu that adds props. What it offers is the props of the scene `spawn.ron`.

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui::{self, Ui};

use super::{desk::Desk, theme};
use crate::{
    client::{Playing, language::tr, screen::Screen},
    data::{
        Name, folders,
        scene::{Cue, DummyEntry, LoadedScene, PropEntry},
        text::Location,
    },
    sim::{cast::Cast, prop::Shelf},
    stage::Ray,
};

/// A prop goes where the player looks, but no further than this many metres.
const REACH: f64 = 14.0;

/// Something that can be added: a prop, or else a dummy.
#[derive(Clone, PartialEq)]
pub(super) struct Ware(Option<PropEntry>);

#[derive(Default)]
pub(super) struct Catalogue(Option<Vec<Ware>>);

impl Catalogue {
    /// Returns the one that is clicked.
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, chosen: Option<&Ware>, size: egui::Vec2) -> Option<Ware> {
        let wares = self.0.get_or_insert_with(|| {
            let (file, content) =
                (folders::overriding(Location::BuiltIn("spawn.ron".into())), desk.playing.game.resource());
            let patterns = desk
                .notices
                .about("spawn", |problems| LoadedScene::open(file, content, problems))
                .map(|it| it.patterns);
            patterns.iter().flatten().map(|pattern| Ware(Some(pattern.whole_entry()))).chain([Ware(None)]).collect()
        });
        let mut clicked = None;
        ui.horizontal_wrapped(|ui| {
            for ware in wares {
                if ui.add(egui::Button::new(tr(ware.name())).min_size(size).selected(chosen == Some(ware))).clicked() {
                    clicked = Some(ware.clone());
                }
            }
        });
        clicked
    }
}

/// The first of `Crate1`, `Crate2` and so on that nothing is called.
pub(super) fn free_name(playing: &Playing, like: &str) -> Name {
    let (stem, game) = (like.trim_end_matches(|letter: char| letter.is_ascii_digit()), &playing.game);
    let is_free = |name: &Name| {
        game.resource::<Cast>().get(name).is_none()
            && !game.resource::<Shelf>().props.contains_key(name)
            && playing.scene.scene.names().all(|it| it != name)
    };
    (1..)
        .map(|number: u32| Name::from(format!("{stem}{number}")))
        .find(is_free)
        .expect("there are more numbers than props")
}

impl Ware {
    fn name(&self) -> &str {
        self.0.as_ref().map_or("Dummy", |entry| &entry.name)
    }

    /// Stands it on a point, with its forward along `look`, and returns its name.
    pub fn place(&self, playing: &mut Playing, on: DVec3, look: DVec3) -> Name {
        let (name, on) = (free_name(playing, &self.name().replace(' ', "")), (on * 100.0).round() / 100.0);
        let yaw = (-look.z).atan2(look.x).to_degrees().round();
        playing.edit(match self.0.clone() {
            Some(entry) => {
                let at = on.as_vec3() + Vec3::Y * entry.at.y;
                Cue::Put(Box::new(PropEntry { name: name.clone(), at, yaw: entry.yaw + yaw as f32, ..entry }))
            }
            None => Cue::PutDummy(Box::new(DummyEntry { name: name.clone(), at: on, yaw: yaw + 180.0, armour: None })),
        });
        name
    }
}

pub(super) fn show(mut desk: Desk, mut catalogue: Local<Catalogue>) {
    if *desk.screen != Screen::Spawn {
        return catalogue.0 = None;
    }
    let chosen = theme::dialog(&desk.ctx(), "spawn", |ui| {
        ui.set_width(530.0);
        theme::heading(ui, "Add props");
        ui.weak(tr("It appears where you are looking. The workshop moves and deletes it."));
        catalogue.show(ui, &mut desk, None, egui::vec2(126.0, 38.0))
    });
    if let Some(ware) = chosen {
        let (game, figure) = (&desk.playing.game, desk.playing.figure());
        let ahead = game
            .cast(figure.eyes(), figure.look * REACH)
            .map_or(figure.eyes() + figure.look * 5.0, |Ray { point, normal, .. }| point + normal * 0.6);
        let ground = game.cast(ahead, DVec3::NEG_Y * REACH).map_or(ahead, |hit| hit.point);
        ware.place(&mut desk.playing, ground, figure.look);
        *desk.screen = Screen::Play;
    }
}
