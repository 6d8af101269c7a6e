//! The editor without a terminal: keys in, a readable screen out, and jobs run in this process.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::analysis::DistantSolution;
use crate::app::{
    App, Arrival, ClassEvent, Console, Effect, Event, JobId, Key, RosterRow, SeatAccess, SeatAssignment, Settings,
};
use crate::format::Options;
use crate::puzzle::Shape;
use crate::ui::{self, Background, ClickTargets, Colours, Look};
use crate::user_data::{SeatId, SeatWork, StudentProgress, Work};
use crate::worker::{Job, JobRunner, Reply};

/// Variant rules are signs in this look, so that a screen's text has them.
pub const SIGNS_LOOK: Look = Look { colours: Colours::Sixteen, background: Background::Dark, unicode: true };
pub const ASCII_LOOK: Look = Look { colours: Colours::None, unicode: false, ..SIGNS_LOOK };
pub const PAINTED_LOOKS: [Look; 4] = [
    Look { colours: Colours::True, ..SIGNS_LOOK },
    Look { colours: Colours::Indexed256, ..SIGNS_LOOK },
    Look { colours: Colours::True, background: Background::Light, unicode: true },
    Look { colours: Colours::Indexed256, background: Background::Light, unicode: true },
];

/// Every reply to a job.
pub fn answers(job: Job) -> Vec<Reply> {
    let replies = RefCell::new(Vec::new());
    JobRunner::default().run(job, &|reply| replies.borrow_mut().push(reply), &|| false).unwrap();
    replies.into_inner()
}

pub struct Editor {
    pub app: App,
    pub size: (u16, u16),
    pub look: Look,
    /// The effects that are not the worker's.
    pub effects: Vec<Effect>,
    /// A job is cut off, and left running as far as the editor knows, after this many steps.
    pub step_budget: usize,
    /// Worker events that have not been delivered.
    pub in_flight: VecDeque<Event>,
    /// Whether worker events are delivered as soon as they exist.
    pub is_prompt: bool,
    pub session: JobRunner,
}

impl Editor {
    pub fn new() -> Self {
        let settings =
            Settings { presolve: true, restricted: false, options: Options::default(), longest_paste: 4096, seed: 1 };
        Self {
            app: App::new(settings, Work::empty(Shape::CLASSIC)),
            size: (80, 24),
            look: SIGNS_LOOK,
            effects: Vec::new(),
            step_budget: usize::MAX,
            in_flight: VecDeque::new(),
            is_prompt: true,
            session: JobRunner::default(),
        }
    }

    pub fn with(puzzle: &str) -> Self {
        let mut editor = Self::new();
        editor.send(Event::Paste(puzzle.into()));
        assert!(
            editor.app.notice.as_ref().is_none_or(|notice| !notice.text.contains("Not pasted")),
            "{}",
            editor.screen()
        );
        editor
    }

    /// A student in a seat that held this.
    pub fn seated(arrival: Arrival, progress: StudentProgress, seat_work: SeatWork) -> Self {
        Self::new().take_seat(arrival, progress, seat_work)
    }

    pub fn take_seat(self, arrival: Arrival, progress: StudentProgress, seat_work: SeatWork) -> Self {
        let mut editor = self;
        editor.app.settings.restricted = true;
        let name = "ann".into();
        let code = "k7mx-q4tb-e9ac".into();
        editor.send(Event::Seated(
            SeatAssignment { name, code, arrival, access: SeatAccess::Password, progress, seat_work }.into(),
        ));
        editor
    }

    pub fn in_new_seat() -> Self {
        Self::seated(Arrival::New, Self::new().app.progress(), SeatWork::default())
    }

    /// A teacher with five students: one who has erred and gone on, two who are stuck, one away and one new.
    pub fn teaching() -> Self {
        let mut teacher = Self::new();
        teacher.app.console = Some(Console::new("Passcode: k7m-xq4-tbe".into()));
        let students = [
            ("ann", "t2\n999\n>>", Some(0)),
            ("bob", "t2\n999\n999\n999\n", Some(0)),
            ("cy", "t1\n", Some(4)),
            ("dee", "t2\n999\n", None),
            ("Émile (2)", "5", Some(9)),
        ];
        for (number, (name, keys, minutes)) in (1..).zip(students) {
            let progress = Self::new().press(keys).app.progress();
            let code = format!("code-{number}");
            let row = RosterRow {
                id: SeatId(number),
                name: name.into(),
                student_id: None,
                code,
                progress,
                homework: Vec::new(),
                worked: None,
                minutes,
            };
            teacher.send(Event::Class(ClassEvent::RosterRow(row)));
        }
        teacher
    }

    pub fn send(&mut self, event: Event) -> &mut Self {
        for effect in self.app.update(event) {
            match effect {
                Effect::Start(job_id, job) => self.run(job_id, job),
                other => self.effects.push(other),
            }
        }
        if self.is_prompt { self.deliver(usize::MAX) } else { self }
    }

    pub fn deliver(&mut self, most: usize) -> &mut Self {
        let was_prompt = std::mem::replace(&mut self.is_prompt, false);
        for _ in 0..most {
            let Some(event) = self.in_flight.pop_front() else { break };
            self.send(event);
        }
        self.is_prompt = was_prompt;
        self
    }

    fn run(&mut self, job_id: JobId, job: Job) {
        let replies = RefCell::new(Vec::new());
        let steps = Cell::new(0);
        let budget = self.step_budget;
        let should_stop = || steps.replace(steps.get() + 1) >= budget;
        self.session.run(job, &|reply| replies.borrow_mut().push(reply), &should_stop).unwrap();
        for mut reply in replies.into_inner() {
            // Times would make each screen differ from the last run's.
            match &mut reply {
                Reply::Solution(solution) | Reply::Distant(DistantSolution { solution, .. }) => {
                    solution.call.time = Duration::from_millis(1)
                }
                Reply::Formulation(formulation_result) => formulation_result.time = Duration::from_millis(1),
                _ => {}
            }
            self.in_flight.push_back(Event::Reply(job_id, reply));
        }
        if steps.get() <= budget {
            self.in_flight.push_back(Event::Done(job_id, Ok(())));
        }
    }

    pub fn key(&mut self, key: Key) -> &mut Self {
        self.send(Event::Key(key))
    }

    /// Types each character; a tab, a line break and an escape are those keys.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        for c in keys.chars() {
            self.key(match c {
                '\t' => Key::Tab,
                '\n' => Key::Enter,
                '\x1b' => Key::Esc,
                c => Key::Char(c),
            });
        }
        self
    }

    pub fn draw(&self) -> (Buffer, ClickTargets) {
        let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
        let targets = ui::draw(&self.app, &mut buffer, self.look);
        (buffer, targets)
    }

    pub fn click(&mut self, column: u16, row: u16) -> &mut Self {
        match self.draw().1.at(column, row) {
            Some(target) => self.send(Event::Click(target)),
            None => self,
        }
    }

    pub fn screen(&self) -> String {
        self.text_of(&self.draw().0)
    }

    pub fn screen_for_another(&self) -> String {
        let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
        ui::draw_for_another(&self.app, &mut buffer, self.look);
        self.text_of(&buffer)
    }

    fn text_of(&self, buffer: &Buffer) -> String {
        let line = |cells: &[ratatui::buffer::Cell]| {
            cells.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_owned()
        };
        buffer.content.chunks(self.size.0.max(1).into()).map(line).collect::<Vec<_>>().join("\n")
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.screen().contains(text), "no {text:?} on:\n{}", self.screen());
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(!self.screen().contains(text), "{text:?} on:\n{}", self.screen());
        self
    }

    pub fn clues(&self) -> String {
        self.app.workspace.work.puzzle.clues().to_string()
    }

    pub fn plan(&self) -> String {
        self.app.workspace.plan().map(ToString::to_string).unwrap_or_default()
    }
}
