//! The terminal as a screen: taking it over, drawing on it, and always giving it back.

use std::io::{self, Write};
use std::{env, panic};

use crossterm::clipboard::CopyToClipboard;
use crossterm::{execute, terminal};

use ratatui::buffer::Buffer;
use ratatui::layout::Size;
use rustix::process::{Signal, kill_current_process_group};

use super::{frame_bytes, look};
use crate::app::{App, LookChange};
use crate::class_protocol::{Picture, Viewport};
use crate::ui::{self, Background, ClickTargets, Colours, Look};

/// The alternate screen, no cursor, bracketed paste, and mouse clicks and drags in SGR form. crossterm's own
/// command for the mouse would ask for every motion too.
const TAKE_OVER: &str = "\x1b[?1049h\x1b[?25l\x1b[?2004h\x1b[?1000h\x1b[?1002h\x1b[?1006h";

/// Undoes `TAKE_OVER`.
pub(crate) const RESTORE: &str = "\x1b[?1006l\x1b[?1002l\x1b[?1000l\x1b[?2004l\x1b[0m\x1b[?25h\x1b[?1049l";

const CLEAR: &str = "\x1b[0m\x1b[2J";

/// The cursor rests here. What is printed after a dropped connection then neither covers the seat code nor scrolls it away.
const TO_SECOND_ROW: &str = "\x1b[2H";

/// No more of a terminal than this is drawn on, whatever size it claims.
const LARGEST: Size = Size::new(500, 200);

/// The size of a terminal that does not know its own, such as a serial line.
const USUAL: Size = Size::new(80, 24);

pub(super) struct Screen {
    look: Look,
    /// The user has chosen the background, so the terminal's answer no longer counts.
    has_chosen_background: bool,
    /// What the terminal shows. Only differences are sent, and an unchanged frame sends nothing.
    shown: Buffer,
}

fn restore() {
    let mut out = io::stdout();
    let _ = out.write_all(RESTORE.as_bytes()).and_then(|()| out.flush());
    let _ = terminal::disable_raw_mode();
}

impl Screen {
    pub fn open() -> io::Result<Self> {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            // Without one of its threads the editor would hang.
            std::process::exit(101);
        }));
        let look = look::from_environment(&|name| env::var(name).ok().filter(|value| !value.is_empty()));
        let mut screen = Self { look, has_chosen_background: false, shown: Buffer::default() };
        screen.enter()?;
        Ok(screen)
    }

    /// Takes the terminal, in whatever state it is.
    pub fn enter(&mut self) -> io::Result<()> {
        terminal::disable_raw_mode()?;
        terminal::enable_raw_mode()?;
        self.forget();
        // The Linux console would take the question for the start of another command.
        let is_asked = self.look.colours != Colours::None && env::var("TERM").is_ok_and(|term| term != "linux");
        write!(io::stdout(), "{TAKE_OVER}{}", if is_asked { look::ASK_BACKGROUND } else { "" })
    }

    /// Has the next frame drawn whole.
    pub fn forget(&mut self) {
        self.shown = Buffer::default();
    }

    /// A terminal that could not show the old look may have it anywhere, so all is drawn again.
    pub fn switch_look(&mut self, change: LookChange) {
        let look = &mut self.look;
        match change {
            LookChange::Characters => look.unicode ^= true,
            LookChange::Background => {
                look.background =
                    if look.background == Background::Dark { Background::Light } else { Background::Dark };
                self.has_chosen_background = true;
            }
            LookChange::Colours => {
                look.colours = if look.colours > Colours::Sixteen { Colours::Sixteen } else { Colours::Indexed256 };
            }
        }
        self.forget();
    }

    /// The terminal has said what its background is.
    pub fn take_background(&mut self, background: Background) {
        if !self.has_chosen_background {
            self.look.background = background;
        }
    }

    /// Raw mode makes Ctrl-Z a key, so this does what the terminal would have done.
    pub fn suspend(&mut self) -> io::Result<()> {
        restore();
        kill_current_process_group(Signal::TSTP)?;
        self.enter()
    }

    pub fn viewport(&self) -> io::Result<Viewport> {
        // crossterm's own `size` runs `tput` when a terminal says 0x0.
        let size = rustix::termios::tcgetwinsize(io::stdout())?;
        let size = Size::new(size.ws_col, size.ws_row);
        let size = if size == Size::ZERO { USUAL } else { size };
        Ok(Viewport { columns: size.width.min(LARGEST.width), rows: size.height.min(LARGEST.height), look: self.look })
    }

    /// `under` is another editor's screen, while the app shows one.
    pub fn draw(&mut self, app: &App, under: Option<&Picture>) -> io::Result<ClickTargets> {
        let viewport = self.viewport()?;
        let mut frame = viewport.blank();
        if let Some(picture) = under.filter(|picture| picture.viewport == viewport) {
            picture.paint(&mut frame);
        }
        let targets = ui::draw(app, &mut frame, self.look);

        let mut bytes = String::new();
        if frame.area != self.shown.area {
            bytes += CLEAR;
            self.shown = Buffer::empty(frame.area);
        }
        bytes += &frame_bytes::changes(&self.shown, &frame);
        if !bytes.is_empty() {
            bytes += TO_SECOND_ROW;
        }
        self.shown = frame;
        let mut out = io::stdout().lock();
        out.write_all(bytes.as_bytes())?;
        out.flush()?;
        Ok(targets)
    }

    /// OSC 52, which reaches the user's own clipboard over SSH too.
    pub fn copy(&mut self, text: &str) -> io::Result<()> {
        execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore();
    }
}
