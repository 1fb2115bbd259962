//! How an actor asks for something. Keys, panels, chat and a scene's cues all come this way.
//!
//! A feature owns an action by observing `Intent<action::Something>`. Observers run at once, and what they trigger runs
//! before the next intent does, so a tick's cues take effect in the order in which they were given.

mod answer;
mod dispatch;
mod event;

pub use answer::{AddRule, Refuse};
use bevy::prelude::*;
pub use dispatch::{Dispatch, PendingCues, PlayedCues};
pub use event::{Intent, IntentDone};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((dispatch::plugin, answer::plugin));
}
