//! Chips, sparks, splashes, smoke and the trails of thrown props. They live on the game's clock, so they slow down with it.

use std::collections::{HashMap, VecDeque};

use bevy::{
    math::{Affine3A, DVec3},
    prelude::*,
};

use super::{geometry::Ink, noise::noise, sketch::Pen};
use crate::{
    client::{
        frame::Frame,
        shown::{PictureTime, Props, ViewReplaced},
    },
    view::{Event, Happened, Struck, Terrain},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Effects>()
        .add_systems(Update, (start, draw_particles, draw_trails).chain().in_set(Frame::Draw));
}

const MOST_PARTICLES: usize = 1200;
const TRAIL_SECONDS: f64 = 0.5;

#[derive(Resource, Default)]
struct Effects {
    particles: Vec<Particle>,
    /// Seeds the next particle.
    count: i32,
    trails: HashMap<Entity, VecDeque<(f64, DVec3)>>,
}

/// How a burst's particles look and move.
#[derive(Clone, Copy)]
struct Spray {
    count: u32,
    speed: f32,
    gravity: f32,
    size: f32,
    seconds: f32,
    glows: bool,
}

const CHIPS: Spray = Spray { count: 7, speed: 2.4, gravity: 10.0, size: 0.08, seconds: 0.55, glows: false };
const RUBBLE: Spray = Spray { count: 12, size: 0.16, ..CHIPS };
const SPARKS: Spray = Spray { count: 14, speed: 3.5, gravity: 3.0, size: 0.07, seconds: 0.5, glows: true };
const FIRE: Spray = Spray { count: 40, speed: 8.0, gravity: -3.0, size: 0.8, seconds: 0.45, glows: true };
const DROPLETS: Spray = Spray { count: 18, speed: 2.0, gravity: 7.0, size: 0.11, seconds: 0.7, glows: false };
const SMOKE: Spray = Spray { count: 26, speed: 2.6, gravity: -1.5, size: 0.9, seconds: 1.5, glows: false };

struct Particle {
    spray: Spray,
    born: f64,
    from: DVec3,
    velocity: Vec3,
    ink: Ink,
}

impl Effects {
    fn burst(&mut self, pen: &Pen, (born, from): (f64, DVec3), spray: Spray, tint: [u8; 4]) {
        let light =
            if spray.glows { Ink::bright(tint).light } else { pen.light(from.move_towards(pen.viewpoint.eye, 0.6)) };
        for _ in 0..(spray.count as usize).min(MOST_PARTICLES - self.particles.len()) {
            self.count = self.count.wrapping_add(1);
            let [x, y, z, shade] = [1, 2, 3, 4].map(|salt| noise(self.count, salt));
            let velocity = Vec3::new(x * 2.0 - 1.0, y * 1.6 - 0.3, z * 2.0 - 1.0) * spray.speed;
            let shaded = |channel: u8| (f32::from(channel) * (0.75 + shade * 0.35)) as u8;
            let tint = [if spray.glows { tint[0] } else { shaded(tint[0]) }, shaded(tint[1]), shaded(tint[2]), 255];
            self.particles.push(Particle { spray, born, from, velocity, ink: Ink { layer: 0, tint, light } });
        }
    }
}

fn start(
    time: Res<PictureTime>,
    terrain: Res<Terrain>,
    mut happened: MessageReader<Happened>,
    mut replaced: MessageReader<ViewReplaced>,
    mut effects: ResMut<Effects>,
    mut pen: Pen,
) {
    if replaced.read().count() > 0 {
        *effects = default();
    }
    for Happened { t, event } in happened.read().filter(|it| it.t > time.seconds - 2.0) {
        if effects.particles.len() >= MOST_PARTICLES {
            continue;
        }
        let mut color_of = |name: &str| match terrain.blocks.find(name) {
            Some(block) => pen.textures.get(block.top.as_ref().unwrap_or(&block.texture)).average,
            None => [240, 225, 190, 255],
        };
        let (at, spray, tint) = match event {
            Event::Hit { pos, struck: Struck::Block { block: name, .. } | Struck::Body { target: name }, .. } => {
                (*pos, CHIPS, color_of(name))
            }
            Event::Collide { pos, with, .. } => (pos.as_dvec3(), CHIPS, color_of(with)),
            Event::Block { cell, from, to } if &**to == "air" => (cell.as_dvec3(), RUBBLE, color_of(from)),
            Event::Break { pos, .. } => (pos.as_dvec3(), SPARKS, [255; 4]),
            Event::Splash { pos, speed, .. } => {
                (pos.as_dvec3(), Spray { speed: (speed / 3.0).clamp(1.5, 5.0), ..DROPLETS }, [215, 235, 255, 255])
            }
            Event::Score { pos, .. } => (pos.as_dvec3(), SPARKS, [255, 220, 80, 255]),
            Event::Explosion { pos, .. } => {
                effects.burst(&pen, (*t, *pos), SMOKE, [120, 116, 116, 255]);
                (*pos, FIRE, [255, 170, 50, 255])
            }
            _ => continue,
        };
        effects.burst(&pen, (*t, at), spray, tint);
    }
}

fn draw_particles(time: Res<PictureTime>, mut effects: ResMut<Effects>, mut pen: Pen) {
    effects.particles.retain(|&Particle { spray, born, from, velocity, ink }| {
        let age = (time.seconds - born).max(0.0) as f32;
        let at = pen.at(from) + velocity * age - Vec3::Y * spray.gravity * age * age / 2.0;
        let size = spray.size * (1.0 - (age / spray.seconds).powi(2));
        if size > 0.0 {
            let pose = Affine3A::from_scale_rotation_translation(
                Vec3::splat(size),
                Quat::from_scaled_axis(velocity * age),
                at,
            );
            pen.sketch.solid.cuboid(pose, |_| ink);
        }
        size > 0.0
    });
}

fn draw_trails(props: Props, time: Res<PictureTime>, mut effects: ResMut<Effects>, mut pen: Pen) {
    let time = time.seconds;
    for prop in props.iter().filter(|prop| prop.view.throw.is_some() && prop.motion.velocity.length() > 1.5) {
        let trail = effects.trails.entry(prop.entity).or_default();
        trail.retain(|&(then, _)| then < time);
        trail.push_back((time, props.pose(prop).translation.as_dvec3()));
    }
    effects.trails.retain(|_, trail| {
        trail.retain(|&(then, _)| then > time - TRAIL_SECONDS);
        let ink = |then: f64| Ink::bright([255, 250, 225, 170]).faded(1.0 - ((time - then) / TRAIL_SECONDS) as f32);
        pen.line(trail.iter().map(|&(then, at)| (at, ink(then))), 0.008);
        !trail.is_empty()
    });
}
