//! What follows a formula on the GPU, and so is sent there only as it begins and ends.

use std::collections::BTreeSet;

use bevy::{math::DVec3, prelude::*, render::renderer::RenderDevice};
use bytemuck::{Pod, Zeroable, cast_slice};

use super::{
    buffers::{Patch, Reused},
    geometry::Light,
    picture::Copies,
};

const STAMPS_A_SECOND: f64 = 16384.0;
/// Changes are sent in pages of this many movers.
const PAGE: usize = 64;

/// A time as shaders count it. It wraps round, so that an age is exact however old the world is.
pub fn stamp(seconds: f64) -> u32 {
    (seconds * STAMPS_A_SECOND).round() as i64 as u32
}

/// The numbers are those of `shapes.wgsl`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Style {
    Plain = 0,
    /// An arrow that stays at its start, and points along its velocity.
    Stuck = 1,
    /// Debris that burns, and cools to its tint.
    Fire = 2,
    Picture = 3,
    Glow = 4,
    /// Drawn out along its way.
    Streak = 5,
    /// It lies level.
    Ring = 6,
    Mist = 7,
}

/// It accelerates by drag × velocity + pull. Laid out as in `shapes.wgsl`.
#[derive(Debug, Clone, Copy, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Mover {
    pub start: Vec3,
    pub velocity: Vec3,
    pub drag: f32,
    pub pull: Vec3,
    /// How long a particle lasts, or how long an arrow had flown by its start.
    pub seconds: f32,
    /// At first and at last, in metres.
    pub sizes: [f32; 2],
    pub since: u32,
    pub tint: [u8; 4],
    pub light: [u8; 4],
    pub layer: u16,
    pub style: u16,
}

impl Mover {
    pub fn new(style: Style, since: f64, start: DVec3, light: Light) -> Self {
        let plain = Self { start: start.as_vec3(), since: stamp(since), tint: [255; 4], ..Self::zeroed() };
        Self { style: style as u16, ..plain }.lit(light)
    }

    pub fn lit(self, light: Light) -> Self {
        Self { light: [light.sun, light.lamp, 0, light.glow], ..self }
    }
}

/// Movers that are drawn together, each with a note of the owner's. Removing one moves the last into its place.
pub struct Flock<Note> {
    movers: Vec<Mover>,
    notes: Vec<Note>,
    unsent: BTreeSet<usize>,
    buffer: Reused,
}

impl<Note> Default for Flock<Note> {
    fn default() -> Self {
        Self { movers: Vec::new(), notes: Vec::new(), unsent: default(), buffer: default() }
    }
}

impl<Note> Flock<Note> {
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    pub fn get(&self, index: usize) -> Mover {
        self.movers[index]
    }

    /// Returns its index.
    pub fn push(&mut self, note: Note, mover: Mover) -> usize {
        self.unsent.insert(self.movers.len() / PAGE);
        self.movers.push(mover);
        self.notes.push(note);
        self.movers.len() - 1
    }

    pub fn set(&mut self, index: usize, mover: Mover) {
        if std::mem::replace(&mut self.movers[index], mover) != mover {
            self.unsent.insert(index / PAGE);
        }
    }

    /// Returns the note of the one that now has this index.
    pub fn remove(&mut self, index: usize) -> Option<&Note> {
        self.movers.swap_remove(index);
        self.notes.swap_remove(index);
        self.unsent.insert(index / PAGE);
        self.notes.get(index)
    }

    /// The runs of movers that have changed since the last call, each with the index of its first.
    fn take_changes(&mut self) -> Vec<(usize, &[Mover])> {
        let count = self.movers.len();
        let pages: Vec<_> = std::mem::take(&mut self.unsent).into_iter().filter(|page| page * PAGE < count).collect();
        let runs = pages.chunk_by(|a, b| a + 1 == *b).map(|run| run[0] * PAGE..count.min((run[0] + run.len()) * PAGE));
        runs.map(|run| (run.start, &self.movers[run])).collect()
    }

    pub fn send(&mut self, device: &RenderDevice, patches: &mut Vec<Patch>) -> Copies {
        let (buffer, is_new) = self.buffer.with_room(device, size_of_val(&*self.movers));
        if is_new {
            self.unsent.extend(0..self.movers.len().div_ceil(PAGE));
        }
        for (first, movers) in self.take_changes() {
            let offset = (first * size_of::<Mover>()) as u64;
            patches.push(Patch { buffer: buffer.clone(), offset, bytes: cast_slice(movers).to_vec() });
        }
        Copies::Moving(buffer, self.movers.len() as u32)
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    use super::*;

    fn numbered(number: u32) -> Mover {
        Mover { since: number, ..Mover::zeroed() }
    }

    #[test]
    fn the_changes_alone_keep_a_copy_right_and_a_quiet_frame_sends_none() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
        let (mut flock, mut copy) = (Flock::default(), vec![Mover::zeroed(); 2000]);
        for number in 1..2000 {
            let count = flock.notes().len();
            match random.random_range(0..4) {
                0 if count > 0 => _ = flock.remove(random.random_range(0..count)),
                1 if count > 0 => flock.set(random.random_range(0..count), numbered(number)),
                _ => _ = flock.push((), numbered(number)),
            }
            if number % 7 == 0 {
                for (first, movers) in flock.take_changes() {
                    copy[first..][..movers.len()].copy_from_slice(movers);
                }
                assert_eq!(copy[..flock.movers.len()], flock.movers);
                assert!(flock.take_changes().is_empty());
            }
        }
    }

    #[test]
    fn an_age_is_exact_in_a_world_that_is_years_old() {
        let born = 3e8 + 0.123;
        let age = f64::from(stamp(born + 0.25).wrapping_sub(stamp(born))) / STAMPS_A_SECOND;
        assert!((age - 0.25).abs() < 1e-4);
    }
}
