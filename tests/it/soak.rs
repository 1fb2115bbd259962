//! Seeded random play with a mod in one world, which is closed and opened again between sessions.
//!
//! `OVERARM_SOAK_MINUTES=60` lengthens it to an hour of game time.

use std::{collections::BTreeMap, env};

use serde_json::Value;

use crate::game::{Dice, Game, Trace, ron};

const SESSION_SECONDS: usize = 30;
const CUES_A_SECOND: usize = 8;
/// Random cues stop this long before a session ends, so that the last shots have come down.
const LULL_SECONDS: usize = 8;
const IN_WORLD: [&str; 6] = ["simulate", "scene.ron", "--world", "soak", "--mods", "mods"];

/// Nothing spends these: the arrows stick or are refunded, and the rest can only be carried, dropped or thrown.
const KEPT: [(&str, u64); 9] = [
    ("soak:bow", 1),
    ("throwing:arrow", 90),
    ("my:sling", 1),
    ("default:stick", 99),
    ("my:longbow", 1),
    ("soak:dart", 40),
    ("my:post", 30),
    ("wool:blue", 50),
    ("default:bronze_ingot", 70),
];
/// Built into the world, dug or blown out of it again, and counted in both forms.
const BRICK: &str = "wool:blue";
const BOWS: &str = r#"{"my:longbow": (uses: 0, draw: 0.5, strength: 1.4),
    "my:sling": (uses: 0, delay: 0.4, throws_stacks: true, strength: 0.5)}"#;
const ARROWS: &str = r#"{"my:post": (effects: [Deliver, Dig], sticks: true)}"#;
/// A mod's bow shoots the game's arrows, and the game's bow its darts, which leave objects that outlast saves.
const MOD: &str = r#"
    throwing.register_bow("soak:bow", {uses = 0})
    throwing.register_arrow("soak:dart", {allow_protected = true, on_hit = function(self, pos, last_pos)
        core.add_item(last_pos, "soak:dart")
        core.add_entity(last_pos, "soak:mote"):set_acceleration(vector.new(0, -10, 0))
    end})
    core.register_entity("soak:mote", {physical = true, pointable = false, on_step = function(self)
        if math.random(2000) == 1 then self.object:remove() end
    end})"#;
const PROPS: &str = r#"
    (name: "A", shape: Ball(0.3), at: (4, 2, 4), bounce: 0.8, throwing: (velocity: (-3, 2, 6), throw_on_collision: 2, auto_return: 9)),
    (name: "B", shape: Vase(0.6), at: (-4, 2, 4), breaks_at: 6, throwing: (velocity: (4, 0, 5))),
    (name: "C", shape: Boomerang(0.4), at: (4, 3, -4), throwing: (flight: Boomerang(hover: 1, then: Player), target: Dummy("Ada"), tau: 0.5, on_arrival: [Attach(6)])),
    (name: "D", shape: Hat(0.3), at: (-4, 2, -4), throwing: (rezzer: (copy: "E"))),
    (name: "E", shape: Pin(0.4), at: (0, 0, 0), stored: true, throwing: (velocity: (2, -2, 4), throw_on_rez: 1, temporary: true)),
    (name: "F", shape: Box((1, 1, 1)), at: (6, 1, 0), physical: true)"#;

fn cue(dice: &mut Dice) -> String {
    let slot = |dice: &mut Dice| dice.below(10) + 1;
    match dice.below(24) {
        0 if dice.below(4) == 0 => format!("Move({}, {})", slot(dice), slot(dice)),
        1 if dice.below(4) == 0 => format!("MoveSome({}, {}, 7)", dice.below(32) + 1, slot(dice)),
        2..=4 => format!("Select({})", dice.pick(&[1, 1, 1, 3, 4, 5, 5, 6, 7, 8])),
        5..=7 => format!("Look({})", ron([dice.between(-1.0, 1.0), dice.between(-0.6, 0.6), dice.between(-1.0, 1.0)])),
        8 | 9 => format!("{}({})", dice.pick(&["Hold", "Sneak", "Jump", "Sprint"]), dice.below(2) == 0),
        10 => format!("Walk({}, {})", dice.between(-1.0, 1.0), dice.between(-1.0, 1.0)),
        11..=13 => dice.pick(&["Place", "Place", "Grab", "Drop(1)"]).to_owned(),
        14 | 15 => {
            let command =
                dice.pick(&["throw1", "throw2", "reset", "fadehide%ALL%1", "show%ALL%2", "attach%2", "detach"]);
            format!(r#"Say("{}%{command}")"#, dice.pick(&["A", "B", "C", "D", "F"]))
        }
        16 if dice.below(10) == 0 => {
            let at = ron([dice.between(-12.0, 12.0), 12.0, dice.between(-12.0, 12.0)]);
            format!(r#"Volley(item: "overarm:arrow_explosive", count: 1, from: {at}, to: {at}, velocity: (0, -9, 0))"#)
        }
        17 if dice.below(10) == 0 => "Rebuild".to_owned(),
        _ => "Use".to_owned(),
    }
}

/// Goes to where something lies, and sorts what it holds, so that the play never runs out of things to shoot.
fn gather(last: &Value, dice: &mut Dice) -> String {
    let name = |stack: &Value| stack.as_str().unwrap().split(' ').next().unwrap().to_owned();
    let mut slots: Vec<_> = last["player"]["inventory"].as_array().unwrap().iter().map(name).collect();
    let mut cues = String::new();
    for (home, (item, _)) in KEPT.iter().enumerate() {
        if let Some(slot) = slots.iter().position(|held| held == item) {
            cues += &format!("(0, Move({}, {})),", slot + 1, home + 1);
            slots.swap(slot, home);
        }
    }
    let drops = last["drops"].as_array().unwrap().iter();
    let mut wanted: Vec<_> = drops.filter(|drop| KEPT.iter().any(|(item, _)| name(&drop["item"]) == *item)).collect();
    for step in 1..=wanted.len().min(60) {
        let at = &wanted.swap_remove(dice.below(wanted.len()))["pos"];
        cues += &format!(r#"({}, Say("/teleport {},{},{}")),"#, step as f64 / 20.0, at[0], at[1], at[2]);
    }
    cues + r#"(3.1, Say("/teleport 0,1,0")),"#
}

fn play(game: &Game, seconds: usize, cues: &str) -> Trace {
    let slots = KEPT.map(|(item, count)| format!("{item} {count}"));
    let scene = format!(
        r#"(terrain: Hills(seed: 5), seconds: {seconds}, settings: {{"overarm.max_stuck_arrows": 20}},
        player: (inventory: {slots:?}), dummies: [(name: "Ada", at: (0, 0.5, 6))], props: [{PROPS}],
        protect: [(from: (8, -9, -20), to: (20, 9, 20), owner: "Bo")], cues: [{cues}])"#
    );
    game.write("scene.ron", scene).trace(&IN_WORLD)
}

#[test]
fn random_play_across_saves_and_reloads_conserves_every_item() {
    let minutes = env::var("OVERARM_SOAK_MINUTES").map_or(3, |text| text.parse().expect("whole minutes"));
    let (game, mut dice, mut seen) = (Game::new(), Dice::new(10), BTreeMap::<String, usize>::new());
    game.write("mods/soak/init.lua", MOD);
    let mut trace = play(game.write("config/bows.ron", BOWS).write("config/arrows.ron", ARROWS), 0, "");
    let mut built = 0;
    for session in 0..minutes * 60 / SESSION_SECONDS {
        // A session is two runs. The first ends with things in the air, and the second lets them land.
        let busy = SESSION_SECONDS - LULL_SECONDS;
        let mut cues = gather(trace.end(), &mut dice);
        for step in 3 * CUES_A_SECOND..=busy * CUES_A_SECOND {
            cues += &format!("({}, {}),", step as f64 / CUES_A_SECOND as f64, cue(&mut dice));
        }
        let interrupted = play(&game, busy, &cues);
        trace = play(&game, LULL_SECONDS, "");
        for line in interrupted.0.iter().chain(&trace.0) {
            *seen.entry(line["event"].as_str().unwrap().to_owned()).or_default() += 1;
            built = built + u64::from(line["to"] == BRICK) - u64::from(line["from"] == BRICK);
        }
        assert_eq!(trace.end()["projectiles"], Value::Array(Vec::new()), "session {session}");
        for (item, count) in KEPT {
            let found = trace.held(item) + trace.dropped(item) + if item == BRICK { built } else { 0 };
            assert_eq!(found, count, "{item} after session {session}");
        }
    }
    println!("{seen:?}");
    assert!(
        ["launch", "hit", "block", "throw", "collide", "break"].iter().all(|it| seen.contains_key(*it)),
        "{seen:?}"
    );
}
