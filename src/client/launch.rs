//! Assembles the app, and opens its window.

use bevy::{
    app::{PluginGroupBuilder, TerminalCtrlCHandlerPlugin},
    log::{Level, LogPlugin},
    prelude::*,
    render::RenderApp,
    window::WindowResolution,
};

use super::{
    audio, camera,
    company::Meet,
    error::ClientError,
    frame, importing, input, language,
    notices::{self, Notices},
    preferences::{self, Preferences},
    profile, progress, reload, render,
    screen::{self, Page, Screen},
    selection,
    session::{self, Playing},
    shaking, shown, ui, window,
};
use crate::{
    data::{panics::quietly, text::Problems},
    net::Joining,
    stage::keep_to_one_thread,
};

/// Bevy, without what this game never uses.
pub(super) fn engine() -> PluginGroupBuilder {
    let filter = "wgpu=off,naga=error,bevy_audio=off,bevy_gilrs=off,gilrs=off,symphonia=off,bevy_render::renderer=off,\
        bevy_winit=error,winit=error,bevy_egui=error";
    let log = LogPlugin { level: Level::WARN, filter: filter.to_owned(), ..default() };
    DefaultPlugins.set(log).disable::<TerminalCtrlCHandlerPlugin>()
}

/// What it takes to show a game, with a window or without.
pub(super) fn show(app: &mut App, playing: Playing) {
    app.add_plugins((frame::plugin, notices::plugin, shown::plugin, session::plugin, camera::plugin, render::plugin));
    app.add_plugins(shaking::plugin);
    playing.install(app.world_mut());
}

/// A frame's systems are too small to be worth handing to other threads. Drawing has its own, and so has meshing.
pub(super) fn streamline(app: &mut App) {
    keep_to_one_thread(app.world_mut());
    if let Some(drawing) = app.get_sub_app_mut(RenderApp) {
        keep_to_one_thread(drawing.world_mut());
    }
}

/// Says so at once, and before any world is made, where there is plainly no display.
pub fn require_display() -> Result<(), ClientError> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_one = cfg!(all(unix, not(target_vendor = "apple")));
    let has_one = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set);
    if has_one || !needs_one { Ok(()) } else { Err(ClientError::NoDisplay) }
}

pub(super) fn start(engine: PluginGroupBuilder) -> Result<App, ClientError> {
    let mut app = App::new();
    quietly(|| {
        app.add_plugins(engine);
    })
    .map_err(ClientError::at_start)?;
    Ok(app)
}

/// Returns when the window is closed, or once `must_end` says so. The problems are shown at the start.
/// With `joining`, the game is only what the player is in until the server lets them in.
pub fn play(
    playing: Playing,
    joining: Option<Joining>,
    preferences: Preferences,
    problems: &Problems,
    must_end: fn() -> bool,
) -> Result<(), ClientError> {
    let window = Window { title: "Overarm".to_owned(), resolution: WindowResolution::new(1280, 720), ..default() };
    let mut app = start(engine().set(WindowPlugin { primary_window: Some(window), ..default() }))?;
    show(&mut app, playing);
    app.insert_resource(preferences);
    app.world_mut().resource_mut::<Notices>().show("opening", problems);
    app.add_plugins((screen::plugin, selection::plugin, window::plugin, language::plugin));
    app.add_plugins((
        preferences::plugin,
        profile::plugin,
        progress::plugin,
        session::interactive_plugin,
        reload::plugin,
        importing::plugin,
    ));
    app.add_plugins((input::plugin, audio::plugin, ui::drawing_plugin, ui::plugin));
    app.add_systems(Update, move |mut exits: MessageWriter<AppExit>| {
        if must_end() {
            exits.write(AppExit::Success);
        }
    });
    if let Some(joining) = joining {
        app.insert_resource(Screen::Menu(Page::Join));
        app.world_mut().write_message(Meet::Join(joining));
    }
    streamline(&mut app);
    if app.run().is_success() { Ok(()) } else { Err(ClientError::UncleanExit) }
}
