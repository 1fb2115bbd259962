//! Judges an attempt at a challenge. All the players share one: any of them may meet a goal, or lose it.

use std::{collections::BTreeSet, sync::Arc};

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};
use bevy_rapier3d::prelude::Velocity;

use crate::{
    data::{
        Name,
        scene::{Goal, Scene},
    },
    sim::{
        clock::Tick,
        figure::Figure,
        intent::PlayedCues,
        journal::{Event, Struck, TickEvents},
        names::{Called, Names},
        phase::Phase,
        player::Walker,
        prop::{Prop, Stance},
        thrower::{Thrown, ThrownBy},
    },
    view::{ChallengeStatus, Loss, Publish, Verdict},
};

pub(super) fn plugin(app: &mut App) {
    let is_open = |status: Option<Res<ChallengeStatus>>| status.is_some_and(|status| status.verdict.is_none());
    let judge = (count_throws, meet_goals, decide).chain().run_if(is_open);
    app.add_systems(FixedUpdate, judge.before(Publish).in_set(Phase::Publishing));
}

/// Seconds that the last allowed throw has to do its work.
const LAST_CHANCE: f64 = 7.0;
/// A prop that has tipped this many degrees, or dropped this many metres, has been toppled.
const TIPPED: f32 = 50.0;
const DROPPED: f32 = 0.45;
const AT_REST: f32 = 0.3;
/// A prop has to have flown this many metres from its thrower for a catch to count.
const AWAY: f64 = 3.0;

/// For each goal, those of its subjects that have still to meet it. One that is about nothing has the empty name.
#[derive(Resource)]
struct OpenGoals(Vec<BTreeSet<Name>>);

/// What has happened so far that goals go by.
#[derive(Resource, Default)]
struct Tally {
    score: u32,
    last_throw: Tick,
    /// What each prop has hit in its present throw.
    hits: BTreeSet<(Name, Name)>,
    /// The props that were in flight a tick ago.
    flying: BTreeSet<Name>,
}

/// In a scene that is no challenge it does nothing.
pub(super) fn begin(world: &mut World, scene: &Scene) {
    let Some(challenge) = scene.challenge.clone() else { return };
    let subjects = |goal: &Goal| match goal.subject() {
        Some(_) => scene.names().filter(|name| goal.is_about(name)).cloned().collect(),
        None => BTreeSet::from([Name::default()]),
    };
    let open: Vec<_> = challenge.goals.iter().map(subjects).collect();
    let size = |(goal, subjects): (&Goal, &BTreeSet<Name>)| match *goal {
        Goal::Score(wanted) => (0, wanted as usize),
        _ => (0, subjects.len()),
    };
    let done = challenge.goals.iter().zip(&open).map(size).collect();
    world.insert_resource(ChallengeStatus { challenge: Arc::new(challenge), throws: 0, done, verdict: None });
    world.insert_resource(OpenGoals(open));
    world.init_resource::<Tally>();
}

fn count_throws(
    events: Res<TickEvents>,
    now: Res<Tick>,
    mut tally: ResMut<Tally>,
    mut status: ResMut<ChallengeStatus>,
) {
    for event in events.iter() {
        if let Event::Launch { .. } | Event::Throw { chained: false, .. } = event {
            status.throws += 1;
            tally.last_throw = *now;
        }
        match event {
            Event::Throw { prop, chained: false, .. } => tally.hits.retain(|(own, _)| own != prop),
            Event::Collide { prop, with, .. } => _ = tally.hits.insert((prop.clone(), with.clone())),
            Event::Score { points, .. } => tally.score += points,
            _ => {}
        }
    }
}

fn meet_goals(
    evidence: Evidence,
    mut open: ResMut<OpenGoals>,
    mut tally: ResMut<Tally>,
    mut status: ResMut<ChallengeStatus>,
) {
    let ChallengeStatus { challenge, done, .. } = &mut *status;
    for ((goal, subjects), (done, all)) in challenge.goals.iter().zip(&mut open.0).zip(done) {
        subjects.retain(|name| !evidence.meets(goal, name, &tally));
        *done = match goal {
            Goal::Score(_) => (tally.score as usize).min(*all),
            _ => *all - subjects.len(),
        };
    }
    let is_flying = |name: &&Name| evidence.is_flying(name, tally.flying.contains(*name));
    tally.flying = open.0.iter().flatten().filter(is_flying).cloned().collect();
}

fn decide(
    played: Res<PlayedCues>,
    players: Query<&Figure, With<Walker>>,
    open: Res<OpenGoals>,
    tally: Res<Tally>,
    now: Res<Tick>,
    mut status: ResMut<ChallengeStatus>,
    mut events: ResMut<TickEvents>,
) {
    let (challenge, throws) = (&status.challenge, status.throws);
    let most = challenge.most_throws.unwrap_or(u32::MAX);
    let verdict = if !played.iter().all(|cue| cue.is_fair_play()) {
        Verdict::Lost(Loss::UnfairPlay)
    } else if throws > most || (throws == most && now.since(tally.last_throw) > LAST_CHANCE) {
        Verdict::Lost(Loss::OutOfThrows)
    } else if challenge.floor.is_some_and(|floor| players.iter().any(|figure| figure.feet.y < floor)) {
        Verdict::Lost(Loss::Fell)
    } else if open.0.iter().all(BTreeSet::is_empty) {
        Verdict::Won { stars: challenge.stars_for(throws) }
    } else {
        return;
    };
    status.verdict = Some(verdict);
    let event = match verdict {
        Verdict::Won { stars } => Event::Won { throws, stars },
        Verdict::Lost(loss) => Event::Lost { reason: loss.to_string() },
    };
    events.push(now.seconds(), event);
}

/// What goals are judged by.
#[derive(SystemParam)]
struct Evidence<'w, 's> {
    events: Res<'w, TickEvents>,
    names: Res<'w, Names>,
    props: Query<'w, 's, (&'static Prop, &'static Transform, &'static Velocity, &'static Stance)>,
    thrown: Query<'w, 's, (&'static Transform, &'static Velocity, &'static ThrownBy), With<Thrown>>,
    players: Query<'w, 's, (&'static Called, &'static Figure, &'static Walker)>,
}

impl Evidence<'_, '_> {
    fn meets(&self, goal: &Goal, name: &Name, tally: &Tally) -> bool {
        let happened = |fits: &dyn Fn(&Event) -> bool| self.events.iter().any(fits);
        let broke = || happened(&|event| matches!(event, Event::Break { prop, .. } if prop == name));
        let body = self.names.get(name).and_then(|entity| self.props.get(entity).ok());
        let loose = body.filter(|(.., stance)| !stance.is_held());
        match goal {
            Goal::Break(_) => broke(),
            Goal::Topple(_) => broke() || loose.is_some_and(|(prop, pose, ..)| has_toppled(&prop.home, pose)),
            Goal::Hit(_) => happened(&|event| struck_by(event) == Some(name)),
            Goal::Fell(_) => happened(&|event| matches!(event, Event::Damage { target, hp: 0, .. } if target == name)),
            Goal::Score(wanted) => tally.score >= *wanted,
            &Goal::Reach { from, to } => {
                self.players.iter().any(|(_, figure, walker)| walker.on_ground && is_within(figure.feet, from, to))
            }
            &Goal::Bring { from, to, .. } => loose.is_some_and(|(_, pose, velocity, _)| {
                velocity.linear.length() < AT_REST && is_within(pose.translation.as_dvec3(), from, to)
            }),
            Goal::Catch(_) => {
                let holder = body.and_then(|(.., stance)| self.names.get(stance.holder()?));
                tally.flying.contains(name) && holder.is_some_and(|holder| self.players.contains(holder))
            }
            Goal::Bank { off, to, .. } => {
                let arrives =
                    |event: &Event| matches!(event, Event::Collide { prop, with, .. } if prop == name && with == to);
                tally.hits.contains(&(name.clone(), off.clone())) && happened(&arrives)
            }
        }
    }

    fn is_flying(&self, name: &Name, was_flying: bool) -> bool {
        let Some((pose, velocity, ThrownBy(by))) = self.names.get(name).and_then(|it| self.thrown.get(it).ok()) else {
            return false;
        };
        let mut throwers = self.players.iter().filter(|(name, ..)| by.as_ref().is_none_or(|by| *by == name.0));
        let is_away = throwers.all(|(_, figure, _)| pose.translation.as_dvec3().distance(figure.centre()) > AWAY);
        velocity.linear.length() > 0.02 && (is_away || was_flying)
    }
}

/// The prop or figure that a projectile or a thrown prop hit.
fn struck_by(event: &Event) -> Option<&Name> {
    match event {
        Event::Hit { struck: Struck::Body { target }, .. } | Event::Collide { with: target, .. } => Some(target),
        _ => None,
    }
}

fn is_within(point: DVec3, from: DVec3, to: DVec3) -> bool {
    point.clamp(from.min(to), from.max(to)) == point
}

fn has_toppled(home: &Transform, pose: &Transform) -> bool {
    home.up().angle_between(*pose.up()) > TIPPED.to_radians() || home.translation.y - pose.translation.y > DROPPED
}
