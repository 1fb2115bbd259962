//! Where and how a flight ends.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::*};

use super::payload::Payload;
use crate::sim::world::{Crossing, cell_at};

/// What the sweep found in a projectile's way.
#[derive(EntityEvent, Debug, Clone, Copy)]
pub(super) struct Impact {
    #[event_target]
    pub projectile: Entity,
    pub id: u64,
    pub t: f64,
    pub pos: DVec3,
    pub velocity: DVec3,
    pub on: Obstacle,
    /// It is a block, and all that happens is that the arrow sticks in it.
    pub only_sticks: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Obstacle {
    Block(Crossing),
    Body {
        entity: Entity,
        normal: DVec3,
    },
    /// It left the world, or flew too long.
    Nothing,
}

impl Impact {
    /// Out of what was struck.
    pub fn normal(&self) -> DVec3 {
        match self.on {
            Obstacle::Block(struck) => struck.normal.as_dvec3(),
            Obstacle::Body { normal, .. } => normal,
            Obstacle::Nothing => DVec3::Y,
        }
    }

    pub fn direction(&self) -> Vec3 {
        self.velocity.normalize_or(-self.normal()).as_vec3()
    }

    /// Where something that is left at the hit is put.
    pub fn outside(&self) -> DVec3 {
        self.pos + self.normal() * 0.1
    }

    pub fn cell(&self) -> IVec3 {
        match self.on {
            Obstacle::Block(struck) => struck.cell,
            _ => cell_at(self.pos),
        }
    }

    /// The cell on the struck face. Beside a prop or a figure, it is the first that is wholly clear of it.
    pub fn cell_before(&self) -> IVec3 {
        match self.on {
            Obstacle::Block(struck) => struck.cell + struck.normal,
            _ => cell_at(self.pos + self.normal() * 0.999),
        }
    }
}

/// An impact whose projectile is gone, with what that carried.
#[derive(Debug, Clone, Deref)]
pub(super) struct Hit {
    #[deref]
    pub impact: Impact,
    pub payload: Arc<Payload>,
}

impl Hit {
    pub fn shooter(&self) -> Entity {
        self.payload.shooter.actor
    }

    pub fn ignores_protection(&self) -> bool {
        self.payload.arrow.as_ref().is_some_and(|arrow| arrow.allow_protected)
    }
}
