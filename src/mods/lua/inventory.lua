-- InvRef. A player's list "main" is the game's own; any other is a list of item strings.
local host, internal = ...

local Inventory = internal.class()

-- `find` is as for metadata, and the table that it returns has the `lists`.
function internal.inventory(find, location)
	return setmetatable({find = find, location = location}, Inventory)
end

local function is_the_games(inventory, list)
	return inventory.location.type == "player" and list == "main"
end
local function lists_of(inventory)
	return inventory.find(false).lists or {}
end

function Inventory:get_size(list)
	return is_the_games(self, list) and host.slot_count(self.location.name) or #(lists_of(self)[list] or {})
end
function Inventory:set_size(list, size)
	if is_the_games(self, list) or size < 0 or size > 65535 then
		return size == self:get_size(list)
	end
	local lists = lists_of(self)
	local old, new = lists[list] or {}, {}
	for index = 1, size do
		new[index] = old[index] or ""
	end
	self.find(true).lists, lists[tostring(list)] = lists, #new > 0 and new or nil
	return true
end
function Inventory:get_width(list)
	return is_the_games(self, list) and 8 or (lists_of(self)[list] or {}).width or 0
end
function Inventory:set_width(list, width)
	(lists_of(self)[list] or {}).width = internal.whole(width, 0, 65535)
end
function Inventory:get_stack(list, index)
	index = internal.whole(index, 0, 65535)
	if is_the_games(self, list) then
		return internal.stack(host.slot(self.location.name, index))
	end
	return ItemStack((lists_of(self)[list] or {})[index])
end
function Inventory:set_stack(list, index, stack)
	index = internal.whole(index, 0, 65535)
	if index < 1 or index > self:get_size(list) then
		return false
	elseif is_the_games(self, list) then
		host.set_slot(self.location.name, index, ItemStack(stack))
	else
		lists_of(self)[list][index] = ItemStack(stack):to_string()
	end
	return true
end
function Inventory:get_list(list)
	local stacks = {}
	for index = 1, self:get_size(list) do
		stacks[index] = self:get_stack(list, index)
	end
	return #stacks > 0 and stacks or nil
end
function Inventory:set_list(list, stacks)
	if self:get_size(list) == 0 and #stacks > 0 then
		self:set_size(list, #stacks)
	end
	for index = 1, self:get_size(list) do
		self:set_stack(list, index, stacks[index])
	end
end
function Inventory:get_lists()
	local all = {main = self:get_list("main")}
	for name in pairs(lists_of(self)) do
		all[name] = self:get_list(name)
	end
	return all
end
function Inventory:set_lists(lists)
	for name, stacks in pairs(lists) do
		self:set_list(name, stacks)
	end
end
function Inventory:is_empty(list)
	for _, stack in ipairs(self:get_list(list) or {}) do
		if not stack:is_empty() then
			return false
		end
	end
	return true
end

-- Tops up like stacks and then fills empty ones. Returns the list as it would be, and what is left over.
local function with_added(inventory, list, item)
	local stacks, left = inventory:get_list(list) or {}, ItemStack(item)
	for _, wants_empty in ipairs({false, true}) do
		for _, stack in ipairs(stacks) do
			if stack:is_empty() == wants_empty and not left:is_empty() then
				local offered = left:peek_item(left:get_stack_max())
				left:take_item(offered.count - stack:add_item(offered).count)
			end
		end
	end
	return stacks, left
end

function Inventory:add_item(list, item)
	local stacks, left = with_added(self, list, item)
	self:set_list(list, stacks)
	return left
end
function Inventory:room_for_item(list, item)
	return select(2, with_added(self, list, item)):is_empty()
end
function Inventory:contains_item(list, item, matches_meta)
	local wanted, count = ItemStack(item), 0
	for _, stack in ipairs(self:get_list(list) or {}) do
		if stack.name == wanted.name and (not matches_meta or stack:get_meta():equals(wanted:get_meta())) then
			count = count + stack.count
		end
	end
	return count >= wanted.count
end
function Inventory:remove_item(list, item)
	local wanted, removed = ItemStack(item), ItemStack()
	for index = self:get_size(list), 1, -1 do
		local stack = self:get_stack(list, index)
		if stack.name == wanted.name and removed.count < wanted.count then
			local taken, count = stack:take_item(wanted.count - removed.count), removed.count
			removed = count == 0 and taken or removed
			removed:set_count(count + taken.count)
			self:set_stack(list, index, stack)
		end
	end
	return removed
end
function Inventory:get_location()
	return table.copy(self.location)
end

local detached = {}

function core.create_detached_inventory(name)
	local owner = {}
	detached[name] = internal.inventory(function() return owner end, {type = "detached", name = name})
	return detached[name]
end

function core.get_inventory(location)
	if location.type == "player" then
		local player = internal.player(location.name)
		return player and player:get_inventory()
	elseif location.type == "node" then
		return core.get_meta(location.pos):get_inventory()
	end
	return detached[location.name or false]
end
