//! Spreads sunlight and lamplight. Each step of the flood moves a whole row of 64 cells at once.

use bevy::prelude::*;

use super::region::{MARGIN, Region, SPAN};
use crate::view::CHUNK;

const BRIGHTEST: usize = 15;
/// A grid holds its chunk and one cell more on each side.
const SIDE: usize = CHUNK as usize + 2;
const FIRST: usize = MARGIN - 1;
const WHOLE_ROW: u64 = (1 << SIDE) - 1;

/// For each cell, the sun's level in the high half of a byte and the lamps' in the low.
pub struct LightGrid(Box<[u8]>);

impl LightGrid {
    /// With the region's rows of the cells that any light reaches, which hold as far as the grid does.
    pub fn of(region: &Region) -> (Self, Vec<u64>) {
        let mut grid = Self(vec![0; SIDE.pow(3)].into());
        let mut lit = grid.flood(region, region.sunlit.clone(), &[], 4);
        let lamps = region.lamps();
        if !lamps.is_empty() {
            let lamplit = grid.flood(region, vec![0; SPAN * SPAN], &lamps, 0);
            for (row, more) in lit.iter_mut().zip(lamplit) {
                *row |= more;
            }
        }
        (grid, lit)
    }

    /// Cells are counted from the chunk's lowest.
    #[inline]
    pub fn at(&self, cell: IVec3) -> u8 {
        self.0[(cell.x + 1 + SIDE as i32 * (cell.z + 1 + SIDE as i32 * (cell.y + 1))) as usize]
    }

    /// `reached` starts as the cells that are at the brightest level.
    fn flood(&mut self, region: &Region, mut reached: Vec<u64>, lamps: &[(UVec3, u8)], shift: u8) -> Vec<u64> {
        let mut before = vec![0; SPAN * SPAN];
        for level in (1..=BRIGHTEST).rev() {
            let mut is_growing = level == BRIGHTEST;
            if level < BRIGHTEST {
                std::mem::swap(&mut before, &mut reached);
                is_growing = step(&before, &mut reached, &region.opaque, level);
            }
            for (cell, _) in lamps.iter().filter(|&&(_, own)| usize::from(own) == level) {
                reached[cell.y as usize * SPAN + cell.z as usize] |= 1 << cell.x;
            }
            if !is_growing && lamps.iter().all(|&(_, own)| usize::from(own) > level) {
                break;
            }
            self.note(&before, &reached, (level as u8) << shift);
        }
        reached
    }

    fn note(&mut self, before: &[u64], reached: &[u64], value: u8) {
        for (index, cells) in self.0.chunks_exact_mut(SIDE).enumerate() {
            let row = (index / SIDE + FIRST) * SPAN + index % SIDE + FIRST;
            let mut new = (reached[row] & !before[row]) >> FIRST & WHOLE_ROW;
            if new == WHOLE_ROW {
                for cell in cells {
                    *cell |= value;
                }
                continue;
            }
            while new != 0 {
                cells[new.trailing_zeros() as usize] |= value;
                new &= new - 1;
            }
        }
    }
}

/// Grows the lit cells by one, in the rows from which this level can still reach the chunk. False if none was added.
fn step(lit: &[u64], grown: &mut [u64], opaque: &[u64], level: usize) -> bool {
    let (first, count) = (MARGIN - level, CHUNK as usize + 2 * level);
    let mut added = 0;
    for start in (first..first + count).map(|y| y * SPAN + first) {
        let from = |start: usize| &lit[start..start + count];
        let (own, north, south, below, above) =
            (from(start), from(start - 1), from(start + 1), from(start - SPAN), from(start + SPAN));
        let (grown, opaque) = (&mut grown[start..start + count], &opaque[start..start + count]);
        for z in 0..count {
            grown[z] = own[z] | (own[z] << 1 | own[z] >> 1 | north[z] | south[z] | below[z] | above[z]) & !opaque[z];
            added |= grown[z] ^ own[z];
        }
    }
    added != 0
}

#[cfg(test)]
mod tests {
    use super::{super::region::Surveys, *};
    use crate::{
        data::{
            content::Content,
            scene::{Fill, Landscape},
        },
        view::Terrain,
    };

    fn light(fills: &[([i32; 3], [i32; 3], &str)], cell: IVec3) -> (u8, u8) {
        let fills: Vec<_> = fills
            .iter()
            .map(|&(from, to, block)| Fill { from: from.into(), to: to.into(), block: block.into() })
            .collect();
        let terrain = Terrain::new(Landscape::Flat, &fills, Content::built_in().blocks);
        let levels = LightGrid::of(&Region::around(cell >> 5, &terrain, &Surveys::default()).unwrap()).0.at(cell & 31);
        (levels >> 4, levels & 15)
    }

    #[test]
    fn a_torch_loses_a_level_a_cell_across_chunks_and_no_sun_leaks_into_its_tunnel() {
        let tunnel = [([-20, -9, 0], [20, -9, 0], "air"), ([-3, -9, 0], [-3, -9, 0], "default:torch")];
        let torch = Content::built_in().blocks.all().iter().find(|it| &*it.name == "default:torch").unwrap().light;
        for x in -20..=20_i32 {
            assert_eq!(light(&tunnel, IVec3::new(x, -9, 0)), (0, torch.saturating_sub(x.abs_diff(-3) as u8)), "{x}");
        }
    }

    #[test]
    fn sun_falls_undimmed_down_a_shaft_and_fades_under_a_roof_however_high() {
        assert_eq!(light(&[([5, -90, 5], [5, 0, 5], "air")], IVec3::new(5, -90, 5)), (15, 0));
        // The nearest open column is four cells away.
        assert_eq!(light(&[([-3, 500, -3], [3, 500, 3], "default:stone")], IVec3::Y), (11, 0));
    }
}
