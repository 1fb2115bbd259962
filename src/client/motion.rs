//! Props between two ticks.

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;

use super::Playing;
use crate::{
    data::scene::PLAYER_NAME,
    sim::{clock::DT, figure::player_figure, physics::Before, prop::Stance},
};

/// Where a prop shows, between two ticks.
pub fn pose_of(prop: EntityRef, playing: &Playing) -> Option<Transform> {
    prop.get_components::<(&Transform, &Before, &Velocity, &Stance)>().ok().map(|parts| between_ticks(parts, playing))
}

pub fn between_ticks(
    (&now, before, velocity, stance): (&Transform, &Before, &Velocity, &Stance),
    playing: &Playing,
) -> Transform {
    let is_on_the_player = matches!(stance, Stance::Worn { by, .. } if &**by == PLAYER_NAME);
    if is_on_the_player || *stance == Stance::Carried {
        let (ticked, shown) = (player_figure(playing.shown()), playing.figure());
        let turn = shown.heading() * ticked.heading().inverse();
        let swing = if is_on_the_player { turn } else { shown.gaze() * ticked.gaze().inverse() };
        let at = shown.eyes().as_vec3() + swing * (now.translation - ticked.eyes().as_vec3());
        return Transform::from_translation(at).with_rotation(turn * now.rotation);
    }
    let speed = velocity.linear.length().max(before.velocity.length());
    let has_jumped = before.pose.translation.distance(now.translation) > speed * DT as f32 * 2.0 + 0.1;
    let blend = if has_jumped { 1.0 } else { playing.blend() as f32 };
    let rotation = before.pose.rotation.slerp(now.rotation, blend);
    Transform::from_translation(before.pose.translation.lerp(now.translation, blend)).with_rotation(rotation)
}
