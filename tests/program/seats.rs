//! Seats, through OpenSSH: what they outlive, and who can open them.

use std::collections::BTreeSet;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::time::{Duration, Instant};

use rustix::process::Signal;
use serde_json::json;
use tempfile::{TempDir, tempdir};
use test_support::class::{Class, seat_code};
use test_support::processes::descendants;
use test_support::puzzles::{SMALL, UNIQUE};
use test_support::terminal::Terminal;

use super::editor::assert_restored;
use super::ssh::wait_for_log;
use super::{PROGRAM, assert_all_end, eventually, run, run_program, signal};

pub fn wait_for_file(path: &Path, text: &str) {
    eventually(text, || fs::read_to_string(path).ok().filter(|kept| kept.contains(text)));
}

pub fn files_in(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> =
        fs::read_dir(folder).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_seat_outlives_a_drop_quitting_and_a_killed_server() {
    let home = tempdir().unwrap();
    let folder = home.path().join("week 1");
    let flags = ["--class", folder.to_str().unwrap()];
    let mut class = Class::start(PROGRAM, &flags);
    let passcode = class.announced("Passcode:");
    assert_eq!(folder.metadata().unwrap().permissions().mode() & 0o777, 0o700);

    let mut ann = class.log_in("ann", &passcode);
    let code = seat_code(&ann);
    ann.wait_for(&format!("Seat code: {code}")).paste(UNIQUE).wait_for("28 clues").settle().child.kill().unwrap();
    ann.parser.process("\r\nConnection closed.\r\n$ ".repeat(5).as_bytes());
    assert!(ann.screen().contains(&code), "the code is on the last frame");
    wait_for_log(&class, "dropped (0 here)");

    let mut ann = class.log_in("another-laptop", &code.to_uppercase());
    ann.wait_for("Welcome back, ann")
        .wait_for("28 clues")
        .send("\x14e\r")
        .wait_for("North mill")
        .send("q")
        .wait_for_exit();
    assert!(ann.screen().contains(&format!("reopens.\nSeat code: {code}")), "{}", ann.screen());

    class.log_in("ann", &code).wait_for("North mill").send("t2\r>>").wait_for("Chapter 2, 2/11");
    wait_for_file(&folder.join("seat-1.txt"), " 0 1 open");
    let _still_here = class.log_in("bob", &passcode);
    let processes = descendants(class.server.id());
    class.server.kill().unwrap();
    assert_all_end(&processes);

    let class = Class::start(PROGRAM, &flags);
    assert_eq!(class.announced("Passcode:"), passcode);
    let mut ann = class.log_in("ann", &code);
    ann.wait_for("Chapter 2, 2/11").send("t").wait_for("28 clues").send("\x14").wait_for("North mill");
}

#[test]
#[ignore = "needs OpenSSH"]
fn the_code_takes_over_from_a_stale_connection_even_on_a_full_server() {
    let class = Class::start(PROGRAM, &["--max-connections", "1"]);
    let mut asleep = class.log_in("ann", &class.announced("Passcode:"));
    signal(asleep.paste(SMALL).wait_for("4 clues").child.id(), Signal::STOP);
    let mut awake = class.log_in("ann", &seat_code(&asleep));
    awake.wait_for("4 clues").send("l2").wait_for("5 clues");
    signal(asleep.child.id(), Signal::CONT);
    asleep.wait_for("opened from another connection").wait_for_exit();
    assert_restored(&asleep);
    wait_for_log(&class, "the seat was reopened (1 here)");
    awake.send("q").wait_for_exit();
    class.log_in("ann", &seat_code(&asleep)).wait_for("5 clues");
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_name_and_the_passcode_get_a_new_seat_and_a_way_back() {
    for flags in [&[][..], &["--open"]] {
        let class = Class::start(PROGRAM, flags);
        let password = if flags.is_empty() { class.announced("Passcode:") } else { String::new() };
        let mut first = class.log_in("student", &password);
        first.paste(SMALL).wait_for("4 clues");
        let mut second = class.log_in("student", &password);
        second.wait_for("9x9, 0 clues").wait_for("student (2)").wait_for("Ctrl-K");
        first.send("q").wait_for_exit();

        second.send(&format!("\x0b{}\r", seat_code(&first))).wait_for("Welcome back, student.").wait_for("4 clues");
        let folder = class.announced("Class folder:");
        eventually("the unused seat to go", || {
            (files_in(folder.as_ref()) == ["class.txt", "console.sock", "seat-1.txt"]).then_some(())
        });
    }
}

#[test]
#[ignore = "needs OpenSSH"]
fn wrong_codes_before_and_after_the_login_share_one_throttle() {
    let class = Class::start(PROGRAM, &[]);
    let mut guesser = class.connect(&[]);
    let started = Instant::now();
    guesser.wait_for("password:").send("aaaa-aaaa-aaaa\r").wait_for("please try again").settle();
    guesser.send(&format!("{}\r", class.announced("Passcode:"))).wait_for("? help");
    guesser.send(&"\x0baaaa-aaaa-aaaa\r".repeat(9)).wait_for("Too many wrong codes").wait_for_exit();
    assert!(started.elapsed() >= Duration::from_secs(1 + 2 + 3 + 4 + 5));
    assert_eq!(class.log().matches("gave a wrong").count(), 5);
}

/// Two listed keys, "one" and "two", and a class's folder.
struct ListedKeys(TempDir);

impl ListedKeys {
    fn new() -> Self {
        let keys = Self(tempdir().unwrap());
        let listed = ["one", "two"].map(|key| {
            run_program("ssh-keygen", &["-q", "-t", "ed25519", "-N", "", "-f", &keys.path(key)], "");
            fs::read_to_string(keys.path(key) + ".pub").unwrap()
        });
        fs::write(keys.path("keys"), listed.concat()).unwrap();
        keys
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    fn start_class(&self, flags: &[&str]) -> Class {
        let own_flags = ["--authorized-keys", &self.path("keys"), "--class", &self.path("class")];
        Class::start(PROGRAM, &[&own_flags[..], flags].concat())
    }

    fn connect(&self, class: &Class, key: &str, user: &str) -> Terminal {
        class.connect(&["-i", &self.path(key), "-l", user])
    }

    /// A student with the key and the user name that all share.
    fn connect_shared(&self, class: &Class) -> Terminal {
        self.connect(class, "one", "student")
    }
}

/// The client's connection stays open, and it answers nothing.
fn put_to_sleep(student: &mut Terminal) {
    signal(student.settle().child.id(), Signal::STOP);
}

fn wake(student: &mut Terminal) -> &mut Terminal {
    signal(student.child.id(), Signal::CONT);
    student
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_key_reopens_its_own_seat_and_no_other() {
    let keys = ListedKeys::new();
    let class = keys.start_class(&[]);
    let mut stale = keys.connect(&class, "one", "ann");
    put_to_sleep(stale.wait_for("? help").paste(SMALL).wait_for("4 clues"));
    keys.connect(&class, "two", "ann").wait_for("ann (2)").wait_for("0 clues");
    keys.connect(&class, "one", "bob").wait_for("0 clues");
    let mut ann = keys.connect(&class, "one", "ann");
    ann.wait_for("Welcome back, ann.").wait_for("4 clues");
    wake(&mut stale).wait_for("opened from another connection");

    drop(ann);
    keys.connect(&class, "one", "ann").wait_for("Welcome back, ann.").wait_for("4 clues");
}

#[test]
#[ignore = "needs OpenSSH"]
fn twenty_who_share_a_key_and_a_name_and_come_at_once_each_get_a_seat() {
    let keys = ListedKeys::new();
    let class = keys.start_class(&[]);
    let mut students: Vec<Terminal> = (0..20).map(|_| keys.connect_shared(&class)).collect();
    let codes: BTreeSet<String> = students.iter_mut().map(|student| seat_code(student.wait_for("? help"))).collect();
    assert_eq!(codes.len(), 20);
    for student in &mut students {
        student.send("5").wait_for("1 clue");
    }
    assert!(class.log().contains("(20 here)") && !class.log().contains(" left"), "{}", class.log());
}

#[test]
#[ignore = "needs OpenSSH"]
fn only_one_of_several_who_share_a_key_takes_over_from_a_sleeping_client() {
    let keys = ListedKeys::new();
    let class = keys.start_class(&[]);
    let mut asleep = keys.connect_shared(&class);
    put_to_sleep(asleep.wait_for("? help"));
    let mut students = [(); 3].map(|()| keys.connect_shared(&class));
    let codes: BTreeSet<String> = students.iter_mut().map(|student| seat_code(student.wait_for("? help"))).collect();
    assert!(codes.len() == 3 && codes.contains(&seat_code(&asleep)), "{}", class.log());
    assert!(class.log().contains("(3 here)") && !class.log().contains("(4 here)"), "{}", class.log());
}

#[test]
#[ignore = "needs OpenSSH"]
fn only_a_code_reopens_one_of_the_seats_of_a_shared_key_also_after_a_restart() {
    let keys = ListedKeys::new();
    let class = keys.start_class(&[]);
    let mut first = keys.connect_shared(&class);
    first.wait_for("? help").paste(SMALL).wait_for("4 clues");
    let mut second = keys.connect_shared(&class);
    second.wait_for("student (2)").send("\x0b").wait_for("connect, press Ctrl-K");
    first.wait_for("Your key and user name are shared now").send("q").wait_for_exit();
    keys.connect_shared(&class).wait_for("student (3)").wait_for("0 clues");
    let folder = Path::new(&keys.path("class")).to_owned();
    wait_for_file(&folder.join("seat-3.txt"), "end");
    drop(class);

    let class = keys.start_class(&[]);
    let mut back = keys.connect_shared(&class);
    back.wait_for("student (4)").send(&format!("\x0b{}\r", seat_code(&first)));
    back.wait_for("Welcome back, student.").wait_for("4 clues");
    eventually("the unused seat to go", || (!folder.join("seat-4.txt").exists()).then_some(()));
}

#[test]
#[ignore = "needs OpenSSH"]
fn on_a_full_server_a_shared_key_gets_only_the_place_of_a_sleeping_client() {
    let keys = ListedKeys::new();
    let class = keys.start_class(&["--max-connections", "2"]);
    let mut asleep = keys.connect_shared(&class);
    asleep.wait_for("? help").paste(SMALL).wait_for("4 clues");
    let mut awake = keys.connect_shared(&class);
    awake.wait_for("student (2)");
    keys.connect_shared(&class).wait_for("This server is full. Try again");

    put_to_sleep(&mut asleep);
    let mut back = keys.connect_shared(&class);
    back.wait_for("student (3)").wait_for("0 clues");
    wake(&mut asleep).wait_for("its place was given away");
    back.send(&format!("\x0b{}\r", seat_code(&asleep))).wait_for("4 clues");
    awake.send("5").wait_for("1 clue");
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_name_never_becomes_a_path_and_a_damaged_seat_costs_only_itself() {
    let home = tempdir().unwrap();
    let folder = home.path().join("class");
    let flags = ["--class", folder.to_str().unwrap()];
    let class = Class::start(PROGRAM, &flags);
    let codes = ["../../end", "bob"].map(|name| {
        let mut student = class.log_in(name, &class.announced("Passcode:"));
        seat_code(student.paste(SMALL).wait_for("4 clues"))
    });
    ["seat-1.txt", "seat-2.txt"].iter().for_each(|name| wait_for_file(&folder.join(name), SMALL));
    drop(class);
    assert_eq!(files_in(home.path()), ["class"]);
    fs::write(folder.join("seat-2.txt"), "sudoku-transport seat 1\nna").unwrap();

    let class = Class::start(PROGRAM, &flags);
    wait_for_log(&class, "seat-2.damaged");
    class.log_in("x", &codes[0]).wait_for("Welcome back, ../../end").wait_for("4 clues");
    class.connect(&[]).wait_for("password:").send(&format!("{}\r", codes[1])).wait_for("Permission denied");
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_disk_that_fails_is_reported_the_class_goes_on_and_nothing_is_lost_once_it_mends() {
    let class = Class::start(PROGRAM, &[]);
    let folder = Path::new(&class.announced("Class folder:")).to_owned();
    wait_for_file(&folder.join("class.txt"), "end");
    // Every write to this device finds the disk full, even root's.
    std::os::unix::fs::symlink("/dev/full", folder.join(".writing")).unwrap();
    let mut ann = class.log_in("ann", &class.announced("Passcode:"));
    ann.paste(SMALL).wait_for("4 clues").send("q").wait_for_exit();
    wait_for_log(&class, "no space left on device. The class goes on");
    class.log_in("ann", &seat_code(&ann)).wait_for("4 clues");

    fs::remove_file(folder.join(".writing")).unwrap();
    wait_for_log(&class, "seats are being saved again");
    wait_for_file(&folder.join("seat-1.txt"), SMALL);
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_class_goes_on_where_no_folder_can_be_made() {
    let class = Class::start(PROGRAM, &["--open", "--class", "/proc/no-class"]);
    wait_for_log(&class, "Seats cannot be saved in /proc/no-class");
    class.log_in("ann", "").send("5").wait_for("1 clue");
}

#[test]
fn a_folder_has_one_server_and_an_unused_one_is_not_left_behind() {
    let mut class = Class::start(PROGRAM, &[]);
    let folder = class.announced("Class folder:");
    let key = class.file("sudoku-transport/host_key");
    let second = run(&format!("serve --listen 0 --host-key {} --class {folder}", key.display()), "");
    assert!(second.status == 2 && second.err.contains("another server"), "{}", second.err);
    signal(class.server.id(), Signal::TERM);
    assert!(class.server.wait().unwrap().success() && !Path::new(&folder).exists());
}

#[test]
#[ignore = "needs OpenSSH"]
fn students_land_on_the_grid_and_find_the_teacher_s_puzzles_and_tables() {
    let home = tempdir().unwrap();
    let puzzles = home.path().join("puzzles.txt");
    let table = home.path().join("depots.csv");
    fs::write(&puzzles, format!("{SMALL} Warm-up\n{UNIQUE} Homework\n")).unwrap();
    fs::write(&table, ",A,B,supply\nLeeds,1,2,5\nYork,3,4,5\ndemand,4,6,\n").unwrap();
    let class = Class::start(PROGRAM, &["--open", "--table", table.to_str().unwrap(), puzzles.to_str().unwrap()]);
    class.log_in("ann", "").send("t").wait_for("The course: 15 minutes");
    class.log_in("bob", "").wait_for("2 puzzles and 1").send("edep\r").wait_for("Leeds");
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_student_who_quits_with_more_than_a_seat_holds_is_told_that_it_is_not_kept() {
    let home = tempdir().unwrap();
    let path = home.path().join("large.json");
    let drawing = |colour| json!({"lines": [["R3C1", "R3C2"]], "outlineC": format!("#{colour:06X}"), "width": 0.3});
    let mut puzzle =
        json!({"size": 4, "grid": vec![vec![json!({}); 4]; 4], "line": Vec::from_iter((0..16_000).map(drawing))});
    puzzle["grid"][3][3] = json!({"value": 1, "given": true});
    fs::write(&path, puzzle.to_string()).unwrap();
    let class = Class::start(PROGRAM, &[path.to_str().unwrap()]);
    let mut ann = class.log_in("ann", &class.announced("Passcode:"));
    ann.send("e\r").wait_for("1 clue").send("2").wait_for("is not kept").send("q").wait_for_exit();
    assert!(ann.screen().contains("are not kept") && !ann.screen().contains("is kept"), "{}", ann.screen());
}
