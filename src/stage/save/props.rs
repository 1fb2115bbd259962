//! Props as they are saved: with their own throwers, and wherever their throws have got to.

use std::{
    collections::{BTreeMap, HashMap},
    sync::Arc,
};

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;
use serde::{Deserialize, Serialize};

use crate::{
    data::{Name, scene::Pattern},
    sim::{
        cast::Called,
        physics::Passes,
        prop::{self, Absence, Looks, Prop, Shelf, Stance, Substance},
        thrower::{Agenda, Following, Thrown},
    },
};

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Props {
    patterns: Vec<Arc<Pattern>>,
    present: Vec<Present>,
    absent: Vec<(Identity, Absence)>,
    copies: BTreeMap<Name, u32>,
    agenda: Agenda,
}

#[derive(Clone, Serialize, Deserialize)]
struct Identity {
    name: Name,
    /// An index into the patterns.
    pattern: usize,
    home: Pose,
}

#[derive(Clone, Serialize, Deserialize)]
struct Present {
    identity: Identity,
    pose: Pose,
    velocity: Vec3,
    spin: Vec3,
    stance: Stance,
    substance: Substance,
    looks: Looks,
    passes: Passes,
    thrown: Option<Thrown>,
    following: Option<Following>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Pose(Vec3, Quat);

impl From<Pose> for Transform {
    fn from(Pose(translation, rotation): Pose) -> Self {
        Self::from_translation(translation).with_rotation(rotation)
    }
}

type Parts<'a> = (
    (&'a Called, &'a Prop, &'a Transform, &'a Velocity),
    (&'a Stance, &'a Substance, &'a Looks, &'a Passes, Option<&'a Thrown>, Option<&'a Following>),
);

impl Props {
    pub fn capture(world: &mut World) -> Self {
        let (mut patterns, mut indices) = (Vec::new(), HashMap::new());
        let mut identify = |name: &Name, Prop { pattern, home }: &Prop| {
            let index = *indices.entry(Arc::as_ptr(pattern)).or_insert_with(|| {
                patterns.push(pattern.clone());
                patterns.len() - 1
            });
            Identity { name: name.clone(), pattern: index, home: Pose(home.translation, home.rotation) }
        };
        let mut query = world.query::<Parts>();
        let present = query.iter(world).map(
            |((name, prop, pose, velocity), (stance, substance, looks, passes, thrown, following))| Present {
                identity: identify(name, prop),
                pose: Pose(pose.translation, pose.rotation),
                velocity: velocity.linear,
                spin: velocity.angular,
                stance: stance.clone(),
                substance: *substance,
                looks: looks.clone(),
                passes: passes.clone(),
                thrown: thrown.cloned(),
                following: following.cloned(),
            },
        );
        let (present, shelf) = (present.collect(), world.resource::<Shelf>());
        let absent = shelf.props.iter().map(|(name, (prop, why))| (identify(name, prop), *why)).collect();
        Self { patterns, present, absent, copies: shelf.copies.clone(), agenda: world.resource::<Agenda>().clone() }
    }

    pub fn restore(self, world: &mut World) -> Result<(), String> {
        let recall = |Identity { name, pattern, home }| {
            let pattern = self.patterns.get(pattern).ok_or_else(|| format!("the prop {name} has no pattern"))?;
            Ok::<_, String>((name, Prop { pattern: pattern.clone(), home: home.into() }))
        };
        for Present { identity, pose, velocity, spin, stance, substance, looks, passes, thrown, following } in
            self.present
        {
            let (name, made) = recall(identity)?;
            let entity = prop::spawn(world, name, made);
            let mut entity = world.entity_mut(entity);
            entity.insert((
                Transform::from(pose),
                Velocity { linear: velocity, angular: spin },
                stance,
                substance,
                looks,
                passes,
            ));
            thrown.into_iter().for_each(|thrown| _ = entity.insert(thrown));
            following.into_iter().for_each(|following| _ = entity.insert(following));
        }
        let absent =
            self.absent.into_iter().map(|(identity, why)| recall(identity).map(|(name, it)| (name, (it, why))));
        world.insert_resource(Shelf { props: absent.collect::<Result<_, _>>()?, copies: self.copies });
        world.insert_resource(self.agenda);
        Ok(())
    }
}
