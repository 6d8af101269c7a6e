//! The `sudoku-transport` binary.

fn main() -> std::process::ExitCode {
    sudoku_transport::main()
}
