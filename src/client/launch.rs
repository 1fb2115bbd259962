//! Assembles the app, and opens its window.

use bevy::{
    app::PluginGroupBuilder,
    log::{Level, LogPlugin},
    pbr::PbrPlugin,
    prelude::*,
    render::RenderApp,
    window::WindowResolution,
};

use super::{
    Frame, Playing, Preferences, audio, camera, input, language, notices::Notices, playing, preferences, progress,
    reload, render, screen, switching, ui, window,
};

use crate::{
    data::{panics::quietly, text::Problems},
    stage::keep_to_one_thread,
};

const NO_DISPLAY: &str = "there is no display to open a window on; `overarm simulate` works without one";
const NO_DRIVER: &str = "no graphics driver was found; install one for Vulkan, Metal or DirectX 12 (on Debian, \
    mesa-vulkan-drivers also draws without a GPU)";

/// Bevy, without what this game never uses.
pub(super) fn engine() -> PluginGroupBuilder {
    let filter = "wgpu=off,naga=error,bevy_audio=off,bevy_gilrs=off,gilrs=off,symphonia=off,bevy_render::renderer=off,\
        bevy_winit=error,winit=error,bevy_egui=error";
    let pbr = PbrPlugin { add_default_deferred_lighting_plugin: false, ..default() };
    DefaultPlugins.set(LogPlugin { level: Level::WARN, filter: filter.to_owned(), ..default() }).set(pbr)
}

/// What it takes to show a game, with a window or without.
pub(super) fn show(app: &mut App, playing: Playing) {
    let order = (Frame::Input, Frame::Switch, Frame::Simulate, Frame::Aim, Frame::Draw, Frame::Show).chain();
    app.insert_resource(playing.settings().clone()).insert_resource(playing).configure_sets(Update, order);
    app.add_plugins((playing::plugin, camera::plugin, render::plugin));
}

/// A frame's systems are too small to be worth handing to other threads. Drawing has its own, and so has meshing.
pub(super) fn streamline(app: &mut App) {
    keep_to_one_thread(app.world_mut());
    app.get_sub_app_mut(RenderApp).into_iter().for_each(|drawing| keep_to_one_thread(drawing.world_mut()));
}

/// Says so at once, and before any world is made, where there is plainly no display.
pub fn require_display() -> Result<(), String> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_one = cfg!(all(unix, not(target_vendor = "apple")));
    let has_one = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set);
    if has_one || !needs_one { Ok(()) } else { Err(NO_DISPLAY.to_owned()) }
}

/// Bevy panics where it finds no display or no driver.
pub(super) fn starting(start: impl FnOnce()) -> Result<(), String> {
    quietly(start).map_err(|cause| {
        let signs = [("event loop", NO_DISPLAY), ("libxkbcommon", NO_DISPLAY), ("Unable to find a GPU", NO_DRIVER)];
        let known = signs.into_iter().find(|(sign, _)| cause.contains(sign));
        known.map_or_else(|| format!("the graphics could not be started: {cause}"), |(_, plain)| plain.to_owned())
    })
}

/// Returns when the window is closed. The problems are shown at the start.
pub fn play(playing: Playing, preferences: Preferences, problems: &Problems) -> Result<(), String> {
    let window = Window { title: "Overarm".to_owned(), resolution: WindowResolution::new(1280, 720), ..default() };
    let mut app = App::new();
    starting(|| _ = app.add_plugins(engine().set(WindowPlugin { primary_window: Some(window), ..default() })))?;
    show(&mut app, playing);
    app.insert_resource(preferences).world_mut().get_resource_or_init::<Notices>().show("opening", problems);
    app.add_plugins((screen::plugin, window::plugin, preferences::plugin, progress::plugin, language::plugin));
    app.add_plugins((switching::plugin, reload::plugin, input::plugin, audio::plugin, ui::plugin));
    streamline(&mut app);
    match app.run() {
        AppExit::Error(code) if code.get() == 1 => Err("the game did not end cleanly".to_owned()),
        _ => Ok(()),
    }
}
