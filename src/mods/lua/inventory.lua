-- InvRef. The player's list "main" is the game's own; any other is a list of item strings.
local host, internal = ...

local PLAYER_SLOTS = 32
local Inventory = internal.class()

function internal.inventory(lists, is_players)
	return setmetatable({lists = lists, is_players = is_players}, Inventory)
end

local function is_the_games(inventory, list)
	return inventory.is_players and list == "main"
end

function Inventory:get_size(list)
	return is_the_games(self, list) and PLAYER_SLOTS or #(self.lists[list] or {})
end
function Inventory:set_size(list, size)
	if is_the_games(self, list) then
		return size == PLAYER_SLOTS
	end
	local old, new = self.lists[list] or {}, {}
	for index = 1, size do
		new[index] = old[index] or ""
	end
	self.lists[list] = new
	return true
end
function Inventory:get_width(list)
	return is_the_games(self, list) and 8 or 0
end
function Inventory:get_stack(list, index)
	index = internal.whole(index, 0, 65535)
	if is_the_games(self, list) then
		return internal.stack(host.slot(index))
	end
	return ItemStack((self.lists[list] or {})[index])
end
function Inventory:set_stack(list, index, stack)
	index = internal.whole(index, 0, 65535)
	if index < 1 or index > self:get_size(list) then
		return false
	elseif is_the_games(self, list) then
		host.set_slot(index, ItemStack(stack))
	else
		self.lists[list][index] = ItemStack(stack):to_string()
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
	if self:get_size(list) == 0 then
		self:set_size(list, #stacks)
	end
	for index = 1, self:get_size(list) do
		self:set_stack(list, index, stacks[index])
	end
end
function Inventory:get_lists()
	local all = {main = self:get_list("main")}
	for name in pairs(self.lists) do
		all[name] = self:get_list(name)
	end
	return all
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
				left = stack:add_item(left)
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
	return self.is_players and {type = "player", name = internal.PLAYER} or {type = "undefined"}
end

function core.get_inventory(location)
	if location.type == "player" then
		return core.player_exists(location.name) and internal.player:get_inventory() or nil
	end
	return location.type == "node" and core.get_meta(location.pos):get_inventory() or nil
end
