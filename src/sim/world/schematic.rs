//! Places schematics.

use std::sync::Arc;

use bevy::{ecs::system::SystemParam, prelude::*};
use rand::RngExt;

use super::{
    chunk::cells_in,
    terrain::{ChangedBy, Terrain},
};
use crate::{
    data::{
        content::TooManyBlocks,
        schematic::{CERTAIN, Schematic},
    },
    sim::clock::Chance,
};

#[derive(SystemParam)]
pub struct SchematicPlacer<'w> {
    pub terrain: ResMut<'w, Terrain>,
    chance: ResMut<'w, Chance>,
}

impl SchematicPlacer<'_> {
    /// Puts its lowest corner at `corner`. As in Luanti, a level that is left out closes up.
    pub fn place(&mut self, schematic: &Schematic, corner: IVec3) -> Result<(), TooManyBlocks> {
        let mut happens = |odds: u8| odds == CERTAIN || self.chance.random_range(0..CERTAIN) < odds;
        let blocks = Arc::make_mut(&mut self.terrain.blocks);
        let kinds = schematic.names.iter().map(|name| blocks.id_or_placeholder(name));
        let kinds: Vec<_> = kinds.collect::<Result<_, _>>()?;
        let levels: Vec<_> = (0..schematic.size.y).filter(|&y| happens(schematic.levels[y as usize])).collect();
        for (rise, y) in (0..).zip(levels) {
            for at in cells_in(IVec3::Y * y, (schematic.size - 1).with_y(y)) {
                let spot = schematic.spot(at);
                if happens(spot.chance) {
                    self.terrain.set(corner + at.with_y(rise), kinds[spot.kind], ChangedBy::Editor);
                }
            }
        }
        Ok(())
    }
}
