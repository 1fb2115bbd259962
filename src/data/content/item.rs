//! Anything that fits in an inventory slot.

use std::{collections::BTreeMap, sync::Arc};

use serde::{Deserialize, Serialize};

use super::{Arrow, BlockId, Bow};

pub(super) const USUAL_STACK: u16 = 99;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Item {
    pub label: String,
    pub texture: String,
    pub stack_max: u16,
    pub groups: Vec<String>,
    /// How many times faster than a hand it digs each group of blocks.
    pub digs: BTreeMap<String, f64>,
    /// Blocks dug before it breaks. 0 never wears.
    pub uses: u32,
    /// Hit points that a blow with it takes.
    pub damage: f64,
    #[serde(skip)]
    pub block: Option<BlockId>,
    #[serde(skip)]
    pub bow: Option<Arc<Bow>>,
    #[serde(skip)]
    pub arrow: Option<Arc<Arrow>>,
}

impl Default for Item {
    fn default() -> Self {
        Self {
            label: String::new(),
            texture: String::new(),
            stack_max: USUAL_STACK,
            groups: Vec::new(),
            digs: BTreeMap::new(),
            uses: 0,
            damage: 1.0,
            block: None,
            bow: None,
            arrow: None,
        }
    }
}
