//! Whose each name is, what they may do, and who is banned. It is kept beside the world.

use std::{
    collections::{BTreeMap, BTreeSet},
    io,
    net::IpAddr,
    path::{Path, PathBuf},
};

use serde::{Deserialize, Serialize};

use crate::{
    data::{
        Name, folders, limits,
        privilege::Privilege,
        scene::Cue,
        text::{Location, Source},
    },
    net::wire::HostError,
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Account {
    /// The SHA-256 of the key that first joined with the name, so that reading this file lets nobody in.
    pub key: String,
    pub privileges: BTreeSet<String>,
    #[serde(default)]
    pub is_banned: bool,
    /// Where they last joined from. A ban covers it too, unless it is the server's own machine.
    pub address: IpAddr,
}

impl Account {
    pub fn new(key: String, address: IpAddr) -> Self {
        let privileges = Privilege::USUAL.map(|privilege| privilege.name().to_owned()).into();
        Self { key, privileges, is_banned: false, address }
    }
}

pub(super) struct Accounts {
    all: BTreeMap<Name, Account>,
    /// They are named anew each time that the server starts.
    admins: Vec<Name>,
    /// None for a game that is not saved.
    file: Option<PathBuf>,
    is_unsaved: bool,
}

impl Accounts {
    pub fn open(folder: &Path, world: Option<&str>, admins: Vec<Name>) -> Result<Self, HostError> {
        let file = world.and_then(|name| folders::file_name(name, "accounts.json").ok());
        let file = file.map(|name| folder.join("worlds").join(name));
        let all = file.as_deref().map_or(Ok(BTreeMap::new()), |file| {
            read(file).map_err(|cause| HostError::File { file: file.display().to_string(), cause })
        })?;
        Ok(Self { all, admins, file, is_unsaved: false })
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Name, &Account)> {
        self.all.iter()
    }

    /// In any letter case.
    pub fn find(&self, name: &str) -> Option<(&Name, &Account)> {
        self.all.iter().find(|(own, _)| own.eq_ignore_ascii_case(name))
    }

    pub fn put(&mut self, name: Name, account: Account) {
        self.all.insert(name, account);
        self.is_unsaved = true;
    }

    pub fn is_admin(&self, name: &str) -> bool {
        self.admins.iter().any(|admin| admin.eq_ignore_ascii_case(name))
    }

    pub fn has_an_unclaimed_admin(&self) -> bool {
        self.admins.iter().any(|admin| self.find(admin).is_none())
    }

    pub fn privileges(&self, name: &str) -> Vec<String> {
        self.all.get(name).map(|account| account.privileges.iter().cloned().collect()).unwrap_or_default()
    }

    pub fn allows(&self, name: &str, privilege: Privilege) -> bool {
        self.is_admin(name) || self.all.get(name).is_some_and(|account| account.privileges.contains(privilege.name()))
    }

    /// Tells the game what a guest may do.
    pub fn cue_for(&self, name: &Name) -> Cue {
        Cue::Guest { is_admin: self.is_admin(name), privileges: self.privileges(name) }.by(name)
    }

    /// After a failure it is tried again at the next call.
    pub fn save(&mut self) -> Result<(), HostError> {
        let Some(file) = self.file.as_ref().filter(|_| self.is_unsaved) else { return Ok(()) };
        let written = serde_json::to_vec_pretty(&self.all)
            .map_err(io::Error::from)
            .and_then(|it| folders::replace_file(file, &it));
        self.is_unsaved = written.is_err();
        written.map_err(|cause| HostError::File { file: file.display().to_string(), cause })
    }
}

fn read(file: &Path) -> io::Result<BTreeMap<Name, Account>> {
    match Source::open(Location::Disk(file.to_owned()), limits::SCENE_BYTES) {
        Ok(source) => Ok(serde_json::from_str(&source.text)?),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(BTreeMap::new()),
        Err(error) => Err(error),
    }
}
