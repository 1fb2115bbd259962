//! The game that is on the screen, and the pace at which it runs.

use std::time::{Duration, Instant};

use bevy::{math::DVec3, prelude::*};

use super::Frame;
use crate::{
    data::{
        Name,
        scene::{Cue, LoadedScene},
        settings::Settings,
    },
    opening::Opening,
    sim::{
        clock::DT,
        figure::{Figure, player_figure},
        intent::Intents,
        journal::{Event, Happened, Notes},
    },
    stage::{Game, Moment},
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Happened>().add_message::<Restaged>().add_systems(Update, advance.in_set(Frame::Simulate));
}

/// A frame spends no longer than this on ticks. A game that needs more slows down, and stays steerable.
const BUDGET: Duration = Duration::from_millis(80);
const SLOW_MOTION: f64 = 0.25;
/// Seconds that a replay goes on after what it follows has hit something, and at most.
const AFTERMATH: f64 = 0.7;
const LONGEST_REPLAY: f64 = 6.0;

/// What is shown has jumped to another game or another time.
#[derive(Message)]
pub(super) struct Restaged;

#[derive(Resource)]
pub struct Playing {
    pub(super) game: Game,
    /// How it began, with the workshop's edits.
    pub(super) scene: LoadedScene,
    pub(super) opening: Opening,
    pub(super) is_paused: bool,
    /// A menu stops the game without touching the workshop's pause.
    pub(super) is_covered: bool,
    pub(super) speed: f64,
    /// It runs to this time as fast as it can.
    pub(super) seeking: Option<f64>,
    pub(super) replay: Option<Replay>,
    /// Rises with every edit, so that a preview knows when it is out of date.
    pub(super) edits: u64,
    last_shot: Option<(Moment, Flier)>,
    /// Game time that has passed and is not yet a whole tick.
    owed: f64,
    feet_before: DVec3,
    is_restaged: bool,
}

pub(super) struct Replay {
    game: Game,
    pub follows: Flier,
    ends: f64,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Flier {
    Projectile(u64),
    Prop(Name),
}

impl Playing {
    pub fn new(game: Game, scene: LoadedScene, opening: Opening) -> Self {
        Self {
            feet_before: player_figure(&game).feet,
            game,
            scene,
            opening,
            is_paused: false,
            is_covered: false,
            speed: 1.0,
            seeking: None,
            replay: None,
            edits: 0,
            last_shot: None,
            owed: DT,
            is_restaged: true,
        }
    }

    pub(super) fn shown(&self) -> &Game {
        self.replay.as_ref().map_or(&self.game, |replay| &replay.game)
    }

    pub(super) fn settings(&self) -> &Settings {
        self.game.resource()
    }

    /// How far the picture is from the tick before the last to the last.
    pub(super) fn blend(&self) -> f64 {
        (self.owed / DT).min(1.0)
    }

    /// The world's time that the picture shows.
    pub(super) fn time(&self) -> f64 {
        self.shown().now().seconds() - DT * (1.0 - self.blend())
    }

    /// The player between two ticks, looking the way that was last asked for.
    pub(super) fn figure(&self) -> Figure {
        let Figure { feet, look } = player_figure(self.shown());
        let mut waiting = self.shown().resource::<Intents>().iter().rev();
        let asked = waiting.find_map(|cue| if let Cue::Look(look) = cue { look.try_normalize() } else { None });
        let has_jumped = self.feet_before.distance(feet) > 2.0;
        Figure {
            feet: if has_jumped { feet } else { self.feet_before.lerp(feet, self.blend()) },
            look: asked.unwrap_or(look),
        }
    }

    pub(super) fn give(&mut self, cue: Cue) {
        let mut waiting = self.game.resource_mut::<Intents>();
        match (waiting.last_mut(), &cue) {
            (Some(last @ Cue::Look(_)), Cue::Look(_)) => *last = cue,
            _ => waiting.push(cue),
        }
    }

    /// Changes the game now, and how its scene begins.
    pub(super) fn edit(&mut self, cue: Cue) {
        self.scene.absorb(&cue);
        self.edits += 1;
        self.give(cue);
    }

    /// The scene as it has been edited, with the blocks as they now are.
    pub(super) fn as_draft(&self) -> LoadedScene {
        let now = self.game.as_scene();
        if self.opening.world.is_some() || self.scene.start.is_some() {
            return now;
        }
        let mut draft = self.scene.clone();
        // A scene's own cues would change its blocks again, and its schematics are still to be placed.
        if draft.scene.cues.is_empty() && draft.schematics.is_empty() {
            draft.scene.fill = now.scene.fill;
        }
        draft
    }

    /// Starts a replay of the last shot or throw, or ends the one that is running. False if there has been none.
    pub(super) fn toggle_replay(&mut self) -> bool {
        self.replay = self.last_shot.clone().filter(|_| self.replay.is_none()).map(|(moment, follows)| Replay {
            game: Game::resume(moment),
            follows,
            ends: LONGEST_REPLAY,
        });
        self.is_restaged = true;
        self.last_shot.is_some()
    }

    fn tick(&mut self) -> Vec<Happened> {
        self.feet_before = player_figure(self.shown()).feet;
        if let Some(replay) = &mut self.replay {
            let events = replay.game.tick();
            let has_hit = events.iter().any(|happened| match (&happened.event, &replay.follows) {
                (Event::Hit { id, .. }, Flier::Projectile(followed)) => id == followed,
                (Event::Collide { prop, .. }, Flier::Prop(followed)) => prop == followed,
                _ => false,
            });
            replay.ends = replay.ends.min(if has_hit { replay.game.seconds() + AFTERMATH } else { f64::MAX });
            if replay.game.seconds() >= replay.ends {
                self.toggle_replay();
            }
            return events;
        }
        let events = self.game.tick();
        let flier = events.iter().find_map(|happened| match &happened.event {
            Event::Launch { id, .. } => Some(Flier::Projectile(*id)),
            Event::Throw { prop, chained: false, .. } => Some(Flier::Prop(prop.clone())),
            _ => None,
        });
        if let Some(flier) = flier {
            self.last_shot = Some((self.game.moment(), flier));
        }
        events
    }

    fn run(&mut self, seconds: f64) -> Vec<Happened> {
        let (began, mut events) = (Instant::now(), Vec::new());
        if let Some(goal) = self.seeking {
            self.owed = DT;
            while self.game.seconds() < goal - DT / 2.0 {
                if began.elapsed() > BUDGET {
                    return events;
                }
                events.extend(self.tick());
            }
            self.seeking = None;
        } else if self.is_covered || (self.is_paused && self.replay.is_none()) {
            if !self.game.resource::<Intents>().is_empty() {
                self.game.give(Cue::Still);
                events = self.game.tick();
            }
        } else {
            self.owed += seconds * if self.replay.is_some() { SLOW_MOTION } else { self.speed };
            while self.owed >= DT && began.elapsed() < BUDGET {
                self.owed -= DT;
                events.extend(self.tick());
            }
            self.owed = self.owed.min(DT);
        }
        events
    }
}

fn advance(
    mut playing: ResMut<Playing>,
    mut settings: ResMut<Settings>,
    time: Res<Time>,
    mut happened: MessageWriter<Happened>,
    mut restaged: MessageWriter<Restaged>,
) {
    if std::mem::take(&mut playing.is_restaged) {
        restaged.write(Restaged);
    }
    happened.write_batch(playing.run(time.delta_secs_f64()));
    settings.set_if_neq(playing.settings().clone());
}
