//! Fills the replicated world from what has changed in the game's view.

use std::sync::Arc;

use bevy::{
    ecs::{change_detection::Tick as ChangeTick, component::Mutable, entity::EntityHashMap},
    math::DVec3,
    prelude::*,
};
use bevy_replicon::prelude::Replicated;

use crate::{
    data::scene::Pattern,
    net::wire::{
        Spot, Stamp, Turn,
        replicas::{
            Bearing, Finish, Flying, Kind, Lying, Part, Person, Pose, Rubble, Stride, spell_dummy, spell_pattern,
        },
    },
    sim::actor::Away,
    view::{
        DropView, FigureView, Flight, LooseView, ModObject, ProjectileView, PropMotion, PropView, Published, Role, Tick,
    },
};

/// Past this many things, new arrows and drops are left out of what clients see.
const MOST_THINGS: usize = 40_000;
const NEW_ITEMS_A_SNAPSHOT: usize = 500;

/// Where a thing is, which decides who is told of it. It is not itself replicated.
#[derive(Component)]
pub(super) struct Whereabouts {
    pub point: DVec3,
    pub moved: Tick,
}

/// What a prop's `Kind` was spelt from.
#[derive(Component)]
struct SpeltFrom(Arc<Pattern>);

#[derive(Default)]
pub(super) struct Stock {
    /// By their entities in the game.
    replicas: EntityHashMap<Entity>,
    last_taken: Option<ChangeTick>,
}

impl Stock {
    /// Returns the replicas that are new.
    pub fn take(&mut self, game: &mut World, net: &mut World) -> Vec<Entity> {
        self.replicas.retain(|&entity, &mut replica| {
            let is_there = game.get_entity(entity).is_ok_and(|it| !it.contains::<Away>());
            is_there || !net.despawn(replica)
        });
        let changes = game.increment_change_tick();
        let since = self.last_taken.replace(changes);
        let now = *game.resource();
        let mut taker = Taker { stock: self, game, net, since, changes, now, new: Vec::new() };
        taker.each(usize::MAX, |view: &Published<FigureView>, replica, now| {
            view.0.iter().for_each(|it| figure(it, replica, now))
        });
        taker.each(usize::MAX, |view: &Published<PropView>, replica, _| view.0.iter().for_each(|it| prop(it, replica)));
        taker.each(usize::MAX, |view: &Published<LooseView>, replica, _| {
            view.0.iter().for_each(|it| put(replica, Rubble::of(&it.clump)))
        });
        taker.each(usize::MAX, |view: &Published<PropMotion>, replica, now| {
            view.0.iter().for_each(|it| motion(it, replica, now))
        });
        taker.each(NEW_ITEMS_A_SNAPSHOT, drop);
        taker.each(NEW_ITEMS_A_SNAPSHOT, |object: &ModObject, replica, now| {
            locate(replica, object.pos, now);
            put(replica, object.clone());
        });
        taker.projectiles();
        taker.new
    }
}

struct Taker<'a> {
    stock: &'a mut Stock,
    game: &'a mut World,
    net: &'a mut World,
    since: Option<ChangeTick>,
    changes: ChangeTick,
    now: Tick,
    new: Vec<Entity>,
}

impl Taker<'_> {
    fn each<C: Component>(&mut self, mut most_new: usize, copy: impl Fn(&C, &mut EntityWorldMut, Tick)) {
        let mut all = self.game.query::<(Entity, Ref<C>)>();
        for (entity, component) in all.iter(self.game) {
            let is_news = self.since.is_none_or(|since| component.last_changed().is_newer_than(since, self.changes));
            let replica = match self.stock.replicas.get(&entity) {
                Some(&replica) if is_news => replica,
                None if most_new > 0 && self.stock.replicas.len() < MOST_THINGS => {
                    most_new -= 1;
                    let replica = self.net.spawn(Replicated).id();
                    self.stock.replicas.insert(entity, replica);
                    self.new.push(replica);
                    replica
                }
                _ => continue,
            };
            copy(&component, &mut self.net.entity_mut(replica), self.now);
        }
    }

    /// A flight is a formula, so it is sent only as it starts or is changed.
    fn projectiles(&mut self) {
        let first_new = self.new.len();
        self.each(NEW_ITEMS_A_SNAPSHOT, |_: &ProjectileView, _, _| ());
        let mut all = self.game.query::<(Entity, &ProjectileView, Ref<Flight>)>();
        let has_new = self.new.len() > first_new;
        for (entity, view, flight) in all.iter(self.game) {
            let Some(&replica) = self.stock.replicas.get(&entity) else { continue };
            let replica = &mut self.net.entity_mut(replica);
            locate(replica, flight.position(self.now.seconds()), Tick(0));
            if has_new || self.since.is_none_or(|since| flight.last_changed().is_newer_than(since, self.changes)) {
                put(replica, Flying { id: view.id, item: view.item.clone(), is_arrow: view.is_arrow, flight: *flight });
            }
        }
    }
}

/// What is written counts as changed, and is sent.
fn put<C: Component<Mutability = Mutable> + PartialEq>(replica: &mut EntityWorldMut, component: C) {
    match replica.get_mut::<C>() {
        Some(mut old) => _ = old.set_if_neq(component),
        None => _ = replica.insert(component),
    }
}

fn locate(replica: &mut EntityWorldMut, point: DVec3, moved: Tick) {
    match replica.get_mut::<Whereabouts>() {
        Some(mut old) => *old = Whereabouts { point, moved },
        None => _ = replica.insert(Whereabouts { point, moved }),
    }
}

fn figure(view: &FigureView, replica: &mut EntityWorldMut, now: Tick) {
    let (part, speed) = match view.role.clone() {
        Role::Dummy(entry) => (Part::Dummy(spell_dummy(&entry)), 0.0),
        Role::Player { wielded, bow_state, walking_speed, shirt } => {
            (Part::Player { wielded, bow_state, shirt }, walking_speed)
        }
    };
    put(replica, Person { name: view.name.clone(), hp: view.hp, acting: view.acting.clone(), limp: view.limp, part });
    let (feet, gaze) = (Spot::of(view.figure.feet), Turn::of(view.figure.gaze()));
    let stride = Stride { at: Stamp::of(now), feet, gaze, walking_speed: (speed * 10.0) as u8 };
    if replica.get::<Stride>().is_none_or(|old| *old != Stride { at: old.at, ..stride }) {
        put(replica, stride);
        locate(replica, view.figure.feet, Tick(0));
    }
}

fn prop(view: &PropView, replica: &mut EntityWorldMut) {
    if !replica.get::<SpeltFrom>().is_some_and(|old| Arc::ptr_eq(&old.0, &view.pattern)) {
        put(replica, Kind { name: view.name.clone(), pattern: spell_pattern(&view.pattern) });
        replica.insert(SpeltFrom(view.pattern.clone()));
    }
    put(replica, Bearing { stance: view.stance.clone(), throw: view.throw.clone() });
    put(replica, Finish(view.looks.clone()));
}

fn motion(view: &PropMotion, replica: &mut EntityWorldMut, now: Tick) {
    let point = view.pose.translation.as_dvec3();
    let pose = Pose { at: Stamp::of(now), centre: Spot::of(point), turn: Turn::of(view.pose.rotation) };
    if replica.get::<Pose>().is_none_or(|old| *old != Pose { at: old.at, ..pose }) {
        put(replica, pose);
        locate(replica, point, now);
    }
}

fn drop(view: &DropView, replica: &mut EntityWorldMut, now: Tick) {
    let stuck = view.stuck.map(|direction| Turn::of(Quat::from_rotation_arc(Vec3::X, direction.normalize_or(Vec3::X))));
    let lying = Lying { id: view.id, stack: view.stack.clone(), pos: Spot::of(view.pos), stuck };
    if replica.get::<Lying>() != Some(&lying) {
        put(replica, lying);
        locate(replica, view.pos, now);
    }
}
