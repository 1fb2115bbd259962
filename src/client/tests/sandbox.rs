//! Joining with two clicks, contraptions from the menu, and winding up.

use bevy::{input::ButtonState, math::DVec3, prelude::*};
use bevy_egui::egui;

use super::rig::{Rig, SLOW_FRAME, scene};
use crate::{
    client::{camera::Viewpoint, draft::Draft, screen::Screen},
    data::scene::{Cue, JointKind},
    view::{PropMotion, PropView, Rigging},
};

fn click(rig: &mut Rig, label: &str) {
    rig.click(rig.find(label).center());
    rig.settle();
}

fn click_in_the_world(rig: &mut Rig, point: DVec3) {
    let place = rig.world().resource::<Viewpoint>().project(point).unwrap();
    rig.click(egui::pos2(place.x * 1280.0, place.y * 720.0));
    rig.settle();
}

fn motion_of(rig: &mut Rig, name: &str) -> PropMotion {
    let world = rig.world();
    *world.query::<(&PropView, &PropMotion)>().iter(world).find(|(view, _)| &*view.name == name).unwrap().1
}

#[test]
fn two_clicks_tie_a_rope_and_a_copy_has_its_own() {
    let mut rig = Rig::new(scene(
        r#"(props: [(name: "Crate", shape: Box((1, 1, 1)), at: (7, 1, 0), physical: true),
            (name: "Beam", shape: Box((1, 1, 1)), at: (7, 4, 0))])"#,
    ));
    rig.world().resource_mut::<Viewpoint>().aspect = 16.0 / 9.0;
    rig.open(Screen::Workshop);
    ["Scene", "Add", "Join two things"].into_iter().for_each(|label| click(&mut rig, label));
    let ends = [DVec3::new(6.5, 1.2, 0.0), DVec3::new(6.5, 3.8, 0.0)];
    ends.into_iter().for_each(|end| click_in_the_world(&mut rig, end));
    let joint = rig.world().resource::<Rigging>().0[0].entry.clone();
    assert!(matches!(joint.kind, JointKind::Rope { .. }) && joint.joins("Crate") && joint.joins("Beam"));
    assert!(
        joint.ends().into_iter().zip(ends).all(|(made, clicked)| made.distance(clicked.as_vec3()) < 0.05),
        "{joint:?}"
    );
    click(&mut rig, "Copy");
    let draft = &rig.world().resource::<Draft>().loaded.scene;
    assert_eq!((draft.props.len(), draft.joints.len()), (4, 2));
    assert!(draft.joints[1].joins("Crate1") && draft.joints[1].joins("Beam1"));
    assert!((draft.joints[1].length() - joint.length()).abs() < 1e-3);
}

#[test]
fn the_menu_stands_a_whole_trebuchet_facing_the_way_that_the_player_looks() {
    let mut rig = Rig::new(scene("(player: (look: (0, -0.15, 1)))"));
    rig.open(Screen::Spawn);
    click(&mut rig, "Trebuchet");
    rig.give(Cue::Say("TrebuchetLatch1%release".to_owned()));
    rig.run(30, SLOW_FRAME);
    let world = rig.world();
    let furthest =
        world.query::<&PropMotion>().iter(world).map(|it| it.pose.translation).max_by(|a, b| a.z.total_cmp(&b.z));
    assert!(furthest.is_some_and(|stone| stone.z > 40.0 && stone.x.abs() < 2.0), "{furthest:?}");
}

#[test]
fn holding_the_button_throws_harder_than_a_click() {
    let speed_after = |frames| {
        let mut rig = Rig::new(scene(r#"(props: [(name: "Ball", shape: Ball(0.2), at: (2, 2, 0))])"#));
        rig.give(Cue::Grab);
        rig.settle();
        rig.left_button(ButtonState::Pressed);
        rig.run(frames, 0.05);
        rig.left_button(ButtonState::Released);
        rig.run(2, 0.05);
        motion_of(&mut rig, "Ball").velocity.x
    };
    assert!((speed_after(0) - 12.0).abs() < 0.01 && speed_after(30) > 26.0);
}
