-- InvRef. A player's list "main" is the game's own; any other is item strings in a record.
local host, internal = ...

local Inventory = internal.class()

local MOST_SLOTS = 65535

function internal.inventory(record, location)
	return setmetatable({record = record, location = location}, Inventory)
end

local function is_the_games(inventory, list)
	return inventory.location.type == "player" and list == "main"
end

-- A part is "size", "width" or the number of a slot. A list of no size has no keys, and nor has an empty slot.
local function key_of(part, list)
	return "list:" .. part .. ":" .. tostring(list)
end
local function spelling(stack)
	stack = ItemStack(stack)
	return not stack:is_empty() and stack:to_string()
end

-- Adds the changes that fill a list. One that has no size takes that of the stacks.
local function fill(changes, list, size, stacks)
	if size == 0 and #stacks > 0 and #stacks <= MOST_SLOTS then
		size = #stacks
		changes[key_of("size", list)] = tostring(size)
	end
	for index = 1, size do
		changes[key_of(index, list)] = spelling(stacks[index])
	end
	return changes
end

-- The changes that leave a record with these lists and no others.
function internal.replacing_lists(record, lists)
	local changes = internal.removals(record, "list:")
	for name, stacks in pairs(lists) do
		fill(changes, name, 0, stacks)
	end
	return changes
end

function Inventory:get_size(list)
	if is_the_games(self, list) then
		return host.slot_count(self.location.name)
	end
	return tonumber(self.record:get(key_of("size", list))) or 0
end
function Inventory:set_size(list, size)
	if is_the_games(self, list) or size < 0 or size > MOST_SLOTS then
		return size == self:get_size(list)
	end
	size = internal.whole(size, 0, MOST_SLOTS)
	local changes = {[key_of("size", list)] = size > 0 and tostring(size), [key_of("width", list)] = false}
	for index = size + 1, self:get_size(list) do
		changes[key_of(index, list)] = false
	end
	self.record:change(changes)
	return true
end
function Inventory:get_width(list)
	return is_the_games(self, list) and 8 or tonumber(self.record:get(key_of("width", list))) or 0
end
function Inventory:set_width(list, width)
	if not is_the_games(self, list) and self:get_size(list) > 0 then
		self.record:change({[key_of("width", list)] = tostring(internal.whole(width, 0, MOST_SLOTS))})
	end
end
function Inventory:get_stack(list, index)
	index = internal.whole(index, 0, MOST_SLOTS)
	if is_the_games(self, list) then
		return internal.stack(host.slot(self.location.name, index))
	end
	return ItemStack(self.record:get(key_of(index, list)))
end
function Inventory:set_stack(list, index, stack)
	index = internal.whole(index, 0, MOST_SLOTS)
	if index < 1 or index > self:get_size(list) then
		return false
	elseif is_the_games(self, list) then
		host.set_slot(self.location.name, index, ItemStack(stack))
	else
		self.record:change({[key_of(index, list)] = spelling(stack)})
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
	if not is_the_games(self, list) then
		self.record:change(fill({}, list, self:get_size(list), stacks))
		return
	end
	for index = 1, self:get_size(list) do
		self:set_stack(list, index, stacks[index])
	end
end
function Inventory:get_lists()
	local all = {main = self:get_list("main")}
	for _, name in ipairs(self.record:keys(key_of("size", ""))) do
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
	detached[name] = internal.inventory(internal.loose_record({fields = {}}), {type = "detached", name = name})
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
