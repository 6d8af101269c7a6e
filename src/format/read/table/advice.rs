//! How to get another reading of a table. The editor has no flags, so it has words of its own.

pub(super) struct Advice {
    pub command_line: &'static str,
    editor: &'static str,
}

pub(super) const IF_PROFITS: Advice =
    Advice { command_line: "if they are profits, use --maximise", editor: "if they are profits, press x" };

pub(super) const IF_ASSIGNMENT: Advice = Advice {
    command_line: "if it is an assignment problem, use --assignment",
    editor: "if it is an assignment problem, add a supply column and a demand row of 1s",
};

pub(super) const IF_OTHER_AMOUNTS: Advice = Advice {
    command_line: "if it has other amounts, label its supplies and demands, and if not, --assignment says so",
    editor: "if it has other amounts, type them in",
};

pub(super) fn for_editor(notice: &str) -> String {
    let reword = |notice: String, advice: &Advice| notice.replace(advice.command_line, advice.editor);
    [IF_PROFITS, IF_ASSIGNMENT, IF_OTHER_AMOUNTS].iter().fold(notice.into(), reword)
}
