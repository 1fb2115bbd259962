//! Throwing as a skill: turning what is carried, setting its spin, winding up and letting go.

use bevy::prelude::*;

use crate::{
    data::scene::action::{Spin, Turn, WindUp},
    sim::{
        clock::Tick,
        figure::Figure,
        intent::Intent,
        names::Called,
        prop::{Carrying, Grip, Prop},
        thrower::{Cause, StartThrow, Toss},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(turn).add_observer(spin).add_observer(wind_up).add_observer(relax);
}

fn turn(intent: On<Intent<Turn>>, mut grips: Query<&mut Grip>) {
    if let Ok(mut grip) = grips.get_mut(intent.actor) {
        grip.turn = Vec3::new(intent.yaw, intent.pitch, intent.roll);
    }
}

fn spin(intent: On<Intent<Spin>>, mut grips: Query<&mut Grip>) {
    if let Ok(mut grip) = grips.get_mut(intent.actor) {
        grip.spin = Vec2::new(intent.back, intent.right);
    }
}

fn wind_up(
    intent: On<Intent<WindUp>>,
    mut players: Query<(&Called, &Figure, &Carrying, &mut Grip)>,
    props: Query<&Prop>,
    now: Res<Tick>,
    mut commands: Commands,
) {
    let Ok((Called(player), figure, carrying, mut grip)) = players.get_mut(intent.actor) else { return };
    if intent.is_held {
        grip.winding_since = Some(*now);
    } else if grip.winding_since.is_some()
        && let Ok(prop) = props.get(carrying.prop())
    {
        let toss = Toss::of(&prop.pattern, figure.gaze(), &grip, grip.power(now.seconds()));
        grip.winding_since = None;
        let (cause, by) = (Cause::Toss(toss), Some(player.clone()));
        commands.trigger(StartThrow { prop: carrying.prop(), number: 1, cause, by });
    }
}

/// Putting a prop down calls its throw off.
fn relax(emptied: On<Remove, Carrying>, mut grips: Query<&mut Grip>) {
    if let Ok(mut grip) = grips.get_mut(emptied.entity) {
        grip.winding_since = None;
    }
}
