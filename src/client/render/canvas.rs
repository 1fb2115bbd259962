//! The image that the world is drawn into, its camera, and how much care goes into it.

use bevy::{
    camera::RenderTarget,
    core_pipeline::tonemapping::{DebandDither, Tonemapping},
    light::cluster::{ClusterConfig, GlobalClusterSettings},
    prelude::*,
    render::{
        render_resource::{Extent3d, TextureFormat},
        renderer::RenderAdapterInfo,
        view::NoIndirectDrawing,
    },
};

use crate::{
    client::{camera::Viewpoint, frame::Frame},
    data::settings::{Graphics, Settings},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Canvas>().init_resource::<Quality>().add_systems(Startup, spawn_camera);
    app.add_systems(
        Update,
        ((choose_quality, resize).chain().in_set(Frame::Simulate), move_camera.in_set(Frame::Show)),
    );
}

/// What `auto` scales the picture by on a software renderer.
const SOFTWARE_SCALE: f64 = 0.5;

#[derive(Resource)]
pub struct Canvas {
    pub image: Handle<Image>,
    pub size: UVec2,
    /// Without this, it follows the window.
    pub fixed_size: Option<UVec2>,
}

impl FromWorld for Canvas {
    fn from_world(world: &mut World) -> Self {
        let image = Image::new_target_texture(16, 16, TextureFormat::Rgba8UnormSrgb, None);
        Self { image: world.add_asset(image), size: UVec2::splat(16), fixed_size: None }
    }
}

impl Canvas {
    /// A camera with none of the passes that this game's flat colours do not need.
    pub fn plain_camera() -> impl Bundle {
        (
            Camera3d::default(),
            Tonemapping::None,
            DebandDither::Disabled,
            Msaa::Off,
            ClusterConfig::Single,
            NoIndirectDrawing,
        )
    }
}

#[derive(Resource, Debug, Clone, Copy, PartialEq, Default)]
pub struct Quality {
    /// Pixels along a side of a shadow map, if there are shadows and anti-aliasing.
    pub shadows: Option<usize>,
    pub scale: f64,
}

#[derive(Component)]
struct WorldCamera;

fn spawn_camera(canvas: Res<Canvas>, mut clusters: ResMut<GlobalClusterSettings>, mut commands: Commands) {
    // There are no point lights to sort.
    clusters.gpu_clustering = None;
    let camera = Camera { order: -1, clear_color: ClearColorConfig::None, ..default() };
    commands.spawn((WorldCamera, camera, RenderTarget::from(canvas.image.clone()), Canvas::plain_camera()));
}

fn choose_quality(
    settings: Res<Settings>,
    adapter: Res<RenderAdapterInfo>,
    canvas: Res<Canvas>,
    mut quality: ResMut<Quality>,
) {
    // Bevy does not export the type that `Cpu` belongs to.
    let is_slow = canvas.fixed_size.is_none() && format!("{:?}", adapter.device_type) == "Cpu";
    let (shadows, most) = match settings.graphics {
        Graphics::Auto if is_slow => (None, SOFTWARE_SCALE),
        Graphics::Low => (None, 1.0),
        Graphics::Auto | Graphics::Medium => (Some(2048), 1.0),
        Graphics::High => (Some(4096), 1.0),
    };
    quality.set_if_neq(Quality { shadows, scale: settings.render_scale.min(most) });
}

fn resize(
    windows: Query<&Window>,
    quality: Res<Quality>,
    mut canvas: ResMut<Canvas>,
    mut viewpoint: ResMut<Viewpoint>,
    mut images: ResMut<Assets<Image>>,
) {
    let scaled = windows.iter().next().map(|window| (window.physical_size().as_dvec2() * quality.scale).as_uvec2());
    let size = canvas.fixed_size.or(scaled).unwrap_or(canvas.size).max(UVec2::ONE);
    viewpoint.aspect = size.x as f32 / size.y as f32;
    if size != canvas.size
        && let Some(mut image) = images.get_mut(&canvas.image)
    {
        image.resize(Extent3d { width: size.x, height: size.y, ..default() });
        canvas.size = size;
    }
}

fn move_camera(
    camera: Single<(&mut Transform, &mut Projection, &mut Msaa), With<WorldCamera>>,
    viewpoint: Res<Viewpoint>,
    quality: Res<Quality>,
) {
    let (mut pose, mut projection, mut samples) = camera.into_inner();
    *pose = Transform::from_translation(viewpoint.local(viewpoint.eye)).with_rotation(viewpoint.rotation);
    let lens = PerspectiveProjection { fov: viewpoint.field, aspect_ratio: viewpoint.aspect, far: 4000.0, ..default() };
    *projection = Projection::Perspective(lens);
    samples.set_if_neq(if quality.shadows.is_some() { Msaa::Sample4 } else { Msaa::Off });
}
