//! The built-in contraptions do their jobs.

use std::fs;

use super::*;

/// With more fields and cues.
fn run(name: &str, seconds: f64, fields: &str, cues: &str) -> Trace {
    let text = fs::read_to_string(format!("config/contraptions/{name}.ron")).unwrap();
    Game::new().simulate(&text.replacen("version: 1,", &format!("seconds: {seconds}, cues: [{cues}], {fields}"), 1))
}

#[test]
fn left_alone_each_holds_together_and_lies_still() {
    for name in ["trebuchet", "catapult", "wrecking_ball", "swing", "seesaw", "hanging_target"] {
        let trace = run(name, 20.0, "", "");
        let props = trace.end()["props"].as_object().unwrap();
        assert!(trace.all("snap").is_empty() && trace.all("block").is_empty(), "{name}");
        assert!(props.len() > 1 && props.values().all(|prop| speed(prop) < 0.05), "{name}: {props:?}");
    }
}

fn release(t: f64, contraption: &str) -> String {
    format!(r#"({t}, Say("{contraption}Latch%release")),"#)
}

/// Where a prop is, twenty times a second.
fn path(name: &str, contraption: &str, prop: &str) -> Vec<Vector> {
    let reports: String = (1..160).map(|step| format!("({}, Report),", f64::from(step) / 20.0)).collect();
    let trace = run(name, 8.0, "", &(release(0.0, contraption) + &reports));
    trace.all("report").iter().map(|report| pos(&report["props"][prop])).collect()
}

#[test]
fn the_siege_engines_throw_as_far_as_the_manual_says() {
    for (name, contraption, shot, range) in
        [("trebuchet", "Trebuchet", "TrebuchetStone", 47.0), ("catapult", "Catapult", "CatapultBall", 25.0)]
    {
        let landing = path(name, contraption, shot).into_iter().find(|at| at[0] > 8.0 && at[1] < 1.3).unwrap();
        assert_within(landing[0], range, 1.5);
    }
}

#[test]
fn the_seesaw_flings_its_ball_high() {
    let top = path("seesaw", "Seesaw", "SeesawBall").iter().map(|at| at[1]).fold(0.0, f64::max);
    assert_within(top, 7.0, 1.0);
}

#[test]
fn the_wrecking_ball_goes_through_a_brick_wall() {
    let wall = format!("fill: [{}],", fill((3, 1, -3), (3, 4, 3), BRICK));
    let trace = run("wrecking_ball", 4.0, &wall, &release(0.0, "WreckingBall"));
    assert!(trace.dropped(BRICK) >= 4, "{}", trace.dropped(BRICK));
}

#[test]
fn the_playgrounds_trebuchet_fells_its_tower_and_does_so_again_once_restored() {
    let look = |t| survey(t, (-30, 10, -38), (-19, 25, -27));
    let shot = |t| look(t) + &release(t, "Trebuchet") + &look(t + 12.0);
    let trace = playground(26.0, &format!("{} (12.5, Restore), {}", shot(0.0), shot(13.0)));
    let kinds: Vec<_> = trace.all("survey").iter().map(|survey| survey["blocks"].as_object().unwrap().len()).collect();
    assert!(matches!(kinds[..], [(2..), 1, (2..), 1]), "only air is left up there: {kinds:?}");
    assert_eq!(trace.all("survey")[0]["blocks"], trace.all("survey")[2]["blocks"]);
    assert_eq!(sizes_of_collapses(&trace).iter().filter(|&&blocks| blocks > 200).count(), 2);
}
