//! Homework: worksheets, and a whole round from the class list to the marks.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;
use tempfile::tempdir;

use super::public_data::shared;
use super::tables::glpk_optimum;
use super::{PROGRAM, Run, run, run_program};

const MILLS: &str = ",Ash,Elm,Oak,supply\nNorth,8,6,10,35\nSouth,9,12,13,50\ndemand,45,20,20,\n";

fn copies(worksheet: &Run) -> Vec<Value> {
    assert_eq!(worksheet.status, 0, "{}", worksheet.err);
    worksheet.lines().into_iter().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn table_of(copy: &Value) -> &str {
    copy["table"].as_str().unwrap()
}

#[test]
fn copies_differ_repeat_for_a_seed_and_have_the_cost_that_is_printed() {
    let made = copies(&run("worksheet --count 30 --seed 4 --json -", MILLS));
    assert_eq!(made.iter().map(table_of).collect::<BTreeSet<_>>().len(), 30);
    assert_eq!(copies(&run("worksheet --count 30 --seed 4 --json -", MILLS)), made);
    assert_ne!(copies(&run("worksheet --count 30 --seed 5 --json -", MILLS)), made);
    let solved: Value = serde_json::from_str(&run("tableau --steps --json -", table_of(&made[7])).out).unwrap();
    assert_eq!(solved["cost"], made[7]["cost"]);
}

#[test]
fn a_worksheet_has_a_page_a_copy_and_names_stay_text() {
    let table = MILLS.replace("North", "<script>&\"x");
    let sheets = run("worksheet --count 3 -", &table);
    assert_eq!(sheets.out.matches("<section>").count(), 3);
    assert!(sheets.out.contains("&lt;script&gt;&amp;") && !sheets.out.contains("<script"), "{}", sheets.out);
    let key = run("worksheet --count 3 --key -", &table);
    assert!(key.out.contains("answer key") && !key.out.contains("<script") && !key.out.contains("class=\"blank\""));
}

#[test]
fn a_table_that_cannot_be_varied_is_refused_with_the_reason() {
    let refused = run("worksheet -", ",A,B,supply\nP,1,-,5\nQ,2,-,5\ndemand,5,5,\n");
    assert!(
        refused.status != 0 && refused.out.is_empty() && refused.err.contains("cannot be varied"),
        "{}",
        refused.err
    );
}

#[test]
#[ignore = "needs the public data and GLPK"]
fn glpk_agrees_with_copies_of_the_published_tables() {
    let mut varied = 0;
    for entry in fs::read_dir(shared("tableaux")).unwrap().flatten() {
        let path = entry.path().display().to_string();
        if !path.ends_with(".csv") {
            continue;
        }
        let worksheet = run_program(PROGRAM, &["worksheet", "--count", "200", "--json", &path], "");
        if worksheet.err.contains("cannot be varied") {
            continue;
        }
        let made = copies(&worksheet);
        assert_eq!(made.len(), 200);
        for copy in made.iter().step_by(40) {
            let optimum = glpk_optimum(table_of(copy)).unwrap();
            assert!((optimum - copy["cost"].as_f64().unwrap()).abs() < 1e-6, "{path}: {copy}");
        }
        varied += 1;
    }
    assert!(varied >= 10, "{varied}");
}

#[cfg(target_os = "linux")]
mod over_ssh {
    use test_support::class::Class;
    use test_support::terminal::Terminal;

    use super::*;
    use crate::seats::wait_for_file;

    const LIST: &str = "Last name;First name;ID number;Email\nLee;Ann;007;a@example.org\n=Roy;Bob;12;b@example.org\n";
    const SHOW_ME: &str = "ny";

    fn csv(arguments: &[&str]) -> Vec<Vec<String>> {
        let printed = run_program(PROGRAM, arguments, "");
        assert_eq!(printed.status, 0, "{}", printed.err);
        let fields = |line: &str| line.split(',').map(|field| field.trim_matches('"').to_owned()).collect();
        printed.lines().into_iter().map(fields).collect()
    }

    /// What the northwest corner ships first: the less of the first supply and the first demand.
    fn first_shipment(table: &str) -> u32 {
        let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
        let supply = rows.iter().find(|row| row[0] == "North").unwrap()[4];
        let demand = rows.iter().find(|row| row[0] == "demand").unwrap()[1];
        supply.parse::<u32>().unwrap().min(demand.parse().unwrap())
    }

    fn be_shown_the_rest(student: &mut Terminal) {
        while !student.settle().screen().contains("Handed in") {
            student.send(SHOW_ME);
        }
    }

    #[test]
    #[ignore = "needs OpenSSH"]
    fn a_whole_round_from_the_list_to_the_marks_outlives_a_killed_server() {
        let home = tempdir().unwrap();
        let [folder, list, table] =
            ["or 101", "list.csv", "mills.csv"].map(|it| home.path().join(it).display().to_string());
        fs::write(&list, LIST).unwrap();
        fs::write(&table, MILLS).unwrap();
        let flags = ["--class", &folder, "--students", &list, "--homework", &table];
        let mut class = Class::start(PROGRAM, &flags);
        assert!(!class.announcement.contains("Passcode"), "{}", class.announcement);
        let seats = csv(&["seats", "--class", &folder]);
        assert_eq!(
            (&seats[1][..2], &seats[2][..2]),
            (&["007", "Ann Lee"].map(String::from)[..], &["12", "Bob =Roy"].map(String::from)[..])
        );
        let code = &seats[1][2];
        let on_paper = copies(&run_program(PROGRAM, &["worksheet", "--class", &folder, "--json", &table], ""));
        assert_ne!(table_of(&on_paper[0]), table_of(&on_paper[1]));

        let mut ann = class.log_in("anything", code);
        ann.wait_for("Homework is due: \"mills\"").send("\x05").wait_for("No move yet");
        ann.send(&format!("{}\r", first_shipment(table_of(&on_paper[0])))).wait_for("1 mark from 1 move");
        ann.send("999\r").wait_for("Not quite");
        wait_for_file(&home.path().join("or 101/copy-1-3.txt"), "wrong ship");
        class.server.kill().unwrap();
        class.server.wait().unwrap();

        fs::write(&list, "ID,Name\n13,Cy\n007,Ann Lee\n").unwrap();
        let mut class = Class::start(PROGRAM, &flags);
        assert!(class.announcement.contains(" 3 (1 added, 1 seat not on this list)"), "{}", class.announcement);
        let mut ann = class.log_in("ann", code);
        // That move's mark is lost already, so nothing is asked.
        ann.wait_for("Homework is due")
            .send("\x05")
            .wait_for("1 mark from 1 move")
            .send("n")
            .wait_for("1 mark from 2 moves");
        be_shown_the_rest(&mut ann);
        let screen = ann.screen();
        let percent = screen.split_once(" marks, ").unwrap().1.split_once('%').unwrap().0;

        let mut teacher = class.console(PROGRAM, &["--class", &folder]);
        teacher.wait_for("1 done, 0 under way, of 3").send("r\r").wait_for("Before the first");
        teacher.send("nn").wait_for("was wrong").wait_for("typing 999");
        let while_running = csv(&["results", "--summary", "--class", &folder]);
        class.server.kill().unwrap();
        class.server.wait().unwrap();

        let summary = csv(&["results", "--summary", "--class", &folder]);
        assert_eq!(summary, while_running);
        let column = summary[0].iter().position(|heading| heading == "homework_mills").unwrap();
        let scores: Vec<_> = summary[1..].iter().map(|row| (row[0].as_str(), row[column].as_str())).collect();
        assert_eq!(scores, [("007", percent), ("12", "0"), ("13", "0")]);
        assert!(percent != "0" && !summary[1][column + 1].is_empty() && summary[2][column + 1].is_empty());
    }

    #[test]
    #[ignore = "needs OpenSSH"]
    fn a_homework_is_closed_reopened_for_one_student_and_deleted_and_no_passcode_gets_in() {
        let home = tempdir().unwrap();
        let [folder, list, table] =
            ["class", "list.csv", "mills.csv"].map(|it| home.path().join(it).display().to_string());
        fs::write(&list, LIST).unwrap();
        fs::write(&table, MILLS).unwrap();
        let passcode = Class::start(PROGRAM, &["--class", &folder]).announced("Passcode:");
        let class = Class::start(PROGRAM, &["--class", &folder, "--students", &list, "--homework", &table]);
        class.connect(&[]).wait_for("password:").send(&format!("{passcode}\r")).wait_for("denied");

        let seats = csv(&["seats", "--class", &folder]);
        let [mut ann, mut bob] = [1, 2].map(|row| class.log_in("student", &seats[row][2]));
        ann.wait_for("Homework is due").send("\x05").wait_for("No move yet");
        bob.wait_for("Homework is due").send("\x05").wait_for("No move yet");
        let mut teacher = class.console(PROGRAM, &["--class", &folder]);
        teacher.wait_for("2 here").send("hclose\r").wait_for("(closed)");
        ann.wait_for("Closed: 0 of");
        teacher.send("rreopen\r");
        ann.wait_for("No move yet").send(SHOW_ME).wait_for("0 marks from 1 move");
        assert!(bob.wait_for("Closed: 0 of").send(SHOW_ME).settle().screen().contains("Closed: 0 of"));

        let has_column = || csv(&["results", "--summary", "--class", &folder])[0].contains(&"homework_mills".into());
        teacher.send("hdelete\r").wait_for("Delete this homework?").send("n").settle();
        assert!(has_column());
        teacher.send("hdelete\r").wait_for("Delete this homework?").send("y").wait_for("Deleted");
        ann.wait_for("The teacher has deleted that homework");
        assert!(!has_column());
    }
}
