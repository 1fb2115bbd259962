-- Lines for the log and for players, and the running of mods' chat commands.
local host, internal = ...

function core.log(level, text)
	if text and (level == "error" or level == "warning") then
		host.warn(core.strip_colors(text))
	end
end
function print(...)
	local parts = {}
	for index = 1, select("#", ...) do
		parts[index] = tostring((select(index, ...)))
	end
	host.log(host.caller():match("^[^/]+") or "mods", table.concat(parts, "\t"))
end
core.debug = print

function core.chat_send_all(text)
	host.chat(core.strip_colors(text))
end
function core.chat_send_player(name, text)
	local player = internal.player(name)
	if player then
		host.chat(core.strip_colors(text), player.name)
	end
end

-- The answer to a command that no player gave is for everyone.
local function answer(speaker, text)
	if speaker == "" then
		return core.chat_send_all(text)
	end
	core.chat_send_player(speaker, text)
end

local function help(speaker, topic)
	for _, name in ipairs(internal.sorted_keys(core.registered_chatcommands)) do
		if topic == "" or topic == name then
			local about = core.registered_chatcommands[name]
			answer(speaker, ("/%s %s: %s"):format(name, about.params or "", about.description or ""))
		end
	end
	return core.registered_chatcommands[topic] ~= nil
end

function internal.command(name, text)
	local speaker, command = host.actor(), core.registered_chatcommands[name]
	if not command then
		return name == "help" and help(speaker, text)
	elseif speaker ~= "" and not core.check_player_privs(speaker, command.privs or {}) then
		answer(speaker, "You lack a privilege that this command needs.")
		return true
	end
	local _, _, reply = internal.guard(command.func, speaker, text)
	if reply then
		answer(speaker, reply)
	end
	return true
end
