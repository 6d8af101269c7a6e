//! `serve`: a class over SSH.

use std::ffi::OsString;
use std::io::ErrorKind;
use std::net::{IpAddr, SocketAddr, TcpListener};
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, anyhow, ensure};
use clap::{Args, ValueHint};
use russh::keys::HashAlg;

use super::flags::{Common, seconds};
use super::input::Input;
use super::{Status, output};
use crate::app::count_of;
use crate::format::{self, Layout, Options, printable};
use crate::serve::{self, Access, Class, load_or_create_host_key};
use crate::storage::{cause, state_directory};

const USUAL_PORT: u16 = 2222;

/// In bytes. The puzzles travel in one environment variable, and Linux allows that 128 KiB.
const MOST_PUZZLE_TEXT: usize = 120 << 10;

#[derive(Args)]
pub(super) struct Arguments {
    /// Where to listen; 0.0.0.0:2222 lets other machines in
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:2222")]
    listen: String,
    /// The server's private key, made if it is missing [default: in the state directory]
    #[arg(long, value_name = "FILE")]
    host_key: Option<PathBuf>,
    /// Admit only the public keys in this file, with no passcode
    #[arg(long, value_name = "FILE", conflicts_with = "open")]
    authorized_keys: Option<PathBuf>,
    /// Admit anyone, with no passcode
    #[arg(long)]
    open: bool,
    /// Start every editor with ASCII lines, for terminals without UTF-8
    #[arg(long)]
    ascii: bool,
    /// The most students at once
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = clap::value_parser!(u16).range(1..))]
    max_connections: u16,
    /// The time to log in
    #[arg(long, value_name = "SECONDS", default_value = "120", value_parser = seconds)]
    login_limit: Duration,
    /// Close an editor, after a warning, when no key comes for this long
    #[arg(long, value_name = "SECONDS", default_value = "3600", value_parser = seconds)]
    idle_limit: Duration,
    /// Drop a client that leaves its output unread for this long
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    stall_limit: Duration,
    /// The puzzles for the class: a file, or the puzzle itself
    #[arg(value_hint = ValueHint::FilePath)]
    input: Option<OsString>,
}

pub(super) fn run(arguments: Arguments, common: &Common) -> anyhow::Result<Status> {
    let (puzzles, count) = match arguments.input {
        Some(input) => {
            read_puzzles(&Input { input: Some(input) }, common.options()).context("the server was not started")?
        }
        None => Default::default(),
    };
    let access = match &arguments.authorized_keys {
        Some(path) => Access::from_key_file(path)?,
        None if arguments.open => Access::Open,
        None => Access::new_passcode(),
    };
    let key_path = arguments.host_key.or_else(|| Some(state_directory()?.join("host_key")));
    let host_key =
        load_or_create_host_key(&key_path.context("there is no home directory for the host key; use --host-key")?)?;
    let listener = listen(&arguments.listen)?;

    let mut editor_arguments: Vec<OsString> = vec!["--restricted".into()];
    for (flag, limit) in [("idle-limit", Some(arguments.idle_limit)), ("time-limit", common.time_limit)] {
        editor_arguments.extend(limit.map(|limit| format!("--{flag}={}", limit.as_secs_f64()).into()));
    }
    editor_arguments.extend(common.no_presolve.then(|| "--no-presolve".into()));

    let entry = match &access {
        Access::Passcode(passcode) => format!("Passcode:       {passcode}"),
        Access::Keys(keys) => format!("Entry:          {} and nothing else", count_of(keys.len() as u64, "listed key")),
        Access::Open => "Entry:          open to anyone who can reach this port".into(),
    };
    let fingerprint = host_key.fingerprint(HashAlg::Sha256);
    let (seats, login_limit, stall_limit) =
        (arguments.max_connections.into(), arguments.login_limit, arguments.stall_limit);
    serve::run(
        listener,
        host_key,
        Class { access, seats, login_limit, stall_limit, is_ascii: arguments.ascii, editor_arguments, puzzles },
        |address| {
            let host = match address.ip() {
                ip if ip.is_unspecified() => rustix::system::uname().nodename().to_string_lossy().into_owned(),
                ip => ip.to_string(),
            };
            let mut lines = vec![
                format!("Students type:  ssh -p {} {host}", address.port()),
                entry,
                format!("Host key:       {fingerprint}"),
            ];
            lines.extend((count > 0).then(|| format!("Puzzles:        {count}")));
            lines.push(format!(
                "Listening on {address}, for up to {}. Ctrl-C stops.",
                count_of(seats as u64, "student")
            ));
            lines.extend(
                address
                    .ip()
                    .is_loopback()
                    .then(|| format!("Only this machine can connect. For a class, add --listen 0.0.0.0:{USUAL_PORT}.")),
            );
            let _ = output::print(lines.join("\n") + "\n");
        },
    )?;
    Ok(Status::Done)
}

/// The puzzles as text that reads back the same, and their number. Any fault stops the start.
fn read_puzzles(input: &Input, options: Options) -> anyhow::Result<(String, u64)> {
    let (mut text, mut count) = (String::new(), 0);
    for entry in input.entries(options)? {
        let puzzle = entry.puzzle.map_err(|_| anyhow!("{}", entry.messages.concat()))?;
        entry.messages.iter().for_each(|message| output::note(message));
        text += &(format::write_whole(&puzzle, Layout::Sdk) + "\n");
        count = entry.number;
        ensure!(
            text.len() <= MOST_PUZZLE_TEXT,
            "a class takes {} KiB of puzzles, which here is the first {}",
            MOST_PUZZLE_TEXT >> 10,
            count - 1
        );
    }
    Ok((text, count))
}

/// A port alone stays on this machine; an address alone gets the usual port.
fn listen(text: &str) -> anyhow::Result<TcpListener> {
    let bound = match (text.parse::<u16>(), text.parse::<IpAddr>()) {
        (Ok(port), _) => TcpListener::bind(("127.0.0.1", port)),
        (_, Ok(ip)) => TcpListener::bind(SocketAddr::new(ip, USUAL_PORT)),
        _ => TcpListener::bind(text),
    };
    bound.map_err(|error| {
        let advice = match error.kind() {
            ErrorKind::AddrInUse => "; stop the other server, or choose another port with --listen",
            ErrorKind::PermissionDenied => "; a port below 1024 needs root",
            _ => "; give an address and a port, such as 0.0.0.0:2222",
        };
        anyhow!("cannot listen on {}: {}{advice}", printable(text, 100), cause(&error))
    })
}
