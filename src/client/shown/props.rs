//! Props between two ticks, and the patterns of those that are out of the world too.

use std::sync::Arc;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    catches::Settling,
    figures::{Figures, ShownFigure},
    names::NameIndex,
    posture::Postures,
    time::PictureTime,
};
use crate::{
    data::{
        Name,
        scene::{JointEntry, Pattern},
    },
    view::{Backstage, DT, PropMotion, PropView, Stance, follow},
};

#[derive(Clone, Copy)]
pub struct ShownProp<'a> {
    pub entity: Entity,
    pub view: &'a PropView,
    pub motion: &'a PropMotion,
}

#[derive(SystemParam)]
pub struct Props<'w, 's> {
    views: Query<'w, 's, (Entity, &'static PropView, &'static PropMotion)>,
    backstage: Res<'w, Backstage>,
    names: Res<'w, NameIndex>,
    time: Res<'w, PictureTime>,
    figures: Figures<'w, 's>,
    postures: Postures<'w>,
    settling: Query<'w, 's, &'static Settling>,
}

impl Props<'_, '_> {
    pub fn iter(&self) -> impl Iterator<Item = ShownProp<'_>> {
        self.views.iter().map(|(entity, view, motion)| ShownProp { entity, view, motion })
    }

    pub fn find(&self, name: &str) -> Option<ShownProp<'_>> {
        let (entity, view, motion) = self.views.get(self.names.get(name)?).ok()?;
        Some(ShownProp { entity, view, motion })
    }

    /// Of a prop in the world or out of it.
    pub fn pattern(&self, name: &str) -> Option<&Arc<Pattern>> {
        let present = self.find(name).map(|prop| &prop.view.pattern);
        present.or_else(|| self.backstage.absent.get(name))
    }

    /// Of every prop in the world, and then of those out of it.
    pub fn patterns(&self) -> impl Iterator<Item = &Arc<Pattern>> {
        self.iter().map(|prop| &prop.view.pattern).chain(self.backstage.absent.values())
    }

    pub fn owner(&self, name: &str) -> Option<&Name> {
        self.pattern(name)?.entry.owner.as_ref()
    }

    /// The moves that have taken a joint's two ends from where they were placed. None while one of its props is away.
    pub fn moves_of(&self, joint: &JointEntry) -> Option<[Isometry3d; 2]> {
        let moved = |name: &Name| self.find(name).map(|prop| follow(&prop.view.pattern.entry, &self.pose(prop)));
        Some([moved(&joint.a)?, joint.b.as_ref().map_or(Some(Isometry3d::IDENTITY), moved)?])
    }

    pub fn pose(&self, prop: ShownProp) -> Transform {
        let holder = prop.view.stance.holder().and_then(|name| self.figures.find(name));
        match (&prop.view.stance, holder) {
            (&Stance::Worn { point, .. }, Some(wearer)) => {
                let worn = wearer.pose.point(point, Some(&self.postures.of(wearer).places));
                self.settling.get(prop.entity).map_or(worn, |settling| settling.towards(worn, self.time.seconds))
            }
            (_, Some(carrier)) => pose_on_player(prop, carrier),
            (_, None) => pose_between_ticks(prop.motion, self.time.blend as f32),
        }
    }
}

/// It moves with the player as they are shown, who may have turned since the last tick.
fn pose_on_player(prop: ShownProp, player: ShownFigure) -> Transform {
    let ticked = player.view.figure;
    let turn = player.pose.heading() * ticked.heading().inverse();
    let swing = player.pose.gaze() * ticked.gaze().inverse();
    let from_eyes = prop.motion.pose.translation - ticked.eyes().as_vec3();
    let at = player.pose.eyes().as_vec3() + swing * from_eyes;
    Transform::from_translation(at).with_rotation(turn * prop.motion.pose.rotation)
}

pub fn pose_between_ticks(motion: &PropMotion, blend: f32) -> Transform {
    let PropMotion { pose, pose_before, velocity, velocity_before } = motion;
    let speed = velocity.length().max(velocity_before.length());
    let has_jumped = pose_before.translation.distance(pose.translation) > speed * DT as f32 * 2.0 + 0.1;
    let blend = if has_jumped { 1.0 } else { blend };
    let at = pose_before.translation.lerp(pose.translation, blend);
    Transform::from_translation(at).with_rotation(pose_before.rotation.slerp(pose.rotation, blend))
}
