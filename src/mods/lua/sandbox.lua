-- Lua's own library, without what would reach outside the mods' folders or get round the meter.
local host, internal = ...

core = {}
minetest = core
INIT = "game"
DIR_DELIM = "/"
newproxy, string.dump, math.randomseed = nil, nil, nil

local function rethrow_if_spent(...)
	host.charge(0)
	return ...
end

-- The game's errors are objects, and mods expect strings.
local function as_text(ok, ...)
	if not ok and type((...)) == "userdata" then
		return false, tostring((...)):match("[^\n]*")
	end
	return ok, ...
end

local protected, resume, create = pcall, coroutine.resume, coroutine.create
function pcall(...)
	return as_text(rethrow_if_spent(protected(...)))
end
function xpcall(work, handler, ...)
	local function finish(ok, ...)
		if ok then
			return true, ...
		end
		return false, (select(2, pcall(handler, ...)))
	end
	return finish(pcall(work, ...))
end
function coroutine.resume(...)
	return as_text(rethrow_if_spent(resume(...)))
end
function coroutine.wrap(work)
	local thread = create(work)
	return function(...)
		return select(2, assert(coroutine.resume(thread, ...)))
	end
end

-- Nothing can interrupt a search once it has begun, so one that could be long is metered first.
local find, gsub = string.find, string.gsub
for _, name in ipairs({"find", "match", "gmatch", "gsub", "gfind"}) do
	local search = string[name]
	string[name] = function(subject, pattern, ...)
		if type(subject) == "string" and type(pattern) == "string" then
			if name == "find" and select(2, ...) then
				host.charge(#subject * #pattern / 64)
			elseif (#subject + 2) ^ (select(2, gsub(pattern, "[*+?%%-]", "")) + 1) * #pattern > 1e7 then
				host.meter_pattern(subject, pattern)
			end
		end
		return search(subject, pattern, ...)
	end
end
local repeated = string.rep
function string.rep(text, count)
	host.charge(math.max(tonumber(count) or 0, 0) / 16)
	return repeated(text, count)
end
-- These shift every entry after the index, however few of them there really are.
for name, arguments in pairs({insert = 2, remove = 1}) do
	local shift = table[name]
	table[name] = function(list, ...)
		if select("#", ...) >= arguments and (...) and not (math.abs(#list - ...) < 1e4) then
			host.charge(math.min(2 ^ 32, math.abs(#list - ...)) / 4)
		end
		return shift(list, ...)
	end
end

local collect, set_environment = collectgarbage, setfenv
function collectgarbage(option)
	return option == "count" and collect("count") or 0
end
function setfenv(target, environment)
	if type(target) == "number" then
		assert(target > 0, "the global environment cannot be replaced")
		target = target + 1
	end
	return (set_environment(target, environment))
end

function loadstring(code, name)
	if find(code, "^\27") then
		return nil, "bytecode cannot be loaded"
	end
	return host.compile(code, name or "=code")
end
function load(next_piece, name)
	local pieces = {}
	for piece in next_piece do
		if piece == "" then
			break
		end
		pieces[#pieces + 1] = piece
	end
	return loadstring(table.concat(pieces), name)
end
function loadfile(path)
	local code, name = host.read(path, true)
	if not code then
		return nil, name
	end
	return loadstring(gsub(code, "^#[^\n]*", ""), "@" .. name)
end
function dofile(path)
	local chunk, cause = loadfile(path)
	if not chunk then
		error(cause, 0)
	end
	return chunk()
end

local File = {}
File.__index = File

local function read_one(file, format)
	local pattern = ({a = "^(.*)()", l = "^([^\n]*)\n?()", n = "^%s*(%S+)()"})[tostring(format):match("%a")]
	if file.at > #file.bytes and pattern ~= "^(.*)()" then
		return nil
	end
	local piece
	if pattern then
		piece, file.at = file.bytes:match(pattern, file.at)
	else
		piece, file.at = file.bytes:sub(file.at, file.at + format - 1), file.at + format
	end
	return format == "*n" and tonumber(piece) or piece
end
function File:read(format)
	return read_one(self, format or "*l")
end
function File:lines()
	return function()
		return self:read()
	end
end
function File:close()
	return true
end

io = {close = File.close}
function io.open(path, mode)
	if mode and find(mode, "[wa+]") then
		host.warn("a mod cannot write files; it has core.get_mod_storage()")
		return nil, "a mod cannot write files"
	end
	local bytes, cause = host.read(path, false)
	return bytes and setmetatable({bytes = bytes, at = 1}, File), not bytes and cause or nil
end
function io.lines(path)
	return assert(io.open(path)):lines()
end

os = {clock = host.now}
function os.time()
	return math.floor(host.now())
end
function os.difftime(later, earlier)
	return later - (earlier or 0)
end
function os.date(format, time)
	time = time or os.time()
	local fields = {year = 1970, month = 1, day = 1 + math.floor(time / 86400)}
	fields.hour, fields.min, fields.sec = math.floor(time / 3600) % 24, math.floor(time / 60) % 60, time % 60
	if format == "*t" or format == "!*t" then
		return fields
	end
	local marks = {Y = "year", m = "month", d = "day", H = "hour", M = "min", S = "sec"}
	return ((format or "%Y-%m-%d %H:%M:%S"):gsub("%%(.)", function(mark)
		return marks[mark] and ("%02d"):format(fields[marks[mark]])
	end))
end

debug = {}
function debug.traceback(message)
	return tostring(message or "") .. "\n" .. host.caller()
end
function debug.getinfo()
	local file, line = host.caller():match("^(.-):(%d+)")
	return {source = "@" .. (file or "?"), short_src = file or "?", currentline = tonumber(line) or -1}
end

-- Lehmer's generator, whose products a double holds exactly.
function internal.generator(seed)
	local state = (internal.whole(seed % 2 ^ 32, 0, 2 ^ 32) * 7919 + 12345) % 2147483646 + 1
	return function(low, high)
		state = state * 48271 % 2147483647
		local share = (state - 1) / 2147483646
		if not low then
			return share
		end
		-- As in LuaJIT, a range may be reversed or fractional.
		low, high = high and low or 1, high or low
		return low + math.floor(share * (high - low + 1))
	end
end
local random
function math.random(low, high)
	random = random or internal.generator(1)
	return random(low, high)
end
function math.randomseed(seed)
	random = internal.generator(seed)
end

-- Calls a mod's function, if it is one. The first result says whether it ran to its end.
function internal.guard(callback, ...)
	if type(callback) ~= "function" then
		return true
	end
	return host.guard(callback, ...)
end
