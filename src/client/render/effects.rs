//! What events look like: chips, dust, sparks, splashes and explosions; and the trails of thrown props.

use std::collections::{HashMap, VecDeque};

use bevy::{math::DVec3, prelude::*};

use super::{
    geometry::Ink,
    mover::Style,
    particles::{Form, Particles, Source, Spray, Spraying},
    pen::Pen,
};
use crate::{
    client::{
        frame::Frame,
        shown::{PictureTime, Props, ViewReplaced},
    },
    data::content::Block,
    view::{Event, Happened, Struck, Terrain},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (spray.in_set(Spraying), flash, draw_trails).in_set(Frame::Draw));
}

const TRAIL_SECONDS: f64 = 0.5;
const FLASH_SECONDS: f64 = 0.5;
/// Past this many metres, only an explosion shows.
const RANGE: f32 = 90.0;

const DUSTY: [u8; 4] = [214, 202, 182, 120];

const CHIPS: Spray = Spray {
    form: Form::Chip,
    style: Style::Plain,
    count: 8,
    spread: Vec3::splat(3.0),
    lift: 1.6,
    drag: 0.5,
    gravity: 10.0,
    sizes: [0.07; 2],
    seconds: 0.6,
    delay: 0.0,
};
const RUBBLE: Spray = Spray { count: 10, sizes: [0.18; 2], seconds: 0.75, ..CHIPS };
const SPRITE: Spray = Spray { form: Form::Sprite, count: 1, spread: Vec3::ZERO, lift: 0.0, gravity: 0.0, ..CHIPS };
const DUST: Spray = Spray {
    style: Style::Mist,
    count: 4,
    spread: Vec3::splat(1.6),
    lift: 0.5,
    drag: 3.0,
    sizes: [0.15, 0.75],
    ..SPRITE
};
const GLINT: Spray = Spray { style: Style::Glow, sizes: [0.5, 1.1], seconds: 0.14, ..SPRITE };
const SPARKS: Spray = Spray {
    style: Style::Streak,
    count: 16,
    spread: Vec3::splat(6.0),
    lift: 1.5,
    drag: 2.0,
    gravity: 6.0,
    sizes: [0.05, 0.02],
    ..SPRITE
};
const DROPLETS: Spray = Spray {
    form: Form::Puff,
    count: 34,
    spread: Vec3::new(1.5, 2.0, 1.5),
    lift: 3.0,
    sizes: [0.11; 2],
    seconds: 0.85,
    ..CHIPS
};
const RIPPLES: Spray = Spray { style: Style::Ring, count: 3, sizes: [0.3, 3.2], seconds: 1.3, delay: 0.45, ..SPRITE };

// For the fall of one block.
const BILLOW: Spray = Spray {
    style: Style::Mist,
    count: 7,
    spread: Vec3::new(3.2, 0.6, 3.2),
    lift: 0.9,
    drag: 2.2,
    gravity: -0.3,
    sizes: [0.5, 1.7],
    seconds: 2.0,
    delay: 0.15,
    ..SPRITE
};
const MASONRY: Spray =
    Spray { count: 14, spread: Vec3::splat(3.5), lift: 2.6, sizes: [0.13; 2], seconds: 1.0, ..CHIPS };

// For an explosion of radius 1.
const FIREBALL: Spray = Spray {
    form: Form::Puff,
    style: Style::Fire,
    count: 34,
    spread: Vec3::new(4.6, 3.4, 4.6),
    lift: 1.6,
    drag: 5.0,
    gravity: -7.0,
    sizes: [0.25, 0.72],
    seconds: 1.3,
    delay: 0.08,
};
const SMOKE: Spray = Spray {
    style: Style::Plain,
    count: 16,
    spread: Vec3::splat(1.1),
    drag: 1.6,
    gravity: -2.5,
    seconds: 2.4,
    delay: 0.5,
    ..FIREBALL
};
const EMBERS: Spray = Spray {
    count: 48,
    spread: Vec3::splat(7.0),
    lift: 3.0,
    drag: 1.4,
    gravity: 9.0,
    sizes: [0.04, 0.015],
    seconds: 1.1,
    ..SPARKS
};
const SHOCK: Spray = Spray { style: Style::Ring, sizes: [0.5, 6.0], seconds: 0.55, ..SPRITE };
const BLAZE: Spray = Spray { sizes: [3.0, 5.0], seconds: 0.3, ..GLINT };

fn explode(particles: &mut Particles, source: Source, radius: f32) {
    let size = radius.clamp(1.0, 12.0);
    particles.burst(source, FIREBALL.scaled(size), [96, 88, 88, 255]);
    particles.burst(source, SMOKE.scaled(size), [150, 144, 144, 255]);
    particles.burst(Source { at: source.at + DVec3::Y * 0.15, ..source }, SHOCK.scaled(size), [255, 236, 200, 170]);
    particles.burst(source, BLAZE.scaled(size), [255, 190, 90, 255]);
    particles.burst(source, EMBERS.scaled(size), [255, 200, 90, 255]);
}

/// How many times as wide as one block's the dust of so many is.
fn bulk(blocks: usize) -> f32 {
    (blocks as f32).powf(0.25).min(3.0)
}

fn place_of(event: &Event) -> Option<DVec3> {
    match event {
        Event::Hit { pos, .. } | Event::Explosion { pos, .. } => Some(*pos),
        Event::Collide { pos, .. }
        | Event::Break { pos, .. }
        | Event::Splash { pos, .. }
        | Event::Collapse { pos, .. }
        | Event::Crash { pos, .. }
        | Event::Snap { pos, .. }
        | Event::Score { pos, .. } => Some(pos.as_dvec3()),
        Event::Block { cell, to, .. } if &**to == "air" => Some(cell.as_dvec3()),
        _ => None,
    }
}

fn spray(
    time: Res<PictureTime>,
    terrain: Res<Terrain>,
    mut happened: MessageReader<Happened>,
    mut particles: ResMut<Particles>,
    mut pen: Pen,
) {
    let most = if pen.quality.is_software { 1000 } else { 6000 };
    for Happened { t, event } in happened.read().filter(|it| it.t > time.seconds - 2.0) {
        let Some(at) = place_of(event) else { continue };
        // Its own rubble must not crowd an explosion out.
        let is_shown = match event {
            Event::Explosion { .. } => particles.count() < most * 2,
            Event::Block { .. } => particles.count() < most / 2 && pen.at(at).length() < RANGE,
            _ => particles.count() < most && pen.at(at).length() < RANGE,
        };
        if !is_shown {
            continue;
        }
        let in_the_open = at.move_towards(pen.viewpoint.eye, 0.6);
        let source = Source { t: *t, at, light: pen.light(in_the_open) };
        let mut color_of = |name: &str| match terrain.blocks.find(name) {
            Some(block) => pen.textures.get(block.top.as_ref().unwrap_or(&block.texture)).tint(),
            None => [240, 225, 190, 255],
        };
        match event {
            Event::Hit { struck: Struck::Block { block: name, .. } | Struck::Body { target: name }, .. }
            | Event::Collide { with: name, .. } => {
                particles.burst(source, CHIPS, color_of(name));
                particles.burst(source, DUST, [236, 226, 206, 120]);
                particles.burst(Source { at: at.midpoint(in_the_open), ..source }, GLINT, [255, 240, 200, 220]);
            }
            Event::Block { from, .. } if terrain.blocks.find(from).is_some_and(Block::is_liquid) => {}
            Event::Block { from, .. } => particles.burst(source, RUBBLE, color_of(from)),
            Event::Collapse { blocks, .. } => particles.burst(source, DUST.scaled(bulk(*blocks) * 2.0), DUSTY),
            Event::Crash { blocks, speed, .. } => {
                let size = bulk(*blocks) * (speed / 7.0).clamp(0.4, 1.2);
                particles.burst(source, BILLOW.scaled(size), DUSTY);
                particles.burst(source, MASONRY.scaled(size.sqrt()), [150, 142, 134, 255]);
            }
            Event::Snap { .. } => particles.burst(source, CHIPS, [214, 178, 116, 255]),
            Event::Break { .. } => {
                particles.burst(source, SPARKS, [255; 4]);
                particles.burst(source, DUST.scaled(1.5), [245, 245, 250, 130]);
            }
            Event::Score { .. } => particles.burst(source, SPARKS, [255, 220, 80, 255]),
            Event::Splash { speed, .. } => {
                let size = (speed / 8.0).clamp(0.6, 1.6);
                particles.burst(source, DROPLETS.scaled(size), [225, 242, 255, 255]);
                particles.burst(source, DUST.scaled(size * 1.6), [240, 250, 255, 150]);
                particles.burst(source, RIPPLES.scaled(size), [240, 250, 255, 200]);
            }
            Event::Explosion { radius, .. } => explode(&mut particles, source, *radius as f32),
            _ => {}
        }
    }
}

/// The last explosion lights up what is around it.
fn flash(
    time: Res<PictureTime>,
    mut happened: MessageReader<Happened>,
    mut last: Local<(f64, DVec3, f64)>,
    mut pen: Pen,
) {
    for Happened { t, event } in happened.read() {
        if let Event::Explosion { pos, radius } = *event {
            *last = (*t, pos, radius);
        }
    }
    let (t, at, radius) = *last;
    let done = (time.seconds - t) / FLASH_SECONDS;
    if (0.0..1.0).contains(&done) {
        pen.picture.air.flash = pen.at(at + DVec3::Y);
        pen.picture.air.flash_reach = (radius * 5.0 * (1.0 - done)) as f32;
    }
}

fn draw_trails(
    props: Props,
    time: Res<PictureTime>,
    mut replaced: MessageReader<ViewReplaced>,
    mut trails: Local<HashMap<Entity, VecDeque<(f64, DVec3)>>>,
    mut pen: Pen,
) {
    if replaced.read().count() > 0 {
        trails.clear();
    }
    let time = time.seconds;
    for prop in props.iter().filter(|prop| prop.view.throw.is_some() && prop.motion.velocity.length() > 1.5) {
        let trail = trails.entry(prop.entity).or_default();
        trail.retain(|&(then, _)| then < time);
        trail.push_back((time, props.pose(prop).translation.as_dvec3()));
    }
    trails.retain(|_, trail| {
        trail.retain(|&(then, _)| then > time - TRAIL_SECONDS);
        for (tint, width) in [([255, 214, 130, 60], 0.018), ([255, 252, 235, 200], 0.005)] {
            let ink = |then: f64| Ink::bright(tint).faded(1.0 - ((time - then) / TRAIL_SECONDS) as f32);
            pen.line(trail.iter().map(|&(then, at)| (at, ink(then))), width);
        }
        !trail.is_empty()
    });
}
