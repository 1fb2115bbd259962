//! Builds a block, by hand or by arrow, where there is room for it.

use bevy::{ecs::system::SystemParam, prelude::*};

use crate::{
    data::{content::BlockId, limits},
    sim::{
        figure::Figure,
        refusal::Refusal,
        world::{ChangedBy, Terrain, overlap},
    },
};

#[derive(SystemParam)]
pub struct Builder<'w, 's> {
    pub terrain: ResMut<'w, Terrain>,
    figures: Query<'w, 's, &'static Figure>,
}

impl Builder<'_, '_> {
    /// In `cell`, against a surface whose normal is `facing`.
    pub fn build(&mut self, block: BlockId, cell: IVec3, facing: IVec3, by: ChangedBy) -> Result<(), Refusal> {
        let (kind, there) = (&self.terrain.blocks[block], self.terrain.block(cell));
        if !there.gives_way() || f64::from(cell.abs().max_element()) > limits::WORLD_EDGE {
            return Err(Refusal::NoRoomToBuild);
        }
        if kind.needs_support() && there.is_liquid() {
            return Err(Refusal::InLiquid { block: kind.label.clone(), liquid: there.label.to_lowercase() });
        }
        let mut solids = kind.solids().iter().map(|&(low, high)| (cell.as_dvec3() + low, cell.as_dvec3() + high));
        if solids.any(|solid| self.figures.iter().any(|figure| overlap(figure.bounds(), solid))) {
            return Err(Refusal::Occupied);
        }
        let variant = match facing.y {
            0 => kind.on_wall.as_deref(),
            -1 => kind.on_ceiling.as_deref(),
            _ => None,
        };
        let block = variant.map_or(Ok(block), |name| self.terrain.blocks.id(name))?;
        self.terrain.set(cell, block, by);
        Ok(())
    }
}
