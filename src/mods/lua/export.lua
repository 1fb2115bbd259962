-- Describes what mods registered, in the plain fields that the game's definitions are made from.
local _, internal = ...

local SHAPES = {
	airlike = "air", liquid = "liquid", flowingliquid = "liquid", glasslike = "glass", glasslike_framed = "glass",
	glasslike_framed_optional = "glass", allfaces = "leaves", allfaces_optional = "leaves", nodebox = "boxes",
}
-- Seconds to dig by hand, by a group's rating.
local HARDNESS = {
	{"dig_immediate", {0.5, 0.5, 0}}, {"oddly_breakable_by_hand", {3.5, 2, 0.7}}, {"snappy", {2, 1, 0.3}},
	{"crumbly", {3, 1.5, 0.7}}, {"choppy", {5, 3, 2}}, {"cracky", {12, 8, 4}},
}

-- The last tile that is given stands for those after it.
function internal.tile(definition, index)
	local tiles = definition.tiles or definition.tile_images or {}
	local tile = tiles[math.min(index, #tiles)]
	return type(tile) == "table" and (tile.name or tile.image) or tile
end

local function describe_node(entry, definition)
	local fixed = (definition.node_box or {}).fixed or {-0.5, -0.5, -0.5, 0.5, 0.5, 0.5}
	entry.kind, entry.corners, entry.drops = "nodes", {}, {}
	entry.shape = SHAPES[definition.drawtype] or "cube"
	if not definition.walkable and entry.shape ~= "air" and entry.shape ~= "liquid" then
		entry.shape = "plant"
	end
	for _, box in ipairs(type(fixed[1]) == "number" and {fixed} or fixed) do
		table.insert_all(entry.corners, {vector.new(box[1], box[2], box[3]), vector.new(box[4], box[5], box[6])})
	end
	for index, item in ipairs(core.get_node_drops(definition.name)) do
		entry.drops[index] = ItemStack(item)
	end
	for _, pair in ipairs(HARDNESS) do
		entry.hardness = entry.hardness or pair[2][definition.groups[pair[1]] or false]
	end
	entry.hardness = entry.hardness or 86400
	entry.texture = internal.tile(definition, 3) or entry.texture
	entry.top, entry.bottom = internal.tile(definition, 1) or entry.texture, internal.tile(definition, 2) or entry.texture
	entry.light, entry.sound = definition.light_source, (definition.sounds or {})._material
end

local function describe_tool(entry, capabilities)
	entry.digs = {}
	for _, group in ipairs(internal.sorted_keys(capabilities.groupcaps or {})) do
		local own = capabilities.groupcaps[group]
		table.insert(entry.digs, {group = group, speed = 4 / ((own.times or {})[3] or 4)})
		entry.uses = (own.uses or 20) * 3 ^ (own.maxlevel or 1)
	end
end

local function describe_item(entry, definition)
	local picture = definition.inventory_image ~= "" and definition.inventory_image
	entry.label, entry.texture = core.strip_colors(definition.description):match("[^\n]*"), picture or definition.wield_image
	entry.kind, entry.stack_max, entry.groups = "items", definition.stack_max, {}
	for _, group in ipairs(internal.sorted_keys(definition.groups)) do
		entry.groups[#entry.groups + 1] = definition.groups[group] ~= 0 and group or nil
	end
	if definition._is_stock then
		entry.kind = "overrides"
	elseif definition._is_bow then
		for _, field in ipairs({"strength", "uses", "delay", "cooldown", "throw_itself", "sound"}) do
			entry[field] = definition[field]
		end
		entry.kind, entry.unranked, entry.asks_first = "bows", definition.no_toolranks, definition.allow_shot ~= nil
	elseif definition._is_arrow then
		-- An arrow's first tile shows it level, and the game's pictures point to their top right corners.
		internal.merge(entry, internal.arrow_of(definition))
		entry.kind, entry.texture = "arrows", picture or (internal.tile(definition, 1) or "") .. "^[diagonal"
	elseif definition.type == "node" then
		describe_node(entry, definition)
	elseif definition.tool_capabilities then
		describe_tool(entry, definition.tool_capabilities)
	end
end

local function describe_recipe(entry, recipe)
	local rows = recipe.recipe
	entry.makes, entry.shapeless, entry.rows = ItemStack(recipe.output), recipe.type == "shapeless", {}
	if entry.shapeless then
		rows = {{unpack(rows, 1, 3)}, {unpack(rows, 4, 6)}, {unpack(rows, 7, 9)}}
	end
	for y, row in ipairs(rows) do
		entry.rows[y] = {}
		for x, name in ipairs(row) do
			entry.rows[y][x] = core.registered_aliases[name] or name
		end
	end
end

local function describe(change)
	local entry, definition = {mod = change.mod, kind = change.kind, name = change.name}, rawget(core.registered_items, change.name)
	if change.kind == "recipes" then
		describe_recipe(entry, change.detail)
	elseif change.kind == "aliases" then
		entry.proper = core.registered_aliases[change.name] or change.name
	elseif change.kind == "item" or change.kind == "override" then
		if not definition or not change.name:find(":") then
			return
		end
		describe_item(entry, definition)
	end
	return entry
end

function internal.export()
	internal.announce("on_mods_loaded")
	local changes, entries = internal.changes, {}
	internal.changes = nil
	for _, change in ipairs(changes) do
		local ok, entry = pcall(describe, change)
		if not ok then
			entry = {mod = change.mod, kind = "faults", name = change.name, cause = entry}
		end
		entries[#entries + 1] = entry
	end
	return entries
end
