//! A guest sees things fall, and works contraptions and throws as the host would.

use super::party::Party;
use crate::view::{Event, FigureView, Published, Rigging, Terrain};

const SCENE: &str = r#"(
    fill: [(from: (10, 1, 0), to: (10, 9, 0), block: "default:wood"), (from: (9, 10, -1), to: (11, 12, 1), block: "default:brick")],
    dummies: [(name: "Robin", at: (4, 0.5, 9))],
    props: [
        (name: "Weight", shape: Ball(0.5), at: (4, 6, 9), physical: true, mass: 60),
        (name: "Ball", shape: Ball(0.11), at: (2, 2, 0), mass: 0.43, aero: "football"),
    ],
    joints: [(name: "Line", kind: Rope(to: (4, 9, 9)), a: "Weight", at: (4, 6.5, 9))],
)"#;

fn party() -> Party {
    let mut party = Party::in_scene(SCENE);
    party.join("Boss");
    party.play("Boss", r#"Set("overarm.destruction", "true")"#);
    party.play("Boss", r#"Say("/teleport -9,0.5,0")"#);
    party.join_over_a_poor_line("Ada");
    party
}

fn has_the_servers_blocks(party: &mut Party) -> bool {
    let truth: Vec<_> = party.game.resource::<Terrain>().edits().collect();
    party.remote("Ada").view().resource::<Terrain>().edits().eq(truth)
}

#[test]
fn a_guest_sees_a_tower_fall_settle_and_be_restored() {
    let mut party = party();
    party.give(
        "Boss",
        r#"Volley(item: "throwing:arrow_dig_admin", count: 1, from: (8, 2, 0), to: (8, 2, 0), velocity: (60, 0, 0))"#,
    );
    party
        .run_until(|party| party.seen_by("Ada").loose.iter().any(|body| body.blocks.get("default:brick") == Some(&27)));
    party.run_until(|party| party.seen_by("Ada").loose.iter().all(|body| body.pos.y < 5.0));
    party.run_until(|party| {
        party.truth().loose.is_empty() && party.seen_by("Ada").loose.is_empty() && has_the_servers_blocks(party)
    });
    assert!(
        party.clients["Ada"].events.iter().any(|happened| matches!(happened.event, Event::Collapse { blocks: 34, .. }))
    );
    party.play("Ada", "Restore");
    assert!(party.game.resource::<Terrain>().edits().count() > 30, "a guest needs `edit`");
    party.play("Boss", "Restore");
    party.run_until(|party| party.remote("Ada").view().resource::<Terrain>().edits().count() == 0);
}

#[test]
fn a_guest_lets_a_rope_go_and_sees_its_weight_knock_a_dummy_down() {
    let mut party = party();
    let has_snapped = |party: &mut Party| party.remote("Ada").view().resource::<Rigging>().0[0].has_snapped;
    assert!(!has_snapped(&mut party));
    party.give("Ada", r#"Say("Line%release")"#);
    party.run_until(|party| {
        let view = party.remote("Ada").view();
        view.query::<&Published<FigureView>>().iter(view).flat_map(|it| &it.0).any(|figure| figure.limp.is_some())
    });
    assert!(has_snapped(&mut party));
}

#[test]
fn a_guest_winds_up_and_sees_their_spin_curve_the_ball() {
    let mut party = party();
    for cue in ["Grab", "Look((1, 0.4, -0.3))", "Spin(0, 1)", "WindUp(true)"] {
        party.play("Ada", cue);
    }
    party.run(80);
    party.give("Ada", "WindUp(false)");
    party.run_until(|party| party.seen_by("Ada").props["Ball"].pos.x > 25.0);
    let throw = party
        .events
        .iter()
        .find_map(|it| if let Event::Throw { pos, vel, .. } = it.event { Some((pos, vel)) } else { None });
    let ((from, velocity), seen) = (throw.unwrap(), party.seen_by("Ada").props["Ball"].pos);
    assert!(
        velocity.length() > 26.0 && seen.z - from.z > (seen.x - from.x) * velocity.z / velocity.x + 2.0,
        "{velocity} {seen}"
    );
}
