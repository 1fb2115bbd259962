//! What is cut loose falls, and `Restore` puts it back.

use super::*;

#[test]
fn what_is_cut_loose_falls_and_becomes_blocks_again() {
    let trace =
        wreck(8.0, MUSHROOM, &(remove(0.1, (10, 2, 0)) + &survey(7.9, (0, 6, -9), (20, 9, 9)) + &survey_all(8.0)));
    assert_eq!((sizes_of_collapses(&trace), trace.all("survey")[0]["blocks"].get(BRICK)), (vec![12], None));
    assert_eq!([standing(&trace, BRICK), standing(&trace, "default:wood")], [9, 4]);
}

#[test]
fn digging_by_hand_and_a_blast_start_a_collapse_and_a_fill_does_not() {
    let player = r#"player: (at: (8, 0.5, 0), creative: true),"#;
    let by_hand = play(1.0, &format!("{ON} {player} fill: [{MUSHROOM}]"), "(0.1, Use)");
    assert_eq!(sizes_of_collapses(&by_hand), [12]);
    let blast = wreck(1.0, MUSHROOM, &shoot(0.1, "overarm:arrow_explosive", [8.0, 1.0, 0.0], [60.0, 0.0, 0.0]));
    assert_eq!(blast.all("collapse").len(), 1);
    let filled = wreck(1.0, MUSHROOM, r#"(0.1, Fill(from: (10, 2, 0), to: (10, 2, 0), block: "air"))"#);
    assert_eq!(filled.all("block").len(), 1);
}

#[test]
fn a_second_leg_or_a_protected_block_holds_and_so_does_an_old_scene() {
    let protect = r#"protect: [(from: (11, 6, 1), to: (11, 6, 1), owner: "Ada")],"#;
    for fields in [
        format!("{ON} fill: [{MUSHROOM} {}]", fill((11, 1, 1), (11, 5, 1), "default:wood")),
        format!("{ON} {protect} fill: [{MUSHROOM}]"),
        format!("fill: [{MUSHROOM}]"),
    ] {
        assert_eq!(play(1.0, &fields, &remove(0.1, (10, 2, 0))).all("block").len(), 1, "{fields}");
    }
}

#[test]
fn a_group_falls_up_to_the_limit_and_no_further() {
    let stem_and_cube = fill((10, 1, 0), (10, 1, 0), "default:wood") + &fill((10, 2, 0), (25, 17, 15), BRICK);
    assert_eq!(sizes_of_collapses(&wreck(0.3, &stem_and_cube, &remove(0.1, (10, 1, 0)))), [4096]);
    let one_more = stem_and_cube + &fill((10, 18, 0), (10, 18, 0), BRICK);
    assert_eq!(sizes_of_collapses(&wreck(0.3, &one_more, &remove(0.1, (10, 1, 0)))), [0; 0]);
}

#[test]
fn what_floats_stays_until_a_block_of_it_goes() {
    let islands = fill((10, 9, 0), (10, 9, 4), BRICK) + &fill((20, 9, 0), (20, 9, 4), BRICK);
    let trace = wreck(1.0, &islands, &(remove(0.1, (10, 9, 1)) + &survey(1.0, (20, 9, 0), (20, 9, 4))));
    let mut sizes = sizes_of_collapses(&trace);
    sizes.sort_unstable();
    assert_eq!((sizes, standing(&trace, BRICK)), (vec![1, 3], 5));
}

#[test]
fn a_body_falls_as_a_prop_does_and_breaks_up_only_on_a_hard_landing() {
    let bodies_after_landing = |height: i32| {
        let slab = fill((10, height, 0), (14, height + 1, 4), BRICK) + &fill((9, height, 0), (9, height, 0), BRICK);
        let landed = 0.3 + (2.0 * f64::from(height) / GRAVITY).sqrt();
        let trace = wreck(landed, &slab, &(remove(0.0, (9, height, 0)) + "(0.35, Report)"));
        let fallen = pos(trace.one("collapse"))[1] - pos(&trace.all("report")[0]["loose"][0])[1];
        assert_within(fallen, GRAVITY * (0.35 - number(&trace.one("collapse")["t"])).powi(2) / 2.0, 0.05);
        trace.end()["loose"].as_array().unwrap().len()
    };
    assert_eq!(bodies_after_landing(2), 1);
    assert!(bodies_after_landing(12) > 3);
}

#[test]
fn a_tower_whose_foot_is_cut_comes_down_to_less_than_half_its_height() {
    let tower = fill((10, 1, 0), (10, 2, 0), "default:wood") + &fill((8, 3, -2), (12, 22, 2), BRICK);
    let cues = remove(0.1, (10, 2, 0)) + &survey(19.9, (-40, 11, -40), (60, 40, 40)) + &survey_all(20.0);
    let trace = wreck(20.0, &tower, &cues);
    assert_eq!(
        (trace.all("survey")[0]["blocks"].get(BRICK), trace.end()["loose"].as_array().unwrap().len()),
        (None, 0)
    );
    assert!(accounted(&trace, BRICK) == 500 && standing(&trace, BRICK) > 450, "{}", standing(&trace, BRICK));
}

#[test]
fn a_falling_body_can_be_shot_dug_and_blasted() {
    let slab = fill((10, 30, -3), (10, 36, 3), BRICK) + &fill((10, 37, 0), (10, 37, 0), "default:wood");
    let shot_with =
        |arrow| wreck(0.6, &slab, &(remove(0.0, (10, 37, 0)) + &shoot(0.3, arrow, [8.0, 32.5, 0.0], [60.0, 0.0, 0.0])));
    assert!(shot_with("throwing:arrow").all("hit")[1]["target"].as_str().unwrap().starts_with("rubble#"));
    assert_eq!(shot_with("throwing:arrow_dig").dropped(BRICK), 1);
    assert!(shot_with("overarm:arrow_explosive").dropped(BRICK) > 8);
}

#[test]
fn what_lands_on_a_prop_or_in_a_protected_area_takes_no_cell_of_theirs() {
    let table = r#"props: [(name: "Table", shape: Box((9, 1, 9)), at: (10, 1, 0))],"#;
    let area = r#"protect: [(from: (0, 1, -9), to: (20, 4, 9), owner: "Ada")],"#;
    let slab = fill((10, 6, 0), (11, 6, 0), BRICK) + &fill((9, 6, 0), (9, 6, 0), "default:wood");
    for obstacle in [table, area] {
        let trace = play(6.0, &format!("{ON} {obstacle} fill: [{slab}]"), &(remove(0.0, (9, 6, 0)) + &survey_all(6.0)));
        assert_eq!((standing(&trace, BRICK), trace.dropped(BRICK)), (0, 2), "{obstacle}");
    }
}

#[test]
fn sand_falls_singly_and_straight_down() {
    let column = fill((10, 1, 0), (10, 3, 0), "default:wood") + &fill((10, 4, 0), (10, 7, 0), "default:sand");
    let cues = remove(0.0, (10, 1, 0)) + &remove(0.0, (10, 2, 0)) + &remove(0.0, (10, 3, 0));
    let trace = wreck(3.0, &column, &(cues + "(0.5, Report)," + &survey(3.0, (10, 1, 0), (10, 4, 0))));
    assert_eq!(trace.all("report")[0]["loose"].as_array().unwrap().len(), 4);
    assert_eq!((sizes_of_collapses(&trace), standing(&trace, "default:sand")), (vec![1; 4], 4));
}

#[test]
fn restore_undoes_a_collapse_after_a_save_too_and_keeps_what_was_done_by_hand() {
    let (game, player) = (Game::new(), r#"player: (creative: true, inventory: ["default:glass"], look: (1, -1, 0)),"#);
    let by_hand = "(0, Use), (0.1, Look((-1, -1, 0))), (0.2, Place),";
    let blast = shoot(0.3, "overarm:arrow_explosive", [8.0, 1.0, 0.0], [60.0, 0.0, 0.0]);
    let first = visit(&game, &scene(0.7, &format!("{ON} {player} fill: [{MUSHROOM}]"), &(by_hand.to_owned() + &blast)));
    assert!(first.end()["loose"][0].is_object() && first.dropped("default:wood") > 0);
    let cues = "(6, Restore),".to_owned() + &survey(7.0, (-20, -5, -20), (30, 9, 20));
    let trace = visit(&game, &scene(7.0, "", &cues));
    let counts =
        [BRICK, "default:wood", "default:glass", "default:dirt_with_grass"].map(|block| accounted(&trace, block));
    assert_eq!((counts, trace.end()["drops"].as_array().unwrap().len()), ([9, 5, 1, 51 * 41 - 1], 0));
}

#[test]
fn five_explosive_arrows_bring_a_playground_tower_down() {
    let shots = [(1.0, 8.0), (1.2, 7.0), (2.5, 7.0), (2.0, 9.0), (3.5, 6.5)].into_iter().zip(1..);
    let cues: String = shots
        .map(|((y, z), turn)| shoot(f64::from(turn) * 0.5, "overarm:arrow_explosive", [15.2, y, z], [60.0, 0.0, 0.0]))
        .collect();
    let playground = std::fs::read_to_string("config/scenes/playground.ron").unwrap();
    let throwers = std::path::absolute("config/throwers").unwrap();
    let scene = playground.replace("../throwers", throwers.to_str().unwrap()).replacen(
        "hour:",
        &format!("cues: [{cues}], hour:"),
        1,
    );
    assert!(sizes_of_collapses(&Game::new().simulate(&scene)).iter().any(|&blocks| blocks > 40));
}

#[test]
fn five_explosive_arrows_into_its_foot_fell_each_tower_of_the_gatehouse() {
    let shot = |n: u8, z: f64| {
        let from = [13.5, 1.6, z + f64::from(n % 3) - 1.0];
        shoot(f64::from(n), "overarm:arrow_explosive", from, [50.0, 0.0, 0.0])
    };
    let shots: String = (0..5).flat_map(|n| [shot(n, -8.0), shot(n, 8.0)]).collect();
    let trace = playground(12.0, &(shots + &survey(12.0, (12, 8, -12), (22, 13, 12))));
    assert_eq!((standing(&trace, "wool:red"), standing(&trace, "wool:blue")), (0, 0));
}
