-- The spellings of Minetest 0.4, and the functions that this game does not have.
local host, internal = ...

local Object = internal.Object

for old, new in pairs({
	getpos = "get_pos", setpos = "set_pos", moveto = "move_to", getvelocity = "get_velocity",
	setvelocity = "set_velocity", getacceleration = "get_acceleration", setacceleration = "set_acceleration",
	getyaw = "get_yaw", setyaw = "set_yaw", get_player_velocity = "get_velocity", add_player_velocity = "add_velocity",
}) do
	Object[old] = function(object, ...)
		return object[new](object, ...)
	end
end
function Object:get_look_yaw()
	return self:get_look_horizontal() + math.pi / 2
end
function Object:get_look_pitch()
	return -self:get_look_vertical()
end
function Object:get_attribute(key)
	return self:get_meta():get(key)
end
function Object:set_attribute(key, value)
	self:get_meta():set_string(key, value)
end

for old, new in pairs({setting_get = "get", setting_getbool = "get_bool", setting_set = "set"}) do
	core[old] = function(...)
		return core.settings[new](core.settings, ...)
	end
end
core.get_node_group = core.get_item_group
core.env = setmetatable({}, {__index = function(_, name)
	return core[name] and function(_, ...)
		return core[name](...)
	end
end})

local absent = {}

-- A call to one is a warning, and does nothing.
local function lack(owner, prefix, names)
	for name in names:gmatch("%S+") do
		owner[name] = function()
			host.warn(prefix .. name .. " is not in this game")
		end
		absent[owner[name]] = true
	end
end

lack(core, "core.", [[
	show_formspec close_formspec formspec_escape register_on_player_receive_fields create_detached_inventory
	register_abm register_lbm register_ore register_decoration register_biome register_schematic register_on_generated
	get_voxel_manip get_mapgen_object get_mapgen_setting get_perlin get_content_id get_node_light get_natural_light
	register_on_craft register_craft_predict register_on_chat_message register_on_player_hpchange
	register_on_prejoinplayer register_on_cheat register_on_item_pickup register_on_player_inventory_action
	register_allow_player_inventory_action register_on_rightclickplayer get_craft_result get_craft_recipe
	get_all_craft_recipes sound_stop sound_fade check_for_falling check_single_for_falling spawn_falling_node
	spawn_tree find_path forceload_block forceload_free_block emerge_area load_area fix_light get_worldpath mkdir
	get_dir_list safe_file_write request_http_api request_insecure_environment request_shutdown kick_player
	mod_channel_join dynamic_add_media handle_async inventorycube rotate_node calculate_knockback
]])
lack(Object, "", [[
	set_animation get_animation set_animation_frame_speed set_bone_position set_bone_override set_sprite setsprite
	set_texture_mod settexturemod set_nametag_attributes set_inventory_formspec set_formspec_prepend hud_set_flags
	hud_set_hotbar_itemcount set_sky set_clouds override_day_night_ratio set_local_animation set_breath get_breath
]])
lack(_G, "", "VoxelManip PerlinNoise PerlinNoiseMap AreaStore Settings require")

function internal.has(name)
	return core[name] ~= nil and not absent[core[name]]
end
