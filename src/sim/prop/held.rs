//! Props that a figure wears, and the one that the player carries.

use bevy::prelude::*;

use super::{Stance, Substance, set_stance};
use crate::{
    data::{Name, scene::PLAYER_NAME},
    sim::{
        cast::{Called, Cast},
        figure::{Figure, Player},
        physics::{Before, Passes},
        player::{Pointed, pointed},
        step::Step,
        world::Terrain,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, follow_figures.in_set(Step::Pose));
}

/// In kilograms.
const HEAVIEST_CARRIED: f32 = 80.0;

/// Attaches a prop to the figure of this name. Point 0 is the right hand.
pub fn wear(prop: &mut EntityWorldMut, by: Name, point: u8) {
    let world = prop.world();
    if let Some(pose) =
        world.resource::<Cast>().get(&by).and_then(|figure| Some(world.get::<Figure>(figure)?.point(point)))
    {
        prop.insert(pose);
    }
    set_stance(prop, Stance::Worn { by, point: Figure::nearest_point(point) });
}

pub fn carried(world: &mut World) -> Option<Entity> {
    let mut props = world.query::<(Entity, &Stance)>();
    props.iter(world).find(|(_, stance)| **stance == Stance::Carried).map(|(entity, _)| entity)
}

/// Lets go of the carried prop, or picks up the one that is pointed at, which is returned.
pub fn grab(world: &mut World) -> Result<Option<Entity>, String> {
    if let Some(prop) = carried(world) {
        world.entity_mut(prop).insert((Stance::Free, Passes { leaving: Some(PLAYER_NAME.into()), ..default() }));
        return Ok(None);
    }
    let Ok(Some(Pointed::Body(entity))) = world.run_system_cached(pointed) else { return Ok(None) };
    let Ok(mut prop) = world.get_entity_mut(entity) else { return Ok(None) };
    match prop.get_components::<(&Called, &Substance)>() {
        Ok((name, substance)) if substance.mass > HEAVIEST_CARRIED => Err(format!("{} is too heavy to lift.", name.0)),
        Ok(_) => {
            set_stance(&mut prop, Stance::Carried);
            Ok(Some(entity))
        }
        Err(_) => Ok(None),
    }
}

fn follow_figures(
    mut props: Query<(&mut Transform, &Stance, &Before)>,
    figures: Query<&Figure>,
    cast: Res<Cast>,
    player: Res<Player>,
    terrain: Res<Terrain>,
) {
    for (mut pose, stance, before) in &mut props {
        let held = match stance {
            Stance::Worn { by, point } => cast.get(by).and_then(|by| figures.get(by).ok()).map(|it| it.point(*point)),
            Stance::Carried => {
                figures.get(player.figure).ok().map(|figure| in_hands(figure, before.reach.into(), &terrain))
            }
            Stance::Free | Stance::Frozen => None,
        };
        if let Some(held) = held {
            pose.set_if_neq(held);
        }
    }
}

/// Ahead of the eyes and a little under them, and nearer where a wall is in the way.
fn in_hands(figure: &Figure, radius: f64, terrain: &Terrain) -> Transform {
    let (eyes, distance) = (figure.eyes(), 0.8 + radius * 1.5);
    let towards = (figure.gaze() * Vec3::new(1.0, -0.3, 0.0)).normalize().as_dvec3();
    let wall = terrain.cast(eyes, eyes + towards * (distance + radius), |_| false);
    let distance = wall.map_or(distance, |wall| (wall.point.distance(eyes) - radius).max(0.0));
    Transform::from_translation((eyes + towards * distance).as_vec3()).with_rotation(figure.heading())
}
