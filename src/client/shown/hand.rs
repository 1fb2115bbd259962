//! The throw that the local player would make by letting go now.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{figures::Figures, props::Props, time::PictureTime};
use crate::{
    data::scene::Pattern,
    view::{FigureView, LocalPlayer, PlayerView, Stance, Toss},
};

pub struct Throwing<'a> {
    pub pattern: &'a Pattern,
    pub from: Vec3,
    pub toss: Toss,
    /// From 0 to 1, once they are winding up.
    pub power: Option<f32>,
}

#[derive(SystemParam)]
pub struct Hand<'w, 's> {
    player: Query<'w, 's, (&'static FigureView, &'static PlayerView), With<LocalPlayer>>,
    figures: Figures<'w, 's>,
    props: Props<'w, 's>,
    time: Res<'w, PictureTime>,
}

impl Hand<'_, '_> {
    pub fn throwing(&self) -> Option<Throwing<'_>> {
        let (figure, player) = self.player.single().ok().filter(|(_, player)| player.is_carrying)?;
        let prop =
            self.props.iter().find(|prop| matches!(&prop.view.stance, Stance::Carried { by } if *by == figure.name))?;
        let (pattern, power) = (&*prop.view.pattern, player.grip.power(self.time.seconds));
        let toss = Toss::of(pattern, self.figures.local()?.gaze(), &player.grip, power);
        Some(Throwing { pattern, from: self.props.pose(prop).translation, toss, power })
    }
}
