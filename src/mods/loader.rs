//! Loads mods. One that fails is left out, with all that need it.

use std::{collections::BTreeMap, path::PathBuf, sync::Arc};

use bevy::prelude::*;
use mlua::prelude::*;
use thiserror::Error;

use super::{
    calls::called_functions,
    definitions::{self, BadRegistration, Registered},
    discovery::Found,
    order::{BadDependency, order},
    report::{Entry, Report},
    runtime::{CallError, Runtime},
    saving,
};
use crate::{
    data::{
        content::Content,
        settings::{SettingChanges, Settings},
    },
    sim::hooks::{Hooks, ModStorage},
};

pub struct Loaded {
    runtime: Runtime,
    had_storage: bool,
}

impl Loaded {
    /// The mods begin to act in a game that has the content which they made.
    pub fn join(self, world: &mut World) {
        let runtime = Arc::new(self.runtime);
        world.insert_resource(Hooks(runtime.clone()));
        // A recording's storage was not known while they loaded. Any other was, and they may have changed it since.
        let storage = world.resource::<ModStorage>().clone();
        if !self.had_storage
            && !storage.is_empty()
            && let Err(cause) = saving::recall(&runtime, world, &storage)
        {
            runtime.warn(world, &cause);
        }
        if let Some(arrivals) = runtime.begin(world) {
            saving::restore_entities(&runtime, world);
            runtime.ask::<()>(world, "greet", arrivals);
        }
    }
}

struct Failure {
    mod_name: String,
    cause: Box<LoadError>,
}

#[derive(Error, Debug)]
enum LoadError {
    #[error(transparent)]
    Dependency(#[from] BadDependency),
    #[error(transparent)]
    Library(#[from] LuaError),
    #[error(transparent)]
    Code(#[from] CallError),
    #[error(transparent)]
    Registration(#[from] BadRegistration),
}

impl Failure {
    fn of(mod_name: &str, cause: impl Into<LoadError>) -> Self {
        Self { mod_name: mod_name.to_owned(), cause: Box::new(cause.into()) }
    }
}

impl From<BadDependency> for Failure {
    fn from(cause: BadDependency) -> Self {
        Self { mod_name: cause.mod_name().to_owned(), cause: Box::new(cause.into()) }
    }
}

/// What every attempt at loading starts from.
struct Start<'a> {
    content: &'a Content,
    settings: Settings,
    mod_settings: BTreeMap<String, String>,
    storage: &'a ModStorage,
}

/// An attempt in which no mod failed.
struct Success {
    mods: Vec<Found>,
    runtime: Runtime,
    content: Content,
    registered: Registered,
}

/// Adds what the mods define to `content`.
pub fn load(
    found: Vec<Found>,
    disabled: &[String],
    layers: &[&SettingChanges],
    storage: &ModStorage,
    content: &mut Content,
) -> (Option<Loaded>, Report) {
    let start = Start::new(content, layers, storage);
    let mut entries: BTreeMap<_, _> =
        found.iter().map(|it| (it.name.clone(), Entry::of(it, &start.mod_settings))).collect();
    // Nothing that a failed mod did may stay, so each failure starts the rest again.
    let loaded = loop {
        let is_wanted =
            |it: &&Found| !it.is_built_in() && !disabled.contains(&it.name) && entries[&it.name].failure.is_none();
        let wanted: Vec<_> = found.iter().filter(is_wanted).collect();
        if wanted.is_empty() {
            break None;
        }
        match start.attempt(wanted) {
            Ok(success) => {
                success.describe(&mut entries);
                *content = success.content;
                break Some(Loaded { runtime: success.runtime, had_storage: !storage.is_empty() });
            }
            Err(Failure { mod_name, cause }) => {
                entries.entry(mod_name).and_modify(|entry| entry.failure = Some(cause.to_string()));
            }
        }
    };
    (loaded, Report(entries.into_values().collect()))
}

impl<'a> Start<'a> {
    fn new(content: &'a Content, layers: &[&SettingChanges], storage: &'a ModStorage) -> Self {
        let mut start = Self { content, settings: default(), mod_settings: default(), storage };
        for changes in layers {
            changes.apply(&mut start.settings);
            start.mod_settings.extend(changes.for_mods().map(|(key, text)| (key.to_owned(), text.to_owned())));
        }
        start
    }

    /// A failure that is no one mod's is put down to the last.
    fn attempt(&self, wanted: Vec<&Found>) -> Result<Success, Failure> {
        let mods = order(wanted)?;
        let last = mods.last().map_or("", |found| &found.name);
        let mut world = World::new();
        world.insert_resource(self.content.clone());
        world.insert_resource(self.settings.clone());

        let runtime = Runtime::new(mods.clone(), self.mod_settings.clone()).map_err(|it| Failure::of(last, it))?;
        runtime.call::<()>(&mut world, "take_stock", ()).map_err(|it| Failure::of(last, it))?;
        saving::recall(&runtime, &mut world, self.storage).map_err(|it| Failure::of(last, it))?;
        for found in &mods {
            runtime.load(&mut world, &found.name).map_err(|it| Failure::of(&found.name, it))?;
        }
        let exported = runtime.call(&mut world, "export", ()).map_err(|it| Failure::of(last, it))?;

        let mut content = self.content.clone();
        let registered = definitions::import(&exported, &mut content).map_err(|cause| {
            let author = mods.iter().find(|found| Some(&*found.name) == cause.mod_name());
            Failure::of(author.map_or(last, |found| &found.name), cause)
        })?;
        content.media = Arc::new(media(&mods));
        Ok(Success { mods, runtime, content, registered })
    }
}

impl Success {
    fn describe(&self, entries: &mut BTreeMap<String, Entry>) {
        let warnings = self.runtime.take_warnings();
        for found in &self.mods {
            let Some(entry) = entries.get_mut(&found.name) else { continue };
            entry.registered = self.registered.get(&found.name).cloned().unwrap_or_default();
            entry.lacking = called_functions(found).into_iter().filter(|name| self.runtime.lacks(name)).collect();
            let own = warnings.iter().filter(|warning| warning.mod_name == found.name);
            entry.warnings.extend(own.map(|warning| warning.text.clone()));
        }
    }
}

/// By file name. Of two that share one, the later mod's wins.
fn media(mods: &[Found]) -> BTreeMap<String, PathBuf> {
    let folders = mods.iter().flat_map(|found| ["textures", "sounds", "locale"].map(|folder| found.files(folder)));
    folders.flatten().map(|path| (path.file_name().unwrap_or_default().display().to_string(), path)).collect()
}
