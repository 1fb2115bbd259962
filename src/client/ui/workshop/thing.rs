//! A prop or a dummy, as the entry that would put it where it is.

use bevy::math::DVec3;

use super::context::Workshop;
use crate::{
    data::{
        Name, limits,
        scene::{Cue, DummyEntry, PropEntry},
    },
    view::Role,
};

#[derive(Clone, PartialEq)]
pub(super) enum Thing {
    Prop(Box<PropEntry>),
    Dummy(Box<DummyEntry>),
}

impl Thing {
    pub fn called(name: &Name, shop: &Workshop) -> Option<Self> {
        if let Some(pattern) = shop.props.pattern(name) {
            return Some(Self::Prop(Box::new(PropEntry { name: name.clone(), ..pattern.spelt_out() })));
        }
        match &shop.figures.find(name)?.view.role {
            Role::Dummy(entry) => Some(Self::Dummy(Box::new(entry.clone()))),
            Role::Player { .. } => None,
        }
    }

    pub fn selected(shop: &Workshop) -> Option<Self> {
        Self::called(&shop.selected()?, shop)
    }

    pub fn at(&self) -> DVec3 {
        match self {
            Self::Prop(entry) => entry.at.as_dvec3(),
            Self::Dummy(entry) => entry.at,
        }
    }

    pub fn name(&self) -> Name {
        match self {
            Self::Prop(entry) => entry.name.clone(),
            Self::Dummy(entry) => entry.name.clone(),
        }
    }

    pub fn put(&self) -> Cue {
        self.put_as(self.name(), self.at())
    }

    pub fn put_as(&self, name: Name, at: DVec3) -> Cue {
        let at = at.clamp(DVec3::splat(-limits::WORLD_EDGE), DVec3::splat(limits::WORLD_EDGE));
        match self.clone() {
            Self::Prop(entry) => Cue::Put(Box::new(PropEntry { name, at: at.as_vec3(), ..*entry })),
            Self::Dummy(entry) => Cue::PutDummy(Box::new(DummyEntry { name, at, ..*entry })),
        }
    }
}
