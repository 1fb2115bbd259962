//! How high the land and what is built on it stand in each direction from the eye, and so what lies hidden behind them.
//!
//! Directions are split into four quarters, each with a way ahead along an axis, and a quarter into beams.

use bevy::{math::DVec3, prelude::*};

use crate::view::cell_at;

const BEAMS: usize = 128;
/// What is further away than this many metres hides nothing.
pub const REACH: usize = 128;
const _: () = assert!(REACH <= BEAMS);
/// The way ahead and the way across.
const QUARTERS: [(IVec2, IVec2); 4] =
    [(IVec2::X, IVec2::Y), (IVec2::Y, IVec2::X), (IVec2::NEG_X, IVec2::Y), (IVec2::NEG_Y, IVec2::X)];

/// For each metre ahead and each beam, the rise in a metre of the steepest line of sight that is stopped by then.
type Slopes = Vec<[f32; BEAMS]>;

/// Places are measured from the eye. The default one hides nothing.
#[derive(Resource, Default)]
pub struct Horizon {
    quarters: [Slopes; 4],
    /// The pillars begin at this height, so a line of sight that goes lower may pass under them.
    bottom: f32,
}

impl Horizon {
    /// The quarters that are not behind an eye that looks this way.
    pub fn quarters_before(look: DVec3) -> [bool; 4] {
        QUARTERS.map(|(ahead, _)| look.xz().dot(ahead.as_dvec2()) > -0.2)
    }

    /// `top` is the height that the pillar at a cell's x and z is solid up to, from `bottom`. A quarter that is not
    /// `is_wanted` hides nothing.
    pub fn new(eye: DVec3, bottom: f64, top: impl Fn(IVec2) -> f32, is_wanted: [bool; 4]) -> Self {
        let is_above = eye.y > bottom;
        let quarter =
            |index: usize| if is_above && is_wanted[index] { slopes(eye, QUARTERS[index], &top) } else { Vec::new() };
        Self { quarters: std::array::from_fn(quarter), bottom: (bottom - eye.y) as f32 }
    }

    #[inline]
    pub fn hides(&self, centre: Vec3, half: Vec3) -> bool {
        let (low, high) = (centre - half, centre + half);
        let spans = [[low.x, high.x], [low.z, high.z], [-high.x, -low.x], [-high.z, -low.z]];
        let is_hidden_in =
            |quarter: usize| hides(&self.quarters[quarter], spans[quarter], spans[1 - quarter % 2], high.y);
        low.y > self.bottom && (0..4).all(is_hidden_in)
    }
}

fn slopes(eye: DVec3, (ahead, across): (IVec2, IVec2), top: impl Fn(IVec2) -> f32) -> Slopes {
    let own = cell_at(eye).xz();
    // From the edge of the furthest cell to the side.
    let aside = (eye.xz() - own.as_dvec2()).dot(across.as_dvec2()) as f32 + 0.5 + REACH as f32;
    let (mut steepest, mut tops) = ([f32::MIN; BEAMS], [0.0; REACH * 2 + 2]);
    let step = |metres: usize| {
        for (cell, height) in tops.iter_mut().enumerate().take(REACH + metres + 2).skip(REACH - metres) {
            *height = top(own + ahead * metres as i32 + across * (cell as i32 - REACH as i32)) - eye.y as f32;
        }
        let edge = |beam: usize| (aside + (beam as f32 / (BEAMS / 2) as f32 - 1.0) * metres as f32) as usize;
        for (beam, steepest) in steepest.iter_mut().enumerate() {
            // A beam is at most two cells wide, and so crosses at most three.
            let (first, last) = (edge(beam), edge(beam + 1));
            let lowest = tops[first].min(tops[first.midpoint(last)]).min(tops[last]);
            *steepest = steepest.max(lowest / metres as f32);
        }
        steepest
    };
    (1..=REACH).map(step).collect()
}

/// True also for a box that has no part in the quarter.
#[inline]
fn hides(slopes: &Slopes, [near, far]: [f32; 2], [left, right]: [f32; 2], top: f32) -> bool {
    const MARGIN: f32 = 0.02;
    let near = near.max(left).max(-right).max(0.0);
    if near > far {
        return true;
    }
    let Some(before) = ((near - MARGIN) as usize).min(slopes.len()).checked_sub(1) else { return false };
    let [near, far] = [near.recip(), far.recip()];
    let beam = |share: f32| (((share + 1.0) * (BEAMS / 2) as f32) as usize).min(BEAMS - 1);
    let beams = beam((left * near).min(left * far))..=beam((right * near).max(right * far));
    let slope = (top + MARGIN) * if top + MARGIN > 0.0 { near } else { far };
    slopes[before][beams].iter().all(|&stopped| stopped > slope)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    use super::{super::noise::noise, *};

    #[test]
    fn no_line_of_sight_reaches_what_is_called_hidden() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(4);
        let mut place = |most: f32| Vec3::from([(); 3].map(|()| random.random_range(-most..most)));
        let top = |cell: IVec2| noise(cell.x >> 2, cell.y >> 2).powi(5) * 14.0;
        let mut hidden = 0;
        for _ in 0..6 {
            let eye = place(50.0).with_y(8.0).as_dvec3();
            let horizon = Horizon::new(eye, -30.0, top, [true; 4]);
            for _ in 0..400 {
                let (centre, half) = (place(70.0) * Vec3::new(1.0, 0.2, 1.0), place(2.0).abs());
                if horizon.hides(centre, half) {
                    hidden += 1;
                    let target = (centre + (place(1.0) * half).with_y(half.y)).as_dvec3();
                    let mut line = (1..8000).map(|step| eye + target * f64::from(step) / 8000.0);
                    assert!(line.any(|at| (at.y as f32) < top(cell_at(at).xz())), "{eye} {target}");
                }
            }
        }
        assert!((600..2000).contains(&hidden), "{hidden}");
    }

    #[test]
    fn a_wall_hides_what_is_behind_it_and_not_what_shows_over_it_or_through_a_gap() {
        let top = |cell: IVec2| if cell.x == 10 && cell.y != 5 { 4.0 } else { -2.0 };
        let hides =
            |centre: [f32; 3]| Horizon::new(DVec3::ZERO, -30.0, top, [true; 4]).hides(centre.into(), Vec3::splat(0.2));
        assert!(hides([20.0, 7.0, 0.0]));
        assert_eq!([[20.0, 8.0, 0.0], [20.0, 0.0, 10.0], [9.0, 0.0, 0.0]].map(hides), [false; 3]);
    }
}
