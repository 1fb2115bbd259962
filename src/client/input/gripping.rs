//! How the player has asked to hold what they carry. The mouse turns it, and the wheel sets its spin.

use bevy::prelude::*;

use crate::data::scene::Cue;

/// Notches from no spin to all of it.
const NOTCHES: i8 = 5;

#[derive(Clone, Copy, Default)]
pub(super) struct Gripping {
    /// Degrees of yaw, pitch and roll.
    turn: Vec3,
    /// Back, and to the right.
    notches: [i8; 2],
}

impl Gripping {
    /// Up raises its nose. Right rolls it, or else swings it round.
    pub fn turn(&mut self, degrees: Vec2, swings: bool) -> Cue {
        self.turn += if swings { Vec3::new(-degrees.x, degrees.y, 0.0) } else { Vec3::new(0.0, degrees.y, degrees.x) };
        self.turn = self.turn.map(|angle| (angle + 180.0).rem_euclid(360.0) - 180.0);
        let [yaw, pitch, roll] = self.turn.round().to_array();
        Cue::Turn(yaw, pitch, roll)
    }

    pub fn spin(&mut self, notches: isize, is_backspin: bool) -> Cue {
        let own = &mut self.notches[usize::from(!is_backspin)];
        *own = (isize::from(*own) + notches).clamp((-NOTCHES).into(), NOTCHES.into()) as i8;
        let [back, right] = self.notches.map(|notches| f32::from(notches) / f32::from(NOTCHES));
        Cue::Spin(back, right)
    }
}
