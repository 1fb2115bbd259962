//! Finds the station that the local player could start.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::figures::Figures;
use crate::{data::scene::Sign, view::Signs};

/// How far away, in metres, and how far from the aim, in degrees, a station can be started.
const REACH: f64 = 12.0;
const WIDEST_ANGLE: f64 = 40.0;

#[derive(SystemParam)]
pub struct Stations<'w, 's> {
    signs: Res<'w, Signs>,
    figures: Figures<'w, 's>,
}

impl Stations<'_, '_> {
    pub fn faced(&self) -> Option<&Sign> {
        let player = self.figures.local()?;
        let degrees_to = |sign: &Sign| (sign.at - player.eyes()).xz().angle_to(player.look.xz()).abs().to_degrees();
        let is_near_station = |sign: &&Sign| !sign.says.is_empty() && sign.at.distance(player.eyes()) < REACH;
        let ahead = self.signs.0.iter().filter(is_near_station).filter(|sign| degrees_to(sign) < WIDEST_ANGLE);
        ahead.min_by(|a, b| degrees_to(a).total_cmp(&degrees_to(b)))
    }
}
