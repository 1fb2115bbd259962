//! Click a spot, and the thrower is changed to land the prop there.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui::{self, Ui};

use super::{fields, preview::Preview, thrower_tab::pattern_of, viewport::Pointer};
use crate::{
    client::{Playing, language::tr, render::Guides, ui::theme},
    data::{Name, scene::Cue},
    stage::{Mark, Route, solve},
};

pub(super) struct Aiming {
    is_waiting: bool,
    route: Route,
    /// The prop that was last aimed, where at, and by which route.
    aimed: Option<(Name, DVec3, Route)>,
    refusal: Option<String>,
}

impl Default for Aiming {
    fn default() -> Self {
        Self { is_waiting: false, route: Route::Gentlest, aimed: None, refusal: None }
    }
}

impl Aiming {
    pub fn show(&mut self, ui: &mut Ui, preview: &Preview) {
        let routes = [
            ("Least speed", Route::Gentlest),
            ("Low arc", Route::Low),
            ("High arc", Route::High),
            ("In a set time", Route::Seconds(1.5)),
        ];
        ui.horizontal(|ui| {
            let text = if self.is_waiting { "Now click the spot" } else { "Aim at a spot" };
            self.is_waiting ^= ui.add(egui::Button::new(tr(text)).selected(self.is_waiting)).clicked();
            fields::variant(ui, &mut self.route, &routes);
            if let Route::Seconds(seconds) = &mut self.route {
                fields::number(ui, seconds, 0.1..=30.0, "s");
            }
        });
        for text in self.refusal.iter().chain(preview.forecast.answers.first()) {
            ui.colored_label(theme::RED, tr(text));
        }
        if let Some((at, _)) = preview.forecast.marks.iter().find(|(_, mark)| *mark == Mark::Landing) {
            ui.weak(tr(format!("It first touches at {:.2}, {:.2}, {:.2}", at.x, at.y, at.z)));
        }
    }

    /// True if it took the pointer's click.
    pub fn work(
        &mut self,
        pointer: &Pointer,
        playing: &mut Playing,
        (prop, number): (&Name, u8),
        guides: &mut Guides,
    ) -> bool {
        if self.aimed.take_if(|(aimed, ..)| aimed != prop).is_some() {
            self.refusal = None;
        }
        let hovered = pointer.hit.as_ref().filter(|_| self.is_waiting);
        guides.spots.extend(hovered.map(|hit| (hit.point, [255, 255, 255, 255])));
        let half = pattern_of(playing, prop).map_or(Vec3::ZERO, |pattern| pattern.entry.shape.half_size()).as_dvec3();
        // It is the prop's side that is to meet the spot, and not its centre.
        let clicked = hovered
            .filter(|_| pointer.response.clicked())
            .map(|hit| hit.point + hit.normal * (hit.normal * half).length());
        let rerouted = self.aimed.as_ref().filter(|(.., route)| *route != self.route).map(|(_, target, _)| *target);
        if let Some(target) = clicked.or(rerouted) {
            (self.aimed, self.is_waiting) = (Some((prop.clone(), target, self.route)), false);
            let solved = solve(&playing.game, prop, number, target.as_vec3(), self.route);
            self.refusal = solved.map(|thrower| playing.edit(Cue::Equip(prop.clone(), Arc::new(thrower)))).err();
        }
        clicked.is_some()
    }
}
