//! Makes a client's connection.

use std::{
    io,
    net::{Ipv4Addr, Ipv6Addr, SocketAddr},
    path::{Path, PathBuf},
    sync::{Arc, OnceLock},
};

use quinn::{
    ClientConfig, Connection, ConnectionError, Endpoint,
    crypto::rustls::QuicClientConfig,
    rustls::{
        self, DigitallySignedStruct, SignatureScheme,
        client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier},
        crypto::{self, WebPkiSupportedAlgorithms},
        pki_types::{CertificateDer, ServerName, UnixTime},
    },
};
use tokio::{net::lookup_host, sync::oneshot};

use super::{
    identity::{self, sha256},
    link::{self, Link},
    worker::{self, Worker},
};
use crate::{
    data::folders,
    net::wire::{Hello, JoinError, printable},
};

pub const DEFAULT_PORT: u16 = 30_600;
const LARGEST_FRAME: usize = 20 << 20;
const WAITING_BYTES: usize = 64 << 20;

/// The next certificate at this address will be trusted as a first one.
pub fn forget_server(address: &str) {
    // If this fails, the next join says why.
    identity::forget(&folders::own_data(), &identity::whole_address(address, DEFAULT_PORT)).ok();
}

/// It must outlive the link that it gives.
pub struct Dialer {
    answer: oneshot::Receiver<Result<Link, JoinError>>,
    _worker: Worker,
}

impl Dialer {
    /// `folder` holds the player's key. The hello's own is filled in once the server is known.
    pub fn dial(address: &str, hello: Hello, folder: PathBuf) -> io::Result<Self> {
        let address = identity::whole_address(address, DEFAULT_PORT);
        let (answering, answer) = oneshot::channel();
        let endpoint = Arc::new(OnceLock::new());
        let made = endpoint.clone();
        let work = async move { _ = answering.send(connect(&address, hello, &folder, &made).await) };
        Ok(Self { answer, _worker: Worker::start(worker::runtime()?, work, move || endpoint.get().cloned()) })
    }

    /// It answers once.
    pub fn answer(&mut self) -> Option<Result<Link, JoinError>> {
        self.answer.try_recv().ok()
    }
}

async fn connect(address: &str, hello: Hello, folder: &Path, made: &OnceLock<Endpoint>) -> Result<Link, JoinError> {
    // A server listens on IPv4 unless it is told otherwise.
    let found = lookup_host(address).await.into_iter().flatten().min_by_key(SocketAddr::is_ipv6);
    let server = found.ok_or_else(|| JoinError::NoSuchAddress(printable(address)))?;
    let endpoint = Endpoint::client(own_address(server))?;
    let connecting = made.get_or_init(|| endpoint).connect_with(config()?, server, "overarm");
    let connection = match connecting.map_err(|_| JoinError::NoSuchAddress(printable(address)))?.await {
        Err(ConnectionError::TimedOut) => return Err(JoinError::NoAnswer(printable(address))),
        outcome => outcome.map_err(link::explain)?,
    };
    let fingerprint = fingerprint(&connection).ok_or(JoinError::Garbled)?;
    identity::recognise(folder, address, &fingerprint)?;
    let hello = Hello { key: identity::key_for(folder, &fingerprint)?, ..hello };
    let (sending, receiving) = connection.open_bi().await.map_err(link::explain)?;
    let link = Link::start(connection, link::reader(receiving, LARGEST_FRAME), sending, WAITING_BYTES);
    link.send(hello.to_bytes());
    Ok(link)
}

fn own_address(server: SocketAddr) -> SocketAddr {
    match server {
        _ if server.ip().is_loopback() => (server.ip(), 0).into(),
        SocketAddr::V4(_) => (Ipv4Addr::UNSPECIFIED, 0).into(),
        SocketAddr::V6(_) => (Ipv6Addr::UNSPECIFIED, 0).into(),
    }
}

fn fingerprint(connection: &Connection) -> Option<[u8; 32]> {
    let chain = connection.peer_identity()?.downcast::<Vec<CertificateDer>>().ok()?;
    Some(sha256(chain.first()?))
}

fn config() -> io::Result<ClientConfig> {
    #[expect(
        deprecated,
        reason = "it lacks only post-quantum key exchange, and the other provider needs CMake to build"
    )]
    let provider = Arc::new(crypto::ring::default_provider());
    let verifier = Arc::new(HoldsItsKey(provider.signature_verification_algorithms));
    let builder =
        rustls::ClientConfig::builder_with_provider(provider).with_protocol_versions(&[&rustls::version::TLS13]);
    let tls =
        builder.map_err(io::Error::other)?.dangerous().with_custom_certificate_verifier(verifier).with_no_client_auth();
    let mut config = ClientConfig::new(Arc::new(QuicClientConfig::try_from(tls).map_err(io::Error::other)?));
    config.transport_config(Arc::new(worker::transport(false)));
    Ok(config)
}

/// A server signs its own certificate, so the handshake proves only that it holds that one's key. Whether it is the
/// right certificate is settled afterwards, before anything is sent.
#[derive(Debug)]
struct HoldsItsKey(WebPkiSupportedAlgorithms);

impl ServerCertVerifier for HoldsItsKey {
    fn verify_server_cert(
        &self,
        _: &CertificateDer,
        _: &[CertificateDer],
        _: &ServerName,
        _: &[u8],
        _: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        crypto::verify_tls12_signature(message, certificate, signature, &self.0)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        crypto::verify_tls13_signature(message, certificate, signature, &self.0)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.0.supported_schemes()
    }
}
