//! Blocks, items, bows, arrows and recipes: read from RON once, then looked up by name.

mod archery;
mod block;
mod files;
mod item;
mod recipe;

use std::{collections::BTreeMap, sync::Arc};

pub use archery::{Arrow, Bow, Effect, Targets};
use bevy::ecs::resource::Resource;
pub use block::{Block, BlockId, BlockShape, Blocks, Bounds, Mount};
pub use files::ContentFile;
pub use item::Item;
pub use recipe::Recipe;

use super::{Name, settings::Settings, text::words};

#[derive(Resource, Debug, Clone)]
pub struct Content {
    pub blocks: Arc<Blocks>,
    pub items: BTreeMap<Name, Item>,
    pub recipes: Vec<Recipe>,
}

impl Content {
    pub fn item(&self, name: &str) -> Result<&Item, String> {
        self.items.get(name).ok_or_else(|| words::unknown("item", name, self.items.keys().map(|name| &**name)))
    }

    pub fn bow(&self, name: &str) -> Option<&Arc<Bow>> {
        self.items.get(name)?.bow.as_ref()
    }

    pub fn arrow(&self, name: &str) -> Option<&Arc<Arrow>> {
        self.items.get(name)?.arrow.as_ref()
    }

    /// An item that is not defined (its mod is gone) is kept, and stacks as most do.
    pub fn stack_max(&self, name: &str) -> u16 {
        self.items.get(name).map_or(item::USUAL_STACK, |item| item.stack_max)
    }

    /// False for an arrow that its setting switches off.
    pub fn is_enabled(&self, name: &str, settings: &Settings) -> bool {
        self.arrow(name).is_none_or(|arrow| settings.allows(arrow.enabled_by.as_deref()))
    }
}
