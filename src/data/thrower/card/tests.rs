//! A card's reading rules, and its round trip through RON.

use bevy::math::Vec3;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{
    Card,
    entries::{Key, Slot},
};
use crate::data::{
    text::{Problems, Source, to_ron},
    thrower::{Action, Air, Thrower},
};

fn read(text: &str) -> Result<Thrower, String> {
    let mut problems = Problems::default();
    Thrower::read(Source::of(text), &mut problems).map_err(|_| problems.to_string())
}

fn random_card(random: &mut Xoshiro256PlusPlus) -> String {
    let mut text = String::new();
    for key in Key::all() {
        text += key.name();
        for slot in key.slots().iter().take(random.random_range(0..12)) {
            let mut pick = |choices: &[&str]| choices[random.random_range(0..choices.len())].to_owned();
            let value = match slot {
                Slot::Switch => pick(&["on", "off"]),
                Slot::Text => pick(&["Hat", "owner", "Two words", "Zoë \"Z\""]),
                Slot::Rest => pick(&["Ball,throw1", "Hat , hide,ALL,2", "hello, world"]),
                Slot::Choice(choices) => pick(choices),
                Slot::Vector => {
                    let [x, y, z] = [(); 3].map(|()| pick(&["0", "0", "-1.5", ".1", "7"]));
                    format!("<{x},{y},{z}>")
                }
                Slot::Whole(range) => random.random_range(0..=range.end().min(70.0) as i32).to_string(),
                Slot::Number(range) => random.random_range(range.start().max(0.0)..range.end().min(9.0)).to_string(),
            };
            text += &format!(",{value}");
        }
        text += "\n";
    }
    text
}

#[test]
fn any_card_survives_ron_and_back() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(4);
    for _ in 0..400 {
        let text = random_card(&mut random);
        let thrower = read(&text).unwrap();
        let from_ron = read(&to_ron(&thrower)).unwrap();
        assert_eq!(from_ron, thrower, "{text}");
        let card = Card::from_thrower(&from_ron);
        assert_eq!(read(&card.to_string()).unwrap(), thrower, "{text}");
        assert_eq!(card.losses(&thrower), [""; 0], "{text}");
    }
}

#[test]
fn the_manual_gives_all_71_entries() {
    let manual = std::fs::read_to_string("docs/throwers.md").unwrap();
    assert_eq!(Key::all().count(), 71);
    for key in Key::all() {
        assert!(manual.contains(&format!("`{}`", key.name())), "docs/throwers.md lacks {}", key.name());
    }
}

#[test]
fn case_spaces_remarks_and_a_spare_bracket_make_no_difference() {
    let text =
        "*thrower nc\n set velocity ,\u{a0}ON\n/* Velocity,<9,9,9>\nvelocity, < 1, .5 ,-2 >> /* up\nend\nTRACE,on";
    assert_eq!(read(text), Ok(Thrower { velocity: Some(Vec3::new(1.0, 0.5, -2.0)), ..Thrower::default() }));
}

#[test]
fn what_a_prop_says_is_kept_whole() {
    let thrower = read("CollisionPostActions,on\nChatOnCollide,on,-7,Oh, /* no *** <way>").unwrap();
    assert_eq!(thrower.on_collision, [Action::Say { channel: -7, text: "Oh, /* no *** <way>".to_owned() }]);
}

#[test]
fn an_unreadable_value_is_an_error_on_its_line() {
    let lines =
        ["Velocity,<0,2,2,66>", "Velocity,0,2,2", "AutoReturn,2,5", "Follow,maybe", "Receiver,56", "Rezzer,on,1"];
    for line in lines.into_iter().chain(["AutoReturn,inf", "MoveToTargetTau,0", "TargetOmega,<9,0,0>,99,99"]) {
        assert!(read(&format!("\n\n{line}")).unwrap_err().contains("test:3:"), "{line}");
    }
}

#[test]
fn an_action_behind_a_closed_gate_is_pointed_out() {
    let advice = |text| {
        let mut advice = Problems::default();
        Thrower::read_with_advice(Source::of(text), &mut advice).unwrap();
        advice.to_string()
    };
    assert!(advice("DieOnCollide,on,1").contains("DieOnCollide can never act"));
    assert_eq!(advice("DieOnCollide,on,1\nCollisionPostActions2,on"), "");
}

#[test]
fn what_a_card_cannot_hold_is_named() {
    let on_collision = vec![Action::Freeze, Action::MatchPosition];
    let thrower = Thrower { air: Some(Air::default()), on_collision, ..Thrower::default() };
    let losses = Card::from_thrower(&thrower).losses(&thrower);
    assert!(
        matches!(&losses[..], [air, order] if air.contains("`air`") && order.contains("`on_collision`")),
        "{losses:?}"
    );
}
