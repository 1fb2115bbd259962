//! Saved worlds. A save is taken between two ticks and written, as one transaction, on another thread.

mod chunks;
mod props;
mod state;
mod store;
mod writer;

use bevy::prelude::*;
use state::{Beginning, State};
use store::Saved;
pub use store::{Opened, world_names};
pub use writer::Writer;

use crate::{
    data::{content::Content, scene::LoadedScene},
    sim::{
        clock::Tick,
        hooks::{Hooks, hooks},
        step::Step,
        world::{Signs, Terrain},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, autosave.in_set(Step::Keep).run_if(resource_exists::<Writer>));
}

const SECONDS_BETWEEN_SAVES: f64 = 5.0;

/// One whole moment of a world. Taking it copies no blocks.
#[derive(Clone)]
pub(super) struct Snapshot {
    terrain: Terrain,
    state: State,
}

impl Snapshot {
    pub fn take(world: &mut World) -> Self {
        Self { terrain: world.resource::<Terrain>().clone(), state: State::capture(world) }
    }

    pub fn restore(self, world: &mut World) -> Result<(), String> {
        world.insert_resource(self.terrain);
        self.state.restore(world)
    }
}

fn restore(world: &mut World, mut saved: Saved) -> Result<(), String> {
    world.insert_resource(Signs(std::mem::take(&mut saved.beginning.signs)));
    let blocks = (*world.resource::<Content>().blocks).clone();
    Snapshot { terrain: chunks::restore(saved.beginning, saved.chunks, blocks)?, state: saved.state }.restore(world)
}

/// Restores what [`Opened::packed`] gave.
pub(super) fn unpack_into(world: &mut World, packed: &[u8]) -> Result<(), String> {
    restore(world, store::unpack(packed).map_err(|error| error.to_string())?)
}

/// Restores a world, or makes a new one with `set_up`, and starts saving it.
pub(super) fn begin(
    world: &mut World,
    mut opened: Opened,
    set_up: impl FnOnce(&mut World) -> Result<(), String>,
    scene: &LoadedScene,
) -> Result<(), String> {
    let store = match opened.saved.take() {
        Some(saved) => {
            restore(world, saved).map_err(|cause| opened.damaged(cause))?;
            opened.resume(world.resource::<Terrain>().clone())?
        }
        None => {
            set_up(world)?;
            let terrain = world.resource::<Terrain>();
            let beginning = Beginning {
                landscape: terrain.landscape,
                fills: terrain.fills.to_vec(),
                settings: scene.scene.settings.clone(),
                signs: world.resource::<Signs>().0.clone(),
            };
            opened.create(&beginning, Snapshot::take(world))?
        }
    };
    let due = world.resource::<Tick>().after(SECONDS_BETWEEN_SAVES);
    world.insert_resource(Writer::start(store, due));
    Ok(())
}

fn autosave(world: &mut World) {
    let now = *world.resource::<Tick>();
    if now >= world.resource::<Writer>().due {
        hooks(world).into_iter().for_each(|hooks| hooks.pack(world, false));
        let snapshot = Snapshot::take(world);
        world.resource_mut::<Writer>().send(snapshot, now.after(SECONDS_BETWEEN_SAVES));
    }
}

/// Saves for the last time and waits until that is on the disk. With no saved world it does nothing.
pub fn finish(world: &mut World) -> Result<(), String> {
    world.remove_resource::<Hooks>().into_iter().for_each(|hooks| hooks.pack(world, true));
    world.remove_resource::<Writer>().map_or(Ok(()), |writer| writer.finish(Snapshot::take(world)))
}
