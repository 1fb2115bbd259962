//! Arrows and slung stacks. They are not rigid bodies: each follows a closed form, swept every tick.

mod effects;
mod explosion;
mod flight;
mod impact;
mod launch;
mod sweep;

use std::{num::NonZeroU32, sync::Arc};

use bevy::prelude::*;
pub use flight::Flight;
pub use launch::{Launched, launch, volley};

use super::{item::Origin, step::Step};
use crate::data::{content::Arrow, item_stack::ItemStack};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Launched>();
    app.add_systems(FixedUpdate, sweep::sweep_all.pipe(impact::resolve_all).in_set(Step::Flight));
}

#[derive(Component, Debug, Clone)]
pub struct Projectile {
    pub id: u64,
    /// A whole volley shares one.
    pub load: Arc<Load>,
    /// It has not yet left the body of the player, and cannot hit it.
    pub is_leaving: bool,
}

/// What is flying.
#[derive(Debug, Clone)]
pub struct Load {
    pub stack: ItemStack,
    /// None for a stack that is only thrown, and lands as a drop.
    pub arrow: Option<Arc<Arrow>>,
    /// Taken from the inventory whatever the origin of the arrow, unless the player is in creative mode.
    pub cargo: Option<ItemStack>,
    pub origin: Origin,
    /// The serial of the bow that a hit is counted for.
    pub bow: Option<NonZeroU32>,
}

impl Load {
    /// In plain arrows.
    pub fn mass(&self) -> f64 {
        self.arrow.as_ref().map_or(1.0, |arrow| arrow.mass)
    }
}
