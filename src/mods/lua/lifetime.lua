-- The life of the mods in one game: loading, beginning, each tick, and ending.
local host, internal = ...

function internal.load(name)
	dofile(core.get_modpath(name) .. "/init.lua")
end

-- Returns what `greet` takes.
function internal.begin(names)
	internal.has_begun, internal.began = true, host.now()
	return internal.connect(names)
end

local PARTS = {
	{"calls of core.after", internal.run_jobs},
	{"global steps", function(seconds) internal.announce("globalstep", seconds) end},
	{"entities", internal.step_entities},
	{"attachments", internal.carry_children},
	{"node timers", internal.run_timers},
	{"particle spawners", internal.run_spawners},
}
local STRIKES = 3

-- A part that uses up the whole step's allowance never gets to clear its strikes.
function internal.step(seconds)
	for _, part in ipairs(PARTS) do
		part.strikes = (part.strikes or 0) + 1
		if part.strikes <= STRIKES then
			part[2](seconds)
			part.strikes = 0
		elseif part.strikes == STRIKES + 1 then
			host.warn("the mods' " .. part[1] .. " keep failing or taking too long, and are stopped until the mods are reloaded")
		end
	end
end

function internal.shut_down()
	internal.see_off(internal.players())
	internal.announce("on_shutdown")
end
