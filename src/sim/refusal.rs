//! Why the game did not do something. These are the words that a player reads, and that translations start from.

use bevy::ecs::query::QueryEntityError;
use thiserror::Error;

use crate::data::{
    Name,
    content::{BadDefinition, TooManyBlocks},
    item_stack::BadStack,
    limits::{self, BadBox},
    palette::BadOrder,
    scene::TooLargeToMove,
    schematic::BadSchematic,
    settings::BadSetting,
    text::words::{BadValue, Unknown},
};

#[derive(Error, Debug, Clone, PartialEq)]
pub enum Refusal {
    #[error("Only a player can do that.")]
    NeedsPlayer,
    #[error("That needs creative mode: say /creative on.")]
    NeedsCreativeMode,

    #[error("That needs the privilege `{privilege}`.")]
    Unprivileged { privilege: &'static str },
    #[error("Only someone at the server's own machine can name a file.")]
    NamesAFile,
    #[error("The world holds its limit of {} players.", limits::PLAYERS)]
    TooManyPlayers,
    #[error("Something else is already called {name}.")]
    NameTaken { name: Name },
    #[error("That makes nothing.")]
    NoRecipe,
    #[error("You do not have enough {item}.")]
    TooFew { item: String },

    #[error("No arrows: put them in the slot after the bow.")]
    NoArrows,
    #[error("Put something to throw in the next slot.")]
    NothingToThrow,
    #[error("Put something to deliver in the slot after the arrows.")]
    NothingToDeliver,
    #[error("{arrow} is switched off in the settings.")]
    SwitchedOff { arrow: String },
    #[error("The arrow had no effect.")]
    NoEffect,
    #[error("There is no room to stand there.")]
    NoRoomToStand,
    #[error("That would pass the limit of {} projectiles in the air.", limits::PROJECTILES)]
    TooManyProjectiles,

    #[error("This area is protected by {owner}.")]
    Protected { owner: Name },
    #[error("This area is protected.")]
    ProtectedByMod,
    #[error("There is no room to build there.")]
    NoRoomToBuild,
    #[error("Someone is standing there.")]
    Occupied,
    #[error("{block} cannot stand in {liquid}.")]
    InLiquid { block: String, liquid: String },
    #[error("{block} needs something to stand on.")]
    Unsupported { block: String },

    #[error("{prop} is too heavy to lift.")]
    TooHeavy { prop: Name },
    #[error("{prop} is fastened.")]
    Fastened { prop: Name },
    #[error("There is no joint {joint}.")]
    NoJoint { joint: Name },
    #[error("The world holds its limit of {} joints.", limits::JOINTS)]
    TooManyJoints,
    #[error("{prop} belongs to {owner}.")]
    Owned { prop: Name, owner: Name },
    #[error("{carrier} is carrying {prop}.")]
    Carried { prop: Name, carrier: Name },
    #[error("{prop} is stored: only a Rezzer can use it.")]
    Stored { prop: Name },
    #[error("{prop} is out of the world. `{prop}%reset` brings it back.")]
    Absent { prop: Name },
    #[error("{prop} has no link {link}: its links are 1 to {links}.")]
    NoLink { prop: Name, link: usize, links: usize },
    #[error("{prop} has no moves. Name a *moves card as its `moves`.")]
    NoMoves { prop: Name },
    #[error("{prop} has no move {number}: its moves are 1 to {moves}.")]
    NoMove { prop: Name, number: u16, moves: u16 },
    #[error("{prop} would be too large or too small.")]
    NotScaled { prop: Name },
    #[error("{prop} was not thrown: {cause}.")]
    NotThrown { prop: Name, cause: ThrowFault },
    #[error("{prop} was not caught: {cause}.")]
    NotCaught { prop: Name, cause: ThrowFault },
    #[error("{prop} made no copy: {cause}.")]
    NotCopied { prop: Name, cause: ThrowFault },

    #[error("There is no prop {prop}.")]
    NoProp { prop: Name },
    #[error("A name cannot be empty.")]
    EmptyName,
    #[error("That is the player's name.")]
    NameOfPlayer,
    #[error("The world holds its limit of {limit} props and dummies.")]
    WorldFull { limit: usize },

    #[error("A place is three numbers, such as 10,0.5,-4.")]
    NoPlace,
    #[error("`{text}` is one value too many; write decimals with a point.")]
    SpareValue { text: String },
    #[error("Say which item, as in /giveme default:wood 9.")]
    NoItemNamed,
    #[error("Give the number of an area, which /areas lists.")]
    NoAreaNamed,

    #[error(transparent)]
    Unknown(#[from] Unknown),
    #[error(transparent)]
    Value(#[from] BadValue),
    #[error(transparent)]
    Box(#[from] BadBox),
    #[error(transparent)]
    Stack(#[from] BadStack),
    #[error(transparent)]
    Setting(#[from] BadSetting),
    #[error(transparent)]
    Order(#[from] BadOrder),
    #[error(transparent)]
    Definition(#[from] BadDefinition),
    #[error(transparent)]
    Schematic(#[from] BadSchematic),
    #[error(transparent)]
    Blocks(#[from] TooManyBlocks),
}

/// A rule looks its actor up among the players, and the director is not one.
impl From<QueryEntityError> for Refusal {
    fn from(_: QueryEntityError) -> Self {
        Self::NeedsPlayer
    }
}

/// What keeps a thrower from doing as it says.
#[derive(Error, Debug, Clone, PartialEq)]
pub enum ThrowFault {
    #[error("it has no target to fly to")]
    NoTarget,
    #[error("no prop is named as its target")]
    UnnamedProp,
    #[error("no dummy is named as its target")]
    UnnamedDummy,
    #[error("there is no prop `{0}`")]
    NoProp(Name),
    #[error("there is no dummy `{0}`")]
    NoDummy(Name),
    #[error("there is no player `{0}`")]
    NoPlayer(Name),
    #[error("there is no stored prop `{0}`")]
    NoStoredProp(Name),
    #[error("there is no dummy")]
    NoDummies,
    #[error(transparent)]
    TooLarge(#[from] TooLargeToMove),
}
