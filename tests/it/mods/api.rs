//! What the API's functions do, and which of them there are.

use std::collections::BTreeSet;

use super::{manual, play, play_cleanly, with_kit};
use crate::game::{assert_near, number};

#[test]
fn the_api_answers_as_luanti_does() {
    let (trace, _) = play(&with_kit(include_str!("questions.lua")), "seconds: 9");
    let (ours, theirs) = (trace.said(), include_str!("answers.txt").lines().collect::<Vec<_>>());
    ours.iter().zip(&theirs).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
    assert_eq!(ours.len(), theirs.len());
}

/// Says `OWNER NAME` for every function that a mod can reach, and calls it so that one which is missing warns.
const CENSUS: &str = r#"core.after(0, function()
    local player, pos, found = core.get_player_by_name("player"), vector.zero(), {}
    local function count(owner, holder, fields)
        for name, value in pairs(fields) do
            if type(value) == "function" and not name:find("^_") and name ~= "bounds" and name ~= "settle" then
                found[#found + 1] = {owner .. " " .. name, value, holder}
            end
        end
    end
    for _, name in ipairs({"core", "vector", "throwing", "default"}) do count(name, nil, _G[name]) end
    count("core.settings", nil, core.settings)
    for owner, holder in pairs({
        ObjectRef = player, ItemStack = ItemStack(), InvRef = player:get_inventory(), MetaDataRef = core.get_meta(pos),
        NodeTimerRef = core.get_node_timer(pos),
    }) do
        local class = getmetatable(holder)
        while class do
            count(owner, holder, class)
            class = (getmetatable(class) or {}).__index
        end
    end
    count("ObjectRef", nil, getmetatable(core.add_entity(pos, "throwing:census")))
    for _, own in ipairs(found) do core.chat_send_all(own[1]) end
    for _, own in ipairs(found) do pcall(own[2], own[3]) end
end)
core.register_entity(":throwing:census", {})"#;

#[test]
fn the_manual_lists_exactly_the_functions_that_are_bound() {
    let (trace, warnings) = play(&with_kit(CENSUS), "seconds: 0.1");
    let works = |line: &&str| {
        let spelling = line.replace("core ", "core.").replace("ObjectRef ", "");
        line.split(' ').count() == 2 && !warnings.contains(&format!(": {spelling} is not in this game"))
    };
    let bound: BTreeSet<_> = trace.said().into_iter().filter(works).map(str::to_owned).collect();
    let (page, mut listed) = (manual(), BTreeSet::new());
    let section = page.split("\n### Functions\n").nth(1).unwrap().split("\n#").next().unwrap();
    for row in section.lines().filter(|line| line.starts_with("| `")) {
        let mut names = row.split('`').skip(1).step_by(2);
        let owner = names.next().unwrap();
        listed.extend(names.map(|name| format!("{owner} {name}")));
    }
    assert_eq!(Vec::from_iter(bound.symmetric_difference(&listed)), [""; 0]);
}

#[test]
fn a_call_that_the_game_lacks_warns_once_with_its_place() {
    let code = "core.register_abm({})\ncore.register_globalstep(function()\ncore.show_formspec('player', 'a', '') end)";
    let (_, warnings) = play(&with_kit(code), "seconds: 0.2");
    assert_eq!(warnings.lines().count(), 2, "{warnings}");
    assert!(warnings.contains("kit/init.lua:1: core.register_abm is not in this game"), "{warnings}");
    assert!(warnings.contains("kit/init.lua:3: core.show_formspec is not in this game"), "{warnings}");
}

#[test]
fn each_button_reaches_the_callback_of_the_wielded_item() {
    let game = with_kit(
        r#"local function told(name)
            return function(stack, _, thing)
                core.chat_send_all(name .. " " .. (thing.type or stack:get_count()))
                stack:take_item()
                return stack
            end
        end
        core.register_craftitem("kit:wand", {
            on_use = told("use"), on_place = told("place"), on_secondary_use = told("secondary"), on_drop = told("drop"),
        })"#,
    );
    let trace = play_cleanly(
        &game,
        r#"seconds: 0.2, player: (inventory: ["kit:wand 9"]), dummies: [(name: "Robin", at: (0, 0.5, 2))], cues: [
            (0, Use), (0, Place), (0, Look((1, -1, 0))), (0, Use), (0, Place), (0, Look((0, 0, 1))), (0, Use), (0, Drop(3))]"#,
    );
    assert_eq!(trace.said(), ["use nothing", "secondary nothing", "use node", "place node", "use object", "drop 3"]);
    assert_eq!(trace.held("kit:wand"), 3);
}

#[test]
fn the_player_builds_and_digs_a_mods_node_with_a_mods_tool() {
    let game = with_kit(
        r#"core.register_node("kit:ore", {groups = {cracky = 3}, drop = "default:diamond 2"})
        core.register_tool("kit:pick", {
            tool_capabilities = {groupcaps = {cracky = {times = {[3] = 0.3}, uses = 4, maxlevel = 0}}},
            after_use = function(stack, _, node, dig) stack:add_wear(dig.wear) return stack end,
        })
        core.register_on_placenode(function(pos, node) core.chat_send_all("built " .. node.name .. tostring(pos)) end)
        core.register_on_dignode(function(pos, node) core.chat_send_all("dug " .. node.name .. tostring(pos)) end)"#,
    );
    let trace = play_cleanly(
        &game,
        r#"seconds: 2, player: (inventory: ["kit:ore", "kit:pick"], look: (2, -1.5, 0)),
            cues: [(0, Place), (0, Select(2)), (0.1, Hold(true)), (0.6, Hold(false))]"#,
    );
    assert_eq!(trace.said(), ["built kit:ore(2, 1, 0)", "dug kit:ore(2, 1, 0)"]);
    assert_eq!(trace.held("default:diamond") + trace.dropped("default:diamond"), 2);
    assert_eq!(trace.end()["player"]["inventory"][1], "kit:pick 1 16384");
}

#[test]
fn recipes_take_shapes_groups_and_aliases() {
    let game = with_kit(
        r#"core.register_craftitem("kit:a", {groups = {bead = 1}})
        core.register_craftitem("kit:b", {})
        core.register_craftitem("kit:c", {})
        core.register_alias("kit:old", "kit:b")
        core.register_craft({output = "kit:b 2", recipe = {{"group:bead"}, {"default:stick"}}})
        core.register_craft({output = "kit:a", recipe = {{"no:such"}}})
        core.register_on_mods_loaded(function()
            core.register_craft({type = "shapeless", output = "kit:c", recipe = {"kit:old", "kit:a"}})
        end)"#,
    );
    let trace = play_cleanly(
        &game,
        r#"seconds: 0.1, player: (inventory: ["kit:a 2", "default:stick"]), cues: [
            (0, Craft(["", "kit:a", "", "", "default:stick", "", "", "", ""])),
            (0, Craft(["kit:a", "", "", "", "", "", "", "", "kit:b"]))]"#,
    );
    assert_eq!(["kit:a", "kit:b", "kit:c"].map(|item| trace.held(item)), [0, 1, 1]);
}

#[test]
fn a_mod_reads_the_controls_slows_the_player_and_carries_them() {
    let game = with_kit(
        r#"core.register_entity("kit:lift", {})
        core.register_globalstep(function()
            local player = core.get_connected_players()[1]
            player:set_physics_override({speed = player:get_player_control().place and 0.5 or 1})
            if player:get_player_control_bits() == 64 and not player:get_attach() then
                local lift = minetest.env:add_entity({x = 0, y = 5, z = 9}, "kit:lift")
                lift:setvelocity({x = 0, y = 1, z = 0})
                player:set_attach(lift, "", {x = 10, y = 0, z = 0})
            end
        end)"#,
    );
    let walked = |cue: &str| {
        let trace = play_cleanly(&game, &format!("seconds: 2, cues: [(0, {cue}), (0.1, Walk(1, 0))]"));
        number(&trace.end()["player"]["pos"][0])
    };
    assert!((walked("HoldPlace(true)") / walked("HoldPlace(false)") - 0.5).abs() < 0.05);
    let carried = play_cleanly(&game, "seconds: 2, cues: [(0, Sneak(true))]");
    assert_near(&carried.end()["player"]["pos"], [1.0, 7.0, 9.0], 0.05);
}

#[test]
fn a_mods_protection_stops_the_player() {
    let game = with_kit(
        r#"function core.is_protected(pos) return pos.x > 0 end
        core.register_on_protection_violation(function(pos, name) core.chat_send_all(name .. tostring(pos)) end)"#,
    );
    let fields = r#"seconds: 0.1, player: (inventory: ["default:wood"], look: (2, -1.5, 0)), cues: [(0, Place)]"#;
    let trace = play_cleanly(&game, fields);
    assert_eq!((trace.said()[0], trace.held("default:wood")), ("player(2, 1, 0)", 1));
}

#[test]
fn a_mod_places_a_schematic_from_its_folder() {
    let game =
        with_kit(r#"core.after(0, core.place_schematic, vector.new(3, 1, 0), core.get_modpath("kit") .. "/post.mts")"#);
    // One brick. Its four bytes are in a zlib stream of one stored block.
    let header = b"MTSM\0\x04\0\x01\0\x01\0\x01\x7f\0\x01\0\x0ddefault:brick";
    game.write("mods/kit/post.mts", [header, &b"\x78\x01\x01\x04\0\xfb\xff\0\0\x7f\0\x01\x02\0\x80"[..]].concat());
    assert_eq!(play_cleanly(&game, "seconds: 0.1").one("block")["to"], "default:brick");
}

#[test]
fn a_scene_with_chance_and_clocks_repeats() {
    let game = with_kit(
        r#"core.register_entity("kit:ball", {physical = true, on_step = function(self, _, result)
            if result.collides then
                core.add_item(self.object:get_pos(), "default:stick " .. math.random(9))
                core.chat_send_all(os.time() .. " " .. core.get_us_time() .. " " .. dump(result.collisions[1].node_pos))
                self.object:remove()
            end
        end})
        math.randomseed(os.time())
        core.register_globalstep(function()
            core.add_entity(vector.new(9, 3, 0), "kit:ball"):set_velocity(vector.random_direction() * 9)
        end)"#,
    );
    let [first, second] = [(); 2].map(|()| play_cleanly(&game, "seconds: 2"));
    assert!(first.said().len() > 9 && first == second);
}

#[test]
fn a_command_needs_its_privileges() {
    let game = with_kit(
        r#"for name, is_given in pairs({open = true, shut = false}) do
            core.register_privilege(name, {give_to_singleplayer = is_given})
            core.register_chatcommand(name, {privs = {[name] = true}, func = function(...) return true, table.concat({...}, " ") end})
        end"#,
    );
    let trace = play_cleanly(&game, r#"seconds: 0.1, cues: [(0, Say("/open a b")), (0, Say("/shut"))]"#);
    assert_eq!(trace.said(), ["player a b", "You lack a privilege that this command needs."]);
}

#[test]
fn sounds_particles_and_the_hud_take_each_documented_form() {
    let game = with_kit(
        r#"core.register_on_joinplayer(function(player)
            local pos = player:get_pos()
            core.sound_play("dig")
            core.sound_play({name = "dig", gain = 0.5}, {object = player}, true)
            core.add_particle({pos = pos, node = {name = "default:stone"}})
            core.add_particle(pos, pos, pos, 1, 1, false, "default_stone.png")
            core.add_particlespawner({amount = 9, time = 0, attached = player, minvel = pos, maxvel = pos, size = {min = 1, max = 2}})
            core.delete_particlespawner(core.add_particlespawner(9, 1, pos, pos, pos, pos, pos, pos, 1, 1, 1, 1, false, "a.png"))
            local id = player:hud_add({hud_elem_type = "text", text = "a", position = {x = 0.5, y = 0.5}})
            player:hud_change(id, "text", "b")
            core.chat_send_all(player:hud_get(id).text)
            player:hud_remove(id)
            core.chat_send_all(tostring(player:hud_get(id)))
        end)"#,
    );
    assert_eq!(play_cleanly(&game, "seconds: 0.5").said(), ["b", "nil"]);
}

#[test]
fn a_node_of_the_falling_group_falls_when_its_support_is_removed() {
    let game = with_kit(
        "core.register_node('kit:grit', {groups = {falling_node = 1}})
        core.after(0.1, function() core.remove_node({x = 5, y = 2, z = 0}) end)",
    );
    let fields = r#"seconds: 3, settings: {"overarm.destruction": true}, fill: [
        (from: (5, 1, 0), to: (5, 2, 0), block: "default:stone"), (from: (6, 1, 0), to: (6, 3, 0), block: "default:stone"),
        (from: (5, 3, 0), to: (5, 3, 0), block: "kit:grit")], cues: [(3, Survey(from: (5, 2, 0), to: (5, 2, 0)))]"#;
    assert_eq!(play_cleanly(&game, fields).one("survey")["blocks"]["kit:grit"], 1);
}
