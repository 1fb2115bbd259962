//! Words that belong to places in the world: signs, damage, points, and where a target was hit.

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui::{self, Align2, Color32, FontId, LayerId, Painter, Pos2, Stroke, vec2};

use super::{context::PanelContext, theme};
use crate::{
    client::{
        camera::Viewpoint,
        input::{Action, Bindings},
        language::tr,
        screen::Screen,
        shown::{Figures, Latches, PictureTime, Stations, ViewReplaced},
    },
    data::Name,
    view::{Event, Happened, Signs, Terrain},
};

const SIGN_RANGE: f64 = 34.0;
const NUMBER_SECONDS: f64 = 1.3;
const CARD_SECONDS: f64 = 8.0;
const MOST_NUMBERS: usize = 40;

#[derive(Default)]
pub(super) struct Scores {
    numbers: Vec<FloatingNumber>,
    card: Option<ScoreCard>,
}

struct FloatingNumber {
    born: f64,
    at: DVec3,
    text: String,
    color: Color32,
}

/// The hits on the target that was last hit.
struct ScoreCard {
    target: Name,
    spots: Vec<Vec2>,
    points: u32,
    last: f64,
}

pub(super) fn show_signs(
    mut panel: PanelContext,
    signs: Res<Signs>,
    stations: Stations,
    latches: Latches,
    terrain: Res<Terrain>,
    viewpoint: Res<Viewpoint>,
    bindings: Res<Bindings>,
) {
    if matches!(*panel.screen, Screen::Menu(_)) {
        return;
    }
    let ctx = panel.ctx();
    let painter = ctx.layer_painter(LayerId::background());
    let latch = panel.is_in_play().then(|| latches.aimed_at()).flatten();
    let faced = latch.as_ref().or(stations.faced()).filter(|_| panel.is_in_play());
    let mut seen: Vec<_> = signs.0.iter().map(|sign| (sign.at.distance(viewpoint.eye), sign)).collect();
    seen.retain(|(distance, sign)| *distance < SIGN_RANGE && terrain.cast(viewpoint.eye, sign.at, |_| false).is_none());
    seen.sort_by(|a, b| a.0.total_cmp(&b.0));
    seen.splice(..0, latch.iter().map(|latch| (0.0, latch)));
    let mut taken = Vec::new();
    for (distance, sign) in seen {
        let Some(place) = viewpoint.project(sign.at) else { continue };
        let key = (faced == Some(sign)).then(|| bindings.name(Action::Start));
        board(&painter, theme::on_screen(&ctx, place), &tr(&sign.text), key, distance, &mut taken);
    }
}

pub(super) fn show_scores(
    mut panel: PanelContext,
    figures: Figures,
    time: Res<PictureTime>,
    viewpoint: Res<Viewpoint>,
    mut happened: MessageReader<Happened>,
    mut replaced: MessageReader<ViewReplaced>,
    mut scores: Local<Scores>,
) {
    if replaced.read().count() > 0 {
        *scores = default();
    }
    for happened in happened.read() {
        scores.note(happened, &figures);
    }
    scores.numbers.retain(|number| time.seconds - number.born < NUMBER_SECONDS);
    if matches!(*panel.screen, Screen::Menu(_)) {
        return;
    }
    let ctx = panel.ctx();
    let painter = ctx.layer_painter(LayerId::background());
    for number in &scores.numbers {
        let Some(place) = viewpoint.project(number.at) else { continue };
        let age = ((time.seconds - number.born) / NUMBER_SECONDS).max(0.0) as f32;
        let at = theme::on_screen(&ctx, place) - vec2(0.0, 22.0 + age * 46.0);
        let color = number.color.gamma_multiply(1.0 - age.powi(3));
        theme::shadowed(&painter, at, Align2::CENTER_BOTTOM, &number.text, 28.0, color);
    }
    if let Some(card) = &scores.card
        && time.seconds - card.last < CARD_SECONDS
        && *panel.screen != Screen::Workshop
    {
        card.paint(&painter, ctx.content_rect().right_center() - vec2(80.0, 60.0));
    }
}

/// One that would cover a nearer one is left out.
fn board(painter: &Painter, at: Pos2, text: &str, key: Option<String>, distance: f64, taken: &mut Vec<egui::Rect>) {
    let strength = ((SIGN_RANGE - distance) / 6.0).min(1.0) as f32;
    let (text, color) =
        key.map_or((text.to_owned(), theme::PARCHMENT), |key| (format!("[{key}]  {text}"), theme::AMBER));
    let font = FontId::proportional((150.0 / distance as f32).clamp(12.0, 20.0).round());
    let words = painter.layout(text, font, color.gamma_multiply(strength), 320.0);
    let rect = Align2::CENTER_CENTER.anchor_size(at, words.size());
    if !taken.iter().any(|other| other.intersects(rect.expand(4.0))) {
        painter.rect_filled(rect.expand2(vec2(7.0, 3.0)), 5, theme::DEEP.gamma_multiply(0.9 * strength));
        painter.galley(rect.min, words, color);
        taken.push(rect);
    }
}

impl Scores {
    fn note(&mut self, &Happened { t, ref event }: &Happened, figures: &Figures) {
        match event {
            Event::Damage { target, amount, .. } => {
                if let Some(figure) = figures.find(target) {
                    self.float(FloatingNumber {
                        born: t,
                        at: figure.view.figure.eyes(),
                        text: (-amount).to_string(),
                        color: theme::RED,
                    });
                }
            }
            Event::Score { target, points, pos, spot } => {
                self.card.take_if(|card| card.target != *target || t - card.last >= CARD_SECONDS);
                let card = self.card.get_or_insert(ScoreCard {
                    target: target.clone(),
                    spots: Vec::new(),
                    points: 0,
                    last: t,
                });
                card.spots.push(*spot);
                card.points += points;
                card.last = t;
                self.float(FloatingNumber {
                    born: t,
                    at: pos.as_dvec3(),
                    text: format!("+{points}"),
                    color: theme::AMBER,
                });
            }
            _ => {}
        }
    }

    fn float(&mut self, number: FloatingNumber) {
        if self.numbers.len() < MOST_NUMBERS {
            self.numbers.push(number);
        }
    }
}

impl ScoreCard {
    fn paint(&self, painter: &Painter, centre: Pos2) {
        const RADIUS: f32 = 52.0;
        let colors = [theme::PARCHMENT, theme::SLATE, Color32::from_rgb(62, 134, 226), theme::RED, theme::AMBER];
        for (color, ring) in colors.into_iter().zip((1..=5_u8).rev()) {
            painter.circle_filled(centre, RADIUS * f32::from(ring) / 5.0, color);
        }
        for (index, spot) in self.spots.iter().rev().take(20).enumerate().rev() {
            let spot = spot.clamp_length_max(1.0) * RADIUS;
            painter.circle(
                centre + vec2(spot.x, -spot.y),
                if index == 0 { 4.5 } else { 2.5 },
                theme::GREEN,
                Stroke::new(1.5, Color32::BLACK),
            );
        }
        let text = tr(format!("Points: {}, hits: {}", self.points, self.spots.len()));
        theme::shadowed(painter, centre + vec2(0.0, RADIUS + 6.0), Align2::CENTER_TOP, &text, 15.0, Color32::WHITE);
    }
}
