//! What is flying, and who shot it.

use std::{num::NonZeroU32, sync::Arc};

use bevy::prelude::*;

use crate::{
    data::{Name, content::Arrow, item_stack::ItemStack},
    sim::item::Origin,
};

#[derive(Component, Debug, Clone)]
pub struct Projectile {
    pub id: u64,
    /// A whole volley shares one.
    pub payload: Arc<Payload>,
    /// It has not yet left the body of its shooter, and cannot hit it.
    pub is_leaving: bool,
}

#[derive(Debug, Clone)]
pub struct Payload {
    pub stack: ItemStack,
    /// None for a stack that is only thrown, and lands as a drop.
    pub arrow: Option<Arc<Arrow>>,
    /// Taken from the inventory whatever the origin of the arrow, unless the shooter is in creative mode.
    pub cargo: Option<ItemStack>,
    pub origin: Origin,
    pub shooter: Shooter,
    /// The serial of the bow that a hit is counted for.
    pub bow: Option<NonZeroU32>,
}

/// It is no relationship, which would keep a list of a million arrows on their shooter and search it at every hit.
#[derive(Debug, Clone)]
pub struct Shooter {
    pub actor: Entity,
    /// None for the director.
    pub name: Option<Name>,
    /// How many ticks late they saw the world as they shot.
    pub lag: u8,
}

impl Payload {
    /// In plain arrows.
    pub fn mass(&self) -> f64 {
        self.arrow.as_ref().map_or(1.0, |arrow| arrow.mass)
    }
}
