//! The built-in scenes: each trick is performed and does what its name says, alone and in the playground.

use std::{
    fs,
    ops::Deref,
    path::{self, Path, PathBuf},
};

use serde_json::{Value, json};

use crate::game::{Game, Trace, Vector, assert_near, distance, files_under, number, vector};

/// Each scene, and the prop that it throws.
const TRICKS: [(&str, &str); 16] = [
    ("toss", "Toss"),
    ("frisbee", "Frisbee"),
    ("land", "Land"),
    ("stop", "Stop"),
    ("change_speed", "ChangeSpeed"),
    ("knock_over", "KnockOver"),
    ("shatter", "Shatter"),
    ("tumble", "Tumble"),
    ("bounce", "Bounce"),
    ("catch", "Catch"),
    ("carom", "Carom"),
    ("boomerang", "Boomerang"),
    ("ricochet", "Ricochet"),
    ("kickshoot", "Kickshoot"),
    ("dribble", "Dribble"),
    ("curve", "Curve"),
];
const GRAVITY: f64 = 9.8;
const FLOOR: f64 = 0.5;
const EYES: Vector = [0.0, 2.0, 0.0];
const FIGURE_HEIGHT: f64 = 1.8;
const RIGHT_HAND: u8 = 6;
const RIGHT_FOOT: u8 = 8;

fn config(file: &str) -> PathBuf {
    path::absolute(format!("config/{file}")).unwrap()
}

fn play(scene: &str) -> Show {
    Show(Game::new().trace(&["simulate", config(&format!("scenes/{scene}.ron")).to_str().unwrap()]))
}

/// Plays an edited copy of a scene, with edited copies of the throwers.
fn play_edited(scene: &str, edit_scene: impl Fn(String) -> String, edit_thrower: impl Fn(String) -> String) -> Show {
    let (game, read) = (Game::new(), |path: &Path| fs::read_to_string(path).unwrap());
    for path in files_under(&config("throwers")) {
        game.write(&format!("throwers/{}", path.file_name().unwrap().display()), edit_thrower(read(&path)));
    }
    game.write("scenes/copy.ron", edit_scene(read(&config(&format!("scenes/{scene}.ron")))));
    Show(game.trace(&["simulate", "scenes/copy.ron"]))
}

/// A trick with a report every 0.1 s, from its throw at 1 s until 4 s.
fn film(scene: &str) -> Show {
    let reports: String = (10..40).map(|tenth| format!("({:.1}, Report), ", f64::from(tenth) / 10.0)).collect();
    play_edited(scene, |text| text.replace("cues: [", &format!("cues: [{reports}")), |text| text)
}

/// Its first report is of the start.
pub fn playground(seconds: f64, cues: &str) -> Show {
    let show = format!("version: 1, seconds: {seconds:.1}, cues: [(0.0, Report), {cues}],");
    play_edited("playground", |text| text.replace("version: 1,", &show), |text| text)
}

/// Cues that start them all. A wind-up takes 0.6 to 0.667 s, so each prop has left by 1 s.
fn every_station() -> String {
    TRICKS.iter().map(|(_, name)| format!(r#"(0.333, Say("{name}%throw1")), "#)).collect()
}

fn without(field: &str) -> impl Fn(String) -> String {
    move |text| text.lines().filter(|line| !line.trim_start().starts_with(field)).collect::<Vec<_>>().join("\n")
}

/// A trace, with questions about its props.
pub struct Show(Trace);

impl Deref for Show {
    type Target = Trace;

    fn deref(&self) -> &Trace {
        &self.0
    }
}

impl Show {
    fn hits(&self, name: &str) -> Vec<&Value> {
        self.all("collide").into_iter().filter(|hit| hit["prop"] == name).collect()
    }

    fn struck(&self, name: &str) -> Vec<&str> {
        self.hits(name).into_iter().map(|hit| hit["with"].as_str().unwrap()).collect()
    }

    /// Blocks are left out: only their names have a colon.
    fn first_thing_struck(&self, name: &str) -> Option<&str> {
        self.struck(name).into_iter().find(|it| !it.contains(':'))
    }

    /// The props that end broken, or further than this from where the first report has them, but for those on patrol.
    fn moved(&self, metres: f64) -> Vec<&str> {
        let placed = self.all("report")[0]["props"].as_object().unwrap().iter();
        let unmoving = placed.filter(|(name, _)| !name.starts_with("MovingTarget"));
        let moved = unmoving
            .filter(|(name, was)| self.prop(name).is_null() || distance(pos(was), pos(self.prop(name))) > metres);
        moved.map(|(name, _)| name.as_str()).collect()
    }
}

fn pos(thing: &Value) -> Vector {
    vector(&thing["pos"])
}

fn across(a: &Value, b: &Value) -> f64 {
    (pos(a)[0] - pos(b)[0]).hypot(pos(a)[2] - pos(b)[2])
}

fn speed(prop: &Value) -> f64 {
    distance(vector(&prop["vel"]), [0.0; 3])
}

/// The height of a prop's own up: 1 upright, 0 on its side and -1 upside down.
fn uprightness(prop: &Value) -> f64 {
    1.0 - 2.0 * (number(&prop["rot"][0]).powi(2) + number(&prop["rot"][2]).powi(2))
}

fn in_right_hand_of(figure: &str) -> Value {
    json!({"to": figure, "point": RIGHT_HAND})
}

#[test]
fn a_tossed_ball_comes_to_rest_in_the_tub() {
    let trace = play("toss");
    assert!(trace.struck("Toss").iter().all(|&it| it == "TossTub"));
    assert!(across(trace.prop("Toss"), trace.prop("TossTub")) < 0.6);
    assert!(speed(trace.prop("Toss")) < 0.2);
}

#[test]
fn a_frisbee_glides_twice_as_far_as_it_would_without_air() {
    let reach = |trace: Show| across(trace.one("throw"), trace.hits("Frisbee")[0]);
    let (gliding, falling) = (reach(play("frisbee")), reach(play_edited("frisbee", |text| text, without("air:"))));
    assert!(gliding > 2.0 * falling, "{gliding} m against {falling} m");
}

#[test]
fn the_hat_lands_upright_on_the_stand_and_stays() {
    let trace = play("land");
    let (hat, stand) = (trace.prop("Land"), trace.prop("LandStand"));
    assert!(across(hat, stand) < 0.01 && pos(hat)[1] > pos(stand)[1]);
    assert!(uprightness(hat) > 0.999);
    assert_eq!(hat["physical"], false);
}

#[test]
fn the_crate_stops_in_the_air_before_the_volunteer_that_it_would_have_hit() {
    let trace = play("stop");
    assert!(trace.hits("Stop").is_empty());
    assert!(pos(trace.prop("Stop"))[1] > FLOOR + 1.5 && speed(trace.prop("Stop")) == 0.0);
    assert_eq!(play_edited("stop", |text| text, without("matrix:")).struck("Stop")[0], "Volunteer");
}

#[test]
fn slow_motion_lands_later_in_the_same_place() {
    let (slowed, plain) = (play("change_speed"), play_edited("change_speed", |text| text, without("matrix:")));
    let (late, early) = (slowed.hits("ChangeSpeed")[0], plain.hits("ChangeSpeed")[0]);
    assert_near(&late["pos"], pos(early), 0.15);
    // Thrown at 1 s, and four times slower from half a second later.
    assert!((number(&late["t"]) - (1.5 + 4.0 * (number(&early["t"]) - 1.5))).abs() < 0.15);
}

#[test]
fn the_ball_knocks_every_pin_over() {
    let trace = play("knock_over");
    assert!((1..=6).all(|pin| uprightness(trace.prop(&format!("KnockOverPin{pin}"))) < 0.5));
}

#[test]
fn the_stone_breaks_the_vase_to_pieces() {
    let trace = play("shatter");
    assert_eq!(trace.one("break")["prop"], "ShatterVase");
    assert!(trace.prop("ShatterVase").is_null());
    assert!(pos(trace.prop("ShatterVase#1"))[1] < FLOOR + 0.3);
}

#[test]
fn the_club_turns_over_twice_and_lands_upright() {
    let trace = film("tumble");
    let is_inverted: Vec<_> = trace.frames("Tumble").into_iter().map(|club| uprightness(club) < 0.0).collect();
    assert_eq!(is_inverted.windows(2).filter(|pair| !pair[0] && pair[1]).count(), 2);
    assert!(uprightness(trace.prop("Tumble")) > 0.99);
    assert_eq!(trace.struck("Tumble"), ["wool:yellow"]);
}

#[test]
fn the_ball_bounces_off_the_floor_and_stays_on_the_drum() {
    let trace = play("bounce");
    assert_eq!(trace.struck("Bounce"), ["default:wood", "BounceDrum"]);
    assert!(across(trace.prop("Bounce"), trace.prop("BounceDrum")) < 0.5);
    assert_eq!(trace.prop("Bounce")["physical"], false);
}

#[test]
fn the_partner_catches_the_ball_before_it_touches_anything() {
    let trace = play("catch");
    assert_eq!(trace.prop("Catch")["attached"], in_right_hand_of("Catcher"));
    assert!(trace.hits("Catch").is_empty());
}

#[test]
fn a_carom_rings_the_bell_by_way_of_the_board() {
    let trace = play("carom");
    assert_eq!(trace.struck("Carom")[..2], ["CaromBoard", "CaromBell"]);
    assert_eq!(trace.one("chat")["t"], trace.hits("Carom")[1]["t"]);
}

#[test]
fn the_boomerang_reaches_its_mark_and_comes_back_to_the_hand() {
    let trace = film("boomerang");
    let mark = pos(trace.prop("BoomerangMark"));
    assert!(trace.frames("Boomerang").into_iter().any(|it| distance(pos(it), mark) < 0.75 && speed(it) == 0.0));
    assert_eq!(trace.prop("Boomerang")["attached"], in_right_hand_of("Drover"));
}

#[test]
fn a_ricochet_turns_at_the_gong_and_sticks_in_the_board() {
    let trace = film("ricochet");
    let gong = pos(trace.prop("RicochetGong"));
    assert!(trace.frames("Ricochet").into_iter().any(|puck| distance(pos(puck), gong) < 0.5));
    assert_near(&trace.prop("Ricochet")["pos"], pos(trace.prop("RicochetBoard")), 0.31);
    assert_eq!(trace.prop("Ricochet")["physical"], false);
}

#[test]
fn the_touch_of_the_boot_shoots_the_ball_into_the_goal() {
    let trace = play("kickshoot");
    let (kick, shot) = (trace.hits("Kickshoot")[0], trace.all("throw")[1]);
    assert_eq!((&kick["with"], &kick["t"]), (&shot["prop"], &shot["t"]));
    assert_eq!(trace.struck("KickshootBall")[0], "KickshootGoal");
    assert_eq!(trace.prop("Kickshoot")["attached"], json!({"to": "Striker", "point": RIGHT_FOOT}));
}

#[test]
fn a_dribble_keeps_its_beat_until_the_ball_is_called_home() {
    let trace = play("dribble");
    let throws = trace.all("throw");
    assert!(throws.len() > 5);
    for pair in throws[1..].windows(2) {
        let time_in_the_air = 2.0 * number(&pair[0]["vel"][1]) / GRAVITY;
        assert!((number(&pair[1]["t"]) - number(&pair[0]["t"]) - time_in_the_air).abs() < 0.05);
    }
    assert_eq!(trace.prop("Dribble")["attached"], in_right_hand_of("Dribbler"));
}

#[test]
fn the_air_alone_curves_a_boomerang_back_to_its_thrower() {
    let trace = film("curve");
    assert!(trace.frames("Curve").into_iter().any(|it| across(it, trace.one("throw")) > 4.0));
    assert_eq!(trace.struck("Curve"), ["Ranger"]);
    assert_eq!(trace.prop("Curve")["attached"], in_right_hand_of("Ranger"));
    assert!(!play_edited("curve", |text| text, without("air:")).struck("Curve").contains(&"Ranger"));
}

#[test]
fn every_trick_is_short_and_stays_in_view() {
    let half_view = 35_f64.to_radians().tan();
    for (scene, name) in TRICKS {
        let trace = film(scene);
        assert!(number(&trace.end()["t"]) <= 8.0 && trace.all("throw")[0]["t"] == 1.0, "{scene}");
        let mut points: Vec<Vector> = trace.frames(name).into_iter().map(pos).collect();
        for dummy in trace.end()["dummies"].as_object().unwrap().values() {
            let [x, y, z] = pos(dummy);
            points.extend([[x, y, z], [x, y + FIGURE_HEIGHT, z]]);
        }
        for at in points {
            let off_centre = (at[1] - EYES[1]).abs().max(at[2].abs() * 9.0 / 16.0);
            assert!(off_centre < at[0] * half_view && distance(at, EYES) < 12.0, "{scene} at {at:?}");
        }
    }
}

/// The first report is of the start, and the second of 0.8 s, when the wind-up is at its furthest back.
fn assert_performed(trace: &Show, name: &str) {
    let frames = trace.frames(name);
    let (ready, wound_up) = (frames[0], frames[1]);
    let performer = &trace.end()["dummies"][ready["attached"]["to"].as_str().expect(name)];
    let point = if name == "Kickshoot" { RIGHT_FOOT } else { RIGHT_HAND };
    assert!(performer.is_object() && ready["attached"]["point"] == point, "{name}");
    assert_eq!(wound_up["attached"], ready["attached"], "{name}");
    assert!(distance(pos(wound_up), pos(ready)) > 0.3, "{name}");

    let throw = trace.all("throw").into_iter().find(|throw| throw["prop"] == name).expect(name);
    assert!((0.9..=1.0).contains(&number(&throw["t"])), "{name}");
    assert!(distance(pos(throw), pos(wound_up)) > 0.3 && distance(pos(throw), pos(ready)) > 0.1, "{name}");
    // An arm and a step.
    assert!(across(throw, performer) < 1.2, "{name}");
}

#[test]
fn a_dummy_winds_up_and_throws_in_every_trick_and_at_every_station() {
    let together = playground(1.5, &format!("{}(0.8, Report)", every_station()));
    for (scene, name) in TRICKS {
        let add_reports = |text: String| text.replace("cues: [", "cues: [(0.0, Report), (0.8, Report), ");
        assert_performed(&play_edited(scene, add_reports, |text| text), name);
        assert_performed(&together, name);
    }
}

#[test]
fn the_catchers_hand_is_there_to_meet_the_prop() {
    let reports: String = (60..240).map(|tick| format!("({:.4}, Report), ", f64::from(tick) / 60.0)).collect();
    for (scene, name) in [("catch", "Catch"), ("boomerang", "Boomerang"), ("curve", "Curve")] {
        let trace = play_edited(scene, |text| text.replace("cues: [", &format!("cues: [{reports}")), |text| text);
        let frames = trace.frames(name);
        let catch = frames.windows(2).find(|pair| pair[0]["attached"].is_null() && !pair[1]["attached"].is_null());
        let catch = catch.expect(name);
        // No further than the length of a boomerang's arm.
        assert!(distance(pos(catch[0]), pos(catch[1])) < 0.45, "{name}");
    }
}

#[test]
fn the_playground_stands_still_until_it_is_touched() {
    let trace = playground(10.0, "");
    assert_eq!(trace.moved(0.02), [""; 0]);
    assert!(trace.end()["props"].as_object().unwrap().len() < 200);
}

#[test]
fn every_playground_station_throws_and_first_hits_what_its_own_scene_does() {
    let together = playground(5.9, &every_station());
    for (scene, name) in TRICKS {
        let alone = play(scene);
        assert!(together.all("throw").iter().any(|throw| throw["prop"] == name), "{name}");
        assert_eq!(together.struck(name).first(), alone.struck(name).first(), "{name}");
        assert_eq!(together.first_thing_struck(name), alone.first_thing_struck(name), "{name}");
        for state in ["attached", "physical"].into_iter().filter(|_| name != "Dribble") {
            assert_eq!(together.prop(name)[state], alone.prop(name)[state], "{name}");
        }
    }
}

#[test]
fn the_pins_and_the_vase_are_set_up_again_for_the_next_throw() {
    let trace = playground(8.0, r#"(1.0, Say("KnockOver%throw1")), (1.0, Say("Shatter%throw1"))"#);
    assert_eq!(trace.one("break")["prop"], "ShatterVase");
    assert_eq!(trace.moved(0.02), [""; 0]);
}

#[test]
fn the_first_ball_topples_the_crates_soars_and_scatters_the_pins() {
    let throw = |number: u8, seconds| playground(seconds, &format!(r#"(0.0, Say("02_A%throw{number}"))"#));
    assert!(throw(1, 4.0).moved(0.5).iter().any(|name| name.starts_with("Crate")));
    assert!(pos(throw(2, 1.0).prop("ArtistePalette_02_A"))[1] > EYES[1] + 4.0);
    assert!(throw(3, 4.0).moved(0.5).iter().any(|name| name.starts_with("Pin")));
}

#[test]
fn the_first_arrow_topples_crates_without_being_aimed() {
    let trace = playground(5.0, "(1.0, Use)");
    assert!(trace.moved(0.3).iter().filter(|name| name.starts_with("Crate")).count() > 1);
}
