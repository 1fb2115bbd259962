//! What moves the player and works the hands.

use bevy::{
    input::mouse::{AccumulatedMouseMotion, AccumulatedMouseScroll},
    prelude::*,
};

use super::{Action, Buttons};
use crate::{
    client::{Playing, camera::turned, playing::Restaged, screen::Screen},
    data::{
        scene::{Cue, HOTBAR_SLOTS},
        settings::Settings,
    },
    sim::{
        figure::{Controls, Player},
        item::Inventory,
    },
};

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

/// The click or key that closed a panel is not also one in the game.
fn is_steered(screen: &Res<Screen>, playing: &Playing) -> bool {
    **screen == Screen::Play && !screen.is_changed() && playing.replay.is_none()
}

pub(super) fn look(
    buttons: Buttons,
    mouse: Res<AccumulatedMouseMotion>,
    time: Res<Time>,
    settings: Res<Settings>,
    screen: Res<Screen>,
    mut playing: ResMut<Playing>,
) {
    let tilt = buttons.stick(Gamepad::right_stick);
    let by_stick = tilt * tilt.length() * settings.stick_speed as f32 * time.delta_secs();
    let degrees = mouse.delta * Vec2::new(1.0, -1.0) * settings.mouse_sensitivity as f32 + by_stick;
    if degrees != Vec2::ZERO && is_steered(&screen, &playing) {
        let look =
            turned(playing.figure().look, degrees * Vec2::new(1.0, if settings.invert_look { -1.0 } else { 1.0 }));
        // Rounded, so that a recording is short enough to read.
        playing.give(Cue::Look((look * 1e5).round() / 1e5));
    }
}

/// Only changes are sent, so a scene's own cues steer until the player touches a key.
pub(super) fn hold(
    buttons: Buttons,
    screen: Res<Screen>,
    mut restaged: MessageReader<Restaged>,
    mut sent: Local<Controls>,
    mut playing: ResMut<Playing>,
) {
    if restaged.read().count() > 0 && playing.game.seconds() < 0.5 {
        *sent = default();
    }
    let now = match is_steered(&screen, &playing) {
        true => Controls {
            walk: (buttons.walk().as_dvec2() * 20.0).round() / 20.0,
            jump: buttons.is_held(Action::Jump),
            sneak: buttons.is_held(Action::Sneak),
            sprint: buttons.is_held(Action::Sprint),
            using: buttons.just_pressed(Action::Use) || (sent.using && buttons.is_down(Action::Use)),
            placing: buttons.just_pressed(Action::Place) || (sent.placing && buttons.is_down(Action::Place)),
            ..default()
        },
        false => default(),
    };
    let is_clicked_again = now.using && sent.using && buttons.just_pressed(Action::Use);
    let changes = [
        (now.walk != sent.walk, Cue::Walk(now.walk.x, now.walk.y)),
        (now.jump != sent.jump, Cue::Jump(now.jump)),
        (now.sneak != sent.sneak, Cue::Sneak(now.sneak)),
        (now.sprint != sent.sprint, Cue::Sprint(now.sprint)),
        (is_clicked_again, Cue::Hold(false)),
        (now.using != sent.using || is_clicked_again, Cue::Hold(now.using)),
        (
            now.placing != sent.placing || (now.placing && buttons.just_pressed(Action::Place)),
            Cue::HoldPlace(now.placing),
        ),
    ];
    changes.into_iter().filter(|(has_changed, _)| *has_changed).for_each(|(_, cue)| playing.give(cue));
    *sent = now;
}

pub(super) fn press(
    buttons: Buttons,
    wheel: Res<AccumulatedMouseScroll>,
    screen: Res<Screen>,
    mut playing: ResMut<Playing>,
) {
    if !is_steered(&screen, &playing) {
        return;
    }
    let turn = i32::from(buttons.just_pressed(Action::NextSlot) || wheel.delta.y < 0.0)
        - i32::from(buttons.just_pressed(Action::PreviousSlot) || wheel.delta.y > 0.0);
    let next = (playing.game.resource::<Inventory>().selected as i32 + turn).rem_euclid(HOTBAR_SLOTS as i32) as usize;
    if let Some(slot) =
        DIGITS.iter().position(|&digit| buttons.keys.just_pressed(digit)).or((turn != 0).then_some(next))
    {
        playing.give(Cue::Select(slot + 1));
    }
    let cues = [
        (Action::Grab, Cue::Grab),
        (Action::Drop, Cue::Drop(if buttons.is_held(Action::Sneak) { u16::MAX } else { 1 })),
        (Action::Fly, Cue::Fly(!playing.game.resource::<Player>().flying)),
    ];
    cues.into_iter().filter(|&(action, _)| buttons.just_pressed(action)).for_each(|(_, cue)| playing.give(cue));
}
