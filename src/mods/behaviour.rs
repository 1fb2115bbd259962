//! Passes the simulation's hooks on to Lua.

use std::{collections::BTreeMap, sync::Arc};

use bevy::{math::DVec3, prelude::*};
use mlua::prelude::*;

use super::{
    definitions,
    runtime::Runtime,
    values::{Stack, Vector},
};
use crate::sim::{
    clock::DT,
    hooks::{Baggage, Behaviour, Deed, Landing, Permit, Throw},
    journal::Struck,
};

impl Behaviour for Runtime {
    fn step(&self, world: &mut World) {
        self.ask::<()>(world, "step", DT);
    }

    fn take_over(&self, world: &mut World, deed: Deed) -> bool {
        let answer = match deed {
            Deed::Use => self.ask(world, "use", ()),
            Deed::Place => self.ask(world, "place", ()),
            Deed::Drop(count) => self.ask(world, "drop", count),
            Deed::Command { name, rest } => self.ask(world, "command", (name, rest)),
            Deed::Dug { cell, block } => self.ask(world, "dug", (Vector::from(cell), block)),
            Deed::Built { cell, over } => self.ask(world, "built", (Vector::from(cell), over)),
        };
        answer.unwrap_or(false)
    }

    fn allow_shot(&self, world: &mut World, slot: usize, is_last: bool) -> Option<Permit> {
        let (is_allowed, leaves): (bool, Option<Stack>) = self.ask(world, "allow_shot", (slot + 1, is_last))?;
        is_allowed.then(|| Permit { leaves: leaves.map(|stack| stack.0) })
    }

    fn throw(&self, world: &mut World, slot: usize, from: DVec3, id: u64) -> Throw {
        match self.ask(world, "throw", (slot + 1, Vector(from), id)) {
            Some(LuaValue::Table(flier)) => Throw::As(Arc::new(definitions::arrow(&flier))),
            Some(LuaValue::Nil) => Throw::Usual,
            _ => Throw::Refused,
        }
    }

    fn land(&self, world: &mut World, Landing { id, item, inside, before, velocity, on }: Landing) -> bool {
        let (block, body) = match &on {
            Some(Struck::Block { block, .. }) => (Some(&**block), None),
            Some(Struck::Body { target }) => (None, Some(&**target)),
            None => (None, None),
        };
        self.ask(world, "land", (id, &*item, Vector(inside), Vector(before), Vector(velocity), block, body))
            .unwrap_or(false)
    }

    fn punch(&self, world: &mut World, target: &str, damage: &BTreeMap<String, f64>) -> bool {
        self.ask(world, "punch", (target, damage.clone())).unwrap_or(false)
    }

    fn protects(&self, world: &mut World, cell: IVec3, is_in_an_area: bool) -> bool {
        self.ask(world, "protects", (Vector::from(cell), is_in_an_area)).unwrap_or(true)
    }

    fn pack(&self, world: &mut World, is_last: bool) {
        if let Some(packed) = self.ask::<String>(world, "pack", is_last) {
            world.insert_resource(Baggage(packed.into()));
        }
    }
}
