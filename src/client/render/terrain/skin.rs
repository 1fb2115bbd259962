//! Which texture goes on which side of a block.

use bevy::prelude::*;

use crate::{client::render::textures::Textures, data::content::Block};

/// The layers of a block's textures.
#[derive(Debug, Clone, Copy, Default)]
pub struct Skin {
    top: u16,
    pub(super) side: u16,
    bottom: u16,
    /// Of its top, from afar.
    pub(super) tint: [u8; 4],
    pub(super) is_flowing: bool,
}

impl Skin {
    pub(in crate::client::render) fn of(block: &Block, textures: &mut Textures) -> Self {
        let tint = textures.get(block.top.as_ref().unwrap_or(&block.texture)).tint();
        let mut layer = |own: Option<&String>| textures.get(own.unwrap_or(&block.texture)).layer;
        Self {
            top: layer(block.top.as_ref()),
            side: layer(None),
            bottom: layer(block.bottom.as_ref().or(block.top.as_ref())),
            tint,
            is_flowing: block.level.is_some(),
        }
    }

    #[cfg(feature = "bench")]
    pub fn plain(layer: u16) -> Self {
        Self { top: layer, side: layer, bottom: layer, tint: [255; 4], is_flowing: false }
    }

    /// It is soil with something else on top, as turf is.
    pub(super) fn is_covered(self) -> bool {
        self.top != self.bottom
    }

    pub(in crate::client::render) fn facing(self, side: IVec3) -> u16 {
        [self.bottom, self.side, self.top][(side.y + 1) as usize]
    }
}
