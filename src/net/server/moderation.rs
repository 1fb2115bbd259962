//! The chat commands that are about accounts and connections, and not about the game.

use thiserror::Error;

use super::accounts::{Account, Accounts};
use crate::{
    data::{Name, privilege::Privilege, text::words},
    net::wire::{Denial, Listed, check_name},
    view::Refusal,
};

pub(super) const HELP: &str = "/players: Lists who is here.
/privs [NAME]: Shows someone's privileges.
/grant NAME PRIVILEGE...: Gives privileges. `all` is every one of the game's.
/revoke NAME PRIVILEGE...: Takes privileges away.
/kick NAME [REASON]: Ends someone's connection.
/ban [NAME]: Kicks someone and keeps them out, or lists who is banned.
/unban NAME: Lets someone in again.";

const MOST_PRIVILEGES: usize = 64;

#[derive(Error, Debug, PartialEq)]
pub(super) enum Objection {
    #[error(transparent)]
    Unprivileged(#[from] Refusal),
    #[error("Nobody called `{0}` has joined this server.")]
    NoAccount(String),
    #[error("{0} is not here.")]
    NotHere(Name),
    #[error("{0} is an admin.")]
    Admin(Name),
    #[error("Say which privileges, as in /grant Ada give teleport.")]
    NoPrivileges,
    #[error("`{0}` cannot be granted.")]
    BadPrivilege(String),
}

/// What a command has done, and what is left for the server to do about it.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Ruling {
    pub answer: String,
    /// Whose privileges have changed.
    pub regraded: Option<Name>,
    pub ejected: Option<(Name, Denial)>,
}

impl From<String> for Ruling {
    fn from(answer: String) -> Self {
        Self { answer, ..Self::default() }
    }
}

pub(super) struct Moderator<'a> {
    pub accounts: &'a mut Accounts,
    pub present: &'a [Listed],
    pub speaker: &'a Name,
    pub is_host: bool,
}

impl Moderator<'_> {
    /// None for a line that is none of these commands.
    pub fn hear(&mut self, line: &str) -> Option<Result<Ruling, Objection>> {
        let (command, rest) = first_word(words::trim(line).strip_prefix('/')?);
        let (name, rest) = first_word(rest);
        Some(match &*command.to_lowercase() {
            "players" => Ok(self.list().into()),
            "privs" => self.privileges(if name.is_empty() { self.speaker } else { name }).map(Ruling::from),
            "grant" => self.regrade(name, rest, true),
            "revoke" => self.regrade(name, rest, false),
            "kick" => self.kick(name, rest),
            "ban" if name.is_empty() => self.require(Privilege::Ban).map(|()| self.list_bans().into()),
            "ban" => self.ban(name, true),
            "unban" => self.ban(name, false),
            _ => return None,
        })
    }

    fn require(&self, privilege: Privilege) -> Result<(), Objection> {
        let is_allowed = self.is_host || self.accounts.allows(self.speaker, privilege);
        is_allowed.then_some(()).ok_or(Refusal::Unprivileged { privilege: privilege.name() }.into())
    }

    fn is_admin(&self, name: &str) -> bool {
        self.accounts.is_admin(name) || self.present.iter().any(|it| it.is_admin && it.name.eq_ignore_ascii_case(name))
    }

    /// An admin is beyond these commands.
    fn subject(&self, name: &str) -> Result<(Name, Account), Objection> {
        if self.is_admin(name) {
            return Err(Objection::Admin(name.into()));
        }
        let (name, account) = self.accounts.find(name).ok_or_else(|| Objection::NoAccount(name.to_owned()))?;
        Ok((name.clone(), account.clone()))
    }

    fn list(&self) -> String {
        let names: Vec<_> =
            self.present.iter().map(|player| format!("{} ({} ms)", player.name, player.ping_ms)).collect();
        format!("Here: {}", names.join(", "))
    }

    fn list_bans(&self) -> String {
        let names: Vec<_> =
            self.accounts.iter().filter(|(_, account)| account.is_banned).map(|(name, _)| &**name).collect();
        if names.is_empty() { "Nobody is banned.".to_owned() } else { format!("Banned: {}", names.join(", ")) }
    }

    fn privileges(&self, name: &str) -> Result<String, Objection> {
        if self.is_admin(name) {
            return Ok(format!("{name} has every privilege."));
        }
        let (name, account) = self.subject(name)?;
        Ok(format!("The privileges of {name}: {}", Vec::from_iter(account.privileges).join(", ")))
    }

    /// Any plain word will do, since mods have privileges of their own.
    fn regrade(&mut self, name: &str, list: &str, is_granted: bool) -> Result<Ruling, Objection> {
        self.require(Privilege::Privs)?;
        let (name, mut account) = self.subject(name)?;
        let list = list.to_lowercase();
        let named: Vec<_> =
            list.split(|it: char| it == ',' || it.is_whitespace()).filter(|it| !it.is_empty()).collect();
        if named.is_empty() {
            return Err(Objection::NoPrivileges);
        }
        for word in named {
            match (word, is_granted) {
                ("all", true) => account.privileges.extend(Privilege::GRANTABLE.map(|it| it.name().to_owned())),
                ("all", false) => account.privileges.clear(),
                (_, false) => _ = account.privileges.remove(word),
                _ if check_name(word).is_err()
                    || word == Privilege::Files.name()
                    || account.privileges.len() >= MOST_PRIVILEGES =>
                {
                    return Err(Objection::BadPrivilege(word.to_owned()));
                }
                _ => _ = account.privileges.insert(word.to_owned()),
            }
        }
        self.accounts.put(name.clone(), account);
        Ok(Ruling { answer: self.privileges(&name)?, regraded: Some(name), ejected: None })
    }

    fn kick(&self, name: &str, reason: &str) -> Result<Ruling, Objection> {
        /// A connection's last words have to fit in one packet.
        const LONGEST_REASON: usize = 120;
        self.require(Privilege::Kick)?;
        let (name, _) = self.subject(name)?;
        if self.present.iter().all(|player| player.name != name) {
            return Err(Objection::NotHere(name));
        }
        let reason =
            if reason.is_empty() { self.speaker.to_string() } else { reason.chars().take(LONGEST_REASON).collect() };
        Ok(Ruling {
            answer: format!("{name} was kicked."),
            regraded: None,
            ejected: Some((name, Denial::Kicked(reason))),
        })
    }

    fn ban(&mut self, name: &str, is_banned: bool) -> Result<Ruling, Objection> {
        self.require(Privilege::Ban)?;
        let (name, account) = self.subject(name)?;
        self.accounts.put(name.clone(), Account { is_banned, ..account });
        let answer = if is_banned { format!("{name} is banned.") } else { format!("{name} may join again.") };
        Ok(Ruling { answer, regraded: None, ejected: is_banned.then_some((name, Denial::Banned)) })
    }
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, words::trim(rest)))
}
