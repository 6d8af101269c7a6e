//! A listed class doing homework, through OpenSSH clients on loopback. They share the two cores with the server.

use std::fs;
use std::sync::Barrier;
use std::thread;
use std::time::{Duration, Instant};

use test_support::class::Class;
use test_support::processes::descendants;
use test_support::terminal::{Terminal, WAIT_LIMIT};

use super::measure::{PROGRAM, Target, megabytes, ours, percentile, report};

const STUDENTS: usize = 500;
/// Each student makes this many moves, after a wrong try at every other one.
const MOVES: usize = 6;
/// A student pauses between these times before each key.
const PAUSE_MS: std::ops::Range<u64> = 200..2000;
/// This many log in at one time.
const BATCH: usize = 25;

const TABLE: &str =
    ",Ash,Elm,Oak,Yew,supply\nNorth,8,6,10,9,35\nMid,9,12,13,7,50\nSouth,14,9,16,5,40\ndemand,45,20,30,30,\n";

/// Milliseconds from a key to its first answer on the student's screen, for each key.
fn work(student: &mut Terminal, number: usize) -> Vec<f64> {
    let mut random = fastrand::Rng::with_seed(number as u64);
    let mut delays = Vec::new();
    let mut press = |student: &mut Terminal, key: &str| {
        let until = Instant::now() + Duration::from_millis(random.u64(PAUSE_MS));
        while let Some(left) = until.checked_duration_since(Instant::now()) {
            student.read(left);
        }
        let started = Instant::now();
        assert!(student.send(key).read(WAIT_LIMIT), "no answer to {key:?} on:\n{}", student.screen());
        delays.push(started.elapsed().as_secs_f64() * 1000.0);
    };
    for made in 1..=MOVES {
        // "Show me" asks first, unless a wrong try has cost the mark already.
        let keys: &[&str] = if made % 2 == 0 { &["9", "9", "\r", "n"] } else { &["\x1b[C", "\x1b[D", "n", "y"] };
        keys.iter().for_each(|key| press(student, key));
        student.wait_for(&format!("from {made} move"));
    }
    delays
}

fn log_in_all(class: &Class, codes: &[String]) -> Vec<Terminal> {
    let mut students = Vec::new();
    for batch in codes.chunks(BATCH) {
        let mut clients: Vec<Terminal> = batch.iter().map(|_| class.connect(&[])).collect();
        for (client, code) in clients.iter_mut().zip(batch) {
            client.wait_for("password:").send(&format!("{code}\r"));
        }
        clients.iter_mut().for_each(|client| _ = client.wait_for("Homework is due").send("\x05").wait_for("No move"));
        students.extend(clients);
    }
    students
}

fn work_together(students: &mut [Terminal]) -> Vec<f64> {
    let start = &Barrier::new(students.len());
    thread::scope(|scope| {
        let threads = students.iter_mut().enumerate().map(|(number, student)| {
            scope.spawn(move || {
                start.wait();
                work(student, number)
            })
        });
        threads.collect::<Vec<_>>().into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    })
}

pub fn run() {
    println!("A listed class of {STUDENTS}, all doing homework, and their teacher on the roster");
    let home = tempfile::tempdir().unwrap();
    let [folder, list, table] = ["class", "list.csv", "mills.csv"].map(|it| home.path().join(it).display().to_string());
    let listed: String = (1..=STUDENTS).map(|number| format!("{number:05},Student {number}\n")).collect();
    fs::write(&list, format!("id,name\n{listed}")).unwrap();
    fs::write(&table, TABLE).unwrap();
    report(
        "200 copies of a 3x4 table, with CBC's costs (s)",
        ours("worksheet --count 200 --json -", TABLE).seconds,
        Target::AtMost(5.0),
    );

    let class = Class::start(PROGRAM, &["--class", &folder, "--students", &list, "--homework", &table]);
    let seats = ours(&format!("seats --class {folder}"), "").out;
    let code_in = |line: &str| line.rsplit(',').next().unwrap().trim_matches('"').to_owned();
    let codes: Vec<String> = seats.lines().skip(1).map(code_in).collect();
    let mut students = log_in_all(&class, &codes);
    let mut teacher = class.console(PROGRAM, &["--class", &folder]);
    teacher.wait_for(&format!("{STUDENTS} here"));

    let delays = thread::scope(|scope| {
        let working = scope.spawn(|| work_together(&mut students));
        while !working.is_finished() {
            teacher.read(Duration::from_millis(100));
        }
        working.join().unwrap()
    });
    let dropped = students.iter_mut().filter_map(|student| student.child.try_wait().unwrap()).count();
    let processes = descendants(class.server.id()).into_iter().chain([class.server.id()]);
    let memory: f64 = processes.filter_map(|pid| megabytes(pid, "smaps_rollup", "Pss:")).sum();
    report("students dropped", dropped as f64, Target::AtMost(0.0));
    report("PSS of the server and all editors (MB)", memory, Target::None);
    report("a key to the screen, median (ms)", percentile(delays.clone(), 0.5), Target::None);
    report("a key to the screen, 99th percentile (ms)", percentile(delays, 0.99), Target::AtMost(50.0));
}
