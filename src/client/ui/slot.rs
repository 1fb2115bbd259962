//! One square that holds a stack, and what its tooltip says.

use bevy_egui::egui::{
    Align2, Color32, Painter, Rect, Response, RichText, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, WidgetType,
    pos2, vec2,
};

use super::{fit, icons::Icons, theme};
use crate::{
    client::language::tr,
    data::{
        content::{Content, Effect},
        item_stack::ItemStack,
        settings::Settings,
    },
    view::{launch_speed, wear},
};

pub const SIZE: f32 = 46.0;
const SMALL_SIZE: f32 = 28.0;
/// What the inventory screen takes with slots of the full size.
const FULL_INVENTORY: Vec2 = vec2(740.0, 440.0);

/// The side of a slot on the inventory screen.
pub fn size(ui: &Ui) -> f32 {
    let room = fit::room(ui.ctx());
    if room.x >= FULL_INVENTORY.x && room.y >= FULL_INVENTORY.y { SIZE } else { SMALL_SIZE }
}

pub fn paint_stack(painter: &Painter, rect: Rect, stack: &ItemStack, icons: &mut Icons, tint: Color32) {
    let picture = Rect::from_center_size(rect.center(), Vec2::splat(rect.width() * 0.7));
    painter.image(
        icons.of(painter.ctx(), &stack.name),
        picture,
        Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
        tint,
    );
    if stack.count > 1 {
        theme::shadowed(
            painter,
            rect.right_bottom() - vec2(4.0, 2.0),
            Align2::RIGHT_BOTTOM,
            &stack.count.to_string(),
            14.0,
            tint,
        );
    }
    if stack.wear > 0 {
        let left = 1.0 - f32::from(stack.wear) / 65_536.0;
        let bar = Rect::from_min_size(rect.left_bottom() + vec2(5.0, -7.0), vec2(rect.width() - 10.0, 3.0));
        painter.rect_filled(bar, 0, Color32::BLACK);
        painter.rect_filled(
            bar.with_max_x(bar.left() + bar.width() * left),
            0,
            theme::RED.lerp_to_gamma(theme::GREEN, left),
        );
    }
}

pub fn paint(painter: &Painter, rect: Rect, stack: Option<&ItemStack>, is_marked: bool, icons: &mut Icons) {
    let edge = if is_marked { Stroke::new(2.5, theme::AMBER) } else { Stroke::new(1.0, theme::RAISED) };
    painter.rect(rect, 5, theme::DEEP.lerp_to_gamma(theme::RAISED, 0.45).gamma_multiply(0.9), edge, StrokeKind::Inside);
    if let Some(stack) = stack {
        paint_stack(painter, rect, stack, icons, Color32::WHITE);
    }
}

/// `name` is what a screen reader calls it.
pub fn show(
    ui: &mut Ui,
    name: &str,
    stack: Option<&ItemStack>,
    is_marked: bool,
    icons: &mut Icons,
    settings: &Settings,
) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(size(ui)), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, name));
    if ui.is_rect_visible(rect) {
        paint(ui.painter(), rect, stack, is_marked || response.contains_pointer() || response.has_focus(), icons);
    }
    let Some(stack) = stack else { return response };
    response.on_hover_ui(|ui| {
        ui.label(RichText::new(label(icons.content, &stack.name)).color(theme::AMBER));
        for fact in facts(stack, icons.content, settings) {
            ui.label(tr(fact));
        }
        ui.weak(&*stack.name);
    })
}

/// Whether a stack on the pointer is being put down here.
pub fn receives(response: &Response) -> bool {
    response.clicked() || (response.contains_pointer() && response.ctx.input(|input| input.pointer.any_released()))
}

pub fn label(content: &Content, name: &str) -> String {
    content.items.get(name).map_or_else(|| name.to_owned(), |item| tr(&item.label))
}

pub fn facts(stack: &ItemStack, content: &Content, settings: &Settings) -> Vec<String> {
    let Some(item) = content.items.get(&stack.name) else { return vec!["Its mod is not loaded.".to_owned()] };
    // A mod may describe one stack in its own words, with colours that are left out here.
    let own = stack.meta.get("description").into_iter().flat_map(|text| text.lines());
    let mut facts: Vec<String> = own.take(8).map(without_colours).collect();
    if let Some(bow) = &item.bow {
        facts.push(format!("Speed: {:.1} m/s", launch_speed(bow.strength, 1.0, settings)));
        facts.extend(bow.draw.map(|_| "Hold to draw, and let go to shoot.".to_owned()));
        facts.extend(bow.throws_stacks.then(|| "Throws the stack in the next slot.".to_owned()));
        facts
            .extend(settings.toolranks.then(|| format!("Rank {}, with {} hits", wear::rank(stack), wear::hits(stack))));
    }
    facts.extend((item.damage != 1.0).then(|| format!("Damage: {}", item.damage)));
    let uses = item.bow.as_ref().map_or(item.uses, |bow| wear::ranked_uses(stack, bow.uses, settings.toolranks));
    facts.extend((uses > 0).then(|| format!("{} of {uses} uses left", uses - wear::uses_done(stack, uses))));
    facts.extend(item.arrow.iter().flat_map(|arrow| &arrow.effects).map(|effect| match effect {
        Effect::Damage { groups, .. } => format!("Damage: {}", groups.values().sum::<f64>()),
        Effect::Dig => "Digs the block that it hits.".to_owned(),
        Effect::Remove => "Removes the block that it hits.".to_owned(),
        Effect::Place(block) => format!("Builds: {}", content.items.get(block).map_or(&**block, |it| &it.label)),
        Effect::Teleport => "Takes you to where it lands.".to_owned(),
        Effect::Deliver => "Delivers the stack in the next slot.".to_owned(),
        Effect::Explode { radius, .. } => format!("Blasts a crater of radius {radius} m."),
    }));
    facts
}

/// Luanti writes a colour as an escape character, and then its name in brackets.
fn without_colours(line: &str) -> String {
    let mut pieces = line.split('\u{1b}');
    let first = pieces.next().unwrap_or("");
    let rest = pieces.map(|piece| piece.split_once(')').map_or(piece, |(_, text)| text));
    [first].into_iter().chain(rest).collect()
}
