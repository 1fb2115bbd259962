//! Limits the work of a callback and the memory of all, so that no mod can hang the game.

use std::time::{Duration, Instant};

use mlua::prelude::*;

pub(super) const MEMORY_BYTES: usize = 256 << 20;
const SPARE_BYTES: usize = MEMORY_BYTES / 32;
/// In Lua instructions, which are counted alike on every run.
pub(super) const CALLBACK: u64 = 30_000_000;
pub(super) const STEP: u64 = 4 * CALLBACK;
pub(super) const LOADING: u64 = 10 * CALLBACK;
/// For work that instructions do not show, such as copying huge strings.
const INSTRUCTIONS_A_SECOND: u64 = CALLBACK / 3;
const COUNTED_EVERY: u32 = 10_000;
pub(super) const TOO_LONG: &str = "it ran for too long, and was stopped";

#[derive(Debug, Clone, Copy)]
struct Meter {
    used: u64,
    limit: u64,
    deadline: Option<Instant>,
}

pub(super) fn install(lua: &Lua) -> LuaResult<()> {
    lua.set_memory_limit(MEMORY_BYTES)?;
    lua.set_app_data(Meter { used: 0, limit: u64::MAX, deadline: None });
    lua.set_global_hook(LuaHookTriggers::new().every_nth_instruction(COUNTED_EVERY), |lua, at| {
        charge(lua, COUNTED_EVERY.into()).map(|()| LuaVmState::Continue).map_err(|_| {
            let (file, line) = (at.source().short_src.unwrap_or_default().into_owned(), at.current_line().unwrap_or(0));
            LuaError::runtime(format!("{file}:{line}: {TOO_LONG}"))
        })
    })
}

/// Makes room only if memory is nearly used up.
pub(super) fn ensure_room(lua: &Lua) -> LuaResult<()> {
    if lua.used_memory() + SPARE_BYTES > MEMORY_BYTES { make_room(lua) } else { Ok(()) }
}

/// Collects garbage and allows a little more than is left, so that what one mod holds starves no other.
pub(super) fn make_room(lua: &Lua) -> LuaResult<()> {
    lua.gc_collect()?;
    lua.set_memory_limit((lua.used_memory() + SPARE_BYTES).clamp(MEMORY_BYTES, 2 * MEMORY_BYTES))?;
    Ok(())
}

/// For work that runs no mod's code.
pub(super) fn without_memory_limit<T>(lua: &Lua, work: impl FnOnce() -> T) -> T {
    let set_limit = |bytes: usize| lua.set_memory_limit(bytes).expect("one was set as the meter was installed");
    let limit = set_limit(0);
    let value = work();
    set_limit(limit);
    value
}

fn meter(lua: &Lua) -> mlua::AppDataRefMut<'_, Meter> {
    lua.app_data_mut().expect("it is installed before any code runs")
}

pub(super) fn charge(lua: &Lua, instructions: u64) -> LuaResult<()> {
    let mut meter = meter(lua);
    meter.used = meter.used.saturating_add(instructions);
    match meter.used > meter.limit || meter.deadline.is_some_and(|deadline| Instant::now() > deadline) {
        true => Err(LuaError::runtime(TOO_LONG)),
        false => Ok(()),
    }
}

/// Runs something with an allowance, or with what is left of the one that it is within if that is less.
pub(super) fn within<T>(lua: &Lua, allowance: u64, run: impl FnOnce() -> T) -> T {
    let (outer, deadline) = (*meter(lua), Instant::now() + Duration::from_secs(allowance / INSTRUCTIONS_A_SECOND));
    let limit = outer.limit.min(outer.used.saturating_add(allowance));
    *meter(lua) =
        Meter { limit, deadline: Some(outer.deadline.map_or(deadline, |outer| outer.min(deadline))), ..outer };
    let value = run();
    let mut meter = meter(lua);
    *meter = Meter { used: if outer.deadline.is_some() { meter.used } else { 0 }, ..outer };
    value
}
