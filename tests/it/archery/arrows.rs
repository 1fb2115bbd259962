//! What each arrow does where it hits, and when it fails.

use serde_json::json;

use super::*;
use crate::game::assert_near;

const ADA: &str = r#"dummies: [(name: "Ada", at: (4, 0.5, 0))],"#;

fn changes(trace: &Trace) -> Value {
    trace.all("block").iter().map(|change| json!([change["cell"], change["to"]])).collect()
}

fn guarded(x: i32, owner: &str) -> String {
    format!(r#"{WALL} protect: [(from: ({x}, 9, 9), to: ({x}, 0, -9), owner: "{owner}")],"#)
}

#[test]
fn damage_grows_with_the_rest_since_the_last_hit() {
    for (arrow, amount, interval) in [("arrow", 3.0, 0.7), ("arrow_gold", 5.0, 0.6), ("arrow_diamond", 7.0, 0.5)] {
        let trace = play(&["throwing:bow_diamond", &format!("throwing:{arrow} 2")], ADA, &clicks(2, 0.25));
        let second = f64::round(amount * 0.25 / interval);
        assert_eq!(number(&trace.end()["dummies"]["Ada"]["hp"]), 20.0 - amount - second, "{arrow}");
    }
}

#[test]
fn the_rest_is_counted_for_each_target_and_armour_scales_the_damage() {
    let fields = r#"dummies: [(name: "Ada", at: (4, 0.5, 0)), (name: "Bo", at: (0, 0.5, 4), armour: {"fleshy": 60})],"#;
    let cues = "(0, Use), (0.2, Look((0, 0, 1))), (0.2, Use)";
    let trace = play(&["throwing:bow_diamond", "throwing:arrow_diamond 2"], fields, cues);
    assert_eq!(["Ada", "Bo"].map(|name| number(&trace.end()["dummies"][name]["hp"])), [13.0, 16.0]);
}

#[test]
fn a_felled_dummy_gets_up_again() {
    let cues = format!("{} (2, Report)", clicks(3, 0.6));
    let trace = play(&["throwing:bow_diamond", "throwing:arrow_diamond 3"], &format!("seconds: 9, {ADA}"), &cues);
    assert_eq!(trace.all("report").iter().map(|it| &it["dummies"]["Ada"]["hp"]).collect::<Vec<_>>(), [0, 20]);
    assert_eq!(trace.dropped("throwing:arrow_diamond"), 3);
}

#[test]
fn block_arrows_change_one_cell_and_are_spent() {
    for (arrow, change, cobble) in [
        ("throwing:arrow_dig", json!([[6, 2, 0], "air"]), 1),
        ("throwing:arrow_dig_admin", json!([[6, 2, 0], "air"]), 0),
        ("throwing:arrow_fire", json!([[5, 2, 0], "default:torch_wall"]), 0),
        ("throwing:arrow_build", json!([[5, 2, 0], "default:obsidian_glass"]), 0),
    ] {
        let trace = shoot(arrow, WALL);
        assert_eq!(changes(&trace), json!([change]));
        assert_eq!((trace.held(arrow) + trace.dropped(arrow), trace.dropped("default:cobble")), (0, cobble));
    }
}

#[test]
fn a_torch_suits_the_face_that_it_is_shot_at() {
    let fields = format!(r#"{WEIGHTLESS} fill: [(from: (-9, 5, -9), to: (9, 5, 9), block: "default:wood")],"#);
    let cues = "(0, Look((-3, -1.5, 0))), (0, Use), (1, Look((0, 2.5, -2))), (1, Use)";
    let trace = play(&["throwing:bow_mese", "throwing:arrow_fire 2"], &fields, cues);
    assert_eq!(changes(&trace), json!([[[-3, 1, 0], "default:torch"], [[0, 4, -2], "default:torch_ceiling"]]));
}

#[test]
fn a_blocks_only_arrow_passes_a_dummy_and_an_objects_only_arrow_stops_at_a_block() {
    assert_eq!(shoot("throwing:arrow_dig", &format!("{WALL} {ADA}")).one("hit")["cell"], json!([6, 2, 0]));
    let gold = shoot("throwing:arrow_gold", WALL);
    assert_eq!((changes(&gold), gold.dropped("throwing:arrow_gold")), (json!([]), 1));
}

#[test]
fn a_teleport_arrow_puts_the_shooter_beside_the_wall_and_not_in_it() {
    let trace = shoot("throwing:arrow_teleport", WALL);
    let [x, y, z] = vector(&trace.end()["player"]["pos"]);
    assert!((4.5..=5.5 - 0.299).contains(&x) && (y - 0.5).abs() < 0.01 && z.abs() < 0.5, "{x} {y} {z}");
    assert_eq!(trace.held("throwing:arrow_teleport"), 0);
}

#[test]
fn the_teleport_setting_fails_only_a_teleport_into_a_protected_cell() {
    for (key, value, x, arrives) in [
        ("throwing.allow_teleport_in_protected", true, 5, true),
        ("throwing.allow_teleport_in_protected", false, 5, false),
        ("throwing.arrow_teleport_in_protected", false, 5, false),
        ("throwing.allow_teleport_in_protected", false, 3, true),
    ] {
        let trace =
            shoot("throwing:arrow_teleport", &format!(r#"settings: {{"{key}": "{value}"}}, {}"#, guarded(x, "Bo")));
        assert_eq!(number(&trace.end()["player"]["pos"][0]) > 4.0, arrives, "{key} {value} {x}");
        assert_eq!(trace.held("throwing:arrow_teleport"), u64::from(!arrives));
    }
}

#[test]
fn a_drop_arrow_delivers_the_slot_after_it_and_is_not_shot_empty() {
    let slots = ["throwing:bow_diamond", "throwing:arrow_drop 3", "default:glass 23"];
    let trace = play(&slots, &guarded(6, "Bo"), &clicks(2, 1.0));
    trace.one("launch");
    assert_eq!((trace.dropped("default:glass"), trace.held("throwing:arrow_drop")), (23, 2));
    assert_near(&trace.end()["drops"][0]["pos"], [5.3, 0.5, 0.0], 0.5);
}

#[test]
fn a_hit_on_or_into_anothers_area_fails_and_is_refunded() {
    for (arrow, x) in [
        ("throwing:arrow_dig", 6),
        ("throwing:arrow_dig_admin", 6),
        ("throwing:arrow_fire", 5),
        ("throwing:arrow_fire", 6),
        ("throwing:arrow_build", 5),
        ("overarm:arrow_explosive", 6),
    ] {
        let trace = shoot(arrow, &guarded(x, "Bo"));
        trace.one("hit");
        assert_eq!((changes(&trace), trace.held(arrow)), (json!([]), 1), "{arrow}");
        assert_ne!(changes(&shoot(arrow, &guarded(x, "player"))), json!([]), "{arrow}");
    }
}

#[test]
fn a_refund_that_does_not_fit_drops_at_the_feet() {
    let mut slots = ["default:dirt 99"; 32];
    slots[..2].copy_from_slice(&["throwing:bow_diamond", "throwing:arrow_dig"]);
    let trace = play(&slots, &guarded(6, "Bo"), r#"(0, Use), (0.05, Say("/giveme default:sand"))"#);
    assert_eq!(trace.dropped("throwing:arrow_dig"), 1);
    assert_near(&trace.end()["drops"][0]["pos"], [0.0, 0.5, 0.0], 0.3);
}

#[test]
fn a_build_arrow_does_not_wall_in_its_shooter() {
    let trace = play(&["throwing:bow_wood", "throwing:arrow_build"], "", "(0, Look((0, -1, 0))), (0, Use)");
    assert_eq!((changes(&trace), trace.held("throwing:arrow_build")), (json!([]), 1));
}

#[test]
fn an_explosion_digs_a_ball_but_spares_protected_cells_and_throws_props() {
    let fields = format!(
        r#"{WEIGHTLESS} {WALL} protect: [(from: (0, -9, 1), to: (9, 9, 9), owner: "Bo")],
        props: [(name: "Keg", shape: Box((0.5, 0.5, 0.5)), at: (4, 0.75, -2), physical: true)],"#
    );
    let trace = shoot("overarm:arrow_explosive", &fields);
    let in_reach = |cell: &[f64; 3]| distance(*cell, [5.5, 2.0, 0.0]) <= 2.6;
    let cells = (0..9 * 7 * 4).map(|index| [index / 28, index / 4 % 7, -(index % 4)].map(f64::from));
    let expected: Vec<_> = cells.filter(|&[x, y, _]| x == 6.0 || y == 0.0).filter(in_reach).collect();
    let dug: Vec<_> = trace.all("block").iter().map(|change| vector(&change["cell"])).collect();
    assert!(dug.len() == expected.len() && expected.iter().all(|cell| dug.contains(cell)), "{dug:?}");
    assert_eq!(trace.dropped("default:cobble") + trace.dropped("default:dirt"), dug.len() as u64);
    assert!(distance(vector(&trace.end()["props"]["Keg"]["pos"]), [4.0, 0.75, -2.0]) > 2.0);
}

#[test]
fn each_arrow_is_crafted_with_its_head_at_either_end_and_has_a_switch() {
    for (arrow, switch, head, quantity) in [
        ("arrow", "arrow", "steel_ingot", 16),
        ("arrow_gold", "golden_arrow", "gold_ingot", 16),
        ("arrow_diamond", "diamond_arrow", "diamond", 4),
        ("arrow_dig", "dig_arrow", "pick_wood", 1),
        ("arrow_dig_admin", "dig_arrow_admin", "dirt", 0),
        ("arrow_teleport", "teleport_arrow", "mese_crystal", 1),
        ("arrow_fire", "fire_arrow", "torch", 1),
        ("arrow_build", "build_arrow", "obsidian_glass", 1),
        ("arrow_drop", "drop_arrow", "copper_ingot", 16),
    ] {
        let (arrow, head, stick) = (format!("throwing:{arrow}"), format!("default:{head}"), "default:stick");
        let (left, right) =
            ([&head, stick, stick, "", "", "", "", "", ""], ["", "", "", "", "", "", stick, stick, &head]);
        let cues = format!(
            r#"(0, Craft({left:?})), (0, Craft({right:?})), (0, Use),
            (0.3, Say("/set throwing.enable_{switch} false")), (0.3, Craft({left:?})),
            (0.3, Say("/giveme default:sand")), (0.3, Use)"#
        );
        let slots =
            ["throwing:bow_wood", &format!("{arrow} 2"), "default:sand", "default:stick 6", &head, &head, &head];
        let trace = play(&slots, "seconds: 0.4,", &cues);
        trace.one("launch");
        assert_eq!(trace.held(&arrow), 1 + 2 * quantity, "{arrow}");
    }
}

#[test]
fn a_players_own_arrow_combines_effects_and_a_failure_refunds_its_cargo() {
    let game = Game::new();
    game.write("config/arrows.ron", r#"{"my:mole": (effects: [Dig, Place("wool:red"), Deliver])}"#);
    let run = |x| {
        game.simulate(&scene(&["throwing:bow_diamond", "my:mole", "default:sand 8"], &guarded(x, "Bo"), "(0, Use)"))
    };
    let (worked, failed) = (run(20), run(5));
    assert_eq!(changes(&worked), json!([[[6, 2, 0], "air"], [[5, 2, 0], "wool:red"]]));
    assert_eq!((worked.dropped("default:sand"), worked.dropped("default:cobble")), (8, 1));
    assert_eq!((changes(&failed), failed.held("my:mole"), failed.held("default:sand")), (json!([]), 1, 8));
}
