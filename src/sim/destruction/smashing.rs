//! A prop breaks a block when its energy into the face passes the block's toughness, and goes on with what is left.
//!
//! Rapier has stopped it at the block by now, so its step is taken again from where that began.

use bevy::{
    ecs::{query::QueryData, system::SystemParam},
    prelude::*,
};
use bevy_rapier3d::prelude::{Collider, Velocity};

use crate::{
    data::Name,
    sim::{
        actor::Director,
        clock::{DT, Tick},
        hooks::{AskMods, MayChange},
        item::Drops,
        names::Names,
        physics::{BeforeStep, Passes, Posed},
        prop::{Prop, Stance, Substance},
        thrower::ThrownBy,
        world::{ChangedBy, Protection, Terrain, cell_at, cells_in},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(break_through);
}

/// In m/s. Anything slower leans on a block, however heavy it is.
pub(super) const SLOWEST: f32 = 1.5;
/// Rapier slows a prop that comes within this many metres of a block.
const MARGIN: f32 = 0.03;
const CLEARANCE: f32 = 0.005;
/// No more are broken by one prop in one tick, and its path is looked at for no more than so many metres.
const MOST_BLOCKS: usize = 32;
const LONGEST_PATH: f32 = 8.0;

#[derive(Event)]
pub(super) struct BreakThrough {
    pub cells: Vec<IVec3>,
    pub going_on: Vec<GoingOn>,
}

/// What becomes of a prop that Rapier had stopped. What is None stays as Rapier left it.
pub(super) struct GoingOn {
    pub prop: Entity,
    pub place: Option<Vec3>,
    pub velocity: Vec3,
    pub spin: Option<Vec3>,
}

/// Breaks blocks in the name of whoever threw or owns a prop.
#[derive(SystemParam)]
pub(super) struct Wrecker<'w, 's> {
    pub terrain: Res<'w, Terrain>,
    pub names: Res<'w, Names>,
    protection: Res<'w, Protection>,
    director: Res<'w, Director>,
    commands: Commands<'w, 's>,
}

impl Wrecker<'_, '_> {
    pub fn may_break(&self, cell: IVec3, prop: &MissileItem) -> bool {
        self.protection.allow(prop.player().map(|it| &**it), cell).is_ok()
    }

    pub fn unless_mods_refuse(&mut self, smash: BreakThrough, prop: &MissileItem) {
        let actor = prop.player().and_then(|name| self.names.get(name)).unwrap_or(self.director.0);
        self.commands.ask_mods(MayChange(actor, smash.cells.clone()), |allowed, commands| {
            if allowed.is_ok() {
                commands.trigger(smash);
            }
        });
    }
}

#[derive(QueryData)]
pub(super) struct Missile {
    pub entity: Entity,
    prop: &'static Prop,
    pub stance: &'static Stance,
    substance: &'static Substance,
    passes: &'static Passes,
    shape: &'static Collider,
    pub before: &'static BeforeStep,
    thrown_by: &'static ThrownBy,
}

struct Meeting {
    /// The share of the path that lies before it.
    share: f32,
    cell: IVec3,
    /// Out of the block.
    normal: Vec3,
}

pub(super) fn smash(props: Query<Missile, Changed<BeforeStep>>, mut wrecker: Wrecker) {
    for prop in props.iter().filter(|prop| prop.before.velocity.length() > SLOWEST) {
        if let Some(smash) = prop.smash(&wrecker.terrain, |cell| wrecker.may_break(cell, &prop)) {
            wrecker.unless_mods_refuse(smash, &prop);
        }
    }
}

impl MissileItem<'_, '_> {
    fn player(&self) -> Option<&Name> {
        self.thrown_by.0.as_ref().or(self.prop.owner())
    }

    fn joules(&self, speed: f32) -> f32 {
        self.substance.mass * speed * speed / 2.0
    }

    fn smash(&self, terrain: &Terrain, may_change: impl Fn(IVec3) -> bool) -> Option<BreakThrough> {
        let (mut place, mut velocity) = (self.before.pose.translation, self.before.velocity);
        let near = self.blocks_near(terrain)?;
        let (mut cells, mut seconds) = (Vec::new(), (DT as f32).min(LONGEST_PATH / velocity.length()));
        while cells.len() < MOST_BLOCKS && seconds > 0.0 {
            let path = velocity * seconds + velocity.normalize_or_zero() * MARGIN;
            let posed = Posed { shape: self.shape, pose: self.before.pose.with_translation(place) };
            let meetings = near.iter().filter_map(|&cell| meet(posed, path, cell, &cells, terrain));
            let head_on = meetings.filter(|meeting| -velocity.dot(meeting.normal) > SLOWEST);
            let Some(Meeting { share, cell, normal }) = head_on.min_by(|a, b| a.share.total_cmp(&b.share)) else {
                place += velocity * seconds;
                break;
            };
            // From where it touches, the next block's face could not be told from its side.
            place += path * share + normal * CLEARANCE;
            seconds *= 1.0 - share;
            let closing = -velocity.dot(normal);
            let left = self.joules(closing) - terrain.block(cell).joules_to_break() as f32;
            if left <= 0.0 || !may_change(cell) {
                break;
            }
            velocity += normal * (closing - (2.0 * left / self.substance.mass).sqrt());
            cells.push(cell);
        }
        let going_on = GoingOn { prop: self.entity, place: Some(place), velocity, spin: None };
        (!cells.is_empty()).then(|| BreakThrough { cells, going_on: vec![going_on] })
    }

    /// The solid ones around its step. None unless it could break one of them, which spares nearly every prop the rest.
    fn blocks_near(&self, terrain: &Terrain) -> Option<Vec<IVec3>> {
        if *self.stance != Stance::Free || self.passes.everything {
            return None;
        }
        let (low, high) = Posed { shape: self.shape, pose: self.before.pose }.bounds();
        let path = (self.before.velocity * DT as f32).clamp_length_max(LONGEST_PATH).as_dvec3();
        let (low, high) = (low.min(low + path) - f64::from(MARGIN), high.max(high + path) + f64::from(MARGIN));
        let (mut read, joules) = (terrain.reader(), f64::from(self.joules(self.before.velocity.length())));
        let blocks = cells_in(cell_at(low), cell_at(high)).map(|cell| (cell, &terrain.blocks[read(cell)]));
        let solids: Vec<_> = blocks.filter(|(_, block)| block.is_solid()).collect();
        let is_any_weak = solids.iter().any(|(_, block)| block.joules_to_break() < joules);
        is_any_weak.then(|| solids.into_iter().map(|(cell, _)| cell).collect())
    }
}

/// A face that another block covers cannot be met, so that sliding over a floor meets none of its joints.
fn meet(prop: Posed, path: Vec3, cell: IVec3, broken: &[IVec3], terrain: &Terrain) -> Option<Meeting> {
    let solids = terrain.block(cell).solids().iter().filter(|_| !broken.contains(&cell));
    let meetings = solids.filter_map(|&(low, high)| prop.meets(path, (cell.as_dvec3() + low, cell.as_dvec3() + high)));
    let (share, normal) = meetings.min_by(|a, b| a.0.total_cmp(&b.0))?;
    let is_open = |axis: usize| {
        let beyond = cell + IVec3::AXES[axis] * normal[axis].signum() as i32;
        broken.contains(&beyond) || !terrain.block(beyond).is_whole()
    };
    let normal = Vec3::select([0, 1, 2].map(is_open).into(), normal, Vec3::ZERO);
    (normal.length() > 0.1).then(|| Meeting { share, cell, normal: normal.normalize() })
}

fn break_through(
    smash: On<BreakThrough>,
    mut props: Query<(&mut Transform, &mut Velocity)>,
    mut terrain: ResMut<Terrain>,
    mut drops: ResMut<Drops>,
    now: Res<Tick>,
) {
    for &cell in &smash.cells {
        // Another prop may have broken it in this very tick.
        if terrain.block(cell).is_solid() {
            drops.scatter_rubble(terrain.dig(cell, ChangedBy::Force), cell.as_dvec3(), *now);
        }
    }
    for going_on in &smash.going_on {
        if let Ok((mut pose, mut velocity)) = props.get_mut(going_on.prop) {
            pose.translation = going_on.place.unwrap_or(pose.translation);
            *velocity = Velocity { linear: going_on.velocity, angular: going_on.spin.unwrap_or(velocity.angular) };
        }
    }
}
