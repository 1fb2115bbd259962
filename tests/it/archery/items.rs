//! Items move between slots, the air and the ground, and none is copied or lost.

use super::*;
use crate::game::assert_near;

const KIT: [&str; 2] = ["throwing:bow_diamond", "throwing:arrow 12"];

#[test]
fn a_stuck_arrow_stays_until_its_block_goes_and_is_picked_up_by_walking() {
    let cues = r#"(0, Use), (1, Report), (1, Say("/fill 6,1,-3 6,6,3 air")), (2, Report), (2, Walk(1, 0))"#;
    let trace = play(&KIT, &format!("{WEIGHTLESS} {WALL}"), cues);
    assert_near(&trace.all("report")[0]["drops"][0]["pos"], [5.5, 2.0, 0.0], 0.01);
    assert_near(&trace.all("report")[1]["drops"][0]["pos"], [5.5, 0.5, 0.0], 0.2);
    assert_eq!((trace.held("throwing:arrow"), trace.dropped("throwing:arrow")), (12, 0));
}

#[test]
fn past_the_cap_owned_arrows_merge_and_free_ones_vanish() {
    let fields = format!(r#"settings: {{"overarm.max_stuck_arrows": "3"}}, {WALL}"#);
    let owned = play(&KIT, &fields, &clicks(12, 0.3));
    assert_eq!(owned.dropped("throwing:arrow"), 12);
    assert_eq!(owned.end()["drops"].as_array().unwrap().len(), 3 + 1);
    let volley =
        r#"(0, Volley(item: "throwing:arrow", count: 40, from: (9, 5, 9), to: (19, 6, 19), velocity: (0, 0, 0)))"#;
    assert_eq!(play(&[], &fields, volley).dropped("throwing:arrow"), 3);
}

#[test]
fn like_stacks_merge_up_to_their_limit_and_unlike_ones_swap() {
    let slots = ["default:sand 70", "default:sand 50", "default:dirt 2", "default:glass 5"];
    let trace =
        play(&slots, "seconds: 0.1,", "(0, Move(1, 2)), (0, Move(3, 4)), (0, Move(4, 4)), (0, MoveSome(3, 32, 2))");
    let expected = ["default:sand 21", "default:sand 99", "default:glass 3", "default:dirt 2", "default:glass 2"];
    assert_eq!([1, 2, 3, 4, 32].map(|number| slot(&trace, number)), expected);
}

#[test]
fn drops_that_land_together_become_one() {
    let trace = play(&["default:sand 9"], "", "(0, Drop(2)), (0.5, Drop(3))");
    assert_eq!(trace.end()["drops"][0]["item"], "default:sand 5");
    assert_eq!(slot(&trace, 1), "default:sand 4");
}

#[test]
fn a_craft_that_lacks_an_ingredient_takes_nothing() {
    let cues = r#"(0, Craft(["default:diamond", "default:stick", "default:stick", "", "", "", "", "", ""]))"#;
    let trace = play(&["default:diamond", "default:stick"], "seconds: 0.1,", cues);
    trace.one("chat");
    assert_eq!([1, 2, 3].map(|number| slot(&trace, number)), ["default:diamond", "default:stick", ""]);
}
