//! What bows and arrows are made of.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Blocks;
use crate::data::{
    Name, limits,
    settings::{Kind, Setting},
    text::{Place, Problems},
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Bow {
    pub label: String,
    pub texture: String,
    pub strength: f64,
    /// Shots before it breaks. 0 never wears.
    pub uses: u32,
    /// Seconds from the click to the shot.
    pub delay: f64,
    /// Left out, the setting `throwing.bow_cooldown`.
    pub cooldown: Option<f64>,
    /// Seconds that it is held to reach full strength. It shoots when let go.
    pub draw: Option<f64>,
    pub throw_itself: bool,
    /// It throws the next slot's whole stack, of any item, as a sling does.
    pub throws_stacks: bool,
    pub sound: Option<Name>,
    /// Gives it the usual recipe of string and three of this item.
    pub material: Option<Name>,
    /// It gains no ranks.
    pub unranked: bool,
    /// A mod says whether it may shoot, and what that costs.
    #[serde(skip)]
    pub asks_first: bool,
}

impl Default for Bow {
    fn default() -> Self {
        Self {
            label: String::new(),
            texture: "throwing_bow_wood".to_owned(),
            strength: 1.0,
            uses: 50,
            delay: 0.0,
            cooldown: None,
            draw: None,
            throw_itself: false,
            throws_stacks: false,
            sound: None,
            unranked: false,
            asks_first: false,
            material: None,
        }
    }
}

impl Bow {
    pub fn check(&self, place: Place, problems: &mut Problems) {
        place.field("strength").limit(problems, [self.strength], 0.0..=100.0);
        place.field("uses").limit(problems, [self.uses], limits::USES);
        place.field("delay").limit(problems, [self.delay], limits::SECONDS);
        place.field("cooldown").limit(problems, self.cooldown, limits::SECONDS);
        place.field("draw").limit(problems, self.draw, 0.05..=60.0);
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
pub enum Targets {
    #[default]
    Both,
    Blocks,
    Objects,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Effect {
    /// Full damage needs `interval` seconds since the last hit on the same target.
    Damage {
        groups: BTreeMap<String, f64>,
        interval: f64,
    },
    /// Digs the struck block, which drops.
    Dig,
    /// Takes the struck block away and leaves nothing.
    Remove,
    /// Builds this block on the struck face.
    Place(Name),
    Teleport,
    /// Carries the stack from the slot after the arrows.
    Deliver,
    /// `push` is in m/s and `damage` in hit points, both at the centre.
    Explode {
        radius: f64,
        push: f64,
        damage: f64,
    },
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Arrow {
    pub label: String,
    pub texture: String,
    /// In plain arrows.
    pub mass: f64,
    pub target: Targets,
    pub allow_protected: bool,
    pub effects: Vec<Effect>,
    /// It stays where it lands, to be picked up, instead of being spent.
    pub sticks: bool,
    /// The key of a switch among the settings.
    pub enabled_by: Option<String>,
    /// Gives it the usual recipe of two sticks and this item, which makes `quantity`.
    pub material: Option<Name>,
    pub quantity: u16,
    /// What its hit does is up to a mod.
    #[serde(skip)]
    pub is_hooked: bool,
}

impl Default for Arrow {
    fn default() -> Self {
        Self {
            label: String::new(),
            texture: "throwing_arrow".to_owned(),
            mass: 1.0,
            target: Targets::Both,
            allow_protected: false,
            effects: Vec::new(),
            sticks: false,
            enabled_by: None,
            material: None,
            quantity: 1,
            is_hooked: false,
        }
    }
}

impl Arrow {
    pub fn carries_cargo(&self) -> bool {
        self.effects.contains(&Effect::Deliver)
    }

    pub fn check(&self, blocks: &Blocks, place: Place, problems: &mut Problems) {
        place.field("mass").limit(problems, [self.mass], limits::MASS);
        place.field("quantity").limit(problems, [self.quantity], 1.0..=65_535.0);
        match self.enabled_by.as_deref().map(Setting::find) {
            None | Some(Ok(Setting { kind: Kind::Switch, .. })) => {}
            Some(Ok(_)) => place.field("enabled_by").error(problems, "this setting is not a switch"),
            Some(Err(cause)) => place.field("enabled_by").error(problems, cause),
        }
        let effects = place.field("effects");
        effects.limit_count(problems, self.effects.len(), limits::STEPS);
        for (index, effect) in self.effects.iter().enumerate() {
            let place = effects.index(index);
            match effect {
                Effect::Damage { groups, interval } => {
                    place.field("groups").limit(problems, groups.values().copied(), limits::DAMAGE);
                    place.field("interval").limit(problems, [*interval], limits::SECONDS);
                }
                Effect::Place(block) => place.require(problems, blocks.id(block)),
                Effect::Explode { radius, push, damage } => {
                    place.field("radius").limit(problems, [*radius], 0.5..=16.0);
                    place.field("push").limit(problems, [*push], limits::SPEED);
                    place.field("damage").limit(problems, [*damage], limits::DAMAGE);
                }
                Effect::Dig | Effect::Remove | Effect::Teleport | Effect::Deliver => {}
            }
        }
    }
}
