//! The help, the man page and the completions list the flags that a subcommand has a use for, and no others.

use std::collections::BTreeSet;

use test_support::puzzles::SMALL;

use super::run;

/// Each shared flag, with a value if it takes one.
const SHARED: [&str; 7] =
    ["--latin", "--box 2x2", "--symbols hex", "--given-marks", "--jobs 2", "--time-limit 9", "--no-presolve"];

fn subcommands() -> Vec<String> {
    let help = run("--help", "").out;
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = lines.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let names: Vec<String> = names.filter(|name| !["", "help"].contains(name)).map(String::from).collect();
    assert!(names.contains(&"solve".into()) && names.contains(&"man".into()), "{help}");
    names
}

/// The long flags with which these texts begin, without their dashes.
fn flag_names<'a>(texts: impl Iterator<Item = &'a str>) -> BTreeSet<String> {
    let name = |text: &str| text.chars().take_while(|&c| c.is_ascii_lowercase() || c == '-').collect::<String>();
    texts.filter_map(|text| text.strip_prefix("--")).map(name).filter(|name| name != "help").collect()
}

fn in_help(subcommand: &str) -> BTreeSet<String> {
    let help = run(&format!("{subcommand} --help"), "").out;
    flag_names(help.lines().filter_map(|line| line.strip_prefix("      ")))
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let (_, rest) = text.split_once(start).unwrap_or_else(|| panic!("no {start:?}"));
    rest.split(end).next().unwrap()
}

#[test]
fn help_lists_only_the_shared_flags_that_apply() {
    let shared = flag_names(SHARED.into_iter());
    let cases = [
        ("", "box given-marks latin no-presolve symbols time-limit"),
        ("solve", "box given-marks jobs latin no-presolve symbols time-limit"),
        ("convert", "box given-marks latin symbols"),
        ("generate", "box jobs latin symbols time-limit"),
        ("tableau", "time-limit"),
        ("results", ""),
        ("man", ""),
    ];
    for (subcommand, expected) in cases {
        let listed: Vec<String> = in_help(subcommand).intersection(&shared).cloned().collect();
        assert_eq!(listed.join(" "), expected, "{subcommand}");
    }
}

#[test]
fn every_subcommand_accepts_every_shared_flag_before_or_after_its_name() {
    for subcommand in subcommands() {
        for flag in SHARED {
            // An unknown flag would be refused before --help is reached.
            for arguments in [format!("{subcommand} {flag} --help"), format!("{flag} {subcommand} --help")] {
                assert_eq!(run(&arguments, "").status, 0, "{arguments}");
            }
        }
        assert_eq!(run(&format!("{subcommand} --unknown --help"), "").status, 2);
    }
    assert_eq!(run("--jobs 1 --latin count", &".".repeat(16)).out, "576\n");
    assert_eq!(run("convert --to line --no-presolve --jobs 2", SMALL).lines(), [SMALL]);
}

#[test]
fn the_man_page_and_the_completions_list_what_the_help_does() {
    let page = run("man", "").out.replace("\\-", "-");
    let bash = run("completions bash", "").out;
    assert!(page.contains(".TH sudoku-transport 1") && page.contains("Exit status"));
    for subcommand in subcommands() {
        let section = between(&page, &format!(".SS \"sudoku-transport {subcommand}\""), "\n.S");
        let in_page = flag_names(section.lines().filter_map(|line| line.strip_prefix("\\fB")));
        assert_eq!(in_page, in_help(&subcommand), "{subcommand} in the man page");

        let state = between(&bash, &format!("transport,{subcommand})\n                cmd=\""), "\"");
        let offered = between(&bash, &format!(" {state})\n            opts=\""), "\"");
        assert_eq!(flag_names(offered.split(' ')), in_help(&subcommand), "{subcommand} in the completions");
    }
}
