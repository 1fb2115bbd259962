//! Words that belong to places in the world: signs, damage, points, and where a target was hit.

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui::{self, Align2, Color32, FontId, LayerId, Painter, Pos2, Stroke, vec2};

use super::{desk::Desk, theme};
use crate::{
    client::{
        camera::View,
        input::{Action, Bindings, station},
        language::tr,
        playing::Restaged,
        screen::Screen,
    },
    data::Name,
    sim::{
        cast::Cast,
        figure::Figure,
        journal::{Event, Happened},
        world::{Signs, Terrain},
    },
};

const SIGN_RANGE: f64 = 34.0;
const NUMBER_SECONDS: f64 = 1.3;
const CARD_SECONDS: f64 = 8.0;
const MOST_NUMBERS: usize = 40;

#[derive(Default)]
pub(super) struct Labels {
    /// Each with its time and place.
    numbers: Vec<(f64, DVec3, String, Color32)>,
    card: Option<ScoreCard>,
}

/// The hits on the target that was last hit.
struct ScoreCard {
    target: Name,
    spots: Vec<Vec2>,
    points: u32,
    last: f64,
}

pub(super) fn show(
    mut desk: Desk,
    view: Res<View>,
    bindings: Res<Bindings>,
    mut happened: MessageReader<Happened>,
    mut restaged: MessageReader<Restaged>,
    mut labels: Local<Labels>,
) {
    if restaged.read().count() > 0 {
        *labels = default();
    }
    let ctx = desk.ctx();
    let (game, time) = (desk.playing.shown(), desk.playing.time());
    happened.read().for_each(|happened| labels.note(happened, game));
    labels.numbers.retain(|(then, ..)| time - then < NUMBER_SECONDS);
    if matches!(*desk.screen, Screen::Menu(_)) {
        return;
    }
    let (painter, screen) = (ctx.layer_painter(LayerId::background()), ctx.content_rect());
    let on_screen = |point| view.project(point).map(|at| screen.lerp_inside(vec2(at.x, at.y)));
    let facing = station(&desk.playing).filter(|_| desk.is_in_play());
    let mut signs: Vec<_> = game.resource::<Signs>().0.iter().map(|sign| (sign.at.distance(view.eye), sign)).collect();
    signs.retain(|(distance, sign)| {
        *distance < SIGN_RANGE && game.resource::<Terrain>().cast(view.eye, sign.at, |_| false).is_none()
    });
    signs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut taken = Vec::new();
    for (at, distance, sign) in
        signs.into_iter().filter_map(|(distance, sign)| Some((on_screen(sign.at)?, distance, sign)))
    {
        let key = facing.filter(|&it| it == sign).map(|_| bindings.name(Action::Start));
        board(&painter, at, &tr(&sign.text), key, distance, &mut taken);
    }
    for (then, place, text, color) in &labels.numbers {
        let age = ((time - then) / NUMBER_SECONDS).max(0.0) as f32;
        if let Some(at) = on_screen(*place) {
            theme::shadowed(
                &painter,
                at - vec2(0.0, 22.0 + age * 46.0),
                Align2::CENTER_BOTTOM,
                text,
                28.0,
                color.gamma_multiply(1.0 - age.powi(3)),
            );
        }
    }
    if let Some(card) =
        labels.card.as_ref().filter(|card| time - card.last < CARD_SECONDS && *desk.screen != Screen::Workshop)
    {
        card.paint(&painter, screen.right_center() - vec2(80.0, 60.0));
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

impl Labels {
    fn note(&mut self, &Happened { t, ref event }: &Happened, game: &World) {
        let number = match event {
            Event::Damage { target, amount, .. } => {
                let figure = game.resource::<Cast>().get(target).and_then(|it| game.get::<Figure>(it));
                figure.map(|figure| (t, figure.eyes(), (-amount).to_string(), theme::RED))
            }
            Event::Score { target, points, pos, spot } => {
                let goes_on = self.card.take().filter(|card| card.target == *target && t - card.last < CARD_SECONDS);
                let mut card =
                    goes_on.unwrap_or(ScoreCard { target: target.clone(), spots: Vec::new(), points: 0, last: t });
                card.spots.push(*spot);
                self.card = Some(ScoreCard { points: card.points + points, last: t, ..card });
                Some((t, pos.as_dvec3(), format!("+{points}"), theme::AMBER))
            }
            _ => None,
        };
        self.numbers.extend(number.filter(|_| self.numbers.len() < MOST_NUMBERS));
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
