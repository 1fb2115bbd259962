//! What has the keyboard and the mouse: the game, or one of the panels.

use bevy::{math::DVec3, prelude::*};

use super::{Frame, Playing, camera::Rig};
use crate::sim::figure::player_figure;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Screen>().init_resource::<KeyboardClaimed>().add_systems(Update, follow.in_set(Frame::Switch));
}

#[derive(Resource, Debug, Clone, Copy, PartialEq, Default)]
pub enum Screen {
    #[default]
    Play,
    /// With the text that its line starts with.
    Chat(&'static str),
    Inventory,
    Spawn,
    Workshop,
    Menu(Page),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Page {
    Title,
    Pause,
    Worlds,
    Challenges,
    Settings,
    Controls,
    Mods,
    Verdict,
}

/// A panel is taking keys as text, or waiting for one to bind.
#[derive(Resource, Default)]
pub struct KeyboardClaimed(pub bool);

fn follow(screen: Res<Screen>, time: Res<Time>, mut playing: ResMut<Playing>, mut rig: ResMut<Rig>) {
    playing.is_covered = matches!(*screen, Screen::Menu(page) if page != Page::Verdict);
    if *screen != Screen::Workshop {
        (playing.is_paused, playing.speed, rig.free) = (false, 1.0, None);
    }
    if *screen == Screen::Menu(Page::Title) {
        let look = DVec3::new(1.0, -0.3, 0.0).rotate_y(time.elapsed_secs_f64() * 0.06).normalize();
        rig.free = Some((player_figure(&playing.game).eyes() + DVec3::Y * 3.0 - look * 18.0, look));
    }
}
