-- Lists of callbacks, and calls that are put off.
local host, internal = ...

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

-- The lines of code that have filled the queue.
local floods = {}

local function drop_jobs_from(place)
	host.warn("more calls are waiting than the limit of " .. MOST_JOBS .. ", so no more are taken from here")
	local others = {}
	for _, job in ipairs(jobs) do
		others[#others + 1] = job.place ~= place and job or nil
	end
	jobs, floods[place] = others, true
end

function core.after(seconds, work, ...)
	assert(tonumber(seconds) and type(work) == "function", "core.after takes seconds and a function")
	local place = host.caller()
	if #jobs >= MOST_JOBS then
		drop_jobs_from(place)
	end
	if floods[place] then
		return {cancel = function() end}
	end
	local job = {due = clock + seconds, work = work, place = place, count = select("#", ...), ...}
	jobs[#jobs + 1] = job
	return {cancel = function() job.work = nil end}
end

function internal.run_jobs(seconds)
	local waiting = jobs
	jobs, clock = {}, clock + seconds
	local due = {}
	for _, job in ipairs(waiting) do
		local list = job.due <= clock + 1e-9 and due or jobs
		list[#list + 1] = job
	end
	for _, job in ipairs(due) do
		internal.guard(not floods[job.place] and job.work, unpack(job, 1, job.count))
	end
end
