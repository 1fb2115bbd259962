//! Turns what mods registered into the same definitions that RON files give.

use std::{collections::BTreeMap, sync::Arc};

use bevy::math::DVec3;
use mlua::prelude::*;
use thiserror::Error;

use super::{
    explain::explain,
    values::{Stack, Text, Vector, flag, number, text},
};
use crate::data::{
    Name,
    content::{Arrow, Block, BlockShape, Bow, Content, Item, Recipe, Sound, Targets},
    limits,
};

/// For each mod, names by kind.
pub(super) type Registered = BTreeMap<String, BTreeMap<String, Vec<String>>>;

#[derive(Error, Debug)]
pub(super) enum BadRegistration {
    #[error(transparent)]
    NoTable(#[from] LuaError),
    #[error("{name}: {}", explain(.cause))]
    Refused { mod_name: String, name: String, cause: LuaError },
}

impl BadRegistration {
    pub fn mod_name(&self) -> Option<&str> {
        match self {
            Self::NoTable(_) => None,
            Self::Refused { mod_name, .. } => Some(mod_name),
        }
    }
}

pub(super) fn import(exported: &LuaTable, content: &mut Content) -> Result<Registered, BadRegistration> {
    let mut registered = Registered::new();
    for entry in exported.sequence_values::<LuaTable>() {
        let entry = entry?;
        let [mod_name, kind, name] = ["mod", "kind", "name"].map(|key| text(&entry, key));
        if let Err(cause) = define(&kind, &name.as_str().into(), &entry, content) {
            return Err(BadRegistration::Refused { mod_name, name, cause });
        }
        let names = registered.entry(mod_name).or_default().entry(kind).or_default();
        if !names.contains(&name) {
            names.push(name);
        }
    }
    Ok(registered)
}

fn list<T: FromLua>(entry: &LuaTable, key: &str) -> LuaResult<Vec<T>> {
    entry
        .get::<Option<LuaTable>>(key)?
        .map_or(Ok(Vec::new()), |list| list.sequence_values().take(limits::STEPS).collect())
}

fn define(kind: &str, name: &Name, entry: &LuaTable, content: &mut Content) -> LuaResult<()> {
    match kind {
        "nodes" | "items" | "bows" | "arrows" | "overrides" => define_item(kind, name, entry, content)?,
        "removed items" => _ = content.items.remove(name),
        "recipes" => {
            if let Some(recipe) = recipe(entry)? {
                content.add_recipe(recipe);
            }
        }
        "removed recipes" => content.recipes.retain(|recipe| recipe.makes.name != *name),
        "aliases" => {
            let proper = text(entry, "proper");
            Arc::make_mut(&mut content.blocks).add_alias(name.clone(), &proper);
            content.aliases.insert(name.clone(), proper.into());
        }
        "faults" => return Err(LuaError::runtime(text(entry, "cause"))),
        _ => {}
    }
    Ok(())
}

fn define_item(kind: &str, name: &Name, entry: &LuaTable, content: &mut Content) -> LuaResult<()> {
    let groups: Vec<String> = list::<Text>(entry, "groups")?.into_iter().map(|it| it.0).collect();
    let [label, texture] = ["label", "texture"].map(|key| text(entry, key));
    let replaced = content.items.remove(name);
    let outcome = match kind {
        "nodes" => {
            let falls = groups.iter().any(|group| group == "falling_node");
            content.add_block(name, Block { label, texture, falls, groups: groups.clone(), ..block(entry)? })
        }
        "bows" => content.add_bow(name, &Bow { label, texture, ..bow(entry) }),
        "arrows" => content.add_arrow(name, &Arrow { label, texture, ..arrow(entry) }),
        "items" => content.add_item(name, &Item { label, texture, ..tool(entry)? }),
        _ => {
            content.items.insert(name.clone(), Item { label, texture, ..replaced.unwrap_or_default() });
            Ok(())
        }
    };
    outcome.map_err(LuaError::runtime)?;
    if let Some(item) = content.items.get_mut(name) {
        item.groups = groups;
        if item.bow.is_none() {
            item.stack_max = number(entry, "stack_max", 99.0, 1.0..=65_535.0) as u16;
        }
    }
    Ok(())
}

fn tool(entry: &LuaTable) -> LuaResult<Item> {
    let speed_in_group = |dig: &LuaTable| (text(dig, "group"), number(dig, "speed", 1.0, 0.01..=1000.0));
    Ok(Item {
        digs: list(entry, "digs")?.iter().map(speed_in_group).collect(),
        uses: number(entry, "uses", 0.0, limits::USES) as u32,
        ..Item::default()
    })
}

fn block(entry: &LuaTable) -> LuaResult<Block> {
    let corners = list::<Vector>(entry, "corners")?
        .into_iter()
        .map(|it| it.0.clamp(DVec3::splat(-0.5), DVec3::splat(0.5)))
        .collect::<Vec<_>>();
    let boxes =
        corners.as_chunks().0.iter().map(|&[a, b]| (a.min(b), a.max(b))).filter(|(low, high)| low.cmplt(*high).all());
    let shape = match &*text(entry, "shape") {
        "air" => BlockShape::Air,
        "plant" => BlockShape::Plant,
        "liquid" => BlockShape::Liquid,
        "glass" => BlockShape::Glass,
        "leaves" => BlockShape::Leaves,
        "boxes" => BlockShape::Boxes(boxes.collect()),
        _ => BlockShape::Cube,
    };
    let sound = match &*text(entry, "sound") {
        "wood" => Sound::Wood,
        "earth" => Sound::Earth,
        "metal" => Sound::Metal,
        "glass" => Sound::Glass,
        _ => Sound::Stone,
    };
    Ok(Block {
        shape,
        sound,
        top: Some(text(entry, "top")),
        bottom: Some(text(entry, "bottom")),
        hardness: number(entry, "hardness", 1.0, limits::SECONDS),
        light: number(entry, "light", 0.0, 0.0..=15.0) as u8,
        drops: Some(list::<Stack>(entry, "drops")?.into_iter().filter_map(|stack| stack.0).collect()),
        ..Block::default()
    })
}

fn bow(entry: &LuaTable) -> Bow {
    Bow {
        strength: number(entry, "strength", 1.0, 0.0..=100.0),
        uses: number(entry, "uses", 50.0, limits::USES) as u32,
        delay: number(entry, "delay", 0.0, limits::SECONDS),
        cooldown: flag(entry, "cooldown").then(|| number(entry, "cooldown", 0.0, limits::SECONDS)),
        throw_itself: flag(entry, "throw_itself"),
        sound: Some(text(entry, "sound").into()).filter(|sound: &Name| !sound.is_empty()),
        unranked: flag(entry, "unranked"),
        asks_first: flag(entry, "asks_first"),
        ..Bow::default()
    }
}

pub(super) fn arrow(entry: &LuaTable) -> Arrow {
    let target = match &*text(entry, "target") {
        "blocks" => Targets::Blocks,
        "objects" => Targets::Objects,
        _ => Targets::Both,
    };
    Arrow {
        mass: number(entry, "mass", 1.0, limits::MASS),
        target,
        texture: text(entry, "texture"),
        is_hooked: true,
        ..Arrow::default()
    }
}

/// One that makes nothing, or does not fit the grid, can never be crafted and is no error.
fn recipe(entry: &LuaTable) -> LuaResult<Option<Recipe>> {
    let rows = list::<Vec<Text>>(entry, "rows")?
        .into_iter()
        .map(|row| row.into_iter().map(|it| it.0.into()).collect())
        .collect();
    let recipe =
        entry.get::<Stack>("makes")?.0.map(|makes| Recipe { makes, rows, shapeless: flag(entry, "shapeless") });
    Ok(recipe.filter(Recipe::fits_the_grid))
}
