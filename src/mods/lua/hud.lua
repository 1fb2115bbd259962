-- What mods put on one player's screen: the field of view, text and pictures.
local host, internal = ...

local Player = internal.Player

local USUAL_FIELD = 72
function Player:get_fov()
	return self.field or 0, self.is_field_a_factor or false, self.field_seconds or 0
end
function Player:set_fov(field, is_factor, seconds)
	self.field, self.is_field_a_factor, self.field_seconds = field, is_factor, seconds
	host.zoom(self.name, is_factor and field or field / USUAL_FIELD)
end
function Player:get_eye_offset()
	return vector.zero(), vector.zero()
end
function Player:set_eye_offset(offset)
	if offset and vector.length(offset) > 0 then
		host.warn("set_eye_offset is not in this game")
	end
end

local function show(player, id)
	local element = player.captions[id]
	local kind = element and (element.type or element.hud_elem_type or "text")
	if kind == "text" or kind == "image" then
		local shown = {text = core.strip_colors(element.text or ""), is_picture = kind == "image"}
		return host.caption(player.name, id, internal.merge(table.copy(element), shown))
	elseif kind then
		host.warn("a HUD element of type " .. tostring(kind) .. " is not in this game")
	end
	host.caption(player.name, id, nil)
end
function Player:hud_add(element)
	local id = self.last_caption + 1
	self.last_caption = id
	self.captions[id] = table.copy(element)
	show(self, id)
	return id
end
function Player:hud_get(id)
	return self.captions[id] and table.copy(self.captions[id])
end
function Player:hud_change(id, field, value)
	if self.captions[id] then
		self.captions[id][field] = value
		show(self, id)
	end
end
function Player:hud_remove(id)
	if self.captions[id] then
		self.captions[id] = nil
		show(self, id)
	end
end
