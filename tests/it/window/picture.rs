//! The picture fills the window at any size, and a screenshot is what the window shows.

use std::fs;

use super::desktop::{WALL, Window, until};
use crate::game::Game;

#[test]
fn a_screenshot_has_the_windows_size_and_colours_before_and_after_it_is_resized() {
    let game = Game::new();
    let window = Window::open(&game, "", &["--set", "overarm.day_cycle=false"]);
    let screenshot = |number: u32| {
        let file = game.path(&format!(".local/share/overarm/screenshots/overarm-{number}.png"));
        window.act("key F2");
        until("the screenshot", || fs::exists(&file).unwrap());
        image::open(file).unwrap().into_rgb8()
    };
    let whole = screenshot(1);
    assert_eq!(whole.dimensions(), (1280, 720));
    assert_eq!(whole[WALL.into()].0.map(u16::from), window.pixel(WALL));

    // A row of this is no multiple of the 256 bytes that a GPU copies by.
    window.act("search --name Overarm windowsize --sync 701 403");
    let smaller_wall = [200, 185];
    until("the wall", || matches!(window.pixel(smaller_wall), [red, green, blue] if red > 2 * green.max(blue)));
    let smaller = screenshot(2);
    assert_eq!(smaller.dimensions(), (701, 403));
    for place in [smaller_wall, [30, 380]] {
        assert_eq!(smaller[place.into()].0.map(u16::from), window.pixel(place));
    }
}
