-- What mods register: items, entities, recipes, aliases and commands.
local host, internal = ...

core.registered_aliases = {}
local function with_aliases()
	return setmetatable({}, {__index = function(all, name)
		return rawget(all, core.registered_aliases[name] or false)
	end})
end
core.registered_items, core.registered_nodes = with_aliases(), with_aliases()
core.registered_tools, core.registered_craftitems = with_aliases(), with_aliases()
core.registered_entities, core.registered_chatcommands = {}, {}
core.chatcommands = core.registered_chatcommands

-- Each change, in order, for the game to take up once every mod has loaded.
internal.changes = {}
local function author()
	return host.current_mod() or host.caller():match("^[^/]+")
end
local function note(kind, name, detail)
	table.insert(internal.changes or {}, {mod = author(), kind = kind, name = name, detail = detail})
end

local function require_loading()
	assert(internal.changes, "this can only be registered while mods load")
end

local function proper_name(name)
	require_loading()
	assert(type(name) == "string", "a name must be a string")
	if name:sub(1, 1) == ":" then
		return name:sub(2)
	end
	assert(name:find("^[%w_]+:[%w_]+$"), "`" .. name .. "` is not a name of the form mod:item")
	return name
end

local function usual(fields)
	local all = internal.merge({description = "", groups = {}, inventory_image = "", wield_image = ""}, fields)
	all.stack_max = all.stack_max or 99
	-- These look the function up when they are called, so that a mod may replace it.
	for field, name in pairs({on_place = "item_place", on_drop = "item_drop", on_secondary_use = "item_secondary_use"}) do
		all[field] = function(...)
			return core[name](...)
		end
	end
	return all
end

core.nodedef_default = usual({
	drawtype = "normal", walkable = true, pointable = true, diggable = true, climbable = false, buildable_to = false,
	liquidtype = "none", liquid_viscosity = 0, light_source = 0, damage_per_second = 0, paramtype2 = "none",
	on_dig = function(...) return core.node_dig(...) end, on_punch = function(...) return core.node_punch(...) end,
})
core.tooldef_default, core.craftitemdef_default, core.noneitemdef_default = usual({stack_max = 1}), usual(), usual()

local KINDS = {
	node = {core.registered_nodes, core.nodedef_default},
	tool = {core.registered_tools, core.tooldef_default},
	craft = {core.registered_craftitems, core.craftitemdef_default},
	none = {{}, core.noneitemdef_default},
}

local function forget(name)
	for _, kind in pairs(KINDS) do
		kind[1][name] = nil
	end
	core.registered_items[name], core.registered_aliases[name] = nil, nil
end

function internal.enter(name, definition)
	local kind = assert(KINDS[definition.type], "an item's type is node, tool, craft or none")
	forget(name)
	definition.name, definition.mod_origin = name, host.current_mod() or name:match("^[^:]*")
	definition.groups = definition.groups or {}
	kind[1][name], core.registered_items[name] = definition, setmetatable(definition, {__index = kind[2]})
end

function core.register_item(name, definition)
	name = proper_name(name)
	internal.enter(name, definition)
	note("item", name)
end
for name, kind in pairs({register_node = "node", register_tool = "tool", register_craftitem = "craft"}) do
	core[name] = function(item, definition)
		definition.type = kind
		core.register_item(item, definition)
	end
end
function core.override_item(name, changes, removed)
	local definition = assert(core.registered_items[name], "there is no item `" .. name .. "` to override")
	internal.merge(definition, changes)
	for _, field in ipairs(removed or {}) do
		definition[field] = nil
	end
	note("override", definition.name)
end
function core.unregister_item(name)
	forget(name)
	note("removed items", name)
end

function core.register_alias(alias, name)
	if not rawget(core.registered_items, alias) then
		core.registered_aliases[alias] = name
		note("aliases", alias)
	end
end
function core.register_alias_force(alias, name)
	core.unregister_item(alias)
	core.register_alias(alias, name)
end

function core.register_entity(name, definition)
	name = proper_name(name)
	definition.name, definition.mod_origin, definition.__index = name, author(), definition
	core.registered_entities[name] = definition
	note("entities", name)
end

function core.register_craft(recipe)
	require_loading()
	if recipe.type and recipe.type ~= "shaped" and recipe.type ~= "shapeless" then
		return host.warn("a recipe of type " .. recipe.type .. " is not in this game")
	end
	assert(recipe.output and type(recipe.recipe) == "table", "a recipe needs an output and its ingredients")
	if next(recipe.replacements or {}) then
		host.warn("a recipe's replacements are not in this game")
	end
	note("recipes", ItemStack(recipe.output):get_name(), table.copy(recipe))
end
function core.clear_craft(recipe)
	if not recipe.output then
		return host.warn("core.clear_craft takes only an output")
	end
	note("removed recipes", ItemStack(recipe.output):get_name())
	return true
end

function core.get_item_group(name, group)
	local definition = core.registered_items[name]
	return definition and definition.groups[group] or 0
end

function core.register_chatcommand(name, definition)
	core.registered_chatcommands[name] = definition
	note("commands", name)
end
function core.override_chatcommand(name, changes)
	internal.merge(assert(core.registered_chatcommands[name], "there is no command `" .. name .. "`"), changes)
end
function core.unregister_chatcommand(name)
	core.registered_chatcommands[name] = nil
end
