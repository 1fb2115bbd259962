//! How it plays over a line with delay and loss.

use super::party::Party;
use crate::view::Event;

const RANGE: &str = r#"(
    player: (inventory: ["throwing:bow_steel", "throwing:arrow 9"]),
    players: [(name: "Bo", at: (4.0, 0.5, -9.0), look: (0.0, 0.0, 1.0))],
)"#;

fn on_the_range() -> Party {
    let mut party = Party::in_scene(RANGE);
    party.join_over_a_poor_line("Ada");
    party.join_over_a_poor_line("Bo");
    party.run_until(|party| party.seen_by("Ada").players.len() == 2);
    party.run(30);
    party
}

#[test]
fn walking_answers_at_once_and_ends_where_the_server_has_it() {
    let mut party = on_the_range();
    party.give("Ada", "Walk(1.0, 0.0)");
    party.run(3);
    assert!(party.seen_by("Ada").players["Ada"].pos.x > 0.0);
    assert_eq!(party.truth().players["Ada"].pos.x, 0.0);
    party.run(60);
    party.play("Ada", "Walk(0.0, 0.0)");
    party.run(60);
    let truth = party.truth().players["Ada"].pos;
    assert!(truth.x > 3.0, "{truth}");
    for name in ["Ada", "Bo"] {
        let seen = party.seen_by(name).players["Ada"].pos;
        assert!(seen.distance(truth) < 0.01, "{name} has {seen}, and the server {truth}");
    }
}

#[test]
fn a_shot_leaves_at_once_and_only_once() {
    let mut party = on_the_range();
    party.give("Ada", "Look((1.0, 1.0, 0.0))");
    party.give("Ada", "Use");
    party.run(2);
    assert_eq!(party.seen_by("Ada").projectiles.len(), 1);
    party.run_until(|party| party.seen_by("Bo").projectiles.len() == 1);
    party.run(20);
    assert_eq!(party.seen_by("Ada").projectiles.len(), 1);
    let launches = party.clients["Ada"].events.iter().filter(|it| matches!(it.event, Event::Launch { .. }));
    assert_eq!(launches.count(), 1);
    assert_eq!(party.seen_by("Ada").players["Ada"].inventory[1], "throwing:arrow 8");
}

#[test]
fn someone_who_walks_across_is_hit_where_they_were_seen() {
    let mut party = on_the_range();
    party.give("Bo", "Walk(1.0, 0.0)");
    // They walk 1.06 m while the arrow flies.
    party.run_until(|party| party.seen_by("Ada").players["Bo"].pos.z > -1.1);
    party.give("Ada", "Use");
    party.run_until(|party| party.events.iter().any(|it| matches!(it.event, Event::Hit { .. })));
    let bo = &party.truth().players["Bo"];
    assert!(bo.pos.z > 0.6, "they had not yet walked out of the arrow's way: {}", bo.pos);
    assert!(bo.hp < party.truth().players["Ada"].hp);
}
