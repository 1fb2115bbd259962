//! Queues what the devices report, and hands it on in order.

use std::collections::VecDeque;

use bevy::{
    input::{
        ButtonState,
        gamepad::{GamepadButtonStateChangedEvent, GamepadConnectionEvent},
    },
    prelude::*,
    window::WindowEvent,
};

use super::{
    event::{DeviceEvent, Routed},
    focus::Focus,
    pacing::{Admission, Batch},
};
use crate::client::frame::Frame;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Queue>().add_message::<Routed>();
    app.add_systems(Update, (enqueue, route).chain().in_set(Routing).in_set(Frame::Input));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Routing;

#[derive(Resource, Default)]
struct Queue(VecDeque<DeviceEvent>);

fn enqueue(
    mut window: MessageReader<WindowEvent>,
    mut pads: MessageReader<GamepadButtonStateChangedEvent>,
    mut connections: MessageReader<GamepadConnectionEvent>,
    mut queue: ResMut<Queue>,
) {
    queue.0.extend(window.read().filter_map(DeviceEvent::of));
    queue.0.extend(pads.read().map(|changed| DeviceEvent::Pad(changed.button, changed.state)));
    // A gamepad that is unplugged never reports that its buttons came up.
    for _ in connections.read().filter(|connection| connection.disconnected()) {
        queue.0.extend(GamepadButton::all().map(|button| DeviceEvent::Pad(button, ButtonState::Released)));
    }
}

fn route(focus: Focus, mut queue: ResMut<Queue>, mut routed: MessageWriter<Routed>) {
    let mut batch = Batch::new(focus.claim(), focus.panel_passes());
    while let Some(event) = queue.0.pop_front() {
        let to = focus.receiver(&event);
        let admission = batch.admit(&event, to);
        if admission == Admission::Waits {
            queue.0.push_front(event);
            break;
        }
        routed.write(Routed { event, to });
        if admission == Admission::TakenLast {
            break;
        }
    }
}
