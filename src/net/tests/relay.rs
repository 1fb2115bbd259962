//! A poor line between one client and a server. Its delay is in ticks, so a busy machine does not add to it.

use std::{
    collections::VecDeque,
    net::{Ipv4Addr, SocketAddr, UdpSocket},
};

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

/// Each way, which makes a round trip of 167 ms.
const DELAY_TICKS: u64 = 5;
const LOSS: f64 = 0.05;

pub struct Relay {
    socket: UdpSocket,
    server: SocketAddr,
    client: Option<SocketAddr>,
    under_way: VecDeque<(u64, SocketAddr, Vec<u8>)>,
    now: u64,
    chance: Xoshiro256PlusPlus,
}

impl Relay {
    pub fn to(server: SocketAddr) -> Self {
        let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        socket.set_nonblocking(true).unwrap();
        let chance = Xoshiro256PlusPlus::seed_from_u64(1);
        Self { socket, server, client: None, under_way: VecDeque::new(), now: 0, chance }
    }

    pub fn address(&self) -> SocketAddr {
        self.socket.local_addr().unwrap()
    }

    pub fn tick(&mut self) {
        self.now += 1;
        let mut buffer = [0; 2048];
        while let Ok((size, from)) = self.socket.recv_from(&mut buffer) {
            let to = if from == self.server { self.client } else { Some(self.server) };
            self.client = if from == self.server { self.client } else { Some(from) };
            if let Some(to) = to.filter(|_| !self.chance.random_bool(LOSS)) {
                self.under_way.push_back((self.now + DELAY_TICKS, to, buffer[..size].to_vec()));
            }
        }
        while let Some((_, to, packet)) = self.under_way.pop_front_if(|(due, ..)| *due <= self.now) {
            self.socket.send_to(&packet, to).ok();
        }
    }
}
