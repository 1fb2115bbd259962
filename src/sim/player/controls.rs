//! A player's input: where they look, and what they hold down.

use bevy::{math::DVec2, prelude::*};

use crate::{
    data::scene::action::{Jump, Look, Sneak, Sprint, Walk},
    sim::{actor::Player, figure::Figure, intent::Intent},
};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Player, Controls>();
    app.add_observer(look).add_observer(walk).add_observer(jump).add_observer(sneak).add_observer(sprint);
}

#[derive(Component, Debug, Clone, Copy, PartialEq, Default)]
pub struct Controls {
    /// Ahead, and to the right.
    pub walk: DVec2,
    pub jump: bool,
    pub sneak: bool,
    pub sprint: bool,
    pub use_button: bool,
    pub place_button: bool,
}

fn look(intent: On<Intent<Look>>, mut figures: Query<&mut Figure>) {
    if let Ok(mut figure) = figures.get_mut(intent.actor) {
        figure.look = intent.direction.normalize_or(figure.look);
    }
}

fn walk(intent: On<Intent<Walk>>, mut players: Query<&mut Controls>) {
    if let Ok(mut controls) = players.get_mut(intent.actor) {
        controls.walk = DVec2::new(intent.ahead, intent.right);
    }
}

fn jump(intent: On<Intent<Jump>>, mut players: Query<&mut Controls>) {
    if let Ok(mut controls) = players.get_mut(intent.actor) {
        controls.jump = intent.is_held;
    }
}

fn sneak(intent: On<Intent<Sneak>>, mut players: Query<&mut Controls>) {
    if let Ok(mut controls) = players.get_mut(intent.actor) {
        controls.sneak = intent.is_held;
    }
}

fn sprint(intent: On<Intent<Sprint>>, mut players: Query<&mut Controls>) {
    if let Ok(mut controls) = players.get_mut(intent.actor) {
        controls.sprint = intent.is_held;
    }
}
