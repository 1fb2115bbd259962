-- Small helpers for numbers, strings, tables and text, and facts about the game.
local host, internal = ...

function math.round(value)
	return value >= 0 and math.floor(value + 0.5) or math.ceil(value - 0.5)
end
function math.sign(value, tolerance)
	return math.abs(value) <= (tolerance or 0) and 0 or value > 0 and 1 or -1
end
function math.hypot(x, y)
	return math.sqrt(x * x + y * y)
end

function string.trim(text)
	local first = text:find("%S")
	return first and text:match(".*%S", first) or ""
end
function string.split(text, separator, keeps_empty, most, is_pattern)
	local pieces, at = {}, 1
	repeat
		local first, last = text:find(separator or ",", at, not is_pattern)
		if #pieces == most or (first and last < first) then
			first = nil
		end
		local piece = text:sub(at, first and first - 1)
		if keeps_empty or piece ~= "" then
			pieces[#pieces + 1] = piece
		end
		at = first and last + 1
	until not at
	return pieces
end

function table.copy(original, seen)
	local copy = {}
	seen = seen or {}
	seen[original] = copy
	for key, value in pairs(original) do
		local is_plain = type(value) == "table" and not internal.handles[getmetatable(value) or false]
		copy[key] = is_plain and (seen[value] or table.copy(value, seen)) or value
	end
	return copy
end
function table.indexof(list, wanted)
	for index, value in ipairs(list) do
		if value == wanted then
			return index
		end
	end
	return -1
end
function table.insert_all(list, more)
	for _, value in ipairs(more) do
		list[#list + 1] = value
	end
	return list
end
function table.key_value_swap(original)
	local swapped = {}
	for key, value in pairs(original) do
		swapped[value] = key
	end
	return swapped
end
function table.shuffle(list)
	for index = #list, 2, -1 do
		local other = math.random(index)
		list[index], list[other] = list[other], list[index]
	end
end

-- The metatables of what are userdata in Luanti, which a copy shares.
internal.handles = {}
function internal.class(parent)
	local class = setmetatable({}, parent and {__index = parent})
	class.__index = class
	internal.handles[class] = true
	return class
end
function internal.merge(target, more)
	for key, value in pairs(more or {}) do
		target[key] = value
	end
	return target
end
function internal.sorted_keys(map)
	local keys = {}
	for key in pairs(map) do
		keys[#keys + 1] = key
	end
	table.sort(keys, function(a, b)
		if type(a) == type(b) and (type(a) == "number" or type(a) == "string") then
			return a < b
		end
		return type(a) < type(b)
	end)
	return keys
end
-- Cuts a fraction off, and holds the result within a range.
function internal.whole(value, least, most)
	value = tonumber(value) or 0
	return value ~= value and least or math.max(least, math.min(most, (math.modf(value))))
end

-- The generator of the C standard's example, with a state of 32 bits that is read as signed.
function PseudoRandom(seed)
	local state = internal.whole(seed, -2 ^ 53, 2 ^ 53) % 2 ^ 32
	local function draw(_, low, high)
		-- In halves, so that a double holds each product exactly.
		state = (math.floor(state / 65536) * 1103515245 % 65536 * 65536 + state % 65536 * 1103515245 + 12345) % 2 ^ 32
		local drawn = math.modf((state < 2 ^ 31 and state or state - 2 ^ 32) / 65536) % 32768
		low, high = math.floor(low or 0), math.floor(high or 32767)
		assert(low <= high, "the interval is empty")
		-- Luanti refuses a range that is wider than the generator's.
		return low + (high - low < 32768 and drawn % (high - low + 1) or math.floor(drawn / 32768 * (high - low + 1)))
	end
	return {next = draw}
end
function PcgRandom(seed)
	local random = internal.generator(seed)
	return {next = function(_, low, high) return random(low or -2147483648, high or 2147483647) end}
end

function core.get_color_escape_sequence(color)
	return "\27(c@" .. color .. ")"
end
function core.colorize(color, text)
	return core.get_color_escape_sequence(color) .. tostring(text) .. core.get_color_escape_sequence("#ffffff")
end
function core.strip_colors(text)
	return (tostring(text):gsub("\27%([^)]*%)", ""))
end

function core.rgba(red, green, blue, alpha)
	return ("#%02X%02X%02X"):format(red, green, blue) .. (alpha and ("%02X"):format(alpha) or "")
end
function core.formspec_escape(text)
	return text and (tostring(text):gsub("[][\\;,]", "\\%0"))
end

-- The text is finished here in English. The screen translates it, by the mod's own files.
function core.translate(_, text, ...)
	local arguments = {...}
	return (text:gsub("@(.)", function(mark)
		if tonumber(mark) then
			return tostring(arguments[tonumber(mark)] or "")
		end
		return mark == "n" and "\n" or mark
	end))
end
function core.get_translator(domain)
	return function(text, ...)
		return core.translate(domain, text or "", ...)
	end
end
function core.get_translated_string(_, text)
	return text
end

function core.is_yes(value)
	value = tostring(value):lower()
	return value == "y" or value == "yes" or value == "true" or (tonumber(value) or 0) ~= 0
end
function core.is_nan(value)
	return value ~= value
end
function core.global_exists(name)
	return rawget(_G, name) ~= nil
end

local paths = host.mod_paths()
core.get_current_modname = host.current_mod
function core.get_modpath(name)
	return paths[name]
end
function core.get_modnames()
	return internal.sorted_keys(paths)
end
function core.get_version()
	return {project = "Overarm", string = "5.6.0"}
end
core.features = {object_step_has_moveresult = true, add_entity_with_staticdata = true}
function core.has_feature(name)
	return core.features[name] == true
end
function core.get_us_time()
	return math.round(host.now() * 1e6)
end
core.get_gametime, core.get_server_uptime = os.time, os.clock
