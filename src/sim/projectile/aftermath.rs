//! What becomes of a projectile after its hit: it sticks, lies, is spent, or goes back to whoever shot it.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};

use super::{
    hit::{Hit, Impact, Obstacle},
    payload::Payload,
};
use crate::{
    data::{content::Content, item_stack::ItemStack, limits, settings::Settings},
    sim::{
        clock::Tick,
        intent::Refuse,
        item::{Drop, Drops, Give, Inventory, Origin, Rest, wear},
        names::Called,
        player::Mode,
        refusal::Refusal,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<EffectResults>().add_observer(note_effect).add_observer(conclude).add_observer(lay_down);
    app.add_observer(refund).add_observer(return_cargo).add_observer(count_hit);
}

/// Of the one hit that is taking effect.
#[derive(Resource, Default)]
pub(super) struct EffectResults {
    pub has_worked: bool,
    pub is_cargo_delivered: bool,
    last_failure: Option<Refusal>,
}

#[derive(Event)]
pub(super) struct EffectDone(pub Result<(), Refusal>);

/// All of an arrow's effects have been tried, unless protection allowed none.
#[derive(Event)]
pub(super) struct Conclude {
    pub hit: Hit,
    pub allowed: Result<(), Refusal>,
}

/// A stack that is no arrow becomes a drop.
#[derive(Event)]
pub(super) struct LayDown(pub Hit);

/// The projectile and its cargo go back to the shooter.
#[derive(Event)]
pub(super) struct Refund(pub Hit);

#[derive(Event)]
struct ReturnCargo(Hit);

/// The hit counts towards the rank of the bow.
#[derive(Event)]
pub(super) struct CountHit(pub Hit);

fn note_effect(done: On<EffectDone>, mut results: ResMut<EffectResults>) {
    match &done.0 {
        Ok(()) => results.has_worked = true,
        Err(refusal) => results.last_failure = Some(refusal.clone()),
    }
}

/// A hit works if any of the arrow's effects happens, if it has none, or if it sticks.
fn conclude(
    conclusion: On<Conclude>,
    bodies: Query<(&Called, &Transform)>,
    mut results: ResMut<EffectResults>,
    mut drops: ResMut<Drops>,
    now: Res<Tick>,
    mut commands: Commands,
) {
    let (hit, results) = (&conclusion.hit, std::mem::take(&mut *results));
    let Some(arrow) = &hit.payload.arrow else { return };
    let failure = match &conclusion.allowed {
        Err(refusal) => Some(refusal.clone()),
        Ok(()) if results.has_worked || arrow.sticks || arrow.effects.is_empty() => None,
        Ok(()) => Some(results.last_failure.unwrap_or(Refusal::NoEffect)),
    };
    if let Some(refusal) = failure {
        if hit.payload.origin != Origin::Volley {
            commands.trigger(Refuse { actor: hit.shooter(), refusal });
        }
        return commands.trigger(Refund(hit.clone()));
    }
    if arrow.sticks {
        drops.add(stuck(hit, &hit.payload, hold(hit, &bodies), *now));
    }
    if hit.payload.cargo.is_some() && !results.is_cargo_delivered {
        commands.trigger(ReturnCargo(hit.clone()));
    }
    if hit.payload.bow.is_some() {
        commands.trigger(CountHit(hit.clone()));
    }
}

pub(super) fn stuck(impact: &Impact, payload: &Payload, rest: Rest, now: Tick) -> Drop {
    let drop = Drop::landed(payload.stack.clone(), impact.pos, now);
    Drop { origin: payload.origin, stuck: Some(impact.direction()), rest, ..drop }
}

/// What holds an arrow that sticks.
fn hold(hit: &Impact, bodies: &Query<(&Called, &Transform)>) -> Rest {
    let inside = |(name, pose): (&Called, &Transform)| {
        let unturn = pose.rotation.inverse();
        let offset = unturn * (hit.pos.as_vec3() - pose.translation);
        Rest::In { host: name.0.clone(), offset, direction: unturn * hit.direction() }
    };
    match hit.on {
        Obstacle::Block(struck) => Rest::On(struck.cell),
        Obstacle::Body { entity, .. } => bodies.get(entity).map_or(Rest::Falling(DVec3::ZERO), inside),
        Obstacle::Nothing => Rest::Falling(DVec3::ZERO),
    }
}

fn lay_down(request: On<LayDown>, mut drops: ResMut<Drops>, now: Res<Tick>) {
    let hit = &request.0;
    drops.scatter(hit.payload.cargo.clone(), hit.outside(), *now);
    drops.add(Drop { origin: hit.payload.origin, ..Drop::landed(hit.payload.stack.clone(), hit.outside(), *now) });
}

/// Gives stacks back to a shooter. If that is no longer in the world, they are left where the flight ended.
#[derive(SystemParam)]
struct Refunds<'w, 's> {
    shooters: Query<'w, 's, &'static Mode>,
    drops: ResMut<'w, Drops>,
    now: Res<'w, Tick>,
    commands: Commands<'w, 's>,
}

impl Refunds<'_, '_> {
    fn give_back(&mut self, hit: &Hit, stack: ItemStack) {
        if self.shooters.contains(hit.shooter()) {
            return self.commands.trigger(Give { player: hit.shooter(), stack });
        }
        let edge = DVec3::splat(limits::WORLD_EDGE);
        self.drops.scatter([stack], hit.outside().clamp(-edge, edge), *self.now);
    }

    fn give_back_cargo(&mut self, hit: &Hit) {
        let is_creative = self.shooters.get(hit.shooter()).is_ok_and(|mode| mode.is_creative());
        let is_copy = hit.payload.origin == Origin::Copy && is_creative;
        if let Some(cargo) = hit.payload.cargo.clone().filter(|_| !is_copy) {
            self.give_back(hit, cargo);
        }
    }
}

fn refund(request: On<Refund>, mut refunds: Refunds) {
    let hit = &request.0;
    if hit.payload.origin == Origin::Owned {
        refunds.give_back(hit, hit.payload.stack.clone());
    }
    refunds.give_back_cargo(hit);
}

fn return_cargo(request: On<ReturnCargo>, mut refunds: Refunds) {
    refunds.give_back_cargo(&request.0);
}

fn count_hit(
    request: On<CountHit>,
    mut inventories: Query<&mut Inventory>,
    content: Res<Content>,
    settings: Res<Settings>,
) {
    let hit = &request.0;
    if settings.toolranks
        && hit.payload.bow.is_some()
        && let Ok(mut inventory) = inventories.get_mut(hit.shooter())
        && let Some(stack) = inventory.slots.iter_mut().flatten().find(|stack| stack.serial == hit.payload.bow)
        && let Some(bow) = content.bow(&stack.name)
    {
        wear::count_hit(stack, bow.uses);
    }
}
