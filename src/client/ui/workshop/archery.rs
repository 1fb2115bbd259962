//! Edits bows and arrows, and finds the elevation that hits a spot.

use std::{collections::BTreeMap, sync::Arc};

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui::{self, Ui};
use serde::{Serialize, de::DeserializeOwned};

use super::{context::Workshop, fields::*, files::Files, viewport::Pointer};
use crate::{
    client::{
        language::tr,
        notices::Notices,
        own_files::recall,
        ui::{privileges, slot, theme},
    },
    data::{
        Name,
        content::{Arrow, Bow, Content, ContentFile, Effect, Targets},
        folders, limits,
        privilege::Privilege,
        scene::Cue,
        text::to_ron,
    },
    view::{Figure, Shot},
};

#[derive(Default)]
pub(super) struct ArcheryTab {
    bow: Name,
    arrow: Name,
    is_aiming: bool,
    spot: Option<DVec3>,
}

pub(super) fn bows(content: &Content) -> Vec<Name> {
    content.items.keys().filter(|name| content.bow(name).is_some()).cloned().collect()
}

pub(super) fn arrows(content: &Content) -> Vec<Name> {
    content.items.keys().filter(|name| content.arrow(name).is_some()).cloned().collect()
}

/// Until one has been chosen, it is the first that the player has from the wielded slot on.
fn choose(ui: &mut Ui, chosen: &mut Name, names: Vec<Name>, shop: &Workshop) {
    if !names.contains(chosen) {
        let slots = shop.player.as_deref().map_or(&[][..], |(_, inventory)| &inventory.slots[inventory.selected..]);
        let carried = slots.iter().flatten().find(|stack| names.contains(&stack.name));
        *chosen = carried.map(|stack| &stack.name).or(names.first()).cloned().unwrap_or_default();
    }
    pick(ui, chosen, names, |name| slot::label(&shop.panel.content, name));
}

impl ArcheryTab {
    pub fn show(&mut self, ui: &mut Ui, shop: &mut Workshop, files: &mut Files) {
        section(ui, "Elevation", true, |ui| self.elevation(ui, shop));
        privileges::require(ui, &shop.panel.company, Privilege::Server);
        section(ui, "Bow", true, |ui| self.edit_bow(ui, shop, files));
        section(ui, "Arrow", true, |ui| self.edit_arrow(ui, shop, files));
    }

    fn edit_bow(&mut self, ui: &mut Ui, shop: &mut Workshop, files: &mut Files) {
        choose(ui, &mut self.bow, bows(&shop.panel.content), shop);
        let panel = &mut shop.panel;
        let Some(old) = panel.content.bow(&self.bow) else { return };
        let mut bow = Bow::clone(old);
        let may_change = panel.company.may(Privilege::Server);
        ui.add_enabled_ui(may_change, |ui| bow_form(ui, &mut bow));
        save(ui, ContentFile::Bows, (&self.bow, &bow), &mut panel.notices, files);
        if may_change && bow != **old {
            panel.outbox.edit(Cue::Bow(self.bow.clone(), Arc::new(bow)));
        }
    }

    fn edit_arrow(&mut self, ui: &mut Ui, shop: &mut Workshop, files: &mut Files) {
        choose(ui, &mut self.arrow, arrows(&shop.panel.content), shop);
        let panel = &mut shop.panel;
        let Some(old) = panel.content.arrow(&self.arrow) else { return };
        let mut arrow = Arrow::clone(old);
        let may_change = panel.company.may(Privilege::Server);
        ui.add_enabled_ui(may_change, |ui| arrow_form(ui, &mut arrow, &panel.content));
        save(ui, ContentFile::Arrows, (&self.arrow, &arrow), &mut panel.notices, files);
        if may_change && arrow != **old {
            panel.outbox.edit(Cue::Arrow(self.arrow.clone(), Arc::new(arrow)));
        }
    }

    /// The local player, their next shot, and the directions in which it would hit the spot.
    fn aims(&self, shop: &Workshop) -> Option<(Figure, Shot, Vec<DVec3>)> {
        let archer = shop.figures.local()?;
        let (player, _) = shop.player.as_deref()?;
        let (_, shot) = *player.next_shot.as_ref()?;
        let aims = self.spot.map(|spot| shot.aims(archer.eyes(), spot, &shop.panel.settings));
        Some((archer, shot, aims.unwrap_or_default()))
    }

    fn elevation(&mut self, ui: &mut Ui, shop: &mut Workshop) {
        let Some((_, shot, aims)) = self.aims(shop) else {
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
                    shop.game.pace.is_paused = false;
                    shop.panel.outbox.give(Cue::Look(aim));
                    shop.panel.outbox.give(Cue::Use);
                }
                if theme::button(ui, "Turn to it") {
                    shop.panel.outbox.give(Cue::Look(aim));
                }
            });
        }
    }

    /// True if it took the pointer's click.
    pub fn work(&mut self, pointer: &Pointer, shop: &mut Workshop) -> bool {
        let clicked = pointer.hit.as_ref().filter(|_| self.is_aiming && pointer.response.clicked());
        if let Some(hit) = clicked {
            self.spot = Some(hit.point);
            self.is_aiming = false;
        }
        if let Some((archer, shot, aims)) = self.aims(shop) {
            for aim in if aims.is_empty() { vec![archer.look] } else { aims } {
                let path = shot.path(archer.eyes(), aim, &shop.panel.settings);
                shop.viewport.guides.shot(&shop.terrain, path, theme::AMBER.to_array());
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
    notices: &mut Notices,
    files: &mut Files,
) {
    let path = folders::own_config().join(file.name());
    if ui.button(tr("Save")).on_hover_text(path.display().to_string()).clicked()
        && let Some(mut own) = notices.about("writing", |problems| recall::<BTreeMap<Name, T>>(&path, problems))
    {
        own.insert(name.clone(), it.clone());
        files.save_text(path, to_ron(&own), notices);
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
                for (group, amount) in groups {
                    number(ui, amount, limits::DAMAGE, group);
                }
                seconds(ui, interval);
            }
            Effect::Place(block) => {
                let all_but_air = content.blocks.all().iter().skip(1).map(|block| block.name.clone());
                pick(ui, block, all_but_air, |name| slot::label(content, name));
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
