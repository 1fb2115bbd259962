//! Arrows in the air and stuck. The GPU works out where each is, so one costs a frame nothing until it lands.

use bevy::{ecs::entity::EntityHashMap, math::DVec3, platform::collections::HashMap, prelude::*};

use super::{
    buffers::Model,
    geometry::{Geometry, Ink},
    items::{Loose, fletching_of},
    models::ModelKey,
    mover::{Flock, Mover, Style},
    pen::Pen,
    picture::Brush,
    shapes,
    sight::SeenBy,
};
use crate::{
    client::{frame::Frame, shown::PictureTime},
    data::{Name, content::Content},
    view::{DropView, Flight, ProjectileView, changed_rows},
};

pub(super) fn plugin(app: &mut App) {
    let follow = (forget_the_gone, follow_flights, follow_drops).chain();
    app.init_resource::<Arrows>()
        .add_systems(Update, (follow.in_set(Frame::Light), (relight, draw).chain().in_set(Frame::Draw)));
}

/// What leaves in one frame with more than this many others is part of a volley.
const MOST_SHOTS: usize = 64;
/// Stuck arrows are grouped in cubes of this many metres, and those within as many of the eye have their whole shape.
const PATCH: f32 = 16.0;
const TRAIL_SECONDS: f32 = 0.35;
/// Past this many, an arrow of a volley is a single triangle.
const MOST_SILHOUETTES: usize = 20_000;
/// Of each group near the eye, in each frame.
const RELIT: usize = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Shot,
    /// It is drawn as a loose item, and here has only its trail.
    Tumbling,
    Volley,
    Stuck(IVec3),
}

struct Group {
    item: Name,
    kind: Kind,
    flock: Flock<Entity>,
}

#[derive(Resource, Default)]
struct Arrows {
    groups: Vec<Group>,
    by_kind: HashMap<(Name, Kind), usize>,
    /// The group of each, and its index there.
    places: EntityHashMap<(usize, usize)>,
}

impl Arrows {
    fn find(&self, entity: Entity) -> Option<(Kind, Mover)> {
        let &(group, index) = self.places.get(&entity)?;
        Some((self.groups[group].kind, self.groups[group].flock.get(index)))
    }

    fn put(&mut self, entity: Entity, item: &Name, kind: Kind, mover: Mover) {
        let group = *self.by_kind.entry((item.clone(), kind)).or_insert(self.groups.len());
        match self.places.get(&entity) {
            Some(&(own, index)) if own == group => return self.groups[group].flock.set(index, mover),
            Some(_) => self.remove(entity),
            None => {}
        }
        if group == self.groups.len() {
            self.groups.push(Group { item: item.clone(), kind, flock: default() });
        }
        self.places.insert(entity, (group, self.groups[group].flock.push(entity, mover)));
    }

    fn remove(&mut self, entity: Entity) {
        let Some((group, index)) = self.places.remove(&entity) else { return };
        let flock = &mut self.groups[group].flock;
        if let Some(&moved) = flock.remove(index) {
            self.places.insert(moved, (group, index));
        } else if index == 0 {
            *flock = default();
        }
    }
}

fn forget_the_gone(
    mut landed: RemovedComponents<Flight>,
    mut taken: RemovedComponents<DropView>,
    mut arrows: ResMut<Arrows>,
) {
    for entity in landed.read().chain(taken.read()) {
        arrows.remove(entity);
    }
    if arrows.places.is_empty() && !arrows.groups.is_empty() {
        *arrows = default();
    }
}

fn follow_flights(
    all: Query<(Entity, &ProjectileView, Ref<Flight>)>,
    mut arrows: ResMut<Arrows>,
    pen: Pen,
    mut commands: Commands,
) -> Result {
    let mut changed = Vec::new();
    for (entities, projectiles, flights) in all.contiguous_iter()? {
        let (since, now, ticks) = (flights.last_run_tick(), flights.this_run_tick(), flights.changed_ticks_slice());
        let (rows, flights) = (changed_rows(ticks, since, now), flights.into_inner());
        changed.extend(rows.map(|row| (entities[row], &projectiles[row], &flights[row])));
    }
    let is_a_volley = changed.iter().filter(|(entity, ..)| arrows.find(*entity).is_none()).nth(MOST_SHOTS).is_some();
    for (entity, projectile, flight) in changed {
        let kind = match arrows.find(entity) {
            Some((kind, _)) => kind,
            None if is_a_volley => Kind::Volley,
            None if projectile.is_arrow => Kind::Shot,
            None => {
                commands.entity(entity).insert(Loose);
                Kind::Tumbling
            }
        };
        let (since, start, velocity, drag, pull) = flight.terms();
        let mover = Mover {
            velocity: velocity.as_vec3(),
            drag: drag as f32,
            pull: pull.as_vec3(),
            seconds: (since - flight.launched) as f32,
            sizes: [1.0; 2],
            ..Mover::new(Style::Plain, since, start, pen.light(start))
        };
        arrows.put(entity, &projectile.item, kind, mover);
    }
    Ok(())
}

/// In the open, behind the point at which an arrow has gone in.
fn shaft(at: Vec3, pointing: Vec3) -> DVec3 {
    (at - pointing * 0.3).as_dvec3()
}

fn follow_drops(
    changed: Query<(Entity, &DropView, Has<Loose>), Changed<DropView>>,
    time: Res<PictureTime>,
    mut arrows: ResMut<Arrows>,
    pen: Pen,
    mut commands: Commands,
) {
    for (entity, drop, is_loose) in &changed {
        let Some(pointing) = drop.stuck else {
            if !is_loose {
                arrows.remove(entity);
                commands.entity(entity).insert(Loose);
            }
            continue;
        };
        let at = drop.pos.as_vec3();
        let new = Mover::new(Style::Stuck, time.seconds, drop.pos, pen.light(shaft(at, pointing)));
        let since = arrows.find(entity).map_or(new.since, |(_, old)| old.since);
        let mover = Mover { velocity: pointing, sizes: [1.0; 2], since, ..new };
        arrows.put(entity, &drop.item, Kind::Stuck((at / PATCH).floor().as_ivec3()), mover);
    }
}

/// From the eye to the middle of a cube of stuck arrows.
fn patch_centre(patch: IVec3, pen: &Pen) -> Vec3 {
    pen.at((patch.as_dvec3() + 0.5) * f64::from(PATCH))
}

/// Light changes, and is known only near the eye. A few arrows are looked at in each frame, in turn.
fn relight(
    flights: Query<&Flight>,
    time: Res<PictureTime>,
    mut turn: Local<usize>,
    mut arrows: ResMut<Arrows>,
    pen: Pen,
) {
    *turn = turn.wrapping_add(RELIT);
    for Group { kind, flock, .. } in &mut arrows.groups {
        if matches!(*kind, Kind::Stuck(patch) if patch_centre(patch, &pen).length() > PATCH * 2.5)
            || *kind == Kind::Volley
        {
            continue;
        }
        let count = flock.notes().len();
        for index in (0..RELIT.min(count)).map(|step| turn.wrapping_add(step) % count) {
            let (mover, flight) = (flock.get(index), flights.get(flock.notes()[index]));
            let at = flight.map_or(shaft(mover.start, mover.velocity), |flight| flight.position(time.seconds));
            flock.set(index, mover.lit(pen.light(at)));
        }
    }
}

/// A ribbon that narrows and fades, with soft edges.
fn trail(geometry: &mut Geometry) {
    const STEPS: u8 = 7;
    let rows = (0..=STEPS).map(|step| {
        let share = f32::from(step) / f32::from(STEPS);
        let ink = Ink::bright([255, 255 - (share * 30.0) as u8, 240 - (share * 90.0) as u8, 230]).faded(1.0 - share);
        [-1.0, 0.0, 1.0_f32].map(|side| {
            let at = Vec3::new(0.012 + share * TRAIL_SECONDS, side * (1.6 - share), 0.0);
            geometry.vertex(at, Vec2::ZERO, Vec3::Y, ink.faded(1.0 - side.abs()))
        })
    });
    for pair in rows.collect::<Vec<_>>().windows(2) {
        for side in 0..2 {
            geometry.join([pair[0][side], pair[1][side], pair[1][side + 1], pair[0][side + 1]]);
        }
    }
}

fn silhouette(item: &Name, content: &Content, pen: &mut Pen) -> Model {
    let make =
        |geometry: &mut _, textures: &mut _| shapes::silhouette(geometry, &fletching_of(item, content, textures));
    pen.model(ModelKey::Silhouette(item.clone()), make).model.clone()
}

fn draw(content: Res<Content>, mut arrows: ResMut<Arrows>, mut pen: Pen) {
    let mut groups: Vec<_> = arrows.groups.iter_mut().filter(|group| !group.flock.notes().is_empty()).collect();
    let distance = |group: &Group| match group.kind {
        Kind::Shot | Kind::Tumbling => 0,
        Kind::Volley => PATCH as u32,
        Kind::Stuck(patch) => 1 + patch_centre(patch, &pen).length() as u32,
    };
    groups.sort_by_cached_key(|group| distance(group));
    let mut fine_left = pen.quality.fine_arrows;
    for Group { item, kind, flock } in groups {
        let count = flock.notes().len();
        let (seen_by, is_near) = match *kind {
            Kind::Stuck(patch) => {
                let centre = patch_centre(patch, &pen);
                (pen.who_sees_box(centre, Vec3::splat(PATCH / 2.0 + 2.0)), centre.length() < PATCH * 2.0)
            }
            _ => (SeenBy::EYE.and(SeenBy::shadow_map(0)), true),
        };
        if !seen_by.is_anyone() {
            continue;
        }
        let is_fine = is_near && count <= fine_left;
        fine_left -= if is_fine { count } else { 0 };
        if is_fine && !matches!(kind, Kind::Stuck(_)) {
            let model = pen.model(ModelKey::Only("trail"), |geometry, _| trail(geometry)).model.clone();
            pen.flock(flock, Brush::Trail, model, SeenBy::EYE);
        }
        let (model, seen_by) = match (*kind, is_fine) {
            (Kind::Tumbling, _) => continue,
            (_, true) => (pen.arrow(item, &content).model.clone(), seen_by),
            _ if count > MOST_SILHOUETTES => {
                (silhouette(item, &content, &mut pen).part(0..3), seen_by.only(SeenBy::EYE))
            }
            _ => (silhouette(item, &content, &mut pen), seen_by.only(SeenBy::EYE)),
        };
        pen.flock(flock, Brush::Arrow, model, seen_by);
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    use super::*;
    use crate::client::render::geometry::Light;

    #[test]
    fn each_arrow_is_in_one_group_however_they_come_move_and_go() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(5);
        let (mut arrows, mut expected) = (Arrows::default(), EntityHashMap::default());
        for step in 0..3000 {
            let entity = Entity::from_raw_u32(random.random_range(0..60)).unwrap();
            let kind = Kind::Stuck(IVec3::X * random.random_range(0..4));
            let mover = Mover::new(Style::Stuck, f64::from(step), DVec3::ZERO, Light::DAY);
            if random.random_bool(0.4) {
                arrows.remove(entity);
                expected.remove(&entity);
            } else {
                arrows.put(entity, &"arrow".into(), kind, mover);
                expected.insert(entity, (kind, mover));
            }
            assert!(expected.iter().all(|(&entity, &own)| arrows.find(entity) == Some(own)));
            assert_eq!(arrows.groups.iter().map(|group| group.flock.notes().len()).sum::<usize>(), expected.len());
        }
    }
}
