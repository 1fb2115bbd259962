//! A busy tick takes short cuts and shares its work. Neither changes what happens.

use std::collections::BTreeMap;

use bevy::math::DVec3;

use super::{Game, game_of_text, lines};
use crate::{
    data::scene::Cue,
    sim::{
        item::Drops,
        journal::{Event, Struck},
        projectile::Projectile,
        threads::Threads,
    },
};

/// Pillars, water, a slab, a turned box and a ball that moves, about the corner where four chunks meet.
const OBSTACLES: &str = r#"
    fill: [
        (from: (2, 1, -1), to: (2, 6, -1), block: "default:stone"),
        (from: (7, 3, 1), to: (7, 3, 3), block: "stairs:slab_wood"),
        (from: (-2, 1, 2), to: (1, 4, 4), block: "default:water_source"),
    ],
    player: (at: (-40, 0.5, 0)),
"#;
const BODIES: &str = r#"
    (name: "Box", shape: Box((0.4, 2, 1.5)), at: (5, 4, -3), yaw: 30, pitch: 20),
    (name: "Ball", shape: Ball(0.8), at: (0, 4, -4), patrol: (by: (0, 1, 5), seconds: 1)),
"#;

fn volley(count: usize, from: DVec3, to: DVec3) -> String {
    let [from, to] = [from, to].map(<(f64, f64, f64)>::from);
    format!(r#"(0, Volley(item: "throwing:arrow", count: {count}, from: {from:?}, to: {to:?}, velocity: (20, 0, 1))),"#)
}

fn shower(count: usize) -> String {
    volley(count, DVec3::new(-12.0, 2.0, -5.0), DVec3::new(-6.0, 7.0, 5.0))
}

fn among_obstacles(cues: &str, more_props: &str) -> Game {
    game_of_text(&format!("({OBSTACLES} props: [{BODIES} {more_props}], cues: [{cues}])"))
}

#[derive(Debug, PartialEq)]
struct Shot {
    from: DVec3,
    /// When, where and in what.
    end: Option<(f64, DVec3, Struck)>,
}

/// In order of launch.
fn shots(game: &mut Game, ticks: usize) -> Vec<Shot> {
    let mut shots = BTreeMap::new();
    for happened in (0..ticks).flat_map(|_| game.tick()) {
        match happened.event {
            Event::Launch { id, pos, .. } => _ = shots.insert(id, Shot { from: pos, end: None }),
            Event::Hit { id, pos, struck, .. } => shots.get_mut(&id).unwrap().end = Some((happened.t, pos, struck)),
            _ => {}
        }
    }
    shots.into_values().collect()
}

#[test]
fn a_busy_tick_is_the_same_with_any_number_of_threads() {
    let leaning = |index: u16| {
        let [across, along, up] = [index / 5 % 10, index / 50, index % 5].map(f32::from);
        let at = (9.0 + across * 1.3 + up * 0.25, 0.82 + up * 0.62, along * 0.7 - 3.0);
        format!(r#"(name: "C{index}", shape: Box((0.6, 0.6, 0.6)), at: {at:?}, physical: true),"#)
    };
    let crates: String = (0..500).map(leaning).collect();
    let [alone, two, five] = [1, 2, 5].map(|count| {
        let mut game = among_obstacles(&shower(18_000), &crates);
        game.insert_resource(Threads::new(count));
        let mut trace: Vec<_> = (0..60).flat_map(|_| lines(&mut game)).collect();
        game.give(Cue::Report);
        trace.extend(lines(&mut game));
        trace
    });
    assert!(alone.iter().filter(|line| line.contains(r#""target":"C"#)).count() > 100);
    assert!(alone == two && alone == five);
}

#[test]
fn an_arrow_in_a_crowd_ends_as_it_would_among_a_few() {
    /// Too few for any chunk to be charted.
    const FEW: usize = 20;
    let crowd = shots(&mut among_obstacles(&shower(400), ""), 90);
    for obstacle in ["default:stone", "stairs:slab_wood", "Box", "Ball"] {
        let is_it = |(_, _, Struck::Block { block: name, .. } | Struck::Body { target: name }): &(_, _, Struck)| {
            &**name == obstacle
        };
        assert!(crowd.iter().filter_map(|shot| shot.end.as_ref()).any(is_it), "nothing meets {obstacle}");
    }
    for few in crowd.chunks(FEW) {
        let cues: String = few.iter().map(|shot| volley(1, shot.from, shot.from)).collect();
        assert_eq!(shots(&mut among_obstacles(&cues, ""), 90), few);
    }
}

#[test]
fn of_arrows_that_land_together_the_last_stay_where_they_struck() {
    // They all fall from one height, in one tick or two.
    let cue = volley(300, DVec3::new(5.0, 3.0, -5.0), DVec3::new(15.0, 3.01, 5.0));
    let mut game = game_of_text(&format!(r#"(settings: {{"overarm.max_stuck_arrows": 40}}, cues: [{cue}])"#));
    let mut ends: Vec<_> = shots(&mut game, 90).into_iter().map(|shot| shot.end.unwrap()).collect();
    ends.sort_by(|a, b| a.0.total_cmp(&b.0));
    let stuck: Vec<_> = game.resource::<Drops>().iter().map(|(_, drop)| drop.pos).collect();
    assert_eq!(stuck, ends[260..].iter().map(|end| end.1).collect::<Vec<_>>());
}

#[test]
fn a_replay_has_only_the_latest_of_a_crowd() {
    let high = volley(3000, DVec3::new(0.0, 90.0, 0.0), DVec3::new(9.0, 99.0, 9.0));
    let mut game = game_of_text(&format!("(player: (at: (-40, 0.5, 0)), cues: [{} {high}])", shower(2500)));
    (0..90).for_each(|_| _ = game.tick());
    let contents = |game: &mut Game| {
        let mut flying: Vec<_> = game.query::<&Projectile>().iter(game).map(|projectile| projectile.id).collect();
        flying.sort_unstable();
        (flying, game.resource::<Drops>().iter().map(|(_, drop)| drop.pos).collect::<Vec<_>>())
    };
    let (flying, stuck) = contents(&mut game);
    assert_eq!(contents(&mut Game::resume(game.moment())), (flying.clone(), stuck.clone()));
    assert_eq!(contents(&mut Game::resume(game.moment_for_a_replay())), (flying[1000..].into(), stuck[500..].into()));
}
