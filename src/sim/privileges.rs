//! What each player may do. Whoever sits at the machine may do anything.

use std::collections::BTreeSet;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{actor::Player, refusal::Refusal};
use crate::data::privilege::Privilege;

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Player, Privileges>();
}

/// A server keeps them with its accounts, and says what they are as a guest joins.
#[derive(Component, Debug, Clone, PartialEq, Default)]
pub enum Privileges {
    #[default]
    Local,
    Admin,
    Only(BTreeSet<String>),
}

impl Privileges {
    pub fn of_guest(is_admin: bool, names: impl IntoIterator<Item = String>) -> Self {
        if is_admin { Self::Admin } else { Self::Only(names.into_iter().collect()) }
    }

    /// The name may be that of a mod's own.
    pub fn has(&self, name: &str) -> bool {
        match self {
            Self::Local => true,
            _ if name == Privilege::Files.name() => false,
            Self::Admin => true,
            Self::Only(names) => names.contains(name),
        }
    }

    /// None for someone who has every one.
    pub fn listed(&self) -> Option<&BTreeSet<String>> {
        if let Self::Only(names) = self { Some(names) } else { None }
    }

    pub fn require(&self, privilege: Privilege) -> Result<(), Refusal> {
        match privilege {
            _ if self.has(privilege.name()) => Ok(()),
            Privilege::Files => Err(Refusal::NamesAFile),
            _ => Err(Refusal::Unprivileged { privilege: privilege.name() }),
        }
    }
}

#[derive(SystemParam)]
pub struct Permissions<'w, 's> {
    players: Query<'w, 's, &'static Privileges>,
}

impl Permissions<'_, '_> {
    /// The director needs none.
    pub fn require(&self, actor: Entity, privilege: Option<Privilege>) -> Result<(), Refusal> {
        self.players.get(actor).ok().zip(privilege).map_or(Ok(()), |(held, privilege)| held.require(privilege))
    }
}
