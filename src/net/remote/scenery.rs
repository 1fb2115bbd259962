//! Turns the replicas into a view, each change at the moment when the clock comes to it.

use std::{collections::VecDeque, sync::Arc};

use bevy::{ecs::entity::EntityHashMap, math::DVec3, prelude::*};

use super::{
    clock::Clock,
    replication::Replication,
    track::{Placement, Track},
};
use crate::{
    data::{
        content::Content,
        library::Library,
        limits,
        scene::{DummyEntry, Pattern},
        text::words,
    },
    net::wire::{
        printable,
        replicas::{
            Bearing, Finish, Flying, Kind, Lying, Part, Person, Pose, Rubble, Stride, read_dummy, read_pattern,
        },
    },
    sim::{physics::BeforeStep, prop::Looks},
    view::{
        DT, DropView, Figure, FigureView, LooseView, ModObject, ProjectileView, PropMotion, PropView, Published, Role,
        Stance, Tick, collider,
    },
};

/// In metres a tick.
const FASTEST_FIGURE: f64 = 1.2;
const FASTEST_PROP: f64 = 2.0;

enum Change {
    Person(Person),
    Kind(Kind),
    Bearing(Bearing),
    Finish(Finish),
    Flying(Flying),
    Lying(Lying),
    Object(ModObject),
    Rubble(Rubble),
    Gone,
}

/// In tenths of a metre a second.
#[derive(Component, Default)]
struct WalkingSpeed(u8);

/// On what is between two poses, or has just stopped.
#[derive(Component)]
#[component(storage = "SparseSet")]
struct Astir;

#[derive(Default)]
pub(super) struct Scenery {
    /// By the replica that each shows.
    shown: EntityHashMap<Entity>,
    waiting: VecDeque<(Tick, Entity, Change)>,
}

impl Scenery {
    /// Takes note of what has changed among the replicas.
    pub fn read(&mut self, replicas: &mut Replication, view: &mut World, clock: &Clock) {
        let (gone, due) = (replicas.begin_reading(), clock.soon());
        for (replica, stride) in replicas.changed::<Stride>() {
            let placement = Placement { point: stride.feet.point(), rotation: stride.gaze.rotation() };
            let shown = self.entity(replica, view);
            let mut shown = view.entity_mut(shown);
            shown.insert(WalkingSpeed(stride.walking_speed));
            place(&mut shown, stride.at.near(due), placement, FASTEST_FIGURE, clock.now());
        }
        for (replica, pose) in replicas.changed::<Pose>() {
            let placement = Placement { point: pose.centre.point(), rotation: pose.turn.rotation() };
            let shown = self.entity(replica, view);
            place(&mut view.entity_mut(shown), pose.at.near(due), placement, FASTEST_PROP, clock.now());
        }
        self.defer(replicas, view, due, Change::Person);
        self.defer(replicas, view, due, Change::Kind);
        self.defer(replicas, view, due, Change::Bearing);
        self.defer(replicas, view, due, Change::Finish);
        self.defer(replicas, view, due, Change::Flying);
        self.defer(replicas, view, due, Change::Lying);
        self.defer(replicas, view, due, Change::Object);
        self.add_rubble(replicas, view, due, &gone);
        self.waiting.extend(gone.iter().filter_map(|replica| Some((due, self.shown.remove(replica)?, Change::Gone))));
    }

    fn entity(&mut self, replica: Entity, view: &mut World) -> Entity {
        *self.shown.entry(replica).or_insert_with(|| view.spawn_empty().id())
    }

    fn defer<C: Component + Clone>(
        &mut self,
        replicas: &mut Replication,
        view: &mut World,
        due: Tick,
        wrap: fn(C) -> Change,
    ) {
        for (replica, component) in replicas.changed::<C>() {
            let entity = self.entity(replica, view);
            self.waiting.push_back((due, entity, wrap(component)));
        }
    }

    /// Blocks go as soon as that is known, so the body that they have become is shown as soon. The pieces of one that
    /// has broken up wait until it is gone.
    fn add_rubble(&mut self, replicas: &mut Replication, view: &mut World, due: Tick, gone: &[Entity]) {
        let mut shown = gone.iter().filter_map(|replica| self.shown.get(replica));
        if shown.any(|&body| view.get::<Published<LooseView>>(body).is_some()) {
            return self.defer(replicas, view, due, Change::Rubble);
        }
        for (replica, rubble) in replicas.changed() {
            let entity = self.entity(replica, view);
            self.waiting.push_front((Tick(0), entity, Change::Rubble(rubble)));
        }
    }

    /// Shows at once all that is known, as at the start or when the clock has jumped.
    pub fn skip_ahead(&mut self, view: &mut World) {
        self.waiting.iter_mut().for_each(|(due, ..)| *due = Tick(0));
        view.query::<&mut Track>().iter_mut(view).for_each(|mut track| track.skip_to_its_end());
    }

    /// `is_predicted` tells the ids of the projectiles that this client shows by itself.
    pub fn show(&mut self, view: &mut World, now: Tick, content: &Content, is_predicted: impl Fn(u64) -> bool) {
        while let Some((_, entity, change)) = self.waiting.pop_front_if(|(due, ..)| *due <= now) {
            if let Ok(shown) = view.get_entity_mut(entity)
                && !matches!(&change, Change::Flying(flying) if is_predicted(flying.id))
            {
                apply(shown, change, now, content);
            }
        }
        view.run_system_cached_with(move_along, now).ok();
    }
}

fn place(shown: &mut EntityWorldMut, at: Tick, placement: Placement, fastest: f64, now: Tick) {
    match shown.get_mut::<Track>() {
        Some(mut track) => track.add(at, placement, now),
        None => _ = shown.insert(Track::new(at, placement, fastest)),
    }
    shown.insert(Astir);
}

/// What does not pass its checks is not shown.
fn apply(mut shown: EntityWorldMut, change: Change, now: Tick, content: &Content) {
    let is_near = |point: DVec3| point.abs().cmplt(DVec3::splat(limits::WORLD_EDGE * 10.0)).all();
    match change {
        Change::Person(person) => _ = show_person(&mut shown, person, now, content),
        Change::Kind(kind) => _ = show_prop(&mut shown, &kind, now, content),
        Change::Rubble(rubble) => _ = show_rubble(&mut shown, &rubble, now, content),
        Change::Bearing(Bearing { stance, throw }) => {
            edit_prop(&mut shown, |view| (view.stance, view.throw) = (stance, throw))
        }
        Change::Finish(Finish(looks)) => edit_prop(&mut shown, |view| {
            let is_sound = words::within(looks.scale.into(), &limits::SCALE).is_ok();
            if is_sound && looks.alphas(0.0).count() == view.pattern.entry.parts.len() + 1 {
                view.reach *= looks.scale / view.looks.scale;
                view.looks = looks;
            }
        }),
        Change::Flying(Flying { id, item, is_arrow, flight }) if is_near(flight.position(now.seconds())) => {
            shown.insert((ProjectileView { id, item, is_arrow }, flight));
        }
        Change::Lying(Lying { id, stack, pos, stuck }) => {
            let stuck = stuck.map(|turn| turn.rotation() * Vec3::X);
            shown.insert(DropView { id, item: stack.name.clone(), stack, pos: pos.point(), stuck });
        }
        Change::Object(object)
            if is_near(object.pos + object.velocity + object.size.as_dvec3()) && object.rotation.is_finite() =>
        {
            shown.insert(object);
        }
        Change::Flying(_) | Change::Object(_) => {}
        Change::Gone => shown.despawn(),
    }
}

fn figure_at(placement: Placement) -> Figure {
    Figure { feet: placement.point, look: (placement.rotation * Vec3::X).as_dvec3().normalize() }
}

fn show_person(
    shown: &mut EntityWorldMut,
    Person { name, hp, acting, limp, part }: Person,
    now: Tick,
    content: &Content,
) -> Option<()> {
    let before =
        shown.get::<Published<FigureView>>().and_then(|it| it.0.as_ref()).map(|it| (it.figure, it.feet_before));
    let first = figure_at(shown.get_mut::<Track>()?.at(now));
    let (figure, feet_before) = before.unwrap_or((first, first.feet));
    let role = match part {
        Part::Dummy(ron) => Role::Dummy(DummyEntry { at: figure.feet, ..read_dummy(&ron, content)? }),
        Part::Player { wielded, bow_state, shirt } => {
            let walking_speed = f64::from(shown.get::<WalkingSpeed>()?.0) / 10.0;
            Role::Player { wielded, bow_state, walking_speed, shirt: shirt.filter(|&it| it < limits::SHIRTS) }
        }
    };
    let (name, limp) = (printable(&name).into(), limp.filter(|limp| limp.push.length() < 100.0));
    shown.insert(Published(Some(FigureView { name, figure, feet_before, hp, acting, limp, role })));
    Some(())
}

fn show_prop(shown: &mut EntityWorldMut, kind: &Kind, now: Tick, content: &Content) -> Option<()> {
    let pattern = Arc::new(read_pattern(&kind.pattern, content)?);
    let before = shown.get::<Published<PropView>>().and_then(|view| view.0.clone());
    let (stance, throw) =
        before.as_ref().map_or((Stance::Frozen, None), |view| (view.stance.clone(), view.throw.clone()));
    let is_alike = |view: &PropView| view.pattern.entry.parts.len() == pattern.entry.parts.len();
    let looks = before.filter(is_alike).map_or_else(|| Looks::new(&pattern), |view| view.looks);
    let reach = reach_of(&pattern, &looks);
    let pose = pose_at(shown.get_mut::<Track>()?.at(now));
    shown.insert(Published(Some(PropView {
        name: printable(&kind.name).into(),
        pattern,
        stance,
        looks,
        reach,
        throw,
    })));
    shown.insert_if_new(at_rest(pose));
    Some(())
}

fn show_rubble(shown: &mut EntityWorldMut, rubble: &Rubble, now: Tick, content: &Content) -> Option<()> {
    let (clump, pose) = (Arc::new(rubble.clump(&content.blocks)?), pose_at(shown.get_mut::<Track>()?.at(now)));
    shown.insert((Published(Some(LooseView::from(clump))), at_rest(pose)));
    Some(())
}

fn at_rest(pose: Transform) -> Published<PropMotion> {
    Published(Some(PropMotion { pose, velocity: Vec3::ZERO, pose_before: pose, velocity_before: Vec3::ZERO }))
}

fn reach_of(pattern: &Pattern, looks: &Looks) -> f32 {
    BeforeStep::new(Transform::IDENTITY, &collider(&pattern.entry, looks.scale)).reach
}

/// A prop may be shown before its model has come.
pub(super) fn give_models(view: &mut World, library: &Library) {
    for published in view.query::<&mut Published<PropView>>().iter_mut(view) {
        if published.0.as_ref().is_some_and(|prop| prop.pattern.entry.lacks_a_model())
            && let Some(prop) = &mut published.into_inner().0
        {
            prop.pattern = prop.pattern.clone().with_models(library);
            prop.reach = reach_of(&prop.pattern, &prop.looks);
        }
    }
}

fn edit_prop(shown: &mut EntityWorldMut, edit: impl FnOnce(&mut PropView)) {
    if let Some(view) = shown.get_mut::<Published<PropView>>().and_then(|it| it.into_inner().0.as_mut()) {
        edit(view);
    }
}

fn pose_at(placement: Placement) -> Transform {
    Transform::from_translation(placement.point.as_vec3()).with_rotation(placement.rotation)
}

type Moving<'a> = (
    Entity,
    &'a mut Track,
    Option<&'a mut Published<PropMotion>>,
    Option<(&'a mut Published<FigureView>, &'a WalkingSpeed)>,
);

fn move_along(In(now): In<Tick>, mut moving: Query<Moving, With<Astir>>, mut commands: Commands) {
    for (entity, mut track, motion, figure) in &mut moving {
        let (placement, mut is_still) = (track.at(now), true);
        if let Some(motion) = motion.and_then(|it| it.into_inner().0.as_mut()) {
            let pose = pose_at(placement);
            let step =
                Some(pose.translation - motion.pose.translation).filter(|it| f64::from(it.length()) <= FASTEST_PROP);
            let pose_before = if step.is_some() { motion.pose } else { pose };
            is_still = pose == motion.pose;
            *motion = PropMotion {
                pose,
                velocity: step.unwrap_or_default() / DT as f32,
                pose_before,
                velocity_before: motion.velocity,
            };
        }
        if let Some((view, speed)) = figure.and_then(|(it, speed)| Some((it.into_inner().0.as_mut()?, speed))) {
            view.feet_before = std::mem::replace(&mut view.figure, figure_at(placement)).feet;
            is_still = view.feet_before == view.figure.feet;
            match &mut view.role {
                Role::Player { walking_speed, .. } => *walking_speed = f64::from(speed.0) / 10.0,
                Role::Dummy(entry) => entry.at = view.figure.feet,
            }
        }
        if is_still && track.has_come_to_its_end() {
            commands.entity(entity).remove::<Astir>();
        }
    }
}
