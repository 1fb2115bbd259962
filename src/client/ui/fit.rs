//! Keeps panels within the screen, however large the interface scale makes them.

use bevy_egui::egui::{Context, Id, ScrollArea, Ui, Vec2, vec2};

/// Every panel is laid out to work in this many points, which is 1280 by 720 at a scale of 2.
const SMALLEST_SCREEN: Vec2 = vec2(640.0, 360.0);
const LEAST_SCALE: f32 = 0.5;
/// Taken by a dialog's frame, its scroll bar and a gap around it.
const AROUND_A_DIALOG: Vec2 = vec2(58.0, 48.0);
/// The height of the row of buttons under a list.
const FOOTER: f32 = 40.0;
const SHORTEST_LIST: f32 = 64.0;

/// The scale that is asked for, or the largest that a window of this size has room for.
pub fn scale(asked: f32, window: Vec2) -> f32 {
    asked.min((window / SMALLEST_SCREEN).min_elem().max(LEAST_SCALE))
}

/// The most that a dialog can show at once.
pub fn room(ctx: &Context) -> Vec2 {
    (ctx.content_rect().size() - AROUND_A_DIALOG).max(Vec2::splat(SHORTEST_LIST))
}

/// Makes a dialog this wide, or as wide as there is room for.
pub fn width(ui: &mut Ui, most: f32) {
    let width = most.min(room(ui.ctx()).x);
    ui.set_width(width);
}

/// What is left of a dialog's height for a list, with a row of buttons under it.
pub fn list_height(ui: &Ui, most: f32) -> f32 {
    (ui.available_height() - FOOTER).max(SHORTEST_LIST).min(most)
}

/// It grows with its contents to this height, and then scrolls.
pub fn up_to(height: f32) -> ScrollArea {
    // An area offers only the size that it had before, so the least height is what lets it grow.
    ScrollArea::vertical().max_height(height).min_scrolled_height(height)
}

/// Shows an area that scrolls to whatever a gamepad or the keyboard moves to.
pub fn scroll<T>(ui: &mut Ui, area: ScrollArea, contents: impl FnOnce(&mut Ui) -> T) -> T {
    let shown = area.show(ui, |ui| {
        let inner = contents(ui);
        follow_focus(ui);
        inner
    });
    shown.inner
}

fn follow_focus(ui: &Ui) {
    let (ctx, key) = (ui.ctx(), ui.unique_id().with("last focused"));
    let focused = ctx.memory(|memory| memory.focused());
    let before = ctx.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default::<Option<Id>>(key), focused));
    if focused != before
        && let Some(widget) = focused.and_then(|id| ctx.read_response(id))
        && ui.min_rect().contains(widget.rect.center())
    {
        ui.scroll_to_rect(widget.rect, None);
    }
}
