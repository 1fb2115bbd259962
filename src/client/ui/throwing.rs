//! What a player who carries a prop is shown: their power, their spin, and how to set each.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Grid, LayerId, Rect, RichText, vec2};

use super::{context::PanelContext, hud, theme};
use crate::{
    client::{
        input::{Action, Bindings},
        language::tr,
        shown::{Hand, Throwing},
    },
    view::{LocalPlayer, PlayerView},
};

pub(super) fn show(
    mut panel: PanelContext,
    hand: Hand,
    player: Single<&PlayerView, With<LocalPlayer>>,
    bindings: Res<Bindings>,
) {
    let is_seen = panel.is_in_play() && !panel.viewpoint.is_the_shows;
    let Some(Throwing { toss, power, .. }) = hand.throwing().filter(|_| is_seen) else { return };
    let (ctx, grip) = (panel.ctx(), player.grip);
    if let Some(power) = power {
        let rect = Rect::from_center_size(ctx.content_rect().center() + vec2(0.0, 26.0), vec2(72.0, 6.0));
        hud::bar(
            &ctx.layer_painter(LayerId::background()),
            rect,
            power,
            if power < 1.0 { theme::AMBER } else { theme::GREEN },
        );
    }
    let [throw, turn, other] = [Action::Use, Action::Place, Action::Sneak].map(|action| bindings.name(action));
    let spin = |share: f32, [less, more]: [&str; 2]| match (share * 100.0).round() {
        0.0 => tr("none"),
        percent => format!("{}% {}", percent.abs(), tr(if percent < 0.0 { less } else { more })),
    };
    let rows = [
        ("Speed", format!("{:.0} m/s", toss.velocity.length()), tr(format!("Hold {throw}"))),
        ("Tilt", format!("{}°  {}°", grip.turn.z, grip.turn.y), tr(format!("Hold {turn} and look"))),
        ("Curve", spin(grip.spin.y, ["left", "right"]), tr("Wheel")),
        ("Spin", spin(grip.spin.x, ["topspin", "backspin"]), tr(format!("{other} and wheel"))),
    ];
    theme::plate(&ctx, "throwing", Align2::RIGHT_BOTTOM, vec2(-12.0, -84.0), |ui| {
        Grid::new("throw").min_col_width(64.0).show(ui, |ui| {
            for (label, value, control) in rows {
                ui.label(tr(label));
                ui.label(RichText::new(value).color(theme::AMBER));
                if panel.settings.hints {
                    ui.weak(control);
                }
                ui.end_row();
            }
        });
    });
}
