//! The other players' names, over their heads.

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui::{self, Align2, FontId, LayerId, Painter, Pos2};

use super::{context::PanelContext, theme};
use crate::{
    client::{camera::Viewpoint, screen::Screen, shown::Figures},
    view::Terrain,
};

/// From the eyes, clear of a hat.
const LIFT: DVec3 = DVec3::new(0.0, 0.65, 0.0);
/// A tag fades over the last few metres of its range.
const RANGE: f64 = 48.0;
const FADE: f64 = 8.0;

pub(super) fn show(mut panel: PanelContext, figures: Figures, viewpoint: Res<Viewpoint>, terrain: Res<Terrain>) {
    if matches!(*panel.screen, Screen::Menu(_)) {
        return;
    }
    let ctx = panel.ctx();
    let painter = ctx.layer_painter(LayerId::background());
    for player in figures.iter().filter(|figure| figure.is_player() && !figure.is_local) {
        let head = player.pose.eyes();
        if is_in_sight(head, viewpoint.eye, &terrain)
            && let Some(place) = viewpoint.project(head + LIFT)
        {
            let distance = head.distance(viewpoint.eye);
            let size = (130.0 / distance as f32).clamp(12.0, 18.0).round();
            let opacity = ((RANGE - distance) / FADE).min(1.0) as f32;
            draw_tag(&painter, theme::on_screen(&ctx, place), &player.view.name, size, opacity);
        }
    }
}

/// On a plate, so that it reads against the sky.
fn draw_tag(painter: &Painter, foot: Pos2, name: &str, size: f32, opacity: f32) {
    let color = theme::PARCHMENT.gamma_multiply(opacity);
    let text = painter.layout_no_wrap(name.to_owned(), FontId::proportional(size), color);
    let area = Align2::CENTER_BOTTOM.anchor_size(foot, text.size());
    painter.rect_filled(area.expand2(egui::vec2(5.0, 1.0)), 4.0, theme::DEEP.gamma_multiply(0.7 * opacity));
    painter.galley(area.min, text, color);
}

fn is_in_sight(head: DVec3, eye: DVec3, terrain: &Terrain) -> bool {
    head.distance(eye) < RANGE && terrain.cast(eye, head, |_| false).is_none()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::{
        content::Content,
        scene::{Fill, Landscape},
    };

    #[test]
    fn a_name_is_hidden_behind_a_wall_and_far_away() {
        let wall = Fill { from: IVec3::new(5, 1, -2), to: IVec3::new(5, 4, 2), block: "default:stone".into() };
        let terrain = Terrain::new(Landscape::Flat, &[wall], Content::built_in().blocks);
        let eye = DVec3::Y * 2.0;
        let is_seen_at = |x: f64| is_in_sight(eye.with_x(x), eye, &terrain);
        assert_eq!([3.0, 8.0, 1.0 - RANGE, -1.0 - RANGE].map(is_seen_at), [true, false, true, false]);
    }
}
