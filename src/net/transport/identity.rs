//! Who is who: a server's certificate, a client's key, and the certificates that a client has seen.

use std::{
    collections::BTreeMap,
    fs,
    io::{self, Write},
    path::Path,
};

use quinn::rustls::pki_types::{CertificateDer, PrivateKeyDer, PrivatePkcs8KeyDer};
use ring::{
    digest, hmac,
    rand::{SecureRandom, SystemRandom},
};

use crate::{
    data::{
        folders, limits,
        text::{Location, Source},
    },
    net::wire::JoinError,
};

const KNOWN_SERVERS: &str = "known-servers.json";

pub fn sha256(bytes: &[u8]) -> [u8; 32] {
    digest::digest(&digest::SHA256, bytes).as_ref().try_into().expect("SHA-256 has 32 bytes")
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn random_bytes<const N: usize>() -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    SystemRandom::new().fill(&mut bytes).map_err(|_| io::Error::from(io::ErrorKind::Unsupported))?;
    Ok(bytes)
}

/// Reads a secret, which is made if there is none. Only its owner can read the file, and two games that start at once
/// end with the same one.
fn secret(path: &Path, make: impl FnOnce() -> io::Result<Vec<u8>>) -> io::Result<Vec<u8>> {
    if !path.try_exists()? {
        let folder = path.parent().unwrap_or(Path::new("."));
        fs::create_dir_all(folder)?;
        let mut draft = tempfile::NamedTempFile::new_in(folder)?;
        draft.write_all(&make()?)?;
        draft.as_file().sync_all()?;
        draft.persist_noclobber(path).ok();
    }
    fs::read(path)
}

/// The file holds the certificate's length in four bytes, the certificate, and its key.
pub(super) fn certificate(file: &Path) -> io::Result<(CertificateDer<'static>, PrivateKeyDer<'static>)> {
    let bytes = secret(file, || {
        let made = rcgen::generate_simple_self_signed(["overarm".to_owned()]).map_err(io::Error::other)?;
        let certificate = made.cert.der();
        Ok([&(certificate.len() as u32).to_le_bytes()[..], certificate, &made.signing_key.serialize_der()].concat())
    })?;
    let parts =
        bytes.split_first_chunk().and_then(|(size, rest)| rest.split_at_checked(u32::from_le_bytes(*size) as usize));
    let (certificate, key) = parts.ok_or(io::ErrorKind::InvalidData)?;
    Ok((certificate.to_vec().into(), PrivatePkcs8KeyDer::from(key.to_vec()).into()))
}

/// Each server is shown a key of its own, so none can pass itself off as this player to another.
pub(super) fn key_for(folder: &Path, fingerprint: &[u8; 32]) -> io::Result<[u8; 32]> {
    let own = secret(&folder.join("player.key"), || random_bytes::<32>().map(Vec::from))?;
    Ok(sha256(hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, &own), fingerprint).as_ref()))
}

fn known_servers(folder: &Path) -> io::Result<BTreeMap<String, String>> {
    match Source::open(Location::Disk(folder.join(KNOWN_SERVERS)), limits::SMALL_FILE_BYTES) {
        Ok(source) => {
            serde_json::from_str(&source.text).map_err(|cause| io::Error::other(format!("{KNOWN_SERVERS}: {cause}")))
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(BTreeMap::new()),
        Err(error) => Err(error),
    }
}

fn keep(folder: &Path, known: &BTreeMap<String, String>) -> io::Result<()> {
    folders::replace_file(&folder.join(KNOWN_SERVERS), &serde_json::to_vec_pretty(known)?)
}

/// A certificate is trusted the first time, and after that only if it is the same.
pub(super) fn recognise(folder: &Path, address: &str, fingerprint: &[u8; 32]) -> Result<(), JoinError> {
    let mut known = known_servers(folder)?;
    match known.insert(address.to_owned(), hex(fingerprint)) {
        None => Ok(keep(folder, &known)?),
        Some(before) if before == hex(fingerprint) => Ok(()),
        Some(_) => Err(JoinError::CertificateChanged { address: address.to_owned() }),
    }
}

/// With a port, and in lower case, so that one server is remembered once.
pub(super) fn whole_address(typed: &str, usual_port: u16) -> String {
    let typed = typed.trim().to_lowercase();
    let has_port = typed.rsplit_once(':').is_some_and(|(host, _)| !host.contains(':') || host.ends_with(']'));
    match has_port {
        true => typed,
        false if typed.contains(':') && !typed.starts_with('[') => format!("[{typed}]:{usual_port}"),
        false => format!("{typed}:{usual_port}"),
    }
}

/// The next certificate at this address will be trusted as a first one.
pub(super) fn forget(folder: &Path, address: &str) -> io::Result<()> {
    let mut known = known_servers(folder)?;
    known.remove(address);
    keep(folder, &known)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_gets_the_usual_port_only_if_it_has_none() {
        let whole = ["Pond.local ", "10.0.0.2:9", "::1", "[::1]", "[::1]:9"].map(|typed| whole_address(typed, 5));
        assert_eq!(whole, ["pond.local:5", "10.0.0.2:9", "[::1]:5", "[::1]:5", "[::1]:9"]);
    }
}
