-- Who is in the game, how they join and leave, and whom a name means.
local host, internal = ...

internal.PLAYER = "player"

-- By name, and in the order in which they joined.
local connected, in_order = {}, {}
internal.connected = connected

-- Takes a name or a player. The result is "" for nobody.
function internal.name_of(who)
	if internal.is_player(who) then
		return who.name
	elseif who == "singleplayer" and not connected[who] then
		return internal.PLAYER
	end
	return type(who) == "string" and who or ""
end
function internal.player(who)
	return connected[internal.name_of(who)]
end

-- The player for whom the game is calling, if it is calling for one.
function internal.actor()
	return internal.player(host.actor())
end

local function is_singleplayer()
	if host.is_served() then
		return false
	end
	return #in_order == 0 and not internal.has_begun or #in_order == 1 and in_order[1].name == internal.PLAYER
end
core.is_singleplayer = is_singleplayer

-- Whom a call that names nobody is about.
function internal.implied_name()
	return host.actor() or is_singleplayer() and internal.PLAYER or ""
end

function internal.players()
	return table.insert_all({}, in_order)
end
core.get_connected_players, core.get_player_by_name = internal.players, internal.player

-- However much mods keep for players, there is room to say who has joined.
local record_of = internal.shelf("players", host.keep_without_limit)
local function has_ever_joined(name)
	return record_of(name):get("joined") ~= nil
end

-- While mods load, nobody has joined yet, and `player` is expected.
function core.player_exists(name)
	name = internal.name_of(name)
	return has_ever_joined(name) or (name == internal.PLAYER and not internal.has_begun)
end

-- Puts players on the roster without telling the mods, and returns what `greet` takes.
function internal.connect(names)
	local arrivals = {}
	for index, name in ipairs(names) do
		local player = internal.new_player(name)
		connected[name] = player
		in_order[#in_order + 1] = player
		arrivals[index] = {player = player, is_new = not has_ever_joined(name)}
		record_of(name):change({joined = "true"})
	end
	return arrivals
end

function internal.greet(arrivals)
	for _, arrival in ipairs(arrivals) do
		if arrival.is_new then
			internal.announce("on_newplayer", arrival.player)
		end
		internal.announce("on_joinplayer", arrival.player)
	end
end

local function disconnect(names)
	local gone = {}
	for _, name in ipairs(names) do
		if connected[name] then
			gone[#gone + 1] = table.remove(in_order, table.indexof(in_order, connected[name]))
			connected[name] = nil
		end
	end
	return gone
end

function internal.see_off(players)
	for _, player in ipairs(players) do
		internal.announce("on_leaveplayer", player, false)
	end
end

-- The roster is whole before any mod hears of a change, so every player that a callback comes across is on it.
function internal.change_roster(left, came)
	local gone = disconnect(left)
	local arrivals = internal.connect(came)
	for _, player in ipairs(gone) do
		player:set_detach()
	end
	internal.see_off(gone)
	for _, player in ipairs(gone) do
		host.reset_player(player.name)
	end
	internal.greet(arrivals)
end
