//! The window's own camera. It shows the world's picture, at whatever size that was drawn, and then the panels.

use bevy::{
    asset::uuid_handle,
    camera::visibility::{NoFrustumCulling, RenderLayers},
    mesh::MeshVertexBufferLayoutRef,
    pbr::{MaterialPipeline, MaterialPipelineKey},
    prelude::*,
    render::render_resource::{AsBindGroup, CompareFunction, RenderPipelineDescriptor, SpecializedMeshPipelineError},
    shader::ShaderRef,
};
use bevy_egui::PrimaryEguiContext;

use crate::client::{frame::Frame, render::Canvas};

const SHADER: Handle<Shader> = uuid_handle!("b1f4c7a2-5e08-4d3b-8c19-7a6e0d92f35c");

pub(super) fn plugin(app: &mut App) {
    let shader = Shader::from_wgsl(include_str!("../../../assets/shaders/backdrop.wgsl"), "backdrop.wgsl");
    app.world_mut().resource_mut::<Assets<Shader>>().insert(&SHADER, shader).expect("a uuid always has room");
    app.add_plugins(MaterialPlugin::<Backdrop>::default()).add_systems(Startup, spawn);
    app.add_systems(Update, rebind.in_set(Frame::Show).run_if(resource_changed::<Canvas>));
}

#[derive(Asset, TypePath, AsBindGroup, Clone)]
struct Backdrop {
    #[texture(0, visibility(vertex, fragment))]
    picture: Handle<Image>,
}

impl Material for Backdrop {
    fn vertex_shader() -> ShaderRef {
        SHADER.into()
    }

    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    fn enable_prepass() -> bool {
        false
    }

    fn enable_shadows() -> bool {
        false
    }

    fn specialize(
        _: &MaterialPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        _: &MeshVertexBufferLayoutRef,
        _: MaterialPipelineKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        if let Some(depth) = &mut descriptor.depth_stencil {
            depth.depth_write_enabled = Some(false);
            depth.depth_compare = Some(CompareFunction::Always);
        }
        Ok(())
    }
}

fn spawn(
    canvas: Res<Canvas>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<Backdrop>>,
    mut commands: Commands,
) {
    let layer = RenderLayers::layer(1);
    let cover = Triangle2d::new(Vec2::NEG_ONE, Vec2::new(3.0, -1.0), Vec2::new(-1.0, 3.0));
    let material = MeshMaterial3d(materials.add(Backdrop { picture: canvas.image.clone() }));
    commands.spawn((Mesh3d(meshes.add(cover)), material, NoFrustumCulling, layer.clone()));
    commands.spawn((
        Camera { clear_color: ClearColorConfig::None, ..default() },
        Canvas::plain_camera(),
        PrimaryEguiContext,
        layer,
    ));
}

/// A resized picture is a new texture, and a material holds on to the old one until it is touched.
fn rebind(canvas: Res<Canvas>, mut materials: ResMut<Assets<Backdrop>>) {
    for (_, backdrop) in materials.iter_mut() {
        backdrop.picture = canvas.image.clone();
    }
}
