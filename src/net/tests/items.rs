//! Nothing is copied or lost, over a line with delay and loss.

use super::party::Party;

fn count<'a>(stacks: impl IntoIterator<Item = &'a String>, item: &str) -> usize {
    let rests = stacks.into_iter().filter_map(|stack| stack.strip_prefix(item));
    rests.map(|rest| rest.trim().parse().unwrap_or(1)).sum()
}

#[test]
fn whoever_comes_back_has_what_they_had_where_they_were() {
    let mut party = Party::in_scene(r#"(player: (inventory: ["throwing:bow_steel", "throwing:arrow 9"]))"#);
    party.join_over_a_poor_line("Ada");
    for cue in ["Use", "Walk(0.0, 1.0)", "Walk(0.0, 0.0)"] {
        party.play("Ada", cue);
    }
    party.run(40);
    let before = party.truth().players["Ada"].clone();
    assert!(before.pos.z.abs() > 0.3 && before.inventory[1] == "throwing:arrow 8", "{before:?}");
    party.clients.clear();
    party.run_until(|party| party.server.players().is_empty());
    assert!(party.truth().players.is_empty());
    party.join_over_a_poor_line("Ada");
    party.run(20);
    let after = party.seen_by("Ada").players["Ada"].clone();
    assert_eq!(after.inventory, before.inventory);
    assert!(after.pos.distance(before.pos) < 0.01);
}

#[test]
fn two_who_reach_for_one_thing_get_it_once_and_neither_sees_the_others_pockets() {
    let mut party = Party::in_scene(
        r#"(players: [
            (name: "Boss", inventory: ["default:wood 9", "default:brick 3"]),
            (name: "Ada", at: (1.5, 0.5, -5.0), look: (0.0, 0.0, 1.0)),
            (name: "Bo", at: (1.5, 0.5, 5.0), look: (0.0, 0.0, -1.0)),
        ])"#,
    );
    party.join_over_a_poor_line("Ada");
    party.join_over_a_poor_line("Bo");
    party.join("Boss");
    party.play("Boss", "Drop(9)");
    party.give("Boss", "Walk(-1.0, 0.0)");
    party.run_until(|party| party.seen_by("Ada").drops.len() == 1);
    party.give("Ada", "Walk(1.0, 0.0)");
    party.give("Bo", "Walk(1.0, 0.0)");
    party.run_until(|party| party.seen_by("Ada").drops.is_empty());
    let truth = party.truth();
    assert_eq!(count(["Ada", "Bo"].iter().flat_map(|name| &truth.players[*name].inventory), "default:wood"), 9);
    assert_eq!(count(&truth.players["Boss"].inventory, "default:wood"), 0);
    assert_eq!(count(&party.seen_by("Ada").players["Boss"].inventory, "default:brick"), 0);
    assert_eq!(count(&party.seen_by("Boss").players["Boss"].inventory, "default:brick"), 3);
}
