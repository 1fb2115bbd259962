//! Collapsing crates: against bare Rapier, and few against many.

use bevy_rapier3d::{parry::math::IVector, rapier::prelude::*};
use criterion::Criterion;
use overarm::bench::Simulation;

use crate::{is_wanted, median, timed};

const HALF: f32 = 0.4;
pub const COLLAPSE_TICKS: usize = 300;

/// A hundred towers of twenty that lean too far to stand.
fn places() -> impl Iterator<Item = [f32; 3]> {
    (0..2000_u16)
        .map(|index| [index % 10, index / 100, index / 10 % 10].map(f32::from))
        .map(|[x, y, z]| [10.0 + x * 2.0 + y * 0.15, 0.9 + y * 0.81, z * 2.0 + y * 0.05])
}

pub fn game() -> Simulation {
    let prop = |(index, [x, y, z]): (usize, [f32; 3])| {
        format!(r#"(name: "C{index}", shape: Box((0.8, 0.8, 0.8)), at: ({x}, {y}, {z}), physical: true),"#)
    };
    Simulation::of(&format!("(props: [{}])", places().enumerate().map(prop).collect::<String>()))
}

fn bare() -> PhysicsWorld {
    let mut world = PhysicsWorld { gravity: Vector::new(0.0, -9.8, 0.0), ..PhysicsWorld::new() };
    let ground: Vec<_> = (-30..90).flat_map(|x| (-40..70).map(move |z| IVector::new(x, 0, z))).collect();
    world.insert_collider(ColliderBuilder::voxels(Vector::ONE, &ground).translation(Vector::splat(-0.5)), None);
    for place in places() {
        let shape = ColliderBuilder::cuboid(HALF, HALF, HALF)
            .mass(1.0)
            .restitution(0.3)
            .restitution_combine_rule(CoefficientCombineRule::Max);
        world.insert(RigidBodyBuilder::dynamic().translation(place.into()).angular_damping(0.9), shape);
    }
    world
}

pub fn collapse(_: &mut Criterion) {
    if is_wanted("crates") {
        let (mut game, mut bare) = (game(), bare());
        let [ours, theirs] = [timed(COLLAPSE_TICKS, || game.tick()), timed(COLLAPSE_TICKS, || bare.step())]
            .map(|it| it.iter().sum::<f64>());
        println!("crates: the collapse takes {ours:.0} ms, {:.2} times bare Rapier's {theirs:.0} ms", ours / theirs);
        let asleep = median(&timed(2400, || game.tick())[2300..]);
        println!(
            "crates: 45 s on, a tick is {asleep:.3} ms, {:.3} of one in the collapse",
            asleep * COLLAPSE_TICKS as f64 / ours
        );
    }
}

/// The median tick while so many leaning towers of ten come down.
fn tick_of(towers: u16) -> f64 {
    let prop = |index: u16| {
        let [across, along, up] = [index / 10 % 40, index / 400, index % 10].map(f32::from);
        let at = (across * 4.0 + up * 0.17, 0.85 + up * 0.66, along * 1.5);
        format!(r#"(name: "C{index}", shape: Box((0.6, 0.6, 0.6)), at: {at:?}, physical: true),"#)
    };
    let props: String = (0..towers * 10).map(prop).collect();
    let mut game = Simulation::of(&format!("(player: (at: (-20, 0.5, 0)), props: [{props}])"));
    median(&timed(180, || game.tick()))
}

pub fn towers(_: &mut Criterion) {
    if is_wanted("towers") {
        let (few, many) = (tick_of(100), tick_of(1000));
        println!("towers: a tick of 10,000 crates is {many:.1} ms, {:.1} times the {few:.2} ms of 1,000", many / few);
    }
}
