//! What there is to show. A game that is watched publishes these components and resources after each tick, and the
//! client reads a copy of them in its own world. It needs nothing else, so the game could as well be on a server.
//!
//! | For | Components | Resources and messages |
//! |---|---|---|
//! | Everyone | [`FigureView`]; [`PropView`] or [`LooseView`], and [`PropMotion`]; [`ProjectileView`] and [`Flight`]; [`DropView`]; [`ModObject`] | [`Terrain`], `Content`, [`Signs`], [`Hour`], [`Tick`], [`Backstage`], [`Rigging`], [`Staging`], [`ChallengeStatus`]; [`Happened`], [`Sound`], [`Spark`] |
//! | Their own player | [`PlayerView`], [`Inventory`], [`ModHud`] | |

mod challenge;
mod figures;
mod items;
mod loose;
mod mirror;
mod news;
mod props;
mod publishing;
mod rigging;

use bevy::prelude::*;
pub use challenge::{ChallengeStatus, Loss, Verdict};
pub use figures::{Aim, FigureView, PlayerView, Role};
pub use items::{DropView, ProjectileView};
pub use loose::LooseView;
pub use mirror::{LocalPlayer, Mirror};
pub use news::changed_rows;
pub use props::{Backstage, PropMotion, PropView};
pub use publishing::{Publish, Published, watch};
pub use rigging::Rigging;

// The plain values that the view is made of, and the formulas that go with them.
pub use crate::sim::{
    bow::{BowState, Shot, launch_speed},
    clock::{DT, Tick, eased},
    destruction::Clump,
    figure::{Acting, EYES, FULL_HEALTH, Figure, HOLDING, Limp, joint_of, point_among},
    hooks::{Caption, MOST_WAITING, ModHud, ModObject, Sound, Spark, Visual},
    item::{Inventory, support, wear},
    joint::{Joint, follow, rope_points},
    journal::{Event, Happened, Struck},
    projectile::Flight,
    prop::{Grip, Stance, collider},
    refusal::Refusal,
    staging::Staging,
    thrower::{Leg, Toss},
    world::{CHUNK, Chunk, Ground, Hour, SIDES, Signs, Terrain, Tree, cell_at, cells_in, chunk_of},
};

pub fn plugin(app: &mut App) {
    app.add_plugins((publishing::plugin, figures::plugin, props::plugin, items::plugin));
    app.add_plugins((loose::plugin, rigging::plugin));
}
