//! What moves the player and works the hands.

use bevy::{
    ecs::system::SystemParam,
    input::mouse::{AccumulatedMouseMotion, AccumulatedMouseScroll},
    math::DVec2,
    prelude::*,
};

use super::{bindings::Action, buttons::Buttons};
use crate::{
    client::{
        camera::turned,
        frame::Frame,
        outbox::Outbox,
        playing_as::PlayAs,
        replay::Replaying,
        screen::Screen,
        shown::{Figures, PictureTime, ViewReplaced},
    },
    data::{
        scene::{Cue, HOTBAR_SLOTS},
        settings::Settings,
    },
    view::{Inventory, LocalPlayer, PlayerView},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (look, press, hold).chain().in_set(Steering).in_set(Frame::Input));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Steering;

const DIGITS: [KeyCode; HOTBAR_SLOTS] = [
    KeyCode::Digit1,
    KeyCode::Digit2,
    KeyCode::Digit3,
    KeyCode::Digit4,
    KeyCode::Digit5,
    KeyCode::Digit6,
    KeyCode::Digit7,
    KeyCode::Digit8,
];

#[derive(SystemParam)]
struct Focus<'w> {
    screen: Res<'w, Screen>,
    replaying: Option<Res<'w, Replaying>>,
}

impl Focus<'_> {
    /// The click or key that closed a panel is not also one in the game.
    fn is_on_the_game(&self) -> bool {
        *self.screen == Screen::Play && !self.screen.is_changed() && self.replaying.is_none()
    }
}

fn look(
    buttons: Buttons,
    mouse: Res<AccumulatedMouseMotion>,
    time: Res<Time>,
    settings: Res<Settings>,
    focus: Focus,
    figures: Figures,
    mut outbox: ResMut<Outbox>,
) {
    let tilt = buttons.stick(Gamepad::right_stick);
    let by_stick = tilt * tilt.length() * settings.stick_speed as f32 * time.delta_secs();
    let mut degrees = mouse.delta * Vec2::new(1.0, -1.0) * settings.mouse_sensitivity as f32 + by_stick;
    if settings.invert_look {
        degrees.y = -degrees.y;
    }
    if degrees != Vec2::ZERO
        && focus.is_on_the_game()
        && let Some(player) = figures.local()
    {
        // Rounded, so that a recording is short enough to read.
        outbox.give(Cue::Look((turned(player.look, degrees) * 1e5).round() / 1e5));
    }
}

fn press(
    buttons: Buttons,
    wheel: Res<AccumulatedMouseScroll>,
    focus: Focus,
    player: Single<(&PlayerView, &Inventory), With<LocalPlayer>>,
    mut outbox: ResMut<Outbox>,
) {
    if !focus.is_on_the_game() {
        return;
    }
    let (player, inventory) = *player;
    if let Some(slot) = chosen_slot(&buttons, wheel.delta.y, inventory.selected) {
        outbox.give(Cue::Select(slot + 1));
    }
    if buttons.just_pressed(Action::Grab) {
        outbox.give(Cue::Grab);
    }
    if buttons.just_pressed(Action::Drop) {
        outbox.give(Cue::Drop(if buttons.is_held(Action::Sneak) { u16::MAX } else { 1 }));
    }
    if buttons.just_pressed(Action::Fly) {
        outbox.give(Cue::Fly(!player.mode.is_flying()));
    }
}

fn chosen_slot(buttons: &Buttons, wheel: f32, selected: usize) -> Option<usize> {
    let by_digit = DIGITS.iter().position(|&digit| buttons.keys.just_pressed(digit));
    let forwards = buttons.just_pressed(Action::NextSlot) || wheel < 0.0;
    let backwards = buttons.just_pressed(Action::PreviousSlot) || wheel > 0.0;
    by_digit.or(match (forwards, backwards) {
        (true, false) => Some((selected + 1) % HOTBAR_SLOTS),
        (false, true) => Some((selected + HOTBAR_SLOTS - 1) % HOTBAR_SLOTS),
        _ => None,
    })
}

#[derive(Clone, Copy, Default)]
struct HeldControls {
    /// Ahead, and to the right.
    walk: DVec2,
    jump: bool,
    sneak: bool,
    sprint: bool,
    using: bool,
    placing: bool,
}

impl HeldControls {
    fn read(buttons: &Buttons, before: Self) -> Self {
        // A button that went down in a panel does nothing until it is pressed again.
        let is_working = |action, was_working| buttons.just_pressed(action) || (was_working && buttons.is_down(action));
        Self {
            walk: (buttons.walk().as_dvec2() * 20.0).round() / 20.0,
            jump: buttons.is_held(Action::Jump),
            sneak: buttons.is_held(Action::Sneak),
            sprint: buttons.is_held(Action::Sprint),
            using: is_working(Action::Use, before.using),
            placing: is_working(Action::Place, before.placing),
        }
    }
}

/// Only changes are sent, so a scene's own cues steer until the player touches a key.
fn hold(
    buttons: Buttons,
    focus: Focus,
    time: Res<PictureTime>,
    mut replaced: MessageReader<ViewReplaced>,
    mut handovers: MessageReader<PlayAs>,
    mut sent: Local<HeldControls>,
    mut outbox: ResMut<Outbox>,
) {
    let is_new_game = replaced.read().count() > 0 && focus.replaying.is_none() && time.since_start < 0.5;
    if is_new_game {
        *sent = default();
    }
    // The player who is left behind lets go of everything.
    let is_leaving = handovers.read().count() > 0;
    let now = if focus.is_on_the_game() && !is_leaving { HeldControls::read(&buttons, *sent) } else { default() };
    let is_used_again = now.using && sent.using && buttons.just_pressed(Action::Use);
    let is_placed_again = now.placing && buttons.just_pressed(Action::Place);
    let changes = [
        (now.walk != sent.walk, Cue::Walk(now.walk.x, now.walk.y)),
        (now.jump != sent.jump, Cue::Jump(now.jump)),
        (now.sneak != sent.sneak, Cue::Sneak(now.sneak)),
        (now.sprint != sent.sprint, Cue::Sprint(now.sprint)),
        (is_used_again, Cue::Hold(false)),
        (now.using != sent.using || is_used_again, Cue::Hold(now.using)),
        (now.placing != sent.placing || is_placed_again, Cue::HoldPlace(now.placing)),
    ];
    for (has_changed, cue) in changes {
        if has_changed {
            outbox.give(cue);
        }
    }
    *sent = now;
}
