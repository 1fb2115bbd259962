//! Has the allocator keep the memory that one tick or frame frees, for the next.

use std::{hint::black_box, sync::Once};

/// glibc hands free memory back to the system once it has twice as much as the largest block that it has freed, up to
/// 32 MB: see `M_TRIM_THRESHOLD` in mallopt(3). Until then a software renderer faults all its scratch memory in anew for
/// each frame, which costs it a sixth of its speed. The block is never touched, so with any allocator this is harmless.
pub(super) fn keep_warm() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| drop(black_box(Vec::<u8>::with_capacity(30 << 20))));
}
