use test_support::puzzles::SMALL;

use crate::app::{ClassEvent, ClassRequest, Effect, Event, Key, RosterRow};
use crate::testing::Editor;
use crate::user_data::{Handout, SeatId};

fn orders(editor: &mut Editor) -> Vec<ClassRequest> {
    editor
        .effects
        .drain(..)
        .filter_map(|effect| if let Effect::AskServer(order) = effect { Some(order) } else { None })
        .collect()
}

#[test]
fn the_roster_says_who_is_stuck_and_which_question_most_get_wrong() {
    let mut teacher = Editor::teaching();
    teacher.shows("4 here, 1 away, 2 stuck").shows("Stuck: bob and cy").shows("Most often wrong: 2.1 ");
    teacher.shows("by 3 of the 3 who tried");
    let mut stuck = || teacher.press("n").app.console.as_ref().unwrap().selected().unwrap().name.clone();
    assert_eq!([stuck(), stuck(), stuck()], ["bob", "cy", "bob"]);
}

#[test]
fn watching_follows_the_selection_and_ends_when_the_student_is_removed() {
    let mut teacher = Editor::teaching();
    teacher.press("\n").shows("Watching ann").press("j").shows("Watching bob").press("xn").press("xy");
    teacher.send(Event::Class(ClassEvent::Gone(SeatId(2)))).shows("3 here");
    let watch = |id| ClassRequest::Watch(Some(SeatId(id)));
    assert_eq!(orders(&mut teacher), [watch(1), watch(2), ClassRequest::Remove(SeatId(2)), ClassRequest::Watch(None)]);
    assert_eq!(orders(teacher.key(Key::End).press("\n").shows("dee is away")), []);
}

#[test]
fn a_message_goes_to_whom_it_was_begun_for() {
    let mut teacher = Editor::teaching();
    teacher
        .press("aAll\nfbo\nsOne\nsLate")
        .send(Event::Class(ClassEvent::Gone(SeatId(2))))
        .press("\n")
        .shows("Not sent");
    assert_eq!(
        orders(&mut teacher),
        [ClassRequest::Say(None, "All".into()), ClassRequest::Say(Some(SeatId(2)), "One".into())]
    );
}

#[test]
fn a_hand_out_carries_none_of_the_teacher_s_answers() {
    let mut teacher = Editor::teaching();
    teacher.key(Key::Ctrl('o')).shows("First open or type").key(Key::Ctrl('k')).send(Event::Paste(SMALL.into()));
    teacher
        .press("wl2")
        .key(Key::Ctrl('o'))
        .press("y")
        .key(Key::Ctrl('t'))
        .press("e\nnn")
        .key(Key::Ctrl('o'))
        .press("y");
    teacher.effects.retain(|effect| matches!(effect, Effect::HandOut(_)));
    let [Effect::HandOut(Handout::Puzzle(work)), Effect::HandOut(Handout::Table(_, sheet))] = &teacher.effects[..]
    else {
        panic!("{:?}", teacher.effects)
    };
    assert!(
        work.puzzle.clues().to_string() == SMALL && !work.has_handwork() && sheet.moves.is_empty() && !sheet.is_blank()
    );
}

#[test]
fn the_class_sees_the_teacher_s_desk_and_never_the_roster_a_code_or_a_file_name() {
    let mut teacher = Editor::teaching();
    teacher.key(Key::Ctrl('p')).shows("Presenting").press("5");
    let workspace = teacher.screen_for_another();
    assert!(workspace.contains("1 clue"));
    assert_eq!(teacher.press("oanswers.txt").screen_for_another(), workspace);
    assert_eq!(teacher.press("\x1b").key(Key::Ctrl('k')).press("c").shows("code-1").screen_for_another(), workspace);
    assert_eq!(teacher.press("\x1bxy").shows("Removed ann").screen_for_another(), workspace);
}

#[test]
fn namesakes_are_told_apart_by_their_ids() {
    let mut teacher = Editor::teaching();
    let ann = teacher.app.console.as_ref().unwrap().selected().unwrap().clone();
    for (seat, id) in [(8, "007"), (9, "ann.lee.2031@example.org")] {
        let row = RosterRow { id: SeatId(seat), name: "Ann Lee".into(), student_id: Some(id.into()), ..ann.clone() };
        teacher.send(Event::Class(ClassEvent::RosterRow(row)));
    }
    teacher.shows("007         Ann Lee").shows("ann.lee.2.. Ann Lee");
    teacher.press("f").shows("2031@example.org").press("2031\n").shows("Ann Lee (ann.lee.2031@example.org)");
    teacher.press("f007\nc").shows("Seat code").press("\x1bx").shows("disconnect Ann Lee (007)");
    teacher.press("y").shows("Removed Ann Lee (007)");
    assert_eq!(orders(&mut teacher), [ClassRequest::Remove(SeatId(8))]);
}
