//! Bows and arrows in Lua: Debian's `minetest-mod-throwing-arrows`, the example, and the `throwing` API.

use std::{fs, path::Path};

use super::{DEBIANS, RANGE, archery, manual, play_cleanly, play_with, with_kit};
use crate::game::{Game, Trace, assert_near, distance, vector};

const WALL: &str = r#"fill: [(from: (6, 1, -3), to: (6, 5, 3), block: "default:stone")]"#;
const ROBIN: &str = r#"dummies: [(name: "Robin", at: (6, 0.5, 0))]"#;

fn shoot_debians(inventory: &str, more: &str) -> Trace {
    assert!(Path::new(DEBIANS).is_dir(), "`scripts/packages test` installs {DEBIANS}");
    let fields = format!("seconds: 1, player: (inventory: [{inventory}]), cues: [(0, Use)], {more}");
    let (trace, warnings) = play_with(&Game::new(), &fields, &["--mods", DEBIANS]);
    assert_eq!(warnings, "");
    trace
}

fn shoot_arrow(arrow: &str, more: &str) -> Trace {
    shoot_debians(&format!(r#""throwing:bow_diamond", "throwing:{arrow} 3", "default:wood 7""#), more)
}

#[test]
fn each_of_debians_bows_has_its_strength_and_its_uses() {
    for (bow, strength, uses) in [
        ("wood", 0.5, 50),
        ("stone", 0.65, 100),
        ("steel", 0.8, 150),
        ("bronze", 0.95, 200),
        ("gold", 1.1, 250),
        ("mese", 1.25, 300),
        ("diamond", 1.4, 320),
    ] {
        let trace = shoot_debians(&format!(r#""throwing:bow_{bow}", "throwing:arrow 3""#), "");
        assert_near(&trace.one("launch")["vel"], [19.0 * strength, 0.0, 0.0], 1e-6);
        let worn = trace.end()["player"]["inventory"][0].as_str().unwrap();
        assert_eq!(worn.split(' ').nth(2).unwrap(), (65_536 / uses).to_string(), "{bow}");
    }
}

#[test]
fn debians_sharp_arrows_wound() {
    for (arrow, damage) in [("arrow", 3), ("arrow_gold", 5), ("arrow_diamond", 7)] {
        let trace = shoot_arrow(arrow, ROBIN);
        assert_eq!(trace.end()["dummies"]["Robin"]["hp"], 20 - damage, "{arrow}");
        assert_eq!(trace.held(&format!("throwing:{arrow}")), 2);
    }
}

#[test]
fn debians_other_arrows_dig_build_teleport_and_deliver() {
    for (arrow, x, block, cobble) in [
        ("arrow_dig", 6.0, "air", 1),
        ("arrow_dig_admin", 6.0, "air", 0),
        ("arrow_fire", 5.0, "default:torch_wall", 0),
        ("arrow_build", 5.0, "default:obsidian_glass", 0),
    ] {
        let trace = shoot_arrow(arrow, WALL);
        assert_near(&trace.one("block")["cell"], [x, 2.0, 0.0], 0.0);
        assert_eq!((trace.one("block")["to"].as_str(), trace.dropped("default:cobble")), (Some(block), cobble));
    }
    assert!(distance(vector(&shoot_arrow("arrow_teleport", WALL).end()["player"]["pos"]), [5.0, 0.5, 0.0]) < 0.5);
    let trace = shoot_arrow("arrow_drop", WALL);
    assert_eq!((trace.held("default:wood"), trace.dropped("default:wood")), (0, 7));
}

#[test]
fn debians_arrows_come_back_when_they_fail() {
    let guarded = format!(r#"{WALL}, protect: [(from: (5, 0, -3), to: (6, 5, 3), owner: "Robin")]"#);
    for (arrow, place) in [("arrow_dig", &*guarded), ("arrow_build", &guarded), ("arrow_gold", WALL)] {
        let trace = shoot_arrow(arrow, place);
        assert_eq!((trace.held(&format!("throwing:{arrow}")), trace.all("block").len()), (3, 0), "{arrow}");
    }
    let unladen = shoot_debians(r#""throwing:bow_wood", "throwing:arrow_drop""#, "");
    assert_eq!((unladen.held("throwing:arrow_drop"), unladen.all("launch").len()), (1, 0));
}

#[test]
fn the_example_is_the_manuals_and_swaps_the_player_with_the_dummy() {
    assert!(manual().contains(&fs::read_to_string("examples/swap/init.lua").unwrap()));
    let [scene, mods] = ["examples/swap.ron", "examples"].map(|path| fs::canonicalize(path).unwrap());
    let [scene, mods] = [&scene, &mods].map(|path| path.to_str().unwrap());
    let trace = Game::new().trace(&["simulate", scene, "--mods", mods, "--set", "mod.swap.damage=5"]);
    assert_near(&trace.end()["player"]["pos"], [10.0, 3.5, 0.0], 0.01);
    assert_near(&trace.end()["dummies"]["Robin"]["pos"], [0.0, 0.5, 0.0], 0.01);
    assert_eq!(trace.end()["dummies"]["Robin"]["hp"], 15);
}

#[test]
fn a_bow_that_throws_whole_stacks_loses_none_on_a_hit_or_a_miss() {
    for (on_hit, held, dropped) in [("core.add_item(last_pos, data.stack)", 0, 5), ("return false", 5, 0)] {
        let game = with_kit(&format!(
            r#"core.register_craftitem("kit:bolt", {{}})
            throwing.register_bow("kit:bow", {{
                allow_shot = function(_, stack) return not stack:is_empty(), ItemStack() end,
                spawn_arrow_entity = function(pos) return core.add_entity(pos, "kit:bundle") end,
            }})
            core.register_entity("kit:bundle", throwing.make_arrow_def({{
                on_throw = function(self, pos, thrower, stack, index, data) data.stack = stack end,
                on_hit = function(self, pos, last_pos, node, object, hitter, data) {on_hit} end,
            }}))"#
        ));
        let trace = play_cleanly(&game, &format!("seconds: 1, {RANGE}, cues: [(0, Use), (0.25, Use)]"));
        assert_eq!((trace.held("kit:bolt"), trace.dropped("kit:bolt"), trace.all("launch").len()), (held, dropped, 1));
    }
}

#[test]
fn a_mod_steers_its_arrow_in_flight() {
    let bolt = "on_throw = function(self) core.after(0.1, function()
        self.object:set_velocity(vector.new(0, 0, 10))
        self.object:set_acceleration(vector.zero())
    end) end";
    let trace = play_cleanly(&with_kit(&archery("", bolt)), &format!("seconds: 1, {RANGE}, cues: [(0, Use)]"));
    assert_near(&trace.end()["projectiles"][0]["vel"], [0.0, 0.0, 10.0], 1e-6);
}

#[test]
fn the_games_arrows_punch_a_mods_creature() {
    let game = with_kit(
        r#"core.register_entity("kit:ox", {physical = true, hp_max = 3, on_death = function() core.chat_send_all("felled") end})
        core.after(0, core.add_entity, vector.new(5, 2, 0), "kit:ox")"#,
    );
    let fields = r#"seconds: 1, player: (inventory: ["throwing:bow_diamond", "throwing:arrow"]), cues: [(0.1, Use)]"#;
    assert_eq!(play_cleanly(&game, fields).said(), ["felled"]);
}

#[test]
fn itemcraft_gives_recipes_and_a_bare_name_is_throwings() {
    let game = with_kit(
        r#"throwing.register_bow("twig", {itemcraft = "default:brick"})
        throwing.register_arrow("dart", {itemcraft = "default:brick", craft_quantity = 6})"#,
    );
    let trace = play_cleanly(
        &game,
        r#"seconds: 0.1, player: (inventory: ["default:brick 4", "default:stick 2", "farming:string 3"]), cues: [
            (0, Craft(["default:stick", "default:stick", "default:brick", "", "", "", "", "", ""])),
            (0, Craft(["farming:string", "default:brick", "", "farming:string", "", "default:brick",
                "farming:string", "default:brick", ""]))]"#,
    );
    assert_eq!((trace.held("throwing:twig"), trace.held("throwing:dart")), (1, 6));
}

#[test]
fn an_arrow_that_a_mod_sets_moving_hits_through_arrow_step() {
    let code = archery("", "on_hit = function(_, pos, last_pos) core.chat_send_all(tostring(pos - last_pos)) end")
        + "core.after(0, function()
            throwing.spawn_arrow_entity(vector.new(1, 2, 0), 'kit:bolt'):set_velocity(vector.new(200, 0, 0))
        end)";
    assert_eq!(play_cleanly(&with_kit(&code), &format!("seconds: 0.5, {RANGE}")).said(), ["(1, 0, 0)"]);
}
