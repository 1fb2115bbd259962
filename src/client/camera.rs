//! Where the picture is taken from.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};

use super::{
    frame::Frame,
    replay::{Missile, Replaying},
    screen::{Page, Screen},
    shown::{Figures, PictureTime, Props},
};
use crate::{
    data::{limits, settings::Settings},
    view::{Figure, Flight, LocalPlayer, ModHud, ProjectileView, Staging, Terrain},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<CameraRig>().init_resource::<Viewpoint>();
    app.add_systems(
        Update,
        (follow_screen.run_if(resource_exists::<Screen>), aim).chain().in_set(Aiming).in_set(Frame::Aim),
    );
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Aiming;

/// What the player has asked of the camera.
#[derive(Resource, Debug, Default)]
pub struct CameraRig {
    pub is_behind: bool,
    /// A place and a direction of its own.
    pub free: Option<(DVec3, DVec3)>,
    /// The player has taken their own view back from the show's camera.
    pub has_left_the_show: bool,
    /// The show's camera wins even over a free one, as the workshop may ask.
    pub previews_the_show: bool,
    /// The part of the picture that the workshop's panels leave, from (0, 0) at the top left to (1, 1).
    pub uncovered: Option<Rect>,
}

#[derive(Resource, Debug, Default)]
pub struct Viewpoint {
    pub eye: DVec3,
    pub rotation: Quat,
    /// In radians, from top to bottom.
    pub field: f32,
    /// Width over height. Whatever draws the picture sets it.
    pub aspect: f32,
    pub is_through_the_eyes: bool,
    pub is_the_shows: bool,
}

impl Viewpoint {
    pub fn look(&self) -> DVec3 {
        (self.rotation * Vec3::NEG_Z).as_dvec3()
    }

    fn spread(&self) -> Vec2 {
        Vec2::new(self.aspect, -1.0) * (self.field / 2.0).tan()
    }

    /// Widens and turns, so that what filled the picture is within this part of it.
    fn fit_into(&mut self, area: Rect) {
        self.field = (2.0 * ((self.field / 2.0).tan() / area.size().min_element().max(0.3)).atan()).min(2.4);
        let aside = (area.center() * 2.0 - 1.0) * self.spread();
        self.rotation = Quat::from_rotation_y(aside.x.atan()) * self.rotation * Quat::from_rotation_x(-aside.y.atan());
    }

    /// Where a point that is ahead shows, from (0, 0) at the top left to (1, 1).
    pub fn project(&self, point: DVec3) -> Option<Vec2> {
        let seen = self.rotation.inverse() * (point - self.eye).as_vec3();
        (seen.z < -0.05).then(|| seen.xy() / -seen.z / self.spread() / 2.0 + 0.5)
    }

    /// The direction that shows at a place on the screen.
    pub fn ray(&self, at: Vec2) -> DVec3 {
        let on_lens = ((at * 2.0 - 1.0) * self.spread()).extend(-1.0);
        (self.rotation * on_lens).normalize().as_dvec3()
    }
}

impl CameraRig {
    /// The direction that shows in the middle of what is not covered.
    pub fn focus(&self, viewpoint: &Viewpoint) -> DVec3 {
        self.uncovered.map_or(viewpoint.look(), |area| viewpoint.ray(area.center()))
    }

    /// The direction that shows a little above the bottom of what is not covered, where the nearest ground is.
    pub fn foreground(&self, viewpoint: &Viewpoint) -> DVec3 {
        let low = |area: Rect| area.center() + Vec2::Y * area.height() * 0.3;
        self.uncovered.map_or(viewpoint.look(), |area| viewpoint.ray(low(area)))
    }
}

/// Turns a direction right and up by so many degrees. It stops short of straight up and down.
pub fn turned(look: DVec3, by: Vec2) -> DVec3 {
    let yaw = look.z.atan2(look.x) + f64::from(by.x).to_radians();
    let pitch = (look.y.clamp(-1.0, 1.0).asin() + f64::from(by.y).to_radians()).clamp(-1.565, 1.565);
    DVec3::new(yaw.cos() * pitch.cos(), pitch.sin(), yaw.sin() * pitch.cos())
}

/// Only the workshop keeps a free camera, and the title circles the player.
fn follow_screen(
    screen: Res<Screen>,
    time: Res<Time>,
    figures: Figures,
    staging: Res<Staging>,
    mut rig: ResMut<CameraRig>,
) {
    rig.free = match *screen {
        Screen::Workshop => rig.free,
        Screen::Menu(Page::Title) => {
            let look = DVec3::new(1.0, -0.3, 0.0).rotate_y(time.elapsed_secs_f64() * 0.06).normalize();
            let centre = figures.local().map_or(DVec3::ZERO, |player| player.eyes());
            Some((centre + DVec3::Y * 3.0 - look * 18.0, look))
        }
        _ => None,
    };
    rig.previews_the_show &= *screen == Screen::Workshop;
    rig.uncovered.take_if(|_| *screen != Screen::Workshop);
    rig.has_left_the_show &= staging.camera.is_some();
}

fn aim(
    rig: Res<CameraRig>,
    replaying: Option<Res<Replaying>>,
    figures: Figures,
    chaser: Chaser,
    mod_hud: Option<Single<&ModHud, With<LocalPlayer>>>,
    settings: Res<Settings>,
    mut viewpoint: ResMut<Viewpoint>,
) {
    let player = figures.local();
    let is_behind = rig.is_behind || figures.is_local_limp();
    let is_watching =
        replaying.is_none() && if rig.free.is_some() { rig.previews_the_show } else { !rig.has_left_the_show };
    let of_the_show = is_watching.then(|| chaser.of_the_show(&figures, &viewpoint)).flatten();
    let placed = match (&replaying, of_the_show.or(rig.free)) {
        (Some(replay), _) => chaser.behind(&replay.follows, viewpoint.eye),
        (None, Some(free)) => Some(free),
        (None, None) if is_behind => player.map(|player| over_the_shoulder(player, &chaser.terrain)),
        (None, None) => player.map(|player| (player.eyes(), player.look)),
    };
    // With nothing to follow, as once an arrow has hit, it stays to watch.
    let (eye, look) = placed.unwrap_or((viewpoint.eye, viewpoint.look()));
    let zoom = mod_hud.and_then(|hud| hud.zoom).unwrap_or(1.0);
    *viewpoint = Viewpoint {
        eye,
        rotation: Figure { feet: eye, look }.gaze() * Quat::from_rotation_y(-std::f32::consts::FRAC_PI_2),
        field: (settings.field_of_view * zoom).clamp(5.0, 150.0).to_radians() as f32,
        aspect: viewpoint.aspect,
        is_through_the_eyes: player.is_some()
            && replaying.is_none()
            && of_the_show.or(rig.free).is_none()
            && !is_behind,
        is_the_shows: of_the_show.is_some(),
    };
    if let Some(area) = rig.uncovered.filter(|_| of_the_show.is_some()) {
        viewpoint.fit_into(area);
    }
}

fn over_the_shoulder(player: Figure, terrain: &Terrain) -> (DVec3, DVec3) {
    let offset = (player.gaze() * Vec3::new(-3.6, 0.5, 0.7)).as_dvec3();
    (backed_off(terrain, player.eyes(), offset), player.look)
}

/// As far along `offset` as there is no block in the way.
fn backed_off(terrain: &Terrain, from: DVec3, offset: DVec3) -> DVec3 {
    from + offset * terrain.cast(from, from + offset, |_| false).map_or(1.0, |wall| wall.fraction * 0.85)
}

/// Keeps the camera behind a missile, on a leash, or where the show has it.
#[derive(SystemParam)]
struct Chaser<'w, 's> {
    projectiles: Query<'w, 's, (&'static ProjectileView, &'static Flight)>,
    props: Props<'w, 's>,
    time: Res<'w, PictureTime>,
    terrain: Res<'w, Terrain>,
    staging: Res<'w, Staging>,
}

impl Chaser<'_, '_> {
    /// When what it follows has gone, it goes on looking the same way.
    fn of_the_show(&self, figures: &Figures, last: &Viewpoint) -> Option<(DVec3, DVec3)> {
        let camera = self.staging.camera.as_ref()?;
        let followed = camera.follows.as_ref().map(|name| match self.props.find(name) {
            Some(prop) => Some(self.props.pose(prop).translation.as_dvec3()),
            None => figures.find(name).map(|figure| figure.pose.centre()),
        });
        let (eye, aim) = camera.at(self.time.seconds, followed.flatten());
        let look = (aim - eye).try_normalize().filter(|_| followed != Some(None));
        Some((
            eye.clamp(DVec3::splat(-limits::WORLD_EDGE), DVec3::splat(limits::WORLD_EDGE)),
            look.unwrap_or(last.look()),
        ))
    }

    fn behind(&self, missile: &Missile, last_eye: DVec3) -> Option<(DVec3, DVec3)> {
        match missile {
            Missile::Projectile(id) => {
                let (_, flight) = self.projectiles.iter().find(|(projectile, _)| projectile.id == *id)?;
                let now = self.time.seconds;
                Some(self.trail(flight.position(now), flight.velocity(now), 2.6, 0.6))
            }
            Missile::Prop(name) => {
                let prop = self.props.find(name)?;
                let at = self.props.pose(prop).translation.as_dvec3();
                let is_on_the_leash = self.time.since_start > 0.02 && last_eye.distance(at) < 8.0;
                let heading = if is_on_the_leash { at - last_eye } else { prop.motion.velocity.as_dvec3() };
                Some(self.trail(at, heading.with_y(0.0), 2.4 + f64::from(prop.view.reach) * 2.0, 0.0))
            }
        }
    }

    fn trail(&self, at: DVec3, heading: DVec3, metres_behind: f64, metres_aside: f64) -> (DVec3, DVec3) {
        let ahead = heading.normalize_or(DVec3::X);
        let offset = DVec3::Y * 0.7 + ahead.cross(DVec3::Y) * metres_aside - ahead * metres_behind;
        let eye = backed_off(&self.terrain, at, offset);
        (eye, (at + ahead - eye).normalize_or(ahead))
    }
}
