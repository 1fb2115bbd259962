//! Finds the launch that takes a prop through a point. Each guess is flown by the real simulation, in empty air.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::*};
use thiserror::Error;

use super::game::{Game, GameSetup};
use crate::{
    data::{
        Name,
        content::Content,
        limits,
        scene::{Cue, Landscape, LoadedScene, PlayerEntry, PropEntry, Scene},
        thrower::{Flight, Thrower},
    },
    sim::{
        clock::Tick,
        names::Names,
        physics::GRAVITY,
        prop::{Prop, Stance},
    },
};

const CLOSE_ENOUGH: f32 = 0.004;
const LONGEST_SECONDS: f32 = 120.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Route {
    /// With the least speed that gets there.
    Gentlest,
    /// The lower of the two arcs that the present speed allows.
    Low,
    High,
    Seconds(f32),
}

#[derive(Error, Debug, Clone, PartialEq)]
pub enum Unsolvable {
    #[error("There is no prop {0} in the world.")]
    NoProp(String),
    #[error("Only a free flight can be aimed. This thrower flies to its own target, or makes a copy.")]
    NotFreeFlight,
    #[error("That is out of reach of this thrower.")]
    OutOfReach,
    #[error("That is out of reach at {speed:.1} m/s. It takes at least {least:.1} m/s.")]
    TooSlow { speed: f32, least: f32 },
    #[error("That is out of reach: the flight would pass the limit of {LONGEST_SECONDS} s.")]
    TooLong,
}

/// The prop's thrower, with throw `number` changed to pass through `target`.
pub fn solve(game: &Game, name: &str, number: u8, target: Vec3, route: Route) -> Result<Thrower, Unsolvable> {
    let trial = Trial::of(game, name, number)?;
    let thrower = &*trial.thrower;
    if thrower.flight != Flight::Free || thrower.rezzer.is_some() {
        return Err(Unsolvable::NotFreeFlight);
    }
    let launch = thrower.velocity.unwrap_or_default() + thrower.throw(number).impulse;
    let seconds = flight_time(target - trial.entry.at, GRAVITY * trial.entry.gravity, launch.length(), route)?;
    let in_vacuum =
        Trial { thrower: Arc::new(Thrower { air: None, matrix: None, ..thrower.clone() }), ..trial.clone() };
    let launch = in_vacuum.converge(launch, target, seconds).and_then(|first| trial.converge(first, target, seconds));
    let launch = launch.ok_or(Unsolvable::OutOfReach)?;
    Ok(with_launch(thrower, number, (launch * 1e4).round() / 1e4))
}

fn flight_time(offset: Vec3, gravity: f32, speed: f32, route: Route) -> Result<f32, Unsolvable> {
    let (distance, spare) = (offset.length(), speed * speed - gravity * offset.y);
    let seconds = match route {
        Route::Seconds(seconds) => seconds,
        _ if gravity.abs() < 0.01 => distance / if speed > 0.0 { speed } else { 10.0 },
        Route::Gentlest => (2.0 * distance / gravity.abs()).sqrt(),
        _ if spare < gravity.abs() * distance => {
            let least = (gravity * offset.y + gravity.abs() * distance).sqrt();
            return Err(Unsolvable::TooSlow { speed, least });
        }
        Route::Low | Route::High => {
            let root = (spare * spare - (gravity * distance).powi(2)).sqrt();
            (2.0 * (spare + if route == Route::High { root } else { -root })).sqrt() / gravity.abs()
        }
    };
    match seconds <= LONGEST_SECONDS {
        true => Ok(seconds.max(0.05)),
        false => Err(Unsolvable::TooLong),
    }
}

/// The sum of its velocity and that throw's impulse becomes `launch`.
fn with_launch(thrower: &Thrower, number: u8, launch: Vec3) -> Thrower {
    let (mut aimed, index) = (thrower.clone(), usize::from(number) - 1);
    if thrower.velocity.is_some() {
        aimed.velocity = Some(launch - thrower.throw(number).impulse);
    } else {
        aimed.throws.resize(thrower.throws.len().max(index + 1), default());
        aimed.throws[index].impulse = launch;
    }
    aimed
}

#[derive(Clone)]
struct Trial<'a> {
    content: &'a Content,
    entry: PropEntry,
    thrower: Arc<Thrower>,
    number: u8,
}

impl<'a> Trial<'a> {
    fn of(game: &'a Game, name: &str, number: u8) -> Result<Self, Unsolvable> {
        let found = game.resource::<Names>().find(name, |entity| game.get::<Prop>(entity).is_some());
        let parts = found.and_then(|it| game.entity(it).get_components::<(&Prop, &Transform, &Stance)>().ok());
        let (prop, now, stance) = parts.ok_or_else(|| Unsolvable::NoProp(name.to_owned()))?;
        let pose = if stance.is_held() && prop.placed_stance().is_held() { now } else { &prop.home };
        let (yaw, pitch, roll) = pose.rotation.to_euler(EulerRot::YZX);
        let [yaw, pitch, roll] = [yaw, pitch, roll].map(f32::to_degrees);
        let (name, at) = (Name::from("trial"), pose.translation);
        let entry = PropEntry {
            name,
            at,
            yaw,
            pitch,
            roll,
            worn: None,
            owner: None,
            patrol: None,
            stored: false,
            ..prop.pattern.whole_entry()
        };
        Ok(Self { content: game.resource(), entry, thrower: prop.pattern.thrower.clone(), number })
    }

    /// Where it is after so long.
    fn fly(&self, launch: Vec3, seconds: f32) -> Option<Vec3> {
        let aimed = with_launch(&self.thrower, self.number, launch);
        let throwing = Some(Arc::new(Thrower { target: None, auto_return: None, follow: None, trace: false, ..aimed }));
        let scene = LoadedScene::of(Scene {
            terrain: Landscape::Empty,
            player: PlayerEntry { at: DVec3::splat(-limits::WORLD_EDGE), ..default() },
            props: vec![PropEntry { throwing, ..self.entry.clone() }],
            cues: vec![(0.0, Cue::Say(format!("trial%throw{}", self.number)))],
            ..default()
        });
        let mut game =
            Game::new(GameSetup { content: self.content.clone(), settings: default(), scene, world: None }).ok()?;
        while game.now() < Tick(0).after(seconds) {
            game.tick();
        }
        Some(game.get::<Transform>(game.resource::<Names>().get("trial")?)?.translation)
    }

    /// Newton's method. Far from the origin, a prop's own position is too coarse to come as close.
    fn converge(&self, mut launch: Vec3, target: Vec3, seconds: f32) -> Option<Vec3> {
        const NUDGE: f32 = 0.25;
        let fastest = *limits::SPEED.end() as f32;
        for _ in 0..12 {
            let reached = self.fly(launch, seconds)?;
            if reached.distance(target) < CLOSE_ENOUGH + target.length() * 1e-5 {
                return Some(launch);
            }
            let slope = |axis: Vec3| Some((self.fly(launch + axis * NUDGE, seconds)? - reached) / NUDGE);
            launch += Mat3::from_cols(slope(Vec3::X)?, slope(Vec3::Y)?, slope(Vec3::Z)?).inverse() * (target - reached);
            if !launch.is_finite() || launch.abs().max_element() > fastest {
                break;
            }
        }
        None
    }
}
