//! What can be added to a game: the props of the scene `spawn.ron`, a dummy, and the scenes in `contraptions`.

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui::{self, Ui};

use super::context::PanelContext;
use crate::{
    client::{language::tr, shown::NamesInUse},
    data::{
        Name, folders,
        scene::{Contraption, Cue, DummyEntry, LoadedScene, PropEntry},
        text::Location,
    },
};

#[derive(Clone, PartialEq)]
pub(super) enum Template {
    Prop(Box<PropEntry>),
    Dummy,
    /// With what it is called.
    Contraption(String, Contraption),
}

impl Template {
    pub fn name(&self) -> &str {
        match self {
            Self::Prop(entry) => &entry.name,
            Self::Dummy => "Dummy",
            Self::Contraption(name, _) => name,
        }
    }

    /// Stands one on a point, with its forward along `look`, and returns its name.
    pub fn place(&self, on: DVec3, look: DVec3, names: &NamesInUse, panel: &mut PanelContext) -> Name {
        let name = names.free_like(&self.name().replace(' ', ""), &panel.draft);
        let on = (on * 100.0).round() / 100.0;
        let yaw = (-look.z).atan2(look.x).to_degrees().round();
        panel.outbox.edit(match self.clone() {
            Self::Contraption(_, whole) => {
                let moved = whole.moved(Contraption::FOOT, on.as_vec3(), yaw as f32);
                return add_a_copy(moved, names, panel).unwrap_or(name);
            }
            Self::Prop(entry) => {
                let at = on.as_vec3() + Vec3::Y * entry.at.y;
                Cue::Put(Box::new(PropEntry { name: name.clone(), at, yaw: entry.yaw + yaw as f32, ..*entry }))
            }
            Self::Dummy => {
                Cue::PutDummy(Box::new(DummyEntry { name: name.clone(), at: on, yaw: yaw + 180.0, armour: None }))
            }
        });
        name
    }
}

/// Under names that are free. Returns that of its first prop.
pub(super) fn add_a_copy(contraption: Contraption, names: &NamesInUse, panel: &mut PanelContext) -> Option<Name> {
    let free =
        |old: &Name, given: &[Name]| names.free_but_for(old, &panel.draft, |name| given.iter().any(|it| &**it == name));
    let copy = contraption.renamed(free);
    let first = copy.props.first().map(|prop| prop.name.clone());
    panel.outbox.edit_all(copy.cues());
    first
}

/// It is read when it is first shown.
#[derive(Default)]
pub(super) struct Catalogue(Option<Vec<Template>>);

impl Catalogue {
    pub fn props(&mut self, panel: &mut PanelContext) -> impl Iterator<Item = &PropEntry> + use<'_> {
        let templates = self.0.get_or_insert_with(|| read_templates(panel)).iter();
        templates.filter_map(|template| if let Template::Prop(entry) = template { Some(&**entry) } else { None })
    }

    /// Returns the one that is clicked.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        panel: &mut PanelContext,
        chosen: Option<&Template>,
        size: egui::Vec2,
    ) -> Option<Template> {
        let templates = self.0.get_or_insert_with(|| read_templates(panel));
        let mut clicked = None;
        ui.horizontal_wrapped(|ui| {
            for template in templates {
                let button = egui::Button::new(tr(template.name())).min_size(size).selected(chosen == Some(template));
                if ui.add(button).clicked() {
                    clicked = Some(template.clone());
                }
            }
        });
        clicked
    }
}

fn read_templates(panel: &mut PanelContext) -> Vec<Template> {
    let file = folders::overriding(Location::BuiltIn("spawn.ron".into()));
    let scene = panel.notices.about("spawn", |problems| LoadedScene::open(file, &panel.content, problems));
    let patterns = scene.map(|scene| scene.patterns).unwrap_or_default();
    let props = patterns.iter().map(|pattern| Template::Prop(Box::new(pattern.whole_entry())));
    let contraptions = folders::list("contraptions", "ron").into_iter().filter_map(|file| {
        let name = folders::name_of_file(file.path()).unwrap_or_else(|| file.stem()).replace('_', " ");
        let scene = panel.notices.about(&name, |problems| LoadedScene::open(file, &panel.content, problems))?;
        let (first, rest) = name.split_at(name.ceil_char_boundary(1));
        Some(Template::Contraption(first.to_uppercase() + rest, scene.into()))
    });
    props.chain([Template::Dummy]).chain(contraptions).collect()
}
