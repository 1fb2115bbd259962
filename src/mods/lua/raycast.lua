-- Rays through nodes and objects, nearest first, and the moves of physical objects.
local host, internal = ...

local AXES = {"x", "y", "z"}

-- The shares of a path at which it enters and leaves a box, and the normal where it enters.
local function cross(from, path, low, high)
	local entry, exit, normal = 0, 1, vector.zero()
	for _, axis in ipairs(AXES) do
		if path[axis] ~= 0 then
			local a, b = (low[axis] - from[axis]) / path[axis], (high[axis] - from[axis]) / path[axis]
			if math.min(a, b) > entry then
				entry, normal = math.min(a, b), vector.zero()
				normal[axis] = -math.sign(path[axis])
			end
			exit = math.min(exit, math.max(a, b))
		elseif from[axis] < low[axis] or from[axis] > high[axis] then
			return
		end
	end
	if entry <= exit then
		return entry, exit, normal
	end
end

local function objects_on(from, to)
	local path, met = to - from, {}
	local candidates = table.insert_all({}, internal.entities)
	for _, name in ipairs(host.bodies_near((from + to) / 2, path:length() / 2)) do
		candidates[#candidates + 1] = internal.body(name)
	end
	for order, object in ipairs(candidates) do
		if object:is_valid() and object.properties.pointable then
			local entry, _, normal = cross(from, path, object:bounds())
			met[#met + 1] = entry and {entry = entry, order = order, thing = {
				type = "object", ref = object, intersection_point = from + path * entry, intersection_normal = normal,
			}} or nil
		end
	end
	table.sort(met, function(a, b)
		return a.entry > b.entry or (a.entry == b.entry and a.order > b.order)
	end)
	return met
end

local Ray = internal.class()

function core.raycast(from, to, meets_objects, meets_liquids)
	from, to = vector.copy(from), vector.copy(to)
	local objects = meets_objects ~= false and objects_on(from, to) or {}
	return setmetatable({from = from, to = to, at = from, objects = objects, meets_liquids = meets_liquids}, Ray)
end
Raycast = core.raycast

local function next_node(ray)
	local path = ray.to - ray.from
	while ray.at do
		local cell, normal, point = host.cast(ray.at, ray.to, ray.meets_liquids == true)
		if not cell then
			ray.at = nil
			break
		end
		-- The game does not know by which face a ray came into the cell that it goes on from.
		if vector.distance(point, ray.at) < 1e-9 then
			normal = select(3, cross(ray.from, path, cell:subtract(0.5), cell:add(0.5))) or normal
		end
		local _, exit = cross(ray.from, path, cell:subtract(0.500001), cell:add(0.500001))
		ray.at = exit and exit < 1 and ray.from + path * exit or nil
		local definition = core.registered_nodes[host.node(cell)] or core.nodedef_default
		if definition.pointable or definition.liquidtype ~= "none" then
			return {
				type = "node", under = cell, above = cell + normal, box_id = 1,
				intersection_point = point, intersection_normal = normal,
			}
		end
	end
end

function Ray:next()
	self.node = self.node or next_node(self)
	local object, node = self.objects[#self.objects], self.node
	local function distance(thing)
		return vector.distance(self.from, thing.intersection_point)
	end
	if object and (not node or distance(object.thing) < distance(node)) then
		return table.remove(self.objects).thing
	end
	self.node = nil
	return node
end
Ray.__call = Ray.next

function core.line_of_sight(from, to)
	local cell = host.cast(from, to, true)
	return cell == nil, cell
end

-- What is under a player's crosshair.
function internal.pointed(player, range)
	local eyes = player:get_pos():offset(0, player.properties.eye_height, 0)
	for thing in core.raycast(eyes, eyes + player:get_look_dir() * math.min(range or 5, 100)) do
		if thing.ref ~= player then
			return thing
		end
	end
	return {type = "nothing"}
end

function core.get_pointed_thing_position(thing, wants_above)
	if thing.type == "node" then
		return wants_above and thing.above or thing.under
	end
	return thing.ref and thing.ref:get_pos()
end

function internal.corners(box)
	return vector.new(box[1], box[2], box[3]), vector.new(box[4], box[5], box[6])
end

-- Solid entities, by the square of the ground that each was over when this step first asked.
local SQUARE, MOST_IN_A_SQUARE = 4, 16
local obstacles
function internal.forget_obstacles()
	obstacles = nil
end

local function square_of(pos, east, north)
	return (math.floor(pos.x / SQUARE) + east) * 65536 + math.floor(pos.z / SQUARE) + north
end

local function obstacles_near(object, reach)
	if not obstacles then
		obstacles = {}
		for _, other in ipairs(internal.entities) do
			if other:is_valid() and other.properties.physical and other.properties.collide_with_objects then
				local square = square_of(other.pos, 0, 0)
				obstacles[square] = obstacles[square] or {}
				obstacles[square][math.min(#obstacles[square] + 1, MOST_IN_A_SQUARE)] = other
			end
		end
	end
	local near = {}
	for _, name in ipairs(host.bodies_near(object.pos, reach)) do
		local body = internal.body(name)
		near[#near + 1] = not body.link and {body, body:bounds()} or nil
	end
	for index = 0, 8 do
		for _, other in ipairs(obstacles[square_of(object.pos, index % 3 - 1, math.floor(index / 3) - 1)] or {}) do
			local is_near = other ~= object and other:is_valid() and vector.distance(other.pos, object.pos) < reach + SQUARE / 2
			near[#near + 1] = is_near and not other.link and {other, other:bounds(other.properties.collisionbox)} or nil
		end
	end
	return near
end

-- How far a box can go along an axis, and the object that stops it. One that it is already in does not.
local function slide_among(near, low, high, axis, distance)
	local met
	for _, obstacle in ipairs(near) do
		local other, its_low, its_high = unpack(obstacle)
		local gap = distance > 0 and its_low[axis] - high[axis] or low[axis] - its_high[axis]
		local is_in_the_way = gap > -1e-6 and gap < math.abs(distance)
		for _, across in ipairs(AXES) do
			is_in_the_way = is_in_the_way and (across == axis or (low[across] < its_high[across] and high[across] > its_low[across]))
		end
		if is_in_the_way then
			distance, met = math.max(gap, 1e-12) * math.sign(distance), other
		end
	end
	return distance, met
end

-- The node that a face of a box rests against: the one at its middle, or else at a corner.
local function node_met(low, high, axis, distance)
	local middle = (low + high) / 2
	for corner = -1, 7 do
		local point = vector.copy(middle)
		for index, own in ipairs(corner >= 0 and AXES or {}) do
			point[own] = corner % 2 ^ index >= 2 ^ (index - 1) and high[own] - 0.001 or low[own] + 0.001
		end
		point[axis] = distance > 0 and high[axis] + 0.01 or low[axis] - 0.01
		if (core.registered_nodes[host.node(point)] or core.nodedef_default).walkable or corner == 7 then
			return point:round()
		end
	end
end

-- Moves an entity one axis at a time, and stops it on each axis on which it meets something.
function internal.collide(object, path)
	local result = {touching_ground = false, collides = false, standing_on_object = false, collisions = {}}
	local low, high = internal.corners(object.properties.collisionbox)
	local near
	for _, index in ipairs({2, 1, 3}) do
		local axis, free, is_stopped, other = AXES[index], 0, false, nil
		if path[axis] ~= 0 then
			free, is_stopped = host.slide(object.pos, low, high, index - 1, path[axis])
		end
		if math.abs(free) > 1e-9 and object.properties.collide_with_objects then
			near = near or obstacles_near(object, path:length() + math.max(low:length(), high:length()))
			free, other = slide_among(near, object.pos + low, object.pos + high, axis, free)
		end
		object.pos[axis] = object.pos[axis] + free
		if is_stopped or other then
			local before, is_down = vector.copy(object.velocity), axis == "y" and path.y < 0
			object.velocity[axis] = 0
			result.collides, result.touching_ground = true, result.touching_ground or is_down
			result.standing_on_object = result.standing_on_object or (is_down and other ~= nil)
			table.insert(result.collisions, {
				type = other and "object" or "node", axis = axis, object = other, new_pos = vector.copy(object.pos),
				node_pos = not other and node_met(object.pos + low, object.pos + high, axis, path[axis]) or nil,
				old_velocity = before, new_velocity = vector.copy(object.velocity),
			})
		end
	end
	return result
end
