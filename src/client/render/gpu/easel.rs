//! Takes up a `Picture`, and has it drawn in the window or on film.

use bevy::{
    ecs::system::SystemParam,
    prelude::*,
    render::{
        RenderApp,
        render_resource::*,
        renderer::{RenderDevice, RenderGraph, RenderGraphSystems, RenderQueue},
    },
};
use bytemuck::cast_slice;

use super::{
    bindings::Bindings,
    film::Film,
    overlay::Overlay,
    passes::Painter,
    pipelines::Pipelines,
    swapchain::Swapchain,
    targets::{Needs, Targets},
};
use crate::client::render::{
    buffers::Reused,
    picture::{Picture, Stroke},
};

pub(super) fn plugin(app: &mut App) {
    let frame = (receive, expose, show).chain().in_set(RenderGraphSystems::Render);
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

fn show(mut swapchain: If<ResMut<Swapchain>>, mut workbench: Workbench) {
    let (Some(size), format) = (workbench.picture.size, swapchain.format()) else { return };
    if let Some(frame) = swapchain.next(size, workbench.picture.vsync, &workbench.device) {
        let view = frame.texture.create_view(&TextureViewDescriptor { format: Some(format), ..default() });
        workbench.draw(&view, size, format);
        frame.present();
    }
}

/// With no window, every frame goes to the film.
fn expose(swapchain: Option<Res<Swapchain>>, mut kept: Local<Option<Film>>, mut workbench: Workbench) {
    let is_wanted = swapchain.is_none() || !workbench.picture.photographers.is_empty();
    let size = workbench.picture.size.filter(|_| is_wanted);
    kept.take_if(|film| Some(film.size()) != size);
    let Some(size) = size else { return };
    let format = swapchain.map_or(TextureFormat::Rgba8Unorm, |swapchain| swapchain.format());
    let film = kept.get_or_insert_with(|| Film::new(size, format, &workbench.device));
    workbench.draw(&film.view, size, format);
    for photographer in &workbench.picture.photographers {
        photographer.send(film.develop(&workbench.device, &workbench.queue)).ok();
    }
}

#[derive(SystemParam)]
struct Workbench<'w> {
    picture: Res<'w, Picture>,
    easel: ResMut<'w, Easel>,
    device: Res<'w, RenderDevice>,
    queue: Res<'w, RenderQueue>,
    pipelines: Pipelines<'w>,
}

impl Workbench<'_> {
    fn draw(&mut self, view: &wgpu::TextureView, size: UVec2, format: TextureFormat) {
        let Self { picture, easel, device, queue, pipelines } = self;
        let Easel { bindings: Some(bindings), targets, overlay, placements } = &mut **easel else { return };
        let needs = Needs { window: size, format, quality: picture.quality };
        targets.take_if(|targets| targets.needs != needs);
        let targets = targets.get_or_insert_with(|| {
            pipelines.prepare(format, needs.quality.shadows.is_some());
            Targets::new(needs, device, &pipelines.cache)
        });
        let (placements, _) = placements.with_room(device, size_of_val(&*picture.placements));
        queue.write_buffer(&placements, 0, cast_slice(&picture.placements));
        let sheet = overlay.lay_out(picture, size, device, queue);

        let mut encoder = device.create_command_encoder(&default());
        let mut painter = Painter { picture, placements, bindings, targets, queue, pipelines };
        painter.cast_shadows(&mut encoder);
        painter.draw_world(targets.smaller.as_ref().map_or(view, |(view, _)| view), &mut encoder);
        painter.lay_panels(&sheet, view, &mut encoder);
        queue.submit([encoder.finish()]);
    }
}
