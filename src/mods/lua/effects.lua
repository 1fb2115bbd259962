-- Sounds and particles.
local host, internal = ...

-- Nothing if the field names nobody.
local function audience(who)
	local name = internal.name_of(who)
	return name ~= "" and name or nil
end

function core.sound_play(sound, parameters)
	parameters = parameters or {}
	local name = type(sound) == "table" and sound.name or sound
	local gain = (type(sound) == "table" and sound.gain or 1) * (parameters.gain or 1)
	if parameters.loop then
		host.warn("a sound cannot loop in this game, and is played once")
	end
	if type(name) == "string" and name ~= "" and internal.has_begun then
		local pos = parameters.pos or parameters.object and parameters.object:get_pos()
		host.sound(name, pos, gain, audience(parameters.to_player), audience(parameters.exclude_player))
	end
	return -1
end

local function texture_of(definition)
	local texture = definition.texture
	if definition.node and core.registered_nodes[definition.node.name] then
		texture = internal.tile(core.registered_nodes[definition.node.name], 1)
	end
	return type(texture) == "table" and texture.name or texture
end

local ZERO = vector.zero()

-- Minetest 0.4 gave the fields one by one.
local function by_name(names, ...)
	local definition = {}
	for index, name in ipairs(names:split(" ")) do
		definition[name] = select(index, ...)
	end
	return definition
end

local PARTICLE_FIELDS = "pos velocity acceleration expirationtime size collisiondetection texture playername"

-- A particle's size is in tenths of a metre.
function core.add_particle(particle, ...)
	if ... then
		particle = by_name(PARTICLE_FIELDS, particle, ...)
	end
	local look = {seconds = particle.expirationtime, size = (particle.size or 1) / 10, texture = texture_of(particle)}
	local velocity = particle.velocity or particle.vel or ZERO
	local acceleration = particle.acceleration or particle.acc or ZERO
	host.spark(particle.pos or ZERO, velocity, acceleration, look, audience(particle.playername))
end

local MOST_SPAWNERS = 1000
local SPAWNER_FIELDS = "amount time minpos maxpos minvel maxvel minacc maxacc minexptime maxexptime minsize maxsize "
	.. "collisiondetection texture playername"
local spawners, last_spawner = {}, 0

function core.add_particlespawner(definition, ...)
	definition = ... and by_name(SPAWNER_FIELDS, definition, ...) or definition
	last_spawner = last_spawner + 1
	local count = 0
	for _ in pairs(spawners) do
		count = count + 1
	end
	if count >= MOST_SPAWNERS then
		host.warn("there are more particle spawners than the limit of " .. MOST_SPAWNERS)
		return -1
	end
	spawners[last_spawner] = {definition = table.copy(definition), age = 0, made = 0}
	return last_spawner
end
function core.delete_particlespawner(id)
	spawners[id or false] = nil
end

-- A value between the least and the most, in either of the two ways in which a spawner can give them.
local function between(definition, field, usual)
	local given = definition[field]
	local is_range = type(given) == "table" and given.min
	local low = is_range or given or definition["min" .. field] or usual
	local high = is_range and given.max or given or definition["max" .. field] or low
	local function draw(a, b)
		return a + (b - a) * math.random()
	end
	if type(usual) == "number" then
		return draw(low, high)
	end
	local function whole(value)
		return type(value) == "number" and vector.new(value, value, value) or value
	end
	return vector.combine(whole(low), whole(high), draw)
end

local MOST_A_TICK = 200

local function spawn(spawner, seconds)
	local definition = spawner.definition
	local time, origin = definition.time or 1, definition.attached and definition.attached:get_pos()
	spawner.age = spawner.age + seconds
	local due = math.floor((definition.amount or 1) * (time > 0 and math.min(spawner.age / time, 1) or spawner.age))
	for _ = 1, math.min(due - spawner.made, MOST_A_TICK) do
		core.add_particle({
			pos = between(definition, "pos", ZERO) + (origin or ZERO),
			velocity = between(definition, "vel", ZERO),
			acceleration = between(definition, "acc", ZERO),
			expirationtime = between(definition, "exptime", 1),
			size = between(definition, "size", 1),
			texture = texture_of(definition),
			playername = definition.playername,
		})
	end
	spawner.made = due
	return (time == 0 or spawner.age < time) and (origin or not definition.attached)
end

function internal.run_spawners(seconds)
	for _, id in ipairs(internal.sorted_keys(spawners)) do
		if not select(2, internal.guard(spawn, spawners[id], seconds)) then
			spawners[id] = nil
		end
	end
end
