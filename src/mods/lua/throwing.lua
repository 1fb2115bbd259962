-- The `throwing` API. The bow's state machine, the flight and the swept hit are the game's own.
local host, internal = ...

throwing = {arrows = {}, target_object = 1, target_node = 2, target_both = 3, modname = "throwing"}

local TARGETS = {"objects", "blocks", "both"}

local flying = internal.flying

local function full_name(name)
	return name:find(":") and name or "throwing:" .. name
end

function throwing.is_arrow(item)
	return throwing.arrows[ItemStack(item):get_name()] == true
end

function throwing.register_bow(name, definition)
	name = full_name(name)
	definition.inventory_image = definition.inventory_image or definition.texture
	definition._is_bow = true
	core.register_tool(name, definition)
	local limb, cord = definition.itemcraft, "farming:string"
	if limb then
		core.register_craft({output = definition.name, recipe = {{cord, limb, ""}, {cord, "", limb}, {cord, limb, ""}}})
	end
end

function throwing.register_arrow(name, definition)
	name = full_name(name)
	definition._is_arrow, definition.walkable = true, false
	definition.groups = internal.merge({dig_immediate = 3}, definition.groups)
	core.register_node(name, definition)
	name = definition.name
	throwing.arrows[name] = true
	local entity = {visual = "wielditem", textures = {name}, visual_size = {x = 0.3, y = 0.3}, pointable = false}
	for _, field in ipairs({
		"target", "mass", "allow_protected", "on_hit", "on_hit_sound", "on_hit_fails", "on_throw", "on_throw_sound",
	}) do
		entity[field] = definition[field]
	end
	core.register_entity(":" .. name .. "_entity", throwing.make_arrow_def(entity))
	local head, stick = definition.itemcraft, "default:stick"
	for _, row in ipairs(head and {{head, stick, stick}, {stick, stick, head}} or {}) do
		core.register_craft({output = name .. " " .. (definition.craft_quantity or 1), recipe = {row}})
	end
end

function throwing.make_arrow_def(definition)
	definition.on_step = definition.on_step or throwing.arrow_step
	definition.timer, definition.player = 0, definition.player or internal.PLAYER
	return definition
end

local function spawn_entity_of(item, pos, thrower)
	local definition = ItemStack(item):get_definition()
	if definition._is_arrow then
		return core.add_entity(pos, definition.name .. "_entity")
	elseif type(definition.throwing_entity) == "function" then
		return definition.throwing_entity(pos, thrower)
	end
	return definition.throwing_entity and core.add_entity(pos, definition.throwing_entity) or core.add_item(pos, item)
end

function throwing.spawn_arrow_entity(pos, item, thrower)
	local object = spawn_entity_of(item, pos, thrower)
	if object and object.label and internal.is_player(thrower) then
		object.entity.player = thrower.name
	end
	return object
end

-- An arrow knows its shooter by name, which outlasts a save. There is none while that player is away.
local function shooter_of(entity)
	return internal.player(entity.player or internal.implied_name()) or internal.actor()
end

-- True if the hit worked.
local function hit(entity, pos, last_pos, node, object)
	local shooter = shooter_of(entity)
	local is_aimed_at = (node or object) and entity.target ~= (node and throwing.target_object or throwing.target_node)
	entity.data, entity.last_pos = entity.data or {}, last_pos
	local ok, result = is_aimed_at, nil
	if ok and not entity.allow_protected and internal.is_kept_from(internal.name_of(shooter), vector.round(pos), false) then
		ok = false
	elseif ok then
		ok, result = internal.guard(entity.on_hit, entity, pos, last_pos, node, object, shooter, entity.data)
	end
	if ok and result ~= false then
		core.sound_play(entity.on_hit_sound, {pos = pos, gain = 0.8})
	else
		internal.guard(entity.on_hit_fails, entity, pos, shooter, entity.data)
	end
	entity.object:remove()
	return ok and result ~= false
end

-- The game sweeps what a bow has shot. This is for an arrow that a mod has set moving itself.
function throwing.arrow_step(entity, seconds)
	local object = entity.object
	entity.timer = (entity.timer or 0) + seconds
	if object.flight or not object:is_valid() then
		return
	end
	local from, to = entity.last_pos or object:get_pos() - object:get_velocity() * seconds, object:get_pos()
	entity.last_pos = to
	for thing in core.raycast(from, to, entity.target ~= throwing.target_node) do
		local node = thing.type == "node" and core.get_node(thing.under)
		if node and (core.registered_nodes[node.name] or core.nodedef_default).walkable then
			return hit(entity, thing.under, thing.above, node, nil)
		elseif thing.ref and thing.ref ~= object and (thing.ref ~= shooter_of(entity) or entity.timer > 0.5) then
			return hit(entity, thing.intersection_point, from, nil, thing.ref)
		end
	end
end

function internal.arrow_of(entity)
	local own = entity.object and entity.object.properties or {textures = {}}
	return {mass = entity.mass, target = TARGETS[entity.target or 3], texture = own.visual == "sprite" and own.textures[1]}
end

function internal.allow_shot(index, is_last)
	local player = internal.actor()
	local stack = player:get_inventory():get_stack("main", index)
	local allow_shot = player:get_wielded_item():get_definition().allow_shot
	local ok, is_allowed, left = internal.guard(allow_shot, player, stack, index, is_last)
	return ok and is_allowed and true, is_last and left and ItemStack(left) or nil
end

-- Returns nothing for the game's usual flight, false for no shot, or how the mod's object is to fly.
function internal.throw(index, pos, id)
	local player = internal.actor()
	local stack, bow = player:get_inventory():get_stack("main", index), player:get_wielded_item():get_definition()
	local definition = stack:get_definition()
	if not (bow.spawn_arrow_entity or definition._is_arrow or definition.throwing_entity) then
		return nil
	end
	local spawn = bow.spawn_arrow_entity or throwing.spawn_arrow_entity
	local ok, object = internal.guard(spawn, vector.copy(pos), stack:get_name(), player)
	local entity = ok and object and object:get_luaentity()
	if not entity then
		return false
	elseif not object.label then
		-- It is a plain drop, and the game's own flight of the stack stands in for it.
		object:remove()
		return nil
	end
	entity.player, entity.item, entity.data = player.name, stack:get_name(), {}
	local ran, result = internal.guard(entity.on_throw, entity, pos, player, stack, index, entity.data)
	if not ran or result == false or not object:is_valid() then
		object:remove()
		return false
	end
	core.sound_play(entity.on_throw_sound, {pos = pos, gain = 0.5})
	object.flight, flying[id] = id, object
	return internal.arrow_of(entity)
end

function internal.resume_flight(object, id)
	if host.adopt(id, internal.arrow_of(object.entity)) then
		object.flight, flying[id] = id, object
	else
		-- It came down while its mod was not loaded, and may have carried something that is to be given back.
		local entity = object.entity
		internal.guard(entity.on_hit_fails, entity, object:get_pos(), shooter_of(entity), entity.data)
		object:remove()
	end
end

-- An arrow of a volley has no object until it needs one.
local function object_of_volley(item, pos)
	local object = core.add_entity(pos, item .. "_entity")
	if object then
		object.entity.player = host.actor()
	end
	return object
end

function internal.land(id, item, pos, last_pos, velocity, block, body)
	local object = flying[id] or object_of_volley(item, last_pos)
	flying[id] = nil
	if not object then
		return false
	end
	object.flight, object.pos, object.velocity = nil, vector.copy(pos), velocity
	return hit(object.entity, pos, last_pos, block and core.get_node(pos), body and (internal.named[body] or internal.body(body)))
end
