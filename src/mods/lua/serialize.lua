-- Values as text: Lua, JSON and for reading.
local host, internal = ...

-- The result is ASCII, whatever bytes the string holds.
local function quote(text)
	return '"' .. text:gsub('[%c"\\\127-\255]', function(byte)
		return ("\\%03d"):format(byte:byte())
	end) .. '"'
end

local function numeral(value)
	if value ~= value then
		return "0/0"
	elseif math.abs(value) == math.huge then
		return value > 0 and "1/0" or "-1/0"
	end
	local short = ("%.14g"):format(value)
	return tonumber(short) == value and short or ("%.17g"):format(value)
end

-- Functions and objects become nil. A table that is met again is put there by a statement that is added to `rings`.
local function spell(value, path, open, rings)
	local kind = type(value)
	if kind == "string" then
		return quote(value)
	elseif kind == "number" then
		return numeral(value)
	elseif kind == "boolean" then
		return tostring(value)
	elseif kind ~= "table" then
		return "nil"
	elseif open[value] == false or (open[value] and path) then
		rings[#rings + 1] = path and open[value] and path .. "=" .. open[value] .. " " or nil
		return "nil"
	elseif getmetatable(value) == internal.Stack then
		return "ItemStack(" .. quote(value:to_string()) .. ")"
	elseif internal.handles[getmetatable(value) or false] then
		return "nil"
	end
	local first_path = open[value]
	open[value] = path
	local fields = {}
	for _, key in ipairs(internal.sorted_keys(value)) do
		local own_key = "[" .. spell(key, false, open, rings) .. "]"
		local own_path = path and type(key) ~= "table" and own_key ~= "[nil]" and path .. own_key
		local own_value = spell(value[key], own_path, open, rings)
		if own_key ~= "[nil]" and own_value ~= "nil" then
			fields[#fields + 1] = own_key .. "=" .. own_value
		end
	end
	-- No path leads into a key, so what is there is spelt out each time.
	open[value] = first_path or path or nil
	return "{" .. table.concat(fields, ",") .. "}"
end

function core.serialize(value)
	local rings = {}
	local text = spell(value, "v", {}, rings)
	return #rings == 0 and "return " .. text or "local v=" .. text .. " " .. table.concat(rings) .. "return v"
end
function core.deserialize(text)
	if type(text) ~= "string" then
		return nil, "only a string can be deserialized"
	end
	local chunk, cause = loadstring(text, "=data")
	if not chunk then
		return nil, cause
	end
	local ok, value = pcall(setfenv(chunk, {ItemStack = ItemStack}))
	if ok then
		return value
	end
	return nil, value
end

local function json(value, depth)
	assert(depth < 100, "the value is nested too deeply")
	if type(value) == "string" then
		return '"' .. value:gsub('[%c"\\]', function(byte)
			return ("\\u%04x"):format(byte:byte())
		end) .. '"'
	elseif type(value) == "number" then
		return numeral(value):find("/") and "null" or numeral(value)
	elseif type(value) == "boolean" then
		return tostring(value)
	elseif value == nil or next(value) == nil then
		return "null"
	end
	local keys, parts = internal.sorted_keys(value), {}
	if type(keys[1]) == "number" then
		for index = 1, keys[#keys] do
			parts[index] = json(value[index], depth + 1)
		end
		return "[" .. table.concat(parts, ",") .. "]"
	end
	for index, key in ipairs(keys) do
		parts[index] = json(key, depth + 1) .. ":" .. json(value[key], depth + 1)
	end
	return "{" .. table.concat(parts, ",") .. "}"
end

function core.write_json(value)
	local ok, text = pcall(json, value, 0)
	if ok then
		return text
	end
	return nil, text
end
core.parse_json = host.parse_json

local function show(value, indent, open)
	if type(value) ~= "table" then
		return type(value) == "string" and ("%q"):format(value) or tostring(value)
	elseif open[value] then
		return "<circular reference>"
	end
	open[value] = true
	local lines = {}
	for _, key in ipairs(internal.sorted_keys(value)) do
		local name = type(key) == "string" and key:match("^[%a_][%w_]*$") or "[" .. show(key, indent, open) .. "]"
		lines[#lines + 1] = indent .. "\t" .. name .. " = " .. show(value[key], indent .. "\t", open)
	end
	open[value] = nil
	return #lines == 0 and "{}" or "{\n" .. table.concat(lines, ",\n") .. "\n" .. indent .. "}"
end

function dump(value)
	return show(value, "", {})
end
dump2 = dump
