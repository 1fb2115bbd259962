//! The part of the workshop that shows the world: its camera, its pointer and what is selected in it.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};
use bevy_egui::egui::{self, Align2, PointerButton, Response, Sense, Ui};
use bevy_rapier3d::prelude::Collider;

use super::Selection;
use crate::{
    client::{
        Playing,
        camera::{Rig, View, turned},
        input::{Action, Buttons},
        language::tr,
        render::Guides,
        ui::theme,
    },
    data::Name,
    sim::{
        cast::{Called, Cast},
        prop::Prop,
    },
    stage::Ray,
};

const FLYING_SPEED: f64 = 10.0;
const REACH: f64 = 300.0;
/// Degrees by which the camera looks left of its subject, to show it in the middle of what the panel leaves.
const ASIDE: f32 = 20.0;

#[derive(SystemParam)]
pub(in crate::client::ui) struct Viewport<'w, 's> {
    pub(super) selection: ResMut<'w, Selection>,
    pub(super) guides: ResMut<'w, Guides>,
    pub(super) view: Res<'w, View>,
    rig: ResMut<'w, Rig>,
    buttons: Buttons<'w, 's>,
}

pub(super) struct Pointer {
    pub response: Response,
    pub ray: Option<DVec3>,
    pub hit: Option<Ray>,
}

impl Viewport<'_, '_> {
    /// On opening, the camera steps back from the player, and the thrower nearest the aim is selected.
    pub(super) fn arrive(&mut self, playing: &Playing) {
        if self.rig.free.is_some() {
            return;
        }
        let (figure, mut nearest) = (playing.figure(), (f64::MAX, None));
        let step_back = (figure.heading() * Vec3::new(-2.0, 1.6, 1.2)).as_dvec3();
        let room = playing
            .game
            .cast(figure.eyes(), step_back)
            .map_or(figure.eyes() + step_back, |wall| wall.point + wall.normal * 0.3);
        self.rig.free = Some((room, turned(figure.look, Vec2::new(-ASIDE, -12.0))));
        playing.game.each::<(&Called, &Prop, &Transform)>(|(name, prop, pose)| {
            let offset = pose.translation.as_dvec3() - figure.eyes();
            let cost = offset.length() * (1.0 + offset.angle_between(figure.look) * 2.0);
            if *prop.pattern.thrower != default() && cost < nearest.0 {
                nearest = (cost, Some(name.0.clone()));
            }
        });
        let aimed_at = playing.game.cast(figure.eyes(), figure.look * 6.0).and_then(|hit| hit.on);
        self.selection.0 = aimed_at.or(nearest.1).or(self.selection.0.take());
    }

    /// Selects something, and brings it into the picture.
    pub(super) fn visit(&mut self, playing: &Playing, name: Name) {
        if let Some(pose) = playing.game.resource::<Cast>().get(&name).and_then(|it| playing.game.get::<Transform>(it))
        {
            let look = self.view.look().with_y(0.0).normalize_or(DVec3::X).with_y(-0.4).normalize();
            self.rig.free = Some((pose.translation.as_dvec3() - look * 7.0, turned(look, Vec2::new(-ASIDE, 6.0))));
        }
        self.selection.0 = Some(name);
    }

    pub(super) fn show(&mut self, ui: &mut Ui, playing: &Playing, time: &Time) -> Pointer {
        let (area, screen) = (ui.available_rect_before_wrap(), ui.ctx().content_rect());
        let response = ui.interact(area, "viewport".into(), Sense::CLICK | Sense::DRAG);
        let help = tr("Click selects. Drag with the right button to look, and fly with the walking keys.");
        theme::plate(ui.ctx(), "help", Align2::LEFT_TOP, area.min.to_vec2() + egui::vec2(8.0, 8.0), |ui| {
            _ = ui.small(help)
        });
        self.fly(&response, time.delta_secs_f64());
        let place = response.interact_pointer_pos().or(response.hover_pos());
        let ray = place.map(|at| self.view.ray(Vec2::new(at.x / screen.width(), at.y / screen.height())));
        let hit = ray.and_then(|ray| playing.game.cast(self.view.eye, ray * REACH));
        self.outline(playing, hit.as_ref().and_then(|hit| hit.on.clone()), [255, 255, 255, 130]);
        self.outline(playing, self.selection.0.clone(), theme::AMBER.to_array());
        Pointer { response, ray, hit }
    }

    fn fly(&mut self, response: &Response, seconds: f64) {
        let Some((eye, look)) = &mut self.rig.free else { return };
        if response.dragged_by(PointerButton::Secondary) {
            *look = turned(*look, Vec2::new(response.drag_delta().x, -response.drag_delta().y) * 0.2);
        }
        if response.hovered() {
            *eye += *look * f64::from(response.ctx.input(|input| input.smooth_scroll_delta.y)) * 0.03;
        }
        if !response.ctx.text_edit_focused() && !response.ctx.input(|input| input.modifiers.command) {
            let (walk, rise) =
                (self.buttons.walk().as_dvec2(), f64::from(self.buttons.axis(Action::Jump, Action::Sneak)));
            *eye += (*look * walk.x + look.cross(DVec3::Y).normalize_or_zero() * walk.y + DVec3::Y * rise)
                * FLYING_SPEED
                * seconds;
        }
    }

    fn outline(&mut self, playing: &Playing, name: Option<Name>, tint: [u8; 4]) {
        let entity = name.and_then(|name| playing.game.resource::<Cast>().get(&name));
        if let Some(Ok((pose, shape))) =
            entity.map(|it| playing.game.entity(it).get_components::<(&Transform, &Collider)>())
        {
            let bounds = shape.raw.compute_local_aabb();
            self.guides.boxes.push((
                (*pose * bounds.center()).as_dvec3(),
                pose.rotation,
                bounds.half_extents() + 0.03,
                tint,
            ));
        }
    }
}
