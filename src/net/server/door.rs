//! Decides who gets in.

use std::{collections::HashMap, net::IpAddr};

use super::{
    accounts::{Account, Accounts},
    allowance::Allowance,
};
use crate::{
    data::{Name, limits},
    net::{
        transport::{hex, sha256},
        wire::{Denial, Hello, check_name},
    },
    view::Tick,
};

/// From one address: wrong passwords and codes, and joins. Each is so many a second, and so many at once.
const WRONG_TRIES: (f64, f64) = (1.0 / 12.0, 5.0);
const JOINS: (f64, f64) = (0.2, 12.0);

pub(super) struct Door {
    /// Secrets are compared by their hashes, so the time that it takes tells nothing of them.
    password: Option<[u8; 32]>,
    /// None on loopback, where an admin's name needs none.
    admin_code: Option<[u8; 32]>,
    wrong_tries: HashMap<IpAddr, Allowance>,
    joins: HashMap<IpAddr, Allowance>,
}

impl Door {
    pub fn new(password: Option<&str>, admin_code: Option<&str>) -> Self {
        let [password, admin_code] = [password, admin_code].map(|secret| secret.map(|it| sha256(it.as_bytes())));
        Self { password, admin_code, wrong_tries: HashMap::new(), joins: HashMap::new() }
    }

    /// The name that they join with. `may_be_new` says whether the game could take a player of that name.
    pub fn admit(
        &mut self,
        (hello, from): (&Hello, IpAddr),
        accounts: &mut Accounts,
        now: Tick,
        may_be_new: impl FnOnce(&str) -> Result<(), Denial>,
    ) -> Result<Name, Denial> {
        self.wrong_tries.retain(|_, tries| !tries.is_full(now));
        self.joins.retain(|_, joins| !joins.is_full(now));
        self.guess(self.password, hello.password.as_deref(), from, now, Denial::WrongPassword)?;
        check_name(&hello.name).map_err(|_| Denial::BadName)?;
        let key = hex(&sha256(&hello.key));
        let is_theirs = |account: &Account| account.key == key || (account.address == from && !from.is_loopback());
        if !accounts.is_admin(&hello.name)
            && accounts.iter().any(|(_, account)| account.is_banned && is_theirs(account))
        {
            return Err(Denial::Banned);
        }
        let joins = self.joins.entry(from).or_insert_with(|| Allowance::new(JOINS.0, JOINS.1));
        if !from.is_loopback() && !joins.spend(1.0, now) {
            return Err(Denial::TooManyTries);
        }
        let (name, account) = match accounts.find(&hello.name) {
            Some((_, account)) if account.key != key => return Err(Denial::NameTaken),
            Some((name, account)) => (name.clone(), Account { address: from, ..account.clone() }),
            None if accounts.iter().count() >= limits::PLAYERS => return Err(Denial::Full),
            None => {
                let code = self.admin_code.filter(|_| accounts.is_admin(&hello.name));
                self.guess(code, hello.admin_code.as_deref().map(str::trim), from, now, Denial::NeedsAdminCode)?;
                (Name::from(&*hello.name), Account::new(key, from))
            }
        };
        may_be_new(&name)?;
        accounts.put(name.clone(), account);
        Ok(name)
    }

    fn guess(
        &mut self,
        secret: Option<[u8; 32]>,
        guess: Option<&str>,
        from: IpAddr,
        now: Tick,
        denial: Denial,
    ) -> Result<(), Denial> {
        let Some(secret) = secret else { return Ok(()) };
        let tries = self.wrong_tries.entry(from).or_insert_with(|| Allowance::new(WRONG_TRIES.0, WRONG_TRIES.1));
        if tries.left(now) < 1.0 {
            return Err(Denial::TooManyTries);
        }
        if guess.is_some_and(|guess| sha256(guess.as_bytes()) == secret) {
            return Ok(());
        }
        tries.spend(1.0, now);
        Err(denial)
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;

    /// No traffic is sent: these addresses are only numbers here.
    fn knock(
        door: &mut Door,
        accounts: &mut Accounts,
        (name, key, machine): (&str, u8, u8),
        secret: &str,
    ) -> Option<Denial> {
        let (password, admin_code) = (Some(secret.to_owned()), Some(secret.to_owned()));
        let hello = Hello { name: name.to_owned(), key: [key; 32], password, admin_code };
        door.admit((&hello, [192, 0, 2, machine].into()), accounts, Tick(600), |_| Ok(())).err()
    }

    fn accounts() -> Accounts {
        Accounts::open(Path::new(""), None, vec!["Boss".into()]).unwrap()
    }

    #[test]
    fn an_admins_name_needs_the_code_once_and_then_its_key() {
        let (door, accounts) = (&mut Door::new(None, Some("code")), &mut accounts());
        assert_eq!(knock(door, accounts, ("boss", 1, 1), "guess"), Some(Denial::NeedsAdminCode));
        assert_eq!(knock(door, accounts, ("Boss", 2, 2), "code"), None);
        assert_eq!(knock(door, accounts, ("Boss", 2, 2), ""), None);
        assert_eq!(knock(door, accounts, ("BOSS", 1, 1), "code"), Some(Denial::NameTaken));
    }

    #[test]
    fn guessing_locks_out_only_the_address_that_guesses() {
        let (door, accounts) = (&mut Door::new(Some("secret"), None), &mut accounts());
        for _ in 0..5 {
            assert_eq!(knock(door, accounts, ("Ada", 1, 1), "guess"), Some(Denial::WrongPassword));
        }
        assert_eq!(knock(door, accounts, ("Ada", 1, 1), "secret"), Some(Denial::TooManyTries));
        assert_eq!(knock(door, accounts, ("Ada", 2, 2), "secret"), None);
    }

    #[test]
    fn a_ban_covers_the_key_and_the_address_under_any_name() {
        let (door, accounts) = (&mut Door::new(None, None), &mut accounts());
        knock(door, accounts, ("Ada", 1, 1), "");
        let banned = Account { is_banned: true, ..accounts.find("Ada").unwrap().1.clone() };
        accounts.put("Ada".into(), banned);
        let outcomes = [("Bo", 1, 2), ("Bo", 2, 1), ("Bo", 2, 2)].map(|who| knock(door, accounts, who, ""));
        assert_eq!(outcomes, [Some(Denial::Banned), Some(Denial::Banned), None]);
    }
}
