//! Lines and marks that help: the block in reach, the aiming arc, goals, and what the workshop asks for.

use bevy::{
    math::{Affine3A, DVec3},
    prelude::*,
};

use super::{
    geometry::{Ink, Light},
    pen::Pen,
};
use crate::{
    client::{
        camera::Viewpoint,
        frame::Frame,
        replay::Replaying,
        shown::{Figures, Hand, Throwing},
    },
    data::{content::Content, scene::Goal, settings::Settings, thrower::Flight},
    view::{Aim, ChallengeStatus, Inventory, LocalPlayer, PlayerView, Terrain, cells_in},
};

pub(super) fn plugin(app: &mut App) {
    let is_live = not(resource_exists::<Replaying>);
    let marks = (
        mark_aimed_block,
        draw_cracks,
        (draw_aiming_arc, draw_throwing_arc).chain().run_if(is_live),
        mark_goals.run_if(resource_exists::<ChallengeStatus>),
    );
    app.init_resource::<Guides>().add_systems(Update, (marks.chain(), draw).chain().in_set(Frame::Draw));
}

type Tint = [u8; 4];

/// Whatever is put here is drawn once.
#[derive(Resource, Default)]
pub struct Guides {
    pub paths: Vec<(Vec<DVec3>, Tint)>,
    pub spots: Vec<(DVec3, Tint)>,
    /// Each with its centre, rotation and half size.
    pub boxes: Vec<(DVec3, Quat, Vec3, Tint)>,
}

impl Guides {
    /// The path of a shot, as far as the first block.
    pub fn shot(&mut self, terrain: &Terrain, path: impl Iterator<Item = DVec3>, tint: Tint) {
        let mut points: Vec<DVec3> = Vec::new();
        for point in path {
            let hit = points.last().and_then(|&last| terrain.cast(last, point, |_| false));
            points.push(hit.map_or(point, |hit| hit.point));
            if let Some(hit) = hit {
                self.spots.push((hit.point, tint));
                break;
            }
        }
        self.paths.push((points, tint));
    }
}

fn mark_aimed_block(
    player: Single<(&PlayerView, &Inventory), With<LocalPlayer>>,
    content: Res<Content>,
    viewpoint: Res<Viewpoint>,
    mut guides: ResMut<Guides>,
) {
    let (player, inventory) = *player;
    let wields_a_bow = inventory.wielded().is_some_and(|stack| content.bow(&stack.name).is_some());
    if viewpoint.is_through_the_eyes
        && !wields_a_bow
        && let Some(Aim::Block(cell)) = player.aim
    {
        guides.boxes.push((cell.as_dvec3(), Quat::IDENTITY, Vec3::splat(0.505), [20, 20, 30, 170]));
    }
}

fn draw_cracks(player: Single<&PlayerView, With<LocalPlayer>>, mut pen: Pen) {
    let Some((cell, done)) = player.digging else { return };
    let cracks = pen.textures.get(&format!("crack_{}", 1 + (done * 4.0) as u8));
    let pose = Affine3A::from_scale_rotation_translation(Vec3::splat(1.01), Quat::IDENTITY, pen.at(cell.as_dvec3()));
    pen.sketch.clear.cuboid(pose, |_| Ink::of(cracks.layer, Light::DAY));
}

fn draw_aiming_arc(
    player: Single<&PlayerView, With<LocalPlayer>>,
    figures: Figures,
    terrain: Res<Terrain>,
    settings: Res<Settings>,
    mut guides: ResMut<Guides>,
) {
    if settings.aiming_arc
        && !player.is_carrying
        && let Some((_, shot)) = player.next_shot
        && let Some(figure) = figures.local()
    {
        // It starts at the hand, since from the eyes it would be seen end on.
        let hand = (figure.gaze() * Vec3::new(0.3, -0.15, 0.25)).as_dvec3();
        let from_the_eyes = shot.path(figure.eyes(), figure.look, &settings);
        let from_the_hand = from_the_eyes.zip(0..).map(|(point, step)| point + hand * 0.8_f64.powi(step));
        guides.shot(&terrain, from_the_hand.skip(1), [255, 255, 255, 150]);
    }
}

/// It is faint until the player winds up. A prop that steers for a target has none.
fn draw_throwing_arc(
    hand: Hand,
    terrain: Res<Terrain>,
    content: Res<Content>,
    settings: Res<Settings>,
    mut guides: ResMut<Guides>,
) {
    if let Some(Throwing { pattern, from, toss, power }) = hand.throwing()
        && pattern.thrower.flight == Flight::Free
    {
        let path = toss.path(from, pattern, &content, &settings).step_by(2).map(|point| point.as_dvec3());
        guides.shot(&terrain, path, if power.is_some() { [255, 214, 110, 230] } else { [255, 255, 255, 90] });
    }
}

fn mark_goals(challenge: Res<ChallengeStatus>, mut guides: ResMut<Guides>) {
    for (goal, done, all) in challenge.progress() {
        if done < all
            && let Goal::Reach { from, to } | Goal::Bring { from, to, .. } = goal
        {
            let half = (to - from).abs().as_vec3() / 2.0;
            guides.boxes.push((from.midpoint(*to), Quat::IDENTITY, half, [255, 214, 64, 230]));
        }
    }
}

fn draw(mut guides: ResMut<Guides>, mut pen: Pen) {
    let Guides { paths, spots, boxes } = std::mem::take(&mut *guides);
    for (points, tint) in paths {
        pen.line(points.into_iter().map(|point| (point, Ink::bright(tint))), 0.007);
    }
    for (at, tint) in spots {
        let size = 0.12 + pen.at(at).length() * 0.012;
        pen.ring(at + DVec3::Y * 0.03, size * 1.1, size * 1.6, Ink::bright(tint));
        let pose = Affine3A::from_scale_rotation_translation(Vec3::splat(size * 0.5), Quat::IDENTITY, pen.at(at));
        pen.sketch.clear.cuboid(pose, |_| Ink::bright(tint));
    }
    for (centre, rotation, half, tint) in boxes {
        let corner = |at: IVec3| (centre + (rotation * ((at * 2 - 1).as_vec3() * half)).as_dvec3(), Ink::bright(tint));
        for (from, axis) in cells_in(IVec3::ZERO, IVec3::ONE).flat_map(|from| IVec3::AXES.map(|axis| (from, axis))) {
            if from.dot(axis) == 0 {
                pen.line([corner(from), corner(from + axis)], 0.004);
            }
        }
    }
}
