-- The life of the mods in one game: loading, beginning, each tick, and saving.
local host, internal = ...

-- A mod that replaces these must not spoil a save.
local serialize, deserialize = core.serialize, core.deserialize

local function recall(baggage)
	local saved = baggage ~= "" and assert(deserialize(baggage)) or {}
	internal.merge(internal.kept, saved.kept)
	return saved
end

function internal.prepare(baggage)
	internal.take_stock()
	recall(baggage)
	internal.prepared_with = baggage
end

function internal.load(name)
	dofile(core.get_modpath(name) .. "/init.lua")
end

function internal.begin(baggage)
	-- Storage was read before the mods loaded, and they may have changed it since.
	local saved = baggage == internal.prepared_with and deserialize(baggage) or recall(baggage)
	internal.has_begun = true
	internal.unpack_entities(saved.entities or {})
	if baggage == "" then
		internal.announce("on_newplayer", internal.player)
	end
	internal.announce("on_joinplayer", internal.player)
end

function internal.step(seconds)
	internal.run_jobs(seconds)
	internal.announce("globalstep", seconds)
	internal.step_entities(seconds)
	internal.carry_children()
	internal.run_timers(seconds)
	internal.run_spawners(seconds)
end

function internal.pack(is_last)
	if is_last then
		internal.announce("on_leaveplayer", internal.player, false)
		internal.announce("on_shutdown")
	end
	local packed = serialize({kept = internal.kept, entities = internal.pack_entities()})
	assert(host.compile(packed, "=data"), "what the mods keep is too large to be saved")
	return packed
end
