//! Words that float in the world.

use bevy::prelude::*;

use crate::data::scene::Sign;

#[derive(Resource, Debug, Clone, Default)]
pub struct Signs(pub Vec<Sign>);
