//! Runs replicon's client, and says what has changed among its entities.

use bevy::{ecs::change_detection::Tick as ChangeTick, prelude::*};
use bevy_replicon::{bytes::Bytes, prelude::*};

use crate::{
    data::panics::quietly,
    net::{
        transport::Link,
        wire::{Channel as Lane, Malformed, replicas},
    },
};

/// Several times what a server sends.
const MOST_THINGS: u32 = 160_000;

pub(super) struct Replication {
    net: World,
    since: ChangeTick,
    now: ChangeTick,
    has_frames: bool,
}

#[derive(Resource, Default)]
struct Gone(Vec<Entity>);

impl Replication {
    pub fn new() -> Self {
        let mut net = std::mem::take(replicas::app(ClientPlugin).world_mut());
        net.init_resource::<Gone>();
        net.add_observer(|gone: On<Remove, Remote>, mut all: ResMut<Gone>| all.0.push(gone.entity));
        net.resource_mut::<NextState<ClientState>>().set(ClientState::Connected);
        net.run_schedule(Main);
        let start = net.increment_change_tick();
        Self { net, since: start, now: start, has_frames: false }
    }

    pub fn receive(&mut self, lane: Lane, message: Bytes) {
        self.net.resource_mut::<ClientMessages>().insert_received(lane as usize, message);
        self.has_frames = true;
    }

    /// Applies what has been received, and acknowledges it. False if there was nothing.
    pub fn apply(&mut self, link: &Link) -> Result<bool, Malformed> {
        if !std::mem::take(&mut self.has_frames) {
            return Ok(false);
        }
        // Replicon trusts its server, and asserts where this one may have lied.
        quietly(|| self.net.run_schedule(Main)).map_err(|_| Malformed)?;
        self.net.clear_trackers();
        for (_, message) in self.net.resource_mut::<ClientMessages>().drain_sent() {
            // A lost one only makes the server send the same again.
            link.send_unreliably([&[Lane::Updates as u8][..], &message].concat());
        }
        if self.net.entities().len() > MOST_THINGS { Err(Malformed) } else { Ok(true) }
    }

    /// Starts a round of `changed`, and returns the entities that have gone since the last.
    pub fn begin_reading(&mut self) -> Vec<Entity> {
        self.since = std::mem::replace(&mut self.now, self.net.increment_change_tick());
        std::mem::take(&mut self.net.resource_mut::<Gone>().0)
    }

    pub fn changed<C: Component + Clone>(&mut self) -> Vec<(Entity, C)> {
        let mut all = self.net.query::<(Entity, Ref<C>)>();
        let is_news = |component: &Ref<C>| component.last_changed().is_newer_than(self.since, self.now);
        all.iter(&self.net).filter(|(_, it)| is_news(it)).map(|(entity, it)| (entity, C::clone(&it))).collect()
    }
}
