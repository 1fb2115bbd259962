//! Areas that only their owners may change.

use bevy::prelude::*;

use crate::data::scene::{Area, PLAYER_NAME};

#[derive(Resource, Debug, Default)]
pub struct Protection(pub Vec<Area>);

impl Protection {
    /// Refuses a cell that is protected from the player, and says whose it is.
    pub fn allow(&self, cell: IVec3) -> Result<(), String> {
        let holds = |area: &Area| cell.clamp(area.from.min(area.to), area.from.max(area.to)) == cell;
        match self.0.iter().find(|area| &*area.owner != PLAYER_NAME && holds(area)) {
            Some(area) => Err(format!("This area is protected by {}.", area.owner)),
            None => Ok(()),
        }
    }
}
