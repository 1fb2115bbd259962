//! One connection, as frames: reliable ones in order on its stream, and unreliable ones as datagrams.

use std::{
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    time::Duration,
};

use bevy_replicon::bytes::Bytes;
use futures::{SinkExt, StreamExt};
use quinn::{Connection, ConnectionError, RecvStream, SendStream};
use tokio::sync::mpsc;
use tokio_util::codec::{FramedRead, FramedWrite, LengthDelimitedCodec};

use crate::net::wire::{Denial, JoinError, printable};

/// Frames that wait to be read. Past these, the stream stalls and datagrams are dropped.
const WAITING_FRAMES: usize = 1024;
/// A peer that lets more bytes than this pile up unread is let go.
const LARGEST_BACKLOG: usize = 32 << 20;

pub(super) type Reader = FramedRead<RecvStream, LengthDelimitedCodec>;

pub(super) fn reader(stream: RecvStream, largest_frame: usize) -> Reader {
    LengthDelimitedCodec::builder().max_frame_length(largest_frame).new_read(stream)
}

pub(super) fn close(connection: &Connection, denial: &Denial) {
    connection.close(0_u8.into(), &serde_json::to_vec(denial).unwrap_or_default());
}

pub struct Link {
    connection: Connection,
    outgoing: mpsc::UnboundedSender<Bytes>,
    backlog: Arc<AtomicUsize>,
    incoming: mpsc::Receiver<Bytes>,
}

impl Link {
    /// It must be called on the connection's own thread. No more than `waiting_bytes` of frames wait to be read.
    pub(super) fn start(connection: Connection, reader: Reader, stream: SendStream, waiting_bytes: usize) -> Self {
        let (outgoing, to_write) = mpsc::unbounded_channel();
        let (inbox, incoming) = mpsc::channel(WAITING_FRAMES);
        let backlog = Arc::<AtomicUsize>::default();
        tokio::spawn(write_stream(stream, to_write, backlog.clone()));
        tokio::spawn(read_stream(connection.clone(), reader, inbox.clone(), waiting_bytes));
        tokio::spawn(read_datagrams(connection.clone(), inbox));
        Self { connection, outgoing, backlog, incoming }
    }

    pub fn send(&self, frame: impl Into<Bytes>) {
        let frame = frame.into();
        if self.backlog.fetch_add(frame.len(), Ordering::Relaxed) > LARGEST_BACKLOG {
            return self.close(&Denial::TooSlow);
        }
        self.outgoing.send(frame).ok();
    }

    /// One that is too large for a datagram goes on the stream.
    pub fn send_unreliably(&self, frame: impl Into<Bytes>) {
        let frame = frame.into();
        if frame.len() <= self.largest_datagram() {
            self.connection.send_datagram(frame).ok();
        } else {
            self.send(frame);
        }
    }

    pub fn largest_datagram(&self) -> usize {
        self.connection.max_datagram_size().unwrap_or(0)
    }

    pub fn receive(&mut self) -> Option<Bytes> {
        self.incoming.try_recv().ok()
    }

    /// The bytes that the line has not yet taken.
    pub fn backlog(&self) -> usize {
        self.backlog.load(Ordering::Relaxed)
    }

    pub fn round_trip(&self) -> Duration {
        self.connection.rtt()
    }

    /// With QUIC's headers.
    #[cfg(feature = "bench")]
    pub fn bytes_received(&self) -> u64 {
        self.connection.stats().udp_rx.bytes
    }

    pub fn close(&self, denial: &Denial) {
        close(&self.connection, denial);
    }

    /// Why it is over, if it is.
    pub fn ending(&self) -> Option<JoinError> {
        self.connection.close_reason().map(explain)
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.connection.close(0_u8.into(), b"");
    }
}

pub(super) fn explain(error: ConnectionError) -> JoinError {
    match error {
        ConnectionError::ApplicationClosed(close) => match serde_json::from_slice(&close.reason) {
            Ok(Denial::Kicked(reason)) => Denial::Kicked(printable(&reason)).into(),
            Ok(denial) => JoinError::Denied(denial),
            Err(_) => JoinError::Lost,
        },
        ConnectionError::LocallyClosed => JoinError::Garbled,
        _ => JoinError::Lost,
    }
}

async fn write_stream(stream: SendStream, mut frames: mpsc::UnboundedReceiver<Bytes>, backlog: Arc<AtomicUsize>) {
    let mut writer =
        FramedWrite::new(stream, LengthDelimitedCodec::builder().max_frame_length(LARGEST_BACKLOG).new_codec());
    while let Some(frame) = frames.recv().await {
        let size = frame.len();
        if writer.send(frame).await.is_err() {
            return;
        }
        backlog.fetch_sub(size, Ordering::Relaxed);
    }
}

async fn read_stream(connection: Connection, mut reader: Reader, inbox: mpsc::Sender<Bytes>, waiting_bytes: usize) {
    while let Some(Ok(frame)) = reader.next().await {
        // A large frame waits until there is as much more room.
        let room = (frame.len() * WAITING_FRAMES / waiting_bytes).clamp(1, WAITING_FRAMES);
        let Ok(mut places) = inbox.reserve_many(room).await else { return };
        if let Some(place) = places.next() {
            place.send(frame.freeze());
        }
    }
    // It was too large, or the stream was ended. A connection that is closed already keeps its reason.
    if connection.close_reason().is_none() {
        close(&connection, &Denial::TooMuch);
    }
}

async fn read_datagrams(connection: Connection, inbox: mpsc::Sender<Bytes>) {
    while let Ok(frame) = connection.read_datagram().await {
        inbox.try_send(frame).ok();
    }
}
