//! Steps a server, its clients and the lines between them together.

use std::{
    collections::BTreeMap,
    net::{Ipv4Addr, SocketAddr},
    thread,
    time::Duration,
};

use tempfile::TempDir;

use super::relay::Relay;
use crate::{
    data::{
        content::Content,
        scene::{Cue, LoadedScene},
        settings::Settings,
        text::{Problems, Source},
    },
    net::{
        remote::{Joining, Progress, Remote},
        server::{Hosting, Server},
        wire::{JoinError, replicas::read_cue},
    },
    sim::journal::report::Report,
    stage::{Game, GameSetup},
    view::{DT, Event, Happened},
};

pub const PASSWORD: &str = "sesame";
/// Half a minute.
const MOST_TICKS: u32 = 1800;

pub struct Client {
    pub remote: Remote,
    pub events: Vec<Happened>,
    pub ending: Option<JoinError>,
}

pub struct Party {
    pub clients: BTreeMap<&'static str, Client>,
    pub server: Server,
    pub game: Game,
    pub events: Vec<Happened>,
    relays: Vec<Relay>,
    pub folder: TempDir,
}

pub fn hosting(address: SocketAddr) -> Hosting {
    let password = Some(PASSWORD.to_owned());
    Hosting { address, password, is_open: false, admins: vec!["Boss".into()], world: None, host: None }
}

pub fn joining(address: SocketAddr, name: &str) -> Joining {
    Joining { address: address.to_string(), name: name.into(), password: Some(PASSWORD.to_owned()), admin_code: None }
}

impl Party {
    /// `Boss` is its admin.
    pub fn in_scene(ron: &str) -> Self {
        let (content, folder) = (Content::built_in(), TempDir::new().unwrap());
        let scene = LoadedScene::read(Source::typed("scene", ron), &content, &mut Problems::default()).unwrap();
        let mut game = Game::new(GameSetup { content, settings: Settings::default(), scene, world: None }).unwrap();
        let server = Server::start_in(folder.path(), hosting((Ipv4Addr::LOCALHOST, 0).into()), &mut game).unwrap();
        Self { clients: BTreeMap::new(), server, game, events: Vec::new(), relays: Vec::new(), folder }
    }

    /// Each `machine` has its own key. It returns once they are in, or have been turned away.
    pub fn knock(&mut self, machine: &'static str, joining: Joining) -> Option<&JoinError> {
        let remote = Remote::connect_from(self.folder.path().join(machine), joining);
        self.clients.insert(machine, Client { remote, events: Vec::new(), ending: None });
        self.run_until(|party| {
            let client = &party.clients[machine];
            client.ending.is_some() || client.remote.progress() == Progress::In
        });
        self.clients[machine].ending.as_ref()
    }

    #[track_caller]
    pub fn join(&mut self, name: &'static str) {
        let ending = self.knock(name, joining(self.server.address(), name));
        assert!(ending.is_none(), "{ending:?}");
    }

    #[track_caller]
    pub fn join_over_a_poor_line(&mut self, name: &'static str) {
        let relay = Relay::to(self.server.address());
        let joining = joining(relay.address(), name);
        self.relays.push(relay);
        let ending = self.knock(name, joining);
        assert!(ending.is_none(), "{ending:?}");
    }

    pub fn remote(&mut self, name: &str) -> &mut Remote {
        &mut self.clients.get_mut(name).unwrap().remote
    }

    pub fn give(&mut self, name: &str, cue: &str) {
        let cue = read_cue(cue, self.game.content()).unwrap();
        self.remote(name).give(cue);
    }

    /// Waits until the server has played it.
    pub fn play(&mut self, name: &str, cue: &str) {
        self.give(name, cue);
        self.run_until(|party| party.remote(name).is_all_played());
    }

    pub fn run(&mut self, ticks: u32) {
        for _ in 0..ticks {
            self.events.extend(self.server.tick(&mut self.game));
            for client in self.clients.values_mut() {
                match client.remote.update(Duration::from_secs_f64(DT) + Duration::from_nanos(1)) {
                    Ok(events) => client.events.extend(events),
                    Err(error) => client.ending = Some(error),
                }
            }
            // The transport goes by real time.
            thread::sleep(Duration::from_secs_f64(DT / 2.0));
            self.relays.iter_mut().for_each(Relay::tick);
            thread::sleep(Duration::from_secs_f64(DT / 2.0));
        }
    }

    #[track_caller]
    pub fn run_until(&mut self, is_done: impl Fn(&mut Self) -> bool) {
        for _ in 0..MOST_TICKS {
            self.run(1);
            if is_done(self) {
                return;
            }
        }
        panic!("it never came to that: {:#?}", self.events);
    }

    /// As that client knows it.
    pub fn seen_by(&mut self, name: &str) -> Report {
        let Some(Happened { event: Event::Report(report), .. }) = self.remote(name).answer(&Cue::Report) else {
            panic!("{name} is not in");
        };
        *report
    }

    /// As the server knows it, one tick on.
    pub fn truth(&mut self) -> Report {
        self.game.give(Cue::Report);
        self.run(1);
        let found = self.events.iter().rposition(|happened| matches!(happened.event, Event::Report(_))).unwrap();
        let Event::Report(report) = self.events.remove(found).event else { unreachable!() };
        *report
    }
}
