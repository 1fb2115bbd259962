//! Cuts a prop that breaks into eight pieces.

use bevy::prelude::*;
use bevy_rapier3d::{
    parry::{math::Pose, shape::Shape as Geometry},
    prelude::Collider,
};

use crate::{data::scene::Shape, sim::world::cells_in};

/// In metres. A thinner shard is dust.
const THINNEST: f32 = 0.003;

/// A chip in each corner of its bounds, with its offset.
pub(super) fn chips(whole: &Collider) -> Vec<(Vec3, Shape)> {
    let bounds = whole.raw.compute_local_aabb();
    let chip = |corner: IVec3| {
        let thinned =
            if corner.element_sum() % 2 == 0 { Vec3::new(0.3, 0.4, 0.12) } else { Vec3::new(0.12, 0.32, 0.36) };
        let offset = bounds.center() + (corner.as_vec3() - 0.5) * bounds.half_extents();
        (offset, Shape::Box((bounds.extents() * thinned).max(Vec3::splat(0.02))))
    };
    cells_in(IVec3::ZERO, IVec3::ONE).map(chip).collect()
}

/// What three rounds of cuts leave of its own shape, each with its offset. `chance` gives any vector within ±1.
pub(super) fn shards(whole: &Collider, mut chance: impl FnMut() -> Vec3) -> Vec<(Vec3, Shape)> {
    let parts = match whole.raw.as_compound() {
        Some(compound) => compound.shapes().iter().map(|(pose, part)| outline(&**part, pose)).collect(),
        None => vec![outline(&*whole.raw, &Pose::IDENTITY)],
    };
    let mut lumps: Vec<Vec<Vec<Vec3>>> = vec![parts];
    for _ in 0..3 {
        lumps = lumps.iter().flat_map(|lump| halve(lump, chance())).filter(|half| !half.is_empty()).collect();
    }
    let shard = |lump: Vec<Vec<Vec3>>| {
        let corners = outermost(&lump.concat());
        let (low, high) = bounds(&corners);
        let middle = low.midpoint(high);
        // A little smaller, so that they start apart.
        let corners = corners.into_iter().map(|corner| ((corner - middle) * 0.97e4).round() / 1e4);
        ((high - low).min_element() > 2.0 * THINNEST).then(|| (middle, Shape::Shard(corners.collect())))
    };
    lumps.into_iter().filter_map(shard).collect()
}

/// The 26 ways from the middle of a cube to its faces, edges and corners, and 24 between those.
fn directions() -> impl Iterator<Item = Vec3> {
    let is_wanted = |way: &IVec3| way.abs().max_element() == 1 || way.length_squared() == 5;
    cells_in(IVec3::splat(-2), IVec3::splat(2)).filter(is_wanted).map(|way| way.as_vec3())
}

fn outline(part: &dyn Geometry, pose: &Pose) -> Vec<Vec3> {
    let Some(part) = part.as_support_map() else { return Vec::new() };
    outermost(&directions().map(|way| part.support_point(pose, way + Vec3::new(1e-3, 2e-3, 3e-3))).collect::<Vec<_>>())
}

/// Those of the points that reach furthest in some direction.
fn outermost(points: &[Vec3]) -> Vec<Vec3> {
    let furthest = |way: Vec3| (0..points.len()).max_by(|&a, &b| points[a].dot(way).total_cmp(&points[b].dot(way)));
    let mut chosen: Vec<_> = directions().filter_map(furthest).collect();
    chosen.sort_unstable();
    chosen.dedup();
    chosen.into_iter().map(|index| points[index]).collect()
}

fn bounds(points: &[Vec3]) -> (Vec3, Vec3) {
    points.iter().fold((Vec3::MAX, Vec3::MIN), |(low, high), &point| (low.min(point), high.max(point)))
}

/// Cuts convex parts with one plane, which lies askew across their longest side.
fn halve(parts: &[Vec<Vec3>], skew: Vec3) -> [Vec<Vec<Vec3>>; 2] {
    let (low, high) = bounds(&parts.concat());
    let (middle, normal) = (low.midpoint(high), Vec3::AXES[(high - low).max_position()] + skew * 0.5);
    [normal, -normal].map(|normal| {
        let height = |point: Vec3| (point - middle).dot(normal);
        let clip = |part: &Vec<Vec3>| {
            let (kept, cut): (Vec<Vec3>, Vec<Vec3>) = part.iter().partition(|&&point| height(point) > 0.0);
            let on_the_plane = |a: Vec3, b: Vec3| a.lerp(b, height(a) / (height(a) - height(b)));
            let crossings = kept.iter().flat_map(|&a| cut.iter().map(move |&b| on_the_plane(a, b)));
            outermost(&crossings.chain(kept.iter().copied()).collect::<Vec<_>>())
        };
        parts.iter().map(clip).filter(|part| !part.is_empty()).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{data::scene::PropEntry, sim::prop::collider};

    #[test]
    fn shards_lie_within_the_shape_and_make_up_most_of_it() {
        for shape in [Shape::Ball(0.4), Shape::Box(Vec3::new(2.0, 0.05, 1.0)), Shape::Cone { radius: 0.3, height: 1.0 }]
        {
            let collider_of = |shape| collider(&PropEntry::new("P".into(), shape, Vec3::ZERO), 1.0);
            let (whole, mut volume) = (collider_of(shape), 0.0);
            let shards = shards(&whole, || Vec3::new(0.3, -0.6, 0.5));
            assert_eq!(shards.len(), 8);
            for (offset, shard) in shards {
                let Shape::Shard(corners) = &shard else { panic!("{shard:?}") };
                assert!(corners.iter().all(|&it| whole.raw.distance_to_local_point(offset + it, true) < 0.01));
                volume += collider_of(shard).raw.mass_properties(1.0).mass();
            }
            let share = volume / whole.raw.mass_properties(1.0).mass();
            assert!((0.6..=1.0).contains(&share), "{share}");
        }
    }
}
