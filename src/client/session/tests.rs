//! A client with no window, against a real game.

use std::time::Duration;

use bevy::{ecs::system::RunSystemOnce, math::DVec3, prelude::*};

use super::playing::Playing;
use crate::{
    client::{
        draft::Draft,
        frame, notices,
        outbox::Outbox,
        ownership::Ownership,
        playing_as::PlayAs,
        replay::{Replaying, ToggleReplay},
        session,
        shown::{self, Figures, Picker},
    },
    data::{
        Name,
        content::Content,
        scene::{Cue, LoadedScene},
        text::{Problems, Source},
    },
    opening::{Opening, Script, Sources},
    view::{DT, FigureView, Inventory, LocalPlayer, PropView, Refusal},
};

const SCENE: &str = r#"(
    players: [(name: "Ada", at: (4.0, 0.5, 0.0), look: (0.0, 1.0, 1.0), inventory: ["throwing:bow_steel", "throwing:arrow 4"])],
    props: [(name: "Ball", shape: Ball(0.5), at: (8.0, 2.0, 0.0), owner: "Ada")],
    dummies: [(name: "Dummy", at: (0.0, 0.5, 6.0))],
)"#;

fn client() -> App {
    let problems = &mut Problems::default();
    let scene = LoadedScene::read(Source::typed("scene", SCENE), &Content::built_in(), problems).unwrap();
    let opening = Opening { script: Script::Draft(Box::new(scene)), world: None };
    let (game, scene) = Sources::default().open(&opening, problems).unwrap();
    let mut app = App::new();
    app.init_resource::<Time>().add_plugins((frame::plugin, notices::plugin, shown::plugin, session::plugin));
    Playing::new(game, scene, opening).install(app.world_mut());
    app.update();
    app
}

/// In frames that are a tick long.
fn run(app: &mut App, frames: u32) {
    for _ in 0..frames {
        app.world_mut().resource_mut::<Time>().advance_by(Duration::from_secs_f64(DT));
        app.update();
    }
}

fn play_as(app: &mut App, name: &str) {
    app.world_mut().write_message(PlayAs(name.into()));
    run(app, 1);
}

fn give(app: &mut App, cue: Cue) {
    app.world_mut().resource_mut::<Outbox>().give(cue);
}

fn toggle_replay(app: &mut App) -> bool {
    app.world_mut().write_message(ToggleReplay);
    run(app, 1);
    app.world().contains_resource::<Replaying>()
}

/// The local player's name and arrows.
fn local_player(app: &mut App) -> Option<(Name, u32)> {
    let mut players = app.world_mut().query_filtered::<(&FigureView, &Inventory), With<LocalPlayer>>();
    let (figure, inventory) = players.single(app.world()).ok()?;
    Some((figure.name.clone(), inventory.count("throwing:arrow")))
}

#[test]
fn cues_and_the_private_view_are_those_of_whoever_is_being_played() {
    let mut app = client();
    assert_eq!(local_player(&mut app), Some(("player".into(), 0)));
    play_as(&mut app, "Ada");
    give(&mut app, Cue::Use);
    run(&mut app, 60);
    assert_eq!(local_player(&mut app), Some(("Ada".into(), 3)));
}

#[test]
fn the_view_goes_on_with_no_local_player() {
    let mut app = client();
    play_as(&mut app, "Nobody");
    give(&mut app, Cue::Use);
    run(&mut app, 2);
    assert_eq!(local_player(&mut app), None);
    let names = app.world_mut().run_system_once(|figures: Figures| figures.player_names()).unwrap();
    assert_eq!(names, ["Ada", "player"].map(Name::from));
}

#[test]
fn a_look_shows_before_the_tick_that_carries_it_out() {
    let mut app = client();
    give(&mut app, Cue::Look(DVec3::Z));
    app.update();
    let shown = app.world_mut().run_system_once(|figures: Figures| figures.local()).unwrap();
    assert_eq!(shown.unwrap().look, DVec3::Z);
}

#[test]
fn a_player_replays_only_their_own_shot() {
    let mut app = client();
    play_as(&mut app, "Ada");
    give(&mut app, Cue::Use);
    run(&mut app, 60);
    assert!(toggle_replay(&mut app));
    assert!(!toggle_replay(&mut app));
    play_as(&mut app, "player");
    assert!(!toggle_replay(&mut app));
}

#[test]
fn picking_passes_through_players_and_finds_props_and_dummies() {
    let pick = |picker: Picker| [DVec3::X, DVec3::Z].map(|way| picker.cast(DVec3::Y * 2.0, way * 20.0).unwrap());
    let [ball, dummy] = client().world_mut().run_system_once(pick).unwrap();
    assert_eq!([ball.on.as_deref(), dummy.on.as_deref()], [Some("Ball"), Some("Dummy")]);
    assert!((ball.point.x - 7.5).abs() < 1e-3, "{}", ball.point);
}

#[test]
fn another_players_prop_is_changed_only_in_their_name() {
    let mut app = client();
    let allowed = app.world_mut().run_system_once(|ownership: Ownership| ownership.allow(&"Ball".into())).unwrap();
    assert_eq!(allowed, Err(Refusal::Owned { prop: "Ball".into(), owner: "Ada".into() }));
    app.world_mut().resource_mut::<Outbox>().edit_as(Some("Ada".into()), Cue::Remove("Ball".into()));
    run(&mut app, 2);
    assert_eq!(app.world_mut().query::<&PropView>().iter(app.world()).count(), 0);
    assert_eq!(app.world().resource::<Draft>().loaded.scene.props, []);
}
