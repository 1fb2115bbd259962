//! Why a server could not start, and why a client is not in one.

use std::{io, net::SocketAddr};

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::net::media::BadMedia;

/// What a server tells a client as it closes their connection.
#[derive(Error, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Denial {
    #[error(
        "The server speaks version {server} of the protocol, and this game version {client}. Both need the same release."
    )]
    Version { server: u32, client: u32 },
    #[error("The password is wrong.")]
    WrongPassword,
    #[error("There have been too many wrong tries. Wait a minute.")]
    TooManyTries,
    #[error("The server does not take that name.")]
    BadName,
    #[error("That name belongs to someone else on this server.")]
    NameTaken,
    #[error("That is an admin's name. Its first use needs the code that the server printed.")]
    NeedsAdminCode,
    #[error("You are banned from this server.")]
    Banned,
    #[error("The server is full.")]
    Full,
    #[error("You were kicked: {0}")]
    Kicked(String),
    #[error("You have joined from somewhere else.")]
    Replaced,
    #[error("The server has stopped.")]
    Stopped,
    #[error("This game sent more than the server allows.")]
    TooMuch,
    #[error("This game sent something that the server could not read.")]
    Garbled,
    #[error("The connection is too slow to keep up with the server.")]
    TooSlow,
}

#[derive(Error, Debug, Clone)]
pub enum JoinError {
    #[error("`{0}` is not an address that can be found. It is a name or an IP address, with or without :PORT.")]
    NoSuchAddress(String),
    #[error("Nothing answers at {0}. Check the address, and that its UDP port is open.")]
    NoAnswer(String),
    #[error("The server at {address} is not the one that was there before: its certificate has changed.")]
    CertificateChanged { address: String },
    #[error(transparent)]
    Denied(#[from] Denial),
    #[error("The connection to the server was lost.")]
    Lost,
    #[error("The server sent something that this game cannot read.")]
    Garbled,
    #[error(transparent)]
    Media(#[from] BadMedia),
    #[error("The connection could not be made: {0}")]
    System(String),
}

impl From<io::Error> for JoinError {
    fn from(error: io::Error) -> Self {
        Self::System(error.to_string())
    }
}

#[derive(Error, Debug)]
pub enum HostError {
    #[error("Others can reach {0}, so it needs a password, or to be opened to anyone.")]
    Unguarded(SocketAddr),
    #[error("The server cannot listen on {address}: {cause}")]
    Listen { address: SocketAddr, cause: io::Error },
    #[error("The server's file {file} cannot be used: {cause}")]
    File { file: String, cause: io::Error },
}

/// Text from the other side, with nothing in it that a terminal would obey, and no line of its own making.
pub fn printable(text: &str) -> String {
    let is_unfit =
        |letter: char| letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(is_unfit, " ")
}
