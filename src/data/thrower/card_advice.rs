//! Points out the entries of a card that can never act.

use super::{Action, Flight, Thrower, card::Card, notecard::KEYS, schema::Table};
use crate::data::{
    palette::Order,
    text::{Problems, Source},
};

const GATES: [&str; 3] = ["CollisionPostActions1", "CollisionPostActions2", "CollisionPostActions3"];
const ON_COLLISION: &[&str] = &[
    "SetMatchPosOnCollide",
    "SetMatchRotOnCollide",
    "SetStopSpinOnCollide",
    "SetNonPhysOnCollide",
    "MakePhysAfterPost",
    "AttachOnCollide",
    "DieOnCollide",
    "ControlOnCollide",
    "MaterialsOnCollide",
    "ChatOnCollide",
    "ChatOffCollide",
];
const ON_ARRIVAL: &[&str] =
    &["SetMatchPosAtTarget", "SetMatchRotAtTarget", "SetStopSpinAtTarget", "SetNonPhysAtTarget", "AttachOnRange"];

/// Some entries, and why they can never act on this card, if that is so.
type Rule = (&'static [&'static str], Option<String>);

pub(super) fn advise(card: &Card, source: &Source, advice: &mut Problems) {
    let rules = rules(card);
    for key in KEYS.iter().filter(|key| card.value(key, 0).asks_for_something()) {
        let about_it = rules.iter().filter(|(entries, _)| entries.contains(&key.name));
        let mut causes = about_it.filter_map(|(_, cause)| cause.as_ref());
        if let (Some(cause), Some(span)) = (causes.next(), card.span(key)) {
            advice.warn(|| source.problem_at(span, format!("{} can never act: {cause}", key.name)));
        }
    }
}

/// Of the rules that hold for an entry, the first is given.
fn rules(card: &Card) -> Vec<Rule> {
    let thrower = Thrower::from_card(card);
    let is_steered = thrower.flight != Flight::Free;
    let has_two_legs = thrower.flight.second_target().is_some();
    let actions = || thrower.on_collision.iter().chain(&thrower.on_arrival);
    let attaches = actions().any(|action| matches!(action, Action::Attach(_)));
    let bad_command = actions().find_map(|action| match action {
        Action::Control { command, .. } => Order::parse(command).err(),
        _ => None,
    });

    let is_on = |switch: &str| {
        let key = KEYS.iter().find(|key| key.name == switch).expect("the rules name only keys of the table");
        card.is_on(key)
    };
    let when = |holds: bool, cause: &str| holds.then(|| cause.to_owned());
    let needs = |switch| when(!is_on(switch), &format!("{switch} is off"));
    let loses_to = |switch| when(is_on(switch), &format!("{switch} wins over it"));
    vec![
        (ON_COLLISION, when(!GATES.into_iter().any(is_on), "every CollisionPostActions gate is off")),
        (ON_COLLISION, when(has_two_legs, "a boomerang or ricochet runs no collision actions")),
        (ON_ARRIVAL, needs("RangePostActions")),
        (ON_ARRIVAL, when(thrower.target.is_none(), "ThrowerTarget is off")),
        (&["SetMoveToTarget"], when(thrower.target.is_none(), "ThrowerTarget is off")),
        (&["Velocity", "SetMatrix"], needs("SetVelocity")),
        (&["ApplyImpulse", "ApplyImpulse2", "ApplyImpulse3"], needs("SetApplyImpulse")),
        (&["AngularVelocity", "AngularVelocity2", "AngularVelocity3"], needs("SetAngularVelocity")),
        (&["TargetOmega"], needs("SetTargetOmega")),
        (&["SetVelocity", "SetApplyImpulse", "SetMatrix"], when(is_steered, "flying at the target overrides it")),
        (&["SetAngularVelocity"], loses_to("SetTargetOmega")),
        (&["Boomerang"], loses_to("Richochet")),
        (&["RezMe"], loses_to("TempRezMe")),
        (&["BoomHoverDelay"], needs("Boomerang")),
        (&["ThrowerObjectTargetName2"], when(!has_two_legs, "Boomerang and Richochet are off")),
        (&["MatrixDelay", "MatrixSpeedFactor", "MatrixNonPhysAfterWait"], needs("SetMatrix")),
        (&["MakePhysAfterPost"], needs("SetNonPhysOnCollide")),
        (&["ControlOnCollideDelay"], needs("ControlOnCollide")),
        (&["ControlOnCollide"], bad_command.map(|cause| cause.to_string())),
        (&["Receiver"], when(!attaches, "nothing attaches")),
        (&["RemoveFolder"], when(actions().next().is_none(), "every gate is off")),
        (&["RezObjectName", "RezSource", "RezInvisiDelay"], needs("Rezzer")),
        (&["FollowName", "FollowKey", "FollowPhantom", "ObjectToFollow"], needs("Follow")),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rules_name_only_keys_of_the_table() {
        for name in rules(&Card::default()).into_iter().flat_map(|(entries, _)| entries) {
            assert!(KEYS.iter().any(|key| key.name == *name), "{name}");
        }
    }
}
