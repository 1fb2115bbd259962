//! A dummy falls when what it stood on goes. One that was placed in the air hangs there, as a target.

use bevy::{ecs::query::QueryData, math::DVec3, prelude::*};
use serde::{Deserialize, Serialize};

use super::{
    body::{FALLING, Figure, TOP_FALLING_SPEED},
    dummy::{Dummy, DummyRecovery},
};
use crate::{
    data::limits,
    sim::{
        clock::DT,
        phase::Phase,
        physics::{BeforeStep, Bodies, Mover, Rides},
        world::{Terrain, cell_at},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Dummy, Footing>();
    app.add_systems(FixedUpdate, find_footing.in_set(FindFooting).before(DummyRecovery).in_set(Phase::Settling));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct FindFooting;

/// A dummy stands on what is no further than this under its feet, in metres.
const UNDERFOOT: f64 = 0.1;
const SINKING_SPEED: f64 = 2.0;

#[derive(Component, Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
pub enum Footing {
    /// It has stood on nothing yet.
    #[default]
    AsPlaced,
    Standing,
    Falling {
        speed: f64,
    },
}

#[derive(QueryData)]
#[query_data(mutable)]
struct Body {
    footing: &'static mut Footing,
    rides: &'static mut Rides,
    figure: &'static mut Figure,
    pose: &'static mut Transform,
}

fn find_footing(
    mut dummies: Query<Body>,
    props: Query<(), With<BeforeStep>>,
    movers: Query<(), With<Mover>>,
    bodies: Bodies,
    terrain: Res<Terrain>,
) {
    for mut dummy in &mut dummies {
        if !(terrain.is_changed() || dummy.may_have_moved()) {
            continue;
        }
        let (low, high) = dummy.figure.bounds();
        // Narrower than the body, so that a prop beside it is no floor.
        let inset = DVec3::new(0.04, 0.0, 0.04);
        let is_a_prop = |body| props.contains(body);
        let speed = match *dummy.footing {
            Footing::Falling { speed } => speed,
            footing => {
                let (low, high) = (low - DVec3::Y * UNDERFOOT, high.with_y(low.y + UNDERFOOT));
                let is_on_blocks = !terrain.has_room_for((low, high));
                // A mover may be no thicker than a mat.
                let is_a_floor = |body| movers.contains(body) || (!is_on_blocks && is_a_prop(body));
                let is_worth_asking = !is_on_blocks || !movers.is_empty();
                let floors =
                    if is_worth_asking { bodies.within((low + inset, high - inset), is_a_floor) } else { Vec::new() };
                let own_mover = dummy.rides.0.filter(|&own| movers.contains(own) && floors.contains(&own));
                let prop = own_mover.or(floors.first().copied());
                dummy.rides.set_if_neq(Rides(prop));
                *dummy.footing = match footing {
                    _ if is_on_blocks || prop.is_some() => Footing::Standing,
                    Footing::AsPlaced => Footing::AsPlaced,
                    _ => Footing::Falling { speed: 0.0 },
                };
                continue;
            }
        };
        let fastest = if terrain.block(cell_at(low)).is_liquid() { SINKING_SPEED } else { TOP_FALLING_SPEED };
        let speed = (speed + FALLING * DT).min(fastest);
        let free = -terrain.slide((low, high), 1, -speed * DT);
        let prop = bodies.cast_box((low + inset, high - inset), DVec3::NEG_Y * free, is_a_prop);
        let fallen = free * prop.map_or(1.0, |hit| hit.fraction);
        dummy.rides.set_if_neq(Rides(prop.map(|hit| hit.entity)));
        *dummy.footing = if fallen < speed * DT { Footing::Standing } else { Footing::Falling { speed } };
        dummy.figure.feet.y = (low.y - fallen).max(-limits::WORLD_EDGE);
        *dummy.pose = dummy.figure.body_pose();
    }
}

impl BodyItem<'_, '_> {
    fn may_have_moved(&self) -> bool {
        self.figure.is_changed() || self.rides.0.is_some() || matches!(*self.footing, Footing::Falling { .. })
    }
}
