//! `serve`: a class over SSH.

use std::ffi::OsString;
use std::io::ErrorKind;
use std::net::{IpAddr, SocketAddr, TcpListener};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, anyhow, ensure};
use clap::{Args, ValueHint};
use russh::keys::HashAlg;

use super::flags::{SharedFlags, one_of, seconds};
use super::input::{Input, Source};
use super::worksheet::read_homework;
use super::{Status, output, tableau};
use crate::format::{ListedStudent, Options, TableOptions, count_of, printable, read_class_list};
use crate::serve::{self, Access, ClassSettings, Enrolment, Materials, Opening, load_or_create_host_key};
use crate::storage::{ClassFolder, cause, pack_handout, shown, state_directory, work_file};
use crate::tableau::{Sign, StartRule, TableWork};
use crate::user_data::{Handout, Work};

const USUAL_PORT: u16 = 2222;

// Every student's editor holds all of the teacher's puzzles and tables.
const MAX_PUZZLE_BYTES: usize = 2 << 20;
const MAX_TABLE_BYTES: usize = 256 << 10;

#[derive(Args)]
pub(super) struct Arguments {
    /// The address and port to listen on. Use 0.0.0.0:2222 to let other machines connect
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:2222")]
    listen: String,
    /// The server's private key, which is made if it is missing [default: host_key in
    /// ~/.local/state/sudoku-transport]
    #[arg(long, value_name = "FILE")]
    host_key: Option<PathBuf>,
    /// The folder that keeps the passcode and the students' work. Give the same one next time to continue the
    /// class [default: a new folder in ~/.local/state/sudoku-transport/classes]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    class: Option<PathBuf>,
    /// A shipping table for the class; may be given several times
    #[arg(long = "table", value_name = "FILE", value_hint = ValueHint::FilePath)]
    tables: Vec<OsString>,
    /// A class list, as CSV or a workbook. Each student gets a seat code to log in with, and there is no passcode
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with_all = ["open", "authorized_keys"])]
    students: Option<OsString>,
    /// Set a shipping table as homework, with different numbers for each student; may be given several times
    #[arg(long, value_name = "TABLE", value_hint = ValueHint::FilePath)]
    homework: Vec<OsString>,
    /// The rule by which students must make their first plan in that homework
    #[arg(long, value_name = "RULE", default_value = "northwest", value_parser = one_of(StartRule::ALL, StartRule::word))]
    start: StartRule,
    /// Admit only the public keys in this file, with no passcode
    #[arg(long, value_name = "FILE", conflicts_with = "open")]
    authorized_keys: Option<PathBuf>,
    /// Admit anyone, with no passcode
    #[arg(long)]
    open: bool,
    /// Draw with ASCII characters only, for terminals without UTF-8
    #[arg(long)]
    ascii: bool,
    /// Write reduced costs as cost - u - v (c-uv) or as u + v - cost (uv-c)
    #[arg(long, default_value = "c-uv", value_parser = one_of(Sign::ALL, Sign::word))]
    sign: Sign,
    /// How many students may be connected at once
    #[arg(long, value_name = "N", default_value_t = 500, value_parser = clap::value_parser!(u16).range(1..))]
    max_connections: u16,
    /// How long a student may take to log in
    #[arg(long, value_name = "SECONDS", default_value = "120", value_parser = seconds)]
    login_limit: Duration,
    /// Close a student's editor if no key is pressed for this long; it warns first
    #[arg(long, value_name = "SECONDS", default_value = "3600", value_parser = seconds)]
    idle_limit: Duration,
    /// Disconnect a student whose SSH client has read no output for this long
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    stall_limit: Duration,
    /// The puzzles for the class: a file, or the puzzle itself
    #[arg(value_hint = ValueHint::FilePath)]
    input: Option<OsString>,
}

pub(super) fn run(arguments: Arguments, flags: &SharedFlags) -> anyhow::Result<Status> {
    let materials = read_materials(&arguments, flags).context("the server was not started")?;
    let access = match &arguments.authorized_keys {
        Some(path) => Access::from_key_file(path)?,
        None if arguments.open => Access::Open,
        None => Access::Passcode,
    };
    let key_path = arguments.host_key.or_else(|| Some(state_directory()?.join("host_key")));
    let host_key =
        load_or_create_host_key(&key_path.context("there is no home directory for the host key; use --host-key")?)?;
    let listener = listen(&arguments.listen)?;

    let folder = arguments.class.clone().map(ClassFolder).or_else(ClassFolder::new_unnamed);
    let _lock = folder.as_ref().map(ClassFolder::claim).transpose()?;

    let editor_arguments = editor_arguments(arguments.idle_limit, arguments.sign, flags);

    let entry = match &access {
        Access::Passcode | Access::SeatCodes => {
            "each student's own seat code, which `sudoku-transport seats` prints".into()
        }
        Access::Keys(keys) => format!("{} and nothing else", count_of(keys.len() as u64, "listed key")),
        Access::Open => "open to anyone who can reach this port".into(),
    };
    let fingerprint = host_key.fingerprint(HashAlg::Sha256).to_string();
    let mut facts = Vec::new();
    let counts = [("Puzzles:", materials.puzzles.len()), ("Tables:", materials.tables.len())];
    facts.extend(counts.into_iter().filter(|&(_, count)| count > 0).map(|(label, count)| (label, count.to_string())));
    if let Some(ClassFolder(path)) = &folder {
        let flag = if arguments.class.is_some() { format!(" --class {}", shell_word(path)) } else { String::new() };
        facts.extend([("Class folder:", shown(path)), ("You type:", format!("sudoku-transport console{flag}"))]);
    }
    let Arguments { max_connections, login_limit, stall_limit, ascii: is_ascii, .. } = arguments;
    let class = ClassSettings {
        access,
        capacity: max_connections.into(),
        login_limit,
        stall_limit,
        is_ascii,
        editor_arguments,
    };
    serve::run(listener, host_key, class, materials, folder.as_ref(), |opening| {
        let way_in = opening.passcode.clone().map_or(("Entry:", entry), |passcode| ("Passcode:", passcode));
        let facts = [vec![way_in, ("Host key:", fingerprint)], class_facts(&opening), facts].concat();
        announce(opening.address, max_connections, &facts);
    })?;
    folder.iter().filter(|_| arguments.class.is_none()).for_each(ClassFolder::remove_if_unused);
    Ok(Status::Done)
}

/// The flags that each student's editor is started with.
fn editor_arguments(idle_limit: Duration, sign: Sign, flags: &SharedFlags) -> Vec<OsString> {
    let mut arguments = vec![format!("--idle-limit={}", idle_limit.as_secs_f64()).into()];
    arguments.push(format!("--sign={}", sign.word()).into());
    arguments.extend(flags.time_limit.map(|limit| format!("--time-limit={}", limit.as_secs_f64()).into()));
    arguments.extend(flags.no_presolve.then(|| "--no-presolve".into()));
    arguments
}

/// What the whole class has, whatever was given this time.
fn class_facts(opening: &Opening) -> Vec<(&'static str, String)> {
    let changes = opening.enrolment.map_or(String::new(), describe_enrolment);
    let students = (opening.seats > 0).then(|| ("Students:", format!("{}{changes}", opening.seats)));
    let homework = (opening.homework > 0).then(|| ("Homework:", opening.homework.to_string()));
    students.into_iter().chain(homework).collect()
}

fn describe_enrolment(Enrolment { added, unlisted, .. }: Enrolment) -> String {
    match unlisted {
        0 => format!(" ({added} added)"),
        _ => format!(" ({added} added, {} not on this list)", count_of(unlisted as u64, "seat")),
    }
}

fn announce(address: SocketAddr, capacity: u16, facts: &[(&str, String)]) {
    let host = match address.ip() {
        ip if ip.is_unspecified() => rustix::system::uname().nodename().to_string_lossy().into_owned(),
        ip => ip.to_string(),
    };
    let mut text = format!("Students type:  ssh -p {} {host}\n", address.port());
    text.extend(facts.iter().map(|(label, value)| format!("{label:16}{value}\n")));
    text += &format!("Listening on {address}, for up to {}. Ctrl-C stops.\n", count_of(capacity.into(), "student"));
    if address.ip().is_loopback() {
        text += &format!("Only this machine can connect. For a class, add --listen 0.0.0.0:{USUAL_PORT}.\n");
    }
    let _ = output::print(text);
}

/// A path as it can be typed into a shell.
fn shell_word(path: &Path) -> String {
    let text = shown(path);
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || "/._-".contains(c));
    if is_plain { text } else { format!("'{}'", text.replace('\'', r"'\''")) }
}

fn read_materials(arguments: &Arguments, flags: &SharedFlags) -> anyhow::Result<Materials> {
    let puzzles = arguments.input.clone().map(|input| read_puzzles(&Input { input: Some(input) }, flags.options()));
    let homework = arguments.homework.iter().map(|file| Ok(read_homework(file, arguments.start)?.0));
    Ok(Materials {
        puzzles: puzzles.transpose()?.unwrap_or_default(),
        tables: read_tables(&arguments.tables)?,
        students: arguments.students.as_ref().map(read_students).transpose()?.unwrap_or_default(),
        homework: homework.collect::<anyhow::Result<_>>()?,
    })
}

fn read_students(file: &OsString) -> anyhow::Result<Vec<ListedStudent>> {
    let Source { name, bytes } = Source::open(Some(file))?;
    let list = read_class_list(bytes).map_err(|error| anyhow!("{name}: {error}"))?;
    let column = list.id_heading.map(|heading| format!("the students' IDs are taken from the column \"{heading}\""));
    column.iter().chain(&list.notices).for_each(|notice| output::note(&format!("{name}: note: {notice}")));
    Ok(list.students)
}

/// Each table's name, and its text as a hand-out. Any error stops the start.
fn read_tables(files: &[OsString]) -> anyhow::Result<Vec<(String, String)>> {
    let mut tables = Vec::new();
    let mut size = 0;
    for file in files {
        let (name, read) = tableau::read_and_print_notices(Some(file), TableOptions::default())?;
        let text = pack_handout(&Handout::Table(None, TableWork::new(read.table, StartRule::default())));
        size += text.len();
        ensure!(
            size <= MAX_TABLE_BYTES,
            "a class takes {} KiB of tables, and {name} is past that",
            MAX_TABLE_BYTES >> 10
        );
        // Students are not told where the teacher's files are.
        tables.push((shown(Path::new(Path::new(file).file_stem().unwrap_or(file))), text));
    }
    Ok(tables)
}

/// Each puzzle as it would be stored, which loses nothing. Any error stops the start.
fn read_puzzles(input: &Input, options: Options) -> anyhow::Result<Vec<String>> {
    let mut puzzles = Vec::new();
    let mut size = 0;
    for entry in input.entries(options)? {
        let document = entry.document.map_err(|_| anyhow!("{}", entry.messages.join("; ")))?;
        entry.messages.iter().for_each(|message| output::note(message));
        let text = work_file::encode(&Work::from(&document));
        size += text.len();
        ensure!(
            size <= MAX_PUZZLE_BYTES,
            "a class takes {} MiB of puzzles, which here is the first {}",
            MAX_PUZZLE_BYTES >> 20,
            puzzles.len()
        );
        puzzles.push(text);
    }
    Ok(puzzles)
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
