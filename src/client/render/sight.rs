//! What the eye and the sun can see, so that nothing else is sent to be drawn.

use bevy::{math::DVec3, prelude::*};

use super::{air::SHADOW_MAPS, quality::Quality};
use crate::client::camera::Viewpoint;

const NEAR_PLANE: f32 = 0.04;
/// A shadow is cast from no further away than this many metres.
const SHADOW_LENGTH: f32 = 200.0;

/// Who sees something: the eye, and the sun through each of its shadow maps.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct SeenBy(u8);

impl SeenBy {
    pub const EYE: Self = Self(1);

    pub const fn shadow_map(index: usize) -> Self {
        Self(2 << index)
    }

    pub fn is_anyone(self) -> bool {
        self.0 != 0
    }

    pub fn includes(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn only(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn except(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// Places are measured from the eye.
#[derive(Resource, Debug, Default)]
pub struct Sight {
    pub clip_from_eye: Mat4,
    /// Into the view, from each of its four sides.
    inwards: [Vec3A; 4],
    range: f32,
    pub sun: Option<SunSight>,
}

#[derive(Debug)]
pub struct SunSight {
    pub towards: Vec3,
    /// The sun looks along its -z.
    from_world: Mat3A,
    pub reach: [f32; SHADOW_MAPS],
    pub from_eye: [Mat4; SHADOW_MAPS],
}

impl Sight {
    pub fn new(viewpoint: &Viewpoint, quality: &Quality, towards_sun: Vec3) -> Self {
        let lens = Mat4::perspective_infinite_reverse_rh(viewpoint.field, viewpoint.aspect, NEAR_PLANE);
        let clip_from_eye = lens * Mat4::from_quat(viewpoint.rotation.inverse());
        let [x, y, w] = [0, 1, 3].map(|row| Vec3A::from_vec4(clip_from_eye.row(row)));
        Self {
            clip_from_eye,
            inwards: [w + x, w - x, w + y, w - y].map(Vec3A::normalize_or_zero),
            range: quality.land_range as f32,
            sun: quality.shadows.map(|side| SunSight::new(viewpoint.eye, towards_sun, side)),
        }
    }

    /// Whether the eye sees any of a box, were there no limit to its range.
    #[inline]
    pub fn frames(&self, centre: Vec3, half: Vec3) -> bool {
        self.inwards.iter().all(|inward| inward.dot(centre.into()) + inward.abs().dot(half.into()) >= 0.0)
    }

    pub fn of_box(&self, centre: Vec3, half: Vec3) -> SeenBy {
        let is_seen = (centre.abs() - half).max(Vec3::ZERO).length() < self.range && self.frames(centre, half);
        let by_the_eye = if is_seen { SeenBy::EYE } else { SeenBy::default() };
        self.sun.as_ref().map_or(by_the_eye, |sun| by_the_eye.and(sun.of_box(centre, half)))
    }
}

impl SunSight {
    /// Each map moves in steps of its own texels, so that the edges of shadows do not crawl.
    fn new(eye: DVec3, towards: Vec3, side: u32) -> Self {
        let furthest = if side > 2048 { 150.0 } else { 96.0 };
        let reach = [furthest / 9.0, furthest / 3.0, furthest];
        let from_world = Mat3::look_to_rh(-towards, Vec3::Z);
        let from_eye = reach.map(|reach: f32| {
            let texel = f64::from(reach) * 2.0 / f64::from(side);
            let slip = (from_world.as_dmat3() * eye).rem_euclid(DVec3::splat(texel)).as_vec3().with_z(0.0);
            let lens = Mat4::orthographic_rh(-reach, reach, -reach, reach, reach, -SHADOW_LENGTH);
            lens * Mat4::from_mat3_translation(from_world, slip)
        });
        Self { towards, from_world: from_world.into(), reach, from_eye }
    }

    fn of_box(&self, centre: Vec3, half: Vec3) -> SeenBy {
        let (centre, half) = (self.from_world * centre, self.from_world.abs() * half);
        let aside = (centre.abs() - half).xy().max_element().max(-centre.z - half.z);
        let maps = (0..SHADOW_MAPS).filter(|&map| aside < self.reach[map] && centre.z - half.z < SHADOW_LENGTH);
        maps.map(SeenBy::shadow_map).fold(SeenBy::default(), SeenBy::and)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Along -z, with a right angle of view and the sun overhead.
    fn sight() -> Sight {
        let viewpoint = Viewpoint { field: 90_f32.to_radians(), aspect: 1.0, ..default() };
        Sight::new(&viewpoint, &Quality { shadows: Some(2048), land_range: 100.0, ..default() }, Vec3::Y)
    }

    #[test]
    fn the_eye_sees_a_box_that_reaches_into_its_view_and_its_range() {
        let is_seen = |x, z| sight().of_box(Vec3::new(x, 0.0, z), Vec3::ONE).includes(SeenBy::EYE);
        assert_eq!([is_seen(11.9, -10.0), is_seen(12.1, -10.0)], [true, false]);
        assert_eq!([is_seen(0.0, -100.9), is_seen(0.0, -101.1)], [true, false]);
        assert_eq!([is_seen(0.0, 0.9), is_seen(0.0, 2.1)], [true, false]);
    }

    #[test]
    fn what_is_out_of_view_still_casts_its_shadow() {
        let overhead = sight().of_box(Vec3::new(0.0, 150.0, 5.0), Vec3::ONE);
        assert!(!overhead.includes(SeenBy::EYE) && overhead.includes(SeenBy::shadow_map(0)));
        let far_behind = sight().of_box(Vec3::Z * 60.0, Vec3::ONE);
        assert_eq!(far_behind, SeenBy::shadow_map(2));
    }
}
