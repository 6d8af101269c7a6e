//! `completions` and `man`: both are made from the definition of the arguments.

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use super::arguments::Arguments;
use super::{Status, output};

pub(super) fn completions(shell: Shell) -> anyhow::Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), env!("CARGO_PKG_NAME"), &mut script);
    output::print(script).map(|()| Status::Done)
}

/// One page: clap_mangen's own would refer to a page for each subcommand.
pub(super) fn man_page() -> anyhow::Result<Status> {
    let command = Arguments::command();
    let man = Man::new(command.clone());
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    for subcommand in command.get_subcommands() {
        let mut options = Vec::new();
        Man::new(subcommand.clone().disable_help_flag(true)).render_options_section(&mut options)?;
        let about = subcommand.get_about().map(ToString::to_string).unwrap_or_default();
        let options = String::from_utf8(options)?.replace(".SH OPTIONS\n", "");
        page.extend(format!(".SH \"{} {}\"\n{about}.\n{options}", command.get_name(), subcommand.get_name()).bytes());
    }
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    page.extend(format!(".SH NOTES\n.nf\n{}\n.fi\n", examples.replace('-', "\\-")).bytes());
    output::print(page).map(|()| Status::Done)
}
