-- The init.lua of a mod `kit`, which says in chat what the API does. answers.txt is what it says in Luanti 5.6.1.

local function show(value)
	if type(value) == "number" then
		return ("%.2f"):format(value + 1e-9):gsub("%.?0+$", ""):gsub("^%-0$", "0"), nil
	elseif type(value) == "string" then
		return "'" .. value:gsub("%c", function(byte) return "<" .. byte:byte() .. ">" end) .. "'"
	elseif type(value) ~= "table" and type(value) ~= "userdata" then
		return tostring(value)
	elseif value.is_player then
		return value:is_player() and "PLAYER" or "OBJECT"
	elseif value.is_empty then
		return "[" .. value:to_string() .. "]"
	elseif value.x and value.z then
		return "(" .. show(value.x) .. " " .. show(value.y) .. " " .. show(value.z) .. ")"
	end
	local parts = {}
	for key, own in pairs(value) do
		parts[#parts + 1] = key .. "=" .. show(own)
	end
	table.sort(parts)
	return "{" .. table.concat(parts, " ") .. "}"
end

local heard = {}
local function hear(...)
	for index = 1, select("#", ...) do
		heard[#heard + 1] = show((select(index, ...)))
	end
	heard[#heard] = heard[#heard] and heard[#heard] .. ";"
end
local function hearing(name, result)
	return function(...)
		hear(name, ...)
		return result
	end
end
local function naming(name)
	return function()
		hear(name)
	end
end

local v = vector.new
local function at(x, y, z)
	return v(x + 4, y + 6, z + 4)
end
local function wait(seconds)
	coroutine.yield(seconds)
end

core.register_craftitem("kit:bead", {description = "Bead\nRound", stack_max = 10})
core.register_craftitem("kit:plain", {})
core.register_tool("kit:axe", {tool_capabilities = {
	full_punch_interval = 2, damage_groups = {fleshy = 4}, punch_attack_uses = 10,
	groupcaps = {choppy = {times = {3, 2, 1}, uses = 10, maxlevel = 2}},
}})
core.register_alias("kit:old", "kit:bead")
core.register_node("kit:rock", {groups = {kit = 2, hard = 1}})
core.register_node("kit:weed", {walkable = false, buildable_to = true, drawtype = "plantlike", groups = {kit = 1}})
core.register_node("kit:slab", {drawtype = "nodebox", node_box = {type = "fixed", fixed = {-0.5, -0.5, -0.5, 0.5, 0, 0.5}}})
core.register_node("kit:loud", {
	drop = "kit:bead 2", groups = {dig_immediate = 3},
	on_construct = naming("construct"), on_destruct = naming("destruct"), after_destruct = hearing("after_destruct"),
	after_place_node = naming("after_place"), after_dig_node = naming("after_dig"), on_timer = function(pos, elapsed)
		hear("timer", pos, elapsed >= 0.1)
	end,
})
core.register_on_placenode(function(pos, new, _, old) hear("placenode", pos, new.name, old.name) end)
core.register_on_dignode(function(pos, old) hear("dignode", pos, old.name) end)
core.register_on_protection_violation(hearing("violation"))
core.register_on_punchplayer(function(_, _, seconds, _, direction, damage)
	hear("punchplayer", seconds, direction, damage)
	return damage == 7
end)
core.register_entity("kit:mute", {initial_properties = {hp_max = 100}})
core.register_entity("kit:loud", {
	on_activate = function(_, ...) hear("activate", ...) end,
	on_deactivate = function(_, ...) hear("deactivate", ...) end,
	on_punch = function(self, _, seconds, _, direction, damage)
		hear("punch", seconds, direction, damage, self.object:get_hp())
		return self.is_proof
	end,
	on_death = function(_, ...) hear("death", ...) end,
	on_rightclick = function(_, ...) hear("rightclick", ...) end,
	on_attach_child = naming("attach_child"), on_detach_child = naming("detach_child"), on_detach = naming("detach"),
})
core.register_entity("kit:crate", {initial_properties = {physical = true}})
core.register_entity("kit:ball", {
	initial_properties = {physical = true, collisionbox = {-0.25, -0.25, -0.25, 0.25, 0.25, 0.25}},
	on_step = function(self, _, result)
		self.first = self.first or result.collides and result or nil
	end,
})

local questions = {}
local function ask(name, question)
	questions[#questions + 1] = {name, question}
end

ask("item strings", function()
	for _, given in ipairs({"kit:bead 0", "kit:bead 200", "kit:axe 5", "kit:axe 1 70", "kit:old 2", "no:such 3", "kit:bead 2 9"}) do
		hear(ItemStack(given))
	end
	hear(ItemStack({name = "kit:bead", count = 2.9}), ItemStack({name = "kit:axe", count = 3, wear = 7.9}), ItemStack({}))
	hear(ItemStack("kit:bead 3"):to_table(), ItemStack(""):to_table())
end)
ask("setters of a stack", function()
	local stack = ItemStack("kit:bead 3")
	hear(stack:set_count(2.7), stack:set_name("kit:plain"), stack:add_wear(5), stack)
	hear(stack:set_count(70000), stack)
	hear(stack:set_name("kit:bead"), stack, stack:replace("kit:axe"), stack:set_wear(65535), stack:set_wear(65536), stack)
	hear(stack:clear(), stack:get_stack_max(), stack:get_free_space(), stack:is_known())
end)
ask("wear", function()
	local axe, uses = ItemStack("kit:axe"), 0
	hear(axe:add_wear(65535), axe, axe:add_wear(1), axe)
	axe = ItemStack("kit:axe")
	while not axe:is_empty() do
		axe:add_wear_by_uses(130)
		uses = uses + 1
	end
	hear(uses)
end)
ask("taking and adding", function()
	local stack = ItemStack("kit:bead 8")
	hear(stack:take_item(0), stack:peek_item(20), stack:take_item(1.9), stack:add_item("kit:bead 5"), stack)
	hear(stack:add_item("kit:plain"), stack:item_fits("kit:bead"))
	local empty = ItemStack()
	hear(empty:add_item("kit:bead 25"), empty)
end)
ask("descriptions", function()
	local bead = ItemStack("kit:bead")
	hear(bead:get_description(), bead:get_short_description(), ItemStack("kit:plain"):get_description())
	bead:get_meta():set_string("short_description", "B")
	hear(bead:get_short_description(), ItemStack("no:such"):is_known(), ItemStack("no:such"):get_stack_max())
end)
ask("metadata", function()
	local stack = ItemStack("kit:bead")
	local meta = stack:get_meta()
	meta:set_int("a", -2.9)
	hear(stack, ItemStack(stack:to_string()):get_meta():get_int("a"), meta:to_table())
	meta:set_float("b", 0.5)
	meta:set_string("c", "12 apples")
	meta:set_string("a", "")
	hear(meta:get("a"), meta:contains("b"), meta:get_string("b"), meta:get_int("b"), meta:get_int("c"), meta:get_float("c"))
	hear(meta:from_table(nil), meta:get("b"))
end)
ask("inventories", function()
	core.set_node(at(0, 0, 0), {name = "kit:rock"})
	local meta = core.get_meta(at(0, 0, 0))
	local inventory = meta:get_inventory()
	hear(inventory:get_list("a"), inventory:add_item("a", "kit:bead"), inventory:set_size("a", 3), inventory:set_size("b", -1))
	hear(inventory:set_stack("a", 2, "kit:bead 4"), inventory:set_stack("a", 4, "kit:bead"), inventory:add_item("a", "kit:bead 9"))
	hear(inventory:get_list("a"), inventory:room_for_item("a", "kit:bead 10"), inventory:room_for_item("a", "kit:bead 1"))
	hear(inventory:remove_item("a", "kit:bead 11"), inventory:get_list("a"), inventory:contains_item("a", "kit:bead 3"))
	hear(inventory:add_item("a", "kit:bead 9"), inventory:get_list("a"), inventory:get_location())
	inventory:set_width("a", 3)
	local kept = meta:to_table()
	core.set_node(at(0, 0, 0), {name = "kit:rock"})
	hear(kept.inventory, meta:get_inventory():get_size("a"))
	meta:from_table(kept)
	hear(meta:get_inventory():get_lists())
end)
ask("digging and hitting", function()
	local axe = ItemStack("kit:axe"):get_tool_capabilities()
	for _, groups in ipairs({{choppy = 2}, {choppy = 1, level = 1}, {choppy = 1, level = 3}, {cracky = 1}, {dig_immediate = 2}}) do
		hear(core.get_dig_params(groups, axe))
	end
	hear(core.get_hit_params({fleshy = 100}, axe, 1), core.get_hit_params({fleshy = 90}, axe))
end)
ask("damage", function(player)
	local object = core.add_entity(at(0, 0, 0), "kit:mute")
	for _, case in ipairs({{3, 100, 0.5}, {3, 90, 1}, {2.9, 100, 1}, {1, 50, 1}, {-3, 50, 1}, {5, 100, 9}, {5, 100}}) do
		object:set_hp(50)
		object:set_armor_groups({fleshy = case[2]})
		object:punch(player, case[3], {full_punch_interval = 1, damage_groups = {fleshy = case[1]}})
		hear(50 - object:get_hp())
	end
	object:set_armor_groups({fleshy = 100, immortal = 1})
	hear(object:punch(player, 1, {damage_groups = {fleshy = 5}}), object:get_hp())
end)
ask("an entity's life", function(player)
	local object, other = core.add_entity(at(0, 0, 0), "kit:loud", "data"), core.add_entity(at(0, 0, 2), "kit:mute")
	local blow = {full_punch_interval = 1, damage_groups = {fleshy = 6}}
	hear(object:get_hp(), object:get_armor_groups(), object:get_luaentity().name, object:get_player_name())
	object:right_click(player)
	object:get_luaentity().is_proof = true
	object:punch(other, nil, blow, v(2, 0, 0))
	object:get_luaentity().is_proof = false
	object:punch(other, 1, blow)
	object:punch(other, 1, blow)
	wait(0.1)
	hear(object:get_pos(), object:get_luaentity(), object:get_yaw(), (object:get_velocity()))
	core.add_entity(at(0, 0, 0), "kit:loud"):set_hp(0)
	wait(0.1)
end)
ask("properties", function()
	local object = core.add_entity(at(0, 0, 0), "kit:loud")
	local own = object:get_properties()
	hear(own.hp_max, own.physical, own.collisionbox, own.selectionbox, own.visual, own.visual_size, own.pointable)
	object:set_properties({collisionbox = {-1, -1, -1, 1, 1, 1}, visual_size = {x = 2, y = 3}, hp_max = 4})
	hear(object:get_properties().selectionbox, object:get_properties().visual_size, object:get_hp())
	object:set_rotation(v(1, 2, 3))
	object:set_yaw(0.5)
	object:add_velocity(v(1, 0, 0))
	object:set_texture_mod("^[brighten")
	hear(object:get_rotation(), object:get_velocity(), object:get_acceleration(), object:get_texture_mod())
	hear(object:get_player_control(), object:get_player_control_bits(), object:get_look_dir(), (object:get_meta()))
end)
ask("attachment", function()
	local parent, child = core.add_entity(at(0, 0, 0), "kit:loud"), core.add_entity(at(2, 0, 0), "kit:loud")
	child:set_attach(parent, "", v(0, 0, 0), v(0, 90, 0))
	parent:set_attach(child)
	hear(child:get_attach())
	wait(0.1)
	hear(parent:get_attach(), #parent:get_children(), child:get_pos())
	child:set_detach()
end)
ask("collisions", function()
	core.set_node(at(0, 0, 0), {name = "kit:rock"})
	core.set_node(at(3, 0, 0), {name = "kit:slab"})
	core.add_entity(at(0, 0, 3), "kit:crate")
	for _, case in ipairs({{0, 1, 0, v(0, -4, 0)}, {-1, 0, 0, v(4, 0, 0)}, {3, 1, 0, v(0, -4, 0)}, {-1, 0, 3, v(4, 0, 0)}}) do
		local ball = core.add_entity(at(unpack(case)), "kit:ball")
		ball:set_velocity(case[4])
		wait(0.4)
		local result = ball:get_luaentity().first or {collisions = {{}}}
		local met = result.collisions[1]
		hear(result.touching_ground, met.type, met.axis, met.node_pos, met.object, met.old_velocity, met.new_velocity, ball:get_pos())
		ball:remove()
	end
end)
ask("rays", function()
	core.set_node(at(1, 0, 0), {name = "kit:rock"})
	core.set_node(at(2, 0, 0), {name = "kit:rock"})
	core.set_node(at(0, 2, 0), {name = "kit:slab"})
	core.add_entity(at(-1, 0, 0), "kit:mute")
	for _, ends in ipairs({
		{at(-3, 0.1, 0), at(4, 0.1, 0)}, {at(1, 0, 0), at(1, 0, 3)}, {at(0, 4, 0), at(0, 1, 0)},
		{at(-1, 0, 0), at(-1, 0, 3)}, {at(1.38, 0, -2), at(1.56, 0, 1)},
	}) do
		for thing in core.raycast(ends[1], ends[2]) do
			hear(thing.type, thing.under, thing.above, thing.intersection_point, thing.intersection_normal)
		end
		hear("end")
	end
	hear(core.line_of_sight(at(-3, 0, 0), at(4, 0, 0)))
	hear((core.line_of_sight(at(-3, 1, 0), at(4, 1, 0))))
end)
ask("finding nodes", function()
	core.set_node(at(0, 0, 0), {name = "kit:rock"})
	core.set_node(at(2, 0, 0), {name = "kit:rock"})
	core.set_node(at(0, 0, 1), {name = "kit:weed"})
	local places, counts = core.find_nodes_in_area(at(2, 2, 2), at(0, 0, 0), {"group:kit", "kit:slab"})
	hear(#places, counts, core.find_nodes_in_area(at(0, 0, 0), at(1, 1, 1), "group:kit", true))
	hear(core.find_node_near(at(0, 0, 0), 2, "kit:rock"), core.find_node_near(at(0, 0, 0), 2, "kit:rock", true))
	hear(core.find_node_near(at(0, 0, 0), 1, "kit:rock"), #core.find_nodes_in_area(at(0, 0, 0), at(2, 2, 2), "group:kit,hard"))
	hear(core.get_node(at(-0.5, 0, 0)).name, core.get_node(at(0.5, 0, 0)).name)
end)
ask("a node's life", function()
	core.set_node(at(0, 0, 0), {name = "kit:loud", param2 = 3})
	core.get_meta(at(0, 0, 0)):set_int("a", 1)
	core.swap_node(at(0, 0, 0), {name = "kit:rock"})
	hear(core.get_meta(at(0, 0, 0)):get_int("a"), core.get_node(at(0, 0, 0)).param2)
	hear(core.place_node(at(0, 1, 0), {name = "kit:loud"}), core.get_node(at(0, 1, 0)).name)
	hear(core.dig_node(at(0, 1, 0)), core.get_node(at(0, 1, 0)).name)
	for _, object in ipairs(core.get_objects_inside_radius(at(0, 1, 0), 1.5)) do
		hear(object:get_luaentity().name, object:get_luaentity().itemstring, object:get_armor_groups())
	end
end)
ask("timers", function()
	core.set_node(at(0, 0, 0), {name = "kit:loud"})
	local timer = core.get_node_timer(at(0, 0, 0))
	timer:set(5, 2)
	hear(timer:is_started(), timer:get_timeout(), timer:get_elapsed())
	timer:start(0.1)
	wait(1)
	hear(timer:is_started())
end)
ask("protection", function(player)
	local usual = core.is_protected
	core.is_protected = function() return true end
	local stack = core.item_place_node(ItemStack("kit:rock 2"), player, {type = "node", under = at(0, 0, 0), above = at(0, 1, 0)})
	core.is_protected = usual
	hear(stack, core.get_node(at(0, 0, 0)).name)
	hear(core.item_place_node(ItemStack("kit:rock 2"), player, {type = "node", under = at(0, 0, 0), above = at(0, 1, 0)}))
end)
ask("dropped items", function()
	local object = core.add_item(at(0, 0, 0), "kit:bead 3")
	object:get_luaentity():set_item("kit:plain 2")
	hear(object:get_luaentity().itemstring, (core.add_item(at(0, 0, 0), "")))
	core.add_entity(at(3, 0, 0), "__builtin:item"):get_luaentity():set_item("kit:bead")
	hear(core.get_objects_inside_radius(at(3, 0, 0), 1)[1]:get_luaentity().itemstring)
end)
ask("the player", function(player)
	player:set_hp(25)
	hear(player:get_hp(), player:get_luaentity(), player:get_wield_list(), player:get_inventory():get_size("main"))
	local other = core.add_entity(player:get_pos():offset(0, 0, 2), "kit:mute")
	for _, damage in ipairs({3, 7}) do
		player:punch(other, 1, {full_punch_interval = 1, damage_groups = {fleshy = damage}}, v(0, 0, -1))
		hear(player:get_hp())
	end
	player:set_look_horizontal(1)
	player:set_look_vertical(0.5)
	hear(player:get_look_dir(), player:get_look_yaw(), player:get_look_pitch())
	player:set_fov(0.5, true, 2)
	player:set_physics_override({speed = 2})
	hear(player:get_physics_override().speed, player:get_physics_override().jump, player:get_fov())
	hear(core.check_player_privs(player, {nothing = true}))
end)
ask("vectors", function()
	hear(v(1, 2, 3):rotate(v(0.3, 0.7, 1.1)), v(1, 2, 3):rotate_around_axis(v(1, 1, 0), 1), v(-0.5, 0.5, 1.5):round())
	hear(v(1, 2, 3):dir_to_rotation(), v(0, 0, 1):dir_to_rotation(v(1, 1, 0)), v(1, 0, 0):dir_to_rotation(v(0, -1, 1)))
	hear(tostring(v(1, 2.5, 3)), 2 * v(1, 2, 3) - v(1, 1, 1) / 2, v(1, 2, 3)[2], vector.from_string("(1, 2,3) x"))
	hear(core.dir_to_yaw(v(1, 0, 1)), core.yaw_to_dir(1), core.pos_to_string(v(1.26, 2, 3), 1), core.string_to_pos("1, 2, 3"))
end)
ask("directions", function()
	for _, direction in ipairs({v(1, 0, 0.5), v(-0.2, -3, 0.1), v(0.1, 3, -0.2), v(0.1, -3, 0.2), v(0.2, 3, 0.1), v(0, 0, -1)}) do
		hear(core.dir_to_facedir(direction), core.dir_to_facedir(direction, true), core.dir_to_wallmounted(direction))
	end
	for facedir = 0, 23 do
		hear(core.facedir_to_dir(facedir))
	end
end)
ask("text", function()
	hear(("a,,b,c"):split(), ("a,,b,c"):split(",", true, 2), (" a b "):trim(), core.colorize("red", "a"), core.is_yes("Yes"))
	hear(core.get_translated_string("en", core.get_translator("kit")("@1 @@ @2", "a", 5)), core.formspec_escape("a[b];,\\"))
	hear(core.rgba(1, 2, 255), core.rgba(1, 2, 3, 4), core.string_to_privs("a, b"), core.privs_to_string({a = true}))
end)
ask("serializing", function()
	hear(core.deserialize(core.serialize({1, "a\n", {b = false}, [5.5] = v(1, 2, 3)})), (core.deserialize("nonsense")))
	local ring = {}
	ring.next = {next = ring}
	ring = core.deserialize(core.serialize(ring))
	hear(ring.next.next == ring, core.parse_json('{"a": [1, null, "\\u0041"]}', "none"))
	hear(core.parse_json(core.write_json({a = {1, 2}, b = "\n"})), (core.write_json({1, a = 2})))
end)
ask("settings", function()
	core.settings:set("kit_a", "yes")
	hear(core.settings:get_bool("kit_a"), core.settings:get_bool("kit_b"), core.settings:get_bool("kit_b", true))
	hear(core.settings:remove("kit_a"), core.settings:get("kit_a"), core.settings:get("movement_gravity"))
end)
ask("the engine's settings", function()
	for _, key in ipairs({"movement_speed_walk", "movement_speed_jump", "movement_liquid_sink", "mapgen_limit"}) do
		hear(tonumber(core.settings:get(key)))
	end
	hear(core.settings:get("active_block_range"), core.settings:get_bool("enable_rollback_recording"))
end)
ask("chance", function()
	for _, seed in ipairs({1, 77, -5, 2000000000}) do
		local random = PseudoRandom(seed)
		hear(random:next(), random:next(), random:next(), random:next(-3, 3), random:next(10, 500))
	end
	local reversed, halves = math.random(-10, -15), math.random(-0.5, 0.5)
	hear(reversed <= -10 and reversed >= -15, math.abs(halves))
end)
ask("knockback", function(player)
	for _, damage in ipairs({0, 1, 4, 20}) do
		local function from(distance)
			return core.calculate_knockback(player, player, 1, {}, v(1, 0, 0), distance, damage)
		end
		hear(from(1), from(2), from(4), from(5))
	end
end)
ask("a table in two places", function()
	local shared = {1}
	local back = core.deserialize(core.serialize({a = shared, b = {shared}, c = {1}}))
	hear(back, back.a == back.b[1], back.a == back.c)
end)
ask("the registries", function()
	local rock, axe = core.registered_nodes["kit:rock"], core.registered_tools["kit:axe"]
	hear(rock.type, rock.walkable, rock.stack_max, rock.mod_origin, axe.stack_max, core.registered_items["kit:old"].name)
	hear(core.get_item_group("kit:rock", "kit"), core.get_item_group("no:such", "kit"), core.get_node_drops("kit:loud"))
	hear(type(rock.on_dig), type(rock.on_punch), type(axe.on_use), core.get_current_modname())
end)

local function clear_the_stage()
	for _, object in ipairs(core.get_objects_inside_radius(at(0, 0, 0), 30)) do
		if not object:is_player() then
			object:remove()
		end
	end
	for _, pos in ipairs((core.find_nodes_in_area(at(-3, -1, -3), at(4, 4, 4), {"group:kit", "kit:slab", "kit:loud"}))) do
		core.remove_node(pos)
	end
	heard = {}
end

local function answer(player, index, thread)
	local name, question = unpack(questions[index])
	if not thread then
		clear_the_stage()
		thread = coroutine.create(question)
	end
	local ok, seconds = coroutine.resume(thread, player)
	if coroutine.status(thread) ~= "dead" then
		return core.after(seconds, answer, player, index, thread)
	end
	core.chat_send_all(name .. ": " .. table.concat(heard, " ") .. (ok and "" or seconds))
	if questions[index + 1] then
		core.after(0, answer, player, index + 1)
	end
end

core.register_on_joinplayer(function(player)
	core.after(3, answer, player, 1)
end)
