//! Puts props into the world, back in their places, and away.

use std::{collections::BTreeMap, sync::Arc};

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;
use serde::{Deserialize, Serialize};

use super::{
    Handling, Looks, Stance, Substance, body::rapier_parts, collider::collider, held, set_stance, shatter::Fragile,
    target::Patrols,
};
use crate::{
    data::{
        Name, limits,
        palette::addresses,
        scene::{PLAYER_NAME, Pattern},
    },
    sim::{
        cast::{Called, Cast},
        physics::{Before, Passes},
    },
};

/// What a prop is made from, and where it was placed.
#[derive(Component, Debug, Clone, PartialEq)]
pub struct Prop {
    pub pattern: Arc<Pattern>,
    pub home: Transform,
}

impl From<Arc<Pattern>> for Prop {
    fn from(pattern: Arc<Pattern>) -> Self {
        Self { home: Transform::from_translation(pattern.entry.at).with_rotation(pattern.entry.rotation()), pattern }
    }
}

impl Prop {
    pub fn placed_stance(&self) -> Stance {
        let entry = &self.pattern.entry;
        match entry.worn {
            Some(point) => Stance::Worn { by: PLAYER_NAME.into(), point },
            None if entry.physical => Stance::Free,
            None => Stance::Frozen,
        }
    }
}

/// Why a prop is not in the world.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Absence {
    Stored,
    Detached,
    Broken,
}

#[derive(Resource, Debug, Default)]
pub struct Shelf {
    pub props: BTreeMap<Name, (Prop, Absence)>,
    /// The last number given to a copy or a piece of each name.
    pub copies: BTreeMap<Name, u32>,
}

impl Shelf {
    pub fn find(&self, address: &str) -> Option<(&Name, &(Prop, Absence))> {
        self.props.get_key_value(address).or_else(|| self.props.iter().find(|(name, _)| addresses(address, name)))
    }
}

/// Adds a prop of a scene, to the world or to the shelf.
pub fn place(world: &mut World, pattern: Arc<Pattern>) {
    let (name, prop) = (pattern.entry.name.clone(), Prop::from(pattern));
    match prop.pattern.entry.stored {
        true => _ = world.resource_mut::<Shelf>().props.insert(name, (prop, Absence::Stored)),
        false => _ = spawn(world, name, prop),
    }
}

/// `name` must be free.
pub fn spawn(world: &mut World, name: Name, prop: Prop) -> Entity {
    let (shape, stance) = (collider(&prop.pattern.entry), prop.placed_stance());
    let (fragile, patrols) = (prop.pattern.entry.breaks_at.map(Fragile), prop.pattern.entry.patrol.is_some());
    let body = (Before::new(prop.home, &shape), shape, rapier_parts());
    let mut entity = world.spawn((Called(name), Looks::new(&prop.pattern), prop, body));
    if let Some(fragile) = fragile {
        entity.insert(fragile);
    }
    if patrols {
        entity.insert(Patrols);
    }
    put_back(&mut entity, stance);
    entity.id()
}

/// Returns a prop to the pose and material that it was placed with.
pub fn put_back(entity: &mut EntityWorldMut, stance: Stance) {
    let Some(Prop { pattern, home }) = entity.get::<Prop>().cloned() else { return };
    entity.insert((home, Substance::from(&pattern.entry), Velocity::zero(), Handling::default(), Passes::default()));
    match stance {
        Stance::Worn { by, point } => held::wear(entity, by, point),
        _ => set_stance(entity, stance),
    }
}

pub fn shelve(world: &mut World, entity: Entity, why: Absence) {
    let Ok(found) = world.get_entity(entity) else { return };
    if let Ok((name, prop)) = found.get_components::<(&Called, &Prop)>().map(|(name, it)| (name.0.clone(), it.clone()))
    {
        // A copy has no place of its own to come back to.
        if prop.pattern.entry.name == name && !prop.pattern.entry.stored {
            world.resource_mut::<Shelf>().props.insert(name, (prop, why));
        }
        world.despawn(entity);
    }
}

/// The next free name of the form `NAME#1`, unless the world is full.
pub fn copy_name(world: &mut World, name: &Name) -> Result<Name, String> {
    world.resource_scope(|world, mut shelf: Mut<Shelf>| {
        let cast = world.resource::<Cast>();
        if cast.len() >= limits::PROPS + limits::DUMMIES {
            return Err(format!("The world holds its limit of {} props and dummies.", limits::PROPS + limits::DUMMIES));
        }
        loop {
            let number = shelf.copies.entry(name.clone()).or_default();
            *number += 1;
            let copy = Name::from(format!("{name}#{number}"));
            if cast.get(&copy).is_none() && !shelf.props.contains_key(&copy) {
                return Ok(copy);
            }
        }
    })
}
