//! After any blasts, collapses, smashes and saves, every block is somewhere, and protected ones are where they were.

use super::*;
use crate::game::Dice;

/// Each drops as itself, and none is part of the ground.
const KINDS: [&str; 6] = [BRICK, "default:wood", "default:glass", "default:sand", "default:leaves", "stairs:slab_wood"];
const AREA: (Cell, Cell) = ((14, 0, 2), (19, 4, 8));

fn cell(dice: &mut Dice) -> Cell {
    (6 + dice.below(12) as i32, 1 + dice.below(9) as i32, dice.below(12) as i32 - 6)
}

fn town(dice: &mut Dice) -> String {
    let building = |_| {
        let (x, y, z) = cell(dice);
        let top = (x + dice.below(4) as i32, y + dice.below(5) as i32, z + dice.below(4) as i32);
        fill((x, 1, z), (x, y, z), dice.pick(&KINDS)) + &fill((x, y, z), top, dice.pick(&KINDS))
    };
    (0..14).map(building).collect()
}

fn attack(dice: &mut Dice, t: f64) -> String {
    let (_, y, z) = cell(dice);
    let from = [3.0, f64::from(y.min(4)), z.into()];
    match dice.pick(&["overarm:arrow_explosive", "throwing:arrow_dig", "throwing:arrow_dig", "ball"]) {
        "ball" => format!(
            r#"({t}, Put((name: "Ball", shape: Ball(0.4), at: {}, mass: 60, throwing: (velocity: (35, 0, 0))))), ({t}, Say("Ball%throw1")),"#,
            ron(from)
        ),
        arrow => shoot(t, arrow, from, [70.0, 0.0, 0.0]),
    }
}

#[test]
fn no_block_is_lost_or_made_and_none_that_is_protected_changes() {
    let (mut collapses, mut saved_in_the_air) = (0, 0);
    let everywhere = |t| survey(t, (-40, -9, -50), (70, 30, 50));
    for seed in 0..5 {
        let (mut dice, game) = (Dice::new(seed), Game::new());
        let (protect, player) = (
            format!(r#"protect: [(from: {:?}, to: {:?}, owner: "Ada")],"#, AREA.0, AREA.1),
            "player: (at: (-90, 0.5, 0)),",
        );
        let first = visit(
            &game,
            &scene(0.0, &format!("{ON} {protect} {player} fill: [{}]", town(&mut dice)), &everywhere(0.0)),
        );
        let counts = |trace: &Trace| KINDS.map(|block| accounted(trace, block));
        for round in 0..5 {
            let attacks: String = (0..6).map(|shot| attack(&mut dice, f64::from(shot) * 0.2)).collect();
            let (seconds, cues) = match round {
                0..3 => (1.5, attacks),
                3 => (12.0, attacks),
                _ => (0.5, "(0.1, Restore),".to_owned()),
            };
            let trace = visit(&game, &scene(seconds, "", &(cues + &everywhere(seconds))));
            assert_eq!(counts(&trace), counts(&first), "seed {seed}, round {round}");
            let (low, high) = (<[i32; 3]>::from(AREA.0), <[i32; 3]>::from(AREA.1));
            let is_protected =
                |cell: Vector| (0..3).all(|axis| (low[axis]..=high[axis]).contains(&(cell[axis] as i32)));
            assert!(!trace.all("block").iter().any(|change| is_protected(vector(&change["cell"]))), "seed {seed}");
            collapses += trace.all("collapse").len();
            saved_in_the_air += trace.end()["loose"].as_array().unwrap().len();
            if round == 4 {
                assert_eq!(trace.one("survey")["blocks"], first.one("survey")["blocks"], "seed {seed}, restored");
            }
        }
    }
    assert!(collapses > 30 && saved_in_the_air > 10, "{collapses} and {saved_in_the_air}");
}
