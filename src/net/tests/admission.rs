//! Who gets in, and what they may do there.

use std::net::Ipv4Addr;

use super::party::{Party, hosting, joining};
use crate::net::{
    remote::Joining,
    server::Server,
    wire::{Denial, HostError, JoinError},
};

fn denial(ending: Option<&JoinError>) -> Option<Denial> {
    if let JoinError::Denied(denial) = ending? { Some(denial.clone()) } else { panic!("{ending:?}") }
}

fn ending_of(party: &mut Party, name: &str) -> Option<Denial> {
    party.run_until(|party| party.clients[name].ending.is_some());
    denial(party.clients[name].ending.as_ref())
}

#[test]
fn an_address_that_others_can_reach_needs_a_password() {
    let mut hosting = hosting((Ipv4Addr::UNSPECIFIED, 0).into());
    assert!(hosting.check().is_ok());
    hosting.password = Some(String::new());
    assert!(matches!(hosting.check(), Err(HostError::Unguarded(_))));
}

#[test]
fn it_takes_the_password_and_the_key_that_first_used_the_name() {
    let mut party = Party::in_scene("()");
    let ada = joining(party.server.address(), "Ada");
    let guessing = Joining { password: Some("guess".into()), ..ada.clone() };
    assert_eq!(denial(party.knock("Ada", guessing)), Some(Denial::WrongPassword));
    party.join("Ada");
    assert_eq!(denial(party.knock("another machine", ada.clone())), Some(Denial::NameTaken));
    assert_eq!(denial(party.knock("Ada/.", ada)), None);
    assert_eq!(ending_of(&mut party, "Ada"), Some(Denial::Replaced));
}

#[test]
fn a_client_stops_at_a_certificate_that_has_changed() {
    let mut party = Party::in_scene("()");
    party.join("Ada");
    party.clients.clear();
    let (address, elsewhere) = (party.server.address(), party.folder.path().join("elsewhere"));
    party.server = Server::start_in(&elsewhere, hosting((Ipv4Addr::LOCALHOST, 0).into()), &mut party.game).unwrap();
    party.server = Server::start_in(&elsewhere, hosting(address), &mut party.game).unwrap();
    assert!(matches!(party.knock("Ada", joining(address, "Ada")), Some(JoinError::CertificateChanged { .. })));
}

#[test]
fn a_privilege_works_from_its_grant_to_its_revocation() {
    let mut party = Party::in_scene("()");
    party.join("Boss");
    party.join_over_a_poor_line("Ada");
    let wood_after = |party: &mut Party, (speaker, line): (&str, &str)| {
        party.play(speaker, &format!("Say({line:?})"));
        party.play("Ada", r#"Say("/giveme default:wood 2")"#);
        party.truth().players["Ada"].inventory[0].clone()
    };
    let lines = [("Ada", "/grant Ada give"), ("Boss", "/grant Ada give"), ("Boss", "/revoke Ada give")];
    assert_eq!(lines.map(|line| wood_after(&mut party, line)), ["", "default:wood 2", "default:wood 2"]);
}

#[test]
fn no_guest_acts_for_another_or_for_the_server() {
    let mut party = Party::in_scene(r#"(player: (inventory: ["default:wood 9"]))"#);
    party.join("Boss");
    party.join("Ada");
    for cue in [r#"As("Boss", Drop(9))"#, r#"Leave("Boss")"#, r#"Join("Cy")"#] {
        party.play("Ada", cue);
    }
    let truth = party.truth();
    assert!(truth.players.keys().map(|name| &**name).eq(["Ada", "Boss"]));
    assert_eq!(truth.players["Boss"].inventory[0], "default:wood 9");
}

#[test]
fn a_kick_lets_someone_back_and_a_ban_does_not() {
    let mut party = Party::in_scene("()");
    party.join("Boss");
    party.join("Ada");
    party.play("Boss", r#"Say("/kick Ada too loud")"#);
    assert_eq!(ending_of(&mut party, "Ada"), Some(Denial::Kicked("too loud".into())));
    party.join("Ada");
    party.play("Boss", r#"Say("/ban Ada")"#);
    assert_eq!(ending_of(&mut party, "Ada"), Some(Denial::Banned));
    assert_eq!(denial(party.knock("Ada", joining(party.server.address(), "Adah"))), Some(Denial::Banned));
    party.play("Boss", r#"Say("/unban Ada")"#);
    party.join("Ada");
}
