//! Finds what a thrower names.

use bevy::prelude::*;

use crate::{
    data::{Name, scene::PLAYER_NAME, thrower::Target},
    sim::{
        cast::{Called, Cast},
        figure::{Figure, Player},
        prop::Prop,
    },
};

pub(super) fn find_prop(world: &World, address: &str) -> Option<Entity> {
    world.resource::<Cast>().find(address, |entity| world.get::<Prop>(entity).is_some())
}

/// The exact name of a target, as the prop at `from` sees it.
pub(super) fn resolve(world: &World, target: &Target, from: Vec3) -> Result<Name, String> {
    let (cast, player) = (world.resource::<Cast>(), world.resource::<Player>().figure);
    let missing = |kind: &str, name: &str| match name {
        "" => format!("no {kind} is named as its target"),
        _ => format!("there is no {kind} `{name}`"),
    };
    let entity = match target {
        Target::Player => return Ok(PLAYER_NAME.into()),
        Target::Prop(name) => find_prop(world, name).ok_or_else(|| missing("prop", name)),
        Target::Dummy(name) => {
            cast.find(name, |it| world.get::<Figure>(it).is_some()).ok_or_else(|| missing("dummy", name))
        }
        Target::NearestDummy => {
            let dummies = cast.iter().filter(|&(_, entity)| entity != player);
            let distances =
                dummies.filter_map(|(_, it)| Some((world.get::<Figure>(it)?.centre().as_vec3().distance(from), it)));
            distances.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, it)| it).ok_or_else(|| "there is no dummy".to_owned())
        }
    };
    Ok(world.get::<Called>(entity?).expect("the cast is made of named entities").0.clone())
}

/// The centre of a prop or figure, and the way that it is turned.
pub(super) fn pose_of(world: &World, name: &str) -> Option<Transform> {
    let entity = world.resource::<Cast>().get(name)?;
    let standing = |it: &Figure| Transform::from_translation(it.centre().as_vec3()).with_rotation(it.heading());
    world.get::<Figure>(entity).map(standing).or_else(|| world.get::<Transform>(entity).copied())
}
