//! Puts props into the world, and back in their places.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;

use super::{
    absent::{Absence, Absent, AbsentProps},
    body::rapier_parts,
    collider::collider,
    flying::Span,
    looks::Looks,
    rolling::Spot,
    state::{Fragile, Glides, Handling, Prop, Stance, Substance},
};
use crate::{
    data::{Name, content::Content, scene::Pattern},
    sim::{
        names::Called,
        physics::{BeforeStep, Mover, Passes},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(place);
}

/// Adds a prop of a scene, to the world or to those that are stored. Its name must be free.
#[derive(Event)]
pub struct Place(pub Arc<Pattern>);

fn place(placed: On<Place>, content: Res<Content>, mut absent: ResMut<AbsentProps>, mut commands: Commands) {
    let name = placed.0.entry.name.clone();
    let prop = Prop::from(placed.0.clone().with_models(&content.library));
    if prop.pattern.entry.stored {
        absent.insert(name, Absent { prop, why: Absence::Stored });
    } else {
        spawn(&mut commands, name, prop);
    }
}

/// `name` must be free.
pub fn spawn<'a>(commands: &'a mut Commands, name: Name, prop: Prop) -> EntityCommands<'a> {
    let entry = &prop.pattern.entry;
    let shape = collider(entry, 1.0);
    let body = (BeforeStep::new(prop.home, &shape), shape, rapier_parts());
    let mut entity = commands.spawn((Called(name), Looks::new(&prop.pattern), prop.clone(), body));
    if let Some(speed) = entry.breaks_at {
        entity.insert(Fragile(speed));
    }
    if entry.has_a_model() {
        entity.insert(Spot::default());
    }
    if entry.aero.is_some() {
        entity.insert(Span::of(entry));
    }
    if entry.patrol.is_some() {
        entity.insert(Glides::default());
    }
    if entry.moving.is_some() {
        entity.insert((Glides::default(), Mover));
    }
    put_back(&mut entity, &prop, prop.placed_stance());
    entity
}

/// Returns a prop to the pose and material that it was placed with.
pub fn put_back(entity: &mut EntityCommands, prop: &Prop, stance: Stance) {
    let substance = Substance::from(&prop.pattern.entry);
    entity.insert((prop.home, substance, Velocity::zero(), Handling::default(), Passes::default(), stance));
}
