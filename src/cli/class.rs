//! `--class`: the class that `console`, `results` and `seats` are about.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use clap::{Args, ValueHint};

use super::output;
use crate::app::{ClassEvent, RosterRow};
use crate::class_protocol::{FromServer, PROTOCOL_VERSION, ServerConnection, SocketClient, ToServer};
use crate::storage::{ClassFolder, cause, shown};
use crate::user_data::{Homework, HomeworkId};

#[derive(Args)]
pub(super) struct Arguments {
    /// The folder that was given to `serve --class` [default: the running or latest class that was started
    /// without one]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    class: Option<PathBuf>,
}

/// A class as it is at one moment.
#[derive(Default)]
pub(super) struct ClassSnapshot {
    pub rows: Vec<RosterRow>,
    pub homework: BTreeMap<HomeworkId, Homework>,
}

fn ask(mut server: ServerConnection) -> anyhow::Result<ClassSnapshot> {
    let mut class = ClassSnapshot::default();
    loop {
        match server.receive().context("the server did not answer")? {
            FromServer::Event(ClassEvent::RosterRow(row)) => class.rows.push(row),
            FromServer::Event(ClassEvent::Homework(homework)) => class.homework = homework,
            FromServer::Close(Some(why)) => bail!("{why}"),
            _ => return Ok(class),
        }
    }
}

impl Arguments {
    pub fn named(path: PathBuf) -> Self {
        Self { class: Some(path) }
    }

    /// A running server knows best, even when its disk is full.
    pub fn snapshot(&self) -> anyhow::Result<ClassSnapshot> {
        let folder = match self.find(SocketClient::Results)? {
            (_, Some(server)) => return ask(server),
            (folder, None) => folder,
        };
        if !self.is_named() {
            output::note(&format!("these are the results in {}", shown(&folder.0)));
        }
        let contents = folder.read()?;
        contents.unread_files().for_each(|warning| output::note(&warning));
        let rows = contents.seats.iter().map(|(&id, seat)| RosterRow::of(id, seat, &contents.copies)).collect();
        Ok(ClassSnapshot { rows, homework: contents.homework })
    }

    pub fn is_named(&self) -> bool {
        self.class.is_some()
    }

    /// The class, and a link to its server if that is running. A running class comes before a later one that is not.
    pub fn find(&self, role: SocketClient) -> anyhow::Result<(ClassFolder, Option<ServerConnection>)> {
        let folders = self.class.clone().map_or_else(ClassFolder::unnamed, |path| vec![ClassFolder(path)]);
        let mut running: Vec<_> =
            folders.iter().filter_map(|it| Some((it, ServerConnection::connect(it).ok()?))).collect();
        if running.len() > 1 {
            let names: Vec<_> = running.iter().map(|(folder, _)| shown(&folder.0)).collect();
            bail!("several classes are running; choose one with --class: {}", names.join(", "));
        }
        if let Some((folder, mut link)) = running.pop() {
            link.send(&ToServer::Hello { dialect: PROTOCOL_VERSION.into(), role });
            return Ok((folder.clone(), Some(link)));
        }
        if let Some(path) = &self.class {
            let name = shown(path);
            path.read_dir().map_err(|error| anyhow::anyhow!("cannot open the class in {name}: {}", cause(&error)))?;
            ensure!(folders[0].is_class(), "{name} holds no class");
        }
        let folder = folders.into_iter().find(ClassFolder::is_class);
        Ok((folder.context("no class was found; if `serve` was given --class DIR, give the same here")?, None))
    }
}
