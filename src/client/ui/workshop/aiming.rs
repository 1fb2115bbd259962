//! Click a spot, and the thrower is changed to land the prop there.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui::{self, Ui};

use super::{context::Workshop, fields, preview::Preview, viewport::Pointer};
use crate::{
    client::{language::tr, ui::theme},
    data::{Name, scene::Cue, thrower::Thrower},
    stage::{Mark, Route, Unsolvable},
};

pub(super) struct Aiming {
    is_waiting: bool,
    route: Route,
    /// The prop that was last aimed, where at, and by which route.
    aimed: Option<(Name, DVec3, Route)>,
    failure: Option<Unsolvable>,
    /// What the solver found for a guest who may not give it to the prop.
    pub tried: Option<Arc<Thrower>>,
}

impl Default for Aiming {
    fn default() -> Self {
        Self { is_waiting: false, route: Route::Gentlest, aimed: None, failure: None, tried: None }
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
        let failure = self.failure.as_ref().map(Unsolvable::to_string);
        for text in failure.iter().chain(preview.forecast.answers.first()) {
            ui.colored_label(theme::RED, tr(text));
        }
        if self.tried.is_some() {
            ui.weak(tr("Only you see this throw. The prop keeps its own thrower."));
        }
        if let Some((at, _)) = preview.forecast.marks.iter().find(|(_, mark)| *mark == Mark::Landing) {
            ui.weak(tr(format!("It first touches at {:.2}, {:.2}, {:.2}", at.x, at.y, at.z)));
        }
    }

    /// True if it took the pointer's click.
    pub fn work(&mut self, pointer: &Pointer, shop: &mut Workshop, prop: &Name, number: u8) -> bool {
        if self.aimed.take_if(|(aimed, ..)| aimed != prop).is_some() {
            self.failure = None;
        }
        self.tried.take_if(|_| self.aimed.is_none() || shop.may_edit());
        if !shop.may_command(prop) {
            self.is_waiting = false;
            return false;
        }
        let hovered = pointer.hit.as_ref().filter(|_| self.is_waiting);
        shop.viewport.guides.spots.extend(hovered.map(|hit| (hit.point, [255; 4])));
        let half = shop.props.pattern(prop).map_or(Vec3::ZERO, |pattern| pattern.entry.shape.half_size()).as_dvec3();
        let clicked = hovered.filter(|_| pointer.response.clicked());
        // It is the prop's side that is to meet the spot, and not its centre.
        let new_target = clicked.map(|hit| hit.point + hit.normal * (hit.normal * half).length());
        let rerouted = self.aimed.as_ref().filter(|(.., route)| *route != self.route).map(|(_, target, _)| *target);
        if let Some(target) = new_target.or(rerouted) {
            self.aim(shop, prop, number, target);
        }
        clicked.is_some()
    }

    fn aim(&mut self, shop: &mut Workshop, prop: &Name, number: u8, target: DVec3) {
        self.aimed = Some((prop.clone(), target, self.route));
        self.is_waiting = false;
        self.failure = None;
        match shop.game.solve(prop, number, target.as_vec3(), self.route) {
            Ok(thrower) if !shop.may_edit() => self.tried = Some(Arc::new(thrower)),
            Ok(thrower) => shop.panel.outbox.edit(Cue::Equip(prop.clone(), Arc::new(thrower))),
            Err(failure) => self.failure = Some(failure),
        }
    }
}
