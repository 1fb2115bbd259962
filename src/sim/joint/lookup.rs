//! Finds joints, and what they join.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::state::{Joint, follow};
use crate::{
    data::{
        Name,
        palette::addresses,
        scene::{JointEntry, joined_to},
    },
    sim::{
        names::Names,
        prop::{Prop, Stance},
    },
};

#[derive(SystemParam)]
pub struct Joints<'w, 's> {
    all: Query<'w, 's, (Entity, &'static Joint)>,
    props: Query<'w, 's, (&'static Prop, &'static Transform, &'static Stance)>,
    names: Res<'w, Names>,
}

impl Joints<'_, '_> {
    pub fn iter(&self) -> impl Iterator<Item = (Entity, &Joint)> {
        self.all.iter()
    }

    pub fn get(&self, joint: Entity) -> Option<&Joint> {
        self.all.get(joint).ok().map(|(_, joint)| joint)
    }

    pub fn called(&self, name: &str) -> Option<Entity> {
        self.iter().find(|(_, joint)| &*joint.entry.name == name).map(|(entity, _)| entity)
    }

    /// By that very name, or else by one in another case.
    pub fn find(&self, address: &str) -> Option<Entity> {
        let loosely = || self.iter().find(|(_, joint)| addresses(address, &joint.entry.name));
        self.called(address).or_else(|| Some(loosely()?.0))
    }

    /// Those that have an end on a prop.
    pub fn of(&self, prop: &str) -> impl Iterator<Item = Entity> {
        self.iter().filter(move |(_, joint)| joint.entry.joins(prop)).map(|(entity, _)| entity)
    }

    /// All the props and joints that were joined with a joint as they were placed.
    pub fn contraption(&self, joint: Entity) -> (Vec<Name>, Vec<Entity>) {
        let Some(joint) = self.get(joint) else { return default() };
        let props = joined_to(&joint.entry.a, self.iter().map(|(_, joint)| &*joint.entry));
        let joints =
            self.iter().filter(|(_, joint)| props.contains(&joint.entry.a)).map(|(entity, _)| entity).collect();
        (props.into_iter().cloned().collect(), joints)
    }

    /// Whether joints that still hold lead from a prop to the world, or to another prop that stays put.
    pub fn anchor(&self, prop: &Name) -> bool {
        let holding = || self.iter().filter(|(_, joint)| !joint.has_snapped).map(|(_, joint)| &*joint.entry);
        let group = joined_to(prop, holding());
        let stays_put = |name: &Name| self.prop(name).is_some_and(|(.., stance)| *stance != Stance::Free);
        holding().any(|joint| joint.b.is_none() && group.contains(&joint.a))
            || group.iter().any(|&name| name != prop && stays_put(name))
    }

    /// Where its ends are now. None while one of its props is out of the world.
    pub fn ends(&self, joint: &JointEntry) -> Option<[Vec3; 2]> {
        let moved = |name: &Name, point| {
            let (prop, pose, _) = self.prop(name)?;
            Some(follow(&prop.pattern.entry, pose).transform_point(point).into())
        };
        let [near, far] = joint.ends();
        Some([moved(&joint.a, near)?, joint.b.as_ref().map_or(Some(far), |b| moved(b, far))?])
    }

    fn prop(&self, name: &str) -> Option<(&Prop, &Transform, &Stance)> {
        self.props.get(self.names.get(name)?).ok()
    }
}
