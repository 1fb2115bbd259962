//! Meshes that are made anew each frame. However much is sketched, it takes four draw calls.

use bevy::{
    camera::visibility::NoFrustumCulling, ecs::system::SystemParam, light::NotShadowCaster, math::DVec3, prelude::*,
};

use super::{
    canvas::Quality,
    geometry::{Geometry, Ink, Light},
    surface::{Finish, Surfaces},
    terrain::Scenery,
    textures::Textures,
};
use crate::{
    client::{camera::Viewpoint, frame::Frame},
    view::Terrain,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Sketch>().add_systems(Startup, spawn).add_systems(Update, upload.in_set(Frame::Show));
}

/// Positions are measured from the eye.
#[derive(Resource, Default)]
pub struct Sketch {
    pub solid: Geometry,
    /// With holes, and casting no shadow.
    pub cutout: Geometry,
    pub clear: Geometry,
    pub sky: Geometry,
}

#[derive(Component)]
struct Sheet(fn(&mut Sketch) -> &mut Geometry);

fn spawn(surfaces: Res<Surfaces>, mut meshes: ResMut<Assets<Mesh>>, mut commands: Commands) {
    let sheets = [
        (Finish::Solid, Sheet(|it| &mut it.solid)),
        (Finish::Cutout, Sheet(|it| &mut it.cutout)),
        (Finish::Clear, Sheet(|it| &mut it.clear)),
        (Finish::Sky, Sheet(|it| &mut it.sky)),
    ];
    for (finish, sheet) in sheets {
        let mesh = Mesh3d(meshes.add(Geometry::default().into_mesh()));
        commands
            .spawn((sheet, mesh, surfaces.of(finish), NoFrustumCulling))
            .insert_if(NotShadowCaster, || finish != Finish::Solid);
    }
}

fn upload(
    mut sheets: Query<(&Sheet, &Mesh3d, &mut Transform)>,
    mut sketch: ResMut<Sketch>,
    viewpoint: Res<Viewpoint>,
    mut meshes: ResMut<Assets<Mesh>>,
) -> Result {
    for (Sheet(part), mesh, mut pose) in &mut sheets {
        meshes.insert(mesh.id(), std::mem::take(part(&mut sketch)).into_mesh())?;
        pose.translation = viewpoint.local(viewpoint.eye);
    }
    Ok(())
}

#[derive(SystemParam)]
pub struct Pen<'w> {
    pub sketch: ResMut<'w, Sketch>,
    pub textures: ResMut<'w, Textures>,
    pub viewpoint: Res<'w, Viewpoint>,
    scenery: Res<'w, Scenery>,
    quality: Res<'w, Quality>,
}

impl Pen<'_> {
    /// A point of the world, as a sketch measures it.
    pub fn at(&self, point: DVec3) -> Vec3 {
        (point - self.viewpoint.eye).as_vec3()
    }

    pub fn light(&self, point: DVec3) -> Light {
        self.scenery.light_at(point)
    }

    /// A band that faces the eye. `width` is its share of the distance, so it is as wide on the screen all along.
    pub fn line(&mut self, points: impl IntoIterator<Item = (DVec3, Ink)>, width: f32) {
        let mut last: Option<(Vec3, Ink)> = None;
        let mut edge = None;
        for (point, ink) in points {
            let here = self.at(point);
            let Some((before, first_ink)) = last.filter(|(before, _)| before.distance_squared(here) > 1e-6) else {
                last = last.or(Some((here, ink)));
                continue;
            };
            let mut across = |at: Vec3, ink| {
                let side = at.cross(here - before).normalize_or_zero() * width * at.length().max(2.0) / 2.0;
                [at - side, at + side].map(|corner| self.sketch.clear.vertex(corner, Vec2::ZERO, Vec3::Y, ink))
            };
            let [a, b] = edge.unwrap_or_else(|| across(before, first_ink));
            let [d, c] = across(here, ink);
            self.sketch.clear.join([a, b, c, d]);
            last = Some((here, ink));
            edge = Some([d, c]);
        }
    }

    /// A level ring, or a disc if `inner` is 0.
    pub fn ring(&mut self, centre: DVec3, inner: f32, outer: f32, ink: Ink) {
        const STEPS: u8 = 14;
        let centre = self.at(centre);
        let way = |step: u8| Vec3::X.rotate_y(std::f32::consts::TAU * f32::from(step) / f32::from(STEPS));
        for (from, to) in (0..STEPS).map(|step| (way(step), way(step + 1))) {
            let corners = [from * inner, from * outer, to * outer, to * inner].map(|corner| centre + corner);
            self.sketch.clear.quad(corners, [Vec2::ZERO; 4], Vec3::Y, ink);
        }
    }

    /// Where there are no true shadows, a dark spot on the ground shows how high something is.
    pub fn ground_shadow(&mut self, terrain: &Terrain, above: DVec3, radius: f32, reach: f64) {
        if self.quality.shadows.is_none()
            && above.distance(self.viewpoint.eye) < 32.0
            && let Some(ground) = terrain.cast(above, above - DVec3::Y * reach, |_| false)
        {
            let ink = Ink::bright([10, 14, 30, 90]).faded(1.0 - (ground.fraction * reach / 12.0) as f32);
            self.ring(ground.point + DVec3::Y * 0.01, 0.0, radius, ink);
        }
    }
}
