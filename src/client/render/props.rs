//! Props, as one entity for each link that shows. Links that look alike share a mesh, and are drawn together.

use std::collections::HashMap;

use bevy::{camera::primitives::Aabb, mesh::MeshTag, prelude::*};
use bevy_rapier3d::prelude::Velocity;

use super::{
    geometry::{Geometry, Ink, Light, tint},
    shapes,
    sketch::Pen,
    surface::{Finish, Surface, Surfaces},
};
use crate::{
    client::{Frame, Playing, motion::between_ticks},
    data::scene::{Paint, Shape},
    sim::{
        physics::Before,
        prop::{Looks, Prop, Stance},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Links>().add_systems(Update, (gather.in_set(Frame::Draw), show.in_set(Frame::Show)));
}

const UNPAINTED: Vec3 = Vec3::new(0.95, 0.6, 0.25);

/// All that tells one mesh from another.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Kind(std::mem::Discriminant<Shape>, [u32; 3], [u8; 4], u16, Option<u8>);

#[derive(Resource, Default)]
struct Links {
    meshes: HashMap<Kind, (Handle<Mesh>, Aabb)>,
    wanted: Vec<(Kind, Transform, [u8; 4])>,
}

#[derive(Component)]
struct Link;

type Shown<'a> = (&'a Prop, &'a Looks, (&'a Transform, &'a Before, &'a Velocity, &'a Stance));

fn gather(playing: Res<Playing>, links: ResMut<Links>, mut assets: ResMut<Assets<Mesh>>, mut pen: Pen) {
    let (Links { meshes, wanted }, time) = (links.into_inner(), playing.time());
    wanted.clear();
    playing.shown().each::<Shown>(|(prop, looks, parts @ (_, before, _, stance))| {
        let (pose, entry) = (between_ticks(parts, &playing), &prop.pattern.entry);
        let centre = pose.translation.as_dvec3();
        if stance.is_held() && pen.view.is_through_the_eyes && centre.distance(pen.view.eye) < 0.5 {
            return;
        }
        let light = pen.light(centre);
        let shown = entry.links().zip(looks.alphas(time)).enumerate().filter(|(_, (_, alpha))| *alpha > 0.004);
        for (index, ((offset, shape, Paint { color, texture }), alpha)) in shown {
            let color = tint(color.unwrap_or(if texture.is_some() { Vec3::ONE } else { UNPAINTED }));
            let ink =
                Ink { layer: texture.map_or(0, |name| pen.textures.get(name).layer), tint: color, light: Light::DAY };
            let (half, rings) = (shape.half_size(), entry.rings.filter(|_| index == 0));
            let kind = Kind(std::mem::discriminant(&shape), half.to_array().map(f32::to_bits), color, ink.layer, rings);
            meshes.entry(kind.clone()).or_insert_with(|| {
                let mut geometry = Geometry::default();
                shapes::prop(&mut geometry, shape, ink);
                rings.into_iter().for_each(|count| shapes::rings(&mut geometry, shape, count, ink));
                let bounds = geometry.bounds();
                (assets.add(geometry.into_mesh()), bounds)
            });
            let place = pose.with_translation(pen.view.local(centre) + pose.rotation * offset);
            let byte = |share: f32| (share * 255.0).round() as u8;
            wanted.push((kind, place, [byte(1.0 - alpha), byte(looks.glow(time)), 255 - light.sun, light.lamp]));
            if index == 0 && before.reach < 1.5 && *stance != Stance::Frozen {
                // Of a pile, only what is at the bottom has one.
                let reach = if before.velocity.length() > 0.5 { 10.0 } else { f64::from(half.y) + 0.2 };
                pen.ground_shadow(playing.shown().resource(), centre, half.x.min(half.z) * 1.25, reach);
            }
        }
    });
    // Dragging a size in the workshop leaves a mesh behind at each step.
    if meshes.len() > wanted.len() + 256 {
        meshes.clear();
        wanted.clear();
    }
}

type Parts<'a> =
    (Entity, &'a mut Mesh3d, &'a mut MeshMaterial3d<Surface>, &'a mut Transform, &'a mut MeshTag, &'a mut Aabb);

fn show(mut entities: Query<Parts, With<Link>>, links: Res<Links>, surfaces: Res<Surfaces>, mut commands: Commands) {
    let mut spare = entities.iter_mut();
    for (kind, pose, tag) in &links.wanted {
        let ((mesh, bounds), surface) =
            (links.meshes[kind].clone(), surfaces.of(if tag[0] == 0 { Finish::Solid } else { Finish::Clear }));
        let tag = MeshTag(u32::from_le_bytes(*tag));
        let Some(mut link) = spare.next() else {
            commands.spawn((Link, Mesh3d(mesh), surface, *pose, tag, bounds, bevy::camera::visibility::NoAutoAabb));
            continue;
        };
        link.1.set_if_neq(Mesh3d(mesh));
        link.2.set_if_neq(surface);
        link.3.set_if_neq(*pose);
        link.4.set_if_neq(tag);
        link.5.set_if_neq(bounds);
    }
    spare.for_each(|(entity, ..)| commands.entity(entity).despawn());
}
