//! The chat command that places a schematic from a file.

use bevy::prelude::*;

use crate::{
    data::{schematic::Schematic, text::Location},
    sim::{
        chat::{Answer, ChatCommand, ChatCommands, take_place},
        world::{Terrain, cell_at, place_schematic},
    },
};

pub(super) fn plugin(app: &mut App) {
    let help = "Places a Luanti .mts file with its lowest corner there.";
    let command = ChatCommand { name: "schematic", usage: "X,Y,Z FILE", help, run: place };
    app.world_mut().resource_mut::<ChatCommands>().push(command);
}

fn place(world: &mut World, mut text: &str) -> Answer {
    let corner = cell_at(take_place(world, &mut text)?);
    let schematic = Schematic::open(&Location::Disk(text.trim_matches('"').into()))?;
    let note = schematic.unknown_blocks(&world.resource::<Terrain>().blocks).map(|note| format!("; {note}"));
    place_schematic(world, &schematic, corner)?;
    let IVec3 { x, y, z } = schematic.size;
    Ok(format!("Placed {x} × {y} × {z} blocks{}.", note.unwrap_or_default()))
}
