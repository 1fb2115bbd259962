//! Bows that bend. They shoot along x, with their limbs along y and the middle of the grip at the origin.

use bevy::prelude::*;

use super::tube::{Ring, tube};
use crate::client::render::{
    geometry::{Geometry, Ink},
    textures::Textures,
};

const JOINTS: usize = 10;
const HALF_GRIP: f32 = 0.07;
const STRING: Ink = Ink::plain([238, 230, 214, 255]);

/// How a bow looks. The colours come from its picture.
pub struct Stave {
    limb: Ink,
    grip: Ink,
    /// Of one limb, in metres.
    length: f32,
    /// How far its tips curl forwards, in radians.
    recurve: f32,
}

impl Stave {
    /// None for a picture that is not one of the game's own bows. It is shown as it is.
    pub fn of(texture: &str, textures: &mut Textures) -> Option<Self> {
        let (length, recurve, grip) = match texture.strip_prefix("throwing_bow_").unwrap_or(texture) {
            "wood" | "stone" => (0.5, 0.3, 0.27),
            "steel" | "bronze" | "gold" | "mese" | "diamond" => (0.52, 1.35, 0.27),
            "overarm_longbow" => (0.7, 0.0, 0.33),
            _ => return None,
        };
        let picture = textures.get(texture);
        let [limb, grip] =
            [Vec2::new(0.58, 0.17), Vec2::splat(grip)].map(|place| Ink::plain(picture.color_near(place)));
        Some(Self { limb, grip, length, recurve })
    }

    /// The joints of the upper limb, which keeps its length however far it is drawn, from 0 to 1.
    fn limb(&self, drawn: f32) -> [Vec3; JOINTS + 1] {
        let mut at = Vec3::Y * HALF_GRIP;
        std::array::from_fn(|joint| {
            let (here, share) = (at, (joint as f32 + 0.5) / JOINTS as f32);
            let bend = (0.85 + self.recurve * 0.25 + drawn * 0.5) * share.powf(0.8) - self.recurve * share.powi(6);
            at += Vec3::Y.rotate_z(bend) * self.length / JOINTS as f32;
            here
        })
    }

    /// Where the string is held. It does not stretch, so this follows from how near the tips have come.
    pub fn nock(&self, drawn: f32) -> Vec3 {
        let (half_string, tip) = (self.limb(0.0)[JOINTS].y, self.limb(drawn)[JOINTS]);
        Vec3::X * (tip.x - (half_string.powi(2) - tip.y.powi(2)).max(0.0).sqrt())
    }
}

pub fn bow(geometry: &mut Geometry, stave: &Stave, drawn: f32) {
    let (joints, nock) = (stave.limb(drawn), stave.nock(drawn));
    for up in [1.0, -1.0] {
        let mirrored = |at: Vec3| at.with_y(at.y * up);
        let ring = |joint: usize| {
            let radii = Vec2::new(0.027, 0.019).lerp(Vec2::new(0.012, 0.008), joint as f32 / JOINTS as f32);
            Ring { centre: mirrored(joints[joint]), radii, ink: stave.limb }
        };
        tube(geometry, &(0..=JOINTS).map(ring).collect::<Vec<_>>(), Vec3::Z, 6);

        let (tip, out) = (mirrored(joints[JOINTS]), mirrored(joints[JOINTS] - joints[JOINTS - 1]).normalize());
        let horn = [(-0.03, 0.008), (-0.02, 0.016), (0.01, 0.014), (0.04, 0.0)];
        tube(geometry, &horn.map(|(along, radius)| Ring::round(tip + out * along, radius, stave.grip)), Vec3::Z, 6);
        tube(geometry, &[tip, nock].map(|end| Ring::round(end, 0.0028, STRING)), Vec3::Z, 4);
    }
    let wrap = [(-1.5, 0.02), (-1.35, 0.033), (-0.9, 0.027), (0.0, 0.029), (0.9, 0.027), (1.35, 0.033), (1.5, 0.02)];
    let wrap = wrap.map(|(along, radius)| Ring::round(Vec3::Y * along * HALF_GRIP, radius, stave.grip));
    tube(geometry, &wrap, Vec3::Z, 7);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drawing_bends_the_limbs_and_brings_back_a_string_that_keeps_its_length() {
        for texture in ["throwing_bow_wood", "throwing_bow_steel", "overarm_longbow"] {
            let stave = Stave::of(texture, &mut Textures::default()).unwrap();
            let string = |drawn| stave.limb(drawn)[JOINTS].distance(stave.nock(drawn));
            for drawn in [0.25, 0.5, 1.0] {
                assert!((string(drawn) - string(0.0)).abs() < 1e-4, "{texture}");
                assert!(stave.nock(drawn).x < stave.nock(drawn - 0.25).x, "{texture}");
                assert!(stave.limb(drawn)[JOINTS].x < stave.limb(drawn - 0.25)[JOINTS].x, "{texture}");
            }
        }
    }

    #[test]
    fn a_mods_picture_is_not_replaced_by_the_games_own_shape() {
        assert!(Stave::of("throwing_bow_wood.png", &mut Textures::default()).is_none());
    }
}
