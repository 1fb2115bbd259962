//! The files in mods' folders, which are the only ones that a mod can read.

use std::path::{MAIN_SEPARATOR, Path};

use mlua::prelude::*;
use thiserror::Error;

use super::binder::Host;
use crate::{
    data::{
        limits,
        text::{Location, Source},
    },
    mods::{
        context::context,
        discovery::{BUILT_IN, Unreadable},
        meter,
        values::Text,
    },
};

/// What opening a file costs, in Lua instructions.
const OPENING_COST: u64 = 1000;

#[derive(Error, Debug)]
pub(super) enum FileError {
    #[error("{path}: there is no such file in any mod's folder")]
    NotFound { path: String },
    #[error(transparent)]
    Unreadable(#[from] Unreadable),
}

pub(super) struct ModFile {
    pub location: Location,
    /// What messages call it.
    name: String,
}

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add("mod_paths", mod_paths)?;
    host.add("read", read)
}

fn mod_paths(lua: &Lua, (): ()) -> LuaResult<LuaTable> {
    let mut paths = BUILT_IN.map(|name| (name.to_owned(), format!("built-in/{name}"))).to_vec();
    paths.extend(context(lua).mods.iter().map(|it| (it.name.clone(), it.folder.display().to_string())));
    lua.create_table_from(paths)
}

/// The bytes of a file and its name, or nothing and why.
fn read(lua: &Lua, (Text(path), is_code): (Text, bool)) -> LuaResult<(Option<LuaString>, String)> {
    match ModFile::find(lua, &path).and_then(|file| Ok((file.bytes(is_code)?, file.name))) {
        Ok((bytes, name)) => {
            meter::charge(lua, OPENING_COST + bytes.len() as u64 / 8)?;
            Ok((Some(lua.create_string(bytes)?), name))
        }
        Err(error) => Ok((None, error.to_string())),
    }
}

impl ModFile {
    pub fn find(lua: &Lua, path: &str) -> Result<Self, FileError> {
        let file = context(lua).mods.iter().find_map(|found| {
            let real = found.own(Path::new(path))?;
            let name = format!("{}/{}", found.name, real.strip_prefix(&found.folder).ok()?.display());
            Some(Self { location: Location::Disk(real), name: name.replace(MAIN_SEPARATOR, "/") })
        });
        file.ok_or_else(|| FileError::NotFound { path: path.to_owned() })
    }

    /// Code is decoded as any other text is.
    fn bytes(&self, is_code: bool) -> Result<Vec<u8>, Unreadable> {
        if is_code && let Ok(source) = Source::open(self.location.clone(), limits::MEDIA_BYTES) {
            return Ok(source.text.into_bytes());
        }
        self.location.bytes(limits::MEDIA_BYTES).map_err(|cause| Unreadable::new(&self.name, cause))
    }
}
