//! How the player appears to others, and where they have played. It holds no password.

use std::path::PathBuf;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    frame::Frame,
    notices::Notices,
    own_files::{keep, recall},
};
use crate::{data::folders, net::check_name};

pub(super) fn plugin(app: &mut App) {
    let profile =
        app.world_mut().resource_mut::<Notices>().about("profile", |problems| recall::<Profile>(&file(), problems));
    app.insert_resource(profile.unwrap_or_default()).add_systems(Update, save.in_set(Frame::Show));
}

const SERVERS_KEPT: usize = 5;
const FALLBACK_NAME: &str = "guest";

#[derive(Resource, Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Profile {
    pub name: Option<String>,
    pub shirt: Option<u8>,
    /// Addresses as they were typed, the latest first.
    pub recent: Vec<String>,
}

impl Profile {
    /// Until they have chosen one, it is made from their name on this machine.
    pub fn usual_name(&self) -> String {
        let of_the_system = || ["USER", "USERNAME"].into_iter().find_map(|key| std::env::var(key).ok());
        valid_name(&self.name.clone().or_else(of_the_system).unwrap_or_default())
    }

    pub fn note_visit(&mut self, address: &str) {
        self.recent.retain(|other| other != address);
        self.recent.insert(0, address.to_owned());
        self.recent.truncate(SERVERS_KEPT);
    }
}

/// Leaves out each letter that a name cannot have, or has no room for.
fn valid_name(wanted: &str) -> String {
    let mut name = String::new();
    for letter in wanted.chars() {
        if check_name(&format!("{name}{letter}")).is_ok() {
            name.push(letter);
        }
    }
    if name.is_empty() { FALLBACK_NAME.to_owned() } else { name }
}

fn file() -> PathBuf {
    folders::own_data().join("profile.ron")
}

fn save(profile: Res<Profile>, mut saved: Local<Option<Profile>>, mut notices: ResMut<Notices>) {
    if *saved.get_or_insert_with(|| profile.clone()) != *profile {
        keep(&file(), &*profile, recall::<Profile>(&file(), &mut default()).is_ok(), &mut notices);
        *saved = Some(profile.clone());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_user_name_becomes_one_that_a_server_takes() {
        assert_eq!(["ada.lovelace", "$ !", ""].map(valid_name), ["adalovelace", "guest", "guest"]);
        assert_eq!(valid_name(&"a".repeat(30)), "a".repeat(20));
    }

    #[test]
    fn the_last_five_servers_are_remembered_once_each() {
        let mut profile = Profile::default();
        for address in ["a", "b", "c", "d", "e", "f", "c"] {
            profile.note_visit(address);
        }
        assert_eq!(profile.recent, ["c", "f", "e", "d", "b"]);
    }
}
