-- Settings, and creative mode, which is a setting in Luanti and each player's own here.
local host, internal = ...

-- What a mod sets lasts until the game ends.
local own_settings = {}
-- Settings of Luanti's own that mods count on.
local USUAL = {
	movement_gravity = "9.81", movement_speed_walk = "4", movement_speed_crouch = "1.35", movement_speed_fast = "20",
	movement_speed_climb = "3", movement_speed_jump = "6.5", movement_acceleration_default = "3",
	movement_acceleration_air = "2", movement_acceleration_fast = "10", movement_liquid_fluidity = "1",
	movement_liquid_fluidity_smooth = "0.5", movement_liquid_sink = "10",
	enable_damage = "true", enable_rollback_recording = "false", dedicated_server_step = tostring(1 / 60),
	active_block_range = "4", active_object_send_range_blocks = "8", max_objects_per_block = "256",
	abm_interval = "1.0", nodetimer_interval = "0.2", mapgen_limit = "31007", time_speed = "72",
}

local function creative_mode_of(name)
	local is_creative = host.is_creative(name)
	return is_creative ~= nil and tostring(is_creative) or host.setting("creative_mode")
end

core.settings = {}
function core.settings:get(key)
	if key == "creative_mode" then
		return own_settings[key] or creative_mode_of(internal.implied_name())
	end
	return own_settings[key] or host.setting(key) or USUAL[key]
end
function core.settings:get_bool(key, usual)
	local value = self:get(key)
	if value == nil then
		return usual
	end
	return core.is_yes(value)
end
function core.settings:set(key, value)
	own_settings[key] = tostring(value)
end
core.settings.set_bool = core.settings.set
function core.settings:remove(key)
	local was_set = own_settings[key] ~= nil
	own_settings[key] = nil
	return was_set
end

function core.is_creative_enabled(name)
	name = internal.name_of(name)
	if name == "" then
		return core.settings:get_bool("creative_mode", false)
	end
	return core.is_yes(own_settings.creative_mode or creative_mode_of(name))
end
