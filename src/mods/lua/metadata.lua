-- Metadata of items, nodes and players, and each mod's storage.
local host, internal = ...

-- Everything that is saved with the world, apart from entities.
internal.kept = {storage = {}, nodes = {}, timers = {}, players = {}}

local Meta = internal.class()

-- `find` returns the table that has the `fields`, and is told whether that is about to be changed.
function internal.meta(find, node_pos)
	return setmetatable({find = find, node_pos = node_pos}, Meta)
end

function Meta:get(key)
	return self.find(false).fields[key]
end
function Meta:contains(key)
	return self:get(key) ~= nil
end
function Meta:get_string(key)
	return self:get(key) or ""
end
function Meta:set_string(key, value)
	self.find(true).fields[tostring(key)] = value ~= nil and value ~= "" and tostring(value) or nil
end
function Meta:get_int(key)
	return internal.whole(self:get_string(key):match("^%s*[-+]?%d+"), -2 ^ 31, 2 ^ 31 - 1)
end
function Meta:set_int(key, value)
	self:set_string(key, ("%d"):format(internal.whole(value, -2 ^ 31, 2 ^ 31 - 1)))
end
function Meta:get_float(key)
	return tonumber(self:get(key)) or tonumber(self:get_string(key):match("^%s*[-+]?[%d.]+")) or 0
end
Meta.set_float = Meta.set_string
function Meta:get_keys()
	return internal.sorted_keys(self.find(false).fields)
end
function Meta:to_table()
	return {fields = table.copy(self.find(false).fields), inventory = self.node_pos and self:get_inventory():get_lists()}
end
function Meta:from_table(given)
	self.find(true).fields = {}
	for key, value in pairs(given and given.fields or {}) do
		self:set_string(key, value)
	end
	if self.node_pos then
		self.find(true).lists = nil
		self:get_inventory():set_lists(given and given.inventory or {})
	end
	return true
end
function Meta:equals(other)
	return core.serialize(self.find(false).fields) == core.serialize(other.find(false).fields)
end
function Meta:set_tool_capabilities(capabilities)
	self:set_string("tool_capabilities", capabilities and core.write_json(capabilities))
end
function Meta:get_inventory()
	return internal.inventory(self.find, {type = "node", pos = self.node_pos})
end
-- There is no client to keep anything from.
function Meta:mark_as_private() end

local function kept_in(shelf, key, node_pos)
	return internal.meta(function(will_change)
		local all = internal.kept[shelf]
		if will_change and not all[key] then
			all[key] = {fields = {}}
		end
		return all[key] or {fields = {}}
	end, node_pos)
end

function core.get_mod_storage()
	return host.current_mod() and kept_in("storage", host.current_mod())
end
function core.get_meta(pos)
	return kept_in("nodes", core.hash_node_position(vector.round(pos)), vector.round(pos))
end
