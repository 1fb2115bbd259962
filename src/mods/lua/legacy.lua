-- The spellings of Minetest 0.4, and the functions that this game does not have.
local host, internal = ...

local Object, Player = internal.Object, internal.Player

for old, new in pairs({
	getpos = "get_pos", setpos = "set_pos", moveto = "move_to", getvelocity = "get_velocity",
	setvelocity = "set_velocity", getacceleration = "get_acceleration", setacceleration = "set_acceleration",
	getyaw = "get_yaw", setyaw = "set_yaw", get_player_velocity = "get_velocity", add_player_velocity = "add_velocity",
	settexturemod = "set_texture_mod", set_look_yaw = "set_look_horizontal", set_look_pitch = "set_look_vertical",
}) do
	Object[old] = function(object, ...)
		return object[new](object, ...)
	end
end
function Player:get_look_yaw()
	return self:get_look_horizontal() + math.pi / 2
end
function Player:get_look_pitch()
	return -self:get_look_vertical()
end
function Player:get_attribute(key)
	return self:get_meta():get(key)
end
function Player:set_attribute(key, value)
	self:get_meta():set_string(key, value)
end

-- As in Luanti, what is for players does nothing to other objects.
for name, method in pairs(Player) do
	Object[name] = Object[name] or type(method) == "function" and function() end or nil
end
function Object:get_look_dir() end

for old, new in pairs({setting_get = "get", setting_getbool = "get_bool", setting_set = "set", setting_setbool = "set"}) do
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
	show_formspec close_formspec register_on_player_receive_fields explode_table_event explode_textlist_event
	explode_scrollbar_event register_abm register_lbm register_ore register_decoration register_biome register_schematic
	register_on_generated unregister_biome clear_registered_biomes clear_registered_decorations clear_registered_ores
	clear_registered_schematics generate_ores generate_decorations get_biome_data get_biome_id get_biome_name get_heat
	get_humidity get_decoration_id get_gen_notify set_gen_notify get_mapgen_object get_mapgen_params set_mapgen_params
	get_mapgen_setting set_mapgen_setting get_mapgen_setting_noiseparams set_mapgen_setting_noiseparams get_noiseparams
	set_noiseparams get_spawn_level get_perlin get_perlin_map get_voxel_manip get_content_id get_name_from_content_id
	place_schematic_on_vmanip create_schematic read_schematic serialize_schematic get_node_light get_natural_light
	get_artificial_light get_node_level set_node_level add_node_level get_node_max_level transforming_liquid_add
	register_on_liquid_transformed find_nodes_with_meta is_area_protected register_on_craft register_craft_predict
	register_on_chat_message register_on_chatcommand register_on_player_hpchange register_on_prejoinplayer
	register_on_cheat register_on_item_pickup register_on_player_inventory_action register_on_priv_grant
	register_on_priv_revoke register_on_authplayer register_allow_player_inventory_action register_on_rightclickplayer
	get_craft_result get_craft_recipe get_all_craft_recipes sound_stop sound_fade check_for_falling
	check_single_for_falling spawn_falling_node spawn_tree find_path forceload_block forceload_free_block emerge_area
	load_area delete_area fix_light clear_objects get_worldpath mkdir get_dir_list safe_file_write request_http_api
	request_insecure_environment request_shutdown kick_player get_player_information mod_channel_join
	register_on_modchannel_message register_on_connect register_on_sending_chat_message
	register_on_receiving_chat_message display_chat_message dynamic_add_media handle_async inventorycube rotate_node
	rotate_and_place pointed_thing_to_face_pos hud_replace_builtin wrap_text compress decompress
	encode_base64 decode_base64 sha1
]])
lack(Object, "", [[
	set_animation get_animation set_animation_frame_speed set_bone_position get_bone_position set_bone_override set_sprite
	setsprite set_nametag_attributes get_nametag_attributes set_inventory_formspec get_inventory_formspec
	set_formspec_prepend get_formspec_prepend hud_set_flags hud_get_flags hud_set_hotbar_itemcount
	hud_get_hotbar_itemcount hud_set_hotbar_image hud_set_hotbar_selected_image set_minimap_modes set_sky get_sky set_sun
	set_moon set_stars set_clouds set_lighting override_day_night_ratio set_local_animation set_breath get_breath
]])
lack(_G, "", "VoxelManip PerlinNoise PerlinNoiseMap AreaStore Settings SecureRandom require")

-- Mods join a file's name to this as they load, and go on when they find no such file.
local warn_of_the_path = core.get_worldpath
function core.get_worldpath()
	warn_of_the_path()
	return "no-world-folder"
end
absent[core.get_worldpath] = true

-- `name` is `core.NAME`, or a global function or a method.
function internal.lacks(name)
	local own = name:match("^core%.(.*)")
	if own then
		return core[own] == nil or absent[core[own]] == true
	end
	return absent[_G[name] or false] or absent[Object[name] or false] or false
end
