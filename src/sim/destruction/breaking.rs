//! A falling body breaks up on a hard landing, and where an arrow digs or a blast tears at it.

use std::sync::Arc;

use bevy::{ecs::query::QueryData, prelude::*};
use bevy_rapier3d::prelude::{RigidBody, Velocity};
use rand::RngExt;

use super::{
    clump::{Clump, Placed, split},
    loose::{Fall, Grade, Loose, MOST_BODIES},
};
use crate::{
    data::content::Content,
    sim::{
        clock::{Chance, Tick},
        item::{Drops, heap_up},
        journal::{Event, Journal},
        physics::{BeforeStep, Bodies, Touch},
        prop::Stance,
        world::Terrain,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(gouge);
}

/// A landing at this many m/s is heard.
const CRASHING_SPEED: f32 = 2.0;
/// Of one tick's landings, only so many of the heaviest are told of.
const LOUDEST: usize = 2;
/// A fall of a metre and a half breaks a body of up to so many blocks. A heavier one needs less.
const BREAKING_SPEED: f32 = 5.5;
const LIGHT: f32 = 60.0;
/// A body of no more blocks than this stays whole, and so does one that is younger than so many seconds.
const STURDY: usize = 4;
const YOUNG: f64 = 0.12;
/// Of one landing.
const MOST_CHIPS: usize = 12;
const MOST_SLABS: usize = 8;
/// The share of its speed that a slab keeps, since what it landed with has given way.
const FOLLOW_THROUGH: f32 = 0.6;
/// A blast sends pieces off at up to this many m/s.
const BLAST_SPEED: f32 = 6.0;

/// Digs the blocks within `radius` of a point out of a falling body, or with no radius the nearest one.
#[derive(EntityEvent)]
pub struct Gouge {
    #[event_target]
    pub body: Entity,
    pub point: Vec3,
    pub radius: Option<f32>,
    pub leaves_drops: bool,
}

#[derive(QueryData)]
pub(super) struct Body {
    entity: Entity,
    loose: &'static Loose,
    pose: &'static Transform,
    before: &'static BeforeStep,
    velocity: &'static Velocity,
}

impl BodyItem<'_, '_> {
    fn own_place(&self, point: Vec3) -> Vec3 {
        self.pose.rotation.inverse() * (point - self.pose.translation)
    }

    /// Of a point of the world that is part of it.
    fn velocity_at(&self, point: Vec3) -> Vec3 {
        self.velocity.linear + self.velocity.angular.cross(point - self.before.centre_of_mass())
    }

    /// Of its blocks, as the last step began. One edge may slap down much faster, with little weight behind it.
    fn mean_speed(&self) -> f32 {
        let rim = self.before.spin.length() * self.loose.clump.reach();
        (self.before.velocity.length_squared() + rim * rim / 3.0).sqrt()
    }

    /// Makes a body of each piece. `velocity_at` is given where that is.
    fn shed(
        &self,
        pieces: Vec<Vec<Placed>>,
        grade: Grade,
        mut velocity_at: impl FnMut(Vec3) -> Velocity,
        commands: &mut Commands,
    ) {
        for (clump, origin) in pieces.into_iter().filter_map(Clump::of) {
            let pose = self.pose.with_translation(*self.pose * (origin + self.loose.clump.place_of(IVec3::ZERO)));
            let (velocity, since) = (velocity_at(pose.translation), self.loose.since);
            commands.trigger(Fall { clump: Arc::new(clump), pose, velocity, grade, since, name: None });
        }
    }

    /// What landed is crushed to chips, which fly out, and the rest cracks into slabs. `severity` is 1 for a landing
    /// that only just breaks it. Returns how many pieces there are.
    fn break_up(&self, blow: Vec3, speed: f32, severity: f32, chance: &mut Chance, commands: &mut Commands) -> usize {
        let (clump, place) = (&self.loose.clump, self.own_place(blow));
        let radius = 0.8 + 0.45 * (clump.blocks().len() as f32).cbrt() * severity.min(3.0).sqrt();
        let (crushed, kept): (Vec<Placed>, Vec<Placed>) =
            clump.blocks().iter().partition(|(cell, _)| clump.place_of(*cell).distance(place) < radius);
        let slabs = ((severity - 1.0) * (kept.len() as f32).sqrt() / 2.0) as usize;
        let [chips, slabs] =
            [crack(&crushed, (crushed.len() / 2).min(MOST_CHIPS), chance), crack(&kept, slabs.min(MOST_SLABS), chance)];
        let count = chips.len() + slabs.len();
        commands.entity(self.entity).despawn();
        let flying_out = |point: Vec3| {
            let wobble = Vec3::from([(); 3].map(|()| chance.random_range(-1.0..1.0)));
            let outward = (point - self.pose.translation.midpoint(blow) + wobble).with_y(0.0).normalize_or_zero();
            Velocity {
                linear: (outward + Vec3::Y * 0.5) * speed.clamp(3.0, 9.0) * (0.6 + wobble.y * 0.2),
                angular: wobble * 2.0,
            }
        };
        self.shed(chips, Grade::Chip, flying_out, commands);
        let going_on = |point| Velocity {
            linear: self.velocity_at(point).lerp(self.before.velocity_at(point), FOLLOW_THROUGH),
            angular: self.velocity.angular.lerp(self.before.spin, FOLLOW_THROUGH),
        };
        self.shed(slabs, self.loose.grade, going_on, commands);
        count
    }
}

/// Into about so many pieces.
fn crack(blocks: &[Placed], count: usize, chance: &mut Chance) -> Vec<Vec<Placed>> {
    split(blocks, &(0..count).map(|_| blocks[chance.random_range(0..blocks.len())].0).collect::<Vec<_>>())
}

pub(super) fn land(
    falling: Query<Body>,
    props: Query<&RigidBody, With<Stance>>,
    bodies: Bodies,
    now: Res<Tick>,
    mut chance: ResMut<Chance>,
    mut journal: Journal,
    mut commands: Commands,
) {
    // What gives way, as a free prop or a figure does, breaks nothing.
    let speed_of_the_other = |touch: &Touch| match touch.other.map(|other| (falling.get(other), props.get(other))) {
        Some((Ok(other), _)) => Some(other.before.velocity_at(touch.point)),
        None | Some((_, Ok(RigidBody::Fixed))) => Some(Vec3::ZERO),
        Some(_) => None,
    };
    let mut room = MOST_BODIES.saturating_sub(falling.iter().len());
    let mut crashes = Vec::new();
    let may_land = |body: &BodyItem| body.before.top_speed() >= CRASHING_SPEED && now.since(body.loose.born) >= YOUNG;
    for body in falling.iter().filter(may_land) {
        let blows = bodies.all_touches(body.entity).filter(|touch| touch.is_firm).filter_map(|touch| {
            let closing = speed_of_the_other(&touch)? - body.before.velocity_at(touch.point);
            Some((closing.dot(touch.normal), touch.point))
        });
        let Some((speed @ CRASHING_SPEED.., pos)) = blows.max_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
        let blocks = body.loose.clump.blocks().len();
        crashes.push((blocks, pos, speed));
        let severity = speed.min(body.mean_speed()) / BREAKING_SPEED * (blocks as f32 / LIGHT).max(1.0).powf(0.25);
        if severity >= 1.0 && blocks > STURDY && room > 0 && !body.loose.is_tired(*now) {
            room = room.saturating_sub(body.break_up(pos, speed, severity, &mut chance, &mut commands));
        }
    }
    crashes.sort_by(|a, b| (b.0 as f32 * b.2).total_cmp(&(a.0 as f32 * a.2)));
    for (blocks, pos, speed) in crashes.into_iter().take(LOUDEST) {
        journal.note(Event::Crash { blocks, pos, speed });
    }
}

fn gouge(
    gouge: On<Gouge>,
    falling: Query<Body>,
    terrain: Res<Terrain>,
    content: Res<Content>,
    now: Res<Tick>,
    mut drops: ResMut<Drops>,
    mut commands: Commands,
) {
    let Ok(body) = falling.get(gouge.body) else { return };
    let (clump, place) = (&body.loose.clump, body.own_place(gouge.point));
    let nearest = clump.nearest_to(place).0;
    let is_dug =
        |(cell, _): &&Placed| gouge.radius.map_or(*cell == nearest, |it| clump.place_of(*cell).distance(place) <= it);
    let (dug, kept): (Vec<Placed>, Vec<Placed>) = clump.blocks().iter().partition(is_dug);
    if dug.is_empty() {
        return;
    }
    let mut rubble = Vec::new();
    for stack in dug.iter().filter(|_| gouge.leaves_drops).flat_map(|&(_, block)| terrain.blocks[block].dug()) {
        heap_up(&mut rubble, stack, &content);
    }
    drops.scatter_rubble(rubble, gouge.point.as_dvec3(), *now);
    let velocity_at = |point: Vec3| {
        let (away, distance) = (point - gouge.point).normalize_and_length();
        let blast = gouge.radius.map_or(0.0, |radius| BLAST_SPEED * (radius / distance).min(1.0).powi(2));
        Velocity { linear: body.velocity_at(point) + away * blast, angular: body.velocity.angular }
    };
    commands.entity(body.entity).despawn();
    body.shed(split(&kept, &[]), body.loose.grade, velocity_at, &mut commands);
}
