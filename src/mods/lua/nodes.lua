-- Reading and changing nodes, and node timers.
local host, internal = ...

local function definition_at(pos)
	return core.registered_nodes[host.node(pos)] or core.nodedef_default
end

-- The game's blocks have no parameters, so `param2` is kept beside a node's metadata.
function core.get_node(pos)
	return {name = host.node(pos), param1 = 0, param2 = tonumber(internal.node_record(pos):get("param2")) or 0}
end
core.get_node_or_nil = core.get_node

function core.swap_node(pos, node)
	host.set_node(pos, core.registered_aliases[node.name] or node.name)
	local param2 = internal.whole(node.param2, 0, 255)
	internal.node_record(pos):change({param2 = param2 > 0 and tostring(param2)})
	return true
end

function internal.clear_node(pos)
	local record = internal.node_record(pos)
	record:change(internal.removals(record, ""))
	host.set_timer(pos, 0, 0)
end

function core.set_node(pos, node)
	pos = vector.round(pos)
	local old_node, old = core.get_node(pos), definition_at(pos)
	assert(core.registered_nodes[node.name], "there is no node `" .. tostring(node.name) .. "`")
	internal.guard(old.on_destruct, pos)
	internal.clear_node(pos)
	core.swap_node(pos, node)
	internal.guard(old.after_destruct, pos, old_node)
	internal.guard(definition_at(pos).on_construct, pos)
	return true
end
core.add_node = core.set_node
function core.bulk_set_node(places, node)
	for _, pos in ipairs(places) do
		core.set_node(pos, node)
	end
	return true
end
function core.remove_node(pos)
	return core.set_node(pos, {name = "air"})
end

function core.get_node_drops(node, tool)
	local name = type(node) == "table" and node.name or node
	local drop = (core.registered_nodes[name] or {}).drop or name
	if type(drop) ~= "table" then
		return drop ~= "" and {drop} or {}
	end
	local items, count = {}, 0
	for _, choice in ipairs(drop.items or {}) do
		local has_the_tool = not choice.tools or table.indexof(choice.tools, tool) > 0
		if has_the_tool and count ~= drop.max_items and math.random(choice.rarity or 1) == 1 then
			table.insert_all(items, choice.items or {})
			count = count + 1
		end
	end
	return items
end
function core.handle_node_drops(pos, items, digger)
	local inventory = digger and digger:get_inventory()
	for _, item in ipairs(items) do
		core.add_item(pos, inventory and inventory:add_item("main", item) or item)
	end
end

function core.node_dig(pos, node, digger)
	pos = vector.round(pos)
	local definition, name = definition_at(pos), digger and digger:get_player_name() or ""
	if not definition.diggable or (definition.can_dig and not definition.can_dig(pos, digger)) then
		return false
	elseif core.is_protected(pos, name) then
		core.record_protection_violation(pos, name)
		return false
	end
	local meta = core.get_meta(pos):to_table()
	core.remove_node(pos)
	core.handle_node_drops(pos, core.get_node_drops(node, digger and digger:get_wielded_item():get_name()), digger)
	internal.guard(definition.after_dig_node, pos, node, meta, digger)
	internal.announce("on_dignode", pos, node, digger)
	return true
end
function core.dig_node(pos, digger)
	return definition_at(pos).on_dig(vector.round(pos), core.get_node(pos), digger) ~= false
end
function core.place_node(pos, node, placer)
	local above = vector.round(pos)
	local below = above:offset(0, -1, 0)
	local pointed = {type = "node", above = above, under = definition_at(below).buildable_to and above or below}
	return ItemStack(node.name):get_definition().on_place(ItemStack(node.name), placer, pointed) ~= nil
end
function core.punch_node(pos, puncher, pointed)
	internal.guard(definition_at(pos).on_punch, pos, core.get_node(pos), puncher, pointed)
end
function core.node_punch(pos, node, puncher, pointed)
	internal.announce("on_punchnode", pos, node, puncher, pointed)
end

-- The set of node names that a list of names and groups stands for.
local function named(names)
	local set = {}
	for _, name in ipairs(type(names) == "table" and names or {names}) do
		local group = name:match("^group:(.*)")
		for own in pairs(group and core.registered_nodes or {}) do
			set[own] = set[own] or core.get_item_group(own, group) ~= 0 or nil
		end
		set[core.registered_aliases[name] or name] = not group or nil
	end
	return set
end

function core.find_nodes_in_area(low, high, names, is_grouped)
	local set, counts, groups = named(names), {}, {}
	local places, found = host.find_nodes(low, high, set)
	for name in pairs(set) do
		counts[name] = 0
	end
	for index, name in ipairs(found) do
		counts[name], groups[name] = counts[name] + 1, groups[name] or {}
		table.insert(groups[name], places[index])
	end
	if is_grouped then
		return groups
	end
	return places, counts
end
function core.find_nodes_in_area_under_air(low, high, names)
	local places = {}
	for _, pos in ipairs((core.find_nodes_in_area(low, high, names))) do
		if host.node(pos:offset(0, 1, 0)) == "air" then
			places[#places + 1] = pos
		end
	end
	return places
end
function core.find_node_near(pos, radius, names, counts_centre)
	local centre, nearest, least = vector.round(pos), nil, math.huge
	for _, place in ipairs((core.find_nodes_in_area(centre:subtract(radius), centre:add(radius), names))) do
		local offset = (place - centre):abs()
		local distance = math.max(offset.x, offset.y, offset.z) * 1000 + offset:length()
		if distance < least and (counts_centre or distance > 0) then
			nearest, least = place, distance
		end
	end
	return nearest
end

function core.place_schematic(pos, path, rotation, replacements, _, flags)
	if type(path) ~= "string" or tonumber(rotation or 0) ~= 0 or next(replacements or {}) then
		host.warn("core.place_schematic takes only a file, and neither turns it nor replaces nodes")
	end
	local centred = vector.apply({x = "x", y = "y", z = "z"}, function(axis)
		return type(flags) == "string" and flags:find("place_center_" .. axis) and 1 or 0
	end)
	return type(path) == "string" and host.place_schematic(pos, path, centred) == nil or nil
end

function core.get_timeofday()
	return host.hour() / 24
end
function core.set_timeofday(share)
	host.hour(share * 24)
end

local Timer = internal.class()
function core.get_node_timer(pos)
	return setmetatable({pos = vector.round(pos)}, Timer)
end
function Timer:set(timeout, elapsed)
	host.set_timer(self.pos, timeout, elapsed or 0)
end
function Timer:start(timeout)
	self:set(timeout, 0)
end
function Timer:stop()
	self:set(0, 0)
end
function Timer:is_started()
	return host.timer(self.pos) ~= nil
end
function Timer:get_timeout()
	return host.timer(self.pos) or 0
end
function Timer:get_elapsed()
	return select(2, host.timer(self.pos)) or 0
end

function internal.run_timers(seconds)
	for _, pos in ipairs(host.advance_timers(seconds, core.registered_nodes)) do
		-- An earlier one's callback may have stopped it or set it again.
		local timeout, elapsed, is_due = host.timer(pos)
		if is_due then
			host.set_timer(pos, 0, 0)
			local _, repeats = internal.guard(definition_at(pos).on_timer, vector.copy(pos), math.max(elapsed, timeout))
			if repeats == true then
				host.set_timer(pos, timeout, 0)
			end
		end
	end
end
