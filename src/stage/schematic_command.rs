//! The chat command that places a schematic from a file.

use bevy::prelude::*;

use crate::{
    data::{privilege::Privilege, schematic::Schematic, text::Location},
    sim::{
        chat::{AddChatCommand, Answer, Invocation, Places, Usage},
        world::SchematicPlacer,
    },
};

pub(super) fn plugin(app: &mut App) {
    let help = "Places a Luanti .mts file with its lowest corner there.";
    app.add_chat_command(
        Usage { name: "schematic", arguments: "X,Y,Z FILE", help, needs: Some(Privilege::Files) },
        place,
    );
}

fn place(In(Invocation { actor, text }): In<Invocation>, places: Places, mut placer: SchematicPlacer) -> Answer {
    let mut rest = &*text;
    let corner = places.take_cell(actor, &mut rest)?;
    let schematic = Schematic::open(&Location::Disk(rest.trim_matches('"').into()))?;
    let note = schematic.unknown_blocks(&placer.terrain.blocks).map(|note| format!("; {note}"));
    placer.place(&schematic, corner)?;
    let IVec3 { x, y, z } = schematic.size;
    Ok(format!("Placed {x} × {y} × {z} blocks{}.", note.unwrap_or_default()))
}
