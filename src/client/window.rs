//! The window: its mode, the captured mouse, and screenshots.

use std::io::Cursor;

use bevy::{
    prelude::*,
    render::view::screenshot::{Screenshot, ScreenshotCaptured},
    window::{CursorGrabMode, CursorOptions, PresentMode, WindowFocused, WindowMode},
};
use image::ImageFormat;

use super::{
    frame::Frame,
    input::{Action, Presses},
    notices::Notices,
    screen::{Page, Screen},
};
use crate::data::{folders, settings::Settings};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (follow_settings, capture_mouse, take_screenshot).in_set(Frame::Show));
}

fn follow_settings(settings: Res<Settings>, mut window: Single<&mut Window>) {
    if settings.is_changed() {
        window.mode = if settings.fullscreen {
            WindowMode::BorderlessFullscreen(MonitorSelection::Current)
        } else {
            WindowMode::Windowed
        };
        window.present_mode = if settings.vsync { PresentMode::AutoVsync } else { PresentMode::AutoNoVsync };
    }
}

fn capture_mouse(
    mut focus: MessageReader<WindowFocused>,
    mut has_focus: Local<bool>,
    mut screen: ResMut<Screen>,
    mut cursor: Single<&mut CursorOptions>,
) {
    if let Some(last) = focus.read().last() {
        if *has_focus && !last.focused && *screen == Screen::Play {
            *screen = Screen::Menu(Page::Pause);
        }
        *has_focus = last.focused;
    }
    let is_captured = *has_focus && *screen == Screen::Play;
    if cursor.visible == is_captured {
        cursor.visible = !is_captured;
        cursor.grab_mode = if is_captured { CursorGrabMode::Locked } else { CursorGrabMode::None };
    }
}

fn take_screenshot(mut presses: Presses, mut commands: Commands) {
    if presses.take().contains(&Action::Screenshot) {
        commands.spawn(Screenshot::primary_window()).observe(save);
    }
}

fn save(captured: On<ScreenshotCaptured>, mut notices: ResMut<Notices>) -> Result {
    let path = folders::unused(&folders::own_data().join("screenshots"), "overarm", "png");
    let mut png = Cursor::new(Vec::new());
    captured.image.clone().try_into_dynamic()?.to_rgb8().write_to(&mut png, ImageFormat::Png)?;
    notices.wrote(&path, folders::replace_file(&path, png.get_ref()));
    Ok(())
}
