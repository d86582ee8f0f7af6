//! Whether a project's modules load on each Lua.
//!
//! Its files are read for their requires, or run. Either way each Lua leaves a [`Trace`], and the
//! problems are what the traces show, alone or side by side.

mod entries;
mod explain;
mod hints;
mod host;
mod library;
mod problems;
mod project;
mod record;
mod rockspec;
mod search;
mod source;
mod trace;
mod walk;

pub use explain::{Explanation, explain};
pub use host::Host;
pub use problems::Problem;
pub use project::Project;
pub use search::{Attempt, Fate};

use crate::base::error::{Error, Result};
use bstr::ByteVec;
use problems::Weight;
use rayon::prelude::*;
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use trace::Trace;

/// The version of the JSON form of a [`Report`].
const FORMAT: u32 = 1;

/// What a check found.
#[derive(Serialize)]
pub struct Report {
    format: u32,
    pub luas: Vec<String>,
    /// Where the program is taken to start, if not in the working folder.
    pub folder: Option<String>,
    /// The rockspec that gave the layout.
    pub rockspec: Option<String>,
    /// Whether the project is installed too. Its own files were then put first.
    pub is_installed: bool,
    /// By each script or module that was reached, whether it loads on the Luas that came to it.
    pub modules: BTreeMap<String, BTreeMap<String, bool>>,
    pub problems: Vec<Problem>,
    /// What may never happen, or is only so on this machine.
    pub notes: Vec<Problem>,
    /// The names that were looked for under a path that cannot be known.
    pub unchecked: Vec<Problem>,
    pub unknown: BTreeSet<Unknown>,
    /// All that was read.
    #[serde(skip)]
    pub files: Vec<PathBuf>,
}

/// A `require` whose name only a run would tell.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Unknown {
    pub file: String,
    pub line: usize,
    pub code: String,
}

impl Unknown {
    /// The literal that its name starts with, as in `require("app.plugins." .. name)`.
    fn opening(&self) -> Option<&str> {
        let (call, rest) = self.code.split_once(['"', '\''])?;
        let (literal, rest) = rest.split_once(['"', '\''])?;
        let is_first = call.trim_end_matches(['(', ',', ' ']).ends_with("require");
        (is_first && !literal.is_empty() && rest.trim_start().starts_with("..")).then_some(literal)
    }
}

/// Checks a project on each host. Only if it `runs` is any of its code run.
pub fn check(project: &Project, hosts: &mut [Host], runs: bool) -> Result<Report> {
    let is_installed = project.is_installed(hosts);
    if is_installed {
        hosts.iter_mut().for_each(|host| host.paths[0].insert_str(0, "./?.lua;./?/init.lua;"));
    }
    let hosts = &*hosts;
    if let Some(bundler) = hosts.iter().find(|host| host.is_bundler() && !runs) {
        return Err(Error::target(&bundler.name, "is a bundler, which only --run can check"));
    }
    let traces: Vec<Trace> = if runs {
        hosts.iter().map(|host| record::trace(project, host)).collect::<Result<_>>()?
    } else {
        let entries = project.entries_as_required(hosts)?;
        hosts.par_iter().map(|host| walk::trace(project, &entries, host)).collect::<Result<_>>()?
    };
    let mut modules: BTreeMap<_, BTreeMap<_, _>> = BTreeMap::new();
    for (host, trace) in hosts.iter().zip(&traces) {
        for (name, &loads) in &trace.loads {
            modules.entry(name.to_string()).or_default().insert(host.name.clone(), loads);
        }
    }
    let mut problems = problems::find(project, hosts, &traces);
    let mut take = |weight| problems.extract_if(.., |own| own.weight == weight).collect();
    Ok(Report {
        format: FORMAT,
        luas: hosts.iter().map(|host| host.name.clone()).collect(),
        folder: project.moved_to().map(|folder| folder.display().to_string()),
        rockspec: project.rockspec.as_ref().map(|rockspec| project.shown(&rockspec.file)),
        is_installed,
        modules,
        notes: take(Weight::Note),
        unchecked: take(Weight::Unchecked),
        problems,
        unknown: traces.into_iter().flat_map(|trace| trace.unknown).collect(),
        files: project.files_read(),
    })
}
