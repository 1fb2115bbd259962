//! Places, moves, turns, copies, names and deletes props and dummies, and saves the scene.

use std::path::PathBuf;

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui::{self, Key, PointerButton, Ui};

use super::{
    browser::Browser, context::Workshop, cues::CueList, fields, files::Files, joining::Joining, keeping::Keeping,
    players::PlayerList, prop_form, thing::Thing, viewport::Pointer,
};
use crate::{
    client::{
        draft::Draft,
        language::tr,
        ui::{
            catalogue::{Catalogue, Template, add_a_copy},
            privileges, theme,
        },
    },
    data::{
        Name, folders, limits,
        privilege::Privilege,
        scene::{Cue, DummyEntry, JointEntry},
        text::Location,
    },
};

/// Dragging moves in steps of this many metres.
const GRID: f64 = 0.05;

#[derive(Default)]
pub(super) struct SceneTab {
    catalogue: Catalogue,
    browser: Browser,
    /// What the next click in the world puts down.
    in_hand: Option<Template>,
    grip: Option<Grip>,
    /// The name that is being typed, and whose it is to be.
    renaming: (Name, String),
    /// What was last deleted, and the cues that put its joints back.
    bin: Option<(Thing, Vec<Cue>)>,
    joining: Joining,
    keeping: Keeping,
    players: PlayerList,
    cues: CueList,
    path: String,
}

/// Where something that is being dragged was taken hold of.
#[derive(Clone, Copy)]
struct Grip {
    height: f64,
    to_origin: DVec3,
}

impl SceneTab {
    pub fn show(&mut self, ui: &mut Ui, shop: &mut Workshop, files: &mut Files) {
        shop.player_chooser.show(ui);
        let may_edit = privileges::require(ui, &shop.panel.company, Privilege::Edit);
        self.in_hand.take_if(|_| !may_edit);
        fields::section(ui, "Add", true, |ui| {
            ui.add_enabled_ui(may_edit, |ui| self.add(ui, shop));
        });
        fields::section(ui, "Selected", true, |ui| self.selected(ui, shop));
        fields::section(ui, "Joints", true, |ui| {
            ui.add_enabled_ui(may_edit, |ui| self.joining.show(ui, shop));
            if let Some(Thing::Prop(prop)) = Thing::selected(shop)
                && self.keeping.show(ui, &prop.name, shop, files)
            {
                self.catalogue = default();
            }
        });
        // Players and cues take effect as the scene starts again, which a shared game never does.
        let is_alone = !shop.panel.company.is_shared();
        if is_alone && shop.panel.draft.starts_as_written() {
            fields::section(ui, "Players", false, |ui| self.players.show(ui, shop));
        }
        if is_alone {
            fields::section(ui, "Cues", false, |ui| self.cues.show(ui, shop));
        }
        fields::section(ui, "Save", true, |ui| self.save(ui, shop, files));
    }

    fn add(&mut self, ui: &mut Ui, shop: &mut Workshop) {
        if let Some(clicked) = self.catalogue.show(ui, &mut shop.panel, self.in_hand.as_ref(), egui::Vec2::ZERO) {
            let is_put_back = self.in_hand.as_ref() == Some(&clicked);
            self.in_hand = (!is_put_back).then_some(clicked);
        }
        if !shop.panel.company.is_guest() && theme::button(ui, "From a file…") {
            let beside =
                if let Location::Disk(scene) = &shop.panel.draft.loaded.location { scene.parent() } else { None };
            self.browser.open(beside.filter(|folder| folder.is_dir()).unwrap_or(".".as_ref()));
        }
        if let Some(file) = self.browser.show(ui.ctx()) {
            shop.imports.add(&file);
        }
        let help = if self.in_hand.is_some() {
            "Now click where it is to stand."
        } else {
            "Drag a thing in the world to move it."
        };
        ui.weak(tr(help));
    }

    fn selected(&mut self, ui: &mut Ui, shop: &mut Workshop) {
        let selected = Thing::selected(shop);
        let may_change = selected.as_ref().map_or(shop.may_edit(), |thing| shop.may_change(&thing.name()));
        ui.horizontal(|ui| {
            shop.show_chooser(ui);
            ui.add_enabled_ui(may_change, |ui| match &selected {
                Some(thing) => self.copy_or_delete(ui, thing, shop),
                None => self.undo_deleting(ui, shop),
            });
        });
        let Some(thing) = selected else { return };
        shop.show_refusal(ui, &thing.name());
        ui.add_enabled_ui(may_change, |ui| {
            self.rename(ui, &thing, shop);
            edit(ui, &thing, shop);
        });
    }

    fn copy_or_delete(&mut self, ui: &mut Ui, thing: &Thing, shop: &mut Workshop) {
        if theme::button(ui, "Copy") {
            copy(thing, shop);
        }
        let is_typed = !ui.ctx().text_edit_focused() && ui.input(|input| input.key_pressed(Key::Delete));
        if theme::button(ui, "Delete") || (is_typed && ui.is_enabled()) {
            shop.panel.outbox.edit(Cue::Remove(thing.name()));
            self.bin = Some((thing.clone(), rejoined(&thing.name(), &thing.name(), shop)));
        }
    }

    fn undo_deleting(&mut self, ui: &mut Ui, shop: &mut Workshop) {
        let is_undone = |(thing, _): &mut (Thing, _)| !shop.names.in_game(&thing.name()) && theme::button(ui, "Undo");
        if let Some((thing, joints)) = self.bin.take_if(is_undone) {
            shop.panel.outbox.edit(thing.put());
            shop.panel.outbox.edit_all(joints);
        }
    }

    fn rename(&mut self, ui: &mut Ui, thing: &Thing, shop: &mut Workshop) {
        if self.renaming.0 != thing.name() {
            self.renaming = (thing.name(), thing.name().to_string());
        }
        let is_done = fields::row(ui, "Name", |ui| fields::text(ui, &mut self.renaming.1).lost_focus());
        let name = Name::from(self.renaming.1.trim());
        if name == thing.name() {
            return;
        }
        if name.is_empty() || name.contains('%') || shop.names.in_game(&name) {
            ui.colored_label(theme::RED, tr("A name must be its own, and have no %."));
        } else if is_done && ui.is_enabled() {
            shop.panel.outbox.edit(Cue::Remove(thing.name()));
            shop.panel.outbox.edit(thing.put_as(name.clone(), thing.at()));
            let joints = rejoined(&thing.name(), &name, shop);
            shop.panel.outbox.edit_all(joints);
            shop.select(name);
        }
    }

    fn save(&mut self, ui: &mut Ui, shop: &mut Workshop, files: &mut Files) {
        if self.path.is_empty() {
            self.path = usual_path(&shop.panel.draft).display().to_string();
        }
        if Files::destination(ui, &mut self.path, "Save as a scene") {
            let scene = shop.game.edited_scene(&shop.panel.draft);
            files.save(self.path.trim().into(), &mut shop.panel.notices, move |path| scene.write(path));
        }
    }

    /// True if it took the pointer's click.
    pub fn work(&mut self, pointer: &Pointer, shop: &mut Workshop) -> bool {
        if self.players.work(pointer, shop) || self.joining.work(pointer, shop) {
            return true;
        }
        if let (Some(template), Some(hit)) = (&self.in_hand, &pointer.hit) {
            shop.viewport.guides.spots.push((hit.point, [255; 4]));
            if pointer.response.clicked() {
                let name = template.place(hit.point, shop.viewport.viewpoint.look(), &shop.names, &mut shop.panel);
                shop.select(name);
                self.in_hand = None;
            }
            return true;
        }
        if pointer.response.drag_started_by(PointerButton::Primary) {
            self.grip = take_grip(&pointer.response.ctx, shop);
        }
        self.grip.take_if(|_| !pointer.response.dragged_by(PointerButton::Primary));
        if let (Some(grip), Some(ray)) = (self.grip, pointer.ray) {
            drag(grip, ray, shop);
        }
        false
    }
}

/// A prop is copied with all that is joined to it.
fn copy(thing: &Thing, shop: &mut Workshop) {
    let (to_the_right, whole) = ((shop.viewport.viewpoint.rotation * Vec3::X).round(), shop.contraption(&thing.name()));
    if whole.joints.is_empty() {
        let name = shop.names.free_like(&thing.name(), &shop.panel.draft);
        shop.panel.outbox.edit(thing.put_as(name.clone(), thing.at() + to_the_right.as_dvec3()));
        return shop.select(name);
    }
    let reaches = whole
        .props
        .iter()
        .map(|prop| (prop.at - thing.at().as_vec3()).dot(to_the_right).abs() + prop.longest_side() / 2.0);
    let aside = to_the_right.with_y(0.0) * (reaches.fold(0.5, f32::max) * 2.0).ceil();
    shop.viewport.selection.0 = add_a_copy(whole.moved(Vec3::ZERO, aside, 0.0), &shop.names, &mut shop.panel);
}

/// The cues that give a prop's joints to the prop of another name, or of the same.
fn rejoined(old: &Name, new: &Name, shop: &Workshop) -> Vec<Cue> {
    let end = |name: &Name| if name == old { new.clone() } else { name.clone() };
    let joints = shop.joints().filter(|joint| joint.joins(old));
    let joints = joints.map(|joint| JointEntry { a: end(&joint.a), b: joint.b.as_ref().map(end), ..joint.clone() });
    joints.map(|joint| Cue::PutJoint(Box::new(joint))).collect()
}

fn edit(ui: &mut Ui, old: &Thing, shop: &mut Workshop) {
    let mut new = old.clone();
    match &mut new {
        Thing::Prop(entry) => {
            // The local player comes first, so that ticking the box does not give the prop away.
            let mut players = shop.figures.player_names();
            players.sort_by_key(|name| *name != shop.panel.player.0);
            let mut figures: Vec<_> = shop.figures.iter().map(|figure| figure.view.name.clone()).collect();
            figures.sort();
            prop_form::show(ui, entry, &players, &figures, &shop.panel.content);
        }
        Thing::Dummy(entry) => dummy_form(ui, entry),
    }
    if new != *old && ui.is_enabled() {
        shop.panel.outbox.edit(new.put());
    }
}

fn dummy_form(ui: &mut Ui, entry: &mut DummyEntry) {
    let mut at = entry.at.as_vec3();
    fields::row(ui, "Place", |ui| fields::vector(ui, &mut at, limits::COORDINATE, fields::WORLD_AXES));
    fields::row(ui, "Yaw", |ui| prop_form::degrees(ui, &mut entry.yaw));
    if at != entry.at.as_vec3() {
        entry.at = (at.as_dvec3() * 1000.0).round() / 1000.0;
    }
}

fn usual_path(draft: &Draft) -> PathBuf {
    match &draft.loaded.location {
        Location::Disk(path) if !draft.is_saved_world() => path.clone(),
        _ => folders::unused(&folders::own_config().join("scenes"), "scene", "ron"),
    }
}

/// Selects what the button went down on, and grips it if it may be moved.
fn take_grip(ctx: &egui::Context, shop: &mut Workshop) -> Option<Grip> {
    let pressed_at = ctx.input(|input| input.pointer.press_origin())?;
    let hit = shop.viewport.pick(shop.viewport.ray(ctx, pressed_at))?;
    let thing = Thing::called(hit.on.as_ref()?, shop)?;
    shop.select(thing.name());
    shop.may_change(&thing.name()).then(|| Grip { height: hit.point.y, to_origin: thing.at() - hit.point })
}

/// Moves the selected thing, and all that is joined to it, on the level, so that its grip stays under the pointer.
fn drag(grip: Grip, ray: DVec3, shop: &mut Workshop) {
    let eye = shop.viewport.viewpoint.eye;
    let distance = (grip.height - eye.y) / ray.y;
    let Some(thing) = Thing::selected(shop).filter(|_| (0.0..200.0).contains(&distance)) else { return };
    let free = eye + ray * distance + grip.to_origin;
    let at = ((free / GRID).round() * GRID).with_y(thing.at().y);
    if at.distance(thing.at()) > GRID / 2.0 {
        match shop.contraption(&thing.name()) {
            whole if whole.joints.is_empty() => shop.panel.outbox.edit(thing.put_as(thing.name(), at)),
            whole => shop.panel.outbox.edit_all(whole.moved(thing.at().as_vec3(), at.as_vec3(), 0.0).cues()),
        }
    }
}
