-- The game's own content in the registries, and the helpers of the mod `default`.
local host, internal = ...

default, farming = {LIGHT_MAX = 14}, {}
core.LIGHT_MAX = 14

for name, material in pairs({
	[""] = "stone", stone_ = "stone", wood_ = "wood", glass_ = "glass", ice_ = "glass", metal_ = "metal", dirt_ = "earth",
	sand_ = "earth", gravel_ = "earth", leaves_ = "earth", snow_ = "earth", water_ = "earth",
}) do
	default["node_sound_" .. name .. "defaults"] = function(sounds)
		local usual = {_material = material, footstep = {name = "step_" .. material}, dug = {name = "dig"}}
		return internal.merge(internal.merge(usual, {dig = {name = "hit_" .. material}, place = {name = "place"}}), sounds)
	end
end

-- Luanti rates a node from 3, the softest, to 1.
local function rating(hardness)
	return hardness <= 4 and 3 or hardness <= 8 and 2 or 1
end

local function add_node(definition, node)
	local is_liquid, is_solid = node.drawtype == "liquid", node.walkable
	for _, group in ipairs({"cracky", "choppy", "crumbly", "snappy"}) do
		definition.groups[group] = definition.groups[group] and rating(node.hardness)
	end
	internal.merge(definition, {
		type = "node", drawtype = node.drawtype, walkable = is_solid, buildable_to = node.buildable_to,
		light_source = node.light_source, tiles = {definition.inventory_image}, drop = {items = {{items = node.drops}}},
		pointable = not is_liquid, diggable = not is_liquid, liquidtype = is_liquid and "source" or "none",
		liquid_viscosity = is_liquid and 1 or 0, sounds = default.node_sound_defaults({_material = node.sound}),
	})
end

local function add_tool(definition, item)
	local groupcaps = {}
	for group, speed in pairs(item.digs) do
		groupcaps[group] = {times = {12 / speed, 8 / speed, 4 / speed}, uses = item.uses, maxlevel = 0}
	end
	definition.type = "tool"
	definition.tool_capabilities = {full_punch_interval = 0.5, groupcaps = groupcaps, damage_groups = {fleshy = 1}}
end

function internal.take_stock()
	local hand = {full_punch_interval = 0.5, groupcaps = {}, damage_groups = {fleshy = 1}}
	internal.enter("", {type = "none", _is_stock = true, tool_capabilities = hand})
	internal.enter("unknown", {type = "none", _is_stock = true, description = "Unknown Item"})
	for _, name in ipairs({"air", "ignore"}) do
		internal.enter(name, {
			type = "node", _is_stock = true, drawtype = "airlike", walkable = false, pointable = false, diggable = false,
			buildable_to = true, sunlight_propagates = true, drop = "", groups = {not_in_creative_inventory = 1},
		})
	end
	for _, item in ipairs(host.stock()) do
		local definition = {
			type = "craft", _is_stock = true, _is_bow = item.is_bow, description = item.label, groups = {},
			inventory_image = item.texture, stack_max = item.stack_max,
		}
		for _, group in ipairs(item.groups) do
			definition.groups[group] = 1
		end
		if item.node then
			add_node(definition, item.node)
		elseif item.uses > 0 then
			add_tool(definition, item)
		end
		throwing.arrows[item.name] = item.mass and true
		internal.enter(item.name, definition)
	end
end
