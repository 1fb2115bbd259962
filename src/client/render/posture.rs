//! How a figure's limbs are swung.

use std::f32::consts::{FRAC_PI_2, PI};

use bevy::prelude::*;

use super::gestures::{Gesture, Gestures};
use crate::{
    client::shown::ShownFigure,
    data::content::Bow,
    view::{BowState, Role},
};

const GESTURE_SECONDS: f64 = 0.45;
/// At this many m/s, a stride is at its longest.
const FULL_STRIDE_SPEED: f32 = 4.0;
const RECOIL_SECONDS: f64 = 0.2;

/// How far a bow is drawn, and how much it still recoils, each from 0 to 1.
#[derive(Clone, Copy, Default)]
pub struct Tension {
    pub drawn: f32,
    pub recoil: f32,
}

impl Tension {
    pub fn of(bow: &Bow, state: BowState, time: f64) -> Self {
        let share = |since: f64, seconds: f64| ((time - since) / seconds).clamp(0.0, 1.0) as f32;
        match state {
            BowState::Ready => default(),
            BowState::Drawing { since, .. } => {
                Self { drawn: share(since.seconds(), bow.draw.unwrap_or(1.0)), recoil: 0.0 }
            }
            BowState::WindingUp { since, until, .. } => {
                Self { drawn: share(since.seconds(), until.since(since)), recoil: 0.0 }
            }
            BowState::Cooling { since, .. } => {
                Self { drawn: 0.0, recoil: 1.0 - share(since.seconds(), RECOIL_SECONDS) }
            }
        }
    }
}

/// Angles in radians, forwards.
#[derive(Default)]
pub struct Posture {
    pub stride: f32,
    pub left_arm: f32,
    pub right_arm: f32,
    pub lean: f32,
    pub is_hurt: bool,
}

impl Posture {
    pub fn of(figure: ShownFigure, gestures: &Gestures, time: f64) -> Self {
        let view = figure.view;
        let (speed, bow_state) = match view.role {
            Role::Player { walking_speed, bow_state, .. } => (walking_speed as f32, bow_state),
            Role::Dummy(_) => (0.0, BowState::Ready),
        };
        let mut posture = Self::walking(speed, gestures.is_holding(&view.name), time);
        // With no gesture it is as after a flinch that is long over, so whoever is down stays down.
        let (gesture, began) = gestures.last_of(&view.name).unwrap_or((Gesture::Flinch, f64::MIN));
        let done = ((time - began) / GESTURE_SECONDS).clamp(0.0, 1.0) as f32;
        posture.add_gesture(gesture, done, view.hp <= 0);
        if matches!(bow_state, BowState::Drawing { .. } | BowState::WindingUp { .. }) {
            posture.raise_bow(figure.pose.look.y.clamp(-1.0, 1.0).asin() as f32);
        }
        posture
    }

    fn walking(speed: f32, is_holding: bool, time: f64) -> Self {
        let stride = (time * 9.0).sin() as f32 * (speed / FULL_STRIDE_SPEED).min(1.0) * 0.7;
        let right_arm = if is_holding { 0.55 } else { (time * 1.3).sin() as f32 * 0.04 + stride };
        Self { stride, left_arm: -stride, right_arm, ..default() }
    }

    /// `done` runs from 0 to 1.
    fn add_gesture(&mut self, gesture: Gesture, done: f32, is_down: bool) {
        let swell = (done * PI).sin();
        match gesture {
            Gesture::Throw => {
                self.right_arm = self.right_arm.lerp(2.9, (1.0 - done).powi(2));
                self.lean = swell * 0.15;
            }
            Gesture::Catch => {
                self.left_arm = swell * 1.3;
                self.right_arm += swell * 0.9;
            }
            Gesture::Flinch => {
                self.lean = if is_down { -FRAC_PI_2 * done * done } else { -swell * 0.2 };
                self.is_hurt = done < 0.5;
            }
        }
    }

    fn raise_bow(&mut self, elevation: f32) {
        self.right_arm = FRAC_PI_2 + elevation;
        self.left_arm = self.right_arm - 0.25;
    }
}
