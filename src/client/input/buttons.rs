//! What is held and what was pressed, asked for by action.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    bindings::{Action, Binding, Bindings},
    event::{DeviceEvent, Receiver, Routed},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Held>();
}

const DEAD_ZONE: f32 = 0.15;

/// As of the last event that was routed, which may be some way behind the devices.
#[derive(Resource, Default)]
struct Held {
    down: Vec<Binding>,
    /// These count as held, however soon they came up again.
    tapped: Vec<Action>,
}

#[derive(SystemParam)]
pub struct Buttons<'w, 's> {
    pub(super) bindings: Res<'w, Bindings>,
    held: ResMut<'w, Held>,
    pads: Query<'w, 's, &'static Gamepad>,
}

impl Buttons<'_, '_> {
    pub(super) fn note(&mut self, event: &DeviceEvent) {
        if let Some((binding, _)) = event.button() {
            self.held.down.retain(|other| *other != binding);
        }
        self.held.down.extend(event.pressed());
    }

    pub(super) fn tap(&mut self, action: Action) {
        self.held.tapped.push(action);
    }

    pub(super) fn forget_taps(&mut self) {
        self.held.tapped.clear();
    }

    pub(super) fn is_down(&self, action: Action) -> bool {
        self.bindings.of(action).iter().any(|binding| self.held.down.contains(binding))
    }

    pub(super) fn is_held(&self, action: Action) -> bool {
        self.is_down(action) || self.held.tapped.contains(&action)
    }

    pub fn axis(&self, positive: Action, negative: Action) -> f32 {
        f32::from(self.is_held(positive)) - f32::from(self.is_held(negative))
    }

    /// Ahead and to the right.
    pub fn walk(&self) -> Vec2 {
        let keys = Vec2::new(self.axis(Action::Forward, Action::Back), self.axis(Action::Right, Action::Left));
        (keys + self.stick(Gamepad::left_stick).yx()).clamp(Vec2::NEG_ONE, Vec2::ONE)
    }

    pub(super) fn stick(&self, which: fn(&Gamepad) -> Vec2) -> Vec2 {
        self.pads.iter().map(which).filter(|tilt| tilt.length() > DEAD_ZONE).sum()
    }
}

#[derive(SystemParam)]
pub struct Presses<'w, 's> {
    pub bindings: Res<'w, Bindings>,
    routed: MessageReader<'w, 's, Routed>,
}

impl Presses<'_, '_> {
    /// The actions that were asked for since the last call. A key that went to a panel asks for none.
    pub fn take(&mut self) -> Vec<Action> {
        let mut actions = Vec::new();
        for Routed { event, to } in self.routed.read() {
            match (*to, event.pressed()) {
                (Receiver::Shortcut(action), _) => actions.push(action),
                (Receiver::Player, Some(binding)) => actions.extend(self.bindings.actions(binding)),
                _ => {}
            }
        }
        actions
    }
}
