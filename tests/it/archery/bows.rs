//! What each bow does between the click and the shot.

use super::*;
use crate::game::assert_near;

const BOWS: [(&str, f64, u32, &str); 7] = [
    ("wood", 0.5, 50, "wood"),
    ("stone", 0.65, 100, "cobble"),
    ("steel", 0.8, 150, "steel_ingot"),
    ("bronze", 0.95, 200, "bronze_ingot"),
    ("gold", 1.1, 250, "gold_ingot"),
    ("mese", 1.25, 300, "mese_crystal"),
    ("diamond", 1.4, 320, "diamond"),
];
const KIT: [&str; 2] = ["throwing:bow_gold", "throwing:arrow 30"];

#[test]
fn each_bow_is_crafted_shoots_at_its_strength_and_breaks_on_its_last_use() {
    for (kind, strength, uses, material) in BOWS {
        let (limb, string) = (format!("default:{material}"), "farming:string");
        let grid = [string, &limb, "", string, "", &limb, string, &limb, ""];
        let cues = format!("(0, Craft({grid:?})), (0, Look((0, 1, 0))), {}", clicks(uses + 3, 1.0 / 60.0));
        let fields = r#"seconds: 6, settings: {"throwing.bow_cooldown": "0", "throwing.vertical_acceleration": "0"},"#;
        let trace = play(&["", "throwing:arrow 400", &format!("{limb} 3"), "farming:string 3"], fields, &cues);
        assert_eq!(trace.all("launch").len(), uses as usize, "{kind}");
        assert_near(&trace.all("launch")[0]["vel"], [0.0, 19.0 * strength, 0.0], 1e-3);
        assert_eq!((slot(&trace, 1), trace.held(&limb), trace.held(string)), ("", 0, 0));
    }
}

#[test]
fn the_velocity_mode_decides_whether_strength_and_mass_count() {
    for (mode, expected) in [("simple", 31.0), ("strength", 31.0 * 1.4), ("momentum", 31.0 * 1.4 / 0.7)] {
        let fields = format!(r#"settings: {{"throwing.velocity_mode": "{mode}", "throwing.velocity_factor": "31"}},"#);
        assert_near(&shoot("throwing:arrow_diamond", &fields).one("launch")["vel"], [expected, 0.0, 0.0], 1e-3);
    }
}

#[test]
fn a_shot_leaves_the_eyes_and_takes_nothing_from_a_running_jump() {
    let cues = "(0, Walk(1, 1)), (0.5, Jump(true)), (0.7, Look((0, 3, -4))), (0.7, Report), (0.7, Use)";
    let trace = play(&KIT, "seconds: 1,", cues);
    let [x, y, z] = vector(&trace.all("report")[0]["player"]["pos"]);
    assert!(x > 1.0 && y > 1.0);
    assert_near(&trace.one("launch")["pos"], [x, y + 1.5, z], 1e-3);
    assert_near(&trace.one("launch")["vel"], [0.0, 20.9 * 0.6, -20.9 * 0.8], 1e-3);
}

#[test]
fn clicks_during_the_cooldown_do_nothing() {
    assert_eq!(launch_ticks(&play(&KIT, "seconds: 1,", &clicks(30, 1.0 / 60.0))), [0, 12, 24]);
}

#[test]
fn a_cooldown_follows_its_bow_and_binds_no_other() {
    let slots = [KIT[0], KIT[1], KIT[0], KIT[1], "", KIT[1]];
    let cues = "(0, Use), (0.1, Move(1, 5)), (0.1, Select(5)), (0.2, Use), (0.3, Select(3)), (0.3, Use),
        (0.9, Select(5)), (0.9, Use)";
    let trace = play(&slots, r#"seconds: 1, settings: {"throwing.bow_cooldown": "0.9"},"#, cues);
    assert_eq!(launch_ticks(&trace), [0, 18, 54]);
}

#[test]
fn a_bow_with_no_arrows_in_the_next_slot_says_so_unless_any_slot_will_do() {
    let slots = [KIT[0], "default:dirt", "", KIT[1]];
    let refused = play(&slots, "seconds: 0.1,", "(0, Use)");
    assert!(refused.all("launch").is_empty() && refused.one("chat")["channel"] == 0);
    assert_eq!(slot(&refused, 1), KIT[0]);
    let allowed = play(&slots, r#"seconds: 0.1, settings: {"overarm.arrows_from_anywhere": "true"},"#, "(0, Use)");
    assert_eq!(slot(&allowed, 4), "throwing:arrow 29");
}

#[test]
fn the_last_hotbar_slot_shoots_from_the_ninth() {
    let trace = play(&KIT, "seconds: 0.1,", "(0, Move(1, 8)), (0, Move(2, 9)), (0, Select(8)), (0, Use)");
    assert_eq!(slot(&trace, 9), "throwing:arrow 29");
}

#[test]
fn creative_spends_and_wears_nothing() {
    for slots in [
        &KIT[..],
        &["sling:sling", "default:sand 7"],
        &["overarm:spear"],
        &[KIT[0], "throwing:arrow_drop 2", "default:sand 7"],
    ] {
        let cues = r#"(0, Say("/creative on")), (0, Report), (0, Use)"#;
        let trace = play(slots, &format!("seconds: 2, {WALL}"), cues);
        trace.one("hit");
        assert_eq!(trace.end()["player"]["inventory"], trace.all("report")[0]["player"]["inventory"]);
    }
}

#[test]
fn every_twenty_hits_add_a_tenth_to_a_bows_uses() {
    let shots = |ranks: bool| {
        let fields = format!(r#"seconds: 19, settings: {{"throwing.toolranks": "{ranks}"}}, {WALL}"#);
        play(&["throwing:bow_wood", "throwing:arrow 90"], &fields, &clicks(75, 0.25)).all("launch").len()
    };
    // Its 60th shot comes before the hit that would make rank 3.
    assert_eq!((shots(false), shots(true)), (50, 50 + 2 * 5));
}

#[test]
fn a_sling_throws_the_whole_stack_after_its_delay_and_then_cools_for_a_second() {
    let cues = r#"(0, Use), (0.5, Say("/giveme default:sand 4")), (1.3, Use), (1.4, Use)"#;
    let trace = play(&["sling:sling", "default:brick 37"], "", cues);
    assert_eq!(launch_ticks(&trace), [24, 84 + 24]);
    assert_near(&trace.all("launch")[0]["vel"], [19.0, 0.0, 0.0], 1e-3);
    assert_eq!((trace.dropped("default:brick"), trace.dropped("default:sand")), (37, 4));
}

#[test]
fn sneaking_slings_one_item_and_a_slung_arrow_has_no_effect() {
    let trace = play(&["sling:sling", "throwing:arrow_dig 5"], WALL, "(0, Sneak(true)), (0, Use)");
    assert_eq!((trace.held("throwing:arrow_dig"), trace.dropped("throwing:arrow_dig")), (4, 1));
    assert!(trace.all("block").is_empty());
}

#[test]
fn a_slung_tool_keeps_its_wear_and_metadata() {
    let cues = "(0, Select(2)), (0, Use), (1, Report), (1, Select(1)), (1, Use)";
    let trace = play(&["sling:sling", KIT[0], KIT[1]], WALL, cues);
    let used = &trace.all("report")[0]["player"]["inventory"][1];
    assert!(used.as_str().unwrap().split(' ').count() > 3, "{used}");
    assert!(trace.end()["drops"].as_array().unwrap().iter().any(|drop| drop["item"] == *used));
}

#[test]
fn a_wind_up_is_cancelled_by_leaving_the_slot_moving_the_bow_or_losing_the_load() {
    for change in ["(0.1, Select(3)), (0.2, Select(1))", "(0.1, Move(1, 4)), (0.1, Move(4, 1))", "(0.1, Move(2, 7))"] {
        let trace = play(&["sling:sling", "default:sand 9"], "seconds: 1,", &format!("(0, Use), {change}"));
        assert!(trace.all("launch").is_empty(), "{change}");
        assert_eq!((slot(&trace, 1), trace.held("default:sand")), ("sling:sling", 9));
    }
}

#[test]
fn a_longbow_shoots_when_let_go_and_faster_up_to_its_full_draw() {
    let [tap, half, full, longer] = [0.0, 0.6, 1.2, 2.5].map(|held| {
        let trace =
            play(&["overarm:longbow", KIT[1]], "seconds: 3,", &format!("(0, Hold(true)), ({held}, Hold(false))"));
        assert!((number(&trace.one("launch")["t"]) - held).abs() < 1e-3);
        speed(trace.one("launch"))
    });
    assert!(0.0 < tap && tap < half && half < full);
    assert!((full - 19.0 * 2.6).abs() < 1e-3 && longer == full);
}

#[test]
fn putting_a_drawn_longbow_away_shoots_nothing() {
    let cues = "(0, Hold(true)), (0.5, Select(4)), (0.6, Select(1)), (1, Hold(false))";
    assert_eq!(play(&["overarm:longbow", KIT[1]], "seconds: 2,", cues).held("throwing:arrow"), 30);
}

#[test]
fn a_spear_throws_itself_wounds_and_is_fetched_with_one_use_gone() {
    let fields = r#"dummies: [(name: "Ada", at: (4, 0.5, 0))],"#;
    let trace = play(&["overarm:spear", KIT[1]], fields, "(0, Use), (1, Walk(1, 0))");
    assert_eq!(trace.one("launch")["item"], "overarm:spear");
    assert_eq!(trace.end()["dummies"]["Ada"]["hp"], 20 - 9);
    assert!(slot(&trace, 1).starts_with(&format!("overarm:spear 1 {}", 65_536 / 80)), "{}", slot(&trace, 1));
    assert_eq!(trace.held("throwing:arrow"), 30);
}

#[test]
fn a_players_own_bow_has_the_defaults_and_what_its_entry_says() {
    let game = Game::new();
    game.write("config/bows.ron", r#"{"my:plain": (), "my:slow": (strength: 3, uses: 2, delay: 0.5, cooldown: 0.25)}"#);
    let plain = game.simulate(&scene(&["my:plain", KIT[1]], "seconds: 0.1,", "(0, Use)"));
    assert_near(&plain.one("launch")["vel"], [19.0, 0.0, 0.0], 1e-3);
    assert_eq!(slot(&plain, 1), format!("my:plain 1 {}", 65_536 / 50));
    let slow = game.simulate(&scene(&["my:slow", KIT[1]], "seconds: 3,", &clicks(50, 0.05)));
    assert_eq!(launch_ticks(&slow), [30, 30 + 15 + 30]);
    assert_near(&slow.all("launch")[0]["vel"], [57.0, 0.0, 0.0], 1e-3);
}
