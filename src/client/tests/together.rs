//! Two clients in one process, of which one hosts on loopback and the other joins.

use std::{net::Ipv4Addr, thread, time::Duration};

use super::{
    keeping::in_an_empty_home,
    rig::{Rig, scene},
};
use crate::{
    client::{
        company::{Company, Invitation, Link, Meet, Outcome},
        playing_as::PlayingAs,
        replay::{Replaying, ToggleReplay},
        screen::{Page, Screen},
    },
    data::{scene::Cue, settings::Settings},
    net::Joining,
    view::{DT, ProjectileView, Tick},
};

const ARCHERS: &str = r#"(
    player: (inventory: ["throwing:bow_steel", "throwing:arrow 4"]),
    players: [(name: "Ada", at: (0.0, 0.5, 3.0), inventory: ["throwing:bow_steel", "throwing:arrow 4"])],
)"#;
const AT_HOME: &str = r#"(player: (inventory: ["default:wood 9"]))"#;
const PASSWORD: &str = "sesame";
/// Half a minute.
const MOST_FRAMES: u32 = 1800;

struct Pair {
    host: Rig,
    guest: Rig,
}

impl Pair {
    fn joining_with(password: &str) -> Self {
        let (mut host, mut guest) = (Rig::new(scene(ARCHERS)), Rig::new(scene(AT_HOME)));
        let (address, own_password) = ((Ipv4Addr::LOCALHOST, 0).into(), Some(PASSWORD.to_owned()));
        host.world().write_message(Meet::Host(Invitation { address, password: own_password, is_open: false }));
        host.settle();
        let Link::Hosting(address) = company(&mut host).link else { panic!("it is not hosting") };
        let (address, password) = (address.to_string(), Some(password.to_owned()));
        guest.world().write_message(Meet::Join(Joining { address, name: "Ada".into(), password, admin_code: None }));
        Self { host, guest }
    }

    fn joined() -> Self {
        let mut pair = Self::joining_with(PASSWORD);
        pair.run_until(|pair| company(&mut pair.guest).players.len() == 2);
        pair
    }

    /// In real time, which is what the transport goes by.
    #[track_caller]
    fn run_until(&mut self, is_done: impl Fn(&mut Self) -> bool) {
        for _ in 0..MOST_FRAMES {
            self.host.run(1, DT);
            self.guest.run(1, DT);
            if is_done(self) {
                return;
            }
            thread::sleep(Duration::from_secs_f64(DT));
        }
        panic!("it never came to that");
    }
}

fn company(rig: &mut Rig) -> &Company {
    rig.world().resource::<Company>()
}

fn outcome(rig: &mut Rig) -> Option<&Outcome> {
    company(rig).attempt.as_ref().map(|attempt| &attempt.outcome)
}

fn arrows_in_flight(rig: &mut Rig) -> usize {
    let world = rig.world();
    world.query::<&ProjectileView>().iter(world).count()
}

#[test]
fn a_guest_plays_and_replays_while_the_host_is_in_a_menu_and_goes_home_when_hosting_stops() {
    in_an_empty_home(|| {
        let mut pair = Pair::joined();
        pair.host.open(Screen::Menu(Page::Pause));
        assert_eq!(&*pair.guest.world().resource::<PlayingAs>().0, "Ada");
        pair.guest.give(Cue::Use);
        pair.run_until(|pair| pair.guest.inventory().count("throwing:arrow") == 3);
        assert_eq!(pair.host.inventory().count("throwing:arrow"), 4);

        let a_while_later = pair.guest.world().resource::<Tick>().after(1.0);
        pair.run_until(|pair| *pair.guest.world().resource::<Tick>() >= a_while_later);
        pair.guest.world().write_message(ToggleReplay);
        pair.guest.run(1, DT);
        assert!(pair.guest.world().contains_resource::<Replaying>());
        assert_eq!(arrows_in_flight(&mut pair.guest), 1);

        pair.host.world().write_message(Meet::StopHosting);
        pair.run_until(|pair| !company(&mut pair.guest).is_shared());
        assert!(matches!(outcome(&mut pair.guest), Some(Outcome::Dropped(_))));
        assert_eq!(pair.guest.screen(), Screen::Menu(Page::Join));
        assert_eq!(pair.guest.inventory().count("default:wood"), 9);
    });
}

#[test]
fn a_guest_has_the_hosts_rules_and_their_own_volume() {
    in_an_empty_home(|| {
        let mut pair = Pair::joined();
        pair.guest.give(Cue::Set("overarm.volume".to_owned(), "0.25".to_owned()));
        pair.host.give(Cue::Set("overarm.volume".to_owned(), "0.5".to_owned()));
        pair.host.give(Cue::Set("throwing.realistic_trajectory".to_owned(), "true".to_owned()));
        pair.run_until(|pair| pair.guest.world().resource::<Settings>().realistic_trajectory);
        let volumes = [&mut pair.guest, &mut pair.host].map(|rig| rig.world().resource::<Settings>().volume);
        assert_eq!(volumes, [0.25, 0.5]);
    });
}

#[test]
fn a_join_that_fails_leaves_the_player_in_their_own_game() {
    in_an_empty_home(|| {
        let mut pair = Pair::joining_with("barley");
        pair.run_until(|pair| matches!(outcome(&mut pair.guest), Some(Outcome::Failed(_))));
        assert!(!company(&mut pair.guest).is_shared());
        assert_eq!(pair.guest.inventory().count("default:wood"), 9);
    });
}
