//! Who may log in: those with the passcode, those with a listed key, or anyone.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, anyhow, bail, ensure};
use encoding_rs::UTF_8;
use russh::keys::{Algorithm, PublicKey};

use crate::format::printable;
use crate::storage::{cause, shown};

/// In bytes: room for thousands of keys.
const LARGEST_KEY_FILE: u64 = 4 << 20;

/// Options of OpenSSH that only forbid what is never offered here. Any other could not be honoured.
const HARMLESS_OPTIONS: [&str; 6] =
    ["restrict", "pty", "no-agent-forwarding", "no-port-forwarding", "no-x11-forwarding", "no-user-rc"];

pub(crate) enum Access {
    /// The class's passcode, or a seat code.
    Passcode,
    /// With a class list, only a seat code.
    SeatCodes,
    Keys(Vec<PublicKey>),
    Open,
}

impl Access {
    /// The keys of a file in the format of OpenSSH's `authorized_keys`.
    pub fn from_key_file(path: &Path) -> anyhow::Result<Self> {
        let mut bytes = Vec::new();
        let read = File::open(path).and_then(|file| file.take(LARGEST_KEY_FILE + 1).read_to_end(&mut bytes));
        let size = read.map_err(|error| anyhow!("cannot read the keys in {}: {}", shown(path), cause(&error)))?;
        ensure!(size as u64 <= LARGEST_KEY_FILE, "{} is over the limit of {} MiB", shown(path), LARGEST_KEY_FILE >> 20);
        // `decode` follows a byte-order mark, such as PowerShell writes.
        let text = UTF_8.decode(&bytes).0.replace("\r\n", "\n");
        let lines = (1..)
            .zip(text.split(['\n', '\r']).map(str::trim))
            .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
        let keys =
            lines.map(|(number, line)| parse_key(line).with_context(|| format!("{}: line {number}", shown(path))));
        let keys: Vec<PublicKey> = keys.collect::<anyhow::Result<_>>()?;
        ensure!(!keys.is_empty(), "{} holds no keys, so nobody could log in", shown(path));
        Ok(Self::Keys(keys))
    }

    pub(super) fn admits_key(&self, key: &PublicKey) -> bool {
        matches!(self, Self::Keys(keys) if keys.iter().any(|listed| listed.key_data() == key.key_data()))
    }
}

/// Whether this build can check a key's signatures, and make them.
pub(super) fn is_usable(algorithm: &Algorithm) -> bool {
    use Algorithm::{Ecdsa, Ed25519, Rsa, SkEcdsaSha2NistP256, SkEd25519};
    matches!(algorithm, Ed25519 | Ecdsa { .. } | Rsa { .. } | SkEd25519 | SkEcdsaSha2NistP256)
}

/// The parts of a text between the separators that stand outside quotation marks.
fn split_unquoted(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let mut previous = ' ';
    text.split(move |c| {
        if c == '"' && previous != '\\' {
            is_quoted = !is_quoted;
        }
        previous = c;
        c == separator && !is_quoted
    })
}

/// ssh-key's own reader of these lines fails on options without a comment, and on a space within an option.
fn parse_key(line: &str) -> anyhow::Result<PublicKey> {
    ensure!(!line.contains("PRIVATE KEY"), "this is a private key; list the public one, from the .pub file");
    let line = line.split_whitespace().collect::<Vec<_>>().join(" ");
    let first = split_unquoted(&line, ' ').next().unwrap_or_default();
    let starting = |text: &str| text.split_whitespace().take(2).collect::<Vec<_>>().join(" ").parse::<PublicKey>();
    let (options, key) = match (starting(&line), starting(&line[first.len()..])) {
        (Ok(key), _) => ("", key),
        (_, Ok(key)) => (first, key),
        _ => bail!("this is not a public key such as \"ssh-ed25519 AAAA... name\""),
    };
    let is_harmless =
        |option: &&str| option.is_empty() || HARMLESS_OPTIONS.iter().any(|known| known.eq_ignore_ascii_case(option));
    if let Some(option) = split_unquoted(options, ',').find(|option| !is_harmless(option)) {
        bail!("the option {} would not be enforced here; remove it", printable(option, 40));
    }
    ensure!(
        is_usable(&key.algorithm()),
        "nobody can log in with a key of type {}; list an Ed25519, ECDSA or RSA key",
        printable(key.algorithm().as_str(), 40)
    );
    Ok(key)
}

#[cfg(test)]
mod tests {
    use russh::keys::PrivateKey;
    use russh::keys::ssh_key::Mpint;
    use russh::keys::ssh_key::public::{DsaPublicKey, KeyData};

    use super::*;

    #[test]
    fn options_and_comments_may_each_be_there_or_not() {
        let public = PrivateKey::random(&mut rand::rng(), Algorithm::Ed25519).unwrap().public_key().clone();
        let text = public.to_openssh().unwrap();
        for comment in ["", " ann", "\tAnn's \"old laptop, #2"] {
            for options in ["", "restrict,pty ", "no-X11-forwarding\t"] {
                assert_eq!(parse_key(&format!("{options}{text}{comment}")).unwrap().key_data(), public.key_data());
            }
            for option in [r#"command="ls""#, r#"command="echo \"a, b\" c""#, r#"from="a,b""#, "cert-authority"] {
                let error = parse_key(&format!("pty,{option},restrict {text}{comment}")).unwrap_err().to_string();
                assert_eq!(error, format!("the option {option} would not be enforced here; remove it"));
            }
        }
    }

    #[test]
    fn a_key_that_nobody_could_log_in_with_is_refused() {
        let number = || Mpint::from_bytes(&[7; 20]).unwrap();
        let dsa = PublicKey::from(KeyData::Dsa(DsaPublicKey::new(number(), number(), number(), number()).unwrap()));
        assert!(parse_key(&dsa.to_openssh().unwrap()).unwrap_err().to_string().contains("a key of type ssh-dss"));
    }
}
