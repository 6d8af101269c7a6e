//! The threads that listen to the terminal and to signals.

use std::io;
use std::sync::mpsc::SyncSender;
use std::thread;
use std::time::Duration;

use crossterm::event::{self, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind};
use rustix::event::{PollFd, PollFlags, poll};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

use super::unbracketed_paste::Burst;
use super::{Ending, Gesture, LoopMessage, look};
use crate::app::{Event, Key};

const HANG_UP: LoopMessage = LoopMessage::Ended(Ending::Signal(SIGHUP));

/// How long a slow link may hold up a part of the terminal's answer.
const ANSWER_PAUSE: Duration = Duration::from_millis(500);

pub(super) fn watch_signals(sender: SyncSender<LoopMessage>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGCONT])?;
    thread::spawn(move || {
        for signal in &mut signals {
            let _ = sender.send(if signal == SIGCONT {
                LoopMessage::Continued
            } else {
                LoopMessage::Ended(Ending::Signal(signal))
            });
        }
    });
    Ok(())
}

pub(super) fn watch_terminal(sender: &SyncSender<LoopMessage>) {
    let keys = sender.clone();
    thread::spawn(move || {
        while let Ok(messages) = next_messages() {
            messages.into_iter().for_each(|message| drop(keys.send(message)));
        }
        let _ = keys.send(HANG_UP);
    });
    // On a dead terminal crossterm spins and never returns (crossterm#793), and no SIGHUP comes if
    // the terminal is not our controlling one. A poll for no events returns only on a hang-up.
    let hang_up = sender.clone();
    thread::spawn(move || {
        while poll(&mut [PollFd::new(&io::stdout(), PollFlags::empty())], None) == Err(rustix::io::Errno::INTR) {}
        let _ = hang_up.send(HANG_UP);
    });
}

/// Waits for an event. If it could be text, the keys that follow at once come with it.
fn next_messages() -> io::Result<Vec<LoopMessage>> {
    let mut next = Some(event::read()?);
    let mut burst = Burst::new();
    while let Some((key, character)) = next.as_ref().and_then(as_text) {
        burst.push(key, character);
        let has_more = burst.time_to_wait().map_or(Ok(false), event::poll)?;
        next = has_more.then(event::read).transpose()?;
    }
    let last = match next {
        Some(event) if is_alt(&event, ']') => read_answer(event)?,
        other => other.into_iter().flat_map(to_messages).collect(),
    };
    Ok(burst.into_events().into_iter().map(LoopMessage::Input).chain(last).collect())
}

fn is_alt(event: &event::Event, character: char) -> bool {
    event
        .as_key_press_event()
        .is_some_and(|key| key.code == KeyCode::Char(character) && key.modifiers == KeyModifiers::ALT)
}

/// crossterm does not know the terminal's answer about its background. It gives it as Alt-], a key for each character,
/// and then Ctrl-G or Alt-\. If the keys turn out to be no answer, they count as keys.
fn read_answer(first: event::Event) -> io::Result<Vec<LoopMessage>> {
    let mut events = vec![first];
    let mut text = String::new();
    while look::may_be_answer(&text) && event::poll(ANSWER_PAUSE)? {
        let event = event::read()?;
        let is_end = is_alt(&event, '\\') || event.as_key_press_event().and_then(translate) == Some(Key::Ctrl('g'));
        if is_end && text.contains(':') {
            return Ok(look::background_in(&text).map(LoopMessage::Background).into_iter().collect());
        }
        let character = as_text(&event);
        events.push(event);
        let Some((_, character)) = character else { break };
        text.push(character);
    }
    Ok(events.into_iter().flat_map(to_messages).collect())
}

fn as_text(event: &event::Event) -> Option<(Key, char)> {
    let key = event.as_key_press_event().filter(|key| !key.modifiers.contains(KeyModifiers::ALT))?;
    match translate(key)? {
        Key::Char(c) => Some((Key::Char(c), c)),
        Key::Tab => Some((Key::Tab, '\t')),
        Key::Enter => Some((Key::Enter, if key.code == KeyCode::Enter { '\r' } else { '\n' })),
        _ => None,
    }
}

fn to_messages(event: event::Event) -> Vec<LoopMessage> {
    let press = |key| LoopMessage::Input(Event::Key(key));
    match event {
        // Some terminals report releases too.
        event::Event::Key(key) if key.kind != KeyEventKind::Release => {
            // A key that follows Esc closely, as it can over SSH, arrives as that key with Alt.
            let escape = key.modifiers.contains(KeyModifiers::ALT)
                && !matches!(key.code, KeyCode::Up | KeyCode::Down | KeyCode::Left | KeyCode::Right);
            escape.then_some(Key::Esc).into_iter().chain(translate(key)).map(press).collect()
        }
        event::Event::Mouse(mouse) => match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left) => {
                let gesture = match mouse.kind {
                    MouseEventKind::Drag(_) => Gesture::Drag,
                    _ if mouse.modifiers.is_empty() => Gesture::Click,
                    _ => Gesture::CtrlClick,
                };
                vec![LoopMessage::Mouse { gesture, column: mouse.column, row: mouse.row }]
            }
            MouseEventKind::ScrollUp => vec![press(Key::Up)],
            MouseEventKind::ScrollDown => vec![press(Key::Down)],
            _ => Vec::new(),
        },
        event::Event::Paste(text) => vec![LoopMessage::Input(Event::Paste(text))],
        event::Event::Resize(..) => vec![LoopMessage::Resized],
        _ => Vec::new(),
    }
}

fn translate(key: KeyEvent) -> Option<Key> {
    let has_control = key.modifiers.contains(KeyModifiers::CONTROL);
    // Some terminals keep Shift-arrows for themselves, so Ctrl-arrows select too.
    let has_shift = has_control || key.modifiers.contains(KeyModifiers::SHIFT);
    Some(match key.code {
        KeyCode::Char('h') if has_control => Key::Backspace,
        KeyCode::Char('j') if has_control => Key::Enter,
        KeyCode::Char(c) if has_control => Key::Ctrl(c),
        KeyCode::Char(c) => Key::Char(c),
        KeyCode::Enter => Key::Enter,
        KeyCode::Esc => Key::Esc,
        KeyCode::Tab => Key::Tab,
        KeyCode::BackTab => Key::BackTab,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Delete => Key::Delete,
        KeyCode::Insert => Key::Insert,
        KeyCode::Up if has_shift => Key::ShiftUp,
        KeyCode::Down if has_shift => Key::ShiftDown,
        KeyCode::Left if has_shift => Key::ShiftLeft,
        KeyCode::Right if has_shift => Key::ShiftRight,
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::Home => Key::Home,
        KeyCode::End => Key::End,
        KeyCode::PageUp => Key::PageUp,
        KeyCode::PageDown => Key::PageDown,
        _ => return None,
    })
}
