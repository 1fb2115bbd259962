//! Every screen can be used at an interface scale of 2 in a window of 1280 by 720.

use bevy_egui::egui::{self, Shape, accesskit::Role};
use egui_kittest::{Node, kittest::Queryable};

use super::rig::{Rig, scene};
use crate::{
    client::{
        notices::Notices,
        open::world_from_the_playground,
        screen::{Page, Screen},
    },
    data::{folders, scene::Cue},
    opening::{Opening, Script},
    view::ChallengeStatus,
};

const WIDGETS: [Role; 9] = [
    Role::Button,
    Role::CheckBox,
    Role::ComboBox,
    Role::Label,
    Role::MultilineTextInput,
    Role::RadioButton,
    Role::Slider,
    Role::SpinButton,
    Role::TextInput,
];

/// With a point to spare for rounding.
const SCREEN: egui::Rect = egui::Rect { min: egui::pos2(-1.0, -1.0), max: egui::pos2(641.0, 361.0) };

fn at_scale(scale: u8, opening: Opening) -> Rig {
    let mut rig = Rig::new(opening);
    rig.give(Cue::Set("overarm.interface_scale".to_owned(), scale.to_string()));
    rig.settle();
    rig
}

fn first_challenge() -> Opening {
    Opening { script: Script::File(folders::list("challenges", "ron").remove(0)), world: None }
}

fn widgets(rig: &Rig) -> Vec<Node<'_>> {
    rig.panels.get_all_by(|node| WIDGETS.contains(&node.role())).collect()
}

/// Nothing is off to a side, those named are in sight at once, and scrolling brings up the rest.
#[track_caller]
fn assert_usable(rig: &mut Rig, in_sight: &[&str]) {
    let screen = rig.screen();
    for label in in_sight {
        assert!(SCREEN.contains_rect(rig.find(label)), "{screen:?}: {label} is at {:?}", rig.find(label));
    }
    for widget in widgets(rig) {
        let rect = widget.rect();
        let is_within = rect.left() >= SCREEN.left() && rect.right() <= SCREEN.right();
        assert!(is_within, "{screen:?}: {widget:?} is at {rect:?}");
    }
    // No screen has more lists than this.
    for _ in 0..4 {
        let lowest = widgets(rig).into_iter().max_by(|a, b| a.rect().bottom().total_cmp(&b.rect().bottom())).unwrap();
        if lowest.rect().bottom() <= SCREEN.bottom() {
            return;
        }
        lowest.scroll_to_me();
        rig.settle();
    }
    panic!("{screen:?}: scrolling does not reach its end");
}

#[test]
fn every_menu_and_panel_fits() {
    let mut rig = at_scale(2, world_from_the_playground(None));
    rig.give(Cue::Say("/creative on".to_owned()));
    let screens: [(Screen, &[&str]); 14] = [
        (Screen::Play, &[]),
        (Screen::Chat(""), &[]),
        (Screen::Inventory, &["Slot 1", "Slot 9", "Craft", "Bin"]),
        (Screen::Spawn, &[]),
        (Screen::Menu(Page::Title), &["Play", "Quit"]),
        (Screen::Menu(Page::Pause), &["Resume", "Quit"]),
        (Screen::Menu(Page::Host), &["Start hosting", "Back"]),
        (Screen::Menu(Page::Join), &["Connect", "Back"]),
        (Screen::Menu(Page::Players), &["Back"]),
        (Screen::Menu(Page::Worlds), &["Create", "Back"]),
        (Screen::Menu(Page::Challenges), &["Back"]),
        (Screen::Menu(Page::Settings), &["Back"]),
        (Screen::Menu(Page::Controls), &["Back", "Reset all"]),
        (Screen::Menu(Page::Mods), &["Back", "Reload the mods"]),
    ];
    for (screen, in_sight) in screens {
        rig.open(screen);
        assert_usable(&mut rig, in_sight);
    }
}

#[test]
fn every_tab_of_the_workshop_fits() {
    let mut rig = at_scale(2, world_from_the_playground(None));
    rig.open(Screen::Workshop);
    for tab in ["Thrower", "Scene", "Bows", "Plots", "Settings"] {
        let header = rig.panels.get_all_by_role_and_label(Role::Button, tab).next().unwrap().rect();
        rig.click(header.center());
        rig.settle();
        assert_usable(&mut rig, &["Close", "Replay the last shot", "Save the recording"]);
    }
}

#[test]
fn the_goals_and_the_verdict_of_a_challenge_fit() {
    let mut rig = at_scale(2, first_challenge());
    assert_usable(&mut rig, &[]);
    rig.open(Screen::Menu(Page::Verdict));
    assert_usable(&mut rig, &["Try again", "Back to the playground"]);
}

#[test]
fn a_long_list_of_troubles_can_be_dismissed() {
    let mut rig = at_scale(2, scene("()"));
    rig.world().resource_mut::<Notices>().note("opening", Some("It cannot be read.\n".repeat(60)));
    rig.settle();
    assert!(SCREEN.contains_rect(rig.find("Dismiss")));
}

#[test]
fn the_scale_goes_no_higher_than_the_window_has_room_for() {
    assert_eq!([1, 2, 3].map(|scale| at_scale(scale, scene("()")).panels.ctx.zoom_factor()), [1.0, 2.0, 2.0]);
}

#[test]
fn the_list_of_challenges_cuts_no_brief_short() {
    for scale in [1, 2] {
        let mut rig = at_scale(scale, first_challenge());
        let first_brief = rig.world().resource::<ChallengeStatus>().challenge.brief.clone();
        rig.open(Screen::Menu(Page::Challenges));
        let mut shown = Vec::new();
        for painted in &rig.panels.output().shapes {
            if let Shape::Text(text) = &painted.shape {
                assert!(!text.galley.elided, "{}", text.galley.text());
                shown.push(text.galley.text());
            }
        }
        assert!(shown.contains(&first_brief.as_str()), "{shown:?}");
    }
}
