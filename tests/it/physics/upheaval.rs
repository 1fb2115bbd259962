//! After any building, filling, digging, throwing and carrying, everything is in the open.

use std::collections::BTreeSet;

use super::*;
use crate::game::{Dice, ron};

const SHAPES: [&str; 7] = [
    "Ball(0.1)",
    "Ball(0.4)",
    "Box((0.7, 0.7, 0.7))",
    "Box((2.5, 0.1, 0.4))",
    "Disc(0.3)",
    "Pin(0.5)",
    "Cylinder(radius: 0.3, height: 0.9)",
];
const STEPS: u32 = 150;

type Cell = [i32; 3];

fn spot(dice: &mut Dice) -> Vector {
    [dice.between(-4.0, 4.0), dice.between(-1.0, 3.0), dice.between(-4.0, 4.0)]
}

fn cell(point: Vector) -> Cell {
    point.map(|coordinate| (coordinate + 0.5).floor() as i32)
}

fn prop(dice: &mut Dice, number: usize) -> String {
    let (shape, at, roll) = (dice.pick(&SHAPES), ron(spot(dice)), dice.between(0.0, 90.0));
    let pace = dice.pick(&[3.0, 12.0, 40.0]);
    let velocity = ron(dice.direction().map(|it| it * pace));
    format!(
        r#"(name: "P{number}", shape: {shape}, at: {at}, roll: {roll}, physical: true, throwing: (velocity: {velocity}))"#
    )
}

fn deed(dice: &mut Dice) -> String {
    let number = dice.below(12);
    match dice.below(12) {
        0..=2 => {
            let [x, y, z] = cell(spot(dice));
            let to = (x + dice.below(3) as i32, y + dice.below(3) as i32, z + dice.below(3) as i32);
            format!(r#"Fill(from: {:?}, to: {to:?}, block: "{}")"#, (x, y, z), dice.pick(&["air", "default:stone"]))
        }
        3 => format!("Put({})", prop(dice, number)),
        4 => format!(r#"PutDummy((name: "D{}", at: {}))"#, number % 3, ron(spot(dice))),
        5 => format!(r#"Say("P{number}%{}")"#, dice.pick(&["throw1", "throw1", "reset"])),
        6 => format!("Walk({}, {})", dice.between(-0.5, 0.5), dice.between(-0.5, 0.5)),
        7 => dice.pick(&["Rebuild", r#"Say("/teleport 0,1,0")"#]).to_owned(),
        _ => dice.pick(&["Grab", "Grab", "Use", "Place"]).to_owned(),
    }
}

fn scene(dice: &mut Dice) -> String {
    let props: String = (0..12).map(|number| prop(dice, number) + ",").collect();
    let step = |step: u32| {
        let (t, look) =
            (f64::from(step) / 10.0, [dice.between(-1.0, 1.0), dice.between(-1.0, 0.1), dice.between(-1.0, 1.0)]);
        format!("({t}, Look({})), ({t}, {}), ({}, Report),", ron(look), deed(dice), t + 0.05)
    };
    let cues: String = (0..STEPS).map(step).collect();
    let player = r#"(creative: true, inventory: ["default:stone 99"])"#;
    format!("(seconds: {}, player: {player}, props: [{props}], cues: [{cues}])", STEPS / 10 + 5)
}

/// Flat ground, and the cells that differ from it.
#[derive(Default)]
struct Ground(BTreeSet<Cell>);

impl Ground {
    fn is_solid(&self, cell: Cell) -> bool {
        (cell[1] <= 0) != self.0.contains(&cell)
    }

    fn set(&mut self, cell: Cell, is_solid: bool) {
        if is_solid != self.is_solid(cell) && !self.0.remove(&cell) {
            self.0.insert(cell);
        }
    }

    /// Further in than a hard landing presses a thing.
    fn holds(&self, point: Vector) -> bool {
        let nudged = |axis: usize, by: f64| cell([0, 1, 2].map(|it| point[it] + if it == axis { by } else { 0.0 }));
        (0..3).all(|axis| self.is_solid(nudged(axis, 0.04)) && self.is_solid(nudged(axis, -0.04)))
    }
}

#[test]
fn no_prop_or_figure_is_ever_inside_or_under_the_ground() {
    for seed in 0..8 {
        let (trace, mut ground) = (Game::new().simulate(&scene(&mut Dice::new(seed))), Ground::default());
        assert!(trace.all("block").len() > 50 && trace.all("throw").len() > 3);
        for line in &trace.0 {
            if line["event"] == "block" {
                ground.set(cell(vector(&line["cell"])), line["to"] != "air");
            }
            let all = |kind: &str| line[kind].as_object().into_iter().flatten();
            let chests = all("players").chain(all("dummies")).map(|(name, figure)| {
                let [x, y, z] = pos(figure);
                (name, [x, y + 0.9, z])
            });
            let loose = all("props").filter(|(_, prop)| prop["physical"] == true).map(|(name, it)| (name, pos(it)));
            for (name, point) in chests.chain(loose) {
                assert!(!ground.holds(point), "seed {seed}: {name} is at {point:?} after {} s", line["t"]);
            }
        }
    }
}
