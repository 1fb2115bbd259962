//! Edits bows and arrows, and finds the elevation that hits a spot.

use std::{collections::BTreeMap, sync::Arc};

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui::{self, Ui};
use serde::{Serialize, de::DeserializeOwned};

use super::{
    fields::*,
    files::Files,
    viewport::{Pointer, Viewport},
};
use crate::{
    client::{
        language::tr,
        preferences::recall,
        ui::{desk::Desk, slot, theme},
    },
    data::{
        Name,
        content::{Arrow, Bow, Content, ContentFile, Effect, Targets},
        folders, limits,
        scene::Cue,
        text::to_ron,
    },
    sim::{bow::Shot, item::Inventory},
};

#[derive(Default)]
pub(super) struct ArcheryTab {
    bow: Name,
    arrow: Name,
    is_aiming: bool,
    spot: Option<DVec3>,
}

pub(super) fn names(content: &Content, bows: bool) -> impl Iterator<Item = Name> {
    content
        .items
        .iter()
        .filter(move |(_, it)| if bows { it.bow.is_some() } else { it.arrow.is_some() })
        .map(|(name, _)| name.clone())
}

impl ArcheryTab {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, files: &mut Files) {
        section(ui, "Elevation", true, |ui| self.elevation(ui, desk));
        let (content, inventory) =
            (desk.playing.game.resource::<Content>().clone(), desk.playing.game.resource::<Inventory>().clone());
        let choose = |ui: &mut Ui, chosen: &mut Name, bows: bool| {
            let carried = inventory.slots[inventory.selected..].iter().flatten().map(|stack| stack.name.clone());
            let candidates = [chosen.clone()].into_iter().chain(carried).chain(names(&content, bows));
            *chosen =
                candidates.into_iter().find(|it| names(&content, bows).any(|name| name == *it)).unwrap_or_default();
            pick(ui, chosen, names(&content, bows), |name| slot::label(&content, name));
        };
        section(ui, "Bow", true, |ui| {
            choose(ui, &mut self.bow, true);
            let Some(old) = content.bow(&self.bow) else { return };
            let mut bow = (**old).clone();
            bow_form(ui, &mut bow);
            save(ui, ContentFile::Bows, (&self.bow, &bow), desk, files);
            if bow != **old {
                desk.playing.edit(Cue::Bow(self.bow.clone(), Arc::new(bow)));
            }
        });
        section(ui, "Arrow", true, |ui| {
            choose(ui, &mut self.arrow, false);
            let Some(old) = content.arrow(&self.arrow) else { return };
            let mut arrow = (**old).clone();
            arrow_form(ui, &mut arrow, &content);
            save(ui, ContentFile::Arrows, (&self.arrow, &arrow), desk, files);
            if arrow != **old {
                desk.playing.edit(Cue::Arrow(self.arrow.clone(), Arc::new(arrow)));
            }
        });
    }

    fn aims(&self, desk: &Desk) -> Option<(Shot, Vec<DVec3>)> {
        let shot = Shot::next(&desk.playing.game)?;
        Some((
            shot,
            self.spot
                .map(|spot| shot.aims(desk.playing.figure().eyes(), spot, desk.playing.settings()))
                .unwrap_or_default(),
        ))
    }

    fn elevation(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let Some((shot, aims)) = self.aims(desk) else {
            ui.weak(tr("Wield a loaded bow to aim it."));
            return;
        };
        let text = if self.is_aiming { "Now click the spot" } else { "Aim at a spot" };
        self.is_aiming ^= ui.add(egui::Button::new(tr(text)).selected(self.is_aiming)).clicked();
        if self.spot.is_some() && aims.is_empty() {
            ui.colored_label(theme::RED, tr(format!("That is out of reach at {:.1} m/s.", shot.speed)));
        }
        for (aim, label) in aims.into_iter().zip(["Low arc", "High arc"]) {
            ui.horizontal(|ui| {
                ui.label(format!("{}: {:.1}°", tr(label), aim.y.asin().to_degrees()));
                if theme::button(ui, "Shoot") {
                    desk.playing.is_paused = false;
                    desk.playing.give(Cue::Look(aim));
                    desk.playing.give(Cue::Use);
                }
                if theme::button(ui, "Turn to it") {
                    desk.playing.give(Cue::Look(aim));
                }
            });
        }
    }

    /// True if it took the pointer's click.
    pub fn work(&mut self, pointer: &Pointer, desk: &mut Desk, viewport: &mut Viewport) -> bool {
        let clicked = pointer.hit.as_ref().filter(|_| self.is_aiming && pointer.response.clicked());
        if let Some(hit) = clicked {
            (self.spot, self.is_aiming) = (Some(hit.point), false);
        }
        if let Some((shot, aims)) = self.aims(desk) {
            let (figure, playing) = (desk.playing.figure(), &desk.playing);
            for aim in if aims.is_empty() { vec![figure.look] } else { aims } {
                viewport.guides.shot(
                    playing.game.resource(),
                    shot.path(figure.eyes(), aim, playing.settings()),
                    theme::AMBER.to_array(),
                );
            }
        }
        clicked.is_some()
    }
}

/// Adds a definition to the player's own file of its kind.
fn save<T: Clone + Serialize + DeserializeOwned>(
    ui: &mut Ui,
    file: ContentFile,
    (name, it): (&Name, &T),
    desk: &mut Desk,
    files: &mut Files,
) {
    let path = folders::own_config().join(file.name());
    if ui.button(tr("Save")).on_hover_text(path.display().to_string()).clicked()
        && let Some(mut own) = desk.notices.about("writing", |problems| recall::<BTreeMap<Name, T>>(&path, problems))
    {
        own.insert(name.clone(), it.clone());
        files.save_text(path, to_ron(&own), &mut desk.notices);
    }
}

fn bow_form(ui: &mut Ui, bow: &mut Bow) {
    row(ui, "Strength", |ui| number(ui, &mut bow.strength, 0.0..=100.0, "×"));
    row(ui, "Uses", |ui| number(ui, &mut bow.uses, limits::USES, ""));
    row(ui, "Delay", |ui| seconds(ui, &mut bow.delay));
    optional(ui, "Own cooldown", &mut bow.cooldown, 0.5, seconds);
    optional(ui, "Held to draw", &mut bow.draw, 1.0, |ui, it| number(ui, it, 0.05..=60.0, "s"));
    ui.horizontal(|ui| {
        switch(ui, "Throws itself", &mut bow.throw_itself);
        switch(ui, "Throws any stack", &mut bow.throws_stacks);
    });
}

fn arrow_form(ui: &mut Ui, arrow: &mut Arrow, content: &Content) {
    row(ui, "Mass", |ui| number(ui, &mut arrow.mass, limits::MASS, "×"));
    row(ui, "Acts on", |ui| {
        variant(
            ui,
            &mut arrow.target,
            &[("Everything", Targets::Both), ("Blocks", Targets::Blocks), ("Objects", Targets::Objects)],
        )
    });
    ui.horizontal(|ui| {
        switch(ui, "Sticks", &mut arrow.sticks);
        switch(ui, "Works in protected areas", &mut arrow.allow_protected);
    });
    let kinds = [
        ("Damage", Effect::Damage { groups: [("fleshy".to_owned(), 3.0)].into(), interval: 0.7 }),
        ("Dig", Effect::Dig),
        ("Remove", Effect::Remove),
        ("Build", Effect::Place("default:torch".into())),
        ("Teleport", Effect::Teleport),
        ("Deliver", Effect::Deliver),
        ("Explode", Effect::Explode { radius: 2.0, push: 10.0, damage: 8.0 }),
    ];
    list(ui, &mut arrow.effects, limits::STEPS, Effect::Dig, |ui, effect| {
        variant(ui, effect, &kinds);
        match effect {
            Effect::Damage { groups, interval } => {
                groups.iter_mut().for_each(|(group, amount)| number(ui, amount, limits::DAMAGE, group));
                seconds(ui, interval);
            }
            Effect::Place(block) => {
                _ = pick(ui, block, content.blocks.all().iter().skip(1).map(|it| it.name.clone()), |it| {
                    slot::label(content, it)
                })
            }
            Effect::Explode { radius, push, damage } => {
                number(ui, radius, 0.5..=16.0, "m");
                number(ui, push, limits::SPEED, "m/s");
                number(ui, damage, limits::DAMAGE, &tr("damage"));
            }
            Effect::Dig | Effect::Remove | Effect::Teleport | Effect::Deliver => {}
        }
    });
}
