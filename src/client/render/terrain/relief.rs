//! Far land that nobody has touched, as a smooth sheet with its woods and water. It is read from the landscape's own
//! formulas, so no block of it is ever made.

use bevy::prelude::*;

use super::{
    faces::{WATER_DIP, add_box, face_corners},
    meshed::Meshed,
    region::Pillars,
    skin::Skin,
};
use crate::{
    client::render::geometry::{Ink, Light},
    data::content::BlockId,
    view::{CHUNK, Ground, Terrain, Tree},
};

/// The ground at every `step`th cell of a column, and one step around it.
struct Samples {
    step: i32,
    grounds: Vec<Ground>,
}

impl Samples {
    fn of(column: IVec2, step: i32, terrain: &Terrain) -> Option<Self> {
        let points = (-1..=CHUNK / step + 1).flat_map(|z| (-1..=CHUNK / step + 1).map(move |x| IVec2::new(x, z)));
        let grounds = points.map(|point| terrain.first_ground(column * CHUNK + point * step)).collect::<Option<_>>()?;
        Some(Self { step, grounds })
    }

    fn across(&self) -> i32 {
        CHUNK / self.step
    }

    fn at(&self, point: IVec2) -> Ground {
        self.grounds[(point.x + 1 + (point.y + 1) * (self.across() + 3)) as usize]
    }

    fn place(&self, point: IVec2) -> Vec3 {
        (point * self.step).extend(self.at(point).top + 1).xzy().as_vec3()
    }

    fn normal(&self, point: IVec2) -> Vec3 {
        let along = |way: IVec2| self.place(point + way) - self.place(point - way);
        along(IVec2::Y).cross(along(IVec2::X)).normalize()
    }

    fn pillars(&self) -> Pillars {
        std::array::from_fn(|index| {
            let first = IVec2::new(index as i32 % CHUNK, index as i32 / CHUNK) >> self.step.ilog2();
            let corners = [IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::ONE].map(|corner| self.at(first + corner).top + 1);
            IVec4::from(corners).min_element() as i16
        })
    }
}

/// Heights are measured from the chunk at level 0. `step` is 2, 4 or 8 metres.
pub fn mesh(column: IVec2, step: i32, terrain: &Terrain, skins: &[Skin]) -> Meshed {
    let mut meshed = Meshed::default();
    let Some(samples) = Samples::of(column, step, terrain) else { return meshed };
    add_ground(&mut meshed, &samples, skins);
    add_water(&mut meshed, &samples, skins);
    for tree in terrain.first_trees(column) {
        add_tree(&mut meshed, &tree, column, step, skins);
    }
    Meshed { pillars: Some(Box::new(samples.pillars())), ..meshed }
}

fn add_ground(meshed: &mut Meshed, samples: &Samples, skins: &[Skin]) {
    let is_level = samples.grounds.iter().all(|ground| *ground == samples.grounds[0]);
    let stride = if is_level { samples.across() } else { 1 };
    let last = samples.across() / stride;
    let vertex = |meshed: &mut Meshed, point: IVec2, sunk: f32| {
        let (point, ground) = (point * stride, samples.at(point * stride));
        let depth = ground.water.map_or(0, |(level, _)| level - ground.top);
        let light = Light { sun: (15 - depth.min(15)) as u8 * 17, ..Light::DAY };
        let ink = Ink { light, ..Ink::plain(skins[usize::from(ground.block.0)].tint) };
        meshed.solid.geometry.vertex(samples.place(point) - Vec3::Y * sunk, Vec2::ZERO, samples.normal(point), ink)
    };
    let points = (0..=last).flat_map(|z| (0..=last).map(move |x| IVec2::new(x, z)));
    let sheet: Vec<_> = points.map(|point| vertex(meshed, point, 0.0)).collect();
    let on_top = |point: IVec2| sheet[(point.x + point.y * (last + 1)) as usize];
    for point in (0..last).flat_map(|z| (0..last).map(move |x| IVec2::new(x, z))) {
        meshed.solid.geometry.join([IVec2::ZERO, IVec2::Y, IVec2::ONE, IVec2::X].map(|corner| on_top(point + corner)));
    }
    // Skirts hide the gaps to neighbours that are drawn more finely.
    let edges = [(IVec2::ZERO, IVec2::Y), (IVec2::Y, IVec2::X), (IVec2::ONE, IVec2::NEG_Y), (IVec2::X, IVec2::NEG_X)];
    for (corner, along) in edges.into_iter().filter(|_| !is_level) {
        let edge: Vec<_> = (0..=last).map(|step| corner * last + along * step).collect();
        let hem: Vec<_> = edge.iter().map(|&point| vertex(meshed, point, samples.step as f32 * 3.0)).collect();
        for (top, hem) in edge.windows(2).zip(hem.windows(2)) {
            meshed.solid.join(along.perp().extend(0).xzy(), [hem[0], hem[1], on_top(top[1]), on_top(top[0])]);
        }
    }
}

/// One sheet, which the ground hides where it is higher.
fn add_water(meshed: &mut Meshed, samples: &Samples, skins: &[Skin]) {
    if let Some((level, water)) = samples.grounds.iter().find_map(|ground| ground.water) {
        let surface = Vec3::new(CHUNK as f32, (level + 1) as f32 - WATER_DIP, CHUNK as f32);
        let ink = Ink::of(skins[usize::from(water.0)].facing(IVec3::Y), Light::DAY);
        let corners = face_corners(&mut meshed.water, (Vec3::ZERO, surface), IVec3::Y, ink, [Light::DAY; 4]);
        meshed.water.join(corners);
    }
}

fn add_tree(meshed: &mut Meshed, tree: &Tree, column: IVec2, step: i32, skins: &[Skin]) {
    let tip = (tree.tip - (column * CHUNK).extend(0).xzy()).as_vec3() + 0.5;
    let mut add = |half: f32, from: f32, to: f32, block: BlockId| {
        let bounds = (tip + Vec3::new(-half, from, -half), tip + Vec3::new(half, to, half));
        add_box(&mut meshed.solid, bounds, |side| Ink::of(skins[usize::from(block.0)].facing(side), Light::DAY));
    };
    let root = (tree.root.y - tree.tip.y) as f32;
    match step {
        ..=2 => {
            add(2.2, -1.5, 1.2, tree.leaves);
            add(1.3, 1.2, 2.5, tree.leaves);
        }
        3..=4 => add(2.0, -1.5, 2.0, tree.leaves),
        _ => return add(1.9, root + 1.5, 2.0, tree.leaves),
    }
    add(0.5, root - 2.0, -1.5, tree.trunk);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        data::{content::Content, scene::Landscape},
        view::cells_in,
    };

    #[test]
    fn the_relief_and_its_trees_are_where_the_blocks_are() {
        let terrain = Terrain::new(Landscape::Hills { seed: 7 }, &[], Content::built_in().blocks);
        let columns: Vec<_> = cells_in(IVec3::new(2, 0, -2), IVec3::new(4, 0, 0)).map(IVec3::xz).collect();
        let trees: Vec<_> = columns.iter().flat_map(|&column| terrain.first_trees(column)).collect();
        assert!(trees.len() > 10);
        for tree in trees {
            assert_eq!([terrain.get(tree.root + IVec3::Y), terrain.get(tree.tip)], [tree.trunk; 2]);
        }
        for point in columns.into_iter().flat_map(|column| (0..CHUNK).map(move |step| column * CHUNK + step)) {
            let ground = terrain.first_ground(point).unwrap();
            let top = point.extend(ground.top).xzy();
            // A cave may have eaten it.
            assert!(terrain.get(top) == ground.block || !terrain.block(top).is_whole(), "{top}");
        }
    }
}
