//! What is under a player's crosshair and within reach.

use bevy::{ecs::system::SystemParam, prelude::*};

use crate::{
    data::content::Block,
    sim::{
        figure::{Figure, Limp},
        physics::Bodies,
        world::{Crossing, Terrain},
    },
};

/// In metres.
const REACH: f64 = 5.0;

#[derive(Debug, Clone, Copy)]
pub enum Pointed {
    Block(Crossing),
    Body(Entity),
}

#[derive(SystemParam)]
pub struct Pointing<'w, 's> {
    pub terrain: Res<'w, Terrain>,
    /// One who lies on the ground reaches nothing.
    figures: Query<'w, 's, &'static Figure, Without<Limp>>,
    bodies: Bodies<'w, 's>,
}

impl Pointing<'_, '_> {
    pub fn of(&self, player: Entity) -> Option<Pointed> {
        let figure = self.figures.get(player).ok()?;
        let (from, reach) = (figure.eyes(), figure.eyes() + figure.look * REACH);
        let block = self.terrain.cast(from, reach, Block::needs_support);
        let body = self.bodies.cast(from, block.map_or(reach, |block| block.point), |body| body != player);
        body.map(|hit| Pointed::Body(hit.entity)).or(block.map(Pointed::Block))
    }
}
