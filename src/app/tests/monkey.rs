//! Seeded random streams of keys, clicks, pastes, resizes and late or failed worker replies.

use fastrand::Rng;
use test_support::puzzles::{NONE, SMALL, TWELVE, UNIQUE, empty};

use crate::analysis::Count;
use crate::app::{Action, ClassEvent, ClickTarget, ClueAction, Event, Key, commands};
use crate::testing::{Editor, all_solutions, count_up_to, obeys, seeded};
use crate::transport::Change;
use crate::user_data::SeatId;
use crate::worker::Failure;

const KEYS: [Key; 10] = [
    Key::Char('+'),
    Key::Char('%'),
    Key::Enter,
    Key::Esc,
    Key::Esc,
    Key::Tab,
    Key::Tab,
    Key::Down,
    Key::Right,
    Key::Char('s'),
];

/// Jobs run to their end in this process, so the slow ones are kept to small grids.
fn is_slow(editor: &Editor, event: &Event) -> bool {
    let is_large = editor.app.workspace.shape().size() > 6 && editor.app.lesson().is_none();
    let picks = matches!(event, Event::Key(Key::Enter) | Event::Click(_));
    match (&editor.app.dialog, event) {
        (Some(crate::app::Dialog::Picker(picker)), _) => {
            picks && (picker.title.ends_with(" puzzle") || (is_large && picker.title == "Commands"))
        }
        (_, Event::Key(Key::Char(c))) => {
            let on_formulations = editor.app.workspace.page() == crate::app::Page::Formulations;
            let is_heavy = "ra&".contains(*c) || (on_formulations && c.is_ascii_digit()) || *c == 'd';
            let is_known = [TWELVE, UNIQUE, NONE].contains(&editor.clues().as_str());
            is_heavy && is_large && !(is_known && editor.app.workspace.work.puzzle.rules().is_empty())
        }
        _ => false,
    }
}

fn act(editor: &mut Editor, random: &mut Rng) {
    let pastes = [
        UNIQUE,
        TWELVE,
        NONE,
        SMALL,
        SMALL,
        &empty(6),
        &empty(16),
        "2x2k:p,l____________,10c10c10c10c",
        "4jx:p,b_i_______a__",
        "12345",
        "1,2,3\n4,-,2\n3,1",
        "é\u{0}[",
        &format!("{SMALL} a\n{UNIQUE} b"),
    ];
    let event = match random.u32(..100) {
        0..30 => Event::Key(
            *random
                .choice(random.clone().choice(commands().collect::<Vec<_>>()).unwrap().keys)
                .unwrap_or(&Key::Char('n')),
        ),
        30..50 => Event::Key(random.choice(KEYS).unwrap()),
        50..65 => Event::Key(Key::Char(random.choice("0123456789.AG- é".chars().collect::<Vec<_>>()).unwrap())),
        65..69 => Event::Paste(random.choice(pastes).unwrap().into()),
        69..77 => match editor.draw().1.at(random.u16(..=editor.size.0), random.u16(..=editor.size.1)) {
            Some(ClickTarget::Cell(cell)) if random.bool() => {
                if random.bool() {
                    Event::Drag(cell)
                } else {
                    Event::CtrlClick(cell)
                }
            }
            Some(target) => Event::Click(target),
            None => return,
        },
        77..80 => return editor.size = if random.bool() { (80, 24) } else { (random.u16(..160), random.u16(..50)) },
        80..82 => match editor.in_flight.drain(..).next_back() {
            Some(Event::Done(job_id, _) | Event::Reply(job_id, _)) => {
                Event::Done(job_id, Err(Failure::Lost("crashed".into())))
            }
            _ => return,
        },
        82 => Event::Class(
            random
                .choice([
                    ClassEvent::Presenting(true),
                    ClassEvent::Presenting(false),
                    ClassEvent::Said("é".repeat(200)),
                    ClassEvent::Gone(SeatId(1)),
                ])
                .unwrap(),
        ),
        _ => {
            editor.deliver(random.usize(..120));
            return;
        }
    };
    if !is_slow(editor, &event) {
        editor.send(event);
    }
}

fn assert_sound(editor: &Editor) {
    editor.draw();
    let workspace = &editor.app.workspace;
    assert_eq!(
        workspace.tableau.sheet().replay().map(|simplex| simplex.total()),
        Ok(workspace.tableau.simplex().total())
    );
    assert!(
        workspace.shape().contains(workspace.focus.cursor) && workspace.focus.digit.index() < workspace.shape().size()
    );
    assert_eq!(workspace.work.entries.shape(), workspace.shape());
    assert!(workspace.selection.cells().iter().all(|&cell| workspace.shape().contains(cell)));
    assert!(workspace.work.entries.filled().all(|(cell, _)| workspace.work.puzzle.get(cell).is_none()));
    if let Some(Count::Exactly(count)) = workspace.live.analysis().map(|analysis| analysis.count) {
        // The backtracker goes through every plain solution, which are too many on a large variant.
        if workspace.work.puzzle.rules().is_empty() || workspace.shape().size() <= 4 {
            assert_eq!(all_solutions(&workspace.work.puzzle).len(), count as usize, "a stale verdict");
        }
    }
    if let Some(plan) = workspace.plan() {
        assert_eq!(&plan.with(workspace.work.puzzle.clues()), plan, "a solution of another puzzle");
        assert!(
            plan.is_full()
                && count_up_to(1, &workspace.work.puzzle.with(plan)) == 1
                && obeys(&plan.to_string(), &workspace.work.puzzle)
        );
        assert!(
            workspace
                .work
                .perturbation
                .changes()
                .all(|change| change.route().is_used_by(plan) == matches!(change, Change::Pin(_)))
        );
    }
}

/// What a stream has reached, to show that the checks had something to check.
#[derive(Default)]
struct Seen {
    solutions: usize,
    verdicts: usize,
}

/// No event may panic or leave a stale solution on screen, and undo must give back the start.
fn run_stream(mut editor: Editor, seed: u64, seen: &mut Seen) {
    let mut random = Rng::with_seed(seed);
    editor.is_prompt = false;
    editor.step_budget = 60;
    let start = editor.app.workspace.work.clone();
    for _ in 0..500 {
        act(&mut editor, &mut random);
        assert_sound(&editor);
        seen.solutions += usize::from(editor.app.workspace.plan().is_some());
        seen.verdicts += usize::from(editor.app.workspace.live.analysis().is_some());
    }
    editor.app.dialog = None;
    editor.app.seat = None;
    editor.app.console = None;
    if editor.app.lesson().is_some() {
        editor.press("t");
    }
    editor.press("\x1b\x1b\x1b");
    assert_ne!(editor.app.workspace.page(), crate::app::Page::Tableau);
    while editor.app.workspace.can_undo() {
        // On the largest grids u is a value.
        editor.send(Event::Perform(Action::Clue(ClueAction::Undo)));
    }
    assert_eq!(editor.app.workspace.work, start, "seed {seed}");
}

#[test]
fn no_stream_panics_or_shows_a_stale_solution_and_undo_gives_back_the_start() {
    let mut seen = Seen::default();
    for seed in 0..u64::from(seeded(24).cases) {
        let start = [Editor::new, Editor::new, Editor::in_new_seat, Editor::teaching][seed as usize % 4];
        run_stream(start(), seed, &mut seen);
    }
    assert!(seen.solutions > 500, "the streams must reach solutions: {}", seen.solutions);
    assert!(seen.verdicts > 100, "the streams must reach live verdicts: {}", seen.verdicts);
}
