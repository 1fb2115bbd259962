//! Players and dummies as a scene lists them.

use std::collections::BTreeMap;

use bevy::math::DVec3;
use serde::{Deserialize, Serialize};

use crate::data::{
    Name,
    content::Content,
    is_default,
    item_stack::ItemStack,
    limits,
    text::{Place, Problems},
};

/// The player whose cues need no `As`.
pub const PLAYER_NAME: &str = "player";
pub const SLOTS: usize = 32;
pub const HOTBAR_SLOTS: usize = 8;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PlayerEntry {
    /// Empty in a scene's `player`, who is always called that.
    #[serde(skip_serializing_if = "is_default")]
    pub name: Name,
    /// The feet.
    pub at: DVec3,
    pub look: DVec3,
    /// Item strings, from slot 1.
    pub inventory: Vec<String>,
    pub creative: bool,
}

impl Default for PlayerEntry {
    fn default() -> Self {
        let at = DVec3::new(0.0, 0.5, 0.0);
        Self { name: Name::default(), at, look: DVec3::X, inventory: Vec::new(), creative: false }
    }
}

impl PlayerEntry {
    pub(super) fn check(&self, content: &Content, place: Place, problems: &mut Problems) {
        place.field("at").limit(problems, self.at.to_array(), limits::COORDINATE);
        check_look(self.look, place.field("look"), problems);
        let slots = place.field("inventory");
        slots.limit_count(problems, self.inventory.len(), SLOTS);
        for (index, text) in self.inventory.iter().enumerate() {
            match ItemStack::parse_slot(text) {
                Ok(Some(stack)) => slots.index(index).require(problems, content.item(&stack.name)),
                Ok(None) => {}
                Err(cause) => slots.index(index).error(problems, cause),
            }
        }
    }
}

pub(super) fn check_look(direction: DVec3, place: Place, problems: &mut Problems) {
    if direction.try_normalize().is_none() {
        place.error(problems, "`Look` needs a direction that is finite and not zero");
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DummyEntry {
    pub name: Name,
    /// The feet.
    pub at: DVec3,
    /// Degrees about +y. At 0 it faces +x.
    #[serde(default, skip_serializing_if = "is_default")]
    pub yaw: f64,
    /// The percentage of each group's damage that it takes. Left out, all of `fleshy`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub armour: Option<BTreeMap<String, f64>>,
}

impl DummyEntry {
    pub(super) fn check(&self, place: Place, problems: &mut Problems) {
        place.field("at").limit(problems, self.at.to_array(), limits::COORDINATE);
        place.field("yaw").limit(problems, [self.yaw], limits::DEGREES);
        place.field("armour").limit(problems, self.armour.iter().flatten().map(|(_, &it)| it), 0.0..=10_000.0);
    }
}
