//! Takes a server's connections as far as their hello, so that a slow or silent one holds nobody else up.

use std::{
    collections::HashMap,
    io,
    net::{IpAddr, SocketAddr},
    path::Path,
    sync::{Arc, Weak},
};

use futures::StreamExt;
use quinn::{Endpoint, Incoming, ServerConfig};
use tokio::{sync::mpsc, time::timeout};

use super::{
    identity,
    link::{self, Link},
    worker::{self, SILENCE, Worker},
};
use crate::net::wire::{Hello, HostError};

/// Connections that have not yet said hello: in all, and from one other machine.
const MOST_STRANGERS: usize = 256;
const MOST_FROM_ONE_ADDRESS: usize = 8;
const LARGEST_HELLO: usize = 2 << 10;
const LARGEST_FRAME: usize = 128 << 10;
const WAITING_BYTES: usize = 256 << 10;

/// Someone who has said hello.
pub struct Knock {
    pub hello: Hello,
    pub from: IpAddr,
    pub link: Link,
}

pub struct Listener {
    pub address: SocketAddr,
    knocks: mpsc::Receiver<Knock>,
    _worker: Worker,
}

impl Listener {
    pub fn start(address: SocketAddr, folder: &Path) -> Result<Self, HostError> {
        let file = folder.join("server.key");
        let config = configure(&file).map_err(|cause| HostError::File { file: file.display().to_string(), cause })?;
        Self::listen(address, config).map_err(|cause| HostError::Listen { address, cause })
    }

    fn listen(address: SocketAddr, config: ServerConfig) -> io::Result<Self> {
        let runtime = worker::runtime()?;
        let endpoint = runtime.block_on(async { Endpoint::server(config, address) })?;
        let (address, (knocking, knocks)) = (endpoint.local_addr()?, mpsc::channel(MOST_STRANGERS));
        let worker = Worker::start(runtime, accept_all(endpoint.clone(), knocking), || Some(endpoint));
        Ok(Self { address, knocks, _worker: worker })
    }

    pub fn next(&mut self) -> Option<Knock> {
        self.knocks.try_recv().ok()
    }
}

fn configure(file: &Path) -> io::Result<ServerConfig> {
    let (certificate, key) = identity::certificate(file)?;
    let mut config = ServerConfig::with_single_cert(vec![certificate], key).map_err(io::Error::other)?;
    config.transport_config(Arc::new(worker::transport(true)));
    Ok(config)
}

async fn accept_all(endpoint: Endpoint, knocking: mpsc::Sender<Knock>) {
    // Each handshake holds a count of its address's.
    let mut strangers = HashMap::<IpAddr, Weak<()>>::new();
    while let Some(incoming) = endpoint.accept().await {
        let from = incoming.remote_address().ip();
        // An address that may be forged has first to show that it gets what is sent to it.
        if !from.is_loopback() && !incoming.remote_address_validated() {
            incoming.retry().ok();
            continue;
        }
        strangers.retain(|_, count| count.strong_count() > 0);
        let count = strangers.get(&from).and_then(Weak::upgrade).unwrap_or_default();
        let is_greedy = !from.is_loopback() && Arc::strong_count(&count) > MOST_FROM_ONE_ADDRESS;
        if is_greedy || strangers.values().map(Weak::strong_count).sum::<usize>() > MOST_STRANGERS {
            incoming.refuse();
            continue;
        }
        strangers.insert(from, Arc::downgrade(&count));
        let knocking = knocking.clone();
        tokio::spawn(async move {
            if let Ok(Some(knock)) = timeout(SILENCE, greet(incoming)).await {
                knocking.send(knock).await.ok();
            }
            drop(count);
        });
    }
}

async fn greet(incoming: Incoming) -> Option<Knock> {
    let connection = incoming.await.ok()?;
    let (sending, receiving) = connection.accept_bi().await.ok()?;
    let mut reader = link::reader(receiving, LARGEST_HELLO);
    let hello = Hello::from_bytes(&reader.next().await?.ok()?).inspect_err(|denial| link::close(&connection, denial));
    reader.decoder_mut().set_max_frame_length(LARGEST_FRAME);
    let from = connection.remote_address().ip();
    Some(Knock { hello: hello.ok()?, from, link: Link::start(connection, reader, sending, WAITING_BYTES) })
}
