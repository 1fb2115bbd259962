//! For the crates that panic at a bad file, and do not return an error.

use std::{cell::Cell, panic, sync::Once};

thread_local! {
    static IS_EXPECTED: Cell<bool> = const { Cell::new(false) };
}

/// A panic on this thread becomes its message, and is not printed.
pub fn quietly<T>(work: impl FnOnce() -> T) -> Result<T, String> {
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
    outcome.map_err(|it| {
        it.downcast_ref::<String>()
            .cloned()
            .or(it.downcast_ref::<&str>().map(|text| text.to_string()))
            .unwrap_or_default()
    })
}
