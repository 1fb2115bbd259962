//! The colour that a player has chosen to wear.

use bevy::prelude::*;

use crate::{
    data::scene::action,
    sim::{actor::Player, intent::Intent},
};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Player, Shirt>().add_observer(change);
}

/// None until they choose.
#[derive(Component, Debug, Clone, Copy, Default)]
pub struct Shirt(pub Option<u8>);

fn change(intent: On<Intent<action::Shirt>>, mut shirts: Query<&mut Shirt>) {
    if let Ok(mut shirt) = shirts.get_mut(intent.actor) {
        shirt.0 = Some(intent.colour);
    }
}
