//! Wear and tool ranks. Wear is worked out from whole uses, so a tool breaks on exactly its last.

use crate::data::item_stack::ItemStack;

const FULL: u32 = 1 << 16;
const HITS_KEY: &str = "hits";
pub const HITS_PER_RANK: u32 = 20;
pub const TOP_RANK: u32 = 10;

pub fn hits(stack: &ItemStack) -> u32 {
    stack.meta.get(HITS_KEY).and_then(|hits| hits.parse().ok()).unwrap_or(0)
}

pub fn rank(stack: &ItemStack) -> u32 {
    (hits(stack) / HITS_PER_RANK).min(TOP_RANK)
}

/// Each rank adds a tenth to the `base` uses.
pub fn ranked_uses(stack: &ItemStack, base: u32, ranks_count: bool) -> u32 {
    if ranks_count { base + base * rank(stack) / 10 } else { base }
}

pub fn uses_done(stack: &ItemStack, uses: u32) -> u32 {
    (u32::from(stack.wear) * uses).div_ceil(FULL)
}

/// Uses a tool once, and says whether it is still whole. One with 0 uses never wears.
#[must_use]
pub fn use_once(stack: &mut ItemStack, uses: u32) -> bool {
    let done = uses_done(stack, uses) + 1;
    if done < uses {
        stack.wear = (done * FULL / uses) as u16;
    }
    uses == 0 || done < uses
}

/// Uses the tool in a slot once. A broken one is taken out, and if it was one of several, the next is new.
pub fn use_in_slot(slot: &mut Option<ItemStack>, uses: impl FnOnce(&ItemStack) -> u32) {
    let Some(tool) = slot else { return };
    let uses = uses(tool);
    if !use_once(tool, uses) {
        tool.wear = 0;
        ItemStack::take(slot, 1);
    }
}

/// Counts a hit. A new rank spreads the uses already done over the longer life.
pub fn count_hit(stack: &mut ItemStack, base: u32) {
    let before = ranked_uses(stack, base, true);
    stack.meta.insert(HITS_KEY.to_owned(), hits(stack).saturating_add(1).to_string());
    let after = ranked_uses(stack, base, true);
    if after > before {
        stack.wear = (uses_done(stack, before) * FULL / after) as u16;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn life(base: u32, always_hits: bool) -> u32 {
        let mut bow = ItemStack::new("bow", 1);
        let mut shots = 1;
        loop {
            let uses = ranked_uses(&bow, base, true);
            if !use_once(&mut bow, uses) {
                return shots;
            }
            shots += 1;
            if always_hits {
                count_hit(&mut bow, base);
            }
        }
    }

    #[test]
    fn a_tool_breaks_on_exactly_its_last_use() {
        for uses in [1, 2, 3, 50, 150, 320, 9973, 16_000] {
            assert_eq!(life(uses, false), uses);
        }
    }

    #[test]
    fn ranks_add_a_tenth_each_up_to_ten() {
        // 59 hits make rank 2, and the bow's 60 uses run out one hit short of rank 3.
        assert_eq!(life(50, true), 60);
        assert_eq!(life(320, true), 640);
    }
}
