//! Areas that only their owners may change.

use bevy::prelude::*;

use crate::data::scene::{Area, PLAYER_NAME};

#[derive(Resource, Debug, Default)]
pub struct Protection(pub Vec<Area>);

impl Protection {
    /// Refuses a cell that is protected from the player, and says whose it is.
    pub fn allow(&self, cell: IVec3) -> Result<(), String> {
        match self.owners(cell).find(|&owner| owner != PLAYER_NAME) {
            Some(owner) => Err(format!("This area is protected by {owner}.")),
            None => Ok(()),
        }
    }

    pub fn owners(&self, cell: IVec3) -> impl Iterator<Item = &str> {
        let holds = move |area: &&Area| cell.clamp(area.from.min(area.to), area.from.max(area.to)) == cell;
        self.0.iter().filter(holds).map(|area| &*area.owner)
    }
}
