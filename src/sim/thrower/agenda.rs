//! The steps of throws that are still to come. They are kept by name, so one can outlive its prop.

use std::collections::BTreeMap;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{data::Name, sim::clock::Tick};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) enum Task {
    /// A hidden prop is shown in mid-flight.
    Appear,
    Slow,
    Freeze,
    Free,
    EndHover,
    Return,
    Die,
    /// A temporary copy's minute is up.
    Expire,
    /// `link` counts from 0, and none is all of them.
    Show {
        link: Option<usize>,
        shown: bool,
    },
    /// A palette command.
    Send(String),
    RemoveFolder(Name),
}

impl Task {
    fn label(&self) -> &'static str {
        match self {
            Self::Appear | Self::Show { shown: true, .. } => "Shows",
            Self::Show { .. } => "Hides",
            Self::Slow => "Changes speed",
            Self::Freeze => "Freezes",
            Self::Free => "Is freed",
            Self::EndHover => "Flies on",
            Self::Return => "Returns",
            Self::Die | Self::Expire => "Is deleted",
            Self::Send(_) => "Sends a command",
            Self::RemoveFolder(_) => "Removes a folder",
        }
    }

    /// Whether it belongs to one flight, and so ends with it.
    pub fn is_of_flight(&self) -> bool {
        matches!(self, Self::Slow | Self::Freeze | Self::Free | Self::EndHover)
    }
}

/// Each tick's tasks are in the order in which they were added.
#[derive(Resource, Debug, Clone, Default, Serialize, Deserialize)]
pub struct Agenda(BTreeMap<Tick, Vec<(Name, Task)>>);

impl Agenda {
    pub(super) fn add(&mut self, due: Tick, prop: &Name, task: Task) {
        self.0.entry(due).or_default().push((prop.clone(), task));
    }

    pub(super) fn cancel(&mut self, prop: &str, which: impl Fn(&Task) -> bool) {
        self.0.values_mut().for_each(|tasks| tasks.retain(|(name, task)| &**name != prop || !which(task)));
    }

    pub(super) fn has(&self, prop: &str, wanted: &Task) -> bool {
        self.0.values().flatten().any(|(name, task)| &**name == prop && task == wanted)
    }

    /// What is still to happen to a prop, in words, and when.
    pub fn upcoming(&self, prop: &str) -> impl Iterator<Item = (Tick, &'static str)> {
        let all = self.0.iter().flat_map(|(&due, tasks)| tasks.iter().map(move |task| (due, task)));
        all.filter(move |(_, (name, _))| &**name == prop).map(|(due, (_, task))| (due, task.label()))
    }

    /// Tasks are handed out one at a time, because each may cancel those after it.
    pub(super) fn next_due(&mut self, now: Tick) -> Option<(Name, Task)> {
        loop {
            let mut first = self.0.first_entry().filter(|entry| *entry.key() <= now)?;
            if !first.get().is_empty() {
                return Some(first.get_mut().remove(0));
            }
            first.remove();
        }
    }
}
