//! Builds the content from the built-in files and the player's own, whose entries win by name.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
};

use bevy::math::DVec3;
use serde::de::DeserializeOwned;

use super::{Aero, Arrow, Block, Bow, Content, Item, Recipe};
use crate::data::{
    Name, folders, limits,
    text::{Location, Place, Problems, Refused, Source},
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ContentFile {
    Blocks,
    Items,
    Bows,
    Arrows,
    Recipes,
    Aero,
}

impl ContentFile {
    pub const ALL: [Self; 6] = [Self::Blocks, Self::Items, Self::Bows, Self::Arrows, Self::Recipes, Self::Aero];

    pub fn name(self) -> &'static str {
        ["blocks.ron", "items.ron", "bows.ron", "arrows.ron", "recipes.ron", "aero.ron"][self as usize]
    }

    /// Every content file that these folders hold.
    pub fn within(folders: &[PathBuf]) -> Vec<(Self, Location)> {
        let paths = folders.iter().flat_map(|folder| Self::ALL.map(|file| (file, folder.join(file.name()))));
        paths.filter(|(_, path)| path.is_file()).map(|(file, path)| (file, Location::Disk(path))).collect()
    }
}

#[derive(Debug, thiserror::Error)]
#[error("a recipe above has the same rows; the last wins")]
struct SameRows;

/// The files of one kind, in the order in which they apply.
struct Layers<T>(Vec<(Source, T)>);

impl<T: DeserializeOwned> Layers<T> {
    fn read(file: ContentFile, own: &[(ContentFile, Location)], problems: &mut Problems) -> Self {
        let own = own.iter().filter(|(kind, _)| *kind == file).map(|(_, location)| location.clone());
        let layers = [Location::BuiltIn(file.name().into())].into_iter().chain(own).filter_map(|location| {
            let mut source = Source::read(location, limits::SMALL_FILE_BYTES, problems).ok()?;
            let value = source.parse_ron(problems).ok()?;
            Some((source, value))
        });
        Self(layers.collect())
    }
}

impl<T> Layers<BTreeMap<Name, T>> {
    /// Visits the last definition of each name.
    fn each(&self, mut visit: impl FnMut(&Name, &T, Place)) {
        let entries = self.0.iter().flat_map(|(source, map)| map.iter().map(move |(name, it)| (name, (source, it))));
        for (name, (source, value)) in entries.collect::<BTreeMap<_, _>>() {
            visit(name, value, source.root().field(name));
        }
    }
}

impl Content {
    pub fn load(own: &[(ContentFile, Location)], problems: &mut Problems) -> Result<Self, Refused> {
        problems.strictly(|problems| {
            let blocks = Layers::<BTreeMap<Name, Block>>::read(ContentFile::Blocks, own, problems);
            let items = Layers::<BTreeMap<Name, Item>>::read(ContentFile::Items, own, problems);
            let bows = Layers::<BTreeMap<Name, Bow>>::read(ContentFile::Bows, own, problems);
            let arrows = Layers::<BTreeMap<Name, Arrow>>::read(ContentFile::Arrows, own, problems);
            let recipes = Layers::<Vec<Recipe>>::read(ContentFile::Recipes, own, problems);
            let profiles = Layers::<BTreeMap<Name, Aero>>::read(ContentFile::Aero, own, problems);

            let mut content = Self::default();
            profiles.each(|name, aero, place| {
                aero.check(place, problems);
                content.aero.insert(name.clone(), aero.clone());
            });
            blocks.each(|name, block, place| place.require(problems, content.add_block(name, block.clone())));
            items.each(|name, item, place| place.require(problems, content.add_item(name, item)));
            arrows.each(|name, arrow, place| place.require(problems, content.add_arrow(name, arrow)));
            bows.each(|name, bow, place| place.require(problems, content.add_bow(name, bow)));

            blocks.each(|_, block, place| content.check_block(block, place, problems));
            items.each(|_, item, place| check_item(item, place, problems));
            arrows.each(|_, arrow, place| {
                arrow.check(&content.blocks, place, problems);
                content.check_names(arrow.material.as_deref(), place.field("material"), problems);
            });
            bows.each(|_, bow, place| {
                bow.check(place, problems);
                content.check_names(bow.material.as_deref(), place.field("material"), problems);
            });
            for (source, recipes) in &recipes.0 {
                content.lay_recipes(recipes, source.root(), problems);
            }
            content
        })
    }

    /// With the files of the player's config folders.
    pub fn configured(problems: &mut Problems) -> Result<Self, Refused> {
        Self::load(&ContentFile::within(&folders::config()), problems)
    }

    #[cfg(test)]
    pub fn built_in() -> Self {
        static ONCE: std::sync::LazyLock<Content> = std::sync::LazyLock::new(|| {
            let mut problems = Problems::default();
            Content::load(&[], &mut problems).unwrap_or_else(|_| panic!("{problems}"))
        });
        ONCE.clone()
    }

    /// Each takes the place of any with the same rows, whether that is in an earlier file or in this one.
    fn lay_recipes(&mut self, recipes: &[Recipe], place: Place, problems: &mut Problems) {
        let mut last = BTreeMap::new();
        for (index, recipe) in recipes.iter().enumerate() {
            self.check_recipe(recipe, place.index(index), problems);
            if last.insert(&recipe.rows, index).is_some() {
                problems.warn(|| place.index(index).problem(SameRows));
            }
        }
        self.recipes.retain(|earlier| !last.contains_key(&earlier.rows));
        let winners: BTreeSet<usize> = last.into_values().collect();
        self.recipes.extend(winners.into_iter().map(|index| recipes[index].clone()));
    }

    fn check_names<'a>(&self, names: impl IntoIterator<Item = &'a str>, place: Place, problems: &mut Problems) {
        for name in names.into_iter().filter(|name| !name.starts_with("group:")) {
            place.require(problems, self.item(name));
        }
    }

    fn check_block(&self, block: &Block, place: Place, problems: &mut Problems) {
        check_measures(block, place, problems);
        self.check_names(block.drops.iter().flatten().map(|stack| &*stack.name), place.field("drops"), problems);
        for (field, name) in [("on_wall", &block.on_wall), ("on_ceiling", &block.on_ceiling)] {
            place.field(field).require(problems, name.as_deref().map(|name| self.blocks.id(name)).transpose());
        }
    }

    fn check_recipe(&self, recipe: &Recipe, place: Place, problems: &mut Problems) {
        if !recipe.fits_the_grid() {
            place.field("rows").error(problems, "a recipe has one to three rows of up to three items");
        }
        self.check_names([&*recipe.makes.name], place.field("makes"), problems);
        self.check_names(recipe.cells().map(|(_, name)| name), place.field("rows"), problems);
    }
}

pub(super) fn check_measures(block: &Block, place: Place, problems: &mut Problems) {
    place.field("hardness").limit(problems, [block.hardness], limits::SECONDS);
    place.field("toughness").limit(problems, block.toughness, limits::TOUGHNESS);
    place.field("level").limit(problems, block.level, 1.0..=8.0);
    place.field("flows_as").limit_count(problems, block.flows_as.len(), limits::STEPS);
    place.field("light").limit(problems, [block.light], 0.0..=15.0);
    let is_sound =
        |&(low, high): &(DVec3, DVec3)| low.cmplt(high).all() && low.min_element() >= -0.5 && high.max_element() <= 0.5;
    if !block.solids().iter().all(is_sound) {
        place.field("shape").error(problems, "a box goes from its lowest corner to its highest, within ±0.5");
    }
    place.field("shape").limit_count(problems, block.solids().len(), limits::STEPS);
}

pub(super) fn check_item(item: &Item, place: Place, problems: &mut Problems) {
    place.field("stack_max").limit(problems, [item.stack_max], 1.0..=65_535.0);
    place.field("uses").limit(problems, [item.uses], limits::USES);
    place.field("damage").limit(problems, [item.damage], limits::DAMAGE);
    place.field("digs").limit(problems, item.digs.values().copied(), 0.01..=1000.0);
}
