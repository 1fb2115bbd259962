//! Judges an attempt at a challenge.

use std::collections::BTreeSet;

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::prelude::Velocity;

use crate::{
    data::{
        Name,
        scene::{Challenge, Goal, PLAYER_NAME, Scene},
    },
    sim::{
        cast::Cast,
        clock::Tick,
        figure::{Player, player_figure},
        intent::Done,
        journal::{Event, Journal, Notes, Struck},
        prop::{Prop, Stance},
        step::Step,
        thrower::Thrown,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, judge.in_set(Step::Judge).run_if(resource_exists::<Attempt>));
}

/// Seconds that the last allowed throw has to do its work.
const LAST_CHANCE: f64 = 7.0;
/// A prop that has tipped this many degrees, or dropped this many metres, has been toppled.
const TIPPED: f32 = 50.0;
const DROPPED: f32 = 0.45;
const AT_REST: f32 = 0.3;
/// A prop has to have flown this many metres from the player for a catch to count.
const AWAY: f64 = 3.0;

#[derive(Resource, Debug)]
pub struct Attempt {
    pub challenge: Challenge,
    pub throws: u32,
    pub score: u32,
    pub verdict: Option<Verdict>,
    /// For each goal, those of its subjects that have still to meet it, and how many it has.
    open: Vec<(BTreeSet<Name>, usize)>,
    /// What each prop has hit in its present throw.
    hits: BTreeSet<(Name, Name)>,
    /// The props that were in flight a tick ago.
    flying: BTreeSet<Name>,
    last_throw: Tick,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Verdict {
    Won { stars: u8 },
    Lost { reason: &'static str },
}

impl Attempt {
    pub(super) fn of(scene: &Scene) -> Option<Self> {
        let challenge = scene.challenge.clone()?;
        let subjects = |goal: &Goal| match goal.subject() {
            Some(_) => scene.names().filter(|name| goal.is_about(name)).cloned().collect(),
            None => BTreeSet::from([PLAYER_NAME.into()]),
        };
        let open = challenge.goals.iter().map(subjects).map(|names| (names.clone(), names.len())).collect();
        let (hits, flying) = default();
        Some(Self { challenge, throws: 0, score: 0, verdict: None, open, hits, flying, last_throw: Tick(0) })
    }

    /// Each goal, how much of it is done, and how much there is to do.
    pub fn progress(&self) -> impl Iterator<Item = (&Goal, usize, usize)> {
        self.challenge.goals.iter().zip(&self.open).map(|(goal, (open, all))| match *goal {
            Goal::Score(wanted) => (goal, self.score.min(wanted) as usize, wanted as usize),
            _ => (goal, all - open.len(), *all),
        })
    }

    fn count(&mut self, event: &Event, now: Tick) {
        if let Event::Launch { .. } | Event::Throw { chained: false, .. } = event {
            (self.throws, self.last_throw) = (self.throws + 1, now);
        }
        match event {
            Event::Throw { prop, chained: false, .. } => self.hits.retain(|(own, _)| own != prop),
            Event::Collide { prop, with, .. } => _ = self.hits.insert((prop.clone(), with.clone())),
            Event::Score { points, .. } => self.score += points,
            _ => {}
        }
    }

    fn is_met(&self, goal: &Goal, name: &Name, world: &World) -> bool {
        let happened = |fits: &dyn Fn(&Event) -> bool| world.resource::<Journal>().events().any(fits);
        let broke = || happened(&|event| matches!(event, Event::Break { prop, .. } if prop == name));
        let entity = world.resource::<Cast>().get(name).map(|entity| world.entity(entity));
        let body = entity.and_then(|it| it.get_components::<(&Prop, &Transform, &Velocity, &Stance)>().ok());
        let holds = |from: &DVec3, to: &DVec3, point: DVec3| point.clamp(from.min(*to), from.max(*to)) == point;
        match goal {
            Goal::Break(_) => broke(),
            Goal::Topple(_) => {
                broke()
                    || body.is_some_and(|(prop, pose, _, stance)| !stance.is_held() && has_toppled(&prop.home, pose))
            }
            Goal::Hit(_) => happened(&|event| match event {
                Event::Hit { struck: Struck::Body { target }, .. } | Event::Collide { with: target, .. } => {
                    target == name
                }
                _ => false,
            }),
            Goal::Fell(_) => happened(&|event| matches!(event, Event::Damage { target, hp: 0, .. } if target == name)),
            Goal::Score(wanted) => self.score >= *wanted,
            Goal::Reach { from, to } => {
                world.resource::<Player>().on_ground && holds(from, to, player_figure(world).feet)
            }
            Goal::Bring { from, to, .. } => body.is_some_and(|(_, pose, velocity, stance)| {
                !stance.is_held() && velocity.linear.length() < AT_REST && holds(from, to, pose.translation.as_dvec3())
            }),
            Goal::Catch(_) => {
                self.flying.contains(name)
                    && body.is_some_and(|(.., stance)| match stance {
                        Stance::Worn { by, .. } => &**by == PLAYER_NAME,
                        _ => *stance == Stance::Carried,
                    })
            }
            Goal::Bank { off, to, .. } => {
                self.hits.contains(&(name.clone(), off.clone()))
                    && happened(
                        &|event| matches!(event, Event::Collide { prop, with, .. } if prop == name && with == to),
                    )
            }
        }
    }

    fn decide(&self, world: &World) -> Option<Verdict> {
        let most = self.challenge.most_throws.unwrap_or(u32::MAX);
        let reason = if !world.resource::<Done>().iter().all(|cue| cue.is_fair_play()) {
            "Commands and edits do not count in a challenge."
        } else if self.throws > most || (self.throws == most && world.now().since(self.last_throw) > LAST_CHANCE) {
            "You are out of throws."
        } else if self.challenge.floor.is_some_and(|floor| player_figure(world).feet.y < floor) {
            "You fell."
        } else {
            let stars = self.challenge.stars_for(self.throws);
            return self.open.iter().all(|(open, _)| open.is_empty()).then_some(Verdict::Won { stars });
        };
        Some(Verdict::Lost { reason })
    }
}

fn has_toppled(home: &Transform, pose: &Transform) -> bool {
    home.up().angle_between(*pose.up()) > TIPPED.to_radians() || home.translation.y - pose.translation.y > DROPPED
}

fn judge(world: &mut World) {
    world.resource_scope(|world, attempt: Mut<Attempt>| {
        let attempt = attempt.into_inner();
        if attempt.verdict.is_some() {
            return;
        }
        world.resource::<Journal>().events().for_each(|event| attempt.count(event, world.now()));
        let mut open = std::mem::take(&mut attempt.open);
        for (goal, (names, _)) in attempt.challenge.goals.iter().zip(&mut open) {
            names.retain(|name| !attempt.is_met(goal, name, world));
        }
        let is_flying = |name: &&Name| {
            let prop = world.resource::<Cast>().get(name).map(|it| world.entity(it));
            let Some(Ok((_, velocity, pose))) =
                prop.as_ref().map(EntityRef::get_components::<(&Thrown, &Velocity, &Transform)>)
            else {
                return false;
            };
            let is_away = pose.translation.as_dvec3().distance(player_figure(world).centre()) > AWAY;
            velocity.linear.length() > 0.02 && (is_away || attempt.flying.contains(*name))
        };
        attempt.flying = open.iter().flat_map(|(names, _)| names).filter(is_flying).cloned().collect();
        attempt.open = open;
        attempt.verdict = attempt.decide(world);
        match attempt.verdict {
            Some(Verdict::Won { stars }) => world.note(Event::Won { throws: attempt.throws, stars }),
            Some(Verdict::Lost { reason }) => world.note(Event::Lost { reason: reason.to_owned() }),
            None => {}
        }
    });
}
