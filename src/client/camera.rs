//! Where the picture is taken from.

use bevy::{math::DVec3, prelude::*};

use super::{Frame, Playing, motion::pose_of, playing::Flier};
use crate::{
    data::settings::Settings,
    sim::{
        cast::Cast,
        figure::Figure,
        physics::Before,
        projectile::{Flight, Projectile},
        spectacle::Spectacle,
        world::Terrain,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Rig>().init_resource::<View>().add_systems(Update, aim.in_set(Frame::Aim));
}

/// The picture's own origin follows the camera in steps of this many metres, so that `f32` stays exact.
const ORIGIN_STEP: f64 = 256.0;

/// What the player has asked of the camera.
#[derive(Resource, Debug, Default)]
pub struct Rig {
    pub is_behind: bool,
    /// A place and a direction of its own.
    pub free: Option<(DVec3, DVec3)>,
}

#[derive(Resource, Debug, Default)]
pub struct View {
    pub eye: DVec3,
    pub rotation: Quat,
    pub origin: DVec3,
    /// In radians, from top to bottom.
    pub field: f32,
    /// Width over height. Whatever draws the picture sets it.
    pub aspect: f32,
    pub is_through_the_eyes: bool,
}

impl View {
    /// A point of the world, in the picture's coordinates.
    pub fn local(&self, point: DVec3) -> Vec3 {
        (point - self.origin).as_vec3()
    }

    pub fn look(&self) -> DVec3 {
        (self.rotation * Vec3::NEG_Z).as_dvec3()
    }

    fn spread(&self) -> Vec2 {
        Vec2::new(self.aspect, -1.0) * (self.field / 2.0).tan()
    }

    /// Where a point that is ahead shows, from (0, 0) at the top left to (1, 1).
    pub fn project(&self, point: DVec3) -> Option<Vec2> {
        let seen = self.rotation.inverse() * (point - self.eye).as_vec3();
        (seen.z < -0.05).then(|| seen.xy() / -seen.z / self.spread() / 2.0 + 0.5)
    }

    /// The direction that shows at a place on the screen.
    pub fn ray(&self, at: Vec2) -> DVec3 {
        (self.rotation * ((at * 2.0 - 1.0) * self.spread()).extend(-1.0)).normalize().as_dvec3()
    }
}

/// Turns a direction right and up by so many degrees. It stops short of straight up and down.
pub fn turned(look: DVec3, by: Vec2) -> DVec3 {
    let yaw = look.z.atan2(look.x) + f64::from(by.x).to_radians();
    let pitch = (look.y.clamp(-1.0, 1.0).asin() + f64::from(by.y).to_radians()).clamp(-1.565, 1.565);
    DVec3::new(yaw.cos() * pitch.cos(), pitch.sin(), yaw.sin() * pitch.cos())
}

fn aim(playing: Res<Playing>, rig: Res<Rig>, settings: Res<Settings>, mut view: ResMut<View>) {
    let figure = playing.figure();
    let (eye, look) = match (&playing.replay, rig.free) {
        (Some(replay), _) => chase(&playing, &replay.follows, &view).unwrap_or((view.eye, view.look())),
        (None, Some(free)) => free,
        (None, None) if rig.is_behind => {
            let offset = (figure.gaze() * Vec3::new(-3.6, 0.5, 0.7)).as_dvec3();
            (backed_off(playing.shown().resource(), figure.eyes(), offset), figure.look)
        }
        (None, None) => (figure.eyes(), figure.look),
    };
    let zoom = playing.shown().get_resource::<Spectacle>().and_then(|it| it.zoom).unwrap_or(1.0);
    *view = View {
        eye,
        rotation: Figure { look, ..figure }.gaze() * Quat::from_rotation_y(-std::f32::consts::FRAC_PI_2),
        origin: (eye / ORIGIN_STEP).round() * ORIGIN_STEP,
        field: (settings.field_of_view * zoom).clamp(5.0, 150.0).to_radians() as f32,
        aspect: view.aspect,
        is_through_the_eyes: playing.replay.is_none() && rig.free.is_none() && !rig.is_behind,
    };
}

/// As far along `offset` as there is no block in the way.
fn backed_off(terrain: &Terrain, from: DVec3, offset: DVec3) -> DVec3 {
    from + offset * terrain.cast(from, from + offset, |_| false).map_or(1.0, |wall| wall.fraction * 0.85)
}

/// Behind a flier, on a leash. Once an arrow has hit there is none, and the camera stays to watch.
fn chase(playing: &Playing, flier: &Flier, view: &View) -> Option<(DVec3, DVec3)> {
    let game = playing.shown();
    let mut found = None;
    match flier {
        Flier::Projectile(id) => game.each::<(&Projectile, &Flight)>(|(projectile, flight)| {
            if projectile.id == *id {
                found = Some((flight.position(playing.time()), flight.velocity(playing.time()), 2.6));
            }
        }),
        Flier::Prop(name) => {
            let prop = game.entity(game.resource::<Cast>().get(name)?);
            let at = pose_of(prop, playing)?.translation.as_dvec3();
            let (velocity, before) = prop.get_components::<(&bevy_rapier3d::prelude::Velocity, &Before)>().ok()?;
            let is_on_the_leash = game.seconds() > 0.02 && view.eye.distance(at) < 8.0;
            let heading =
                if is_on_the_leash { (at - view.eye).with_y(0.0) } else { velocity.linear.as_dvec3().with_y(0.0) };
            found = Some((at, heading, 2.4 + f64::from(before.reach) * 2.0));
        }
    }
    let (at, heading, distance) = found?;
    let ahead = heading.normalize_or(DVec3::X);
    let aside = if matches!(flier, Flier::Projectile(_)) { ahead.cross(DVec3::Y) * 0.6 } else { DVec3::ZERO };
    let eye = backed_off(game.resource(), at, DVec3::Y * 0.7 + aside - ahead * distance);
    Some((eye, (at + ahead - eye).normalize_or(ahead)))
}
