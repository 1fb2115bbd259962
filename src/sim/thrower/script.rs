//! A prop's thrower as it is being run.

use std::{fmt, sync::Arc};

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    agenda::{Job, Task},
    requests::Defer,
    state::ThrownBy,
};
use crate::{
    data::{Name, thrower::Thrower},
    sim::{
        journal::{Event, Journal},
        names::Called,
        prop::Prop,
    },
};

/// It outlives its prop if one of its own steps removes that.
#[derive(Clone)]
pub(super) struct Script {
    pub prop: Entity,
    pub name: Name,
    pub thrower: Arc<Thrower>,
    /// The player who set it going, if one did.
    pub by: Option<Name>,
    /// Whom the thrower means by `Player`.
    pub player: Name,
}

impl Script {
    pub fn new(entity: Entity, name: &Name, prop: &Prop, by: Option<Name>) -> Self {
        let player = by.clone().unwrap_or_else(|| prop.usual_player());
        Self { prop: entity, name: name.clone(), thrower: prop.pattern.thrower.clone(), by, player }
    }

    /// Writes a step to the log, if the thrower asks for that.
    pub fn log(&self, journal: &mut Journal, step: fmt::Arguments) {
        if self.thrower.trace {
            journal.note(Event::Log { prop: self.name.clone(), text: step.to_string() });
        }
    }

    pub fn after(&self, seconds: f32, task: Task) -> Defer {
        Defer { seconds, job: Job { prop: self.name.clone(), task, by: self.by.clone() } }
    }
}

#[derive(SystemParam)]
pub(super) struct Scripts<'w, 's> {
    props: Query<'w, 's, (&'static Called, &'static Prop, &'static ThrownBy)>,
}

impl Scripts<'_, '_> {
    /// As its last throw set it going.
    pub fn of(&self, entity: Entity) -> Option<Script> {
        let (name, prop, ThrownBy(by)) = self.props.get(entity).ok()?;
        Some(Script::new(entity, name, prop, by.clone()))
    }

    pub fn run_by(&self, entity: Entity, by: Option<Name>) -> Option<Script> {
        let (name, prop, _) = self.props.get(entity).ok()?;
        Some(Script::new(entity, name, prop, by))
    }
}
