//! What moves the player and works the hands.

use bevy::{
    ecs::system::SystemParam,
    math::{DVec2, DVec3},
    prelude::*,
};

use super::{
    bindings::{Action, Binding},
    buttons::Buttons,
    event::{DeviceEvent, Receiver, Routed},
    focus::Focus,
    gripping::Gripping,
    routing::Routing,
    wheel::Wheel,
};
use crate::{
    client::{
        camera::turned,
        frame::Frame,
        outbox::Outbox,
        playing_as::PlayAs,
        replay::Replaying,
        shown::{Figures, PictureTime, ViewReplaced},
    },
    data::{
        scene::{Cue, HOTBAR_SLOTS},
        settings::Settings,
    },
    view::{Inventory, LocalPlayer, PlayerView, Tick},
};

pub(super) fn plugin(app: &mut App) {
    let systems = (start_afresh, catch_up, steer).chain();
    app.init_resource::<Asked>().add_systems(Update, systems.after(Routing).in_set(Steering).in_set(Frame::Input));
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

/// The player as the cues so far will leave them. The view only shows that after the next tick.
#[derive(Resource, Default)]
struct Asked {
    /// The tick whose view it started from.
    since: Option<Tick>,
    look: Option<DVec3>,
    slot: usize,
    is_flying: bool,
    controls: HeldControls,
    /// None with empty hands.
    grip: Option<Gripping>,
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
    winding: bool,
}

fn start_afresh(
    mut replaced: MessageReader<ViewReplaced>,
    time: Res<PictureTime>,
    replaying: Option<Res<Replaying>>,
    mut asked: ResMut<Asked>,
) {
    if replaced.read().count() == 0 {
        return;
    }
    asked.since = None;
    let is_new_game = replaying.is_none() && time.since_start < 0.5;
    if is_new_game {
        asked.controls = default();
    }
}

fn catch_up(
    now: Res<Tick>,
    figures: Figures,
    player: Option<Single<(&PlayerView, &Inventory), With<LocalPlayer>>>,
    mut buttons: Buttons,
    mut asked: ResMut<Asked>,
) {
    asked.look = figures.local().map(|figure| figure.look);
    if asked.since.replace(*now) == Some(*now) {
        return;
    }
    buttons.forget_taps();
    if let Some(player) = player {
        let (player, inventory) = *player;
        asked.slot = inventory.selected;
        asked.is_flying = player.mode.is_flying();
        asked.grip = player.is_carrying.then(|| asked.grip.unwrap_or_default());
    }
}

fn steer(
    mut routed: MessageReader<Routed>,
    mut handovers: MessageReader<PlayAs>,
    focus: Focus,
    time: Res<Time>,
    mut pilot: Pilot,
) {
    for Routed { event, to } in routed.read() {
        pilot.buttons.note(event);
        if *to == Receiver::Player {
            pilot.follow(event);
        }
    }
    // The player who is left behind lets go of everything.
    let is_leaving = handovers.read().count() > 0;
    if focus.is_on_the_player() && !is_leaving {
        pilot.look_by_stick(time.delta_secs());
        pilot.hold_what_is_down();
    } else {
        pilot.buttons.forget_taps();
        pilot.hold(default());
    }
}

#[derive(SystemParam)]
struct Pilot<'w, 's> {
    buttons: Buttons<'w, 's>,
    settings: Res<'w, Settings>,
    asked: ResMut<'w, Asked>,
    outbox: ResMut<'w, Outbox>,
    wheel: Local<'s, Wheel>,
}

impl Pilot<'_, '_> {
    fn follow(&mut self, event: &DeviceEvent) {
        match event {
            DeviceEvent::Motion(by) => self.look(*by * Vec2::new(1.0, -1.0) * self.settings.mouse_sensitivity as f32),
            DeviceEvent::Wheel(unit, by) => {
                let notches = self.wheel.turn(*unit, by.y);
                self.step_slots(-notches);
            }
            _ if event.button().is_some() => self.hold_what_is_down(),
            _ => {}
        }
        if let Some(binding) = event.pressed() {
            self.press(binding);
        }
    }

    fn press(&mut self, binding: Binding) {
        if let Some(slot) = DIGITS.iter().position(|&digit| binding == Binding::Key(digit)) {
            self.select(slot);
        }
        let actions: Vec<_> = self.buttons.bindings.actions(binding).collect();
        for action in actions {
            self.buttons.tap(action);
            self.act(action);
        }
    }

    fn act(&mut self, action: Action) {
        let held = self.asked.controls;
        match action {
            Action::Use if self.asked.grip.is_some() => self.hold(HeldControls { winding: true, ..held }),
            // While it is down, looking turns what is carried.
            Action::Place if self.asked.grip.is_some() => {}
            // Another of the action's buttons may be down already.
            Action::Use => {
                self.hold(HeldControls { using: false, ..held });
                self.hold(HeldControls { using: true, ..held });
            }
            Action::Place => {
                self.hold(HeldControls { placing: false, ..held });
                self.hold(HeldControls { placing: true, ..held });
            }
            Action::Grab => {
                self.outbox.give(Cue::Grab);
                if self.asked.grip.take().is_none() {
                    self.outbox.give(Cue::Catch);
                }
            }
            Action::Drop => {
                let count = if self.buttons.is_down(Action::Sneak) { u16::MAX } else { 1 };
                self.outbox.give(Cue::Drop(count));
            }
            Action::Fly => {
                self.asked.is_flying = !self.asked.is_flying;
                self.outbox.give(Cue::Fly(self.asked.is_flying));
            }
            Action::NextSlot => self.step_slots(1),
            Action::PreviousSlot => self.step_slots(-1),
            _ => {}
        }
    }

    fn step_slots(&mut self, steps: isize) {
        if steps == 0 {
            return;
        }
        if let Some(grip) = &mut self.asked.grip {
            self.outbox.give(grip.spin(steps, self.buttons.is_down(Action::Sneak)));
        } else {
            let forwards = steps.rem_euclid(HOTBAR_SLOTS as isize) as usize;
            self.select((self.asked.slot + forwards) % HOTBAR_SLOTS);
        }
    }

    fn select(&mut self, slot: usize) {
        self.asked.slot = slot;
        self.outbox.give(Cue::Select(slot + 1));
    }

    fn look_by_stick(&mut self, seconds: f32) {
        let tilt = self.buttons.stick(Gamepad::right_stick);
        self.look(tilt * tilt.length() * self.settings.stick_speed as f32 * seconds);
    }

    fn look(&mut self, mut degrees: Vec2) {
        if self.settings.invert_look {
            degrees.y = -degrees.y;
        }
        if degrees == Vec2::ZERO {
            return;
        }
        if let Some(grip) = self.asked.grip.as_mut().filter(|_| self.buttons.is_down(Action::Place)) {
            self.outbox.give(grip.turn(degrees * 2.0, self.buttons.is_down(Action::Sneak)));
        } else if let Some(look) = &mut self.asked.look {
            *look = turned(*look, degrees);
            // Rounded, so that a recording is short enough to read.
            self.outbox.give(Cue::Look((*look * 1e5).round() / 1e5));
        }
    }

    /// The game looks at the walking keys once a tick, so a tap of one lasts until a tick has seen it.
    fn hold_what_is_down(&mut self) {
        let (buttons, before) = (&self.buttons, self.asked.controls);
        let now = HeldControls {
            walk: (buttons.walk().as_dvec2() * 20.0).round() / 20.0,
            jump: buttons.is_held(Action::Jump),
            sneak: buttons.is_held(Action::Sneak),
            sprint: buttons.is_held(Action::Sprint),
            // A button that went down in a panel does nothing until it is pressed again.
            using: before.using && buttons.is_down(Action::Use),
            winding: before.winding && buttons.is_down(Action::Use),
            placing: before.placing && buttons.is_down(Action::Place),
        };
        self.hold(now);
    }

    /// Only changes are sent, so a scene's own cues steer until the player touches a key.
    fn hold(&mut self, now: HeldControls) {
        let sent = std::mem::replace(&mut self.asked.controls, now);
        let changes = [
            (now.walk != sent.walk, Cue::Walk(now.walk.x, now.walk.y)),
            (now.jump != sent.jump, Cue::Jump(now.jump)),
            (now.sneak != sent.sneak, Cue::Sneak(now.sneak)),
            (now.sprint != sent.sprint, Cue::Sprint(now.sprint)),
            (now.using != sent.using, Cue::Hold(now.using)),
            (now.winding != sent.winding, Cue::WindUp(now.winding)),
            (now.placing != sent.placing, Cue::HoldPlace(now.placing)),
        ];
        for (has_changed, cue) in changes {
            if has_changed {
                self.outbox.give(cue);
            }
        }
    }
}
