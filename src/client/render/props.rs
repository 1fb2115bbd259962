//! Props, as one entity for each link that shows. Links that look alike share a mesh, and are drawn together.

use std::{collections::HashMap, mem::Discriminant};

use bevy::{
    camera::{primitives::Aabb, visibility::NoAutoAabb},
    ecs::query::QueryData,
    math::DVec3,
    mesh::MeshTag,
    prelude::*,
};

use super::{
    geometry::{Geometry, Ink, Light, tint},
    shapes,
    sketch::Pen,
    surface::{Finish, Surface, Surfaces},
};
use crate::{
    client::{
        frame::Frame,
        shown::{PictureTime, Props, ShownProp},
    },
    data::scene::{Paint, Shape},
    view::{Stance, Terrain},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Links>().add_systems(Update, (gather.in_set(Frame::Draw), show.in_set(Frame::Show)));
}

const UNPAINTED: Vec3 = Vec3::new(0.95, 0.6, 0.25);

/// All that tells one mesh from another.
#[derive(Clone, PartialEq, Eq, Hash)]
struct MeshKey {
    shape: Discriminant<Shape>,
    half_size_bits: [u32; 3],
    tint: [u8; 4],
    layer: u16,
    rings: Option<u8>,
}

struct WantedLink {
    mesh: MeshKey,
    pose: Transform,
    /// For the shader: transparency, glow, shade and lamplight.
    tag: [u8; 4],
}

#[derive(Resource, Default)]
struct Links {
    meshes: HashMap<MeshKey, (Handle<Mesh>, Aabb)>,
    wanted: Vec<WantedLink>,
}

impl Links {
    /// Makes the mesh if it is new.
    fn mesh_for(&mut self, shape: Shape, ink: Ink, rings: Option<u8>, assets: &mut Assets<Mesh>) -> MeshKey {
        let half_size_bits = shape.half_size().to_array().map(f32::to_bits);
        let key =
            MeshKey { shape: std::mem::discriminant(&shape), half_size_bits, tint: ink.tint, layer: ink.layer, rings };
        self.meshes.entry(key.clone()).or_insert_with(|| {
            let mut geometry = Geometry::default();
            shapes::prop(&mut geometry, shape, ink);
            if let Some(count) = rings {
                shapes::rings(&mut geometry, shape, count, ink);
            }
            let bounds = geometry.bounds();
            (assets.add(geometry.into_mesh()), bounds)
        });
        key
    }
}

#[derive(Component)]
struct Link;

fn gather(
    props: Props,
    time: Res<PictureTime>,
    terrain: Res<Terrain>,
    mut links: ResMut<Links>,
    mut assets: ResMut<Assets<Mesh>>,
    mut pen: Pen,
) {
    links.wanted.clear();
    for prop in props.iter() {
        let view = prop.view;
        let pose = props.pose(prop);
        let centre = pose.translation.as_dvec3();
        if view.stance.is_held() && pen.viewpoint.is_through_the_eyes && centre.distance(pen.viewpoint.eye) < 0.5 {
            continue;
        }
        let entry = &view.pattern.entry;
        let light = pen.light(centre);
        let glow = view.looks.glow(time.seconds);
        for (index, ((offset, shape, paint), alpha)) in entry.links().zip(view.looks.alphas(time.seconds)).enumerate() {
            if alpha <= 0.004 {
                continue;
            }
            let is_root = index == 0;
            let mesh = links.mesh_for(shape, ink_of(paint, &mut pen), entry.rings.filter(|_| is_root), &mut assets);
            let pose = pose.with_translation(pen.viewpoint.local(centre) + pose.rotation * offset);
            let tag = [byte(1.0 - alpha), byte(glow), 255 - light.sun, light.lamp];
            links.wanted.push(WantedLink { mesh, pose, tag });
            if is_root {
                draw_shadow(prop, centre, &terrain, &mut pen);
            }
        }
    }
    // Dragging a size in the workshop leaves a mesh behind at each step.
    if links.meshes.len() > links.wanted.len() + 256 {
        *links = default();
    }
}

fn byte(share: f32) -> u8 {
    (share * 255.0).round() as u8
}

fn ink_of(Paint { color, texture }: Paint, pen: &mut Pen) -> Ink {
    let usual = if texture.is_some() { Vec3::ONE } else { UNPAINTED };
    let layer = texture.map_or(0, |name| pen.textures.get(name).layer);
    Ink { layer, tint: tint(color.unwrap_or(usual)), light: Light::DAY }
}

fn draw_shadow(prop: ShownProp, centre: DVec3, terrain: &Terrain, pen: &mut Pen) {
    if prop.view.reach < 1.5 && prop.view.stance != Stance::Frozen {
        let half = prop.view.pattern.entry.shape.half_size();
        // Of a pile, only what is at the bottom has one.
        let reach = if prop.motion.velocity_before.length() > 0.5 { 10.0 } else { f64::from(half.y) + 0.2 };
        pen.ground_shadow(terrain, centre, half.x.min(half.z) * 1.25, reach);
    }
}

#[derive(QueryData)]
#[query_data(mutable)]
struct LinkParts {
    entity: Entity,
    mesh: &'static mut Mesh3d,
    surface: &'static mut MeshMaterial3d<Surface>,
    pose: &'static mut Transform,
    tag: &'static mut MeshTag,
    bounds: &'static mut Aabb,
}

fn show(
    mut entities: Query<LinkParts, With<Link>>,
    links: Res<Links>,
    surfaces: Res<Surfaces>,
    mut commands: Commands,
) {
    let mut spare = entities.iter_mut();
    for wanted in &links.wanted {
        let (mesh, bounds) = links.meshes[&wanted.mesh].clone();
        let [transparency, ..] = wanted.tag;
        let surface = surfaces.of(if transparency == 0 { Finish::Solid } else { Finish::Clear });
        let tag = MeshTag(u32::from_le_bytes(wanted.tag));
        let Some(mut link) = spare.next() else {
            commands.spawn((Link, Mesh3d(mesh), surface, wanted.pose, tag, bounds, NoAutoAabb));
            continue;
        };
        link.mesh.set_if_neq(Mesh3d(mesh));
        link.surface.set_if_neq(surface);
        link.pose.set_if_neq(wanted.pose);
        link.tag.set_if_neq(tag);
        link.bounds.set_if_neq(bounds);
    }
    for link in spare {
        commands.entity(link.entity).despawn();
    }
}
