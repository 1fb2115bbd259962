-- What each player may do. All begin with every privilege that is not kept from a single player.
local _, internal = ...

core.registered_privileges = {}

local starting = {interact = true, shout = true, give = true, server = true, teleport = true, fly = true, fast = true}
-- By name, for those whose privileges a mod has set.
local granted = {}

local function privileges_of(who)
	return granted[internal.name_of(who)] or starting
end

function core.register_privilege(name, definition)
	definition = type(definition) == "table" and definition or {description = definition}
	core.registered_privileges[name] = definition
	local is_given = definition.give_to_singleplayer ~= false or nil
	starting[name] = is_given
	for _, privileges in pairs(granted) do
		privileges[name] = is_given
	end
end
function core.get_player_privs(name)
	return table.copy(privileges_of(name))
end
function core.set_player_privs(name, given)
	granted[internal.name_of(name)] = table.copy(given)
end
function core.string_to_privs(text, separator)
	local named = {}
	for _, name in ipairs(text:split(separator)) do
		named[name:trim()] = true
	end
	return named
end
function core.privs_to_string(named, separator)
	return table.concat(internal.sorted_keys(named), separator or ",")
end
function core.check_player_privs(who, ...)
	local privileges, missing = privileges_of(who), {}
	for _, name in ipairs(type((...)) == "table" and internal.sorted_keys((...)) or {...}) do
		if not privileges[name] and (...)[name] ~= false then
			missing[#missing + 1] = name
		end
	end
	return #missing == 0, #missing == 0 and "" or missing
end
