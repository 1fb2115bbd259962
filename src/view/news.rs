//! Finds the few that have changed among very many.

use bevy::ecs::change_detection::Tick;

/// The rows of a table's column that changed after `since` and no later than `now`. Most blocks of rows have none, which
/// the vector units find for a block at once.
pub fn changed_rows(ticks: &[Tick], since: Tick, now: Tick) -> impl Iterator<Item = usize> {
    const BLOCK: usize = 256;
    let (now, span) = (now.get(), now.get().wrapping_sub(since.get()));
    let is_news = move |tick: Tick| now.wrapping_sub(tick.get()) < span;
    let blocks = ticks.chunks(BLOCK).enumerate();
    let with_news = blocks.filter(move |(_, block)| block.iter().fold(false, |any, &tick| any | is_news(tick)));
    let rows = with_news.flat_map(|(index, block)| (index * BLOCK..).zip(block));
    rows.filter(move |&(_, &tick)| is_news(tick)).map(|(row, _)| row)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn news_is_found_at_either_end_of_a_block_and_as_the_ticks_wrap_round() {
        let rows = [0, 255, 256, 1000, 1029];
        for since in [7, u32::MAX - 1] {
            let after = |ticks: u32| Tick::new(since.wrapping_add(ticks));
            let ticks: Vec<_> =
                (0..1030).map(|row| after(if rows.contains(&row) { 1 + row as u32 % 3 } else { 0 })).collect();
            assert_eq!(changed_rows(&ticks, after(0), after(3)).collect::<Vec<_>>(), rows);
        }
    }
}
