//! Loads mods after those that they depend on. One that fails is left out, with all that need it.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
    sync::Arc,
};

use bevy::prelude::*;

use super::{
    ModSetting, definitions,
    discovery::{BUILT_IN, Found},
    runtime::Runtime,
    setting_types,
};
use crate::{
    data::{
        content::Content,
        settings::{SettingChanges, Settings},
    },
    sim::{
        hooks::{Baggage, Hooks},
        spectacle::Spectacle,
    },
};

/// What became of each mod that was found.
#[derive(Resource, Debug, Clone, Default)]
pub struct Report(pub Vec<Entry>);

#[derive(Debug, Clone, Default)]
pub struct Entry {
    pub name: String,
    pub folder: PathBuf,
    pub description: String,
    /// Why it was left out.
    pub failure: Option<String>,
    pub warnings: Vec<String>,
    /// Names, by kind.
    pub registered: BTreeMap<String, Vec<String>>,
    /// The functions that it names and this game does not have.
    pub lacking: Vec<String>,
    pub settings: Vec<ModSetting>,
}

impl Report {
    pub fn troubles(&self) -> impl Iterator<Item = (&str, String)> {
        self.0.iter().flat_map(|entry| {
            let failure = entry.failure.iter().map(|cause| format!("the mod is left out: {cause}"));
            failure.chain(entry.warnings.iter().cloned()).map(|text| (&*entry.name, text))
        })
    }
}

pub struct Loaded(Runtime);

impl Loaded {
    /// The mods begin to act in a game that has the content which they made.
    pub fn join(self, world: &mut World) {
        let (runtime, baggage) = (Arc::new(self.0), world.resource::<Baggage>().0.clone());
        world.init_resource::<Spectacle>();
        world.insert_resource(Hooks(runtime.clone()));
        runtime.ask::<()>(world, "begin", &*baggage);
    }
}

/// Adds what the mods define to `content`.
pub fn load(
    found: Vec<Found>,
    disabled: &[String],
    layers: &[&SettingChanges],
    baggage: &str,
    content: &mut Content,
) -> (Option<Loaded>, Report) {
    let own: BTreeMap<_, _> =
        layers.iter().flat_map(|it| it.for_mods()).map(|(key, text)| (key.to_owned(), text.to_owned())).collect();
    let mut entries: BTreeMap<_, _> = found.iter().map(|it| (it.name.clone(), Entry::of(it, &own))).collect();
    let mut settings = Settings::default();
    layers.iter().for_each(|changes| changes.apply(&mut settings));
    // Nothing that a failed mod did may stay, so each failure starts the rest again.
    let loaded = loop {
        let is_left = |it: &&Found| {
            !BUILT_IN.contains(&&*it.name) && !disabled.contains(&it.name) && entries[&it.name].failure.is_none()
        };
        let wanted: Vec<_> = found.iter().filter(is_left).collect();
        if wanted.is_empty() {
            break None;
        }
        let mut workbench = World::new();
        workbench.insert_resource(content.clone());
        workbench.insert_resource(settings.clone());
        match order(wanted).and_then(|mods| attempt(mods, own.clone(), baggage, &mut workbench, &mut entries)) {
            Ok(runtime) => {
                *content = workbench.resource::<Content>().clone();
                break Some(Loaded(runtime));
            }
            Err((name, cause)) => _ = entries.entry(name).and_modify(|entry| entry.failure = Some(cause)),
        }
    };
    (loaded, Report(entries.into_values().collect()))
}

/// The name of a mod, and why it cannot be loaded.
type Failure = (String, String);

fn order(mut waiting: Vec<&Found>) -> Result<Vec<Found>, Failure> {
    let is_there = |name: &String| BUILT_IN.contains(&&**name) || waiting.iter().any(|it| it.name == *name);
    if let Some((needy, missing)) =
        waiting.iter().find_map(|it| Some((it, it.needs.iter().find(|name| !is_there(name))?)))
    {
        return Err((needy.name.clone(), format!("it depends on the mod `{missing}`, which is not loaded")));
    }
    let mut ordered = Vec::new();
    while let Some(first) = waiting.first() {
        let is_free = |it: &&Found| {
            it.needs.iter().chain(&it.follows).all(|name| waiting.iter().all(|other| other.name != *name))
        };
        let next = waiting
            .iter()
            .position(is_free)
            .ok_or((first.name.clone(), "its dependencies go round in a circle".to_owned()))?;
        ordered.push(waiting.remove(next).clone());
    }
    Ok(ordered)
}

fn attempt(
    mods: Vec<Found>,
    settings: BTreeMap<String, String>,
    baggage: &str,
    workbench: &mut World,
    entries: &mut BTreeMap<String, Entry>,
) -> Result<Runtime, Failure> {
    let last = mods.last().map(|it| it.name.clone()).unwrap_or_default();
    let runtime = Runtime::new(mods.clone(), settings).map_err(|error| (last.clone(), error.to_string()))?;
    runtime.call::<()>(workbench, "prepare", baggage).map_err(|cause| (last.clone(), cause))?;
    for found in &mods {
        runtime.load(workbench, &found.name).map_err(|cause| (found.name.clone(), cause))?;
    }
    let exported = runtime.call(workbench, "export", ()).map_err(|cause| (last.clone(), cause))?;
    let content = workbench.resource_mut::<Content>().into_inner();
    let mut registered = definitions::import(&exported, content)
        .map_err(|(name, cause)| (name.filter(|it| mods.iter().any(|own| own.name == *it)).unwrap_or(last), cause))?;
    let files = mods.iter().flat_map(|it| ["textures", "sounds", "locale"].map(|folder| it.files(folder))).flatten();
    content.media =
        Arc::new(files.map(|path| (path.file_name().unwrap_or_default().display().to_string(), path)).collect());
    let warnings = runtime.take_warnings();
    for found in &mods {
        entries.entry(found.name.clone()).and_modify(|entry| {
            entry.registered = registered.remove(&found.name).unwrap_or_default();
            entry.lacking = named_functions(found).into_iter().filter(|name| runtime.lacks(name)).collect();
            entry
                .warnings
                .extend(warnings.iter().filter(|(name, _)| *name == found.name).map(|(_, text)| text.clone()));
        });
    }
    Ok(runtime)
}

/// What a mod's code calls: `core.NAME`, and globals and methods by their bare names.
fn named_functions(found: &Found) -> BTreeSet<String> {
    let code = found.files("").into_iter().filter(|path| path.extension().is_some_and(|it| it == "lua"));
    let mut names = BTreeSet::new();
    for text in code.filter_map(|path| found.text(&path.to_string_lossy()).ok()) {
        let is_part = |letter: char| letter.is_alphanumeric() || "_.".contains(letter);
        let lines = text.lines().map(|line| line.split("--").next().unwrap_or(line));
        let calls = lines
            .flat_map(|line| line.split_inclusive(|it| !is_part(it)))
            .filter_map(|word| word.strip_suffix(['(', '{']));
        let calls =
            calls.map(|call| call.strip_prefix("minetest.").map_or(call.to_owned(), |name| format!("core.{name}")));
        names.extend(calls.filter(|call| !call.strip_prefix("core.").unwrap_or(call).contains('.')));
    }
    names
}

impl Entry {
    fn of(found: &Found, values: &BTreeMap<String, String>) -> Self {
        let mut settings = setting_types::read(&found.text("settingtypes.txt").unwrap_or_default());
        settings.iter_mut().for_each(|it| it.value = values.get(&it.key).unwrap_or(&it.value).clone());
        let note = BUILT_IN.contains(&&*found.name).then(|| "it is passed over, since the game has its own".to_owned());
        Self {
            name: found.name.clone(),
            folder: found.folder.clone(),
            description: found.description.clone(),
            failure: found.trouble.clone(),
            warnings: note.into_iter().collect(),
            settings,
            ..default()
        }
    }
}
