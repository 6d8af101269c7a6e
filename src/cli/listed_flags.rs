//! Which of the shared flags each subcommand lists. It accepts the others too, so that no script breaks.

use clap::{Arg, Command, CommandFactory};

use super::arguments::Arguments;

/// The shared flags that a command has a use for, by their long names.
fn shared_flags_of(command: &str) -> &'static [&'static str] {
    match command {
        "solve" | "count" | "repair" => {
            &["latin", "box", "symbols", "given-marks", "jobs", "time-limit", "no-presolve"]
        }
        env!("CARGO_PKG_NAME") | "learn" | "export" | "serve" => {
            &["latin", "box", "symbols", "given-marks", "time-limit", "no-presolve"]
        }
        "convert" => &["latin", "box", "symbols", "given-marks"],
        "generate" => &["latin", "box", "symbols", "jobs", "time-limit"],
        "console" => &["time-limit", "no-presolve"],
        "tableau" | "worksheet" => &["time-limit"],
        _ => &[],
    }
}

/// The command line as it is parsed. A shared flag is hidden from the help of each command that has no use for it.
pub(super) fn accepted() -> Command {
    let top = Arguments::command();
    let shared: Vec<Arg> = top.get_arguments().filter(|flag| flag.is_global_set()).cloned().collect();
    // A subcommand's own copy of a global flag takes the place of the one that it would inherit.
    hide_unused(top).mut_subcommands(|subcommand| hide_unused(subcommand.args(&shared)))
}

fn hide_unused(command: Command) -> Command {
    let used = shared_flags_of(command.get_name());
    command.mut_args(|flag| {
        let is_unused = flag.is_global_set() && flag.get_long().is_some_and(|name| !used.contains(&name));
        if is_unused { flag.hide(true) } else { flag }
    })
}

/// The command line with no hidden flag in it, since clap_complete would offer those too.
pub(super) fn listed() -> Command {
    without_hidden(&accepted()).version(env!("CARGO_PKG_VERSION"))
}

/// clap cannot take a flag out of a command, so this makes a new one.
fn without_hidden(command: &Command) -> Command {
    let name: &'static str = command.get_name().to_owned().leak();
    let shown = command.get_arguments().filter(|flag| !flag.is_hide_set());
    Command::new(name)
        .about(command.get_about().cloned().unwrap_or_default())
        .long_about(command.get_long_about().or(command.get_about()).cloned().unwrap_or_default())
        .after_help(command.get_after_help().cloned().unwrap_or_default())
        .args(shown.map(|flag| flag.clone().global(false)))
        .subcommands(command.get_subcommands().map(without_hidden))
}
