//! What the client writes to the player's own folders.

use std::{env, fs, process::Command, thread, time::Duration};

use bevy::{input::ButtonState, prelude::*};
use tempfile::TempDir;

use super::rig::{Rig, SLOW_FRAME, key, scene};
use crate::{
    client::{
        input::{Action, Binding, Bindings},
        outbox::Outbox,
        preferences::Preferences,
        screen::{Page, Screen},
        session::Pace,
    },
    data::{folders, scene::Cue, settings::Setting},
    opening::Opening,
    view::Tick,
};

/// The folders come from the environment, so the test runs again in a process that has an empty home.
pub(super) fn in_an_empty_home(test: impl FnOnce()) {
    const MARK: &str = "OVERARM_TEST_HAS_A_HOME";
    if env::var_os(MARK).is_some() {
        return test();
    }
    let (_crate, name) = std::any::type_name_of_val(&test).trim_end_matches("::{{closure}}").split_once("::").unwrap();
    let home = TempDir::new().unwrap();
    let mut command = Command::new(env::current_exe().unwrap());
    command.args(["--exact", name]).env_clear().env("HOME", home.path()).env(MARK, "1");
    let report = String::from_utf8(command.output().unwrap().stdout).unwrap();
    assert!(report.contains("ok. 1 passed"), "{report}");
}

fn in_world(name: &str) -> Rig {
    Rig::new(Opening { world: Some(name.to_owned()), ..scene("()") })
}

fn give_wood(rig: &mut Rig) {
    rig.give(Cue::Say("/giveme default:wood 9".to_owned()));
}

#[test]
fn a_change_in_a_paused_workshop_is_saved_with_no_time_passing() {
    in_an_empty_home(|| {
        let mut rig = in_world("home");
        rig.open(Screen::Workshop);
        rig.world().resource_mut::<Pace>().is_paused = true;
        let paused_at = *rig.world().resource::<Tick>();
        give_wood(&mut rig);
        rig.run(30, SLOW_FRAME);
        assert_eq!(*rig.world().resource::<Tick>(), paused_at);

        // A copy of the file holds what a crash would leave, once the thread that writes it has done so.
        let worlds = folders::own_data().join("worlds");
        let is_saved = (0..50).any(|attempt| {
            thread::sleep(Duration::from_millis(200));
            fs::copy(worlds.join("home.redb"), worlds.join(format!("copy{attempt}.redb"))).unwrap();
            in_world(&format!("copy{attempt}")).inventory().count("default:wood") == 9
        });
        assert!(is_saved);
    });
}

#[test]
fn quitting_with_no_further_frame_saves_the_world_and_the_settings() {
    in_an_empty_home(|| {
        let mut rig = in_world("home");
        give_wood(&mut rig);
        rig.run(1, 0.0);
        let volume = Setting::find("overarm.volume").unwrap();
        rig.world().resource_mut::<Preferences>().set(&mut Outbox::default(), volume, 0.25);
        // This is all that Bevy does when macOS ends the event loop.
        rig.world().clear_all();
        assert_eq!(in_world("home").inventory().count("default:wood"), 9);
        assert!(fs::read_to_string(Preferences::file()).unwrap().contains("overarm.volume"));
    });
}

#[test]
fn the_press_that_follows_a_click_on_a_control_is_bound_and_does_nothing_else() {
    in_an_empty_home(|| {
        let mut rig = Rig::new(scene("()"));
        rig.open(Screen::Menu(Page::Controls));
        rig.click(rig.find("W").center());
        rig.send(key('q', ButtonState::Pressed));
        rig.click(rig.find("S").center());
        rig.type_keys("\u{1b}");
        rig.settle();
        assert_eq!(rig.screen(), Screen::Menu(Page::Controls));
        let bindings = rig.world().resource::<Bindings>();
        assert_eq!(bindings.of(Action::Forward), [Binding::Key(KeyCode::KeyQ)]);
        assert_eq!(bindings.of(Action::Back), [Binding::Key(KeyCode::KeyS)]);
    });
}
