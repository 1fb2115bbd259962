//! Our mesher, with light and occlusion, against `block-mesh`'s greedy one, which has neither.

use std::hint::black_box;

use block_mesh::{
    GreedyQuadsBuffer, MergeVoxel, RIGHT_HANDED_Y_UP_CONFIG, Voxel, VoxelVisibility, greedy_quads,
    ndshape::ConstShape3u32,
};
use criterion::Criterion;
use overarm::bench::Hills;

#[derive(Clone, Copy)]
struct Cell(u16, bool);

impl Voxel for Cell {
    fn get_visibility(&self) -> VoxelVisibility {
        if self.1 { VoxelVisibility::Opaque } else { VoxelVisibility::Empty }
    }
}

impl MergeVoxel for Cell {
    type MergeValue = u16;

    fn merge_value(&self) -> u16 {
        self.0
    }
}

pub fn chunks(criterion: &mut Criterion) {
    let mut hills = Hills::new(7);
    let chunks: Vec<_> = (0..72).map(|index| [4 + index % 6, index / 36 - 1, index / 6 % 6]).collect();
    criterion.bench_function("meshing/72 chunks, ours", |bencher| {
        bencher.iter(|| {
            hills.forget();
            chunks.iter().for_each(|&chunk| _ = black_box(hills.mesh(chunk)));
        });
    });
    let cells: Vec<Vec<_>> = chunks
        .iter()
        .map(|&chunk| hills.cells(chunk).into_iter().map(|(id, fills)| Cell(id, fills)).collect())
        .collect();
    let mut quads = GreedyQuadsBuffer::new(cells[0].len());
    criterion.bench_function("meshing/72 chunks, block-mesh", |bencher| {
        bencher.iter(|| {
            for chunk in &cells {
                greedy_quads(
                    chunk,
                    &ConstShape3u32::<34, 34, 34> {},
                    [0; 3],
                    [33; 3],
                    &RIGHT_HANDED_Y_UP_CONFIG.faces,
                    &mut quads,
                );
                black_box(quads.quads.num_quads());
            }
        });
    });
}
