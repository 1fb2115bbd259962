-- Who may change a node. Mods replace `core.is_protected`, and the game asks it too.
local host, internal = ...

function core.is_protected(pos, name)
	return host.is_protected(pos, name == "" and internal.implied_name() or internal.name_of(name))
end
function core.record_protection_violation(pos, name)
	internal.announce("on_protection_violation", pos, name)
end

-- A node is kept from everyone if the mod that guards it goes wrong.
function internal.is_kept_from(name, pos, is_in_an_area)
	local ok, is_protected = internal.guard(core.is_protected, pos, name)
	if is_in_an_area or is_protected then
		core.record_protection_violation(pos, name)
	end
	return not ok or is_protected
end
function internal.protects(pos, is_in_an_area)
	return internal.is_kept_from(host.actor(), pos, is_in_an_area)
end
