//! Areas that only their owners may change.

use bevy::prelude::*;

use crate::{
    data::{Name, scene::Area},
    sim::refusal::Refusal,
};

#[derive(Resource, Debug, Default)]
pub struct Protection(pub Vec<Area>);

impl Protection {
    /// Refuses a cell that is protected from this player. With no player, every area is closed.
    pub fn allow(&self, player: Option<&str>, cell: IVec3) -> Result<(), Refusal> {
        match self.owners(cell).find(|&owner| Some(&**owner) != player) {
            Some(owner) => Err(Refusal::Protected { owner: owner.clone() }),
            None => Ok(()),
        }
    }

    /// Whether it is anyone's.
    pub fn covers(&self, cell: IVec3) -> bool {
        self.owners(cell).next().is_some()
    }

    pub fn owners(&self, cell: IVec3) -> impl Iterator<Item = &Name> {
        let holds = move |area: &&Area| cell.clamp(area.from.min(area.to), area.from.max(area.to)) == cell;
        self.0.iter().filter(holds).map(|area| &area.owner)
    }
}
