//! The two lists of actions. A card has a switch for each action, behind a gate, and runs them in a fixed order.

use crate::data::{
    limits,
    text::{Place, Problems, words},
    thrower::{
        Action,
        card::{Card, Heading::*, Key, Slot, Value},
        form::Control,
        schema::{Entries, Kind},
    },
};

const SPEECH: &[Slot] = &[Slot::Whole(i32::MIN as f64..=i32::MAX as f64), Slot::Speech];

/// One for each throw.
pub(super) const COLLISION_GATES: [Key; 3] = [
    General.key(5, "CollisionPostActions1").or(&["CollisionPostActions", "PostActionCollision"]),
    General.key(6, "CollisionPostActions2"),
    General.key(7, "CollisionPostActions3"),
];
const ATTACH: Key = Collision.key(1, "AttachOnCollide").then(&[Slot::BODY_POINT]);
const SAY: Key = Collision.key(2, "ChatOnCollide").then(SPEECH);
const SAY_ON_LEAVING: Key = Collision.key(3, "ChatOffCollide").then(SPEECH);
const CONTROL: Key = Collision.key(4, "ControlOnCollide").then(&[Slot::Rest]);
const CONTROL_DELAY: Key = Collision.key(5, "ControlOnCollideDelay").takes(Slot::SECONDS);
const DIE: Key = Collision.key(6, "DieOnCollide").then(&[Slot::SECONDS]);
const FREE: Key = Collision.key(7, "MakePhysAfterPost").takes(Slot::SECONDS);
const MATERIAL: Key = Collision.key(8, "MaterialsOnCollide").then(&[
    Slot::Number(limits::GRAVITY),
    Slot::Number(limits::FRICTION),
    Slot::Number(limits::DENSITY),
    Slot::Number(limits::FRACTION),
]);
const MATCH_POSITION: Key = Collision.key(9, "SetMatchPosOnCollide");
const MATCH_ROTATION: Key = Collision.key(10, "SetMatchRotOnCollide");
const STOP_SPIN: Key = Collision.key(11, "SetStopSpinOnCollide");
const FREEZE: Key = Collision.key(12, "SetNonPhysOnCollide");
/// It ends both lists.
const FOLDER: Key = General.key(11, "RemoveFolder").takes(Slot::Name);
const FOLDER_DELAY: Key = General.key(12, "RemoveFolderDelay").takes(Slot::SECONDS);

pub const ON_COLLISION: Entries<Vec<Action>> = Entries {
    keys: &[
        ATTACH,
        SAY,
        SAY_ON_LEAVING,
        CONTROL,
        CONTROL_DELAY,
        DIE,
        FREE,
        MATERIAL,
        MATCH_POSITION,
        MATCH_ROTATION,
        STOP_SPIN,
        FREEZE,
        FOLDER,
        FOLDER_DELAY,
    ],
    read: read_on_collision,
    write: |actions, card| write_on_collision(actions, card),
};

pub(super) fn read_on_collision(card: &Card) -> Vec<Action> {
    if !COLLISION_GATES.iter().any(|gate| card.is_on(gate)) {
        return Vec::new();
    }
    let frees_after = card.number(&FREE, 0);
    let command: Vec<_> = card.text(&CONTROL, 1).split([',', '%']).map(words::trim).collect();
    let material = Action::Material {
        gravity: card.number(&MATERIAL, 1),
        friction: card.number(&MATERIAL, 2),
        density: card.number(&MATERIAL, 3),
        bounce: card.number(&MATERIAL, 4),
    };
    let channel = |key| card.whole(key, 1);
    let speech = |key| card.text(key, 2).to_owned();
    let when = |key, action| card.is_on(key).then_some(action);
    let actions = [
        when(&MATCH_POSITION, Action::MatchPosition),
        when(&MATCH_ROTATION, Action::MatchRotation),
        when(&STOP_SPIN, Action::StopSpin),
        when(&FREEZE, Action::Freeze),
        when(&FREEZE, Action::Free { after: frees_after }).filter(|_| frees_after > 0.0),
        when(&ATTACH, Action::Attach(card.whole(&ATTACH, 1) as u8)),
        when(&DIE, Action::Die { after: card.number(&DIE, 1) }),
        when(&CONTROL, Action::Control { command: command.join("%"), after: card.number(&CONTROL_DELAY, 0) }),
        when(&MATERIAL, material),
        when(&SAY, Action::Say { channel: channel(&SAY), text: speech(&SAY) }),
        when(
            &SAY_ON_LEAVING,
            Action::SayOnLeaving { channel: channel(&SAY_ON_LEAVING), text: speech(&SAY_ON_LEAVING) },
        ),
        read_folder_removal(card),
    ];
    actions.into_iter().flatten().collect()
}

fn write_on_collision(actions: &[Action], card: &mut Card) {
    for gate in &COLLISION_GATES {
        card.switch(gate, !actions.is_empty());
    }
    for action in actions {
        match action {
            Action::MatchPosition => card.switch(&MATCH_POSITION, true),
            Action::MatchRotation => card.switch(&MATCH_ROTATION, true),
            Action::StopSpin => card.switch(&STOP_SPIN, true),
            Action::Freeze => card.switch(&FREEZE, true),
            Action::Free { after } => card.put_number(&FREE, *after),
            Action::Attach(point) => card.put(&ATTACH, [Value::ON, Value::Whole((*point).into())]),
            Action::Die { after } => card.put(&DIE, [Value::ON, Value::Number(*after)]),
            Action::Control { command, after } => {
                card.put(&CONTROL, [Value::ON, Value::text(&command.replace('%', ","))]);
                card.put_number(&CONTROL_DELAY, *after);
            }
            Action::Material { gravity, friction, density, bounce } => {
                let numbers = [*gravity, *friction, *density, *bounce].map(Value::Number);
                card.put(&MATERIAL, [Value::ON].into_iter().chain(numbers));
            }
            Action::Say { channel, text } => card.put(&SAY, [Value::ON, Value::Whole(*channel), Value::text(text)]),
            Action::SayOnLeaving { channel, text } => {
                card.put(&SAY_ON_LEAVING, [Value::ON, Value::Whole(*channel), Value::text(text)]);
            }
            Action::RemoveFolder { name, after } => write_folder_removal(name, *after, card),
        }
    }
}

const ARRIVAL_GATE: Key = General.key(9, "RangePostActions").or(&["PostActionRange"]);
const ATTACH_THERE: Key = Arrival.key(1, "AttachOnRange").then(&[Slot::BODY_POINT]);
const MATCH_POSITION_THERE: Key = Arrival.key(2, "SetMatchPosAtTarget");
const MATCH_ROTATION_THERE: Key = Arrival.key(3, "SetMatchRotAtTarget");
const STOP_SPIN_THERE: Key = Arrival.key(4, "SetStopSpinAtTarget");
const FREEZE_THERE: Key = Arrival.key(5, "SetNonPhysAtTarget");

pub const ON_ARRIVAL: Entries<Vec<Action>> = Entries {
    keys: &[ARRIVAL_GATE, ATTACH_THERE, MATCH_POSITION_THERE, MATCH_ROTATION_THERE, STOP_SPIN_THERE, FREEZE_THERE],
    read: read_on_arrival,
    write: |actions, card| write_on_arrival(actions, card),
};

fn read_on_arrival(card: &Card) -> Vec<Action> {
    if !card.is_on(&ARRIVAL_GATE) {
        return Vec::new();
    }
    let when = |key, action| card.is_on(key).then_some(action);
    let actions = [
        when(&MATCH_POSITION_THERE, Action::MatchPosition),
        when(&MATCH_ROTATION_THERE, Action::MatchRotation),
        when(&STOP_SPIN_THERE, Action::StopSpin),
        when(&FREEZE_THERE, Action::Freeze),
        when(&ATTACH_THERE, Action::Attach(card.whole(&ATTACH_THERE, 1) as u8)),
        read_folder_removal(card),
    ];
    actions.into_iter().flatten().collect()
}

fn write_on_arrival(actions: &[Action], card: &mut Card) {
    card.switch(&ARRIVAL_GATE, !actions.is_empty());
    for action in actions {
        match action {
            Action::MatchPosition => card.switch(&MATCH_POSITION_THERE, true),
            Action::MatchRotation => card.switch(&MATCH_ROTATION_THERE, true),
            Action::StopSpin => card.switch(&STOP_SPIN_THERE, true),
            Action::Freeze => card.switch(&FREEZE_THERE, true),
            Action::Attach(point) => card.put(&ATTACH_THERE, [Value::ON, Value::Whole((*point).into())]),
            Action::RemoveFolder { name, after } => write_folder_removal(name, *after, card),
            _ => {}
        }
    }
}

fn read_folder_removal(card: &Card) -> Option<Action> {
    Some(Action::RemoveFolder { name: card.name(&FOLDER)?, after: card.number(&FOLDER_DELAY, 0) })
}

fn write_folder_removal(name: &str, after: f32, card: &mut Card) {
    card.put_text(&FOLDER, name);
    card.put_number(&FOLDER_DELAY, after);
}

pub struct Actions;

impl Kind<Vec<Action>> for Actions {
    fn check(&self, actions: &Vec<Action>, place: Place, problems: &mut Problems) {
        place.limit_count(problems, actions.len(), limits::STEPS);
        for (index, action) in actions.iter().enumerate() {
            action.check(place.index(index), problems);
        }
    }

    fn control<'a>(&'a self, actions: &'a mut Vec<Action>) -> Control<'a> {
        Control::Actions(actions)
    }
}
