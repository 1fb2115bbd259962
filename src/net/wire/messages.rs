//! All that is sent beside the replicated entities.

use std::borrow::Cow;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::packing::{Channel, Packed, encode};
use crate::{
    data::{Name, item_stack::ItemStack, library::AssetKind, settings::SettingChanges},
    net::media::Offer,
    sim::player::{Mode, Walker},
    view::{ChallengeStatus, Figure, Grip, Happened, Joint, ModHud, Sound, Spark, Staging, Tick},
};

/// The most bytes of models, animations and music that a guest is sent in one stay.
pub const ASSET_BYTES: usize = 128 << 20;

/// A server sends its view once in this many ticks.
pub const SNAPSHOT_TICKS: u64 = 3;

#[derive(Debug, Serialize, Deserialize)]
pub enum Up {
    Input(Input),
    /// Those of the offered media that are not in the client's cache. It is said once.
    Want(Vec<u32>),
}

/// Each batch is sent once reliably, and again with every input until the server has played it. So one lost datagram
/// costs a tick, and not a round trip.
#[derive(Debug, Serialize, Deserialize)]
pub struct Input {
    /// The client's own count of ticks.
    pub tick: u32,
    pub batches: Vec<Batch>,
}

/// The cues of one of the client's ticks.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Batch {
    /// From 1, with no gaps.
    pub number: u32,
    pub tick: u32,
    /// The server's tick at which the client showed everyone else.
    pub seen: Tick,
    pub cues: Vec<Asked>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Asked {
    Look(Vec3),
    /// Any other cue, in RON, so that it is checked as one in a scene is.
    Spelt(String),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Down {
    /// `Content::pack`. It comes first, and again when a definition changes.
    Content(Vec<u8>),
    /// A scene in RON that has only terrain, fills and signs.
    Ground(Packed<String>),
    Offers(Vec<Offer>),
    Media(u32, Vec<u8>),
    /// The cells of a chunk, each XOR what the client had there, compressed.
    Blocks(IVec3, Vec<u8>),
    /// The client has been sent the blocks around it, and its player is in the game.
    In,
    Own(OwnState),
    Belongings {
        played: u32,
        slots: Vec<Option<ItemStack>>,
        selected: u8,
    },
    Events(Packed<Vec<Happened>>),
    Effects(Packed<(Vec<Sound>, Vec<Spark>)>),
    Hud(Packed<ModHud>),
    Rules(Packed<SettingChanges>),
    Players(Vec<Listed>),
    Privileges {
        is_admin: bool,
        names: Vec<String>,
    },
    /// The props that are out of the world, each as a `Put` in RON.
    Absent(Packed<Vec<String>>),
    Upcoming(Vec<(Tick, Name, Cow<'static, str>)>),
    Challenge(Packed<ChallengeStatus>),
    Staging(Packed<Staging>),
    Joints(Packed<Vec<Joint>>),
    /// The next bytes of a model, an animation or a piece of music. One is sent whole before another starts.
    Asset {
        kind: AssetKind,
        name: Name,
        bytes: Vec<u8>,
        is_last: bool,
    },
}

/// The newest is the only one that matters, so it is sent unreliably.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct OwnState {
    pub now: Tick,
    /// The client's tick that `now` is the end of, once the server has heard one.
    pub client_tick: Option<u32>,
    /// The number of the last batch that has been played.
    pub played: u32,
    pub figure: Figure,
    /// The game has turned the player, and not their own last `Look`.
    pub is_turned: bool,
    pub walker: Walker,
    pub mode: Mode,
    pub is_swinging: bool,
    pub digging: Option<(IVec3, f64)>,
    pub is_carrying: bool,
    pub grip: Grip,
    pub hour: f32,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Listed {
    pub name: Name,
    pub ping_ms: u32,
    pub is_admin: bool,
}

impl Up {
    pub fn frame(&self) -> Vec<u8> {
        encode(self, vec![Channel::Own as u8])
    }
}

impl Down {
    pub fn frame(&self) -> Vec<u8> {
        encode(self, vec![Channel::Own as u8])
    }
}
