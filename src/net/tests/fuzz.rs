//! Real messages with seeded damage, in both directions.

use std::{net::Ipv4Addr, thread, time::Duration};

use bevy::prelude::*;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::party::{PASSWORD, Party, joining};
use crate::{
    net::{
        remote::{Progress, Remote},
        transport::{Dialer, Listener},
        wire::{Asked, Batch, Denial, Hello, Input, JoinError, Up},
    },
    view::{DT, Tick},
};

const BUSY: &str = r#"(
    player: (inventory: ["throwing:bow_steel", "throwing:arrow 9"]),
    dummies: [(name: "Robin", at: (6.0, 0.5, 0.0))],
    props: [(name: "Egg", shape: Ball(0.2), at: (2.0, 3.0, 2.0), physical: true)],
)"#;

fn damage(frame: &mut Vec<u8>, chance: &mut Xoshiro256PlusPlus) {
    let at = chance.random_range(0..frame.len());
    match chance.random_range(0..6) {
        0 => frame.truncate(at),
        1 => frame.insert(at, chance.random()),
        2 => frame[at..].iter_mut().take(4).for_each(|byte| *byte = 0xff),
        _ => frame[at] ^= 1 << chance.random_range(0..8),
    }
}

fn wait_for<T>(mut attempt: impl FnMut() -> Option<T>) -> T {
    let again = |_| {
        thread::sleep(Duration::from_millis(1));
        attempt()
    };
    (0..30_000).find_map(again).expect("it never came to that")
}

#[test]
fn a_damaged_message_costs_only_its_sender() {
    let (mut party, chance) = (Party::in_scene(BUSY), &mut Xoshiro256PlusPlus::seed_from_u64(7));
    party.join("Ada");
    let mut ejections = 0;
    for _ in 0..24 {
        party.join("Boss");
        for number in 1..=4 {
            let spelt = ["Walk(1.0, 0.5)", "Select(2)", "Move(1, 5)"].map(|cue| Asked::Spelt(cue.into()));
            let cues = [&spelt[..], &[Asked::Look(Vec3::X)]].concat();
            let batches = vec![Batch { number, tick: number, seen: Tick(9), cues }];
            let mut frame = Up::Input(Input { tick: number, batches }).frame();
            damage(&mut frame, chance);
            party.remote("Boss").link().send(frame);
        }
        party.run(4);
        ejections += usize::from(party.clients["Boss"].ending.is_some());
        assert!(party.truth().players.values().all(|player| player.pos.is_finite()));
    }
    assert!(ejections > 0);
    party.play("Ada", "Use");
    assert_eq!(party.truth().players["Ada"].inventory[1], "throwing:arrow 8");
}

#[test]
fn a_flood_ends_the_connection_of_its_sender() {
    let mut party = Party::in_scene("()");
    party.join("Ada");
    party.join("Bo");
    for _ in 0..10_000 {
        party.remote("Bo").link().send(Up::Input(Input { tick: 1, batches: Vec::new() }).frame());
    }
    party.run_until(|party| party.clients["Bo"].ending.is_some());
    assert!(matches!(party.clients["Bo"].ending, Some(JoinError::Denied(Denial::TooMuch))));
    assert!(party.clients["Ada"].ending.is_none());
}

/// All that a server sends to someone who watches a shot.
fn eavesdrop(party: &mut Party) -> Vec<Vec<u8>> {
    party.join("Ada");
    let hello = Hello { name: "Bo".into(), key: [0; 32], password: Some(PASSWORD.into()), admin_code: None };
    let mut dialer = Dialer::dial(&party.server.address().to_string(), hello, party.folder.path().into()).unwrap();
    let mut link = wait_for(|| dialer.answer()).unwrap();
    party.run_until(|party| party.server.players().len() == 2);
    party.play("Ada", "Use");
    party.run(30);
    std::iter::from_fn(|| link.receive()).map(Vec::from).collect()
}

#[test]
fn a_client_plays_on_or_leaves_in_words_whatever_a_server_sends() {
    let (mut party, chance) = (Party::in_scene(BUSY), &mut Xoshiro256PlusPlus::seed_from_u64(7));
    let sound = eavesdrop(&mut party);
    let mut listener = Listener::start((Ipv4Addr::LOCALHOST, 0).into(), party.folder.path()).unwrap();
    let mut gets_in = |damages| {
        let mut remote = Remote::connect_from(party.folder.path().into(), joining(listener.address, "Bo"));
        let (link, mut frames) = (wait_for(|| listener.next()).link, sound.clone());
        for _ in 0..damages {
            let frame = &mut frames[chance.random_range(0..sound.len())];
            frame.resize(frame.len().max(1), 0);
            damage(frame, chance);
        }
        let mut update = || remote.update(Duration::from_secs_f64(DT)).err();
        for some in frames.chunks(4) {
            some.iter().for_each(|frame| link.send(frame.clone()));
            thread::sleep(Duration::from_millis(1));
            update();
        }
        if damages == 0 {
            wait_for(|| remote.update(Duration::ZERO).ok().filter(|_| remote.progress() == Progress::In));
        }
        link.send(vec![u8::MAX]);
        let ending = wait_for(|| remote.update(Duration::from_secs_f64(DT)).err());
        assert!(matches!(ending, JoinError::Garbled | JoinError::Media(_)), "{ending}");
        remote.progress() == Progress::In
    };
    assert!(gets_in(0));
    assert!((0..80).filter(|round| gets_in(1 + round % 4)).count() > 0);
}
