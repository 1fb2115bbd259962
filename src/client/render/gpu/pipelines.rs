//! The shaders, and a pipeline for each way in which they are used.

use bevy::{
    ecs::system::SystemParam,
    mesh::VertexBufferLayout,
    prelude::*,
    render::{
        RenderApp,
        render_resource::{binding_types::*, *},
    },
};

use crate::client::render::picture::Brush;

pub(super) fn plugin(app: &mut App) {
    macro_rules! shader {
        ($file:literal) => {
            app.world_mut()
                .add_asset(Shader::from_wgsl(include_str!(concat!("../../../../assets/shaders/", $file)), $file))
        };
    }
    let shaders = Shaders {
        surface: shader!("surface.wgsl"),
        shadow: shader!("shadow.wgsl"),
        sky: shader!("sky.wgsl"),
        overlay: shader!("overlay.wgsl"),
        _imported: [shader!("air.wgsl"), shader!("shapes.wgsl")],
    };
    app.sub_app_mut(RenderApp).insert_resource(shaders).init_resource::<SpecializedRenderPipelines<Shaders>>();
}

pub const DEPTH: TextureFormat = TextureFormat::Depth32Float;
pub const FINE_SAMPLES: u32 = 4;

#[derive(Resource)]
struct Shaders {
    surface: Handle<Shader>,
    shadow: Handle<Shader>,
    sky: Handle<Shader>,
    overlay: Handle<Shader>,
    _imported: [Handle<Shader>; 2],
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Job {
    World {
        brush: Brush,
        format: TextureFormat,
        is_fine: bool,
    },
    Shadow(Brush),
    /// Covers the window with the smaller picture of the world.
    Stretch(TextureFormat),
    Panels(TextureFormat),
}

#[derive(SystemParam)]
pub struct Pipelines<'w> {
    pub cache: Res<'w, PipelineCache>,
    shaders: Res<'w, Shaders>,
    known: ResMut<'w, SpecializedRenderPipelines<Shaders>>,
}

impl Pipelines<'_> {
    /// Starts to compile all that the world is drawn with, so that the first arrow or explosion is not missed.
    pub fn prepare(&mut self, format: TextureFormat, is_fine: bool) {
        for brush in Brush::ALL {
            self.get(Job::World { brush, format, is_fine });
            if is_fine && brush < Brush::Sky {
                self.get(Job::Shadow(brush));
            }
        }
    }

    /// None until it has been compiled.
    pub fn get(&mut self, job: Job) -> Option<RenderPipeline> {
        let id = self.known.specialize(&self.cache, &self.shaders, job);
        self.cache.get_render_pipeline(id).cloned()
    }
}

pub fn world_layout() -> BindGroupLayoutDescriptor {
    let filtering = sampler(SamplerBindingType::Filtering);
    let textures = texture_2d_array(TextureSampleType::Float { filterable: true });
    let entries = (uniform_buffer_sized(false, None), textures, filtering, filtering);
    BindGroupLayoutDescriptor::new("world", &BindGroupLayoutEntries::sequential(ShaderStages::VERTEX_FRAGMENT, entries))
}

pub fn shadows_layout() -> BindGroupLayoutDescriptor {
    let entries = (texture_2d_array(TextureSampleType::Depth), sampler(SamplerBindingType::Comparison));
    BindGroupLayoutDescriptor::new("shadows", &BindGroupLayoutEntries::sequential(ShaderStages::FRAGMENT, entries))
}

pub fn overlay_layout() -> BindGroupLayoutDescriptor {
    let entries = (texture_2d(TextureSampleType::Float { filterable: true }), sampler(SamplerBindingType::Filtering));
    BindGroupLayoutDescriptor::new("overlay", &BindGroupLayoutEntries::sequential(ShaderStages::FRAGMENT, entries))
}

/// The parts of the shaders that a brush uses.
fn switches(brush: Brush) -> &'static [&'static str] {
    match brush {
        Brush::Solid | Brush::Sky => &[],
        Brush::Debris => &["MOVER", "DEBRIS"],
        Brush::Arrow => &["MOVER", "ARROW", "CUTOUT"],
        Brush::Cutout => &["CUTOUT"],
        Brush::Water => &["WATER", "KNOWS_PLACE"],
        Brush::Clear => &["BLENDED"],
        Brush::Trail => &["MOVER", "TRAIL", "BLENDED"],
        Brush::Sprite => &["MOVER", "SPRITE", "BLENDED"],
    }
}

fn buffers(brush: Brush) -> Vec<VertexBufferLayout> {
    use VertexFormat::*;
    let vertices = VertexBufferLayout::from_vertex_formats(VertexStepMode::Vertex, [Float32x3, Float32x2, Uint32x4]);
    let copy = match switches(brush).contains(&"MOVER") {
        true => vec![Float32x3, Float32x4, Float32x4, Float32x2, Uint32x4],
        false => vec![Float32x4, Float32x4, Float32x4, Uint32x2],
    };
    vec![vertices, VertexBufferLayout::from_vertex_formats(VertexStepMode::Instance, copy).offset_locations_by(3)]
}

fn stages(
    shader: &Handle<Shader>,
    switches: &[&str],
    buffers: Vec<VertexBufferLayout>,
    target: Option<ColorTargetState>,
) -> RenderPipelineDescriptor {
    let shader_defs: Vec<_> = switches.iter().map(|&switch| switch.into()).collect();
    let targets = target.into_iter().map(Some).collect();
    RenderPipelineDescriptor {
        vertex: VertexState { shader: shader.clone(), shader_defs: shader_defs.clone(), buffers, ..default() },
        fragment: Some(FragmentState { shader: shader.clone(), shader_defs, targets, ..default() }),
        ..default()
    }
}

fn target(format: TextureFormat, is_blended: bool) -> Option<ColorTargetState> {
    let blend = is_blended.then_some(BlendState::PREMULTIPLIED_ALPHA_BLENDING);
    Some(ColorTargetState { format, blend, write_mask: ColorWrites::ALL })
}

/// Nearer is greater.
fn depth(is_written: bool) -> Option<DepthStencilState> {
    Some(DepthStencilState {
        format: DEPTH,
        depth_write_enabled: Some(is_written),
        depth_compare: Some(CompareFunction::GreaterEqual),
        stencil: default(),
        bias: default(),
    })
}

impl Shaders {
    fn world(&self, brush: Brush, format: TextureFormat, is_fine: bool) -> RenderPipelineDescriptor {
        let mut switches = switches(brush).to_vec();
        if is_fine {
            switches.extend(["FINE", "KNOWS_PLACE"]);
            switches.extend((brush == Brush::Solid).then_some("FILTERED"));
        } else if brush < Brush::Sky {
            switches.push("QUICK");
        }
        let shader = if brush == Brush::Sky { &self.sky } else { &self.surface };
        let cull_mode = matches!(brush, Brush::Solid | Brush::Debris).then_some(Face::Back);
        RenderPipelineDescriptor {
            layout: [world_layout()].into_iter().chain(is_fine.then(shadows_layout)).collect(),
            primitive: PrimitiveState { cull_mode, ..default() },
            depth_stencil: depth(!brush.is_blended()),
            multisample: MultisampleState { count: if is_fine { FINE_SAMPLES } else { 1 }, ..default() },
            ..stages(shader, &switches, buffers(brush), target(format, brush.is_blended()))
        }
    }

    fn shadow(&self, brush: Brush) -> RenderPipelineDescriptor {
        let mut pipeline = stages(&self.shadow, switches(brush), buffers(brush), None);
        pipeline.fragment.take_if(|_| !switches(brush).contains(&"CUTOUT"));
        RenderPipelineDescriptor { layout: vec![world_layout()], depth_stencil: depth(true), ..pipeline }
    }

    fn overlay(&self, format: TextureFormat, is_for_panels: bool) -> RenderPipelineDescriptor {
        use VertexFormat::*;
        let corners = VertexBufferLayout::from_vertex_formats(VertexStepMode::Vertex, [Float32x2, Float32x2, Unorm8x4]);
        let pipeline = stages(&self.overlay, &[], vec![corners], target(format, is_for_panels));
        RenderPipelineDescriptor { layout: vec![overlay_layout()], ..pipeline }
    }
}

impl SpecializedRenderPipeline for Shaders {
    type Key = Job;

    fn specialize(&self, job: Job) -> RenderPipelineDescriptor {
        match job {
            Job::World { brush, format, is_fine } => self.world(brush, format, is_fine),
            Job::Shadow(brush) => self.shadow(brush),
            Job::Stretch(format) => self.overlay(format, false),
            Job::Panels(format) => self.overlay(format, true),
        }
    }
}
