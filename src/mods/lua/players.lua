-- A player's ObjectRef: health, inventory, look, controls and physique.
local host, internal = ...

local Player = internal.class(internal.Body)
internal.Player = Player

function internal.new_player(name)
	return setmetatable({
		name = name, properties = internal.body_properties(true), last_punch = -math.huge,
		physique = {speed = 1, jump = 1, gravity = 1, sneak = true}, captions = {}, last_caption = 0,
	}, Player)
end

function internal.is_player(object)
	return getmetatable(object) == Player
end
core.is_player = internal.is_player

function Player:is_player()
	return true
end
function Player:get_player_name()
	return self.name
end
function Player:set_hp(hp, reason)
	local was_alive = self:get_hp() > 0
	internal.Body.set_hp(self, hp, reason)
	if was_alive and self:get_hp() <= 0 then
		internal.announce("on_dieplayer", self, reason or {type = "set_hp"})
		core.after(0, internal.announce, "on_respawnplayer", self)
	end
end

function Player:get_meta()
	return internal.kept_meta(internal.player_record(self.name))
end
function Player:get_inventory()
	return internal.inventory(internal.player_record(self.name), {type = "player", name = self.name})
end
function Player:get_wield_list()
	return "main"
end
function Player:get_wield_index()
	return host.wield_index(self.name)
end
function Player:get_wielded_item()
	return internal.stack(host.slot(self.name, self:get_wield_index()))
end
function Player:set_wielded_item(item)
	return host.set_slot(self.name, self:get_wield_index(), ItemStack(item))
end

function Player:get_look_horizontal()
	return core.dir_to_yaw(self:get_look_dir()) % (2 * math.pi)
end
function Player:get_look_vertical()
	return -math.asin(math.max(-1, math.min(1, self:get_look_dir().y)))
end
local function look(player, yaw, pitch)
	local level = core.yaw_to_dir(yaw) * math.cos(pitch)
	host.move_body(player.name, nil, nil, vector.offset(level, 0, -math.sin(pitch), 0))
end
function Player:set_look_horizontal(yaw)
	look(self, yaw, self:get_look_vertical())
end
function Player:set_look_vertical(pitch)
	look(self, self:get_look_horizontal(), pitch)
end

local CONTROLS = {"up", "down", "left", "right", "jump", "aux1", "sneak", "LMB", "RMB"}

-- Old mods go through every key and fail on one that they do not know, so the newer names are not listed.
function Player:get_player_control()
	local held = host.controls(self.name)
	return setmetatable(held, {__index = {dig = held.LMB, place = held.RMB, zoom = false}})
end
function Player:get_player_control_bits()
	local held, bits = host.controls(self.name), 0
	for index, name in ipairs(CONTROLS) do
		bits = bits + (held[name] and 2 ^ (index - 1) or 0)
	end
	return bits
end

function Player:get_physics_override()
	return table.copy(self.physique)
end
function Player:set_physics_override(changes, jump, gravity)
	if type(changes) ~= "table" then
		changes = {speed = changes, jump = jump, gravity = gravity}
	end
	internal.merge(self.physique, changes)
	self:settle()
end
function Player:settle()
	local own = self.physique
	host.set_physique(self.name, self.link and vector.zero() or vector.new(own.speed, own.jump, own.gravity))
end
