//! The crosshair, the hotbar and the player's health.

use bevy::prelude::{Local, MessageReader};
use bevy_egui::egui::{Align2, Color32, LayerId, Painter, Pos2, Rect, Stroke, Vec2, vec2};

use super::{desk::Desk, icons::Icons, slot, theme};
use crate::{
    client::{Playing, language::tr},
    data::scene::HOTBAR_SLOTS,
    sim::{
        bow::{BowState, Bows, find_ammunition},
        figure::{FULL_HEALTH, Health, Player},
        item::Inventory,
        journal::{Event, Happened, Struck},
        spectacle::{Caption, Spectacle},
    },
};

const MARKER_SECONDS: f64 = 0.3;

pub(super) fn show(mut desk: Desk, mut happened: MessageReader<Happened>, mut last_hit: Local<Option<f64>>) {
    let now = desk.time.elapsed_secs_f64();
    if happened.read().filter(|it| matches!(it.event, Event::Hit { struck: Struck::Body { .. }, .. })).count() > 0 {
        *last_hit = Some(now);
    }
    if !desk.is_in_play() {
        return;
    }
    let ctx = desk.ctx();
    let (painter, screen) = (ctx.layer_painter(LayerId::background()), ctx.content_rect());
    let (playing, mut icons) = desk.with_icons();
    crosshair(&painter, screen.center(), playing, last_hit.is_some_and(|then| now - then < MARKER_SECONDS));
    hotbar(&painter, screen.center_bottom(), playing, &mut icons);
    let captions = playing.game.get_resource::<Spectacle>().into_iter().flat_map(|it| it.captions.values());
    captions.for_each(|caption| paint_caption(&painter, screen, caption, &mut icons));
}

fn paint_caption(painter: &Painter, screen: Rect, caption: &Caption, icons: &mut Icons) {
    let [place, offset, side, scale] =
        [caption.place, caption.offset, caption.alignment, caption.scale].map(|it| vec2(it.x, it.y));
    let rect_of = |size: Vec2| Rect::from_center_size(screen.lerp_inside(place) + offset + side * size / 2.0, size);
    if caption.is_picture {
        let (picture, own) = icons.picture(painter.ctx(), &caption.text);
        let side = |axis: usize| {
            if scale[axis] < 0.0 { screen.size()[axis] * scale[axis] / -100.0 } else { own[axis] * scale[axis] }
        };
        painter.image(
            picture,
            rect_of(vec2(side(0), side(1))),
            Rect::from_min_size(Pos2::ZERO, Vec2::splat(1.0)),
            Color32::WHITE,
        );
    } else {
        let ([_, red, green, blue], text) = (caption.color.to_be_bytes(), tr(&caption.text));
        let size =
            painter.layout_no_wrap(text.clone(), bevy_egui::egui::FontId::proportional(16.0), Color32::WHITE).size();
        theme::shadowed(painter, rect_of(size).min, Align2::LEFT_TOP, &text, 16.0, Color32::from_rgb(red, green, blue));
    }
}

fn crosshair(painter: &Painter, at: Pos2, playing: &Playing, has_hit: bool) {
    let arm = |way: Vec2, from: f32, to: f32, color| {
        painter.line_segment(
            [at + way * (from - 1.0), at + way * (to + 1.0)],
            Stroke::new(4.0, Color32::from_black_alpha(110)),
        );
        painter.line_segment([at + way * from, at + way * to], Stroke::new(2.0, color));
    };
    for way in [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y] {
        arm(way, 4.0, 10.0, Color32::WHITE);
        if has_hit {
            arm((way + way.rot90()).normalized(), 10.0, 19.0, theme::AMBER);
        }
    }
    let (game, time) = (&playing.game, playing.time());
    let Some(stack) = game.resource::<Inventory>().wielded() else { return };
    let full_draw = game.resource::<crate::data::content::Content>().bow(&stack.name).and_then(|bow| bow.draw);
    let share = match game.resource::<Bows>().state(stack.serial) {
        BowState::Drawing { since, .. } => (time - since.seconds()) / full_draw.unwrap_or(1.0),
        BowState::WindingUp { since, until, .. } | BowState::Cooling { since, until } if until.since(since) > 0.3 => {
            (time - since.seconds()) / until.since(since)
        }
        _ => return,
    };
    bar(
        painter,
        Rect::from_center_size(at + vec2(0.0, 26.0), vec2(44.0, 5.0)),
        share as f32,
        if share >= 1.0 { theme::GREEN } else { theme::AMBER },
    );
}

fn bar(painter: &Painter, rect: Rect, share: f32, color: Color32) {
    painter.rect_filled(rect.expand(1.0), 2, Color32::from_black_alpha(150));
    painter.rect_filled(rect.with_max_x(rect.left() + rect.width() * share.clamp(0.0, 1.0)), 2, color);
}

fn hotbar(painter: &Painter, bottom: Pos2, playing: &Playing, icons: &mut Icons) {
    const PITCH: f32 = slot::SIZE + 10.0;
    let (game, inventory) = (&playing.game, playing.game.resource::<Inventory>());
    let corner = bottom - vec2(PITCH * HOTBAR_SLOTS as f32 / 2.0 - 2.0, PITCH + 6.0);
    for index in 0..HOTBAR_SLOTS {
        let rect = Rect::from_min_size(corner + vec2(PITCH * index as f32, 0.0), Vec2::splat(PITCH - 4.0));
        slot::paint(painter, rect, inventory.get(index), index == inventory.selected, icons);
        theme::shadowed(
            painter,
            rect.min + vec2(5.0, 3.0),
            Align2::LEFT_TOP,
            &(index + 1).to_string(),
            10.0,
            theme::FAINT,
        );
    }
    let hp = game.get::<Health>(game.resource::<Player>().figure).map_or(FULL_HEALTH, |health| health.hp);
    if hp < FULL_HEALTH {
        bar(
            painter,
            Rect::from_min_size(corner - vec2(0.0, 11.0), vec2(PITCH * 2.0, 6.0)),
            hp as f32 / FULL_HEALTH as f32,
            theme::RED,
        );
    }
    if let Some(stack) = inventory.wielded() {
        let bow = icons.content.bow(&stack.name).filter(|bow| !bow.throw_itself);
        let load = bow.map(|bow| {
            match find_ammunition(bow, inventory, icons.content, playing.settings()).map(|it| inventory.get(it)) {
                Ok(Some(load)) => format!("  ·  {}", slot::label(icons.content, &load.name)),
                _ => format!("  ·  {}", tr("nothing to shoot in the next slot")),
            }
        });
        let text = slot::label(icons.content, &stack.name) + &load.unwrap_or_default();
        theme::shadowed(painter, bottom - vec2(0.0, PITCH + 20.0), Align2::CENTER_BOTTOM, &text, 16.0, Color32::WHITE);
    }
}
