//! Keeps a contraption as a file, which the catalogue then offers.

use bevy::math::DVec3;
use bevy_egui::egui::{self, Ui};

use super::{context::Workshop, fields, files::Files};
use crate::{
    client::language::tr,
    data::{Name, folders, scene::Contraption},
};

/// What it is to be called.
#[derive(Default)]
pub(super) struct Keeping(String);

impl Keeping {
    /// True once one has been kept.
    pub fn show(&mut self, ui: &mut Ui, prop: &Name, shop: &mut Workshop, files: &mut Files) -> bool {
        let file = ui.horizontal_wrapped(|ui| {
            fields::text(ui, &mut self.0);
            let file = folders::file_name(self.0.trim(), "ron").ok();
            let button = ui.add_enabled(file.is_some(), egui::Button::new(tr("Keep under this name")));
            file.filter(|_| button.on_hover_text(tr("With all that is joined to it, as one thing to add.")).clicked())
        });
        let (Some(file), Some(pattern)) = (file.inner, shop.props.pattern(prop)) else { return false };
        let whole = shop.contraption(prop);
        let lowest = whole
            .props
            .iter()
            .map(|prop| prop.at)
            .fold(pattern.entry.at, |a, b| if b.y < a.y { b } else { a })
            .as_dvec3();
        let ground = shop.terrain.cast(lowest, lowest - DVec3::Y * 64.0, |_| false).map_or(lowest, |it| it.point);
        let mut scene = whole.moved(pattern.entry.at.with_y(ground.y as f32), Contraption::FOOT, 0.0).into_scene();
        scene.library = shop.panel.content.library.clone();
        let path = folders::own_config().join("contraptions").join(file);
        files.save(path, &mut shop.panel.notices, move |path| scene.write(path));
        true
    }
}
