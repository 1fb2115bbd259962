//! What shows over everything: troubles, news, the replay's banner and frame times.

use std::collections::VecDeque;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Order, RichText, Stroke, vec2};

use super::{desk::Desk, theme};
use crate::client::{
    language::tr,
    render::{Canvas, Quality},
};

const NEWS_SECONDS: f32 = 3.0;
const LETTERS_A_SECOND: f32 = 20.0;
const FRAMES_KEPT: usize = 90;

pub(super) fn show(
    mut desk: Desk,
    real: Res<Time<Real>>,
    canvas: Res<Canvas>,
    quality: Res<Quality>,
    mut frames: Local<VecDeque<f32>>,
) {
    let ctx = desk.ctx();
    if desk.playing.replay.is_some() {
        theme::plate(&ctx, "replay", Align2::CENTER_TOP, vec2(0.0, 24.0), |ui| theme::heading(ui, "Replay"));
    }
    desk.notices.news.take_if(|(text, seconds)| *seconds > NEWS_SECONDS + text.len() as f32 / LETTERS_A_SECOND);
    if let Some((text, seconds)) = &mut desk.notices.news {
        *seconds += real.delta_secs();
        theme::plate(&ctx, "news", Align2::RIGHT_BOTTOM, vec2(-12.0, -76.0), |ui| {
            ui.set_max_width(640.0);
            ui.add(egui::Label::new(tr(&*text)).wrap());
        });
    }
    if !desk.notices.troubles.is_empty() {
        egui::Area::new("troubles".into()).order(Order::Foreground).anchor(Align2::RIGHT_TOP, vec2(-12.0, 12.0)).show(
            &ctx,
            |ui| {
                egui::Frame::new()
                    .fill(theme::DEEP)
                    .stroke(Stroke::new(2.0, theme::RED))
                    .corner_radius(6)
                    .inner_margin(10)
                    .show(ui, |ui| {
                        ui.set_width(520.0);
                        desk.notices.troubles.values().for_each(|text| _ = ui.label(tr(text)));
                        if theme::button(ui, "Dismiss") {
                            desk.notices.troubles.clear();
                        }
                    });
            },
        );
    }
    frames.push_front(real.delta_secs() * 1000.0);
    frames.truncate(FRAMES_KEPT);
    if desk.playing.settings().frame_times {
        theme::plate(&ctx, "frames", Align2::RIGHT_TOP, vec2(-12.0, 12.0), |ui| {
            frame_times(ui, &frames, canvas.size, *quality)
        });
    }
}

fn frame_times(ui: &mut egui::Ui, milliseconds: &VecDeque<f32>, size: UVec2, quality: Quality) {
    let mean = milliseconds.iter().sum::<f32>() / milliseconds.len() as f32;
    let worst = milliseconds.iter().copied().fold(0.0, f32::max);
    ui.label(tr(format!("{:.1} frames/s, worst {worst:.0} ms", 1000.0 / mean)));
    ui.label(RichText::new(tr(format!("{} × {}, render scale {}", size.x, size.y, quality.scale))).small());
    let (rect, _) = ui.allocate_exact_size(vec2(FRAMES_KEPT as f32 * 2.0, 36.0), egui::Sense::hover());
    for (index, took) in milliseconds.iter().enumerate() {
        let (x, color) =
            (rect.right() - index as f32 * 2.0, if *took > mean * 2.0 { theme::RED } else { theme::GREEN });
        ui.painter().vline(
            x,
            rect.bottom() - rect.height() * took / worst.max(mean * 2.0)..=rect.bottom(),
            Stroke::new(2.0, color),
        );
    }
}
