//! How fast a target moves, by itself or with whatever holds it.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_rapier3d::prelude::Velocity;

use crate::sim::{names::Names, physics::Rides, player::Walker, prop::Stance};

#[derive(SystemParam)]
pub(super) struct Speeds<'w, 's> {
    names: Res<'w, Names>,
    props: Query<'w, 's, (&'static Stance, &'static Velocity)>,
    figures: Query<'w, 's, (&'static Rides, Option<&'static Walker>)>,
}

impl Speeds<'_, '_> {
    /// Of a prop or a figure, and zero if there is none of that name.
    pub fn of(&self, name: &str) -> Vec3 {
        let Some(entity) = self.names.get(name) else { return Vec3::ZERO };
        match self.props.get(entity) {
            Ok((stance, velocity)) => match stance.holder().and_then(|holder| self.names.get(holder)) {
                Some(holder) => self.of_figure(holder),
                None => velocity.linear,
            },
            Err(_) => self.of_figure(entity),
        }
    }

    fn of_figure(&self, figure: Entity) -> Vec3 {
        let Ok((Rides(prop), walker)) = self.figures.get(figure) else { return Vec3::ZERO };
        let carried = prop.and_then(|prop| self.props.get(prop).ok()).map_or(Vec3::ZERO, |(_, it)| it.linear);
        carried + walker.map_or(Vec3::ZERO, |walker| walker.velocity.as_vec3())
    }
}
