-- What each player may do, as the game has it.
local host, internal = ...

core.registered_privileges = {}

-- Those that the game itself goes by. `creative` is left out, since mods take whoever has it to be in creative mode.
local GAMES_OWN = {"interact", "shout", "give", "teleport", "edit", "volley", "server", "settime", "areas", "privs", "kick", "ban"}
-- By name, for those whose privileges a mod has set in a game that is not served.
local chosen = {}

local function every_privilege(is_served)
	local all = {fly = true, fast = true}
	for _, name in ipairs(GAMES_OWN) do
		all[name] = true
	end
	for name, definition in pairs(core.registered_privileges) do
		all[name] = is_served or definition.give_to_singleplayer ~= false or nil
	end
	return all
end

-- The table is new each time. Someone who is not in the game has none.
local function privileges_of(who)
	local name, is_served = internal.name_of(who), host.is_served()
	local has_all, listed = host.privileges(name)
	if not is_served then
		if chosen[name] then
			return table.copy(chosen[name])
		end
		has_all = has_all or name == "" or (name == internal.PLAYER and not internal.has_begun)
	end
	return has_all and every_privilege(is_served) or listed
end

function core.register_privilege(name, definition)
	definition = type(definition) == "table" and definition or {description = definition}
	core.registered_privileges[name] = definition
	for _, privileges in pairs(chosen) do
		privileges[name] = definition.give_to_singleplayer ~= false or nil
	end
end
core.get_player_privs = privileges_of
function core.set_player_privs(name, given)
	if host.is_served() then
		return host.warn("set_player_privs does nothing on a server: use /grant and /revoke")
	end
	chosen[internal.name_of(name)] = table.copy(given)
	for _, own in ipairs(GAMES_OWN) do
		if not given[own] then
			return host.warn("set_player_privs changes only what mods see: the game still allows `" .. own .. "`")
		end
	end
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
