//! How an attempt at a challenge stands.

use std::sync::Arc;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::data::scene::{Challenge, Goal};

/// It is there only in a challenge.
#[derive(Resource, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ChallengeStatus {
    pub challenge: Arc<Challenge>,
    pub throws: u32,
    /// For each goal, how much of it is done, and how much there is to do.
    pub done: Vec<(usize, usize)>,
    pub verdict: Option<Verdict>,
}

impl ChallengeStatus {
    pub fn progress(&self) -> impl Iterator<Item = (&Goal, usize, usize)> {
        self.challenge.goals.iter().zip(&self.done).map(|(goal, &(done, all))| (goal, done, all))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Verdict {
    Won { stars: u8 },
    Lost(Loss),
}

#[derive(Error, Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Loss {
    #[error("Commands and edits do not count in a challenge.")]
    UnfairPlay,
    #[error("You are out of throws.")]
    OutOfThrows,
    #[error("You fell.")]
    Fell,
}
