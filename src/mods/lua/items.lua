-- What items do when they are used, placed, dropped and dug with.
local host, internal = ...

function core.item_secondary_use(stack)
	return stack
end

local function tell_of_building(pos, old_node, placer, stack, pointed, param2)
	local node = {name = host.node(pos), param1 = 0, param2 = param2 or 0}
	local definition = core.registered_nodes[node.name] or core.nodedef_default
	internal.clear_node(pos)
	if param2 then
		core.swap_node(pos, node)
	end
	internal.guard(definition.on_construct, pos)
	local _, keeps = internal.guard(definition.after_place_node, pos, placer, stack, pointed)
	return internal.announce("on_placenode", pos, node, placer, old_node, stack, pointed) or keeps
end

function core.item_place_node(stack, placer, pointed, param2)
	if pointed.type ~= "node" or stack:get_definition().type ~= "node" then
		return stack
	end
	local under, above = vector.round(pointed.under), vector.round(pointed.above)
	local gives_way = (core.registered_nodes[host.node(under)] or core.nodedef_default).buildable_to
	local pos, name = gives_way and under or above, placer and placer:get_player_name() or ""
	local old_node = core.get_node(pos)
	if core.is_protected(pos, name) then
		core.record_protection_violation(pos, name)
	elseif host.build(pos, stack:get_name(), pos ~= under and above - under or vector.new(0, 1, 0)) then
		if not tell_of_building(pos, old_node, placer, stack, pointed, param2) and not core.is_creative_enabled(name) then
			stack:take_item()
		end
		return stack, pos
	end
	return stack
end

local function right_click_of(pointed, placer)
	local definition = pointed.type == "node" and core.registered_nodes[host.node(pointed.under)]
	return definition and not (placer and placer:get_player_control().sneak) and definition.on_rightclick
end

function core.item_place(stack, placer, pointed, param2)
	local right_click = right_click_of(pointed, placer)
	if right_click then
		return right_click(pointed.under, core.get_node(pointed.under), placer, stack, pointed) or stack
	end
	return core.item_place_node(stack, placer, pointed, param2)
end

-- Only what is dropped where a player stands is tossed ahead.
function core.item_drop(stack, dropper, pos)
	local is_tossed = internal.is_player(dropper) and dropper:is_valid() and vector.distance(pos, dropper:get_pos()) < 0.01
	local object = core.add_item(is_tossed and vector.offset(pos, 0, 1.5, 0) or pos, stack, is_tossed and 1.5)
	if object and is_tossed then
		object:set_velocity(vector.offset(dropper:get_look_dir() * 4, 0, 1, 0))
	end
	stack:clear()
	return stack
end

function core.do_item_eat(change, replacement, stack, user, pointed)
	local result = core.run_callbacks(internal.on_item_eat, 5, change, replacement, stack, user, pointed)
	if not result and not stack:take_item():is_empty() then
		user:set_hp(user:get_hp() + change)
		core.add_item(user:get_pos(), user:get_inventory():add_item("main", stack:add_item(replacement)))
	end
	return result or stack
end
function core.item_eat(change, replacement)
	return function(...)
		return core.do_item_eat(change, replacement, ...)
	end
end

-- Calls an item's callback with the wielded stack, and puts what it returns in that slot.
local function with_wielded(player, callback, ...)
	local index = player:get_wield_index()
	local _, result = internal.guard(callback, player:get_wielded_item(), player, ...)
	if type(result) == "string" or type(result) == "table" then
		host.set_slot(player.name, index, ItemStack(result))
	end
	return true
end

local function punch_with_wielded(player, object)
	local seconds = math.min(host.now() - player.last_punch, 1e6)
	local wear = object:punch(player, seconds, player:get_wielded_item():get_tool_capabilities(), player:get_look_dir())
	player.last_punch = host.now()
	if wear > 0 and not core.is_creative_enabled(player.name) then
		local stack = player:get_wielded_item()
		stack:add_wear(wear)
		player:set_wielded_item(stack)
	end
end

function internal.use()
	local player = internal.actor()
	local definition = player:get_wielded_item():get_definition()
	local pointed = internal.pointed(player, definition.range)
	if definition.on_use then
		return with_wielded(player, definition.on_use, pointed)
	elseif definition._is_bow then
		return false
	elseif pointed.type == "node" then
		core.punch_node(pointed.under, player, pointed)
	elseif pointed.ref and (pointed.ref.label or (pointed.ref:get_player_name() ~= "" and not definition._is_stock)) then
		punch_with_wielded(player, pointed.ref)
		return true
	end
	return definition.range == 0
end

function internal.place()
	local player = internal.actor()
	local definition = player:get_wielded_item():get_definition()
	local pointed = internal.pointed(player, definition.range)
	if pointed.type == "node" then
		local is_own = rawget(definition, "on_place") or right_click_of(pointed, player)
		return is_own and with_wielded(player, definition.on_place, pointed)
	elseif pointed.ref then
		pointed.ref:right_click(player)
	end
	return rawget(definition, "on_secondary_use") and with_wielded(player, definition.on_secondary_use, pointed)
end

function internal.drop(count)
	local player = internal.actor()
	local kept, index = player:get_wielded_item(), player:get_wield_index()
	local on_drop = rawget(kept:get_definition(), "on_drop")
	if not on_drop then
		return false
	end
	local ok, left = internal.guard(on_drop, kept:take_item(count), player, player:get_pos())
	if ok and left then
		core.add_item(player:get_pos(), kept:add_item(left))
		host.set_slot(player.name, index, kept)
	end
	return true
end

function internal.built(pos, over)
	local player = internal.actor()
	local pointed = {type = "node", above = pos, under = pos:offset(0, -1, 0)}
	tell_of_building(pos, {name = over, param1 = 0, param2 = 0}, player, player:get_wielded_item(), pointed)
end

function core.get_dig_params(groups, capabilities, wear)
	local all, best = capabilities.groupcaps or {}, {diggable = false, time = 0, wear = 0}
	if not all.dig_immediate and (groups.dig_immediate or 0) >= 2 then
		return {diggable = true, time = groups.dig_immediate == 2 and 0.5 or 0, wear = 0}
	end
	for _, group in ipairs(internal.sorted_keys(all)) do
		local own = all[group]
		local spare_levels = (own.maxlevel or 1) - (groups.level or 0)
		local time = spare_levels >= 0 and (own.times or {})[groups[group] or false]
		time = time and time / math.max(spare_levels, 1)
		if time and (not best.diggable or time < best.time) then
			local uses = internal.whole((own.uses or 20) * 3 ^ spare_levels, 0, 65535)
			best = {diggable = true, time = time, wear = internal.wear_of_a_use(uses, wear or 0)}
		end
	end
	return best
end

function internal.dug(pos, name)
	local player = internal.actor()
	local node, stack = {name = name, param1 = 0, param2 = 0}, player:get_wielded_item()
	local definition, meta = core.registered_nodes[name] or core.nodedef_default, core.get_meta(pos):to_table()
	internal.guard(definition.on_destruct, pos)
	internal.clear_node(pos)
	internal.guard(definition.after_destruct, pos, node)
	internal.guard(definition.after_dig_node, pos, node, meta, player)
	local after_use = stack:get_definition().after_use
	if after_use and not core.is_creative_enabled(player.name) then
		local dig = core.get_dig_params(definition.groups, stack:get_tool_capabilities(), stack.wear)
		with_wielded(player, after_use, node, dig)
	end
	internal.announce("on_dignode", pos, node, player)
	return after_use ~= nil
end
