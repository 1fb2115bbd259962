//! A world keeps every player, and whose everything is.

use super::*;

fn visit(game: &Game, scene: &str) -> Trace {
    game.write("scene.ron", scene).trace(&["simulate", "scene.ron", "--world", "home"])
}

#[test]
fn a_game_of_two_that_is_saved_half_way_ends_as_an_unbroken_one_does() {
    let props = r#"(name: "Rang", shape: Ball(0.1), at: (9, 3, 6), owner: "Ada",
            throwing: (flight: Straight, target: Player, tau: 0.3, on_arrival: [Attach(5)])),
        (name: "Relay", shape: Ball(0.1), at: (0, 0.8, 5),
            throwing: (on_collision: [Control(command: "Cap%attach%2", after: 1), Die(after: 0)])),
        (name: "Cap", shape: Hat(0.2), at: (0, 3, -5)),
        (name: "Ball", shape: Ball(0.2), at: (6, 2, 0))"#;
    let cues = r#"(0, As("Ada", Look((1, 0.4, 0)))), (0, As("Ada", Use)), (0, As("Ada", Look((-1, 0, 0)))),
        (0, As("Ada", Say("Rang%throw1"))), (0, As("Ada", Say("Relay%throw1"))), (0.1, As("Ada", Grab)),
        (0.2, As("Ada", Select(3))), (0.2, Say("/creative on"))"#;
    let scene = |seconds| with_ada(["", BOW], &format!("seconds: {seconds}, props: [{props}], cues: [{cues}]"));
    let game = Game::new();
    let unbroken = game.simulate(&scene(4.0));
    visit(&game, &scene(0.5));
    let resumed = visit(&game, "(seconds: 3.5)");
    assert_eq!(resumed.end()["players"], unbroken.end()["players"]);
    assert_eq!(resumed.one("hit")["by"], "Ada");
    assert_eq!(["Rang", "Cap"].map(|name| &resumed.prop(name)["attached"]["to"]), ["Ada", "Ada"]);

    let cues = r#"(0, As("Ada", Use)), (0, Say("Rang%die")), (0, Fly(true)), (0, As("Ada", Fly(true)))"#;
    let again = visit(&game, &format!("(seconds: 0.1, cues: [{cues}])"));
    assert_eq!(pairs(&again, "throw", ["prop", "by"]), [["Ball", "Ada"]]);
    let refusals = [["player", "Rang belongs to Ada."], ["Ada", "That needs creative mode: say /creative on."]];
    assert_eq!(pairs(&again, "chat", ["to", "text"]), refusals);
}
