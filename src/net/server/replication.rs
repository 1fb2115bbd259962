//! Runs replicon's server: who sees which replicas, how often each is sent, and the frames that come of it.

use bevy::{math::DVec3, prelude::*};
use bevy_replicon::{
    bytes::Bytes,
    prelude::*,
    server::visibility::{client_visibility::ClientVisibility, filters_mask::FilterBit, registry::FilterRegistry},
    shared::replication::registry::ReplicationRegistry,
};

use super::stock::{Stock, Whereabouts};
use crate::{
    net::{
        transport::Link,
        wire::{Channel as Lane, SNAPSHOT_TICKS, replicas},
    },
    view::{DT, Tick},
};

/// A client knows of what is within this many metres of its player.
pub(super) const RANGE: f64 = 160.0;
/// Each client's sight is worked out anew once in so many snapshots.
const SIGHT_SNAPSHOTS: u64 = 5;
/// The nearest moving things are sent in every snapshot. The others take turns, so that a snapshot has about so many.
const NEAREST: usize = 24;
const OTHERS_A_SNAPSHOT: f32 = 130.0;
/// A thing counts as moving for so many ticks.
const MOVING_TICKS: u64 = 30;

/// A client, as far as replication needs to know it.
pub(super) struct Viewer<'a> {
    pub client: Entity,
    pub link: &'a Link,
    /// With none it is not in the game yet, and sees nothing.
    pub place: Option<DVec3>,
}

/// On a client whose sight has been worked out at least once.
#[derive(Component)]
struct Sighted;

pub(super) struct Replication {
    net: World,
    stock: Stock,
    out_of_sight: FilterBit,
    snapshots: u64,
}

impl Replication {
    pub fn new() -> Self {
        let mut net = std::mem::take(replicas::app(ServerPlugin::new(PostUpdate)).world_mut());
        let out_of_sight = net.resource_scope(|net, mut filters: Mut<FilterRegistry>| {
            net.resource_scope(|net, mut registry: Mut<ReplicationRegistry>| {
                filters.register_scope::<Entity>(net, &mut registry)
            })
        });
        net.resource_mut::<NextState<ServerState>>().set(ServerState::Running);
        net.run_schedule(Main);
        Self { net, stock: Stock::default(), out_of_sight, snapshots: 0 }
    }

    pub fn add_client(&mut self) -> Entity {
        /// Fits the smallest datagram that QUIC allows.
        const MESSAGE_BYTES: usize = 1100;
        self.net.spawn(ConnectedClient { max_size: MESSAGE_BYTES }).id()
    }

    pub fn remove_client(&mut self, client: Entity) {
        self.net.despawn(client);
    }

    pub fn acknowledge(&mut self, client: Entity, message: Bytes) {
        self.net.resource_mut::<ServerMessages>().insert_received(client, 0_usize, message);
    }

    pub fn send_snapshot(&mut self, game: &mut World, viewers: &[Viewer]) {
        self.snapshots += 1;
        let new = self.stock.take(game, &mut self.net);
        let mut things = self.net.query::<(Entity, &Whereabouts)>();
        let all: Vec<_> = things.iter(&self.net).map(|(entity, it)| (entity, it.point, it.moved)).collect();
        let new: Vec<_> = things.iter_many(&self.net, new).map(|(entity, it)| (entity, it.point, it.moved)).collect();
        let now = *game.resource::<Tick>();
        let moving: Vec<_> =
            all.iter().copied().filter(|&(.., moved)| moved.0 > 0 && now.0 < moved.0 + MOVING_TICKS).collect();
        for (turn, viewer) in (self.snapshots..).zip(viewers) {
            let mut client = self.net.entity_mut(viewer.client);
            let is_due = turn.is_multiple_of(SIGHT_SNAPSHOTS) || !client.contains::<Sighted>();
            if let Some(mut sight) = client.get_mut::<ClientVisibility>() {
                for &(thing, point, _) in if is_due { &all } else { &new } {
                    sight.set(
                        thing,
                        self.out_of_sight,
                        viewer.place.is_some_and(|place| place.distance(point) <= RANGE),
                    );
                }
            }
            if let Some(place) = viewer.place {
                client.insert_if_new(Sighted);
                if let Some(mut priorities) = client.get_mut::<PriorityMap>() {
                    ration(&mut priorities, &moving, place, viewer.link, is_due);
                }
            }
        }
        self.net.run_schedule(Main);
        self.net.clear_trackers();
        self.post(viewers);
    }

    fn post(&mut self, viewers: &[Viewer]) {
        for (client, channel, message) in self.net.resource_mut::<ServerMessages>().drain_sent() {
            let Some(viewer) = viewers.iter().find(|viewer| viewer.client == client) else { continue };
            let frame = [&[channel as u8][..], &message].concat();
            if channel == Lane::Updates as usize { viewer.link.send(frame) } else { viewer.link.send_unreliably(frame) }
        }
    }
}

/// Replicon sends a change in every snapshot until it is acknowledged, so a slow line gets each thing less often.
fn ration(priorities: &mut PriorityMap, moving: &[(Entity, DVec3, Tick)], place: DVec3, link: &Link, is_due: bool) {
    let is_a_sudden_crowd = moving.len() > 2 * (priorities.len() + OTHERS_A_SNAPSHOT as usize);
    if !(is_due || is_a_sudden_crowd) {
        return;
    }
    priorities.clear();
    let mut seen: Vec<_> = moving.iter().map(|&(thing, point, _)| (point.distance(place), thing)).collect();
    seen.retain(|&(distance, _)| distance <= RANGE);
    if seen.len() <= NEAREST {
        return;
    }
    let (_, _, others) = seen.select_nth_unstable_by(NEAREST - 1, |a, b| a.0.total_cmp(&b.0));
    let repeats = 1.0 + (link.round_trip().as_secs_f64() / (DT * SNAPSHOT_TICKS as f64)).floor() as f32;
    let wait = (repeats * (others.len() as f32 / OTHERS_A_SNAPSHOT - 1.0) + 1.0).max(1.0);
    priorities.extend(others.iter().map(|&(_, thing)| (thing, wait.recip())));
}
