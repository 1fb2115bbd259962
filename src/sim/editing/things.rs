//! Adds, replaces, re-equips and deletes props and dummies, and fills boxes with blocks.

use std::sync::Arc;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::making_room::MakeRoomFor;
use crate::{
    data::{
        Name,
        content::Content,
        limits,
        scene::{
            PLAYER_NAME, Pattern,
            action::{Equip, Fill, Put, PutDummy},
        },
        text::words,
    },
    sim::{
        actor::Actors,
        intent::{AddRule, Intent},
        joint::Joint,
        names::Names,
        prop::{AbsentProps, Place, Prop},
        refusal::Refusal,
        thrower::Agenda,
        world::Terrain,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_rule(put).add_rule(put_dummy).add_rule(equip).add_rule(fill);
}

/// All that has a name, in the world or out of it.
#[derive(SystemParam)]
pub(super) struct Things<'w, 's> {
    pub names: Res<'w, Names>,
    pub props: Query<'w, 's, &'static Prop>,
    pub absent: ResMut<'w, AbsentProps>,
    pub agenda: ResMut<'w, Agenda>,
    pub commands: Commands<'w, 's>,
    actors: Actors<'w, 's>,
    joints: Query<'w, 's, &'static Joint>,
}

impl Things<'_, '_> {
    pub fn prop(&self, name: &Name) -> Option<&Prop> {
        let present = self.names.get(name).and_then(|entity| self.props.get(entity).ok());
        present.or_else(|| Some(&self.absent.get(name)?.prop))
    }

    /// Refuses a prop that is another player's.
    pub fn allow(&self, name: &Name, actor: Entity) -> Result<(), Refusal> {
        self.prop(name).map_or(Ok(()), |prop| prop.allow(name, self.actors.name(actor).as_ref()))
    }

    pub fn delete(&mut self, name: &Name, actor: Entity) -> Result<(), Refusal> {
        let entity = self.names.get(name);
        let is_a_player = entity.is_some_and(|entity| self.actors.name(entity).is_some()) || self.actors.is_away(name);
        if &**name == PLAYER_NAME || is_a_player {
            return Err(Refusal::NameOfPlayer);
        }
        self.allow(name, actor)?;
        self.absent.remove(name);
        self.agenda.forget(name);
        if let Some(entity) = entity {
            self.commands.entity(entity).despawn();
        }
        Ok(())
    }

    /// Deletes what has this name, unless the world would still be too full for another.
    fn make_way(&mut self, name: &Name, actor: Entity) -> Result<(), Refusal> {
        if words::trim(name).is_empty() {
            return Err(Refusal::EmptyName);
        }
        if self.joints.iter().any(|joint| joint.entry.name == *name) {
            return Err(Refusal::NameTaken { name: name.clone() });
        }
        let others = self.names.len() - usize::from(self.names.get(name).is_some());
        if others >= limits::PROPS {
            return Err(Refusal::WorldFull { limit: limits::PROPS });
        }
        self.delete(name, actor)
    }
}

fn put(intent: On<Intent<Put>>, content: Res<Content>, mut things: Things) -> Result<(), Refusal> {
    for file in intent.entry.model_files() {
        content.library.model(file)?;
    }
    things.make_way(&intent.entry.name, intent.actor)?;
    things.commands.trigger(Place(Arc::new(Pattern::from((*intent.entry).clone()))));
    things.commands.trigger(MakeRoomFor(intent.entry.name.clone()));
    Ok(())
}

fn put_dummy(intent: On<Intent<PutDummy>>, mut things: Things) -> Result<(), Refusal> {
    things.make_way(&intent.entry.name, intent.actor)?;
    things.commands.spawn(intent.entry.bundle());
    Ok(())
}

/// A throw that is under way goes on by the new thrower.
fn equip(intent: On<Intent<Equip>>, mut things: Things) -> Result<(), Refusal> {
    let name = &intent.prop;
    things.allow(name, intent.actor)?;
    let old = things.prop(name).ok_or_else(|| Refusal::NoProp { prop: name.clone() })?;
    let pattern = Pattern { thrower: intent.thrower.clone(), ..(*old.pattern).clone() };
    let equipped = Prop { pattern: Arc::new(pattern), home: old.home };
    if let Some(absent) = things.absent.get_mut(name) {
        absent.prop = equipped;
    } else if let Some(entity) = things.names.get(name) {
        things.commands.entity(entity).insert(equipped);
    }
    Ok(())
}

fn fill(intent: On<Intent<Fill>>, mut terrain: ResMut<Terrain>) -> Result<(), Refusal> {
    let block = terrain.blocks.id(&intent.block)?;
    terrain.fill(intent.from, intent.to, block);
    Ok(())
}
