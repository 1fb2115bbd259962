//! Everything that a player can do. Devices, scenes and replays all speak in these.

use std::sync::Arc;

use bevy::math::{DVec3, IVec3};
use serde::{Deserialize, Serialize};

use super::{
    figures::{DummyEntry, HOTBAR_SLOTS, PLAYER_NAME, SLOTS, check_look},
    joint::JointEntry,
    prop::PropEntry,
};
use crate::data::{
    Name,
    content::{self, Content},
    item_stack::ItemStack,
    library::Library,
    limits,
    palette::{Command, Order},
    settings::{Setting, Settings},
    text::{Place, Problems, Refused, Source, words::Unknown},
    thrower::Thrower,
};

/// Is handed a cue's action as a value of the action's own type.
pub trait Recipient {
    fn receive<A: Send + Sync + 'static>(self, action: A);
}

/// Each row is a variant of [`Cue`], which is how files spell it, and a struct in [`action`], which rules observe.
macro_rules! cues {
    ($(
        $(#[$doc:meta])*
        $name:ident $(as $spelling:literal)? $(($($field:ident: $type:ty),*))? $({ $($named:ident: $named_type:ty),* })?;
    )*) => {
        /// Slots are counted from 1.
        #[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub enum Cue {
            $($(#[$doc])* $(#[serde(rename = $spelling)])? $name $(($($type),*))? $({ $($named: $named_type),* })?,)*
            /// That player does it. A bare cue is `player`'s.
            As(Name, Box<Cue>),
        }

        /// What a cue asks for, without who asks.
        pub mod action {
            use super::*;

            $($(#[$doc])* pub struct $name { $($(pub $field: $type,)*)? $($(pub $named: $named_type,)*)? })*
        }

        impl Cue {
            pub fn deliver(self, to: impl Recipient) {
                match self {
                    $(Self::$name $(($($field),*))? $({ $($named),* })? => {
                        to.receive(action::$name { $($($field,)*)? $($($named,)*)? })
                    })*
                    Self::As(_, cue) => cue.deliver(to),
                }
            }
        }
    };
}

cues! {
    Look(direction: DVec3);
    /// Each from -1 to 1, until the next `Walk`.
    Walk(ahead: f64, right: f64);
    Jump(is_held: bool);
    Sneak(is_held: bool);
    Sprint(is_held: bool);
    Fly(is_on: bool);
    Select(slot: usize);
    /// A click: the use button goes down and comes up at once.
    Use;
    Hold(is_held: bool);
    /// A click of the place button.
    Place;
    HoldPlace(is_held: bool);
    /// Picks up the prop that is looked at, or lets go of the one that is carried.
    Grab;
    /// The hands are ready for a moment, and take a prop that comes to them.
    Catch;
    /// Starts to wind up with what is carried, or throws it as hard as that has come to.
    WindUp(is_held: bool);
    /// Turns what is carried, in degrees from how it was picked up.
    Turn(yaw: f32, pitch: f32, roll: f32);
    /// What a wound-up throw adds, each from -1 to 1: backspin, and the spin that curves a ball to the right.
    Spin(back: f32, right: f32);
    /// Drops up to this many of the wielded stack.
    Drop(count: u16);
    Move(from: usize, to: usize);
    MoveSome(from: usize, to: usize, count: u16);
    /// In creative mode, makes the stack.
    Take(stack: ItemStack);
    /// In creative mode, empties a slot.
    Discard(slot: usize);
    Craft(grid: Vec<Name>);
    Say(line: String);
    /// Changes a setting.
    Set(key: String, value: String);
    /// Sets every cell of a box, as a scene's `fill` does.
    Fill { from: IVec3, to: IVec3, block: Name };
    Volley { item: Name, count: u64, from: DVec3, to: DVec3, velocity: DVec3 };
    Report;
    /// Counts the blocks of each kind in a box.
    Survey { from: IVec3, to: IVec3 };
    /// Adds a prop, or replaces what has its name.
    Put(entry: Box<PropEntry>);
    PutDummy(entry: Box<DummyEntry>);
    /// Adds a joint, or replaces the one of its name.
    PutJoint(entry: Box<JointEntry>);
    /// Deletes a prop with its joints, a dummy or a joint for good.
    Remove(name: Name);
    /// Gives a prop another thrower.
    Equip(prop: Name, thrower: Arc<Thrower>);
    /// Defines a bow, or defines it anew.
    Bow(name: Name, bow: Arc<content::Bow>);
    Arrow(name: Name, arrow: Arc<content::Arrow>);
    /// Puts every prop and dummy back as it was placed.
    Rebuild;
    /// Rebuilds, and undoes what arrows, blasts, impacts and collapses have done to blocks.
    Restore;
    /// Lets the cues before it take effect with no time passing, as edits do in a paused game.
    Still;
    /// That dummy or player plays it once.
    Animate(figure: Name, animation: Name);
    /// The camera glides there.
    MoveCamera as "Camera" { from: DVec3, towards: DVec3, seconds: f64 };
    /// The camera turns to a prop or figure, and keeps it in view. With no name, everyone has their own view again.
    Follow(name: Name);
    /// Plays one of the scene's `music` from its start. With no name, the music stops.
    Music(file: Name);
    /// A palette command that is no player's.
    Palette(line: String);
    /// The show says something.
    Announce(channel: i32, text: String);
    /// Chooses a colour.
    Shirt(colour: u8);
    /// A player comes back as they left, or else starts as a copy of `player`.
    Join(name: Name);
    Leave(name: Name);
    /// The actor sees the world this many ticks late, and their shots hit what they saw.
    Lag(ticks: u8);
    /// The actor is a guest, with these privileges, or as an admin with every one.
    Guest { is_admin: bool, privileges: Vec<String> };
}

impl Cue {
    /// The same cue, done by this player.
    pub fn by(self, player: &Name) -> Self {
        match self {
            Self::As(_, cue) => cue.by(player),
            cue if &**player == PLAYER_NAME => cue,
            cue => Self::As(player.clone(), Box::new(cue)),
        }
    }

    /// The player that it names, if it names one.
    pub fn actor(&self) -> Option<&Name> {
        if let Self::As(name, _) = self { Some(name) } else { None }
    }

    /// What is done, whoever does it.
    pub fn bare(&self) -> &Self {
        if let Self::As(_, cue) = self { cue.bare() } else { self }
    }

    /// Whether the cue just before it might as well not have been given.
    pub fn supersedes(&self, last: &Self) -> bool {
        let are_alike =
            matches!((self.bare(), last.bare()), (Self::Look(_), Self::Look(_)) | (Self::Turn(..), Self::Turn(..)));
        are_alike && self.actor() == last.actor()
    }

    pub fn bare_mut(&mut self) -> &mut Self {
        if let Self::As(_, cue) = self { cue.bare_mut() } else { self }
    }

    pub fn read(mut source: Source, content: &Content, problems: &mut Problems) -> Result<Self, Refused> {
        let cue: Self = source.parse_ron(problems)?;
        problems.strictly(|problems| cue.check(content, source.root(), problems))?;
        Ok(cue)
    }

    /// Refuses one that names a model, an animation or music that there is not.
    pub fn find_assets(&self, library: &Library) -> Result<(), Unknown> {
        let of_thrower =
            |thrower: &Thrower| thrower.animation.iter().try_for_each(|it| library.animation(it).map(drop));
        match self.bare() {
            Self::Animate(_, animation) => library.animation(animation).map(drop),
            Self::Music(file) if !file.is_empty() => library.music(file).map(drop),
            Self::Equip(_, thrower) => of_thrower(thrower),
            Self::Put(entry) => {
                entry.throwing.as_deref().map_or(Ok(()), of_thrower)?;
                entry.model_files().try_for_each(|file| library.model(file).map(drop))
            }
            _ => Ok(()),
        }
    }

    /// False for what only a scene or a server itself gives.
    pub fn may_come_from_a_client(&self) -> bool {
        let is_the_servers = matches!(self, Self::Join(_) | Self::Leave(_) | Self::Lag(_) | Self::Guest { .. });
        !is_the_servers
            && !matches!(
                self,
                Self::As(..) | Self::Still | Self::Report | Self::Survey { .. } | Self::Palette(_) | Self::Announce(..)
            )
    }

    /// False for what only an editor or a cheat does, which forfeits a challenge.
    pub fn is_fair_play(&self) -> bool {
        match self.bare() {
            Self::Say(line) if line.contains('%') => {
                let order = Order::parse(line.trim().trim_start_matches("/66"));
                order.is_ok_and(|order| matches!(order.command, Command::Throw(_) | Command::Animate { .. }))
            }
            Self::Say(line) => !line.trim().starts_with('/') || line.trim().starts_with("/help"),
            Self::Set(key, _) => !Setting::find(key).is_ok_and(Setting::is_rule),
            Self::Fill { .. } | Self::Volley { .. } | Self::Put(_) | Self::PutDummy(_) | Self::Remove(_) => false,
            Self::Equip(..) | Self::Bow(..) | Self::Arrow(..) | Self::Rebuild => false,
            Self::Palette(_) | Self::Announce(..) | Self::PutJoint(_) | Self::Restore => false,
            _ => true,
        }
    }

    pub(super) fn check_list(cues: &[(f64, Self)], content: &Content, place: Place, problems: &mut Problems) {
        for (index, (time, cue)) in cues.iter().enumerate() {
            place.index(index).limit(problems, [*time], limits::SECONDS);
            cue.check(content, place.index(index).index(1), problems);
        }
    }

    pub(super) fn check(&self, content: &Content, place: Place, problems: &mut Problems) {
        let slots = |problems: &mut Problems, slots: &[usize], last: usize| {
            place.limit(problems, slots.iter().map(|&slot| slot as f64), 1.0..=last as f64);
        };
        match self {
            Self::Look(direction) => check_look(*direction, place, problems),
            Self::Walk(ahead, right) => place.limit(problems, [*ahead, *right], -1.0..=1.0),
            Self::Turn(yaw, pitch, roll) => place.limit(problems, [*yaw, *pitch, *roll], limits::DEGREES),
            Self::Spin(back, right) => place.limit(problems, [*back, *right], -1.0..=1.0),
            Self::PutJoint(entry) => entry.check(place.index(0), problems),
            Self::Select(slot) => slots(problems, &[*slot], HOTBAR_SLOTS),
            Self::Discard(slot) => slots(problems, &[*slot], SLOTS),
            Self::Move(from, to) | Self::MoveSome(from, to, _) => slots(problems, &[*from, *to], SLOTS),
            Self::Take(stack) => place.require(problems, content.item(&stack.name)),
            Self::Craft(grid) if grid.len() != 9 => place.error(problems, "`Craft` takes nine item names, row by row"),
            Self::Craft(grid) => {
                grid.iter()
                    .filter(|name| !name.is_empty())
                    .for_each(|name| place.require(problems, content.item(name)));
            }
            Self::Say(line) | Self::Announce(_, line) => place.limit_count(problems, line.len(), limits::CHAT_BYTES),
            Self::Palette(line) => {
                place.limit_count(problems, line.len(), limits::CHAT_BYTES);
                place.require(problems, Order::parse(line));
            }
            Self::MoveCamera { from, towards, seconds } => {
                place.field("from").limit(problems, from.to_array(), limits::COORDINATE);
                place.field("towards").limit(problems, towards.to_array(), limits::COORDINATE);
                place.field("seconds").limit(problems, [*seconds], limits::SECONDS);
            }
            Self::Set(key, value) => place.require(problems, Settings::default().set(key, value)),
            Self::Fill { from, to, block } => {
                place.require(problems, content.blocks.id(block));
                place.require(problems, limits::edit(*from, *to));
            }
            Self::Shirt(colour) => place.limit(problems, [*colour], 0.0..=f64::from(limits::SHIRTS - 1)),
            Self::Lag(ticks) => place.limit(problems, [*ticks], 0.0..=limits::LAG.into()),
            Self::Survey { from, to } => place.require(problems, limits::edit(*from, *to)),
            Self::As(_, cue) if cue.actor().is_some() => place.error(problems, "one `As` cannot be inside another"),
            Self::As(_, cue) => cue.check(content, place.index(1), problems),
            Self::Volley { item, count, from, to, velocity } => {
                place.field("item").require(problems, content.item(item));
                place.field("count").limit(problems, [*count as f64], 0.0..=limits::PROJECTILES as f64);
                place.field("from").limit(problems, from.to_array(), limits::COORDINATE);
                place.field("to").limit(problems, to.to_array(), limits::COORDINATE);
                place.field("velocity").limit(problems, velocity.to_array(), limits::ARROW_SPEED);
            }
            Self::Put(entry) if entry.needs_files() => {
                place.error(
                    problems,
                    "a cue reads no files: spell the thrower out as `throwing`, and moves as `moving`",
                );
            }
            Self::Put(entry) => entry.check(content, place.index(0), problems),
            Self::PutDummy(entry) => entry.check(place.index(0), problems),
            Self::Equip(_, thrower) => thrower.check(place.index(1), problems),
            Self::Bow(_, bow) => bow.check(place.index(1), problems),
            Self::Arrow(_, arrow) => arrow.check(&content.blocks, place.index(1), problems),
            _ => {}
        }
    }
}
