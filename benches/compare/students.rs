//! A class of OpenSSH clients on loopback. They share the two cores with the server.

use std::sync::Barrier;
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};
use test_support::class::Class;
use test_support::processes::{descendants, stat};
use test_support::puzzles::TWELVE;
use test_support::terminal::{Terminal, WAIT_LIMIT};

use super::measure::{PROGRAM, Target, megabytes, percentile, report};

const STUDENTS: usize = 200;
const COUNTERS: usize = 5;

/// Each student steps to another solution and moves the cursor this many times.
const ROUNDS: usize = 30;

/// The longest pause before a key.
const PAUSE_MS: u64 = 600;

/// The teacher steps to another solution this many times.
const MOVES: usize = 200;

/// Students' terminals then have this many sizes, from 80x24 to 158x43.
const SIZES: usize = 40;

/// Moves the cursor between r1c1 and r1c2, and returns the milliseconds until the screen shows it.
pub fn move_cursor(student: &mut Terminal, round: usize) -> f64 {
    let (key, column) = if round.is_multiple_of(2) { ("\x1b[C", 9) } else { ("\x1b[D", 5) };
    let started = Instant::now();
    student
        .send(key)
        .wait_until("the cursor", |student| student.parser.screen().cell(3, column).is_some_and(vt100::Cell::inverse));
    started.elapsed().as_secs_f64() * 1000.0
}

/// What one student's cursor moves cost.
struct CursorMoves {
    /// In milliseconds.
    delays: Vec<f64>,
    most_bytes: usize,
}

/// Browsing goes ten solutions forward and ten back. Returns this round's key, and the solution that it shows.
fn browse_step(round: usize) -> (&'static str, usize) {
    if round % 20 < 10 { ("n", 2 + round % 10) } else { ("p", 10 - round % 10) }
}

fn attend(student: &mut Terminal, number: usize) -> CursorMoves {
    let mut random = fastrand::Rng::with_seed(number as u64);
    let mut pause = |student: &mut Terminal| {
        let until = Instant::now() + Duration::from_millis(random.u64(50..PAUSE_MS));
        while let Some(left) = until.checked_duration_since(Instant::now()) {
            student.read(left);
        }
    };
    let mut delays = Vec::new();
    let mut most_bytes = 0;
    for round in 0..ROUNDS {
        if number >= COUNTERS {
            let (key, shown) = browse_step(round);
            student.send(key).wait_for(&format!("Solution {shown} of"));
        }
        pause(student);
        let before = student.written.len();
        delays.push(move_cursor(student, round));
        pause(student);
        if number >= COUNTERS {
            most_bytes = most_bytes.max(student.written.len() - before);
        }
    }
    CursorMoves { delays, most_bytes }
}

/// For each of the teacher's moves, the milliseconds until each student's screen shows it.
fn present(teacher: &mut Terminal, students: &mut [Terminal]) -> Vec<Vec<f64>> {
    for (number, student) in students.iter_mut().enumerate() {
        student.resize(80 + 2 * (number % SIZES) as u16, 24 + (number % SIZES / 2) as u16);
    }
    teacher.send("\x10").paste(TWELVE).send("s").wait_for("Solution 1 of 12");
    students.iter_mut().for_each(|student| _ = student.wait_for("Solution 1 of 12").wait_for("Following"));
    let turn = &Barrier::new(students.len() + 1);
    thread::scope(|scope| {
        let follow = |student: &mut Terminal, number| {
            turn.wait();
            let (_, solution) = browse_step(number);
            let shown = format!("Solution {solution} of 12");
            let started = Instant::now();
            while !(student.read(WAIT_LIMIT) && student.screen().contains(&shown)) {
                assert!(started.elapsed() < WAIT_LIMIT, "no {shown} on:\n{}", student.screen());
            }
            Instant::now()
        };
        let threads: Vec<_> = students
            .iter_mut()
            .map(|student| scope.spawn(move || (0..MOVES).map(|number| follow(student, number)).collect::<Vec<_>>()))
            .collect();
        let lead = |number| {
            turn.wait();
            teacher.settle();
            let (key, _) = browse_step(number);
            let started = Instant::now();
            teacher.send(key);
            started
        };
        let starts: Vec<Instant> = (0..MOVES).map(lead).collect();
        let ends: Vec<Vec<Instant>> = threads.into_iter().map(|thread| thread.join().unwrap()).collect();
        let delays = |(number, start): (usize, Instant)| {
            ends.iter().map(|ends| (ends[number] - start).as_secs_f64() * 1000.0).collect()
        };
        starts.into_iter().enumerate().map(delays).collect()
    })
}

pub fn run() {
    println!("A class of {STUDENTS}, {COUNTERS} of them counting an empty grid, and one more who has stalled");
    let class =
        Class::start(PROGRAM, &["--open", "--time-limit", "900", "--stall-limit", "900", "--max-connections", "201"]);
    let mut teacher = class.console(PROGRAM, &[]);
    let mut stalled = class.log_in("stalled", "");
    stalled.resize(300, 100).settle();
    kill_process(Pid::from_child(&stalled.child), Signal::STOP).unwrap();
    let mut students = connect_students(&class);
    teacher.wait_for("201 here");

    let cursor_moves = attend_together(&mut students);
    assert!(students[..COUNTERS].iter().all(|student| student.screen().contains("Counting")));

    let teacher_moves = present(&mut teacher, &mut students);

    report_memory(class.server.id());
    report_cursor_moves(&cursor_moves);
    report_teacher_moves(&teacher_moves);
}

/// Each has solved a puzzle, and the first `COUNTERS` are counting.
fn connect_students(class: &Class) -> Vec<Terminal> {
    let mut students: Vec<Terminal> = (0..STUDENTS).map(|_| class.connect(&[])).collect();
    for (number, student) in students.iter_mut().enumerate() {
        student.wait_for("? help");
        // Half of the rest browse a puzzle, and half an empty grid.
        if number >= COUNTERS && number.is_multiple_of(2) {
            student.paste(TWELVE);
        }
        student
            .send("s")
            .wait_for("Solution 1 of 1")
            .wait_until("the look-ahead", |student| !student.screen().contains("Esc stop"));
    }
    students[..COUNTERS].iter_mut().for_each(|student| _ = student.send("c").wait_for("Counting"));
    students
}

fn attend_together(students: &mut [Terminal]) -> Vec<CursorMoves> {
    let start = &Barrier::new(students.len());
    thread::scope(|scope| {
        let threads = students.iter_mut().enumerate().map(|(number, student)| {
            scope.spawn(move || {
                start.wait();
                attend(student, number)
            })
        });
        threads.collect::<Vec<_>>().into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

fn report_memory(server: u32) {
    let pss = |pid| megabytes(pid, "smaps_rollup", "Pss:").unwrap();
    let editors = descendants(server).into_iter().filter(|&pid| stat(pid).unwrap()[1] == server.to_string());
    let share = pss(server) / STUDENTS as f64;
    let memory: Vec<f64> =
        editors.map(|editor| share + pss(editor) + descendants(editor).into_iter().map(pss).sum::<f64>()).collect();
    report("students dropped", (STUDENTS + 1 - memory.len()) as f64, Target::AtMost(0.0));
    report(
        "PSS a student, with worker and server share, mean (MB)",
        memory.iter().sum::<f64>() / memory.len() as f64,
        Target::None,
    );
    report("the same, largest (MB)", percentile(memory, 1.0), Target::AtMost(15.0));
}

fn report_cursor_moves(students: &[CursorMoves]) {
    let delays = || students.iter().flat_map(|moves| moves.delays.iter().copied());
    let most_bytes = students.iter().map(|moves| moves.most_bytes).max().unwrap();
    report("cursor key to screen, median (ms)", percentile(delays(), 0.5), Target::None);
    report("cursor key to screen, 99th percentile (ms)", percentile(delays(), 0.99), Target::AtMost(50.0));
    report("bytes for a cursor move, most", most_bytes as f64, Target::AtMost(499.0));
}

fn report_teacher_moves(moves: &[Vec<f64>]) {
    report("the teacher's move on one screen, median (ms)", percentile(moves.concat(), 0.5), Target::None);
    let slowest = || moves.iter().map(|delays| percentile(delays.clone(), 1.0));
    report("the teacher's move on every screen, median (ms)", percentile(slowest(), 0.5), Target::None);
    report("the same, 99th percentile (ms)", percentile(slowest(), 0.99), Target::AtMost(200.0));
}
