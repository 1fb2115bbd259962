//! Places, moves, turns, copies, names and deletes props and dummies, and saves the scene.

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui::{self, Key, PointerButton, Ui};

use super::{
    cues::CueList,
    fields,
    files::Files,
    prop_form,
    thrower_tab::{chooser, pattern_of},
    viewport::{Pointer, Viewport},
};
use crate::{
    client::{
        Playing,
        language::tr,
        ui::{
            desk::Desk,
            spawn::{Catalogue, Ware, free_name},
            theme,
        },
    },
    data::{
        Name, folders, limits,
        scene::{Cue, DummyEntry, PropEntry},
        text::Location,
    },
    sim::{
        cast::Cast,
        figure::{Figure, Health},
    },
};

/// Dragging moves in steps of this many metres.
const GRID: f64 = 0.05;

#[derive(Default)]
pub(super) struct SceneTab {
    catalogue: Catalogue,
    /// What the next click in the world puts down.
    in_hand: Option<Ware>,
    /// While something is dragged: the height at which it was gripped, and its place from the grip.
    grip: Option<(f64, DVec3)>,
    /// The name that is being typed, and whose it is to be.
    renaming: (Name, String),
    /// What was last deleted.
    bin: Option<Thing>,
    cues: CueList,
    path: String,
}

#[derive(Clone, PartialEq)]
enum Thing {
    Prop(Box<PropEntry>),
    Dummy(Box<DummyEntry>),
}

impl Thing {
    fn called(playing: &Playing, name: &Name) -> Option<Self> {
        let dummy = || {
            let entity = playing.game.entity(playing.game.resource::<Cast>().get(name)?);
            let (figure, health) = entity.get_components::<(&Figure, &Health)>().ok()?;
            Some(Self::Dummy(Box::new(DummyEntry::of(name, figure, health))))
        };
        pattern_of(playing, name)
            .map(|it| Self::Prop(Box::new(PropEntry { name: name.clone(), ..it.spelt_out() })))
            .or_else(dummy)
    }

    fn at(&self) -> DVec3 {
        match self {
            Self::Prop(entry) => entry.at.as_dvec3(),
            Self::Dummy(entry) => entry.at,
        }
    }

    fn name(&self) -> Name {
        match self {
            Self::Prop(entry) => entry.name.clone(),
            Self::Dummy(entry) => entry.name.clone(),
        }
    }

    fn put(self, playing: &mut Playing, name: Name, at: DVec3) {
        let at = at.clamp(DVec3::splat(-limits::WORLD_EDGE), DVec3::splat(limits::WORLD_EDGE));
        playing.edit(match self {
            Self::Prop(entry) => Cue::Put(Box::new(PropEntry { name, at: at.as_vec3(), ..*entry })),
            Self::Dummy(entry) => Cue::PutDummy(Box::new(DummyEntry { name, at, ..*entry })),
        });
    }
}

impl SceneTab {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, viewport: &mut Viewport, files: &mut Files) {
        fields::section(ui, "Add", true, |ui| {
            if let Some(ware) = self.catalogue.show(ui, desk, self.in_hand.as_ref(), egui::Vec2::ZERO) {
                self.in_hand = Some(ware).filter(|ware| self.in_hand.as_ref() != Some(ware));
            }
            ui.weak(tr(if self.in_hand.is_some() {
                "Now click where it is to stand."
            } else {
                "Drag a thing in the world to move it."
            }));
        });
        fields::section(ui, "Selected", true, |ui| self.selected(ui, &mut desk.playing, viewport));
        fields::section(ui, "Cues", false, |ui| self.cues.show(ui, desk));
        fields::section(ui, "Save", true, |ui| self.save(ui, desk, files));
    }

    fn selected(&mut self, ui: &mut Ui, playing: &mut Playing, viewport: &mut Viewport) {
        let found = viewport.selection.0.as_ref().and_then(|name| Thing::called(playing, name));
        ui.horizontal(|ui| {
            chooser(ui, playing, viewport);
            if let Some(thing) = found.clone() {
                if theme::button(ui, "Copy") {
                    let name = free_name(playing, &thing.name());
                    thing.clone().put(
                        playing,
                        name.clone(),
                        thing.at() + (viewport.view.rotation * Vec3::X).round().as_dvec3(),
                    );
                    viewport.selection.0 = Some(name);
                }
                if theme::button(ui, "Delete")
                    || (!ui.ctx().text_edit_focused() && ui.input(|input| input.key_pressed(Key::Delete)))
                {
                    playing.edit(Cue::Remove(thing.name()));
                    self.bin = Some(thing);
                }
            } else if let Some(thing) = self.bin.take_if(|_| theme::button(ui, "Undo")) {
                thing.clone().put(playing, thing.name(), thing.at());
            }
        });
        let Some(old) = found else { return };
        self.rename(ui, &old, playing, viewport);
        let mut new = old.clone();
        match &mut new {
            Thing::Prop(entry) => prop_form::show(ui, entry),
            Thing::Dummy(entry) => {
                let mut at = entry.at.as_vec3();
                fields::row(ui, "Place", |ui| fields::vector(ui, &mut at, limits::COORDINATE, fields::WORLD_AXES));
                fields::row(ui, "Yaw", |ui| prop_form::degrees(ui, &mut entry.yaw));
                entry.at = if at == entry.at.as_vec3() { entry.at } else { (at.as_dvec3() * 1000.0).round() / 1000.0 };
            }
        }
        if new != old {
            new.clone().put(playing, new.name(), new.at());
        }
    }

    fn rename(&mut self, ui: &mut Ui, thing: &Thing, playing: &mut Playing, viewport: &mut Viewport) {
        if self.renaming.0 != thing.name() {
            self.renaming = (thing.name(), thing.name().to_string());
        }
        let is_done = fields::row(ui, "Name", |ui| fields::text(ui, &mut self.renaming.1).lost_focus());
        let name = Name::from(self.renaming.1.trim());
        if name == thing.name() {
            return;
        }
        if name.is_empty() || name.contains('%') || Thing::called(playing, &name).is_some() {
            ui.colored_label(theme::RED, tr("A name must be its own, and have no %."));
        } else if is_done {
            playing.edit(Cue::Remove(thing.name()));
            thing.clone().put(playing, name.clone(), thing.at());
            viewport.selection.0 = Some(name);
        }
    }

    fn save(&mut self, ui: &mut Ui, desk: &mut Desk, files: &mut Files) {
        let playing = &desk.playing;
        if self.path.is_empty() {
            self.path = match (&playing.scene.location, &playing.opening.world) {
                (Location::Disk(path), None) => path.clone(),
                _ => folders::unused(&folders::own_config().join("scenes"), "scene", "ron"),
            }
            .display()
            .to_string();
        }
        if Files::destination(ui, &mut self.path, "Save as a scene") {
            let scene = playing.as_draft();
            files.save(self.path.trim().into(), &mut desk.notices, move |path| scene.write(path));
        }
    }

    /// True if it took the pointer's click.
    pub fn work(&mut self, pointer: &Pointer, desk: &mut Desk, viewport: &mut Viewport) -> bool {
        let (playing, response) = (&mut *desk.playing, &pointer.response);
        if let (Some(ware), Some(hit)) = (&self.in_hand, &pointer.hit) {
            viewport.guides.spots.push((hit.point, [255; 4]));
            if response.clicked() {
                viewport.selection.0 = Some(ware.place(playing, hit.point, viewport.view.look()));
                self.in_hand = None;
            }
            return true;
        }
        let screen = response.ctx.content_rect();
        if response.drag_started_by(PointerButton::Primary)
            && let Some(from) = response.ctx.input(|input| input.pointer.press_origin())
            && let Some(hit) = playing.game.cast(
                viewport.view.eye,
                viewport.view.ray(Vec2::new(from.x / screen.width(), from.y / screen.height())) * 300.0,
            )
            && let Some(thing) = hit.on.as_ref().and_then(|name| Thing::called(playing, name))
        {
            (viewport.selection.0, self.grip) = (hit.on, Some((hit.point.y, thing.at() - hit.point)));
        }
        self.grip = self.grip.filter(|_| response.dragged_by(PointerButton::Primary));
        if let (Some((height, offset)), Some(ray), Some(name)) = (self.grip, pointer.ray, viewport.selection.0.clone())
            && let (distance @ 0.0..200.0, Some(thing)) =
                ((height - viewport.view.eye.y) / ray.y, Thing::called(playing, &name))
        {
            let at = (((viewport.view.eye + ray * distance + offset) / GRID).round() * GRID).with_y(thing.at().y);
            if at.distance(thing.at()) > GRID / 2.0 {
                thing.put(playing, name, at);
            }
        }
        false
    }
}
