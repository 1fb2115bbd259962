-- Metadata of items, nodes and players, and each mod's storage.
local host, internal = ...

local Meta = internal.class()

-- Its fields are the keys of the record that start with the prefix.
function internal.meta(record, prefix, node_pos)
	return setmetatable({record = record, prefix = prefix, node_pos = node_pos}, Meta)
end
-- A record that the world keeps holds lists too.
function internal.kept_meta(record, node_pos)
	return internal.meta(record, "field:", node_pos)
end

local function as_field(value)
	return value ~= nil and value ~= "" and tostring(value)
end

function Meta:get(key)
	return self.record:get(self.prefix .. tostring(key))
end
function Meta:contains(key)
	return self:get(key) ~= nil
end
function Meta:get_string(key)
	return self:get(key) or ""
end
function Meta:set_string(key, value)
	self.record:change({[self.prefix .. tostring(key)] = as_field(value)})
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
	return self.record:keys(self.prefix)
end
function Meta:to_table()
	local fields = {}
	for _, key in ipairs(self:get_keys()) do
		fields[key] = self:get(key)
	end
	return {fields = fields, inventory = self.node_pos and self:get_inventory():get_lists()}
end
function Meta:from_table(given)
	local changes = internal.removals(self.record, self.prefix)
	for key, value in pairs(given and given.fields or {}) do
		changes[self.prefix .. tostring(key)] = as_field(value)
	end
	if self.node_pos then
		internal.merge(changes, internal.replacing_lists(self.record, given and given.inventory or {}))
	end
	self.record:change(changes)
	return true
end
function Meta:equals(other)
	local keys = self:get_keys()
	for _, key in ipairs(keys) do
		if self:get(key) ~= other:get(key) then
			return false
		end
	end
	return #keys == #other:get_keys()
end
function Meta:set_tool_capabilities(capabilities)
	self:set_string("tool_capabilities", capabilities and core.write_json(capabilities))
end
function Meta:get_inventory()
	return internal.inventory(self.record, {type = "node", pos = self.node_pos})
end
-- There is no client to keep anything from.
function Meta:mark_as_private() end

function core.get_mod_storage()
	return host.current_mod() and internal.kept_meta(internal.mod_record(host.current_mod()))
end
function core.get_meta(pos)
	return internal.kept_meta(internal.node_record(vector.round(pos)), vector.round(pos))
end
