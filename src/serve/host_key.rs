//! The server's identity: made once, and then reused.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use anyhow::{anyhow, ensure};
use russh::keys::ssh_key::LineEnding;
use russh::keys::{Algorithm, PrivateKey, decode_secret_key};

use super::access::is_usable;
use crate::storage::{cause, create_private_directory, folder_of, shown};

/// In bytes. The largest keys take a tenth of this.
const LARGEST_KEY: u64 = 128 << 10;

/// A file that is there is never replaced, whatever it holds.
pub(crate) fn load_or_create_host_key(path: &Path) -> anyhow::Result<PrivateKey> {
    let name = shown(path);
    let unreadable = |error: io::Error| anyhow!("cannot read the host key {name}: {}", cause(&error));
    let file = match File::open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return create(path).map_err(|error| {
                anyhow!("cannot create the host key {name}: {}; name another file with --host-key", cause(&error))
            });
        }
        other => other.map_err(unreadable)?,
    };
    let mode = file.metadata().map_err(unreadable)?.permissions().mode();
    let mut bytes = Vec::new();
    file.take(LARGEST_KEY).read_to_end(&mut bytes).map_err(unreadable)?;
    let key = decode_secret_key(&String::from_utf8_lossy(&bytes), None).map_err(|_| {
        anyhow!("the host key {name} is not an OpenSSH private key without a passphrase; name a new file, and a key will be made")
    })?;
    ensure!(
        is_usable(&key.algorithm()),
        "the host key {name} is of a type that cannot be used; name a new file, and a key will be made"
    );
    ensure!(mode & 0o077 == 0, "others can read or change the host key {name}; run chmod 600 on it");
    Ok(key)
}

fn create(path: &Path) -> io::Result<PrivateKey> {
    let key = PrivateKey::random(&mut rand::rng(), Algorithm::Ed25519).map_err(io::Error::other)?;
    create_private_directory(folder_of(path))?;
    // A temporary file has mode 0600 from the start.
    let mut file = tempfile::NamedTempFile::new_in(folder_of(path))?;
    file.write_all(key.to_openssh(LineEnding::LF).map_err(io::Error::other)?.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist_noclobber(path)?;
    Ok(key)
}
