//! What `overarm.destruction` adds: blocks fall, are smashed and flow, and figures are knocked down. None is lost or made.

mod battering;
mod blows;
mod breaking;
mod clump;
mod cutting_loose;
mod flowing;
mod groups;
mod layout;
mod loose;
mod scars;
mod settling;
mod smashing;

use bevy::prelude::*;
pub use breaking::Gouge;
pub use clump::Clump;
pub use flowing::Stirred;
pub use loose::{Fall, Grade, Loose};
pub use scars::{Scars, UndoDamage};

use super::{
    item::DropUnsupported,
    joint::Straining,
    phase::{Pace, Phase},
    prop::FindBlows,
};
use crate::data::settings::Settings;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((loose::plugin, breaking::plugin, cutting_loose::plugin, settling::plugin, smashing::plugin));
    app.add_plugins((flowing::plugin, scars::plugin));
    let is_on = |settings: Res<Settings>| settings.destruction;
    let impacts =
        ((smashing::smash, battering::batter, blows::knock_figures_down).chain().run_if(is_on), breaking::land).chain();
    app.add_systems(FixedUpdate, impacts.after(Straining).before(FindBlows).in_set(Phase::Impacts));
    let in_time = (settling::settle, flowing::flow.run_if(is_on)).chain().run_if(resource_equals(Pace::Running));
    let at_once = (cutting_loose::loosen_sand, cutting_loose::loosen_groups).chain().run_if(is_on);
    app.add_systems(FixedUpdate, (in_time, at_once).chain().before(DropUnsupported).in_set(Phase::WorldEdits));
}
