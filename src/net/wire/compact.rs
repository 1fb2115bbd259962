//! Places, turns and times in few bytes. Any bytes make a finite value.

use std::f32::consts::FRAC_1_SQRT_2;

use bevy::{math::DVec3, prelude::*};
use serde::{Deserialize, Serialize};

use crate::{data::limits, view::Tick};

/// To the millimetre.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Spot([i32; 3]);

impl Spot {
    pub fn of(point: DVec3) -> Self {
        Self((point * 1000.0).round().as_ivec3().into())
    }

    pub fn point(self) -> DVec3 {
        let edge = DVec3::splat(limits::WORLD_EDGE + 100.0);
        (IVec3::from(self.0).as_dvec3() / 1000.0).clamp(-edge, edge)
    }
}

/// To a quarter of a degree: which of a quaternion's four numbers is the largest, and ten bits for each of the others.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Turn([u8; 4]);

impl Turn {
    const STEPS: f32 = 511.0;

    pub fn of(rotation: Quat) -> Self {
        let all = Vec4::from(rotation);
        let largest = all.abs().max_position();
        let steps = (all * all[largest].signum() / FRAC_1_SQRT_2 * Self::STEPS).round() + Self::STEPS;
        let others = (0..4).filter(|&index| index != largest);
        Self(others.fold(largest as u32, |bits, index| bits << 10 | steps[index] as u32 & 1023).to_le_bytes())
    }

    pub fn rotation(self) -> Quat {
        let bits = u32::from_le_bytes(self.0);
        let (largest, mut all) = ((bits >> 30) as usize, Vec4::ZERO);
        for (index, shift) in (0..4).filter(|&index| index != largest).zip([20, 10, 0]) {
            all[index] = ((bits >> shift & 1023) as f32 / Self::STEPS - 1.0) * FRAC_1_SQRT_2;
        }
        all[largest] = (1.0 - all.length_squared()).max(0.0).sqrt();
        Quat::from_vec4(all).normalize()
    }
}

/// The low 16 bits of a tick, which tell it from any other within nine minutes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Stamp([u8; 2]);

impl Stamp {
    pub fn of(tick: Tick) -> Self {
        Self((tick.0 as u16).to_le_bytes())
    }

    pub fn near(self, now: Tick) -> Tick {
        let ahead = u16::from_le_bytes(self.0).wrapping_sub(now.0 as u16) as i16;
        Tick(now.0.saturating_add_signed(ahead.into()))
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    use super::*;

    #[test]
    fn a_turn_is_kept_to_a_quarter_of_a_degree_and_any_bytes_are_one() {
        let mut chance = Xoshiro256PlusPlus::seed_from_u64(1);
        for _ in 0..5000 {
            let rotation = Quat::from_array([(); 4].map(|()| chance.random_range(-1.0..1.0))).normalize();
            assert!(Turn::of(rotation).rotation().angle_between(rotation).to_degrees() < 0.27);
            assert!(Turn(chance.random()).rotation().is_normalized());
        }
        assert_eq!(Turn::of(Quat::IDENTITY).rotation(), Quat::IDENTITY);
    }

    #[test]
    fn a_stamp_is_read_across_the_wrap() {
        for (tick, now) in [(65_530, 65_540), (131_080, 131_060), (3, 0)] {
            assert_eq!(Stamp::of(Tick(tick)).near(Tick(now)), Tick(tick));
        }
    }
}
