//! The thread that one endpoint's connections run on.

use std::{
    io,
    thread::{self, JoinHandle},
    time::Duration,
};

use futures::future::select;
use quinn::{Endpoint, TransportConfig};
use tokio::{runtime::Runtime, sync::oneshot, time::timeout};

/// A peer that has not been heard for so long has gone.
pub(super) const SILENCE: Duration = Duration::from_secs(10);
/// How long a farewell is given to leave.
const LINGER: Duration = Duration::from_millis(250);

pub(super) fn runtime() -> io::Result<Runtime> {
    tokio::runtime::Builder::new_current_thread().enable_all().build()
}

/// One stream, which the client opens, and datagrams.
pub(super) fn transport(is_server: bool) -> TransportConfig {
    let mut config = TransportConfig::default();
    config.max_concurrent_bidi_streams(u8::from(is_server).into()).max_concurrent_uni_streams(0_u8.into());
    config.max_idle_timeout(SILENCE.try_into().ok()).keep_alive_interval((!is_server).then_some(SILENCE / 5));
    // On a line that is too slow, old snapshots are dropped, and not queued.
    config.datagram_send_buffer_size(48 << 10);
    if is_server {
        config.stream_receive_window((256_u32 << 10).into()).datagram_receive_buffer_size(Some(64 << 10));
    }
    config
}

/// Dropping it closes the endpoint's connections.
pub(super) struct Worker {
    stop: Option<oneshot::Sender<()>>,
    thread: Option<JoinHandle<()>>,
}

impl Worker {
    /// `endpoint` gives the endpoint that the work has made, if it has got so far.
    pub fn start(
        runtime: Runtime,
        work: impl Future<Output = ()> + Send + 'static,
        endpoint: impl FnOnce() -> Option<Endpoint> + Send + 'static,
    ) -> Self {
        let (stop, stopped) = oneshot::channel();
        let thread = thread::spawn(move || {
            runtime.block_on(async {
                let work = async {
                    work.await;
                    std::future::pending::<()>().await;
                };
                select(Box::pin(work), stopped).await;
                if let Some(endpoint) = endpoint() {
                    endpoint.close(0_u8.into(), b"");
                    timeout(LINGER, endpoint.wait_idle()).await.ok();
                }
            });
            // Looking a name up cannot be interrupted, and is not waited for.
            runtime.shutdown_background();
        });
        Self { stop: Some(stop), thread: Some(thread) }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.stop = None;
        self.thread.take().map(JoinHandle::join);
    }
}
