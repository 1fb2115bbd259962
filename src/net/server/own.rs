//! Tells a client what only its own player may know.

use bevy::{ecs::query::QueryData, math::DVec3, prelude::*};

use super::inputs::Inputs;
use crate::{
    data::item_stack::ItemStack,
    net::{
        transport::Link,
        wire::{Down, OwnState, Packed},
    },
    sim::{
        hands::Digging,
        player::{Mode, Walker},
        prop::Carrying,
    },
    view::{Figure, Grip, Hour, Inventory, ModHud, Tick},
};

/// A state is repeated for so many ticks after it last changed, in case of loss, and then once in so many.
const ECHO_TICKS: u64 = 9;
const HEARTBEAT_TICKS: u64 = 15;

#[derive(QueryData)]
pub(super) struct OwnPlayer {
    pub figure: &'static Figure,
    walker: &'static Walker,
    mode: &'static Mode,
    digging: &'static Digging,
    inventory: &'static Inventory,
    hud: Ref<'static, ModHud>,
    is_carrying: Has<Carrying>,
    grip: &'static Grip,
}

/// What a client was last told.
#[derive(Default)]
pub(super) struct Told {
    pub is_in: bool,
    state: Option<OwnState>,
    changed: Tick,
    belongings: Option<(u32, Vec<Option<ItemStack>>, usize)>,
    hud: Option<bevy::ecs::change_detection::Tick>,
}

impl Told {
    pub fn of_the_body(
        &mut self,
        player: &OwnPlayerItem,
        (inputs, look): (&Inputs, Option<DVec3>),
        game: &World,
        link: &Link,
    ) {
        let now = *game.resource::<Tick>();
        let state = OwnState {
            now,
            client_tick: inputs.client_tick(Tick(now.0.saturating_sub(1))),
            played: inputs.played,
            figure: *player.figure,
            is_turned: look.is_none_or(|asked| asked.distance(player.figure.look) > 1e-6),
            walker: *player.walker,
            mode: *player.mode,
            is_swinging: player.digging.is_swinging,
            digging: player.digging.progress,
            is_carrying: player.is_carrying,
            grip: *player.grip,
            hour: game.resource::<Hour>().0 as f32,
        };
        let as_then =
            |old: &OwnState| OwnState { now: old.now, client_tick: old.client_tick, hour: old.hour, ..state.clone() };
        if self.state.as_ref().is_none_or(|old| *old != as_then(old)) {
            self.changed = now;
        }
        let is_overdue = self.state.as_ref().is_none_or(|old| now.0 >= old.now.0 + HEARTBEAT_TICKS);
        if is_overdue || now.0 < self.changed.0 + ECHO_TICKS {
            let frame = Down::Own(state.clone()).frame();
            // The first must come before `In` does.
            if self.is_in {
                link.send_unreliably(frame)
            } else {
                link.send(frame)
            }
            self.state = Some(state);
        }
    }

    /// The inventory is sent after every deed, changed or not, since the client may have predicted a change.
    pub fn of_belongings(&mut self, player: &OwnPlayerItem, last_deed: u32, link: &Link) {
        let Inventory { slots, selected } = player.inventory;
        if !self.belongings.as_ref().is_some_and(|old| (old.0, &old.1[..], old.2) == (last_deed, &slots[..], *selected))
        {
            link.send(Down::Belongings { played: last_deed, slots: slots.to_vec(), selected: *selected as u8 }.frame());
            self.belongings = Some((last_deed, slots.to_vec(), *selected));
        }
        if self.hud.replace(player.hud.last_changed()) != Some(player.hud.last_changed()) {
            link.send(Down::Hud(Packed::of(&*player.hud)).frame());
        }
    }
}
