//! An explosion digs a crater, throws props and hurts figures.

use bevy::prelude::*;

use super::sweep::Impact;
use crate::{
    data::{content::Content, item_stack::ItemStack},
    sim::{
        cast::Cast,
        figure::{Punch, punch},
        item::{heap_up, scatter},
        journal::{Event, Journal},
        physics::Before,
        player::dig,
        prop::{self, Substance},
        world::{Terrain, cell_at, cells_in},
    },
};

/// The blast is felt this many crater radii away.
const BLAST_REACH: f64 = 2.5;

pub(super) fn explode(
    world: &mut World,
    impact: &Impact,
    radius: f64,
    push: f64,
    damage: f64,
    may_change: &dyn Fn(&mut World, IVec3) -> Result<(), String>,
) {
    let centre = impact.pos;
    world.resource_mut::<Journal>().note(impact.t, Event::Explosion { pos: centre, radius });
    let mut rubble: Vec<ItemStack> = Vec::new();
    for cell in cells_in(cell_at(centre - radius), cell_at(centre + radius)) {
        let block = world.resource::<Terrain>().block(cell);
        let is_diggable = block.is_solid() || block.needs_support();
        if is_diggable && cell.as_dvec3().distance(centre) <= radius && may_change(world, cell).is_ok() {
            let dug = dig(&mut world.resource_mut(), cell);
            dug.into_iter().for_each(|stack| heap_up(&mut rubble, stack, world.resource::<Content>()));
        }
    }
    scatter(world, rubble, centre);

    for entity in world.resource::<Cast>().iter().map(|(_, entity)| entity).collect::<Vec<_>>() {
        let Some(at) = world.get::<Transform>(entity).map(|pose| pose.translation.as_dvec3()) else { continue };
        let strength = 1.0 - at.distance(centre) / (radius * BLAST_REACH);
        if strength <= 0.0 || may_change(world, cell_at(at)).is_err() {
            continue;
        }
        punch(world, entity, &Punch { groups: &Punch::flesh(damage * strength), interval: 0.0, t: impact.t });
        let Ok(mut body) = world.get_entity_mut(entity) else { continue };
        if let Ok((substance, before)) = body.get_components::<(&Substance, &Before)>() {
            // Lifted as well as pushed, and a little under its centre, so that it tumbles.
            let velocity =
                ((at - centre).normalize_or_zero().as_vec3() + Vec3::Y * 0.5).normalize() * (push * strength) as f32;
            let (momentum, point) = (velocity * substance.mass, at.as_vec3() - Vec3::Y * before.reach * 0.15);
            prop::strike(&mut body, velocity);
            prop::push(&mut body, momentum, point);
        }
    }
}
