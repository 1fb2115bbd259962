//! Hit points, armour, and getting up again.

use std::collections::BTreeMap;

use bevy::prelude::*;
use bevy_rapier3d::prelude::CollisionGroups;
use serde::{Deserialize, Serialize};

use super::{Figure, Player};
use crate::sim::{
    cast::Called,
    clock::Tick,
    journal::{Event, Journal, Notes},
    physics::{INTANGIBLE, SOLID},
    step::Step,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, revive.in_set(Step::Revive));
}

pub const FULL_HEALTH: i32 = 20;
const SECONDS_DOWN: f64 = 3.0;

#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Health {
    pub hp: i32,
    /// The percentage of each group's damage that is taken.
    pub armour: BTreeMap<String, f64>,
    /// When the player last hit it, in seconds.
    pub last_hit: Option<f64>,
}

impl Health {
    pub fn new(armour: Option<BTreeMap<String, f64>>) -> Self {
        Self {
            hp: FULL_HEALTH,
            armour: armour.unwrap_or_else(|| [("fleshy".to_owned(), 100.0)].into()),
            last_hit: None,
        }
    }
}

pub struct Punch<'a> {
    pub groups: &'a BTreeMap<String, f64>,
    /// Seconds that must pass between hits for each to do its full damage.
    pub interval: f64,
    pub t: f64,
}

impl Punch<'_> {
    /// A blow that needs no rest before it, to the flesh.
    pub fn flesh(amount: f64) -> BTreeMap<String, f64> {
        [("fleshy".to_owned(), amount)].into()
    }

    fn damage(&self, health: &Health) -> i32 {
        let rested = health.last_hit.filter(|_| self.interval > 0.0);
        let share = rested.map_or(1.0, |last| ((self.t - last) / self.interval).clamp(0.0, 1.0));
        let taken = self.groups.iter().map(|(group, amount)| amount * health.armour.get(group).unwrap_or(&0.0) / 100.0);
        (taken.sum::<f64>() * share).round() as i32
    }
}

/// False if `target` is not a figure that can be hurt.
pub fn punch(world: &mut World, target: Entity, punch: &Punch) -> bool {
    let Ok(mut figure) = world.get_entity_mut(target) else { return false };
    let name = figure.get::<Called>().map(|name| name.0.clone());
    let (Some(target), Some(mut health)) = (name, figure.get_mut::<Health>().filter(|it| it.hp > 0)) else {
        return false;
    };
    let amount = punch.damage(&health);
    let hp = health.hp.saturating_sub(amount).clamp(0, FULL_HEALTH);
    (health.hp, health.last_hit) = (hp, Some(punch.t));
    world.resource_mut::<Journal>().note(punch.t, Event::Damage { target, amount, hp });
    true
}

/// A dummy lies down for a while. The player is sent home at once, and keeps everything.
fn revive(
    mut figures: Query<(Entity, &mut Health, &mut Figure, &mut CollisionGroups)>,
    mut player: ResMut<Player>,
    now: Res<Tick>,
    mut commands: Commands,
) {
    for (entity, mut health, mut figure, mut groups) in &mut figures {
        if health.hp <= 0 && entity == player.figure {
            (health.hp, figure.feet, player.velocity) = (FULL_HEALTH, player.home, default());
            commands.queue(|world: &mut World| world.tell("You were knocked out, and wake where you began."));
        } else if health.hp <= 0 && health.last_hit.is_none_or(|fell| now.seconds() >= fell + SECONDS_DOWN) {
            health.hp = FULL_HEALTH;
        }
        groups.set_if_neq(if health.hp > 0 { SOLID } else { INTANGIBLE });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn damage_sums_the_groups_scaled_by_rest_and_armour() {
        let groups = [("fleshy", 8.0), ("icy", 3.0), ("other", 9.0)].map(|(name, it)| (name.to_owned(), it)).into();
        let armour = [("fleshy", 50.0), ("icy", 200.0)].map(|(name, it)| (name.to_owned(), it)).into();
        let rested = Health::new(Some(armour));
        let punch = Punch { groups: &groups, interval: 1.0, t: 2.5 };
        assert_eq!(punch.damage(&rested), 4 + 6);
        assert_eq!(punch.damage(&Health { last_hit: Some(2.0), ..rested }), (4 + 6) / 2);
    }
}
