-- The life of the mods in one game: loading, beginning, each tick, and saving.
local host, internal = ...

-- A mod that replaces these must not spoil a save.
local serialize, deserialize = core.serialize, core.deserialize

-- A world of format 1 has one player, whose record is `kept.player`.
local function migrate(kept)
	if kept.player then
		kept.players = {[internal.PLAYER] = kept.player}
		kept.player = nil
	end
	return kept
end

local function recall(storage)
	local saved = storage ~= "" and assert(deserialize(storage)) or {}
	internal.merge(internal.kept, migrate(saved.kept or {}))
	return saved
end

function internal.prepare(storage)
	internal.take_stock()
	recall(storage)
	internal.prepared_with = storage
end

function internal.load(name)
	dofile(core.get_modpath(name) .. "/init.lua")
end

function internal.begin(storage, names)
	-- Storage was read before the mods loaded, and they may have changed it since.
	local saved = storage == internal.prepared_with and deserialize(storage) or recall(storage)
	internal.has_begun, internal.began = true, host.now()
	local arrivals = internal.connect(names)
	internal.unpack_entities(saved.entities or {})
	internal.greet(arrivals)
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

function internal.pack(is_last)
	if is_last then
		internal.see_off(internal.players())
		internal.announce("on_shutdown")
	end
	local packed = serialize({kept = internal.kept, entities = internal.pack_entities()})
	assert(host.compile(packed, "=data"), "what the mods keep is too large to be saved")
	return packed
end
