//! Despawns a crowd of projectiles. Each lies in ten places in memory, and despawning it waits for them one after another.
//! Reading those of a few first, in tight loops, lets the waits overlap.

use std::hint::black_box;

use bevy::{
    ecs::{archetype::Archetypes, entity::Entities},
    prelude::*,
};

use super::{flight::Flight, payload::Projectile};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(read_ahead);
}

const FEW: usize = 128;

#[derive(Event)]
struct ReadAhead([Entity; FEW]);

pub(super) fn despawn_all(mut landed: Vec<Entity>, commands: &mut Commands) {
    landed.sort_unstable_by_key(|entity| std::cmp::Reverse(entity.index()));
    for few in landed.chunks(FEW) {
        if let Ok(few) = few.try_into() {
            commands.trigger(ReadAhead(few));
        }
        few.iter().for_each(|&entity| commands.entity(entity).try_despawn());
    }
}

fn read_ahead(
    few: On<ReadAhead>,
    parts: Query<(Entity, Ref<Projectile>, Ref<Flight>)>,
    all: &Entities,
    archetypes: &Archetypes,
) -> Result {
    let places: Vec<_> = few.0.iter().filter_map(|&entity| all.get_spawned(entity).ok()).collect();
    let rows: Vec<_> = places.iter().map(|place| place.table_row.index()).collect();
    for place in &places {
        black_box(archetypes[place.archetype_id].entities()[place.archetype_row.index()].id());
    }
    for (entities, projectiles, flights) in parts.contiguous_iter()? {
        read(entities, &rows, |&entity| entity);
        read(&projectiles, &rows, |projectile| projectile.id);
        read(&flights, &rows, |&flight| flight);
        for ticks in [
            projectiles.added_ticks_slice(),
            projectiles.changed_ticks_slice(),
            flights.added_ticks_slice(),
            flights.changed_ticks_slice(),
        ] {
            read(ticks, &rows, |&tick| tick);
        }
        // The last rows are moved into the gaps.
        for &last in entities.iter().rev().take(FEW) {
            black_box(all.get_spawned(last).ok());
        }
    }
    Ok(())
}

fn read<Cell, Part>(column: &[Cell], rows: &[usize], part: impl Fn(&Cell) -> Part) {
    rows.iter().filter_map(|&row| column.get(row)).for_each(|cell| _ = black_box(part(cell)));
}
