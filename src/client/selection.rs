//! The prop or dummy that is being worked on.

use bevy::prelude::*;

use crate::data::Name;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Selection>();
}

#[derive(Resource, Default)]
pub struct Selection(pub Option<Name>);
