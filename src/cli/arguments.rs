//! The subcommands, as the command line and the manual list them.

use clap::{Parser, Subcommand};

use super::flags::SharedFlags;
use super::{class, convert, count, edit, export, generate, repair, results, serve, solve, tableau, worksheet};

const EXAMPLES: &str = "\
Examples:
  sudoku-transport                          open the editor; ? shows the keys
  sudoku-transport learn                    take the course
  sudoku-transport tableau table.csv        work a transportation problem
  sudoku-transport solve puzzles.txt        print one solution for each puzzle
  sudoku-transport count 1.....1...3...4.   count the solutions of a 4x4
  sudoku-transport generate --level probing | sudoku-transport convert --to svg
  sudoku-transport export --format lp --solution 2 puzzle.txt
  sudoku-transport serve --listen 0.0.0.0:2222 puzzles.txt

Exit status (the highest that applies):
  0  done
  1  no solution: from solve, repair or tableau --steps
  2  bad input or usage, or the output could not be written
  3  undecided: a time limit ran out, or the solver failed";

/// Enter a Sudoku, browse all of its solutions, and learn its transportation model.
///
/// A transportation problem asks for the cheapest way to ship goods from sources to destinations. Here the
/// goods are digits and the destinations are cells. The clues set the costs, so that the cheapest plans are
/// the puzzle's solutions, and the CBC solver finds them.
///
/// Without a subcommand, the editor opens.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, max_term_width = 100)]
// clap names a group after each struct, and the editor's has this name too.
#[group(skip)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub editor: edit::Arguments,
    #[command(flatten)]
    pub flags: SharedFlags,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Take the course on transportation problems and Sudoku
    Learn(edit::Arguments),
    /// Print a solution of each puzzle, or all of them
    #[command(after_help = "Example:\n  sudoku-transport solve --all --json 1.....1...3...4.")]
    Solve(solve::Arguments),
    /// Count the solutions of each puzzle
    #[command(after_help = "Example:\n  sudoku-transport count --limit 2 puzzles.txt    # 1 means unique")]
    Count(count::Arguments),
    /// Write a puzzle or a shipping table as a model for another solver
    #[command(after_help = "Example:\n  sudoku-transport export --format lp puzzle.txt > model.lp")]
    Export(export::Arguments),
    /// Write puzzles in another format
    #[command(after_help = "Example:\n  sudoku-transport convert --to svg --puzzle 3 puzzles.txt > handout.svg")]
    Convert(convert::Arguments),
    /// Make each puzzle solvable, by removing or changing as few clues as possible
    #[command(after_help = "Example:\n  sudoku-transport repair puzzle.txt | sudoku-transport solve")]
    Repair(repair::Arguments),
    /// Make new puzzles, each proved to have one solution
    #[command(after_help = "Example:\n  sudoku-transport generate --count 10 --level probing --symmetry rotational")]
    Generate(generate::Arguments),
    /// Work through a transportation problem, step by step
    #[command(after_help = "Example:\n  sudoku-transport tableau --steps --start vogel table.csv")]
    Tableau(tableau::Arguments),
    /// Run a class over SSH, with an editor for each student
    #[command(after_help = "Example:\n  sudoku-transport serve --listen 0.0.0.0:2222 puzzles.txt")]
    Serve(serve::Arguments),
    /// Open the teacher's view of a running class
    #[command(after_help = "Example:\n  sudoku-transport console --class week1")]
    Console(class::Arguments),
    /// Print each student's progress or scores as CSV
    #[command(after_help = "Example:\n  sudoku-transport results --class week1 > week1.csv")]
    Results(results::Arguments),
    /// Print each student's ID, name and seat code as CSV
    #[command(after_help = "Example:\n  sudoku-transport seats --class week1 > codes.csv")]
    Seats(class::Arguments),
    /// Make printable worksheets as HTML, with different numbers for each student
    #[command(after_help = "Example:\n  sudoku-transport worksheet --count 30 --key mills.csv > key.html")]
    Worksheet(worksheet::Arguments),
    /// Print completions for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

#[cfg(test)]
mod tests {
    use super::super::listed_flags::accepted;

    /// clap checks this only in a debug build, where a clash panics at the start.
    #[test]
    fn no_command_has_two_groups_or_arguments_of_one_name() {
        let top = accepted();
        for command in top.get_subcommands().chain([&top]) {
            let groups = command.get_groups().map(clap::ArgGroup::get_id);
            let mut names: Vec<_> = groups.chain(command.get_arguments().map(clap::Arg::get_id)).collect();
            names.sort();
            assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None, "in {}", command.get_name());
        }
    }
}
