//! A client's connection, from dialling to playing.

use std::{path::PathBuf, time::Duration};

use bevy::prelude::*;

use super::{inbox::Inbox, joined::Joined, knowledge::Knowledge, replication::Replication, report::report};
use crate::{
    data::{Name, folders, privilege::Privilege, scene::Cue, settings::SettingChanges},
    net::{
        transport::{Dialer, Link},
        wire::{Channel, Hello, JoinError, Listed, Malformed, decode},
    },
    view::{DT, Event, Happened, Terrain, Tick},
};

/// A server that sends more than this is kept waiting, so that the frame still ends.
const FRAMES_AN_UPDATE: usize = 2048;
const BYTES_AN_UPDATE: usize = 4 << 20;
/// After a longer stall than this many ticks, the lost time is not made up.
const MOST_TICKS_AN_UPDATE: f64 = 30.0;

#[derive(Debug, Clone)]
pub struct Joining {
    /// A host, with or without a port.
    pub address: String,
    pub name: Name,
    pub password: Option<String>,
    pub admin_code: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Progress {
    Connecting,
    Loading,
    In,
}

/// Dropping it leaves the server.
pub struct Remote {
    name: Name,
    /// It comes before the dialer, so that its farewell is sent before that stops.
    link: Option<Link>,
    dialer: Result<Dialer, JoinError>,
    knowledge: Knowledge,
    inbox: Inbox,
    replicas: Replication,
    joined: Option<Joined>,
    /// What was given before it was in.
    early: Vec<Cue>,
    /// What there is to show until then.
    nothing: World,
    /// Seconds that have passed and are not yet a whole tick.
    owed: f64,
}

impl Remote {
    pub fn connect(joining: Joining) -> Self {
        Self::connect_from(folders::own_data(), joining)
    }

    /// `folder` holds the player's key, and the certificates that they have seen.
    pub fn connect_from(folder: PathBuf, Joining { address, name, password, admin_code }: Joining) -> Self {
        let hello = Hello { name: name.to_string(), key: [0; 32], password, admin_code };
        Self {
            name,
            link: None,
            dialer: Dialer::dial(&address, hello, folder).map_err(JoinError::from),
            knowledge: default(),
            inbox: default(),
            replicas: Replication::new(),
            joined: None,
            early: Vec::new(),
            nothing: World::new(),
            owed: 0.0,
        }
    }

    /// Lets so much real time pass. An error ends the connection for good.
    pub fn update(&mut self, real: Duration) -> Result<Vec<Happened>, JoinError> {
        let outcome = self.receive().map(|()| self.play(real));
        if let Err(error) = &outcome {
            self.link = None;
            self.dialer = Err(error.clone());
        }
        outcome
    }

    fn receive(&mut self) -> Result<(), JoinError> {
        if let Some(answer) = self.dialer.as_mut().map_err(|error| error.clone())?.answer() {
            self.link = Some(answer?);
        }
        let Some(link) = &mut self.link else { return Ok(()) };
        if let Some(ending) = link.ending() {
            return Err(ending);
        }
        let mut bytes = 0;
        for _ in 0..FRAMES_AN_UPDATE {
            let Some(frame) = (bytes < BYTES_AN_UPDATE).then(|| link.receive()).flatten() else { break };
            bytes += frame.len();
            match Channel::of(&frame)? {
                Channel::Own => {
                    self.knowledge.learn(decode(&frame[1..])?, link)?.map_or(Ok(()), |it| self.inbox.put(it))?
                }
                lane => self.replicas.receive(lane, frame.slice(1..)),
            }
        }
        let has_replicas = self.replicas.apply(link)?;
        if let Some(joined) = &mut self.joined {
            joined.learn(&mut self.knowledge);
            joined.take_in(&mut self.inbox)?;
            if has_replicas {
                joined.read(&mut self.replicas);
            }
        } else if self.inbox.is_in && self.knowledge.has_all_media() {
            self.enter()?;
        }
        Ok(())
    }

    fn enter(&mut self) -> Result<(), Malformed> {
        let state = self.inbox.state.take().filter(|_| self.knowledge.terrain.is_some()).ok_or(Malformed)?;
        // The server spells a name as it was first claimed.
        let listed = self.knowledge.players.iter().find(|player| player.name.eq_ignore_ascii_case(&self.name));
        self.name = listed.map_or(&self.name, |player| &player.name).clone();
        let mut joined = Joined::new(self.name.clone(), state, &mut self.knowledge, &mut self.replicas)?;
        joined.take_in(&mut self.inbox)?;
        joined.show_the_others(&self.knowledge);
        joined.show_the_player();
        self.early.drain(..).for_each(|cue| joined.outgoing.give(cue));
        self.joined = Some(joined);
        self.owed = f64::NEG_INFINITY;
        Ok(())
    }

    fn play(&mut self, real: Duration) -> Vec<Happened> {
        let (Some(joined), Some(link)) = (&mut self.joined, &self.link) else { return Vec::new() };
        // The time before it got in is none of the game's.
        self.owed = (self.owed + real.as_secs_f64()).clamp(0.0, MOST_TICKS_AN_UPDATE * DT);
        let mut events = Vec::new();
        while self.owed >= DT {
            self.owed -= DT;
            events.extend(joined.tick(&self.knowledge));
        }
        joined.outgoing.send(link);
        events
    }

    pub fn progress(&self) -> Progress {
        match (&self.joined, &self.link) {
            (Some(_), _) => Progress::In,
            (None, Some(_)) => Progress::Loading,
            (None, None) => Progress::Connecting,
        }
    }

    pub fn name(&self) -> &Name {
        &self.name
    }

    /// A bare cue, which is played at the next tick.
    pub fn give(&mut self, cue: Cue) {
        match &mut self.joined {
            Some(joined) => joined.outgoing.give(cue),
            None => self.early.push(cue),
        }
    }

    pub fn pending(&self) -> &[Cue] {
        self.joined.as_ref().map_or(&self.early, |joined| &joined.outgoing.pending)
    }

    /// Whether the server has played every cue that has been given.
    pub fn is_all_played(&self) -> bool {
        self.joined.as_ref().is_some_and(|joined| joined.outgoing.is_all_played())
    }

    /// It is laid out as a watched game's world is, so a `Mirror` can copy it.
    pub fn view(&mut self) -> &mut World {
        self.joined.as_mut().map_or(&mut self.nothing, |joined| &mut joined.view)
    }

    /// Answers a `Report` or a `Survey` from what this client holds.
    pub fn answer(&mut self, cue: &Cue) -> Option<Happened> {
        let joined = self.joined.as_mut()?;
        let t = joined.clock.now().seconds();
        let event = match *cue {
            Cue::Report => Event::Report(Box::new(report(&mut joined.view, &self.name, t))),
            Cue::Survey { from, to } => {
                Event::Survey { blocks: joined.view.get_resource::<Terrain>()?.survey(from, to) }
            }
            _ => return None,
        };
        Some(Happened { t, event })
    }

    pub fn now(&self) -> Tick {
        self.joined.as_ref().map_or(Tick(0), |joined| joined.clock.now())
    }

    /// The view's tick as the client got in.
    pub fn start(&self) -> Tick {
        self.joined.as_ref().map_or(Tick(0), |joined| joined.start)
    }

    /// How far the picture is from the tick before the last to the last.
    pub fn blend(&self) -> f64 {
        (self.owed / DT).clamp(0.0, 1.0)
    }

    /// Since it got in, in whole ticks.
    pub fn seconds(&self) -> f64 {
        self.joined.as_ref().map_or(0.0, |joined| Tick(joined.outgoing.tick.into()).seconds())
    }

    pub fn rules(&self) -> &SettingChanges {
        &self.knowledge.rules
    }

    pub fn players(&self) -> &[Listed] {
        &self.knowledge.players
    }

    pub fn may(&self, privilege: Privilege) -> bool {
        self.knowledge.privileges.has(privilege.name())
    }

    /// With QUIC's headers.
    #[cfg(feature = "bench")]
    pub fn bytes_received(&self) -> u64 {
        self.link.as_ref().map_or(0, Link::bytes_received)
    }

    #[cfg(test)]
    pub(in crate::net) fn link(&self) -> &Link {
        self.link.as_ref().unwrap()
    }
}
