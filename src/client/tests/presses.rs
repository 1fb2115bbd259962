//! Every press counts, in order. Each test's events all arrive within one frame.

use bevy::{
    ecs::system::RunSystemOnce,
    input::{
        ButtonState,
        gamepad::GamepadButtonStateChangedEvent,
        keyboard::KeyboardInput,
        mouse::{MouseScrollUnit, MouseWheel},
        touch::TouchPhase,
    },
    prelude::*,
};
use bevy_egui::egui::{self, accesskit::Role};
use egui_kittest::kittest::{NodeT, Queryable};

use super::rig::{Rig, SLOW_FRAME, key, scene};
use crate::client::{
    screen::{Page, Screen},
    shown::Figures,
};

fn with_stones_and_bricks() -> Rig {
    Rig::new(scene(r#"(player: (inventory: ["default:stone 5", "default:brick 5"]))"#))
}

fn stones_bricks_and_wood(rig: &mut Rig) -> [u32; 3] {
    ["default:stone", "default:brick", "default:wood"].map(|item| rig.inventory().count(item))
}

#[test]
fn keys_act_in_the_order_in_which_they_were_pressed() {
    let mut rig = with_stones_and_bricks();
    rig.type_keys("qq2q");
    rig.run(1, SLOW_FRAME);
    assert_eq!(stones_bricks_and_wood(&mut rig), [3, 4, 0]);
}

#[test]
fn gamepad_buttons_act_in_the_order_in_which_they_were_pressed() {
    let mut rig = with_stones_and_bricks();
    let (drop, next_slot) = (GamepadButton::DPadDown, GamepadButton::RightTrigger);
    for button in [drop, drop, next_slot, drop] {
        for state in [ButtonState::Pressed, ButtonState::Released] {
            rig.world().write_message(GamepadButtonStateChangedEvent::new(Entity::PLACEHOLDER, button, state));
        }
    }
    rig.run(1, SLOW_FRAME);
    assert_eq!(stones_bricks_and_wood(&mut rig), [3, 4, 0]);
}

#[test]
fn keys_pass_from_the_game_to_the_chat_and_back_with_none_lost_or_doubled() {
    let mut rig = with_stones_and_bricks();
    rig.type_keys("qt/giveme default:wood 9\ntqqq\u{1b}/giveme default:wood 2\n2q");
    rig.settle();
    assert_eq!(stones_bricks_and_wood(&mut rig), [4, 4, 11]);
    assert_eq!(rig.screen(), Screen::Play);
}

#[test]
fn the_key_that_opens_the_chat_does_not_repeat_in_it() {
    let mut rig = with_stones_and_bricks();
    rig.send(key('t', ButtonState::Pressed));
    rig.send(KeyboardInput { repeat: true, ..key('t', ButtonState::Pressed) });
    rig.send(key('t', ButtonState::Released));
    rig.type_keys("/giveme default:wood 9\n");
    rig.settle();
    assert_eq!(stones_bricks_and_wood(&mut rig), [5, 5, 9]);
}

#[test]
fn a_key_is_for_the_screen_that_the_keys_before_it_left_open() {
    let mut rig = with_stones_and_bricks();
    rig.type_keys("eqeq\u{1b}q");
    rig.settle();
    assert_eq!(stones_bricks_and_wood(&mut rig), [4, 5, 0]);
    assert_eq!(rig.screen(), Screen::Menu(Page::Pause));
}

#[test]
fn a_click_shoots() {
    let mut rig = Rig::new(scene(r#"(player: (inventory: ["throwing:bow_steel", "throwing:arrow 9"]))"#));
    rig.click(egui::Pos2::ZERO);
    rig.run(5, SLOW_FRAME);
    assert_eq!(rig.inventory().count("throwing:arrow"), 8);
}

#[test]
fn a_tap_jumps_even_in_a_frame_that_has_no_tick() {
    let height = |rig: &mut Rig| {
        let player = rig.world().run_system_once(|figures: Figures| figures.local()).unwrap();
        player.unwrap().feet.y
    };
    let mut rig = with_stones_and_bricks();
    rig.run(5, SLOW_FRAME);
    let ground = height(&mut rig);
    rig.type_keys(" ");
    rig.run(2, 0.0);
    rig.settle();
    assert!(height(&mut rig) > ground + 0.3);
}

#[test]
fn the_hotbar_moves_by_whole_notches_whatever_the_frames() {
    let wheel = |unit, y| MouseWheel { unit, x: 0.0, y, window: Entity::PLACEHOLDER, phase: TouchPhase::Moved };
    let mut rig = with_stones_and_bricks();
    for _ in 0..3 {
        rig.send(wheel(MouseScrollUnit::Line, -1.0));
    }
    rig.run(1, 0.0);
    rig.send(wheel(MouseScrollUnit::Line, -1.0));
    rig.run(1, SLOW_FRAME);
    assert_eq!(rig.inventory().selected, 4);
    for _ in 0..12 {
        rig.send(wheel(MouseScrollUnit::Pixel, 10.0));
        rig.run(1, SLOW_FRAME);
    }
    assert_eq!(rig.inventory().selected, 3);
}

#[test]
fn a_quick_click_sets_a_slider_though_the_pointer_has_moved_on() {
    let mut rig = with_stones_and_bricks();
    rig.open(Screen::Workshop);
    rig.click(rig.find("Plots").center());
    rig.settle();
    // The timeline's slider is the lower one. The elevation's runs from 0 to 90.
    let elevation = |rig: &Rig| {
        let sliders = rig.panels.get_all_by_role(Role::Slider);
        let highest = sliders.min_by(|a, b| a.rect().top().total_cmp(&b.rect().top())).unwrap();
        (highest.rect(), highest.accesskit_node().numeric_value().unwrap())
    };
    let (rail, _) = elevation(&rig);
    rig.click(rail.center());
    rig.point(egui::pos2(900.0, 300.0));
    rig.settle();
    let (_, degrees) = elevation(&rig);
    assert!((degrees - 45.0).abs() < 2.0, "{degrees}");
}

#[test]
fn a_quick_drag_and_two_quick_clicks_each_move_a_stack() {
    let mut rig = with_stones_and_bricks();
    rig.open(Screen::Inventory);
    let [first, second, third, fourth] = ["Slot 1", "Slot 2", "Slot 3", "Slot 4"].map(|slot| rig.find(slot).center());
    rig.point(first);
    rig.left_button(ButtonState::Pressed);
    rig.point(third);
    rig.left_button(ButtonState::Released);
    rig.click(second);
    rig.click(fourth);
    rig.settle();
    let slots = [0, 1, 2, 3].map(|slot| rig.inventory().get(slot).map(ToString::to_string).unwrap_or_default());
    assert_eq!(slots, ["", "", "default:stone 5", "default:brick 5"]);
}
