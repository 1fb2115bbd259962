//! The window: its mode, the captured mouse, and screenshots.

use std::{
    io::{self, Cursor},
    path::Path,
    sync::mpsc::{Receiver, TryRecvError},
};

use bevy::{
    prelude::*,
    window::{CursorGrabMode, CursorOptions, WindowFocused, WindowMode},
};
use image::{ImageFormat, RgbImage};

use super::{
    error::ClientError,
    frame::Frame,
    input::{Action, Presses},
    notices::Notices,
    render::Picture,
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

fn take_screenshot(
    mut presses: Presses,
    mut picture: ResMut<Picture>,
    mut awaited: Local<Vec<Receiver<Option<RgbImage>>>>,
    mut notices: ResMut<Notices>,
) {
    if presses.take().contains(&Action::Screenshot) {
        awaited.push(picture.photograph());
    }
    awaited.retain(|photograph| {
        let taken = photograph.try_recv();
        let is_awaited = matches!(taken, Err(TryRecvError::Empty));
        if !is_awaited {
            let path = folders::unused(&folders::own_data().join("screenshots"), "overarm", "png");
            notices.wrote(&path, save(taken.ok().flatten(), &path));
        }
        is_awaited
    });
}

fn save(photograph: Option<RgbImage>, path: &Path) -> io::Result<()> {
    let photograph = photograph.ok_or_else(|| io::Error::other(ClientError::NoPicture))?;
    let mut png = Cursor::new(Vec::new());
    photograph.write_to(&mut png, ImageFormat::Png).map_err(io::Error::other)?;
    folders::replace_file(path, png.get_ref())
}
