//! The limbs of a figure that is limp: points on sticks, which fall, lie on the blocks and follow the figure's box.
//!
//! No rule reads them, so each window works out its own.

use std::collections::HashMap;

use bevy::{math::DVec3, prelude::*};

use super::{
    figures::{Figures, ShownFigure},
    time::{PictureTime, ViewReplaced},
};
use crate::{
    client::frame::Frame,
    data::{
        Name,
        animation::{Joint, Joint::*, Joints, Pose},
    },
    view::{Figure, HOLDING, Limp, Terrain, Tick, eased},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Ragdolls>().add_systems(Update, flop.after(Frame::Simulate).before(Frame::Aim));
}

const STEP: f64 = 1.0 / 120.0;
/// After a longer leap of the clock, only so many seconds are made up.
const LONGEST_LEAP: f64 = 1.5;
const SECONDS_RISING: f64 = 0.5;
/// In m/s², which is what the figure's box falls at.
const FALLING: f64 = 22.0;
/// Half of a limb's thickness, in metres.
const RADIUS: f64 = 0.1;
/// Past so many, and so many metres from its box, a figure is shown with none.
const MOST: usize = 64;
const STRAYED: f64 = 3.0;

/// These keep their distances from each other.
const TRUNK: [Joint; 6] = [Hip, Neck, LeftShoulder, RightShoulder, LeftThigh, RightThigh];
/// Each swings towards the joint after it.
const LIMBS: [Joint; 8] =
    [LeftShoulder, RightShoulder, LeftForeArm, RightForeArm, LeftThigh, RightThigh, LeftShin, RightShin];
/// No nearer than so many metres, so that no limb folds flat or passes through another.
const STRUTS: [(Joint, Joint, f64); 9] = [
    (LeftHand, LeftShoulder, 0.32),
    (RightHand, RightShoulder, 0.32),
    (LeftHand, RightShoulder, 0.5),
    (RightHand, LeftShoulder, 0.5),
    (LeftFoot, LeftThigh, 0.62),
    (RightFoot, RightThigh, 0.62),
    (LeftShin, Neck, 0.8),
    (RightShin, Neck, 0.8),
    (LeftFoot, RightFoot, 0.3),
];

#[derive(Resource, Default)]
pub(super) struct Ragdolls(HashMap<Name, Ragdoll>);

struct Ragdoll {
    fell: Tick,
    /// The time that its points are of, and when it got up, if it has.
    time: f64,
    rose: Option<f64>,
    points: Joints<DVec3>,
    before: Joints<DVec3>,
    sticks: Vec<(Joint, Joint, f64)>,
}

impl Ragdolls {
    /// `standing` with the figure's ragdoll laid over it, if it has one.
    pub fn over(&self, standing: &Pose, figure: ShownFigure, t: f64) -> Option<Pose> {
        let doll = self.0.get(&figure.view.name)?;
        let risen = doll.rose.map_or(0.0, |rose| eased(((t - rose) / SECONDS_RISING) as f32));
        Some(doll.pose(&figure.pose).towards(standing, risen))
    }
}

fn flop(
    figures: Figures,
    time: Res<PictureTime>,
    terrain: Res<Terrain>,
    mut replaced: MessageReader<ViewReplaced>,
    mut ragdolls: ResMut<Ragdolls>,
) {
    let t = time.seconds;
    let is_replaced = replaced.read().count() > 0;
    ragdolls.0.retain(|name, doll| {
        let Some(figure) = figures.find(name).filter(|_| !is_replaced) else { return false };
        match figure.view.limp {
            Some(limp) => limp.since == doll.fell,
            None => {
                t - *doll.rose.get_or_insert(t) < SECONDS_RISING
                    && doll.points[Hip].distance(figure.pose.feet) < STRAYED
            }
        }
    });
    for (figure, limp) in figures.iter().filter_map(|figure| Some((figure, figure.view.limp?))).take(MOST) {
        let doll = ragdolls.0.entry(figure.view.name.clone()).or_insert_with(|| Ragdoll::new(&figure.pose, limp));
        doll.time = doll.time.max(t - LONGEST_LEAP);
        while doll.time + STEP <= t {
            doll.step(figure.pose.feet, &terrain);
        }
    }
}

impl Ragdoll {
    /// The higher a point is, the harder it is pushed, so that it topples.
    fn new(figure: &Figure, Limp { since, push }: Limp) -> Self {
        let places = HOLDING.places();
        let points = Joints::of(|joint| figure.feet + (figure.heading() * places[joint].translation).as_dvec3());
        let topple = push.with_y(0.0).normalize_or(figure.heading() * Vec3::NEG_X).as_dvec3() * 3.0;
        let velocity = |joint: Joint| {
            let twist =
                topple.cross(DVec3::Y) * f64::from(joint.side()) * 0.2 + topple * f64::from(joint.side()) * 0.15;
            push.as_dvec3() + topple * (points[joint].y - points[Hip].y) + twist
        };
        let trunk = (0..TRUNK.len()).flat_map(|a| (0..a).map(move |b| (TRUNK[a], TRUNK[b])));
        let bones = LIMBS.into_iter().filter_map(|joint| Some((joint, joint.next()?)));
        Self {
            fell: since,
            time: since.seconds(),
            rose: None,
            before: Joints::of(|joint| points[joint] - velocity(joint) * STEP),
            sticks: trunk.chain(bones).map(|(a, b)| (a, b, points[a].distance(points[b]))).collect(),
            points,
        }
    }

    fn step(&mut self, feet: DVec3, terrain: &Terrain) {
        self.time += STEP;
        let moved = |joint| self.points[joint] + (self.points[joint] - self.before[joint]) * 0.992;
        let next = Joints::of(|joint| moved(joint) - DVec3::Y * FALLING * STEP * STEP);
        self.before = std::mem::replace(&mut self.points, next);
        let hip = self.points[Hip];
        let lag = feet.with_y(hip.y.clamp(feet.y, feet.y + 1.2)) - hip;
        // It is only put right as a whole, so that following the box adds no speed.
        for joint in Joint::ALL {
            self.points[joint] += lag * 0.06;
            self.before[joint] += lag * 0.06;
        }
        for _ in 0..4 {
            let struts = STRUTS.into_iter().filter(|&(a, b, least)| self.points[a].distance(self.points[b]) < least);
            for (a, b, length) in struts.chain(self.sticks.iter().copied()).collect::<Vec<_>>() {
                let (along, span) = (self.points[b] - self.points[a]).normalize_and_length();
                self.points[a] += along * (span - length) / 2.0;
                self.points[b] -= along * (span - length) / 2.0;
            }
        }
        Joint::ALL.into_iter().for_each(|joint| self.land(joint, feet.y, terrain));
    }

    /// Keeps a point out of the blocks, and over whatever the box stands on.
    fn land(&mut self, joint: Joint, floor: f64, terrain: &Terrain) {
        let (from, free) = (self.before[joint], self.points[joint]);
        let mut point = from;
        for axis in [1, 0, 2] {
            point[axis] += terrain.slide((point - RADIUS, point + RADIUS), axis, free[axis] - from[axis]);
        }
        point.y = point.y.max(floor + RADIUS);
        if point.y > free.y + 1e-9 {
            self.before[joint] = from.lerp(point, 0.08).with_y(point.y);
        }
        self.points[joint] = point;
    }

    fn pose(&self, figure: &Figure) -> Pose {
        let own = |joint: Joint| figure.heading().inverse() * (self.points[joint] - figure.feet).as_vec3();
        let up = (own(Neck) - own(Hip)).normalize_or(Vec3::Y);
        let ahead = up.cross(own(RightShoulder) - own(LeftShoulder)).normalize_or(up.any_orthonormal_vector());
        let mut pose = Pose { travel: own(Hip) - Hip.offset(), ..Pose::T };
        pose.turns[Hip] = Quat::from_mat3(&Mat3::from_cols(ahead, up, ahead.cross(up))).normalize();
        let loll = (pose.turns[Hip].inverse() * Vec3::NEG_Y).with_y(0.0) * 0.35 + Vec3::Y;
        pose.turns[Neck] = Quat::from_rotation_arc(Vec3::Y, loll.normalize());
        for (joint, next) in LIMBS.into_iter().filter_map(|joint| Some((joint, joint.next()?))) {
            let (at_rest, unturn) = (next.offset().normalize(), pose.places()[joint].rotation.inverse());
            pose.turns[joint] =
                Quat::from_rotation_arc(at_rest, (unturn * (own(next) - own(joint))).normalize_or(at_rest));
        }
        pose
    }
}
