//! The crosshair, the hotbar and the player's health.

use bevy::prelude::{Local, MessageReader, Res, Single, With};
use bevy_egui::egui::{Align2, Color32, LayerId, Painter, Pos2, Rect, Stroke, Vec2, vec2};

use super::{
    context::PanelContext,
    icons::{IconSource, Icons},
    slot, theme,
};
use crate::{
    client::{language::tr, shown::PictureTime},
    data::{content::Content, scene::HOTBAR_SLOTS},
    view::{
        BowState, Caption, Event, FULL_HEALTH, FigureView, Happened, Inventory, LocalPlayer, ModHud, PlayerView, Struck,
    },
};

const MARKER_SECONDS: f64 = 0.3;
/// From one slot of the hotbar to the next.
const PITCH: f32 = slot::SIZE + 10.0;

pub(super) fn show(
    mut panel: PanelContext,
    player: Single<(&FigureView, &PlayerView, &Inventory, &ModHud), With<LocalPlayer>>,
    time: Res<PictureTime>,
    mut icons: IconSource,
    mut happened: MessageReader<Happened>,
    mut last_hit: Local<Option<f64>>,
) {
    let now = panel.time.elapsed_secs_f64();
    for happened in happened.read() {
        if let Event::Hit { struck: Struck::Body { .. }, by, .. } = &happened.event
            && panel.player.is(by.as_ref())
        {
            *last_hit = Some(now);
        }
    }
    if !panel.is_in_play() || panel.viewpoint.is_the_shows {
        return;
    }
    let ctx = panel.ctx();
    let painter = ctx.layer_painter(LayerId::background());
    let screen = ctx.content_rect();
    let (figure, player, inventory, mod_hud) = *player;
    let mut icons = icons.icons();

    crosshair(&painter, screen.center(), last_hit.is_some_and(|then| now - then < MARKER_SECONDS));
    if let Some(share) = bow_progress(player.bow_state, inventory, &panel.content, time.seconds) {
        let rect = Rect::from_center_size(screen.center() + vec2(0.0, 26.0), vec2(44.0, 5.0));
        bar(&painter, rect, share as f32, if share >= 1.0 { theme::GREEN } else { theme::AMBER });
    }
    hotbar(&painter, screen.center_bottom(), inventory, figure.hp, &mut icons);
    if let Some(text) = wielded_label(player, inventory, &panel.content) {
        let at = screen.center_bottom() - vec2(0.0, PITCH + 20.0);
        theme::shadowed(&painter, at, Align2::CENTER_BOTTOM, &text, 16.0, Color32::WHITE);
    }
    for caption in mod_hud.captions.values() {
        paint_caption(&painter, screen, caption, &mut icons);
    }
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
        let [_, red, green, blue] = caption.color.to_be_bytes();
        let text = tr(&caption.text);
        let size =
            painter.layout_no_wrap(text.clone(), bevy_egui::egui::FontId::proportional(16.0), Color32::WHITE).size();
        theme::shadowed(painter, rect_of(size).min, Align2::LEFT_TOP, &text, 16.0, Color32::from_rgb(red, green, blue));
    }
}

fn crosshair(painter: &Painter, at: Pos2, has_hit: bool) {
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
}

/// How far the wielded bow has got with drawing, or with a wait that is long enough to show.
fn bow_progress(state: BowState, inventory: &Inventory, content: &Content, time: f64) -> Option<f64> {
    let full_draw = content.bow(&inventory.wielded()?.name).and_then(|bow| bow.draw);
    match state {
        BowState::Drawing { since, .. } => Some((time - since.seconds()) / full_draw.unwrap_or(1.0)),
        BowState::WindingUp { since, until, .. } | BowState::Cooling { since, until } if until.since(since) > 0.3 => {
            Some((time - since.seconds()) / until.since(since))
        }
        _ => None,
    }
}

pub(super) fn bar(painter: &Painter, rect: Rect, share: f32, color: Color32) {
    painter.rect_filled(rect.expand(1.0), 2, Color32::from_black_alpha(150));
    painter.rect_filled(rect.with_max_x(rect.left() + rect.width() * share.clamp(0.0, 1.0)), 2, color);
}

fn hotbar(painter: &Painter, bottom: Pos2, inventory: &Inventory, hp: i32, icons: &mut Icons) {
    let corner = bottom - vec2(PITCH * HOTBAR_SLOTS as f32 / 2.0 - 2.0, PITCH + 6.0);
    for index in 0..HOTBAR_SLOTS {
        let rect = Rect::from_min_size(corner + vec2(PITCH * index as f32, 0.0), Vec2::splat(PITCH - 4.0));
        slot::paint(painter, rect, inventory.get(index), index == inventory.selected, icons);
        let digit = (index + 1).to_string();
        theme::shadowed(painter, rect.min + vec2(5.0, 3.0), Align2::LEFT_TOP, &digit, 10.0, theme::FAINT);
    }
    if hp < FULL_HEALTH {
        let rect = Rect::from_min_size(corner - vec2(0.0, 11.0), vec2(PITCH * 2.0, 6.0));
        bar(painter, rect, hp as f32 / FULL_HEALTH as f32, theme::RED);
    }
}

/// The wielded item, and for a bow what it would shoot.
fn wielded_label(player: &PlayerView, inventory: &Inventory, content: &Content) -> Option<String> {
    let wielded = &inventory.wielded()?.name;
    let label = slot::label(content, wielded);
    if content.bow(wielded).is_none_or(|bow| bow.throw_itself) {
        return Some(label);
    }
    let load = match &player.next_shot {
        Some((item, _)) => slot::label(content, item),
        None => tr("nothing to shoot in the next slot"),
    };
    Some(format!("{label}  ·  {load}"))
}
