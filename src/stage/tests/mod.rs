//! Rules that take more than one game, or the inside of one, to see.

mod actors;
mod crowds;
mod shows;
mod tossing;
mod watching;

use bevy::{
    ecs::schedule::{LogLevel, ScheduleBuildSettings},
    prelude::*,
};
use bevy_rapier3d::prelude::Velocity;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::*;
use crate::{
    data::{
        content::Content,
        folders,
        scene::{Cue, LoadedScene},
        text::{Location, Problems, Source},
    },
    sim::{names::Names, prop::Stance},
};

fn game_from(source: Source) -> Game {
    let (content, mut problems) = (Content::built_in(), Problems::default());
    let scene = LoadedScene::read(source, &content, &mut problems).unwrap_or_else(|_| panic!("{problems}"));
    let mut settings = default();
    scene.scene.settings.apply(&mut settings);
    Game::new(GameSetup { content, settings, scene, world: None }).unwrap()
}

pub(crate) fn game_of(file: Location) -> Game {
    game_from(Source::open(file, u64::from(u32::MAX)).unwrap())
}

pub(crate) fn game_of_text(scene: &str) -> Game {
    game_from(Source::typed("scene", scene))
}

/// One tick's part of the trace.
fn lines(game: &mut Game) -> Vec<String> {
    game.tick().iter().map(|happened| serde_json::to_string(happened).unwrap()).collect()
}

/// What a restless player asks for in one tick.
fn random_cues(chance: &mut Xoshiro256PlusPlus) -> Vec<Cue> {
    let mut any = || chance.random_range(-1.0..1.0);
    let usual = [Cue::Look([1.0, any() / 4.0, any()].into()), Cue::Walk(any(), any()), Cue::Use, Cue::Grab, Cue::Still];
    let rare = [Cue::Select(5), Cue::Select(1), Cue::Say("02_A%throw1".to_owned()), Cue::Rebuild, Cue::Report];
    let mut cues: Vec<_> = usual.into_iter().filter(|_| chance.random_bool(0.2)).collect();
    cues.extend(rare.into_iter().filter(|_| chance.random_bool(0.01)));
    cues
}

pub(crate) fn playground() -> Game {
    game_of(folders::find_scene("playground".as_ref()))
}

#[test]
fn no_two_systems_of_a_tick_have_an_open_order() {
    let mut app = Game::app(Content::built_in(), default());
    let strict = ScheduleBuildSettings { ambiguity_detection: LogLevel::Error, ..default() };
    app.world_mut().schedule_scope(FixedUpdate, |world, schedule| {
        if let Err(error) = schedule.set_build_settings(strict).initialize(world) {
            panic!("{}", error.to_string(schedule.graph(), world));
        }
    });
}

#[test]
fn a_forecast_stays_within_five_centimetres_of_the_real_throw() {
    for prop in ["Toss", "Frisbee", "Bounce", "Carom", "Boomerang", "Dribble", "Curve", "ChangeSpeed"] {
        let mut game = playground();
        (0..90).for_each(|_| _ = game.tick());
        let path = &Forecast::of(game.moment(), throw_from_home(prop, 1)).paths[prop];
        assert!(path.iter().any(|point| point.distance(path[0]) > 0.5), "{prop} goes nowhere");
        throw_from_home(prop, 1).into_iter().for_each(|cue| game.give(cue));
        assert!(
            (0..60).any(|_| lines(&mut game).iter().any(|line| line.contains("\"throw\""))),
            "{prop} is not thrown"
        );
        for (tick, foreseen) in path[1..].iter().enumerate() {
            if tick > 0 {
                game.tick();
            }
            let real = game.get::<Transform>(game.resource::<Names>().get(prop).unwrap()).unwrap().translation;
            assert!(real.distance(*foreseen) < 0.05, "{prop} at tick {tick}: {real} and {foreseen}");
        }
    }
}

#[test]
fn a_prop_that_was_saved_on_its_way_through_the_planet_comes_back() {
    for (depth, stance, speed) in [(-621.0, Stance::Free, -110.0), (-31_010.0, Stance::Frozen, 0.0)] {
        let mut game = game_of_text(r#"(props: [(name: "Ball", shape: Ball(0.25), at: (3, 1, 0), physical: true)])"#);
        let ball = game.resource::<Names>().get("Ball").unwrap();
        game.entity_mut(ball).insert((stance, Transform::from_xyz(3.0, depth, 0.0), Velocity::linear(Vec3::Y * speed)));
        let mut opened = Game::resume(game.moment());
        (0..30).for_each(|_| _ = opened.tick());
        let ball = opened.entity(opened.resource::<Names>().get("Ball").unwrap());
        let (pose, stance) = ball.components::<(&Transform, &Stance)>();
        assert!(pose.translation.distance(Vec3::new(3.0, 0.75, 0.0)) < 0.02, "{pose:?}");
        assert_eq!(*stance, Stance::Free);
    }
}

#[test]
fn a_recording_plays_back_to_the_identical_trace() {
    let (mut game, mut chance, mut played) = (playground(), Xoshiro256PlusPlus::seed_from_u64(6), Vec::new());
    for _ in 0..400 {
        random_cues(&mut chance).into_iter().for_each(|cue| game.give(cue));
        played.extend(lines(&mut game));
    }
    let folder = tempfile::tempdir().unwrap();
    let (recording, path) = (game.as_played().unwrap(), folder.path().join("recording.ron"));
    recording.write(&path).unwrap();
    let (mut again, mut replayed) = (game_of(Location::Disk(path)), Vec::new());
    again.end_after(recording.scene.seconds, None);
    while !again.is_over() {
        replayed.extend(lines(&mut again));
    }
    assert!(played.iter().filter(|line| line.contains("\"hit\"")).count() > 5);
    assert_eq!(played, replayed);
}

#[test]
fn a_watched_collapse_is_recorded_and_plays_back_the_same() {
    let mut game = playground();
    crate::view::watch(&mut game);
    game.give(Cue::Say("TrebuchetLatch%release".into()));
    let played: Vec<_> = (0..900).flat_map(|_| lines(&mut game)).collect();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("recording.ron");
    game.as_played().unwrap().write(&path).unwrap();
    let mut again = game_of(Location::Disk(path));
    assert!(played.iter().filter(|line| line.contains("\"crash\"")).count() > 5);
    assert_eq!(played, Vec::from_iter((0..900).flat_map(|_| lines(&mut again))));
}
