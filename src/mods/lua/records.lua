-- Maps of strings, which metadata and inventories are written over. Each has:
--   get(key), which is nil for a key that it lacks;
--   keys(prefix), the rest of each key that starts so, in order;
--   change(changes), in which false removes a key. It makes all of them, or fails and makes none.
local host, internal = ...

-- Returns a function from an owner, which is a name or a position, to the record that the world keeps for it.
-- A mod can reach a record's fields, so the shelf's name, which its limit goes by, is not one of them.
function internal.shelf(name, keep)
	keep = keep or host.keep
	local Record = internal.class()
	function Record:get(key)
		return host.kept(name, self.owner, key)
	end
	function Record:keys(prefix)
		return host.kept_keys(name, self.owner, prefix)
	end
	function Record:change(changes)
		keep(name, self.owner, changes)
	end
	return function(owner)
		return setmetatable({owner = owner}, Record)
	end
end

internal.node_record, internal.player_record = internal.shelf("nodes"), internal.shelf("players")
function internal.mod_record(name, keep)
	return internal.shelf("mod " .. name, keep)("")
end

local Loose = internal.class()

-- A record that is the table `holder.fields`, and that no shelf has.
function internal.loose_record(holder)
	return setmetatable({holder = holder}, Loose)
end
function Loose:get(key)
	return self.holder.fields[key]
end
function Loose:keys(prefix)
	local keys = {}
	for key in pairs(self.holder.fields) do
		if key:sub(1, #prefix) == prefix then
			keys[#keys + 1] = key:sub(#prefix + 1)
		end
	end
	table.sort(keys)
	return keys
end
function Loose:change(changes)
	local fields = self.holder.fields
	for key, value in pairs(changes) do
		fields[key] = value or nil
	end
end

-- The changes that remove every key that starts with the prefix.
function internal.removals(record, prefix)
	local changes = {}
	for _, rest in ipairs(record:keys(prefix)) do
		changes[prefix .. rest] = false
	end
	return changes
end
