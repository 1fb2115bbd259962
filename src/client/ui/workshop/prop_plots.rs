//! Compares the flights of props that are thrown by hand, from the side and from above.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui::{Slider, Ui};

use super::{
    context::Workshop,
    fields,
    plots::{COLORS, plot},
};
use crate::{
    client::{language::tr, ui::catalogue::Catalogue},
    data::{Name, scene::Pattern},
    view::{EYES, Grip, Toss},
};

pub(super) struct PropPlots {
    catalogue: Catalogue,
    props: Vec<Name>,
    degrees: f32,
    grip: Grip,
}

impl Default for PropPlots {
    fn default() -> Self {
        let props = ["Sport disc", "True boomerang"].map(Name::from).into();
        Self { catalogue: default(), props, degrees: 14.0, grip: default() }
    }
}

impl PropPlots {
    pub fn show(&mut self, ui: &mut Ui, shop: &mut Workshop) {
        let selected = shop.selected().and_then(|name| shop.props.pattern(&name).cloned());
        let offered = self.catalogue.props(&mut shop.panel).map(|entry| Arc::new(Pattern::from(entry.clone())));
        let patterns: Vec<_> = selected.into_iter().chain(offered.filter(|it| it.entry.aero.is_some())).collect();
        let mut colors = COLORS.into_iter();
        fields::list(ui, &mut self.props, COLORS.len(), "Football".into(), |ui, name| {
            ui.colored_label(colors.next().unwrap_or_default(), "⏺");
            fields::pick(ui, name, patterns.iter().map(|pattern| pattern.entry.name.clone()), |name| tr(name));
        });
        fields::row(ui, "Elevation", |ui| ui.add(Slider::new(&mut self.degrees, 0.0..=90.0).suffix("°")));
        fields::row(ui, "Tilt", |ui| ui.add(Slider::new(&mut self.grip.turn.z, -90.0..=90.0).suffix("°")));
        fields::row(ui, "Curve", |ui| ui.add(Slider::new(&mut self.grip.spin.y, -1.0..=1.0)));
        fields::row(ui, "Spin", |ui| ui.add(Slider::new(&mut self.grip.spin.x, -1.0..=1.0)));
        let flight = |name: &Name| {
            let Some(pattern) = patterns.iter().find(|pattern| pattern.entry.name == *name) else { return Vec::new() };
            let toss = Toss::of(pattern, Quat::from_rotation_z(self.degrees.to_radians()), &self.grip, None);
            let path = toss.path(EYES.as_vec3(), pattern, &shop.panel.content, &shop.panel.settings);
            path.take_while(|point| point.y >= 0.0).map(|point| point.as_dvec3()).collect()
        };
        let flights: Vec<_> = self.props.iter().map(flight).collect();
        let seen = |across: fn(&DVec3) -> f64| {
            flights.iter().map(move |path| path.iter().map(|it| [it.x, across(it)]).collect())
        };
        plot(ui, "Height against distance, in metres", seen(|point| point.y));
        plot(ui, "From above: to the left against distance, in metres", seen(|point| -point.z));
    }
}
