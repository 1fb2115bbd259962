//! A body at rest becomes blocks again, or drops where there is no room. A pile does so together.

use bevy::{
    ecs::{entity::EntityHashMap, system::SystemParam},
    prelude::*,
};

use super::{
    clump::Placed,
    layout::Layout,
    loose::{Grade, Loose, MOST_BODIES},
};
use crate::{
    data::{item_stack::ItemStack, limits},
    sim::{
        actor::Director,
        clock::Tick,
        figure::Figure,
        hooks::{AskMods, WhichMayChange},
        item::Drops,
        physics::Bodies,
        prop::Stance,
        world::{ChangedBy, Protection, Terrain},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(lay_down);
}

/// It is at rest once no corner has moved further than so many metres in so many seconds. Sand needs far less time.
const STILL: f32 = 0.06;
const RESTING: f64 = 0.5;
const RESTING_GRAIN: f64 = 0.15;
/// After so many seconds at rest it no longer waits for the rest of its pile.
const PATIENCE: f64 = 2.5;
/// One that still rocks and does not get anywhere, to within so many metres, settles after so many seconds.
const ROCKING: (f32, f64) = (0.7, 4.0);
/// So many seconds after it was cut loose, it settles wherever it is.
const LONGEST_FALL: f64 = 30.0;
/// No more bodies settle in one tick once they have so many blocks.
const BLOCKS_A_TICK: usize = 1000;

#[derive(Event)]
struct LayDown {
    placed: Vec<Placed>,
    spilt: Vec<Placed>,
}

type Occupant = Or<(With<Stance>, With<Figure>)>;

#[derive(SystemParam)]
pub(super) struct Ground<'w, 's> {
    terrain: Res<'w, Terrain>,
    protection: Res<'w, Protection>,
    bodies: Bodies<'w, 's>,
    occupants: Query<'w, 's, (), Occupant>,
}

impl Ground<'_, '_> {
    fn is_free(&self, cell: IVec3) -> bool {
        let middle = cell.as_dvec3();
        middle.abs().max_element() <= limits::WORLD_EDGE
            && !self.protection.covers(cell)
            && self.bodies.have_room_for((middle - 0.5, middle + 0.5), |body| self.occupants.contains(body))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Readiness {
    Moving,
    WithItsPile,
    Alone,
    Now,
}

impl Loose {
    fn readiness(&mut self, pose: &Transform, terrain: &Terrain, now: Tick) -> Readiness {
        let reach = self.clump.reach();
        let rested = self.spots[0].seconds_within(STILL, pose, reach, now);
        let is_stuck = self.spots[1].seconds_within(ROCKING.0, pose, reach, now) >= ROCKING.1;
        // Rapier has no contacts for a body that is inside blocks.
        let is_buried = terrain.engulfs((*pose * self.clump.place_of(self.clump.blocks()[0].0)).as_dvec3())
            && terrain.engulfs(pose.translation.as_dvec3());
        if is_buried || now.since(self.since) > LONGEST_FALL {
            Readiness::Now
        } else if rested >= PATIENCE || is_stuck {
            Readiness::Alone
        } else if rested >= if self.clump.is_a_grain(&terrain.blocks) { RESTING_GRAIN } else { RESTING } {
            Readiness::WithItsPile
        } else {
            Readiness::Moving
        }
    }
}

pub(super) fn settle(
    mut falling: Query<(Entity, &mut Loose, &Transform)>,
    ground: Ground,
    director: Res<Director>,
    now: Res<Tick>,
    mut commands: Commands,
) {
    let mut states = EntityHashMap::new();
    let surplus = falling.iter().len().saturating_sub(2 * MOST_BODIES);
    for (index, (entity, mut loose, pose)) in falling.iter_mut().enumerate() {
        states.insert(
            entity,
            if index < surplus { Readiness::Now } else { loose.readiness(pose, &ground.terrain, *now) },
        );
    }
    hold_up_piles(&mut states, &ground.bodies);
    // A chip may lie within a slab, which must not come down on it once it is a block.
    let slabs =
        falling.iter().filter(|(entity, loose, _)| loose.grade == Grade::Slab && states[entity] == Readiness::Moving);
    let slabs: Vec<_> = slabs.map(|(_, loose, pose)| (pose.translation, loose.clump.reach())).collect();
    let is_due = |&(entity, loose, pose): &(Entity, &Loose, &Transform)| {
        let is_near = |&(slab, reach): &(Vec3, f32)| slab.distance(pose.translation) < reach + loose.clump.reach();
        match states[&entity] {
            Readiness::Moving => false,
            Readiness::WithItsPile | Readiness::Alone => loose.grade == Grade::Slab || !slabs.iter().any(is_near),
            Readiness::Now => true,
        }
    };
    let mut due: Vec<_> = falling.iter().filter(is_due).collect();
    if due.is_empty() {
        return;
    }
    due.sort_by(|a, b| a.2.translation.y.total_cmp(&b.2.translation.y));
    let (mut layout, mut count) = (Layout::new(&ground.terrain, |cell| ground.is_free(cell)), 0);
    for (entity, loose, pose) in due {
        if count < BLOCKS_A_TICK {
            count += loose.clump.blocks().len();
            layout.add(&loose.clump, pose);
            commands.entity(entity).despawn();
        }
    }
    lay_down_unless_protected(layout.finish(), director.0, &mut commands);
}

/// One that waits for its pile counts as moving while any of that does.
fn hold_up_piles(states: &mut EntityHashMap<Readiness>, bodies: &Bodies) {
    if states.values().all(|&state| state != Readiness::WithItsPile) {
        return;
    }
    let mut moving: Vec<_> =
        states.iter().filter(|(_, state)| **state == Readiness::Moving).map(|(&body, _)| body).collect();
    while let Some(mover) = moving.pop() {
        for other in bodies.touches(mover).filter_map(|touch| touch.other) {
            if let Some(state @ Readiness::WithItsPile) = states.get_mut(&other) {
                *state = Readiness::Moving;
                moving.push(other);
            }
        }
    }
}

/// Only mods can still refuse a cell.
fn lay_down_unless_protected((wanted, mut spilt): (Vec<Placed>, Vec<Placed>), actor: Entity, commands: &mut Commands) {
    let cells = wanted.iter().map(|&placed| (placed.0, placed)).collect();
    commands.ask_mods(WhichMayChange(actor, cells), move |placed, commands| {
        let mut allowed = placed.iter().peekable();
        spilt.extend(wanted.iter().filter(|block| allowed.next_if_eq(block).is_none()));
        commands.trigger(LayDown { placed, spilt });
    });
}

fn lay_down(request: On<LayDown>, mut terrain: ResMut<Terrain>, mut drops: ResMut<Drops>, now: Res<Tick>) {
    for &(cell, block) in &request.placed {
        let crushed = Some(terrain.block(cell)).filter(|it| it.is_solid() || it.needs_support());
        drops.scatter_rubble(crushed.into_iter().flat_map(|it| it.dug()), cell.as_dvec3(), *now);
        terrain.set(cell, block, ChangedBy::Force);
    }
    for &(cell, block) in &request.spilt {
        let edge = IVec3::splat(limits::WORLD_EDGE as i32);
        drops.scatter_rubble(
            [ItemStack::new(terrain.blocks[block].name.clone(), 1)],
            cell.clamp(-edge, edge).as_dvec3(),
            *now,
        );
    }
}
