//! The one material. It is lit at its vertices, which a software renderer can afford.

use bevy::{
    asset::uuid_handle,
    mesh::MeshVertexBufferLayoutRef,
    pbr::{MaterialPipeline, MaterialPipelineKey},
    prelude::*,
    render::render_resource::{AsBindGroup, RenderPipelineDescriptor, ShaderType, SpecializedMeshPipelineError},
    shader::ShaderRef,
};

use super::{
    canvas::Quality,
    geometry::{PACKED, TEXEL},
    textures::Textures,
};
use crate::client::frame::Frame;

const SHADER: Handle<Shader> = uuid_handle!("6d0a5c1e-73b4-4f0e-9a55-0c1f6e2b8d41");

pub(super) fn plugin(app: &mut App) {
    let shader = Shader::from_wgsl(include_str!("../../../assets/shaders/surface.wgsl"), "surface.wgsl");
    app.world_mut().resource_mut::<Assets<Shader>>().insert(&SHADER, shader).expect("a uuid always has room");
    app.add_plugins(MaterialPlugin::<Surface>::default()).init_resource::<Atmosphere>().init_resource::<Surfaces>();
    app.add_systems(Update, refresh.in_set(Frame::Show));
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Finish {
    Solid,
    /// With holes, and seen from both sides.
    Cutout,
    Clear,
    Water,
    /// Its vertices' own colours. It is drawn after what is solid, and so only where it shows.
    Sky,
}

/// Colours are linear.
#[derive(Resource, ShaderType, Debug, Clone, Copy, PartialEq, Default)]
pub struct Atmosphere {
    pub towards_sun: Vec3,
    pub haze_starts: f32,
    pub sunlight: Vec3,
    pub haze_ends: f32,
    pub skylight: Vec3,
    pub haze: Vec3,
}

#[derive(Asset, TypePath, AsBindGroup, Debug, Clone)]
#[bind_group_data(Variant)]
pub struct Surface {
    #[uniform(0)]
    air: Atmosphere,
    #[texture(1, dimension = "2d_array")]
    #[sampler(2)]
    textures: Handle<Image>,
    variant: Variant,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Variant {
    finish: Finish,
    has_shadows: bool,
}

impl From<&Surface> for Variant {
    fn from(surface: &Surface) -> Self {
        surface.variant
    }
}

impl Material for Surface {
    fn vertex_shader() -> ShaderRef {
        SHADER.into()
    }

    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    fn alpha_mode(&self) -> AlphaMode {
        match self.variant.finish {
            Finish::Solid | Finish::Cutout => AlphaMode::Opaque,
            Finish::Sky => AlphaMode::Mask(0.0),
            Finish::Clear | Finish::Water => AlphaMode::Blend,
        }
    }

    fn enable_prepass() -> bool {
        false
    }

    fn specialize(
        _: &MaterialPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        layout: &MeshVertexBufferLayoutRef,
        key: MaterialPipelineKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        let Variant { finish, has_shadows } = key.bind_group_data;
        let attributes =
            [Mesh::ATTRIBUTE_POSITION.at_shader_location(0), TEXEL.at_shader_location(1), PACKED.at_shader_location(2)];
        descriptor.vertex.buffers = vec![layout.0.get_layout(&attributes)?];
        if finish != Finish::Solid {
            descriptor.primitive.cull_mode = None;
        }
        let mut switches = vec![format!("FINISH_{finish:?}").to_uppercase().into()];
        if has_shadows {
            switches.push("WITH_SHADOWS".into());
        }
        if let Some(fragment) = &mut descriptor.fragment {
            fragment.shader_defs.extend_from_slice(&switches);
        }
        descriptor.vertex.shader_defs.extend(switches);
        Ok(())
    }
}

#[derive(Resource)]
pub struct Surfaces([Handle<Surface>; 5]);

impl Surfaces {
    pub fn of(&self, finish: Finish) -> MeshMaterial3d<Surface> {
        MeshMaterial3d(self.0[finish as usize].clone())
    }
}

impl FromWorld for Surfaces {
    fn from_world(world: &mut World) -> Self {
        Self([Finish::Solid, Finish::Cutout, Finish::Clear, Finish::Water, Finish::Sky].map(|finish| {
            let textures = world.resource::<Textures>().array.clone();
            world.add_asset(Surface { air: default(), textures, variant: Variant { finish, has_shadows: false } })
        }))
    }
}

fn refresh(
    air: Res<Atmosphere>,
    quality: Res<Quality>,
    textures: Res<Textures>,
    surfaces: Res<Surfaces>,
    mut assets: ResMut<Assets<Surface>>,
) {
    let has_shadows = quality.shadows.is_some();
    for handle in &surfaces.0 {
        let is_stale =
            |it: &Surface| (it.air, &it.textures, it.variant.has_shadows) != (*air, &textures.array, has_shadows);
        if assets.get(handle).is_some_and(is_stale)
            && let Some(mut surface) = assets.get_mut(handle)
        {
            *surface = Surface {
                air: *air,
                textures: textures.array.clone(),
                variant: Variant { has_shadows, ..surface.variant },
            };
        }
    }
}
