-- The game's own bodies as objects: dummies, props and the player.
local host, internal = ...

internal.PLAYER = "player"

local Body = internal.class(internal.Object)
local Player = internal.class(Body)
local bodies = {}
internal.Player = Player

local function state(body)
	return host.body(body.name) or {}
end

function Body:get_pos()
	return state(self).pos
end
function Body:set_pos(pos)
	host.move_body(self.name, pos)
end
function Body:get_velocity()
	return state(self).velocity
end
function Body:set_velocity(velocity)
	host.move_body(self.name, nil, velocity)
end
function Body:bounds()
	local own = state(self)
	return own.low, own.high
end
function Body:get_hp()
	return state(self).hp or 0
end
function Body:set_hp(hp)
	host.hurt(self.name, self:get_hp() - internal.whole(hp, 0, 65535))
end
function Body:get_armor_groups()
	return state(self).armour or {}
end
function Body:set_armor_groups(groups)
	host.set_armour(self.name, groups)
end
function Body:get_look_dir()
	return state(self).look
end
function Body:get_rotation()
	return self:get_pos() and vector.new(0, core.dir_to_yaw(self:get_look_dir()), 0)
end
-- A dummy stands in for another player, so it has a name.
function Body:get_player_name()
	return state(self).is_figure and self.name or ""
end
function Body:remove()
	host.warn("a mod cannot remove the game's own props and figures")
end
for _, name in ipairs({"set_properties", "set_rotation", "set_acceleration", "set_texture_mod"}) do
	Body[name] = function()
		host.warn(name .. " does nothing to the game's own props and figures")
	end
end

local function properties(is_figure)
	local box = is_figure and {-0.3, 0, -0.3, 0.3, 1.8, 0.3} or {-0.3, -0.3, -0.3, 0.3, 0.3, 0.3}
	return {hp_max = 20, physical = true, pointable = true, eye_height = 1.5, collisionbox = box}
end

function internal.body(name)
	if not bodies[name] then
		local is_figure = state({name = name}).is_figure
		bodies[name] = setmetatable({name = name, properties = properties(is_figure)}, Body)
		bodies[name].entity = {name = is_figure and "overarm:dummy" or "overarm:prop", object = bodies[name]}
	end
	return bodies[name]
end

local player = setmetatable({name = internal.PLAYER, properties = properties(true)}, Player)
internal.player, bodies[internal.PLAYER] = player, player

function core.player_exists(name)
	return name == internal.PLAYER or name == "singleplayer"
end
function core.get_player_by_name(name)
	return internal.has_begun and core.player_exists(name) and player or nil
end
function core.get_connected_players()
	return {core.get_player_by_name(internal.PLAYER)}
end
function core.is_player(object)
	return object == player
end

function Player:is_player()
	return true
end
function Player:set_hp(hp, reason)
	local was_alive = self:get_hp() > 0
	Body.set_hp(self, hp)
	if was_alive and hp < 1 then
		internal.announce("on_dieplayer", self, reason or {type = "set_hp"})
		core.after(0, internal.announce, "on_respawnplayer", self)
	end
end
local function kept()
	return internal.kept.player
end
function Player:get_meta()
	return internal.meta(kept)
end
function Player:get_inventory()
	return internal.inventory(kept, {type = "player", name = internal.PLAYER})
end
function Player:get_wield_list()
	return "main"
end
function Player:get_wield_index()
	return host.wield_index()
end
function Player:get_wielded_item()
	return internal.stack(host.slot(host.wield_index()))
end
function Player:set_wielded_item(item)
	host.set_slot(host.wield_index(), ItemStack(item))
	return true
end

function Player:get_look_horizontal()
	return core.dir_to_yaw(self:get_look_dir()) % (2 * math.pi)
end
function Player:get_look_vertical()
	return -math.asin(math.max(-1, math.min(1, self:get_look_dir().y)))
end
local function look(yaw, pitch)
	host.move_body(internal.PLAYER, nil, nil, vector.offset(core.yaw_to_dir(yaw) * math.cos(pitch), 0, -math.sin(pitch), 0))
end
function Player:set_look_horizontal(yaw)
	look(yaw, self:get_look_vertical())
end
function Player:set_look_vertical(pitch)
	look(self:get_look_horizontal(), pitch)
end

local CONTROLS = {"up", "down", "left", "right", "jump", "aux1", "sneak", "LMB", "RMB"}

-- Old mods go through every key and fail on one that they do not know, so the newer names are not listed.
function Player:get_player_control()
	local held = host.controls()
	return setmetatable(held, {__index = {dig = held.LMB, place = held.RMB, zoom = false}})
end
function Player:get_player_control_bits()
	local held, bits = host.controls(), 0
	for index, name in ipairs(CONTROLS) do
		bits = bits + (held[name] and 2 ^ (index - 1) or 0)
	end
	return bits
end

local physique = {speed = 1, jump = 1, gravity = 1, sneak = true}
function Player:get_physics_override()
	return table.copy(physique)
end
function Player:set_physics_override(changes, jump, gravity)
	internal.merge(physique, type(changes) == "table" and changes or {speed = changes, jump = jump, gravity = gravity})
	self:settle()
end
function Player:settle()
	host.set_physique(self.link and vector.zero() or vector.new(physique.speed, physique.jump, physique.gravity))
end

local USUAL_FIELD = 72
function Player:get_fov()
	return self.field or 0, self.is_field_a_factor or false, self.field_seconds or 0
end
function Player:set_fov(field, is_factor, seconds)
	self.field, self.is_field_a_factor, self.field_seconds = field, is_factor, seconds
	host.zoom(is_factor and field or field / USUAL_FIELD)
end
function Player:get_eye_offset()
	return vector.zero(), vector.zero()
end
function Player:set_eye_offset(offset)
	if offset and vector.length(offset) > 0 then
		host.warn("set_eye_offset is not in this game")
	end
end

local captions, last_caption = {}, 0
local function show(id)
	local element = captions[id]
	local kind = element and (element.type or element.hud_elem_type or "text")
	if kind == "text" or kind == "image" then
		local text = core.strip_colors(element.text or "")
		return host.caption(id, internal.merge(table.copy(element), {text = text, is_picture = kind == "image"}))
	elseif kind then
		host.warn("a HUD element of type " .. tostring(kind) .. " is not in this game")
	end
	host.caption(id, nil)
end
function Player:hud_add(element)
	last_caption = last_caption + 1
	captions[last_caption] = table.copy(element)
	show(last_caption)
	return last_caption
end
function Player:hud_get(id)
	return captions[id] and table.copy(captions[id])
end
function Player:hud_change(id, field, value)
	if captions[id] then
		captions[id][field] = value
		show(id)
	end
end
function Player:hud_remove(id)
	if captions[id] then
		captions[id] = nil
		show(id)
	end
end
