//! Counts whole notches in what a wheel or a trackpad reports.

use bevy::input::mouse::MouseScrollUnit;

/// It keeps the part of a notch that is left over.
#[derive(Default)]
pub(super) struct Wheel(f32);

impl Wheel {
    /// The notches that this completes. Away from the player is positive.
    pub fn turn(&mut self, unit: MouseScrollUnit, amount: f32) -> isize {
        let notches = match unit {
            MouseScrollUnit::Line => amount,
            MouseScrollUnit::Pixel => amount / MouseScrollUnit::SCROLL_UNIT_CONVERSION_FACTOR,
        };
        let is_reversed = notches * self.0 < 0.0;
        let total = if is_reversed { notches } else { self.0 + notches };
        self.0 = total.fract();
        total as isize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn notches<const N: usize>(unit: MouseScrollUnit, amounts: [f32; N]) -> [isize; N] {
        let mut wheel = Wheel::default();
        amounts.map(|amount| wheel.turn(unit, amount))
    }

    #[test]
    fn small_steps_add_up_to_a_notch_and_a_large_one_is_several() {
        assert_eq!(notches(MouseScrollUnit::Pixel, [40.0, 40.0, 40.0, 40.0, 250.0]), [0, 0, 1, 0, 3]);
        assert_eq!(notches(MouseScrollUnit::Line, [-0.5, -0.5, -3.0]), [0, -1, -3]);
    }

    #[test]
    fn what_is_left_over_does_not_hold_back_a_turn_the_other_way() {
        assert_eq!(notches(MouseScrollUnit::Line, [0.75, -1.0]), [0, -1]);
    }
}
