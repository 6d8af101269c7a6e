//! Takes LaTeX's markup off a table. A command that is not known stays, so that its cell is no number.

use crate::tableau::MAX_LINES;

/// Commands that print nothing of a table's content, or only their last argument, with the arguments that go with them.
const LAYOUT_COMMANDS: [(usize, &str); 3] = [
    (
        0,
        "hline toprule midrule bottomrule centering small footnotesize large left right quad qquad bf it bfseries \
         text textbf textit textrm mathbf mathrm mathit emph mbox caption",
    ),
    (1, "end label cline cmidrule vspace hspace rowcolor cellcolor usepackage documentclass"),
    (2, "multirow renewcommand setlength"),
];

/// What becomes of a `pmatrix` and its like.
#[derive(Clone, Copy, PartialEq)]
enum Matrices {
    Rows,
    Lists,
}

/// With a line for each row, and tabs between its cells. `None` if the text is not LaTeX.
pub(super) fn as_rows(text: &str) -> Option<String> {
    let is_latex = text.contains("\\begin{") || text.contains("\\\\") && text.contains('&');
    is_latex.then(|| text.lines().map(|line| rows_of(&plain(line, Matrices::Rows)) + "\n").collect())
}

/// With each matrix as MATLAB writes it. `None` if there is none.
pub(super) fn as_code(text: &str) -> Option<String> {
    let code = |line| plain(line, Matrices::Lists).replace('&', " ").replace('\n', ";") + "\n";
    (text.contains("\\begin{") && text.contains("matrix}")).then(|| text.lines().map(code).collect())
}

fn rows_of(line: &str) -> String {
    let cells = |row: &str| row.split('&').map(str::trim).collect::<Vec<_>>().join("\t");
    line.split('\n').filter(|row| !row.trim().is_empty()).map(cells).collect::<Vec<_>>().join("\n")
}

/// Each `\\` becomes a line end.
fn plain(line: &str, matrices: Matrices) -> String {
    let mut plain = String::new();
    let mut rest = line;
    // The empty cells that a `\multicolumn` covers, which follow its text.
    let mut covered = 0;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '%' if !plain.ends_with(|c: char| c.is_ascii_digit()) => break,
            '\\' if rest.starts_with("multicolumn") => {
                rest = &rest["multicolumn".len()..];
                covered = take_group(&mut rest, '{', '}').parse().unwrap_or(1_usize).clamp(1, MAX_LINES) - 1;
                take_group(&mut rest, '{', '}');
            }
            '\\' => plain += &command(&mut rest, matrices),
            '&' => plain += &"&".repeat(1 + std::mem::take(&mut covered)),
            '_' if plain.ends_with(char::is_alphabetic) => {}
            '{' if plain.ends_with(|c: char| c.is_ascii_digit()) && !rest.starts_with([',', '.']) => plain.push('{'),
            '$' | '{' | '}' => {}
            '~' => plain.push(' '),
            _ => plain.push(c),
        }
    }
    plain
}

/// What the command at the start of `rest` prints.
fn command(rest: &mut &str, matrices: Matrices) -> String {
    let letters = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
    let (name, after) =
        rest.split_at(if letters > 0 { letters } else { rest.chars().next().map_or(0, char::len_utf8) });
    *rest = after;
    let is_list = matrices == Matrices::Lists && rest.get(.."{pmatrix}".len()).is_some_and(|it| it.contains("matrix"));
    let layout = LAYOUT_COMMANDS.iter().find(|(_, names)| names.split(' ').any(|other| other == name));
    let printed = match (name, layout) {
        ("\\", _) => {
            take_group(rest, '[', ']');
            "\n"
        }
        ("begin", _) => {
            let environment = take_group(rest, '{', '}');
            take_group(rest, '[', ']');
            match environment {
                "tabular" | "array" | "longtable" => skip_arguments(rest, 1),
                "tabularx" | "tabular*" => skip_arguments(rest, 2),
                _ => {}
            }
            if is_list { "[" } else { "" }
        }
        (_, Some(&(arguments, _))) => {
            skip_arguments(rest, arguments);
            if name == "end" && is_list { "]" } else { "" }
        }
        ("infty", _) => "∞",
        ("$" | "%" | "_" | "#", _) => name,
        ("," | ";" | " " | "[" | "]" | "(" | ")", _) => " ",
        _ => return format!("\\{name}"),
    };
    printed.into()
}

fn skip_arguments(rest: &mut &str, count: usize) {
    for _ in 0..count {
        take_group(rest, '[', ']');
        take_group(rest, '(', ')');
        take_group(rest, '{', '}');
    }
}

/// What stands between these brackets, if `rest` starts with them.
fn take_group<'a>(rest: &mut &'a str, open: char, close: char) -> &'a str {
    let Some(inner) = rest.strip_prefix(open) else { return "" };
    let mut depth = 1;
    let is_end = |&(_, c): &(usize, char)| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    };
    let Some((end, _)) = inner.char_indices().take(1000).find(is_end) else { return "" };
    *rest = &inner[end + 1..];
    &inner[..end]
}
