//! For the crates that panic at a bad file, and do not return an error.

use std::{any::Any, cell::Cell, panic, sync::Once};

thread_local! {
    static IS_EXPECTED: Cell<bool> = const { Cell::new(false) };
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct Panicked(pub String);

/// A panic on this thread becomes its message, and is not printed.
pub fn quietly<T>(work: impl FnOnce() -> T) -> Result<T, Panicked> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_EXPECTED.get() {
                usual(info);
            }
        }));
    });
    let outer = IS_EXPECTED.replace(true);
    let outcome = panic::catch_unwind(panic::AssertUnwindSafe(work));
    IS_EXPECTED.set(outer);
    outcome.map_err(|payload| Panicked(message(&*payload).to_owned()))
}

fn message(payload: &(dyn Any + Send)) -> &str {
    match payload.downcast_ref::<String>() {
        Some(formatted) => formatted,
        None => payload.downcast_ref::<&str>().copied().unwrap_or_default(),
    }
}
