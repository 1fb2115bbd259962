//! The passes of a frame, in order.

use bevy::{
    prelude::*,
    render::{
        RenderApp,
        camera::ExtractedCamera,
        render_resource::*,
        renderer::{RenderDevice, RenderGraph, RenderGraphSystems, RenderQueue},
        view::ViewTarget,
    },
};
use bytemuck::cast_slice;
use wgpu::RenderPass;

use super::{
    bindings::Bindings,
    overlay::Overlay,
    pipelines::{Job, Pipelines},
    targets::{Needs, Targets},
};
use crate::client::render::{
    air::Air,
    buffers::Reused,
    picture::{Brush, Copies, Picture, Stroke},
    sight::SeenBy,
};

pub(super) fn plugin(app: &mut App) {
    let frame = (receive, draw).chain().in_set(RenderGraphSystems::Render);
    app.sub_app_mut(RenderApp).init_resource::<Easel>().add_systems(RenderGraph, frame);
}

/// What stays on the GPU from frame to frame.
#[derive(Resource, Default)]
struct Easel {
    bindings: Option<Bindings>,
    targets: Option<Targets>,
    overlay: Overlay,
    placements: Reused,
}

/// Changes are sent once, so they are taken up even while the window is hidden.
fn receive(
    mut picture: ResMut<Picture>,
    mut easel: ResMut<Easel>,
    device: Res<RenderDevice>,
    queue: Res<RenderQueue>,
    cache: Res<PipelineCache>,
) {
    for patch in picture.patches.drain(..) {
        queue.write_buffer(&patch.buffer, patch.offset, &patch.bytes);
    }
    if let Some(atlas) = picture.atlas.take() {
        easel.bindings = Some(Bindings::new(&atlas, picture.quality.is_software, &device, &queue, &cache));
    }
    easel.overlay.follow(&mut picture.panels.textures_delta, &device, &queue, &cache);
    let rank = |stroke: &Stroke| if stroke.brush.is_blended() { -stroke.distance } else { stroke.distance };
    picture.strokes.sort_by(|a, b| a.brush.cmp(&b.brush).then(rank(a).total_cmp(&rank(b))));
}

fn draw(
    camera: Single<(&ViewTarget, &ExtractedCamera)>,
    picture: Res<Picture>,
    easel: ResMut<Easel>,
    device: Res<RenderDevice>,
    queue: Res<RenderQueue>,
    mut pipelines: Pipelines,
) {
    let (output, camera) = *camera;
    let Easel { bindings: Some(bindings), targets, overlay, placements } = easel.into_inner() else { return };
    let Some((format, size)) = output.out_texture_view_format().zip(camera.physical_target_size) else { return };
    let Some(window) = output.out_texture_color_attachment(None) else { return };
    let needs = Needs { window: size, format, quality: picture.quality };
    targets.take_if(|targets| targets.needs != needs);
    let targets = targets.get_or_insert_with(|| {
        pipelines.prepare(format, needs.quality.shadows.is_some());
        Targets::new(needs, &device, &pipelines.cache)
    });
    let (placements, _) = placements.with_room(&device, size_of_val(&*picture.placements));
    queue.write_buffer(&placements, 0, cast_slice(&picture.placements));

    let mut encoder = device.create_command_encoder(&default());
    let mut painter = Painter { picture: &picture, placements, bindings, targets, queue: &queue, pipelines };
    painter.cast_shadows(&mut encoder);
    painter.draw_world(targets.smaller.as_ref().map_or(window.view, |(view, _)| view), &mut encoder);

    let sheet = overlay.lay_out(&picture, size, &device, &queue);
    let mut pass = encoder.begin_render_pass(&RenderPassDescriptor { color_attachments: &[Some(window)], ..default() });
    if let Some((_, world)) = &targets.smaller
        && let Some(pipeline) = painter.pipelines.get(Job::Stretch(format))
    {
        pass.set_pipeline(&pipeline);
        sheet.cover_with(world, &mut pass);
    }
    if let Some(pipeline) = painter.pipelines.get(Job::Panels(format)) {
        pass.set_pipeline(&pipeline);
        sheet.draw_panels(&mut pass);
    }
    drop(pass);
    queue.submit([encoder.finish()]);
}

struct Painter<'a, 'w> {
    picture: &'a Picture,
    placements: Buffer,
    bindings: &'a Bindings,
    targets: &'a Targets,
    queue: &'a RenderQueue,
    pipelines: Pipelines<'w>,
}

impl Painter<'_, '_> {
    fn cast_shadows(&mut self, encoder: &mut CommandEncoder) {
        let Some((maps, _)) = &self.targets.shadows else { return };
        for (index, (map, lens)) in maps.iter().zip(&self.bindings.sun).enumerate() {
            lens.set(Air { clip_from_eye: self.picture.air.shadow_from_eye[index], ..self.picture.air }, self.queue);
            let depth_stencil_attachment = cleared_depth(map, StoreOp::Store);
            let mut pass = encoder.begin_render_pass(&RenderPassDescriptor { depth_stencil_attachment, ..default() });
            pass.set_bind_group(0, &*lens.group, &[]);
            self.draw_strokes(SeenBy::shadow_map(index), Job::Shadow, &mut pass);
        }
    }

    fn draw_world(&mut self, into: &wgpu::TextureView, encoder: &mut CommandEncoder) {
        let (air, targets) = (self.picture.air, self.targets);
        self.bindings.eye.set(air, self.queue);
        let load = LoadOp::Clear(LinearRgba::from_vec3(air.horizon * air.horizon).into());
        let (view, resolve_target, store) = match &targets.samples {
            Some(samples) => (&**samples, Some(into), StoreOp::Discard),
            None => (into, None, StoreOp::Store),
        };
        let color =
            RenderPassColorAttachment { view, depth_slice: None, resolve_target, ops: Operations { load, store } };
        let mut pass = encoder.begin_render_pass(&RenderPassDescriptor {
            color_attachments: &[Some(color)],
            depth_stencil_attachment: cleared_depth(&targets.depth, StoreOp::Discard),
            ..default()
        });
        pass.set_bind_group(0, &*self.bindings.eye.group, &[]);
        if let Some((_, shadows)) = &targets.shadows {
            pass.set_bind_group(1, &**shadows, &[]);
        }
        let (format, is_fine) = (targets.needs.format, targets.shadows.is_some());
        self.draw_strokes(SeenBy::EYE, |brush| Job::World { brush, format, is_fine }, &mut pass);
    }

    fn draw_strokes(&mut self, viewer: SeenBy, job: impl Fn(Brush) -> Job, pass: &mut RenderPass) {
        for alike in self.picture.strokes.chunk_by(|a, b| a.brush == b.brush) {
            let mut seen = alike.iter().filter(|stroke| stroke.seen_by.includes(viewer)).peekable();
            let Some(pipeline) = seen.peek().and_then(|first| self.pipelines.get(job(first.brush))) else { continue };
            pass.set_pipeline(&pipeline);
            let (mut bound_model, mut bound_copies) = (None, None);
            for Stroke { model, copies, .. } in seen {
                let buffers = (model.buffer.id(), model.other_indices.as_ref().map(Buffer::id));
                if bound_model.replace(buffers) != Some(buffers) {
                    let indices =
                        model.other_indices.as_ref().map_or(model.buffer.slice(model.indices_at..), |it| it.slice(..));
                    pass.set_vertex_buffer(0, *model.buffer.slice(..model.indices_at));
                    pass.set_index_buffer(*indices, IndexFormat::Uint32);
                }
                let (buffer, range) = match copies {
                    Copies::Placed(range) => (&self.placements, range.clone()),
                    Copies::Moving(buffer, count) => (buffer, 0..*count),
                };
                if bound_copies.replace(buffer.id()) != Some(buffer.id()) {
                    pass.set_vertex_buffer(1, *buffer.slice(..));
                }
                pass.draw_indexed(model.indices.clone(), 0, range);
            }
        }
    }
}

fn cleared_depth(view: &TextureView, store: StoreOp) -> Option<RenderPassDepthStencilAttachment<'_>> {
    let depth_ops = Some(Operations { load: LoadOp::Clear(0.0), store });
    Some(RenderPassDepthStencilAttachment { view, depth_ops, stencil_ops: None })
}
