//! Items in the air and on the ground.

use std::collections::HashMap;

use bevy::{math::DVec3, prelude::*};

use super::publishing::WriteView;
use crate::{
    data::{Name, content::Content, item_stack::ItemStack},
    sim::{
        archetypes::ReserveArchetype,
        item::Drops,
        projectile::{Flight, Projectile},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.reserve_archetype::<(Projectile, Flight, ProjectileView)>().reserve_archetype::<DropView>();
    app.add_systems(WriteView, (show_projectiles, show_drops).chain());
}

/// Its `Flight` is a formula, so neither changes between its launch and its hit.
#[derive(Component, Debug, Clone)]
pub struct ProjectileView {
    pub id: u64,
    pub item: Name,
    /// It points the way that it flies. Anything else tumbles.
    pub is_arrow: bool,
}

#[derive(Component, Debug, Clone)]
pub struct DropView {
    pub id: u64,
    pub item: Name,
    pub stack: ItemStack,
    pub pos: DVec3,
    /// The way that a stuck arrow points.
    pub stuck: Option<Vec3>,
}

fn show_projectiles(
    launched: Query<(Entity, &Projectile), Without<ProjectileView>>,
    content: Res<Content>,
    mut commands: Commands,
) {
    let views = launched.iter().map(|(entity, Projectile { id, payload, .. })| {
        let item = payload.stack.name.clone();
        let is_arrow = payload.arrow.as_ref().is_some_and(|arrow| !arrow.is_hooked || content.arrow(&item).is_some());
        (entity, ProjectileView { id: *id, item, is_arrow })
    });
    commands.insert_batch(views.collect::<Vec<_>>());
}

/// The rules keep drops in an index of their own, so each gets an entity only to be seen by.
fn show_drops(mut drops: ResMut<Drops>, mut shown: Local<HashMap<u64, Entity>>, mut commands: Commands) {
    for id in drops.take_changes() {
        let Some(drop) = drops.get(id) else {
            if let Some(entity) = shown.remove(&id) {
                commands.entity(entity).despawn();
            }
            continue;
        };
        let entity = *shown.entry(id).or_insert_with(|| commands.spawn_empty().id());
        let view =
            DropView { id, item: drop.stack.name.clone(), stack: drop.stack.clone(), pos: drop.pos, stuck: drop.stuck };
        commands.entity(entity).insert(view);
    }
}
