//! The one set of names that players, dummies and props share. Lasting references are names, so they survive a save.

use std::collections::BTreeMap;

use bevy::prelude::*;

use crate::data::{Name, palette::addresses};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Names>().add_observer(enter).add_observer(leave);
}

#[derive(Component, Debug, Clone, Deref)]
#[component(immutable)]
pub struct Called(pub Name);

#[derive(Resource, Default)]
pub struct Names(BTreeMap<Name, Entity>);

impl Names {
    pub fn get(&self, name: &str) -> Option<Entity> {
        self.0.get(name).copied()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Everything in the world, in order of name.
    pub fn iter(&self) -> impl Iterator<Item = (&Name, Entity)> {
        self.0.iter().map(|(name, &entity)| (name, entity))
    }

    /// What a person means by `address`: that very name, or else one in another case or with the Artiste's prefix.
    pub fn find(&self, address: &str, fits: impl Fn(Entity) -> bool) -> Option<Entity> {
        let loosely = self.iter().filter(|(name, _)| addresses(address, name)).map(|(_, entity)| entity);
        self.get(address).into_iter().chain(loosely).find(|&entity| fits(entity))
    }
}

fn enter(added: On<Add, Called>, names: Query<&Called>, mut index: ResMut<Names>) -> Result {
    index.0.insert(names.get(added.entity)?.0.clone(), added.entity);
    Ok(())
}

fn leave(removed: On<Remove, Called>, names: Query<&Called>, mut index: ResMut<Names>) -> Result {
    index.0.remove(&names.get(removed.entity)?.0);
    Ok(())
}
