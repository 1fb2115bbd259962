//! Tells the rest of the game which blocks changed, and places schematics.

use std::sync::Arc;

use bevy::prelude::*;
use rand::RngExt;

use super::{Terrain, cells_in};
use crate::{
    data::{
        content::BlockId,
        schematic::{CERTAIN, Schematic},
    },
    sim::{
        clock::{Chance, Tick},
        journal::{Event, Journal},
        step::Step,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<BlockChanged>().init_resource::<Noted>();
    app.add_systems(FixedUpdate, (note.in_set(Step::Witness), (note, publish).chain().in_set(Step::WorldEdit)));
}

#[derive(Message, Debug, Clone, Copy)]
pub struct BlockChanged {
    pub cell: IVec3,
    pub from: BlockId,
    pub to: BlockId,
}

/// How many of this tick's changes are in the journal. Those of intents go there before time passes.
#[derive(Resource, Default)]
struct Noted(usize);

fn note(terrain: Res<Terrain>, now: Res<Tick>, mut noted: ResMut<Noted>, mut journal: ResMut<Journal>) {
    for change in &terrain.changes[std::mem::replace(&mut noted.0, terrain.changes.len())..] {
        let [from, to] = [change.from, change.to].map(|block| terrain.blocks[block].name.clone());
        journal.note(now.seconds(), Event::Block { cell: change.cell, from, to });
    }
}

fn publish(mut terrain: ResMut<Terrain>, mut noted: ResMut<Noted>, mut messages: MessageWriter<BlockChanged>) {
    messages.write_batch(std::mem::take(&mut terrain.changes));
    noted.0 = 0;
}

/// Puts a schematic's lowest corner at `corner`. As in Luanti, a level that is left out closes up.
pub fn place_schematic(world: &mut World, schematic: &Schematic, corner: IVec3) -> Result<(), String> {
    world.resource_scope(|world, mut terrain: Mut<Terrain>| {
        let mut chance = world.resource_mut::<Chance>();
        let mut happens = |odds: u8| odds == CERTAIN || chance.random_range(0..CERTAIN) < odds;
        let blocks = Arc::make_mut(&mut terrain.blocks);
        let kinds = schematic.names.iter().map(|name| blocks.id_or_placeholder(name));
        let kinds: Vec<_> = kinds.collect::<Result<_, _>>()?;
        let levels: Vec<_> = (0..schematic.size.y).filter(|&y| happens(schematic.levels[y as usize])).collect();
        for (rise, y) in (0..).zip(levels) {
            for at in cells_in(IVec3::Y * y, (schematic.size - 1).with_y(y)) {
                let spot = schematic.spot(at);
                if happens(spot.chance) {
                    terrain.set(corner + at.with_y(rise), kinds[spot.kind]);
                }
            }
        }
        Ok(())
    })
}
