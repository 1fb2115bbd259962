//! A bow's state machine, on the game clock: ready, drawing, winding up, cooling.

use std::{num::NonZeroU32, sync::Arc};

use bevy::prelude::*;

use super::{
    ammunition::find_ammunition,
    shot::Shoot,
    state::{BowState, BowStates},
};
use crate::{
    data::{
        content::{Bow, Content},
        settings::Settings,
    },
    sim::{
        actor::Player,
        clock::Tick,
        hooks::{AskMods, MayDraw},
        intent::{AddRule, IntentDone},
        item::{Inventory, Serials},
        phase::Phase,
        refusal::Refusal,
        thrower::Sequencing,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Player, BowStates>();
    app.add_rule(press).add_observer(draw).add_observer(release).add_observer(wind_up).add_rule(loose);
    app.add_observer(cancel_if_put_away);
    app.add_systems(FixedUpdate, (cool_down, loose_when_due).chain().before(Sequencing).in_set(Phase::Sequences));
}

/// The use button goes down while a bow is wielded.
#[derive(EntityEvent)]
pub struct BowPressed {
    #[event_target]
    pub archer: Entity,
}

/// The use button comes up.
#[derive(EntityEvent)]
pub struct BowReleased {
    #[event_target]
    pub archer: Entity,
}

#[derive(Clone)]
struct Wielded {
    bow: Arc<Bow>,
    serial: NonZeroU32,
    slot: usize,
}

impl Wielded {
    /// None too for a bow that has never been used, which has no serial and no state.
    fn by(inventory: &Inventory, content: &Content) -> Option<Self> {
        let stack = inventory.wielded()?;
        Some(Self { bow: content.bow(&stack.name)?.clone(), serial: stack.serial?, slot: inventory.selected })
    }
}

#[derive(EntityEvent)]
struct Draw {
    #[event_target]
    archer: Entity,
    wielded: Wielded,
}

/// `power` is the share of its full speed that the draw gives.
#[derive(EntityEvent)]
struct WindUp {
    #[event_target]
    archer: Entity,
    wielded: Wielded,
    power: f64,
}

#[derive(EntityEvent)]
struct Loose {
    #[event_target]
    archer: Entity,
    wielded: Wielded,
    power: f64,
}

fn press(
    pressed: On<BowPressed>,
    mut archers: Query<(&mut Inventory, &BowStates)>,
    mut serials: ResMut<Serials>,
    content: Res<Content>,
    settings: Res<Settings>,
    mut commands: Commands,
) -> Result<(), Refusal> {
    let archer = pressed.archer;
    let (mut inventory, states) = archers.get_mut(archer)?;
    let serial = inventory.wielded_slot().as_mut().map(|stack| serials.of(stack));
    let Some(wielded) = Wielded::by(&inventory, &content).filter(|_| states.of(serial) == BowState::Ready) else {
        return Ok(());
    };
    let slot = find_ammunition(&wielded.bow, &inventory, &content, &settings)?;
    if wielded.bow.asks_first {
        commands.ask_mods(MayDraw { archer, slot }, move |is_allowed, commands| {
            if is_allowed {
                commands.trigger(Draw { archer, wielded });
            }
        });
    } else {
        commands.trigger(Draw { archer, wielded });
    }
    Ok(())
}

/// A bow that is not held to draw is at full power at once.
fn draw(draw: On<Draw>, mut archers: Query<&mut BowStates>, now: Res<Tick>, mut commands: Commands) {
    let Draw { archer, ref wielded } = *draw;
    if wielded.bow.draw.is_none() {
        commands.trigger(WindUp { archer, wielded: wielded.clone(), power: 1.0 });
    } else if let Ok(mut states) = archers.get_mut(archer) {
        states.0.insert(wielded.serial, BowState::Drawing { since: *now, slot: wielded.slot });
    }
}

fn release(
    released: On<BowReleased>,
    archers: Query<(&Inventory, &BowStates)>,
    content: Res<Content>,
    now: Res<Tick>,
    mut commands: Commands,
) {
    if let Ok((inventory, states)) = archers.get(released.archer)
        && let Some(wielded) = Wielded::by(inventory, &content)
        && let state @ BowState::Drawing { .. } = states.of(Some(wielded.serial))
    {
        let power = state.power(&wielded.bow, *now);
        commands.trigger(WindUp { archer: released.archer, wielded, power });
    }
}

fn wind_up(wind_up: On<WindUp>, mut archers: Query<&mut BowStates>, now: Res<Tick>, mut commands: Commands) {
    let WindUp { archer, ref wielded, power } = *wind_up;
    let until = now.after(wielded.bow.delay);
    if until == *now {
        commands.trigger(Loose { archer, wielded: wielded.clone(), power });
    } else if let Ok(mut states) = archers.get_mut(archer) {
        states.0.insert(wielded.serial, BowState::WindingUp { since: *now, until, slot: wielded.slot, power });
    }
}

fn loose_when_due(
    archers: Query<(Entity, &Inventory, &BowStates)>,
    content: Res<Content>,
    now: Res<Tick>,
    mut commands: Commands,
) {
    for (archer, inventory, states) in &archers {
        if let Some(wielded) = Wielded::by(inventory, &content)
            && let BowState::WindingUp { until, power, .. } = states.of(Some(wielded.serial))
            && until <= *now
        {
            commands.trigger(Loose { archer, wielded, power });
        }
    }
}

/// The ammunition is looked for again, since it may have gone during the wind-up.
fn loose(
    loose: On<Loose>,
    mut archers: Query<(&Inventory, &mut BowStates)>,
    content: Res<Content>,
    settings: Res<Settings>,
    now: Res<Tick>,
    mut commands: Commands,
) -> Result<(), Refusal> {
    let Loose { archer, wielded: Wielded { ref bow, serial, .. }, power } = *loose;
    let (inventory, mut states) = archers.get_mut(archer)?;
    states.0.remove(&serial);
    let slot = find_ammunition(bow, inventory, &content, &settings)?;
    let until = now.after(bow.cooldown.unwrap_or(settings.bow_cooldown));
    if until > *now {
        states.0.insert(serial, BowState::Cooling { since: *now, until });
    }
    commands.trigger(Shoot { archer, bow: bow.clone(), serial, slot, power });
    Ok(())
}

fn cool_down(mut archers: Query<&mut BowStates>, now: Res<Tick>) {
    for mut states in &mut archers {
        states.0.retain(|_, state| !matches!(*state, BowState::Cooling { until, .. } if until <= *now));
    }
}

/// Leaving a bow's slot, or moving the bow, ends its draw or wind-up.
fn cancel_if_put_away(done: On<IntentDone>, mut archers: Query<(&Inventory, &mut BowStates)>) {
    let Ok((inventory, mut states)) = archers.get_mut(done.actor) else { return };
    let in_hand = (inventory.wielded().and_then(|stack| stack.serial), inventory.selected);
    states.0.retain(|&serial, state| match *state {
        BowState::Drawing { slot, .. } | BowState::WindingUp { slot, .. } => (Some(serial), slot) == in_hand,
        BowState::Ready | BowState::Cooling { .. } => true,
    });
}
