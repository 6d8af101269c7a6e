//! `completions` and `man`: both are made from the definition of the arguments.

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use super::listed_flags::listed;
use super::{Status, output};

const PROGRAM: &str = env!("CARGO_PKG_NAME");

pub(super) fn completions(shell: Shell) -> anyhow::Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut listed(), PROGRAM, &mut script);
    // In bash, clap_complete spells a name with a dash in two ways, and so offers nothing after a subcommand.
    let script = String::from_utf8(script)?.replace(&PROGRAM.replace('-', "__subcmd__"), &PROGRAM.replace('-', "__"));
    output::print(script).map(|()| Status::Done)
}

/// One page: clap_mangen's own would refer to a page for each subcommand.
pub(super) fn man_page() -> anyhow::Result<Status> {
    let command = listed();
    let man = Man::new(command.clone());
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    page.extend(b".SH SUBCOMMANDS\n");
    for subcommand in command.get_subcommands() {
        page.extend(subsection(subcommand)?.bytes());
    }
    page.extend(format!(".SH NOTES\n{}", examples(&command)).bytes());
    output::print(page).map(|()| Status::Done)
}

fn subsection(subcommand: &Command) -> anyhow::Result<String> {
    let mut options = Vec::new();
    Man::new(subcommand.clone().disable_help_flag(true)).render_options_section(&mut options)?;
    let options = String::from_utf8(options)?;
    let options: String = options.split_inclusive('\n').filter(|line| !line.starts_with(".SH ")).collect();
    let name = subcommand.get_name();
    let about = subcommand.get_about().map(ToString::to_string).unwrap_or_default();
    Ok(format!(".SS \"{PROGRAM} {name}\"\n{about}.\n{options}.PP\n{}", examples(subcommand)))
}

/// The text below a command's help, with its lines kept as they are.
fn examples(command: &Command) -> String {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    format!(".nf\n{}\n.fi\n", text.replace('-', "\\-"))
}
