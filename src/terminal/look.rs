//! Finds out what the terminal can show: from the environment, and by asking it for its background.

use crate::ui::{Background, Colours, Look};

/// OSC 11. The answer comes in among the keys, or never, so nothing waits for it.
pub(super) const ASK_BACKGROUND: &str = "\x1b]11;?\x07";

/// How the answer starts, after Esc and `]`.
const ANSWER: &str = "11;rgb";
const LONGEST_ANSWER: usize = 32;

/// Terminals whose names do not say how many colours they have.
const TRUE_COLOUR_TERMINALS: [&str; 6] = ["direct", "kitty", "alacritty", "foot", "wezterm", "ghostty"];

/// `variable` gives the value of an environment variable that is set and not empty.
pub(super) fn from_environment(variable: &dyn Fn(&str) -> Option<String>) -> Look {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable).unwrap_or_default();
    let term = variable("TERM").unwrap_or_default();
    let is_monochrome = term.strip_prefix("vt").is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    // GNU Screen passes COLORTERM on from the terminal around it, and drops true colours.
    let says_true_colour = variable("COLORTERM").is_some_and(|it| it == "truecolor" || it == "24bit")
        && term != "linux"
        && (!term.starts_with("screen") || variable("TMUX").is_some());
    let colours = match () {
        _ if variable("NO_COLOR").is_some() || is_monochrome => Colours::None,
        _ if says_true_colour || TRUE_COLOUR_TERMINALS.iter().any(|name| term.contains(name)) => Colours::True,
        _ if term.contains("256") || term.starts_with("tmux") => Colours::Indexed256,
        _ if term == "screen" && variable("TMUX").is_some() => Colours::Indexed256,
        _ => Colours::Sixteen,
    };
    // Its last field is the background, as one of the 16 colours.
    let background = match variable("COLORFGBG").and_then(|it| it.rsplit(';').next()?.parse::<u8>().ok()) {
        Some(7 | 9..=15) => Background::Light,
        _ => Background::Dark,
    };
    Look { colours, background, unicode: locale.to_ascii_lowercase().replace('-', "").contains("utf8") }
}

/// Whether this can be the start of the terminal's answer.
pub(super) fn may_be_answer(text: &str) -> bool {
    ANSWER.starts_with(text) || text.starts_with(ANSWER) && text.len() <= LONGEST_ANSWER
}

/// The answer is `11;rgb:R/G/B`, with one to four hexadecimal digits for each.
pub(super) fn background_in(answer: &str) -> Option<Background> {
    let level = |digits: &str| {
        let value = u32::from(u16::from_str_radix(digits, 16).ok()?);
        u8::try_from(value * 255 / (16_u32.checked_pow(digits.len() as u32)? - 1)).ok()
    };
    let mut levels = answer.strip_prefix(ANSWER)?.split_once(':')?.1.split('/').map(level);
    Some(Background::of([levels.next()??, levels.next()??, levels.next()??]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn look(settings: &str) -> Look {
        let value = |name: &str| settings.split(' ').find_map(|it| it.strip_prefix(name)?.strip_prefix('='));
        from_environment(&|name| value(name).map(String::from))
    }

    #[test]
    fn the_environment_says_how_many_colours_there_are_and_on_what() {
        for (settings, colours) in [
            ("TERM=xterm", Colours::Sixteen),
            ("TERM=xterm-256color", Colours::Indexed256),
            ("TERM=xterm-256color COLORTERM=truecolor", Colours::True),
            ("TERM=screen-256color COLORTERM=truecolor", Colours::Indexed256),
            ("TERM=xterm-kitty NO_COLOR=1", Colours::None),
            ("TERM=vt100", Colours::None),
        ] {
            assert_eq!(look(settings).colours, colours, "{settings}");
        }
        assert_eq!(look("COLORFGBG=0;default;15").background, Background::Light);
        assert_eq!(look("COLORFGBG=15;0").background, Background::Dark);
    }

    #[test]
    fn an_answer_may_have_any_number_of_digits() {
        assert_eq!(background_in("11;rgb:fdfd/f6f6/e3e3"), Some(Background::Light));
        assert_eq!(background_in("11;rgb:f/f/f"), Some(Background::Light));
        assert_eq!(background_in("11;rgba:1e/21/27/ff"), Some(Background::Dark));
        assert_eq!(background_in("11;rgb:ff//"), None);
    }
}
