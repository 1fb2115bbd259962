-- Entities across a save. What each last gave is left on its object, as `staticdata` and `fields`, for the game to read.
local host, internal = ...

-- For all the entities of one mod.
local MOST_BYTES = 64 * 2 ^ 20

-- A mod that replaces these must not spoil a save.
local serialize, deserialize = core.serialize, core.deserialize

function internal.entities_by_mod()
	local by_mod = {}
	for _, object in ipairs(internal.entities) do
		if object:is_valid() and (object.properties.static_save or object.flight) then
			local own = by_mod[object.mod] or {}
			own[#own + 1], by_mod[object.mod] = object, own
		end
	end
	return by_mod
end

local function keep_last(object, cause)
	host.warn(object.mod .. "/: " .. object.kind .. " keeps the data that it last gave, since " .. cause)
end

local function data_of(object)
	local entity = object.entity
	local ok, staticdata = internal.guard(entity.get_staticdata, entity)
	if not ok then
		keep_last(object, "its get_staticdata fails")
	end
	local data = {staticdata = ok and tostring(staticdata or "") .. "" or object.staticdata}
	if object.flight then
		object.pos, object.velocity = object:get_pos(), object:get_velocity()
		data.fields = serialize(entity)
		assert(host.compile(data.fields, "=data"))
	end
	return data
end

local function size_of(data)
	return #(data.staticdata or "") + #(data.fields or "")
end

-- Takes the objects of one mod.
function internal.ask_entities(objects)
	local total = 0
	for _, object in ipairs(objects) do
		total = total + size_of(object)
	end
	for _, object in ipairs(objects) do
		local ok, data = host.attempt(data_of, object)
		local growth = ok and size_of(data) - size_of(object)
		if not ok then
			keep_last(object, "its present data cannot be saved")
		elseif growth > 0 and total + growth > MOST_BYTES then
			keep_last(object, "more would pass the limit of " .. MOST_BYTES .. " bytes for one mod's entities")
		else
			object.staticdata, object.fields, total = data.staticdata, data.fields, total + growth
		end
	end
end

-- False if its mod is not loaded.
function internal.restore_entity(kept)
	if not core.registered_entities[kept.kind] then
		return false
	end
	local object = internal.create(kept.pos, kept.kind)
	object.velocity, object.hp, object.staticdata, object.fields = kept.velocity, kept.hp, kept.staticdata, kept.fields
	object:set_acceleration(kept.acceleration)
	object:set_rotation(kept.rotation)
	internal.guard(object.entity.on_activate, object.entity, kept.staticdata or "", 0)
	if kept.flight then
		internal.merge(object.entity, (deserialize(kept.fields)))
		internal.resume_flight(object, kept.flight)
	end
	return true
end
