//! What the player has that a dummy has not.

use bevy::{
    math::{DVec2, DVec3},
    prelude::*,
};

use super::Figure;

#[derive(Resource, Debug)]
pub struct Player {
    pub figure: Entity,
    pub velocity: DVec3,
    /// Where the feet are put after a death.
    pub home: DVec3,
    pub creative: bool,
    pub flying: bool,
    pub on_ground: bool,
    pub controls: Controls,
    /// Multiply the speed of walking, the speed of a jump, and gravity.
    pub physique: DVec3,
}

/// What is being held down.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Controls {
    /// Ahead, and to the right.
    pub walk: DVec2,
    pub jump: bool,
    pub sneak: bool,
    pub sprint: bool,
    /// The use button, and whether it is working the bare hand or a tool.
    pub holding: bool,
    pub using: bool,
    pub placing: bool,
}

impl Player {
    pub fn new(figure: Entity, home: DVec3, creative: bool) -> Self {
        Self {
            figure,
            velocity: DVec3::ZERO,
            home,
            creative,
            flying: false,
            on_ground: false,
            controls: default(),
            physique: DVec3::ONE,
        }
    }
}

pub fn player_figure(world: &World) -> Figure {
    *world.get(world.resource::<Player>().figure).expect("the player's figure is never removed")
}
