//! Counting variants beside CP-SAT. The peer and its puzzles come with the public data.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::measure::{Target, median, ours, report, timed};

pub fn run(python: &Path, data: &Path) {
    println!("Counting variants, 10 s each");
    let mut our_times = Vec::new();
    let mut their_times = Vec::new();
    let mut decided = [0.0; 2];
    let expected = fs::read_to_string(data.join("variants/expected.tsv")).unwrap();
    for file in
        expected.lines().skip(1).filter(|line| !line.contains("\trefuse")).filter_map(|line| line.split('\t').next())
    {
        let path = data.join("variants").join(file);
        let peer = data.join("tools/variant_peer.py");
        let theirs = timed(Command::new(python).arg(peer).args(["--seconds", "10"]).arg(&path), "");
        let [their_count, _, milliseconds] = theirs.out.trim().split('\t').collect::<Vec<_>>()[..] else {
            panic!("{}", theirs.err)
        };
        let run = ours("count --time-limit 10 --jobs 1", &fs::read_to_string(&path).unwrap());
        let counts = [run.out.trim(), their_count].map(|count| count.parse::<u32>().ok());
        assert!(counts.contains(&None) || counts[0] == counts[1], "{file}");
        for (decided, count) in decided.iter_mut().zip(counts) {
            *decided += f64::from(file.starts_with("public/") && count.is_some());
        }
        our_times.push(run.seconds * 1000.0);
        their_times.push(milliseconds.parse::<f64>().unwrap());
    }
    let ratios: Vec<f64> = our_times.iter().zip(&their_times).map(|(ours, theirs)| ours / theirs).collect();
    let ours = median(our_times);
    let theirs = median(their_times);
    report("ours with start-up, median (ms)", ours, Target::None);
    report("CP-SAT without it, median (ms)", theirs, Target::None);
    report("ours over CP-SAT's", ours / theirs, Target::AtMost(0.5));
    report("the same for each puzzle, median", median(ratios), Target::AtMost(0.5));
    report("published puzzles decided by CP-SAT", decided[1], Target::None);
    report("by us", decided[0], Target::AtLeast(decided[1]));
}
