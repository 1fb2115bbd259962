//! Falling bodies as they are seen. They move as props do, by a [`PropMotion`].

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::Arc,
};

use bevy::prelude::*;

use super::{
    props::PropMotion,
    publishing::{Published, WriteView},
};
use crate::sim::destruction::{Clump, Loose};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Loose, Published<LooseView>>();
    app.register_required_components::<Loose, Published<PropMotion>>();
    app.add_systems(WriteView, show_loose);
}

/// It never changes. A body that breaks up is replaced by others.
#[derive(Component, Debug, Clone)]
pub struct LooseView {
    pub clump: Arc<Clump>,
    /// The same for all that are made of the same blocks.
    pub likeness: u64,
}

impl From<Arc<Clump>> for LooseView {
    fn from(clump: Arc<Clump>) -> Self {
        let mut hasher = DefaultHasher::new();
        clump.hash(&mut hasher);
        Self { clump, likeness: hasher.finish() }
    }
}

fn show_loose(mut bodies: Query<(&Loose, &mut Published<LooseView>)>) {
    for (loose, mut published) in bodies.iter_mut().filter(|(_, published)| published.0.is_none()) {
        published.0 = Some(loose.clump.clone().into());
    }
}
