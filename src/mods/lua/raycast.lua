-- Rays through nodes and objects, nearest first.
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

-- What is under the crosshair.
function internal.pointed(range)
	local player = internal.player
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
