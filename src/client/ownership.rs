//! Which props the local player may change. An edit that the game would refuse must not get into the draft.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{playing_as::PlayingAs, shown::Props};
use crate::{data::Name, view::Refusal};

#[derive(SystemParam)]
pub struct Ownership<'w, 's> {
    props: Props<'w, 's>,
    player: Res<'w, PlayingAs>,
}

impl Ownership<'_, '_> {
    pub fn allow(&self, prop: &Name) -> Result<(), Refusal> {
        match self.props.owner(prop) {
            Some(owner) if *owner != self.player.0 => Err(Refusal::Owned { prop: prop.clone(), owner: owner.clone() }),
            _ => Ok(()),
        }
    }

    /// A player whom the prop obeys: its owner, or else the local one.
    pub fn commander(&self, prop: &str) -> &Name {
        self.props.owner(prop).unwrap_or(&self.player.0)
    }
}
