-- ItemStack.
local host, internal = ...

local Stack = internal.class()
internal.Stack = Stack

local function tidy(stack)
	stack.name = core.registered_aliases[stack.name] or stack.name
	if stack.name == "" or stack.count <= 0 then
		stack.name, stack.count, stack.wear, stack.fields = "", 0, 0, {}
	end
	return stack
end

-- Takes the fields that the host gives for a stack.
function internal.stack(fields)
	return tidy(setmetatable(fields, Stack))
end

-- However many tools are asked for, there is one.
local function one_if_a_tool(stack)
	local definition = core.registered_tools[stack.name]
	if definition and definition.stack_max == 1 then
		stack.count = 1
	end
	return stack
end

function ItemStack(given)
	if type(given) ~= "table" then
		return one_if_a_tool(internal.stack(host.parse_item(given or "")))
	end
	local stack = internal.stack({
		name = given.name or "",
		count = internal.whole(given.count or 1, 0, 65535),
		wear = internal.whole(given.wear, 0, 65535),
		fields = {},
		serial = given.serial,
	})
	stack:get_meta():from_table({fields = given.fields or given.meta})
	if given.metadata and given.metadata ~= "" then
		stack:set_metadata(given.metadata)
	end
	return getmetatable(given) == Stack and stack or one_if_a_tool(stack)
end

function Stack:is_empty()
	return self.count == 0
end
function Stack:get_name()
	return self.name
end
function Stack:set_name(name)
	self.name = name .. ""
	return not tidy(self):is_empty()
end
function Stack:get_count()
	return self.count
end
function Stack:set_count(count)
	self.count = internal.whole(count, 0, 65536) % 65536
	return not tidy(self):is_empty()
end
function Stack:get_wear()
	return self.wear
end
function Stack:set_wear(wear)
	if wear + 0 >= 65536 then
		self:clear()
		return false
	end
	self.wear = internal.whole(wear, 0, 65535)
	return true
end
function Stack:add_wear(amount)
	if self:get_definition().type ~= "tool" then
		return false
	end
	self:set_wear(self.wear + internal.whole(amount, -65536, 65536))
	return true
end
-- What one use adds to the wear of a tool that is to break on exactly its last.
function internal.wear_of_a_use(uses, wear)
	return uses > 0 and math.floor((math.ceil(wear * uses / 65536) + 1) * 65536 / uses) - wear or 0
end
function Stack:add_wear_by_uses(uses)
	return self:add_wear(internal.wear_of_a_use(internal.whole(uses, 0, 65536), self.wear))
end
function Stack:get_meta()
	return internal.meta(internal.loose_record(self), "")
end
function Stack:get_metadata()
	return self.fields[""] or ""
end
function Stack:set_metadata(text)
	self:get_meta():set_string("", text)
	return true
end
function Stack:get_description()
	local description = self.fields.description or self:is_known() and self:get_definition().description
	return description ~= "" and description or self.name
end
function Stack:get_short_description()
	local short = self.fields.short_description or self:get_definition().short_description
	return short or self:get_description():match("[^\n]*")
end
function Stack:clear()
	return not self:set_count(0)
end
function Stack:replace(other)
	other = ItemStack(other)
	internal.merge(self, other).serial = other.serial
	return true
end
function Stack:to_string()
	return host.spell_item(self)
end
Stack.__tostring = Stack.to_string
function Stack:to_table()
	if self:is_empty() then
		return nil
	end
	return {name = self.name, count = self.count, wear = self.wear, metadata = self:get_metadata(), meta = table.copy(self.fields)}
end
function Stack:equals(other)
	return self:to_string() == other:to_string()
end
Stack.__eq = Stack.equals
function Stack:is_known()
	return core.registered_items[self.name] ~= nil
end
function Stack:get_definition()
	return core.registered_items[self.name] or core.registered_items.unknown
end
function Stack:get_tool_capabilities()
	local own = self.fields.tool_capabilities and core.parse_json(self.fields.tool_capabilities)
	return own or self:get_definition().tool_capabilities or core.registered_items[""].tool_capabilities
end
function Stack:get_stack_max()
	return self:get_definition().stack_max
end
function Stack:get_free_space()
	return math.max(self:get_stack_max() - self.count, 0)
end
function Stack:peek_item(count)
	local part = ItemStack(self)
	part:set_count(math.min(count or 1, self.count))
	return part
end
function Stack:take_item(count)
	local taken = self:peek_item(count)
	self:set_count(self.count - taken.count)
	return taken
end

-- Returns what did not fit.
function Stack:add_item(other)
	other = ItemStack(other)
	if self:is_empty() then
		self:replace(other:take_item(other.count))
	elseif self.name == other.name and self.wear == other.wear and self:get_meta():equals(other:get_meta()) then
		self.count = self.count + other:take_item(self:get_free_space()).count
	end
	return other
end
function Stack:item_fits(other)
	local left = ItemStack(self):add_item(other)
	return left:is_empty(), left
end
