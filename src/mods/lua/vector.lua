-- Vectors, and conversions between directions and angles.
local host, internal = ...

local metatable = {}
vector = {metatable = metatable}
host.set_vector_metatable(metatable)

local AXES = {"x", "y", "z"}

local function new(x, y, z)
	return setmetatable({x = x, y = y, z = z}, metatable)
end

function vector.new(x, y, z)
	if type(x) == "table" then
		return vector.copy(x)
	end
	assert(x == nil or (y and z), "vector.new takes three numbers")
	return new(x or 0, y or 0, z or 0)
end
function vector.zero()
	return new(0, 0, 0)
end
function vector.copy(v)
	assert(v.x and v.y and v.z, "this is not a vector")
	return new(v.x, v.y, v.z)
end
-- A copy that is fit to be an object's place or speed.
function internal.finite(v)
	local copy = new(v.x + 0, v.y + 0, v.z + 0)
	assert((copy.x + copy.y + copy.z) * 0 == 0, "a vector needs three finite numbers: x, y and z")
	return copy
end
function vector.check(v)
	return getmetatable(v) == metatable
end
function vector.apply(v, change, ...)
	return new(change(v.x, ...), change(v.y, ...), change(v.z, ...))
end
function vector.combine(a, b, join)
	return new(join(a.x, b.x), join(a.y, b.y), join(a.z, b.z))
end

-- The second operand may be a number.
for name, join in pairs({
	add = function(a, b) return a + b end,
	subtract = function(a, b) return a - b end,
	multiply = function(a, b) return a * b end,
	divide = function(a, b) return a / b end,
}) do
	vector[name] = function(a, b)
		return type(b) == "table" and vector.combine(a, b, join) or vector.apply(a, join, b)
	end
end
for _, name in ipairs({"floor", "ceil", "abs", "round", "sign"}) do
	vector[name] = function(v)
		return vector.apply(v, math[name])
	end
end

function vector.equals(a, b)
	return a.x == b.x and a.y == b.y and a.z == b.z
end
function vector.offset(v, x, y, z)
	return new(v.x + x, v.y + y, v.z + z)
end
function vector.dot(a, b)
	return a.x * b.x + a.y * b.y + a.z * b.z
end
function vector.cross(a, b)
	return new(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)
end
function vector.length(v)
	return math.sqrt(vector.dot(v, v))
end
function vector.distance(a, b)
	local x, y, z = a.x - b.x, a.y - b.y, a.z - b.z
	return math.sqrt(x * x + y * y + z * z)
end
function vector.normalize(v)
	local length = vector.length(v)
	return length == 0 and vector.zero() or vector.divide(v, length)
end
function vector.direction(from, to)
	return vector.normalize(vector.subtract(to, from))
end
function vector.angle(a, b)
	return math.atan2(vector.length(vector.cross(a, b)), vector.dot(a, b))
end
function vector.sort(a, b)
	return vector.combine(a, b, math.min), vector.combine(a, b, math.max)
end
function vector.in_area(v, low, high)
	return v.x >= low.x and v.x <= high.x and v.y >= low.y and v.y <= high.y and v.z >= low.z and v.z <= high.z
end
function vector.random_direction()
	local y, turn = math.random() * 2 - 1, math.random() * 2 * math.pi
	return new(math.sqrt(1 - y * y) * math.cos(turn), y, math.sqrt(1 - y * y) * math.sin(turn))
end
function vector.to_string(v)
	return ("(%g, %g, %g)"):format(v.x, v.y, v.z)
end
function vector.from_string(text, start)
	local x, y, z, after = text:match("^%s*%(%s*([^%s,]+)[%s,]+([^%s,]+)[%s,]+([^%s,)]+)[%s,]*%)()", start)
	if tonumber(x) and tonumber(y) and tonumber(z) then
		return new(tonumber(x), tonumber(y), tonumber(z)), after
	end
end

-- Luanti's angles turn the other way from the usual formula's.
function vector.rotate_around_axis(v, axis, angle)
	axis = vector.normalize(axis)
	local along = vector.multiply(axis, vector.dot(axis, v))
	return along + (vector.copy(v) - along) * math.cos(angle) + vector.cross(v, axis) * math.sin(angle)
end
function vector.rotate(v, rotation)
	v = vector.rotate_around_axis(v, new(0, 0, 1), rotation.z)
	v = vector.rotate_around_axis(v, new(1, 0, 0), rotation.x)
	return vector.rotate_around_axis(v, new(0, 1, 0), rotation.y)
end
function vector.dir_to_rotation(forward, up)
	forward = vector.normalize(forward)
	local rotation = new(math.asin(forward.y), -math.atan2(forward.x, forward.z), 0)
	if up then
		local level = vector.rotate(new(0, 1, 0), rotation)
		rotation.z = math.atan2(vector.dot(vector.cross(up, level), forward), vector.dot(up, level))
	end
	return rotation
end

function metatable.__index(v, key)
	return AXES[key] and rawget(v, AXES[key]) or vector[key]
end
function metatable.__newindex(v, key, value)
	rawset(v, AXES[key] or key, value)
end
function metatable.__unm(v)
	return new(-v.x, -v.y, -v.z)
end
function metatable.__mul(a, b)
	return type(a) == "table" and vector.multiply(a, b) or vector.multiply(b, a)
end
metatable.__add, metatable.__sub, metatable.__div = vector.add, vector.subtract, vector.divide
metatable.__eq, metatable.__tostring = vector.equals, vector.to_string

function core.dir_to_yaw(direction)
	return -math.atan2(direction.x, direction.z)
end
function core.yaw_to_dir(yaw)
	return new(-math.sin(yaw), 0, math.cos(yaw))
end

local WALLS = {[0] = {0, 1, 0}, {0, -1, 0}, {1, 0, 0}, {-1, 0, 0}, {0, 0, 1}, {0, 0, -1}}
function core.wallmounted_to_dir(mount)
	return new(unpack(WALLS[mount % 8] or WALLS[1]))
end
function core.dir_to_wallmounted(direction)
	local x, y, z = math.abs(direction.x), math.abs(direction.y), math.abs(direction.z)
	if y > math.max(x, z) then
		return direction.y < 0 and 1 or 0
	end
	return x > z and (direction.x < 0 and 3 or 2) or (direction.z < 0 and 5 or 4)
end

-- For each facedir, in fours that share an axis, the wall that it looks towards.
local FACINGS = "425312030213415040514352"
function core.facedir_to_dir(facedir)
	local index = facedir % 32 % 24 + 1
	return core.wallmounted_to_dir(tonumber(FACINGS:sub(index, index)))
end
function core.dir_to_facedir(direction, has_six_ways)
	local wall, axis = core.dir_to_wallmounted(new(direction.x, 0, direction.z)), 0
	if has_six_ways and core.dir_to_wallmounted(direction) < 2 then
		local top = core.dir_to_wallmounted(new(direction.x, 0, direction.z) * -direction.y)
		wall, axis = core.dir_to_wallmounted(direction), ({[4] = 1, [5] = 2, [2] = 3, [3] = 4})[top]
	end
	return FACINGS:find(wall, axis * 4 + 1, true) - 1
end

function core.pos_to_string(pos, places)
	local shown = vector.apply(pos, function(part)
		return places and ("%." .. places .. "f"):format(part) or part
	end)
	return "(" .. shown.x .. "," .. shown.y .. "," .. shown.z .. ")"
end
function core.string_to_pos(text)
	return text and (vector.from_string(text) or vector.from_string("(" .. text .. ")")) or nil
end
function core.hash_node_position(pos)
	return ((pos.z + 32768) * 65536 + pos.y + 32768) * 65536 + pos.x + 32768
end
function core.get_position_from_hash(hash)
	return new(hash % 65536 - 32768, math.floor(hash / 65536) % 65536 - 32768, math.floor(hash / 2 ^ 32) - 32768)
end
