-- Takes over an older world, which has all that mods keep as one serialized table. No limit refuses any of it.
local host, internal = ...

-- A mod that replaces these must not spoil a migration.
local deserialize, position_of = core.deserialize, core.get_position_from_hash

local node_record = internal.shelf("nodes", host.keep_without_limit)
local player_record = internal.shelf("players", host.keep_without_limit)

local function changes_for(old)
	local changes = {param2 = old.param2 and old.param2 ~= 0 and tostring(old.param2) or nil}
	for key, value in pairs(old.fields) do
		changes["field:" .. key] = value
	end
	for name, list in pairs(old.lists or {}) do
		changes["list:size:" .. name] = tostring(#list)
		changes["list:width:" .. name] = list.width and tostring(list.width)
		for index, item in ipairs(list) do
			changes["list:" .. index .. ":" .. name] = item ~= "" and item or nil
		end
	end
	return changes
end

function internal.migrate(source)
	local saved = assert(deserialize(source))
	local kept = saved.kept
	for name, old in pairs(kept.storage) do
		internal.mod_record(name, host.keep_without_limit):change(changes_for(old))
	end
	for hash, old in pairs(kept.nodes) do
		node_record(position_of(hash)):change(changes_for(old))
	end
	-- Format 1 has one player.
	for name, old in pairs(kept.players or {[internal.PLAYER] = kept.player}) do
		player_record(name):change(internal.merge(changes_for(old), {joined = "true"}))
	end
	for hash, timer in pairs(kept.timers) do
		host.set_timer(position_of(hash), timer.timeout, timer.elapsed or 0)
	end
	for _, entity in ipairs(saved.entities) do
		entity.kind = entity.name
		host.keep_entity(entity)
	end
end
