-- What every ObjectRef has: attachment, punches and angles. Each kind adds how it is moved.
local host, internal = ...

local Object = internal.class()
internal.Object = Object

function Object:is_player()
	return false
end
function Object:is_valid()
	return self:get_pos() ~= nil
end
function Object:get_player_name()
	return ""
end
function Object:get_luaentity()
	return self:is_valid() and self.entity or nil
end
function Object:get_inventory() end
function Object:get_wielded_item()
	return ItemStack()
end
function Object:get_player_control()
	return {}
end
function Object:get_player_control_bits()
	return 0
end
function Object:move_to(pos)
	self:set_pos(pos)
end
function Object:add_pos(offset)
	self:set_pos(vector.add(self:get_pos(), offset))
end
function Object:add_velocity(change)
	if self:is_valid() then
		self:set_velocity(vector.add(self:get_velocity(), change))
	end
end
function Object:get_acceleration()
	return self:get_pos() and vector.copy(self.acceleration or vector.zero())
end
function Object:set_acceleration(acceleration)
	self.acceleration = internal.finite(acceleration)
end
function Object:get_rotation()
	return self:get_pos() and vector.copy(self.rotation or vector.zero())
end
-- Mods work angles out from a speed of nothing, so one that is no number counts as 0.
function Object:set_rotation(rotation)
	self.rotation = vector.apply(rotation, function(angle)
		return angle * 0 == 0 and angle + 0 or 0
	end)
end
function Object:get_yaw()
	return self:get_pos() and self:get_rotation().y
end
function Object:set_yaw(yaw)
	self:set_rotation(vector.new(0, yaw, 0))
end
function Object:get_properties()
	return self:is_valid() and table.copy(self.properties) or nil
end
function Object:set_properties(changes)
	local own = internal.merge(self.properties, table.copy(changes))
	if changes.collisionbox and not changes.selectionbox then
		own.selectionbox = table.copy(own.collisionbox)
	end
	if changes.visual_size then
		local size = own.visual_size
		own.visual_size = {x = size.x or 1, y = size.y or 1, z = size.z or size.x or 1}
	end
	self.hp, self.look = self.hp and math.min(self.hp, changes.hp_max or self.hp), nil
end
function Object:get_texture_mod()
	return self.texture_mod or ""
end
function Object:set_texture_mod(modifier)
	self.texture_mod, self.look = modifier .. "", nil
end
function Object:right_click(clicker)
	internal.guard((self.entity or {}).on_rightclick, self.entity, clicker)
end
function Object:get_hp()
	return self.hp or 1
end
function Object:get_armor_groups()
	return table.copy(self.armour or {immortal = 1})
end
function Object:set_armor_groups(groups)
	self.armour = table.copy(groups)
end

-- The lowest and highest corner of its box, in the world.
function Object:bounds(box)
	local pos = self:get_pos()
	box = box or self.properties.selectionbox or self.properties.collisionbox
	return vector.offset(pos, box[1], box[2], box[3]), vector.offset(pos, box[4], box[5], box[6])
end

-- It comes half way nearer to 8 m/s with every 4 hit points. The game itself knocks nobody back.
function core.calculate_knockback(player, _, _, _, _, distance, damage)
	local nearness = distance < 2 and 1.1 or distance > 4 and 0.9 or 1
	return player:get_armor_groups().immortal and 0 or 8 * (1 - math.exp(-0.17328 * damage)) * nearness
end

function core.get_hit_params(armour, capabilities, seconds, wear)
	local interval, damage = capabilities.full_punch_interval or 1.4, 0
	local share = interval > 0 and math.max(0, math.min(1, (seconds or math.huge) / interval)) or 1
	for group, amount in pairs(capabilities.damage_groups or {}) do
		damage = damage + internal.whole(amount, -32768, 32767) * share * (armour[group] or 0) / 100
	end
	wear = internal.wear_of_a_use(internal.whole(capabilities.punch_attack_uses, 0, 65535), wear or 0)
	return {hp = internal.whole(damage, -65535, 65535), wear = math.floor(wear * share)}
end

function Object:punch(puncher, seconds, capabilities, direction)
	if not self:is_valid() then
		return 0
	end
	local armour = self:get_armor_groups()
	capabilities = capabilities or puncher and puncher:get_wielded_item():get_tool_capabilities() or {}
	direction = vector.normalize(direction or vector.subtract(self:get_pos(), puncher and puncher:get_pos() or self:get_pos()))
	seconds = seconds or 1e6
	local blow = (armour.immortal or 0) == 0 and core.get_hit_params(armour, capabilities, seconds) or {hp = 0, wear = 0}
	local damage, is_handled = blow.hp, nil
	if self:is_player() then
		if damage >= 0 and host.is_spared(self.name, internal.name_of(puncher)) then
			return 0
		end
		is_handled = internal.announce("on_punchplayer", self, puncher, seconds, capabilities, direction, damage)
	else
		local entity = self.entity
		is_handled = select(2, internal.guard(entity.on_punch, entity, puncher, seconds, capabilities, direction, damage))
	end
	if is_handled ~= true and damage ~= 0 and self:is_valid() then
		self:set_hp(self:get_hp() - damage, {type = "punch", object = puncher})
	end
	return blow.wear
end

-- Children, in the order in which they were attached.
local attached = {}

function Object:get_attach()
	local link = self.link
	if link then
		return link.parent, link.bone, vector.copy(link.offset), vector.copy(link.rotation), link.is_shown
	end
end
function Object:get_children()
	local children = {}
	for _, child in ipairs(attached) do
		children[#children + 1] = child.link.parent == self and child or nil
	end
	return children
end
function Object:set_detach()
	local parent = self:get_attach()
	if parent then
		self.link = nil
		table.remove(attached, table.indexof(attached, self))
		self:settle()
		internal.guard((self.entity or {}).on_detach, self.entity, parent)
		internal.guard((parent.entity or {}).on_detach_child, parent.entity, self)
	end
end
function Object:set_attach(parent, bone, offset, rotation, is_shown)
	local ancestor = parent
	while ancestor and ancestor ~= self do
		ancestor = ancestor:get_attach()
	end
	if ancestor then
		return host.warn("an object cannot be attached to itself or to what it carries")
	elseif self.link and self.link.parent == parent then
		self.link.offset = internal.finite(offset or vector.zero())
		return
	end
	self:set_detach()
	if self:is_valid() and parent:is_valid() and not self.link then
		offset, rotation = internal.finite(offset or vector.zero()), vector.copy(rotation or vector.zero())
		self.link = {parent = parent, bone = bone or "", offset = offset, rotation = rotation, is_shown = is_shown or false}
		attached[#attached + 1] = self
		self:settle()
		internal.guard((parent.entity or {}).on_attach_child, parent.entity, self)
	end
end
-- Takes up a change of its attachment.
function Object:settle() end

-- An attachment's offset is in tenths of a metre.
function internal.carry_children()
	for _, child in ipairs({unpack(attached)}) do
		local parent, _, offset = child:get_attach()
		if parent and parent:is_valid() and child:is_valid() then
			child:set_pos(parent:get_pos() + vector.rotate(offset / 10, parent:get_rotation()))
			child:set_velocity(vector.zero())
		else
			child:set_detach()
		end
	end
end

local Drop = internal.class(Object)
local drops = setmetatable({}, {__mode = "v"})

-- A drop with no item is not yet in the game, and has the id 0.
function internal.blank_drop(pos)
	local object = setmetatable({id = 0, start = pos, properties = {collisionbox = {-0.2, 0, -0.2, 0.2, 0.4, 0.2}}}, Drop)
	object.entity = {name = "__builtin:item", object = object, itemstring = ""}
	function object.entity.set_item(entity, item)
		local stack, at, velocity = ItemStack(item), object:get_pos(), object:get_velocity()
		local id = at and host.add_drop(at, stack, 0.3)
		object:remove()
		if id then
			object.id, drops[id], entity.itemstring = id, object, stack:to_string()
			object:set_velocity(velocity or vector.zero())
		end
	end
	return object
end
function internal.dropped(id)
	local object = drops[id] or internal.blank_drop()
	object.id, drops[id], object.entity.itemstring = id, object, select(3, host.drop(id))
	return object
end
function Drop:get_pos()
	return host.drop(self.id) or self.start
end
function Drop:get_velocity()
	return select(2, host.drop(self.id)) or self.start and vector.zero()
end
function Drop:set_pos(pos)
	host.move_drop(self.id, pos, self:get_velocity() or pos)
end
function Drop:set_velocity(velocity)
	host.move_drop(self.id, self:get_pos() or velocity, velocity)
end
function Drop:remove()
	self.start = nil
	host.remove_drop(self.id)
end
function Drop:set_hp(hp)
	if hp <= 0 then
		self:remove()
	end
end

function core.add_item(pos, item, seconds_out_of_reach)
	local id = host.add_drop(pos, ItemStack(item), tonumber(seconds_out_of_reach) or 0.3)
	return id and internal.dropped(id)
end
core.spawn_item = core.add_item

function core.get_objects_inside_radius(centre, radius)
	local found = {}
	for _, name in ipairs(host.bodies_near(centre, radius)) do
		local body = internal.body(name)
		-- Luanti measures to an object's origin, which for a player is the feet and for a mob about its middle.
		local low, high = body:bounds()
		local is_near = vector.distance(body:get_pos(), centre) <= radius
		if is_near or (not body:is_player() and vector.distance((low + high) / 2, centre) <= radius) then
			found[#found + 1] = body
		end
	end
	for _, object in ipairs(internal.entities) do
		local pos = object:is_valid() and object:get_pos()
		found[#found + 1] = pos and vector.distance(pos, centre) <= radius and object or nil
	end
	for _, id in ipairs(host.drops_near(centre, radius)) do
		found[#found + 1] = internal.dropped(id)
	end
	return found
end
function core.get_objects_in_area(low, high)
	local found = {}
	for _, object in ipairs(core.get_objects_inside_radius(vector.add(low, high) / 2, vector.distance(low, high) / 2)) do
		found[#found + 1] = vector.in_area(object:get_pos(), vector.sort(low, high)) and object or nil
	end
	return found
end
function core.objects_inside_radius(centre, radius)
	local found, index = core.get_objects_inside_radius(centre, radius), 0
	return function()
		repeat
			index = index + 1
		until not found[index] or found[index]:is_valid()
		return found[index]
	end
end
