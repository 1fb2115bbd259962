-- Lists of callbacks, and calls that are put off.
local _, internal = ...

core.callback_origins = {}

for _, event in ipairs({
	"globalstep", "on_joinplayer", "on_newplayer", "on_leaveplayer", "on_mods_loaded", "on_shutdown", "on_punchplayer",
	"on_dignode", "on_placenode", "on_punchnode", "on_protection_violation", "on_dieplayer", "on_respawnplayer",
	"on_item_eat",
}) do
	local list = {}
	core["registered_" .. event .. "s"], internal[event] = list, list
	core["register_" .. event] = function(callback)
		assert(type(callback) == "function", "a callback must be a function")
		list[#list + 1] = callback
	end
end

-- Returns the first result that is true, and stops there in Luanti's mode 5.
function core.run_callbacks(list, mode, ...)
	local answer
	for index = 1, #list do
		local _, result = internal.guard(list[index], ...)
		answer = answer or result
		if answer and mode == 5 then
			break
		end
	end
	return answer
end
function internal.announce(event, ...)
	return core.run_callbacks(internal[event], 0, ...)
end

local MOST_JOBS = 100000
local jobs, clock = {}, 0

function core.after(seconds, work, ...)
	assert(tonumber(seconds) and type(work) == "function", "core.after takes seconds and a function")
	assert(#jobs < MOST_JOBS, "more calls are waiting than the limit of " .. MOST_JOBS)
	local job = {due = clock + seconds, work = work, count = select("#", ...), ...}
	jobs[#jobs + 1] = job
	return {cancel = function() job.work = nil end}
end

function internal.run_jobs(seconds)
	local waiting = jobs
	jobs, clock = {}, clock + seconds
	local due = {}
	for _, job in ipairs(waiting) do
		table.insert(job.due <= clock + 1e-9 and due or jobs, job)
	end
	for _, job in ipairs(due) do
		internal.guard(job.work, unpack(job, 1, job.count))
	end
end
