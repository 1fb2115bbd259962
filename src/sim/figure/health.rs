//! Hit points, armour and blows.

use std::collections::BTreeMap;

use bevy::{ecs::system::SystemParam, prelude::*};
use serde::{Deserialize, Serialize};

use crate::{
    data::{Name, settings::Settings},
    sim::{
        actor::Actors,
        journal::{Event, Journal},
        names::Called,
    },
};

pub const FULL_HEALTH: i32 = 20;
const FLESH: &str = "fleshy";

#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Health {
    pub hp: i32,
    /// The percentage of each group's damage that is taken.
    pub armour: BTreeMap<String, f64>,
    /// When each player last hit it, in seconds. Blows that were nobody's are under the empty name.
    last_blows: BTreeMap<Name, f64>,
}

impl Default for Health {
    fn default() -> Self {
        Self::in_armour([(FLESH.to_owned(), 100.0)].into())
    }
}

impl Health {
    pub fn in_armour(armour: BTreeMap<String, f64>) -> Self {
        Self { hp: FULL_HEALTH, armour, last_blows: BTreeMap::new() }
    }

    pub(super) fn last_blow(&self) -> Option<f64> {
        self.last_blows.values().copied().reduce(f64::max)
    }

    /// One player's blows do not weaken another's.
    fn damage(&self, blow: &Blow, attacker: &str) -> i32 {
        let last = [attacker, ""].into_iter().filter_map(|name| self.last_blows.get(name).copied()).reduce(f64::max);
        let rested = match last {
            Some(last) if blow.interval > 0.0 => ((blow.t - last) / blow.interval).clamp(0.0, 1.0),
            _ => 1.0,
        };
        let taken = |(group, amount): (&String, &f64)| amount * self.armour.get(group).unwrap_or(&0.0) / 100.0;
        (blow.groups.iter().map(taken).sum::<f64>() * rested).round() as i32
    }
}

pub struct Blow {
    pub actor: Entity,
    pub t: f64,
    pub groups: BTreeMap<String, f64>,
    /// Seconds that must pass between one player's blows for each to do its full damage.
    pub interval: f64,
}

impl Blow {
    /// It needs no rest before it.
    pub fn to_the_flesh(actor: Entity, t: f64, amount: f64) -> Self {
        Self { actor, t, groups: [(FLESH.to_owned(), amount)].into(), interval: 0.0 }
    }
}

/// The one way to hurt or heal a figure.
#[derive(SystemParam)]
pub struct Wounds<'w, 's> {
    figures: Query<'w, 's, (&'static Called, &'static mut Health)>,
    actors: Actors<'w, 's>,
    settings: Res<'w, Settings>,
    journal: Journal<'w>,
}

impl Wounds<'_, '_> {
    /// False if `target` is not a figure that this blow can hurt.
    pub fn strike(&mut self, target: Entity, blow: &Blow) -> bool {
        let Ok((_, health)) = self.figures.get(target) else { return false };
        let amount = health.damage(blow, &self.actors.name(blow.actor).unwrap_or_default());
        self.hurt(target, amount, Some(blow.actor), blow.t)
    }

    /// As [`strike`](Self::strike), with armour and rest already reckoned with. A negative amount heals.
    pub fn hurt(&mut self, target: Entity, amount: i32, actor: Option<Entity>, t: f64) -> bool {
        let is_spared = amount >= 0 && self.spares(target, actor);
        let Ok((name, mut health)) = self.figures.get_mut(target) else { return false };
        let by = actor.and_then(|actor| self.actors.name(actor));
        if health.hp <= 0 || is_spared {
            return false;
        }
        health.hp = health.hp.saturating_sub(amount).clamp(0, FULL_HEALTH);
        health.last_blows.insert(by.clone().unwrap_or_default(), t);
        self.journal.note_at(t, Event::Damage { target: name.0.clone(), amount, hp: health.hp, by });
        true
    }

    /// With `overarm.pvp` off, players do each other no damage.
    pub fn spares(&self, target: Entity, actor: Option<Entity>) -> bool {
        let is_player = |entity| self.actors.name(entity).is_some();
        !self.settings.pvp && is_player(target) && actor.is_some_and(|actor| actor != target && is_player(actor))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn damage_sums_the_groups_scaled_by_armour_and_by_the_attackers_own_rest() {
        let groups = [("fleshy", 8.0), ("icy", 3.0), ("other", 9.0)].map(|(name, it)| (name.to_owned(), it)).into();
        let armour = [("fleshy", 50.0), ("icy", 200.0)].map(|(name, it)| (name.to_owned(), it)).into();
        let blow = Blow { actor: Entity::PLACEHOLDER, groups, interval: 1.0, t: 2.5 };
        let health = Health { last_blows: [("Ada".into(), 2.0)].into(), ..Health::in_armour(armour) };
        assert_eq!(health.damage(&blow, "player"), 4 + 6);
        assert_eq!(health.damage(&blow, "Ada"), (4 + 6) / 2);
    }
}
