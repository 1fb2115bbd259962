//! Passes the simulation's hooks on to Lua.

use std::{collections::BTreeMap, sync::Arc};

use bevy::{math::DVec3, prelude::*};
use mlua::prelude::*;

use super::{
    definitions,
    runtime::Runtime,
    saving,
    values::{Stack, Vector},
};
use crate::sim::{
    actor::Player,
    clock::DT,
    hooks::{Landing, ModHooks, ModThrow, Permit, PlayerAction},
    journal::Struck,
    privileges::Privileges,
};

impl ModHooks for Runtime {
    fn step(&self, world: &mut World) {
        self.ask::<()>(world, "step", DT);
    }

    fn take_over(&self, world: &mut World, actor: Entity, action: &PlayerAction) -> bool {
        let answer = match action {
            // With no name, it would run as the scene's own, which needs no privilege.
            PlayerAction::Command { .. } if is_absent_guest(world, actor) => None,
            PlayerAction::Command { name, rest } => self.ask_for(world, actor, "command", (&**name, &**rest)),
            _ if !is_player(world, actor) => None,
            PlayerAction::Use => self.ask_for(world, actor, "use", ()),
            PlayerAction::Place => self.ask_for(world, actor, "place", ()),
            PlayerAction::Drop(count) => self.ask_for(world, actor, "drop", *count),
            PlayerAction::Dug { cell, block } => self.ask_for(world, actor, "dug", (Vector::from(*cell), &**block)),
            PlayerAction::Built { cell, over } => self.ask_for(world, actor, "built", (Vector::from(*cell), &**over)),
        };
        answer.unwrap_or(false)
    }

    fn allow_shot(&self, world: &mut World, archer: Entity, slot: usize, is_last: bool) -> Option<Permit> {
        let (is_allowed, leaves): (bool, Option<Stack>) =
            self.ask_for(world, archer, "allow_shot", (slot + 1, is_last))?;
        is_allowed.then(|| Permit { leaves: leaves.map(|stack| stack.0) })
    }

    fn throw(&self, world: &mut World, archer: Entity, slot: usize, from: DVec3, id: u64) -> ModThrow {
        match self.ask_for(world, archer, "throw", (slot + 1, Vector(from), id)) {
            Some(LuaValue::Table(arrow)) => ModThrow::As(Arc::new(definitions::arrow(&arrow))),
            Some(LuaValue::Nil) => ModThrow::Usual,
            _ => ModThrow::Refused,
        }
    }

    fn land(&self, world: &mut World, landing: Landing) -> bool {
        let Landing { id, item, shooter, inside, before, velocity, on } = landing;
        let (block, body) = match &on {
            Some(Struck::Block { block, .. }) => (Some(&**block), None),
            Some(Struck::Body { target }) => (None, Some(&**target)),
            None => (None, None),
        };
        let arguments = (id, &*item, Vector(inside), Vector(before), Vector(velocity), block, body);
        self.ask_for(world, shooter, "land", arguments).unwrap_or(false)
    }

    fn punch(&self, world: &mut World, actor: Entity, target: &str, damage: &BTreeMap<String, f64>) -> bool {
        self.ask_for(world, actor, "punch", (target, damage.clone())).unwrap_or(false)
    }

    fn protects(&self, world: &mut World, actor: Entity, cell: IVec3, is_in_an_area: bool) -> bool {
        self.ask_for(world, actor, "protects", (Vector::from(cell), is_in_an_area)).unwrap_or(true)
    }

    fn pack(&self, world: &mut World, is_last: bool) {
        if is_last {
            self.ask::<()>(world, "shut_down", ());
        }
        saving::pack(self, world);
    }
}

fn is_player(world: &World, actor: Entity) -> bool {
    world.get::<Player>(actor).is_some()
}

fn is_absent_guest(world: &World, actor: Entity) -> bool {
    !is_player(world, actor) && world.get::<Privileges>(actor).is_some_and(|own| own.listed().is_some())
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::{
        data::content::Content,
        mods::{find, load},
        sim::{
            hooks::{Hooks, ModStorage},
            journal::{Event, TickEvents},
            names::Called,
        },
    };

    const DOORMAN: &str = r#"
        for _, event in ipairs({"newplayer", "joinplayer", "leaveplayer"}) do
            core["register_on_" .. event](function(player)
                local rank, pouch = player:get_meta():get_string("rank"), player:get_inventory():get_stack("pouch", 1)
                local words = {event, player:get_player_name(), #core.get_connected_players(), rank, pouch:to_string()}
                core.chat_send_all(table.concat(words, " "):trim())
            end)
        end"#;

    /// As a world of format 1 holds it.
    const ONE_PLAYERS_STORAGE: &str = r#"return {["entities"]={},["kept"]={["nodes"]={},["player"]={["fields"]={
        ["rank"]="first"},["lists"]={["pouch"]={[1]="default:wood 3"}}},["storage"]={},["timers"]={}}}"#;

    /// As a world with several players holds it in Lua source.
    const ADAS_STORAGE: &str = r#"return {["entities"]={},["kept"]={["nodes"]={},["players"]={["Ada"]={["fields"]={
        ["rank"]="second"}}},["storage"]={},["timers"]={}}}"#;

    fn older(source: &str) -> ModStorage {
        ModStorage { source: source.into(), ..default() }
    }

    fn game(storage: &ModStorage, players: &[&str]) -> World {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("init.lua"), DOORMAN).unwrap();
        let found = find(&[folder.path().to_owned()], &mut default()).unwrap();
        let (loaded, _) = load(found, &[], &[], storage, &mut Content::default());
        let mut world = World::new();
        world.init_resource::<TickEvents>();
        world.insert_resource(storage.clone());
        for name in players {
            enter(&mut world, name);
        }
        loaded.unwrap().join(&mut world);
        world
    }

    fn enter(world: &mut World, name: &str) -> Entity {
        world.spawn((Player, Called(name.into()))).id()
    }

    fn said_by_the_next_step(world: &mut World) -> Vec<String> {
        world.resource::<Hooks>().clone().step(world);
        let text = |event| match event {
            Event::Chat { text, .. } => text,
            other => panic!("{other:?}"),
        };
        world.resource_mut::<TickEvents>().take().into_iter().map(|happened| text(happened.event)).collect()
    }

    #[test]
    fn what_a_world_of_one_player_kept_is_players_and_is_saved_again() {
        let mut world = game(&older(ONE_PLAYERS_STORAGE), &["Ada", "player"]);
        let said = said_by_the_next_step(&mut world);
        assert_eq!(said, ["joinplayer player 2 first default:wood 3", "newplayer Ada 2", "joinplayer Ada 2"]);

        world.resource::<Hooks>().clone().pack(&mut world, false);
        let mut again = game(world.resource::<ModStorage>(), &["Ada", "player"]);
        assert_eq!(said_by_the_next_step(&mut again), ["joinplayer player 2 first default:wood 3", "joinplayer Ada 2"]);
    }

    #[test]
    fn what_lua_source_holds_for_each_player_is_theirs() {
        let mut world = game(&older(ADAS_STORAGE), &["Ada"]);
        assert_eq!(said_by_the_next_step(&mut world), ["joinplayer Ada 1 second"]);
    }

    #[test]
    fn a_player_who_comes_and_goes_during_a_game_is_new_only_once() {
        let mut world = game(&ModStorage::default(), &[]);
        assert_eq!(said_by_the_next_step(&mut world), [""; 0]);

        let ada = enter(&mut world, "Ada");
        assert_eq!(said_by_the_next_step(&mut world), ["newplayer Ada 1", "joinplayer Ada 1"]);

        world.entity_mut(ada).remove::<(Player, Called)>();
        assert_eq!(said_by_the_next_step(&mut world), ["leaveplayer Ada 0"]);

        world.entity_mut(ada).insert((Player, Called("Ada".into())));
        assert_eq!(said_by_the_next_step(&mut world), ["joinplayer Ada 1"]);

        world.despawn(ada);
        assert_eq!(said_by_the_next_step(&mut world), ["leaveplayer Ada 0"]);

        enter(&mut world, "Ada");
        assert_eq!(said_by_the_next_step(&mut world), ["joinplayer Ada 1"]);
    }
}
