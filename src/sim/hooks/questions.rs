//! What rules ask of mods, and what the answer is when there are none.

use std::{collections::BTreeMap, sync::Arc};

use bevy::{math::DVec3, prelude::*};

use super::{
    calls::{AskMods, Question},
    interface::{Hooks, Landing, ModThrow, Permit, PlayerAction},
};
use crate::{
    data::{Name, content::Arrow},
    sim::{
        intent::Refuse,
        names::Called,
        refusal::Refusal,
        world::{ChangedBy, Protection, Terrain},
    },
};

/// True if the game is to do no more about the action.
pub struct TakesOver(pub Entity, pub PlayerAction);

impl TakesOver {
    /// Triggers the event unless a mod takes the action over.
    pub fn otherwise<E: for<'a> Event<Trigger<'a>: Default>>(self, commands: &mut Commands, event: E) {
        commands.ask_mods(self, |is_taken_over, commands| {
            if !is_taken_over {
                commands.trigger(event);
            }
        });
    }
}

impl Question for TakesOver {
    type Answer = bool;

    fn answer(self, hooks: Option<Hooks>, world: &mut World) -> bool {
        hooks.is_some_and(|hooks| hooks.take_over(world, self.0, &self.1))
    }
}

/// Refuses the first of the cells that is protected from the actor, by an area or by a mod.
pub struct MayChange<Cells>(pub Entity, pub Cells);

impl<Cells: IntoIterator<Item = IVec3> + Send + 'static> MayChange<Cells> {
    /// Triggers the event, or tells the actor why not.
    pub fn then<E: for<'a> Event<Trigger<'a>: Default>>(self, commands: &mut Commands, event: E) {
        let actor = self.0;
        commands.ask_mods(self, move |allowed, commands| match allowed {
            Ok(()) => commands.trigger(event),
            Err(refusal) => commands.trigger(Refuse { actor, refusal }),
        });
    }
}

impl<Cells: IntoIterator<Item = IVec3> + Send + 'static> Question for MayChange<Cells> {
    type Answer = Result<(), Refusal>;

    fn answer(self, hooks: Option<Hooks>, world: &mut World) -> Self::Answer {
        self.1.into_iter().try_for_each(|cell| may_change(hooks.as_ref(), world, self.0, cell))
    }
}

/// Keeps those of the things whose cells are not protected from the actor.
pub struct WhichMayChange<T>(pub Entity, pub Vec<(IVec3, T)>);

impl<T: Send + 'static> Question for WhichMayChange<T> {
    type Answer = Vec<T>;

    fn answer(self, hooks: Option<Hooks>, world: &mut World) -> Vec<T> {
        let is_open = |(cell, _): &(IVec3, T)| may_change(hooks.as_ref(), world, self.0, *cell).is_ok();
        self.1.into_iter().filter(is_open).map(|(_, thing)| thing).collect()
    }
}

fn may_change(hooks: Option<&Hooks>, world: &mut World, actor: Entity, cell: IVec3) -> Result<(), Refusal> {
    let name = world.get::<Called>(actor).map(|name| &*name.0);
    let by_areas = world.resource::<Protection>().allow(name, cell);
    let is_protected_by_mod = hooks.is_some_and(|hooks| hooks.protects(world, actor, cell, by_areas.is_err()));
    by_areas?;
    if is_protected_by_mod { Err(Refusal::ProtectedByMod) } else { Ok(()) }
}

/// For a bow that `asks_first`, as it is used. A mod that refuses says why itself, if it cares to.
pub struct MayDraw {
    pub archer: Entity,
    pub slot: usize,
}

impl Question for MayDraw {
    type Answer = bool;

    fn answer(self, hooks: Option<Hooks>, world: &mut World) -> bool {
        hooks.is_none_or(|hooks| hooks.allow_shot(world, self.archer, self.slot, false).is_some())
    }
}

/// As a bow shoots. There is no clearance if a mod refuses.
pub struct ClearShot {
    pub archer: Entity,
    pub slot: usize,
    pub from: DVec3,
    /// What the projectile's id will be.
    pub id: u64,
    pub asks_first: bool,
    /// A sling throws a stack as it is, even one of a mod's arrows.
    pub throws_stacks: bool,
}

#[derive(Debug, Clone, Default)]
pub struct Clearance {
    pub permit: Permit,
    /// What it flies as, if that is up to a mod.
    pub arrow: Option<Arc<Arrow>>,
}

impl Question for ClearShot {
    type Answer = Option<Clearance>;

    fn answer(self, hooks: Option<Hooks>, world: &mut World) -> Self::Answer {
        let mut clearance = Clearance::default();
        let Some(hooks) = hooks else { return Some(clearance) };
        if self.asks_first {
            clearance.permit = hooks.allow_shot(world, self.archer, self.slot, true)?;
        }
        if !self.throws_stacks {
            clearance.arrow = match hooks.throw(world, self.archer, self.slot, self.from, self.id) {
                ModThrow::Refused => return None,
                ModThrow::Usual => None,
                ModThrow::As(arrow) => Some(arrow),
            };
        }
        Some(clearance)
    }
}

/// True if the hit worked.
impl Question for Landing {
    type Answer = bool;

    fn answer(self, hooks: Option<Hooks>, world: &mut World) -> bool {
        let earlier = world.resource::<Terrain>().changes.len();
        let has_worked = hooks.is_some_and(|hooks| hooks.land(world, self));
        // What a mod changes as its arrow lands is that arrow's doing.
        let mut terrain = world.resource_mut::<Terrain>();
        for change in terrain.bypass_change_detection().changes.iter_mut().skip(earlier) {
            change.by = ChangedBy::Force;
        }
        has_worked
    }
}

/// True if the blow hurt the mod's object.
pub struct HurtsObject {
    pub actor: Entity,
    pub target: Name,
    pub damage: BTreeMap<String, f64>,
}

impl Question for HurtsObject {
    type Answer = bool;

    fn answer(self, hooks: Option<Hooks>, world: &mut World) -> bool {
        hooks.is_some_and(|hooks| hooks.punch(world, self.actor, &self.target, &self.damage))
    }
}
