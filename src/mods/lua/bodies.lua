-- The game's own bodies as objects: dummies, props, and what players share with them.
local host, internal = ...

local Body = internal.class(internal.Object)
local bodies = {}
internal.Body = Body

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
-- It always works, so a puncher from whom the game would spare this body is not named.
function Body:set_hp(hp, reason)
	local puncher = internal.name_of(type(reason) == "table" and reason.type == "punch" and reason.object)
	local damage = self:get_hp() - internal.whole(hp, 0, 65535)
	host.hurt(self.name, damage, damage >= 0 and host.is_spared(self.name, puncher) and "" or puncher)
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
-- A dummy stands in for a player, so it has a name.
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

function internal.body_properties(is_figure)
	local box = is_figure and {-0.3, 0, -0.3, 0.3, 1.8, 0.3} or {-0.3, -0.3, -0.3, 0.3, 0.3, 0.3}
	return {hp_max = 20, physical = true, pointable = true, eye_height = 1.5, collisionbox = box}
end

function internal.body(name)
	local player = internal.connected[name]
	if player then
		return player
	elseif not bodies[name] then
		local is_figure = state({name = name}).is_figure
		bodies[name] = setmetatable({name = name, properties = internal.body_properties(is_figure)}, Body)
		bodies[name].entity = {name = is_figure and "overarm:dummy" or "overarm:prop", object = bodies[name]}
	end
	return bodies[name]
end
