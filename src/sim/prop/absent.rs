//! The props that are out of the world and may come back, and the names of copies.

use std::collections::BTreeMap;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::state::Prop;
use crate::{
    data::{Name, limits, palette::addresses},
    sim::{
        names::{Called, Names},
        refusal::Refusal,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<AbsentProps>().add_observer(put_away);
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Absence {
    /// It is only a pattern for a Rezzer.
    Stored,
    Detached,
    Broken,
}

#[derive(Debug, Clone)]
pub struct Absent {
    pub prop: Prop,
    pub why: Absence,
}

#[derive(Resource, Debug, Default, Deref, DerefMut)]
pub struct AbsentProps {
    #[deref]
    pub props: BTreeMap<Name, Absent>,
    /// The last number given to a copy or a piece of each name.
    pub copies: BTreeMap<Name, u32>,
}

impl AbsentProps {
    /// By that very name, or else by one that `address` is short for.
    pub fn find(&self, address: &str) -> Option<(&Name, &Absent)> {
        self.get_key_value(address).or_else(|| self.iter().find(|(name, _)| addresses(address, name)))
    }

    /// The next free name of the form `NAME#1`, unless the world is full.
    pub fn name_a_copy(&mut self, original: &Name, present: &Names) -> Result<Name, Refusal> {
        let limit = limits::PROPS + limits::DUMMIES;
        if present.len() >= limit {
            return Err(Refusal::WorldFull { limit });
        }
        loop {
            let number = self.copies.entry(original.clone()).or_default();
            *number += 1;
            let name = Name::from(format!("{original}#{number}"));
            if present.get(&name).is_none() && !self.contains_key(&name) {
                return Ok(name);
            }
        }
    }
}

/// Takes a prop out of the world. A copy or a piece is gone for good.
#[derive(EntityEvent)]
pub struct PutAway {
    #[event_target]
    pub prop: Entity,
    pub why: Absence,
}

fn put_away(
    away: On<PutAway>,
    props: Query<(&Called, &Prop)>,
    mut absent: ResMut<AbsentProps>,
    mut commands: Commands,
) {
    let Ok((Called(name), prop)) = props.get(away.prop) else { return };
    if prop.is_original(name) && !prop.pattern.entry.stored {
        absent.insert(name.clone(), Absent { prop: prop.clone(), why: away.why });
    }
    commands.entity(away.prop).despawn();
}
