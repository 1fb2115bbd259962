//! Players join and leave. One who comes back has what they had, where they were.

use bevy::prelude::*;
use bevy_rapier3d::prelude::{Collider, RigidBody};

use super::{
    actor::{Away, Player},
    archetypes::ReserveArchetype,
    bow::BowStates,
    figure::{Figure, LeftAt},
    hands::Digging,
    intent::{AddRule, Intent},
    item::Inventory,
    journal::{Event, Journal},
    names::{Called, Names},
    physics::Rides,
    player::{self, Controls, Mode},
    privileges::Privileges,
    prop::AbsentProps,
    refusal::Refusal,
};
use crate::data::{
    Name,
    content::Content,
    item_stack::{BadStack, ItemStack},
    limits,
    scene::{
        PlayerEntry,
        action::{Guest, Join, Leave},
    },
    text::words,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Newcomer>().reserve_archetype::<Served>();
    app.add_rule(join).add_rule(add_newcomer).add_observer(leave).add_observer(set_privileges);
}

/// The game is open to guests.
#[derive(Resource)]
pub struct Served;

/// How a player whom the scene does not list starts.
#[derive(Resource, Debug, Clone, Default)]
pub struct Newcomer(pub PlayerEntry);

#[derive(EntityEvent)]
struct AddNewcomer {
    #[event_target]
    actor: Entity,
    name: Name,
}

pub fn player_of(name: Name, entry: &PlayerEntry, content: &Content) -> Result<impl Bundle + use<>, BadStack> {
    let mut inventory = Inventory::default();
    for (slot, text) in inventory.slots.iter_mut().zip(&entry.inventory) {
        *slot = ItemStack::parse_slot(text)?.map(|stack| content.unaliased(stack));
    }
    let figure = Figure { feet: entry.at, look: entry.look.normalize() };
    Ok((player::spawn(name, figure), inventory, Mode::on_foot(entry.creative)))
}

/// Takes a player's body out of the world, and lets go of all that they held down.
pub fn send_away(player: &mut EntityCommands, name: Name, figure: Figure) {
    player.remove::<(Player, Called, Figure, RigidBody, Collider, Rides)>();
    player.insert((Away(name), LeftAt(figure), Controls::default(), BowStates::default(), Digging::default()));
}

fn join(
    intent: On<Intent<Join>>,
    away: Query<(Entity, &Away, &LeftAt)>,
    present: Query<&Called, With<Player>>,
    mut journal: Journal,
    mut commands: Commands,
) -> Result<(), Refusal> {
    let name = intent.name.clone();
    if let Some((player, _, LeftAt(figure))) = away.iter().find(|(_, away, _)| away.0 == name) {
        commands.entity(player).remove::<(Away, LeftAt)>().insert((Player, Called(name.clone()), figure.with_body()));
        journal.note(Event::Join { name });
    } else if present.iter().all(|other| other.0 != name) {
        if away.iter().len() + present.iter().len() > limits::PLAYERS {
            return Err(Refusal::TooManyPlayers);
        }
        commands.trigger(AddNewcomer { actor: intent.actor, name });
    }
    Ok(())
}

fn add_newcomer(
    request: On<AddNewcomer>,
    newcomer: Res<Newcomer>,
    names: Res<Names>,
    absent: Res<AbsentProps>,
    content: Res<Content>,
    mut journal: Journal,
    mut commands: Commands,
) -> Result<(), Refusal> {
    let name = request.name.clone();
    if words::trim(&name).is_empty() {
        return Err(Refusal::EmptyName);
    }
    if names.get(&name).is_some() || absent.contains_key(&name) {
        return Err(Refusal::NameTaken { name });
    }
    commands.spawn(player_of(name.clone(), &newcomer.0, &content)?);
    journal.note(Event::Join { name });
    Ok(())
}

fn leave(
    intent: On<Intent<Leave>>,
    names: Res<Names>,
    players: Query<(Entity, &Figure), With<Player>>,
    mut journal: Journal,
    mut commands: Commands,
) {
    if let Some((player, &figure)) = names.get(&intent.name).and_then(|entity| players.get(entity).ok()) {
        send_away(&mut commands.entity(player), intent.name.clone(), figure);
        journal.note(Event::Leave { name: intent.name.clone() });
    }
}

fn set_privileges(intent: On<Intent<Guest>>, mut players: Query<&mut Privileges>) {
    if let Ok(mut held) = players.get_mut(intent.actor) {
        *held = Privileges::of_guest(intent.is_admin, intent.privileges.iter().cloned());
    }
}
