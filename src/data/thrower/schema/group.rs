//! A field that is itself a struct with a table.

use super::{Kind, Spelling, Table};
use crate::data::{
    text::{Place, Problems},
    thrower::{
        card::{Card, Key},
        form::Control,
    },
};

pub struct Group;

impl<T: Table> Kind<T> for Group {
    fn check(&self, group: &T, place: Place, problems: &mut Problems) {
        group.check_fields(place, problems);
    }

    fn control<'a>(&'a self, group: &'a mut T) -> Control<'a> {
        Control::Group(group)
    }
}

/// Each of the group's fields is spelt as its own row says.
pub struct OwnEntries;

impl<T: Table> Spelling<Group, T> for OwnEntries {
    fn keys(&self, _: &Group) -> Vec<Key> {
        T::keys()
    }

    fn read(&self, _: &Group, card: &Card) -> Option<T> {
        Some(T::from_card(card))
    }

    fn write(&self, _: &Group, group: &T, card: &mut Card) {
        group.write_to(card);
    }
}
