//! The state of every device, asked for by action.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::bindings::{Action, Binding, Bindings};

const DEAD_ZONE: f32 = 0.15;

#[derive(SystemParam)]
pub struct Buttons<'w, 's> {
    pub bindings: Res<'w, Bindings>,
    pub keys: Res<'w, ButtonInput<KeyCode>>,
    mouse: Res<'w, ButtonInput<MouseButton>>,
    pads: Query<'w, 's, &'static Gamepad>,
}

impl Buttons<'_, '_> {
    pub fn just_pressed(&self, action: Action) -> bool {
        self.bindings.of(action).iter().any(|&binding| self.all_just_pressed().any(|pressed| pressed == binding))
    }

    pub fn all_just_pressed(&self) -> impl Iterator<Item = Binding> {
        let pads = self.pads.iter().flat_map(Gamepad::get_just_pressed).copied().map(Binding::Pad);
        let mouse = self.mouse.get_just_pressed().copied().map(Binding::Mouse);
        self.keys.get_just_pressed().copied().map(Binding::Key).chain(mouse).chain(pads)
    }

    pub fn is_down(&self, action: Action) -> bool {
        self.bindings.of(action).iter().any(|&binding| match binding {
            Binding::Key(key) => self.keys.pressed(key),
            Binding::Mouse(button) => self.mouse.pressed(button),
            Binding::Pad(button) => self.pads.iter().any(|pad| pad.pressed(button)),
        })
    }

    /// A tap that began and ended within one slow frame counts too.
    pub fn is_held(&self, action: Action) -> bool {
        self.is_down(action) || self.just_pressed(action)
    }

    pub fn axis(&self, positive: Action, negative: Action) -> f32 {
        f32::from(self.is_held(positive)) - f32::from(self.is_held(negative))
    }

    /// Ahead and to the right.
    pub fn walk(&self) -> Vec2 {
        let keys = Vec2::new(self.axis(Action::Forward, Action::Back), self.axis(Action::Right, Action::Left));
        (keys + self.stick(Gamepad::left_stick).yx()).clamp(Vec2::NEG_ONE, Vec2::ONE)
    }

    pub fn stick(&self, which: fn(&Gamepad) -> Vec2) -> Vec2 {
        self.pads.iter().map(which).filter(|tilt| tilt.length() > DEAD_ZONE).sum()
    }
}
