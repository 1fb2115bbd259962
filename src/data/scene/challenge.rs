//! What makes a scene a challenge: goals, and stars for reaching them in few throws.

use bevy::math::DVec3;
use serde::{Deserialize, Serialize};

use super::cue::Cue;
use crate::data::{
    Name,
    content::Content,
    is_default, limits,
    text::{Place, Problems, words},
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Challenge {
    pub title: String,
    #[serde(default)]
    pub brief: String,
    /// A goal that has been met stays met.
    pub goals: Vec<Goal>,
    /// The most throws that earn three stars, and two.
    pub stars: (u32, u32),
    #[serde(default, skip_serializing_if = "is_default")]
    pub most_throws: Option<u32>,
    /// Feet below this height lose.
    #[serde(default, skip_serializing_if = "is_default")]
    pub floor: Option<f64>,
    /// Cues that win.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub solution: Vec<(f64, Cue)>,
}

/// A name that ends in `*` stands for all that start so.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Goal {
    /// Tipped over, knocked down from its place, or broken.
    Topple(Name),
    Break(Name),
    /// By a projectile or a thrown prop.
    Hit(Name),
    /// A dummy loses all its hit points.
    Fell(Name),
    /// Points on ringed targets.
    Score(u32),
    /// A player stands in this box.
    Reach {
        from: DVec3,
        to: DVec3,
    },
    /// A loose prop comes to rest in this box.
    Bring {
        prop: Name,
        from: DVec3,
        to: DVec3,
    },
    /// A player catches a prop that is in flight.
    Catch(Name),
    /// In one throw, a prop hits the prop or block `off` and then `to`.
    Bank {
        prop: Name,
        off: Name,
        to: Name,
    },
}

impl Goal {
    /// The props or dummies that each have to meet this goal.
    pub fn subject(&self) -> Option<&str> {
        match self {
            Self::Topple(name) | Self::Break(name) | Self::Hit(name) | Self::Fell(name) | Self::Catch(name) => {
                Some(name)
            }
            Self::Bring { prop, .. } | Self::Bank { prop, .. } => Some(prop),
            Self::Score(_) | Self::Reach { .. } => None,
        }
    }

    pub fn is_about(&self, name: &str) -> bool {
        self.subject().is_some_and(|own| own.strip_suffix('*').map_or(own == name, |start| name.starts_with(start)))
    }
}

impl Challenge {
    pub fn stars_for(&self, throws: u32) -> u8 {
        1 + u8::from(throws <= self.stars.1) + u8::from(throws <= self.stars.0)
    }

    /// `names` are those that a goal may be about.
    pub(super) fn check(&self, names: &[&str], content: &Content, place: Place, problems: &mut Problems) {
        let goals = place.field("goals");
        if self.goals.is_empty() {
            goals.error(problems, "a challenge needs a goal");
        }
        goals.limit_count(problems, self.goals.len(), limits::STEPS);
        for (index, goal) in self.goals.iter().enumerate().take(limits::STEPS) {
            if let Some(subject) = goal.subject().filter(|_| !names.iter().any(|name| goal.is_about(name))) {
                goals.index(index).error(problems, words::unknown("prop or dummy", subject, names.iter().copied()));
            }
            if let Goal::Reach { from, to } | Goal::Bring { from, to, .. } = goal {
                goals.index(index).limit(
                    problems,
                    [from, to].into_iter().flat_map(DVec3::to_array),
                    limits::COORDINATE,
                );
            }
        }
        if self.stars.0 > self.stars.1 {
            place.field("stars").error(problems, "three stars cannot allow more throws than two");
        }
        place.field("floor").limit(problems, self.floor, limits::COORDINATE);
        Cue::check_list(&self.solution, content, place.field("solution"), problems);
    }
}
