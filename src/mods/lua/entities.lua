-- Mods' own objects. One that a bow has shot has a `flight`, and the game moves it; any other is moved here.
local host, internal = ...

local MOST_ENTITIES = 5000
local USUAL = {
	hp_max = 10, physical = false, collide_with_objects = true, pointable = true, static_save = true, is_visible = true,
	collisionbox = {-0.5, -0.5, -0.5, 0.5, 0.5, 0.5}, visual = "sprite", visual_size = {x = 1, y = 1, z = 1},
	textures = {}, wield_item = "", mesh = "", automatic_rotate = 0, glow = 0, automatic_face_movement_dir = false,
	selectionbox = {-0.5, -0.5, -0.5, 0.5, 0.5, 0.5},
}
local VISUALS = {item = "item", wielditem = "item", cube = "cube", mesh = "dart"}

local Entity = internal.class(internal.Object)
local last_id = 0
-- The object of each projectile that has one, by the projectile's id.
internal.flying = {}
internal.entities, internal.named, core.luaentities = {}, {}, {}

-- Makes an object, and does not yet activate it.
function internal.create(pos, name)
	local definition = core.registered_entities[name]
	assert(#internal.entities < MOST_ENTITIES, "there are more objects than the limit of " .. MOST_ENTITIES)
	last_id = last_id + 1
	local object = setmetatable({
		id = last_id, born = host.now(), label = name .. "#" .. last_id, pos = internal.finite(pos), velocity = vector.zero(),
		kind = name, mod = tostring(definition.mod_origin), armour = {fleshy = 100}, properties = table.copy(USUAL),
	}, Entity)
	-- Old mods give their properties among the other fields.
	local own = {}
	for key in pairs(USUAL) do
		own[key] = definition[key]
	end
	object:set_properties(own)
	object:set_properties(definition.initial_properties or {})
	object.hp = internal.whole(object.properties.hp_max, 1, 65535)
	object.entity = setmetatable({object = object}, definition)
	table.insert(internal.entities, object)
	internal.named[object.label], core.luaentities[object.id] = object, object.entity
	return object
end

function core.add_entity(pos, name, staticdata)
	if name == "__builtin:item" then
		return core.add_item(pos, staticdata) or internal.blank_drop(internal.finite(pos))
	elseif not core.registered_entities[name] then
		return host.warn("there is no entity `" .. tostring(name) .. "`")
	end
	local object = internal.create(pos, name)
	internal.guard(object.entity.on_activate, object.entity, staticdata or "", 0)
	return object:is_valid() and object or nil
end

local function fly(object)
	if object.flight then
		local pos, velocity = host.projectile(object.flight)
		object.pos, object.velocity = pos or object.pos, velocity or object.velocity
	end
	return object
end

local function redirect(object, ...)
	if object.flight then
		host.redirect(object.flight, ...)
	end
end

function Entity:is_valid()
	return not self.is_gone
end
-- Mods remove an object and then ask where it is, so until the step is over it still says.
function Entity:get_pos()
	return self.pos and vector.copy(fly(self).pos)
end
function Entity:get_velocity()
	return self.pos and vector.copy(fly(self).velocity)
end
function Entity:set_pos(pos)
	self.pos = self.pos and internal.finite(pos)
	redirect(self, pos)
end
function Entity:set_velocity(velocity)
	self.velocity = internal.finite(velocity)
	redirect(self, nil, velocity)
end
function Entity:set_acceleration(acceleration)
	self.acceleration = internal.finite(acceleration)
	redirect(self, nil, nil, acceleration)
end
function Entity:get_entity_name()
	return self.entity.name
end
function Entity:set_hp(hp, reason)
	self.hp = internal.whole(hp, 0, 65535)
	if self.hp == 0 and not self.is_gone then
		internal.guard(self.entity.on_death, self.entity, reason and reason.object)
		self:remove()
	end
end
function Entity:remove()
	if self.is_gone or self.is_going then
		return
	end
	self.is_going = true
	internal.guard(self.entity.on_deactivate, self.entity, true)
	self:set_detach()
	for _, child in ipairs(self:get_children()) do
		child:set_detach()
	end
	if self.flight then
		internal.flying[self.flight] = nil
		host.end_flight(self.flight)
	end
	host.remove_object(self.label)
	self.is_gone, internal.named[self.label], core.luaentities[self.id] = true, nil, nil
end

local function move(object, seconds)
	local change = (object.acceleration or vector.zero()) * seconds
	local path = (object.velocity + change / 2) * seconds
	object.velocity = object.velocity + change
	if object.properties.physical then
		return internal.collide(object, path)
	end
	object.pos = object.pos + path
end

local function look_of(object)
	local own = object.properties
	local visual, size = own.is_visible and (VISUALS[own.visual] or "sprite") or "hidden", own.visual_size
	local texture = visual == "item" and own.wield_item ~= "" and own.wield_item or own.textures[1]
	local look = {
		visual = type(texture) == "string" and visual or "hidden",
		texture = visual == "item" and ItemStack(type(texture) == "string" and texture or ""):get_name() or texture,
		size = size,
	}
	if look.visual == "sprite" or look.visual == "cube" then
		look.texture = texture .. object:get_texture_mod()
	end
	if own.physical and own.pointable and own.collide_with_objects then
		look.low, look.high = internal.corners(own.collisionbox)
	end
	return look
end

local function step(object, seconds)
	local result
	if not object.flight and not object.link then
		result = move(object, seconds)
	end
	if (object.properties.automatic_rotate or 0) ~= 0 then
		object:set_yaw(object:get_yaw() + object.properties.automatic_rotate * seconds)
	end
	local degrees, velocity = object.properties.automatic_face_movement_dir, object.velocity
	if tonumber(degrees) and (velocity.x ~= 0 or velocity.z ~= 0) then
		object:set_yaw(math.atan2(velocity.z, velocity.x) + math.rad(degrees))
	end
	internal.guard(object.entity.on_step, object.entity, seconds, result)
	if object:is_valid() and not object.flight then
		object.look = object.look or look_of(object)
		host.place_object(object.label, object.pos, object.velocity, object:get_rotation(), object.look)
	end
end

-- A kind that fills half of the limit within a second is multiplying without end, and would slow every step to a crawl.
local function remove_swarms()
	local counts, since = {}, math.max(host.now() - 1, internal.began)
	for _, object in ipairs(internal.entities) do
		counts[object.entity.name] = (counts[object.entity.name] or 0) + (object.born > since and 1 or 0)
	end
	for _, object in ipairs(internal.entities) do
		if counts[object.entity.name] > MOST_ENTITIES / 2 then
			host.warn(object.entity.mod_origin .. "/: " .. object.entity.name .. " multiplies without end, and is removed")
			object:remove()
		end
	end
end

function internal.step_entities(seconds)
	local stepping = internal.entities
	if #stepping >= MOST_ENTITIES then
		remove_swarms()
	end
	internal.forget_obstacles()
	for index = 1, #stepping do
		local object = stepping[index]
		if object:is_valid() then
			local ok, cause = pcall(step, object, seconds)
			if not ok then
				host.warn(object.entity.mod_origin .. "/: " .. object.entity.name .. " is removed: " .. cause)
				object:remove()
			end
		end
	end
	internal.entities = {}
	for _, object in ipairs(stepping) do
		if object:is_valid() then
			table.insert(internal.entities, object)
		else
			object.pos, object.flight = nil, nil
		end
	end
end

function internal.punch(label, damage)
	local object = internal.named[label]
	return object and object:punch(internal.actor(), 1, {full_punch_interval = 1, damage_groups = damage}) ~= nil
end
