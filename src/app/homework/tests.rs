use crate::app::{AssignedCopy, ClassEvent, ClassRequest, ClickTarget, Effect, Event, Key, TablePosition};
use crate::format::read_table;
use crate::tableau::{Decimal, Marks, Move, Outcome, Simplex, Stage, StartRule, Try};
use crate::testing::Editor;

use crate::user_data::{HomeworkId, StudentCopy};

const ID: HomeworkId = HomeworkId(3);
const MILLS: &str = ",Ash,Elm,supply\nNorth,8,6,30\nSouth,4,9,45\ndemand,35,40,";

fn assigned(copy: StudentCopy, is_open: bool) -> Event {
    let assigned = AssignedCopy { id: ID, title: "Week 3".into(), student: "ann".into(), is_open, copy };
    Event::Class(ClassEvent::Copy(assigned.into()))
}

fn fresh_copy(rule: StartRule) -> StudentCopy {
    StudentCopy::new(read_table(MILLS.as_bytes()).unwrap().table, rule)
}

fn working_on(copy: StudentCopy) -> Editor {
    let mut student = Editor::in_new_seat();
    student.send(assigned(copy, true)).key(Key::Ctrl('e'));
    student
}

/// The copy as the server has it after the tries that the editor has sent.
fn as_recorded(mut copy: StudentCopy, student: &Editor) -> StudentCopy {
    for effect in &student.effects {
        if let Effect::AskServer(ClassRequest::Record { homework: ID, earlier, tried }) = effect {
            assert!(*earlier == copy.tries.len() && copy.record(*tried), "{tried:?}");
        }
    }
    copy
}

fn marks(student: &Editor) -> Marks {
    student.app.homework.open().unwrap().marks
}

/// What must be typed with a move.
fn number_for(simplex: &Simplex, next: Move) -> String {
    let mut after = simplex.clone();
    after.play(next).unwrap();
    match (next, simplex.stage()) {
        (Move::Ship(route), _) => after.shipment(route).unwrap().to_string(),
        (Move::Leave(route), _) => simplex.shipment(route).unwrap_or(Decimal::ZERO).to_string(),
        (Move::Price, Stage::Pricing(line, _)) => after.price(line).unwrap().to_string(),
        _ => String::new(),
    }
}

/// Makes the next move as a student would. Returns whether there was one.
fn move_rightly(student: &mut Editor) -> bool {
    let simplex = student.app.workspace.tableau.simplex().clone();
    let Some(next) = simplex.next_single_move() else { return false };
    if let Some(route) = next.route() {
        student.send(Event::Click(ClickTarget::TablePosition(TablePosition::Cost(route))));
    }
    match next {
        Move::Stop => student.press("d"),
        Move::Cross(_) => student.press("\n\n"),
        _ => student.press(&number_for(&simplex, next)).press("\n"),
    };
    true
}

#[test]
fn the_first_screen_offers_what_is_due_and_a_faultless_student_earns_every_mark() {
    for rule in StartRule::ALL {
        let mut student = Editor::in_new_seat();
        student.lacks("Homework").send(assigned(fresh_copy(rule), true));
        student.shows("Homework is due: \"Week 3\"").key(Key::Ctrl('e')).shows("No move yet").shows("Score =");
        while move_rightly(&mut student) {}
        let recorded = as_recorded(fresh_copy(rule), &student).marks();
        assert!(recorded.is_finished() && recorded.earned == recorded.possible && recorded == marks(&student));
        student.lacks("Handed in").send(Event::Class(ClassEvent::HandedIn(ID))).shows("Handed in").shows("100%");
        student.press("\x1b").lacks("Homework is due");
    }
}

#[test]
fn a_wrong_try_and_a_shown_move_each_cost_one_mark() {
    let mut student = working_on(fresh_copy(StartRule::Northwest));
    student.press("29\n").shows("Not quite").press("31\n30\n");
    student.press("n").shows("Show this move?").press("n");
    assert_eq!(marks(&student).moves, 1, "declining costs nothing");
    student.press("ny");
    while move_rightly(&mut student) {}
    assert_eq!(marks(&student), Marks { earned: 13, moves: 15, possible: 15, misses: 0 });
    student.send(Event::Class(ClassEvent::HandedIn(ID))).shows("13 of 15 marks, 87%");
}

#[test]
fn no_key_wins_a_mark_back_or_changes_the_table() {
    let letters = ('!'..='~').map(Key::Char).chain(('a'..='z').map(Key::Ctrl));
    for key in letters.chain([Key::Tab, Key::Backspace, Key::Esc]) {
        let copy = fresh_copy(StartRule::Northwest);
        let mut student = working_on(copy.clone());
        student.press("29\n30\n").key(key).press("\x1b\x1b\x1b").key(Key::Ctrl('e'));
        let recorded = as_recorded(copy.clone(), &student);
        assert_eq!((recorded.marks().earned, recorded.marks().moves), (0, 1), "{key}");
        assert_eq!(*student.app.workspace.tableau.sheet(), recorded.work_after(usize::MAX), "{key}");
    }
}

#[test]
fn coming_back_remembers_a_miss_and_the_student_s_own_table_is_untouched() {
    let copy = fresh_copy(StartRule::Northwest);
    let mut first = Editor::in_new_seat();
    let own = first.key(Key::Ctrl('t')).press("e\nn").app.seat_work();
    first.send(assigned(copy.clone(), true)).key(Key::Ctrl('e')).press("29\n");
    assert_eq!(first.app.seat_work(), own);

    let mut second = working_on(as_recorded(copy, &first));
    assert_eq!((marks(second.shows("First move missed").press("30\n")).earned, marks(&second).moves), (0, 1));
}

#[test]
fn a_student_who_comes_back_is_told_that_their_moves_are_kept_and_finds_the_cursor_at_the_last() {
    let copy = fresh_copy(StartRule::Northwest);
    let mut first = working_on(copy.clone());
    first.press("30\nj5\n");

    let mut second = Editor::in_new_seat();
    second.send(assigned(as_recorded(copy, &first), true)).shows("Your moves are kept").key(Key::Ctrl('e'));
    assert_eq!(marks(second.press("l40\n")), Marks { earned: 3, moves: 3, possible: 15, misses: 0 });
}

#[test]
fn a_closed_homework_can_be_seen_and_takes_no_move() {
    let copy = fresh_copy(StartRule::Northwest);
    let mut student = working_on(copy.clone());
    let recorded = as_recorded(copy.clone(), student.press("30\n"));
    student
        .send(assigned(recorded.clone(), false))
        .shows("Closed: 1 of 15 marks, 7%")
        .lacks("type what it ships")
        .press("j5\nny");
    assert_eq!(as_recorded(copy, &student), recorded);
    student.press("\x1b").lacks("Homework is due");
}

#[test]
fn the_teacher_steps_through_a_student_s_tries_and_changes_none() {
    let mut copy = fresh_copy(StartRule::Northwest);
    let wanted = copy.simplex().unwrap().next_move().unwrap();
    copy.record(Try { outcome: Outcome::Wrong, wanted, number: "29".parse().ok() });
    copy.record(Try { outcome: Outcome::Shown, wanted, number: None });
    let mut teacher = Editor::teaching();
    teacher.send(assigned(copy, true)).shows("ann: Week 3").shows("Before the first of 2 tries").shows("Esc leave");
    teacher.press("n").shows("Try 1 of 2 was wrong at North").shows("typing 29");
    teacher.size = (60, 24);
    let reason = teacher.app.homework.describe_try(&teacher.app.workspace.tableau).unwrap().text;
    assert!(reason.len() > 2 * 60, "{reason}");
    teacher.shows(reason.rsplit(' ').next().unwrap());
    teacher.size = (80, 24);
    teacher.press("5\nn").shows("asked to be shown").press("p").shows("Try 1 of 2").press("\x1b").shows("4 here");
    assert!(!teacher.effects.iter().any(|effect| matches!(effect, Effect::AskServer(ClassRequest::Record { .. }))));
}

#[test]
fn the_reminder_keeps_its_key_and_whole_words_however_long_the_titles_are() {
    let mut student = Editor::in_new_seat();
    let set = |student: &mut Editor, number, title: &str| {
        let copy = fresh_copy(StartRule::Northwest);
        let id = HomeworkId(number);
        let assigned = AssignedCopy { id, title: title.into(), student: "ann".into(), is_open: true, copy };
        student.send(Event::Class(ClassEvent::Copy(assigned.into())));
    };
    set(&mut student, 1, "Week 3: shipping electricity from three plants to four cities");
    student.shows("due: \"Week 3: shipping electricity from...\". Ctrl-E opens it.");
    set(&mut student, 2, "Week 4");
    student.shows("due: \"Week 3: shipping...\" and 1 more. Ctrl-E opens it.");
    set(&mut student, 1, &"港".repeat(40));
    student.shows("Homework is due. Ctrl-E opens it.");
}

#[test]
fn a_deleted_homework_leaves_the_screen_and_is_no_longer_due() {
    let mut student = working_on(fresh_copy(StartRule::Northwest));
    student.press("30\n").send(Event::Class(ClassEvent::HomeworkDeleted(ID))).shows("deleted that homework");
    student.lacks("Week 3").key(Key::Ctrl('e')).shows("No homework has been set");
}
