//! A figure's joints as the picture shows them: what the game has it play, over how it stands, walks and aims.

use std::f32::consts::FRAC_PI_2;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    figures::ShownFigure,
    gestures::{Gesture, Gestures},
    ragdolls::Ragdolls,
    tension::Tension,
    time::PictureTime,
};
use crate::{
    data::{
        animation::{Animation, Joint, Joints, Pose, built_in},
        content::{Bow, Content},
    },
    view::{BowState, DT, HOLDING, Role, eased},
};

/// Two steps take so many seconds.
const STRIDE_SECONDS: f64 = 0.62;
/// In m/s: the speeds that the two cycles were made for.
const WALKING_SPEED: f32 = 1.3;
const RUNNING_SPEED: f32 = 4.5;
const SECONDS_FALLING: f32 = 0.45;
const SECONDS_RAISING_A_BOW: f64 = 0.15;
/// A bow stays up so long after its shot.
const SECONDS_AFTER_A_SHOT: f64 = 0.45;

pub struct Posture {
    /// From the feet, as the figure faces.
    pub places: Joints<Isometry3d>,
    pub is_hurt: bool,
    /// How far its bow is raised, from 0 to 1.
    pub aiming: f32,
}

#[derive(SystemParam)]
pub struct Postures<'w> {
    gestures: Res<'w, Gestures>,
    ragdolls: Res<'w, Ragdolls>,
    time: Res<'w, PictureTime>,
    content: Res<'w, Content>,
}

fn clip(name: &str) -> &'static Animation {
    built_in(name).expect("a test shows a figure in every posture")
}

/// How a figure stands with nothing to do.
pub fn at_ease() -> Pose {
    clip("bow").pose(0.0)
}

impl Postures<'_> {
    pub fn of(&self, figure: ShownFigure) -> Posture {
        let (view, t) = (figure.view, self.time.seconds);
        let mut pose = self.on_its_feet(figure);
        let hands = self.gestures.hands_of(&view.name);
        for (collar, is_full) in
            [(Joint::LeftCollar, hands.left), (Joint::RightCollar, hands.right || figure.wielded().is_some())]
        {
            pose.blend_within(collar, &HOLDING, f32::from(is_full));
        }
        pose.turns[Joint::Head] *= Quat::from_rotation_z(figure.pose.look.y.clamp(-0.7, 0.7) as f32);
        let gesture = self.gestures.last_of(&view.name).map(|(gesture, began)| (gesture, began, (t - began) as f32));
        let aiming = self.aim(&mut pose, figure);
        if let Some((gesture, began, elapsed)) = gesture.filter(|_| aiming == 0.0) {
            let was_acting = view.acting.over(&Pose::T, began, &self.content.library).is_some();
            self.add_gesture(&mut pose, (!was_acting).then_some(gesture), elapsed, figure);
        }
        let pose = view.acting.over(&pose, t, &self.content.library).unwrap_or(pose);
        let since_a_blow =
            gesture.filter(|&(gesture, ..)| gesture == Gesture::Flinch).map_or(f32::MAX, |(.., elapsed)| elapsed);
        let places = match self.ragdolls.over(&pose, figure, t) {
            Some(limp) => limp.places(),
            None if view.hp > 0 && view.limp.is_none() => pose.places(),
            None => fallen(&pose, since_a_blow),
        };
        Posture { places, is_hurt: since_a_blow < SECONDS_FALLING / 2.0, aiming }
    }

    /// Standing and breathing, walking or running.
    fn on_its_feet(&self, figure: ShownFigure) -> Pose {
        let (view, t) = (figure.view, self.time.seconds);
        let mut standing = at_ease();
        let breath = (t * 1.7 + view.name.bytes().map(f64::from).sum::<f64>()).sin() as f32;
        standing.turns[Joint::Chest] *= Quat::from_rotation_z(breath * 0.018);
        standing.turns[Joint::Neck] *= Quat::from_rotation_z(breath * -0.018);
        let Role::Player { walking_speed: speed @ 0.01.., .. } = view.role else { return standing };
        let is_backing = (view.figure.feet - view.feet_before).xz().dot(view.figure.look.xz()) < -0.3 * speed * DT;
        let phase = (if is_backing { -t } else { t } / STRIDE_SECONDS).rem_euclid(1.0) as f32;
        let [walking, running] = ["walk", "run"].map(|name| clip(name).pose(phase * clip(name).seconds()));
        let haste = eased((speed as f32 - WALKING_SPEED) / (RUNNING_SPEED - WALKING_SPEED));
        standing.towards(&walking.towards(&running, haste), eased(speed as f32 / WALKING_SPEED))
    }

    /// One that shoots arrows, and not one that is itself thrown.
    fn bow_of(&self, figure: ShownFigure) -> Option<&Bow> {
        self.content.bow(figure.wielded()?).map(|bow| &**bow).filter(|bow| !bow.throw_itself && !bow.throws_stacks)
    }

    /// Returns how far the bow is raised.
    fn aim(&self, pose: &mut Pose, figure: ShownFigure) -> f32 {
        let (Some(bow), Role::Player { bow_state, .. }, t) =
            (self.bow_of(figure), &figure.view.role, self.time.seconds)
        else {
            return 0.0;
        };
        let (raised, drawn) = match (*bow_state, self.gestures.last_of(&figure.view.name)) {
            (BowState::Drawing { since, .. } | BowState::WindingUp { since, .. }, _) => {
                ((t - since.seconds()) / SECONDS_RAISING_A_BOW, Tension::of(bow, *bow_state, t).drawn)
            }
            (_, Some((Gesture::Shoot, shot))) => ((shot + SECONDS_AFTER_A_SHOT - t) / SECONDS_RAISING_A_BOW + 1.0, 1.0),
            _ => (0.0, 0.0),
        };
        let mut aimed = clip("draw").pose(drawn * clip("draw").seconds());
        let elevation = Quat::from_rotation_z(figure.pose.look.y.clamp(-0.8, 0.8).asin() as f32);
        let trunk = aimed.turns[Joint::Hip] * aimed.turns[Joint::Abdomen];
        aimed.turns[Joint::Abdomen] = pose.turns[Joint::Hip].inverse() * elevation * trunk;
        pose.blend_within(Joint::Abdomen, &aimed, eased(raised as f32));
        eased(raised as f32)
    }

    /// A gesture is only known once it has happened, so it is the rest of an animation from that moment.
    fn add_gesture(&self, pose: &mut Pose, gesture: Option<Gesture>, elapsed: f32, figure: ShownFigure) {
        let (name, from) = match gesture {
            Some(Gesture::Shoot) if self.bow_of(figure).is_some() => return,
            Some(Gesture::Throw | Gesture::Shoot) => ("overarm", 0.6),
            Some(Gesture::Catch) => ("catch", 0.6),
            Some(Gesture::Flinch) => ("flinch", 0.08),
            None => return,
        };
        let left = clip(name).seconds() - from - elapsed;
        let weight = eased(elapsed / 0.08).min(eased(left / 0.3));
        if weight > 0.0 {
            pose.blend_within(Joint::Abdomen, &clip(name).pose(from + elapsed), weight);
        }
    }
}

/// On its back, or on its way there.
fn fallen(pose: &Pose, seconds: f32) -> Joints<Isometry3d> {
    let done = (seconds / SECONDS_FALLING).clamp(0.0, 1.0).powi(2);
    let (places, whole) =
        (pose.places(), Isometry3d::new(Vec3::Y * done * 0.15, Quat::from_rotation_z(FRAC_PI_2 * done)));
    Joints::of(|joint| whole * places[joint])
}
