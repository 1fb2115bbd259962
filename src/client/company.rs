//! Whom the game is played with, as the panels know it, and the requests that change that.

use std::net::SocketAddr;

use bevy::prelude::*;

use crate::{
    data::{Name, privilege::Privilege},
    net::{HostError, JoinError, Joining, Listed},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Company>().add_message::<Meet>();
}

/// Only the session writes it.
#[derive(Resource, Default)]
pub struct Company {
    pub link: Link,
    /// Empty for someone who plays alone.
    pub players: Vec<Listed>,
    /// The join that is under way, or the last one if it went wrong.
    pub attempt: Option<Attempt>,
    pub host_error: Option<HostError>,
}

#[derive(Default)]
pub enum Link {
    #[default]
    Alone,
    /// With the address that a friend joins. It is unspecified if this machine's own could not be found.
    Hosting(SocketAddr),
    /// With those of [`Company::ASKED_ABOUT`] that the server has granted.
    Joined(Vec<Privilege>),
}

pub struct Attempt {
    pub address: String,
    pub name: Name,
    pub outcome: Outcome,
}

pub enum Outcome {
    Connecting,
    Loading,
    Failed(JoinError),
    /// The player had been in.
    Dropped(JoinError),
}

#[derive(Message)]
pub enum Meet {
    Host(Invitation),
    StopHosting,
    Join(Joining),
    CancelJoining,
    Leave,
}

/// Where a host listens, and who gets in.
#[derive(Debug, Clone, PartialEq)]
pub struct Invitation {
    pub address: SocketAddr,
    pub password: Option<String>,
    pub is_open: bool,
}

impl Company {
    /// The privileges that some control needs.
    pub const ASKED_ABOUT: [Privilege; 3] = [Privilege::Edit, Privilege::Server, Privilege::Creative];

    /// A shared game never pauses, slows or starts again.
    pub fn is_shared(&self) -> bool {
        !matches!(self.link, Link::Alone)
    }

    pub fn is_guest(&self) -> bool {
        matches!(self.link, Link::Joined(_))
    }

    /// It only greys controls out. The server decides.
    pub fn may(&self, privilege: Privilege) -> bool {
        match &self.link {
            Link::Alone | Link::Hosting(_) => true,
            Link::Joined(granted) => granted.contains(&privilege),
        }
    }
}
