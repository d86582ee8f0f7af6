//! `luareq report` and `luareq diff`, and the files that any command can write.

use super::args::{OutputArgs, ReportArgs};
use super::report_files::{check_outputs, identity, write_report};
use super::setup::own_command;
use super::terminal::{self, plain};
use super::{Status, say};
use crate::base::output::{check_writable, create_folder, write_file};
use crate::session::inconclusive;
use crate::{Error, Result, Session};
use luareq_reports::Results;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

type Renderer<'a> = &'a dyn Fn(&Results) -> String;

/// The reports that were asked for, known to be writable.
pub(super) struct Outputs<'a> {
    args: &'a OutputArgs,
    /// What the page shows the changes since.
    pub previous: Option<Results>,
}

impl OutputArgs {
    fn files(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.json, &self.html, &self.junit, &self.markdown].into_iter().flatten()
    }
}

impl<'a> Outputs<'a> {
    pub fn prepare(
        args: &'a OutputArgs,
        inputs: impl IntoIterator<Item = PathBuf>,
    ) -> Result<Self> {
        // Results may take the place of those that they are compared with.
        let is_json =
            |since: &&PathBuf| args.json.as_deref().map(identity) == Some(identity(since));
        let since = args.since.iter().filter(|since| !is_json(since)).cloned();
        check_outputs(args.files(), inputs.into_iter().chain(since))?;
        if let Some(folder) = &args.badges {
            create_folder(folder)?;
            check_writable(&folder.join("badge.svg"))?;
        }
        Ok(Self { args, previous: args.since.as_deref().map(Results::read).transpose()? })
    }

    /// Adds to a run's results what only reports need, and writes them.
    pub fn finish(&self, results: &mut Results, session: &Session) -> Result<()> {
        results.command = crate::base::platform::join(own_command());
        if self.args.json.is_some() || self.args.html.is_some() {
            session.add_answers(results)?;
        }
        self.write(results)
    }

    pub fn is_any(&self) -> bool {
        self.args.files().next().is_some() || self.args.badges.is_some()
    }

    pub fn write(&self, results: &Results) -> Result<()> {
        let html = |results: &Results| luareq_reports::html(results, self.previous.as_ref());
        let renderers: [(_, Renderer<'_>); 4] = [
            (&self.args.json, &Results::to_json),
            (&self.args.html, &html),
            (&self.args.junit, &luareq_reports::junit),
            (&self.args.markdown, &luareq_reports::markdown),
        ];
        for (path, render) in renderers {
            path.iter().try_for_each(|path| write_report(path, &render(results)))?;
        }
        self.args.badges.iter().try_for_each(|folder| write_badges(folder, results))
    }
}

fn write_badges(folder: &Path, results: &Results) -> Result<()> {
    let mut taken = HashSet::new();
    for target in &results.targets {
        let mut stem = file_stem(&target.name);
        while stem.is_empty() || !taken.insert(stem.clone()) {
            stem.push('_');
        }
        write_file(&folder.join(format!("{stem}.svg")), &luareq_reports::badge(target))?;
    }
    Ok(())
}

/// A name without what would be awkward in a file name or a link.
fn file_stem(name: &str) -> String {
    const MAX_LENGTH: usize = 100;
    let name = deunicode::deunicode(name);
    let words = name.split(|c: char| !c.is_ascii_alphanumeric() && c != '.' && c != '_');
    let joined = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    joined.trim_start_matches('.').to_lowercase().chars().take(MAX_LENGTH).collect()
}

pub(super) fn report(args: &ReportArgs) -> Result<()> {
    let outputs = Outputs::prepare(&args.output, args.results.clone())?;
    let read = |path: &PathBuf| Ok((path.display().to_string(), Results::read(path)?));
    let inputs: Vec<_> = args.results.iter().map(read).collect::<Result<_>>()?;
    let parts = inputs.iter().flat_map(|(_, results)| &results.targets);
    let sharded: HashSet<_> =
        parts.filter(|part| part.shard.is_some()).map(|part| part.name.clone()).collect();
    let results = luareq_reports::merge(inputs)?;
    if outputs.is_any() {
        results.targets.iter().for_each(|target| say(terminal::totals(target)));
    } else {
        super::run::print(&results, terminal::Detail::Findings);
    }
    outputs.write(&results)?;
    // No shard could tell that the run as a whole tested nothing.
    let joined = results.targets.iter().filter(|target| sharded.contains(&target.name));
    joined.filter_map(inconclusive).next().map_or(Ok(()), Err)
}

pub(super) fn diff(old: &Path, new: &Path) -> Result<Status> {
    let (before, now) = (Results::read(old)?, Results::read(new)?);
    let changes = luareq_reports::diff(&before, &now);
    say(plain(format!("{changes}\n")));
    match now.targets.iter().find_map(inconclusive) {
        Some(why) => Err(Error::Selection(format!("{}: {why}", new.display()))),
        None if now.targets.is_empty() => {
            Err(Error::Selection(format!("{} holds no target", new.display())))
        }
        None => Ok(Status::of(changes.broke())),
    }
}
