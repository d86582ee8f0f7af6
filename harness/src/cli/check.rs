//! `luareq check` and `luareq explain`.

mod github;
mod junit;
mod sarif;

use super::args::{CheckArgs, CheckFormat, LayoutArgs};
use super::report_files::{check_outputs, write_report};
use super::{Status, say, setup, terminal};
use crate::base::error::Doing;
use crate::base::platform;
use crate::check::{self, InstalledLua};
use crate::{Dialect, Error, Result, Session, SessionOptions, TargetSpec};
use luareq_check::{Explanation, Lua, Part, Project, Promise, Report, Request, on_large_stacks};
use rayon::prelude::*;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

fn open_project(paths: &[PathBuf], dialects: Vec<Dialect>, layout: &LayoutArgs) -> Result<Project> {
    let bytes = |templates: &Option<OsString>| {
        templates.as_deref().map(|text| platform::bytes_of(text).into_owned())
    };
    Ok(Project::open(Request {
        working_folder: std::env::current_dir().doing(|| "find the working folder".into())?,
        paths: paths.to_vec(),
        host: layout.host.clone(),
        dialects,
        path: bytes(&layout.path),
        cpath: bytes(&layout.cpath),
    })?)
}

/// The interpreters of some dialects on this machine.
fn stock_luas(
    session: &Session,
    dialects: &[Dialect],
    is_asked_for: bool,
) -> Result<Vec<InstalledLua>> {
    let wanted = Dialect::ALL.par_iter().filter(|dialect| dialects.contains(dialect));
    wanted.map(|&dialect| InstalledLua::stock(session, dialect, is_asked_for)).collect()
}

fn dialects_of(part: &Part<'_>) -> Vec<Dialect> {
    part.luas().iter().map(|(dialect, _)| *dialect).collect()
}

/// The Luas on this machine that a check may use.
struct Machine {
    session: Session,
    targets: Vec<InstalledLua>,
    target_files: Vec<PathBuf>,
}

impl Machine {
    fn probe(args: &CheckArgs) -> Result<Self> {
        let session = Session::new(&SessionOptions { timeout: args.timeout, ..setup::options() })?;
        let mut specs: Vec<TargetSpec> =
            args.target.iter().map(|text| TargetSpec::parse(text)).collect::<Result<_>>()?;
        TargetSpec::tell_apart(&mut specs);
        let target_files = specs.iter().flat_map(|spec| spec.files.clone()).collect();
        let targets = specs
            .into_iter()
            .map(|spec| InstalledLua::of(session.probe(spec)?))
            .collect::<Result<_>>()?;
        Ok(Self { session, targets, target_files })
    }

    fn check(&self, part: &Part<'_>, args: &CheckArgs) -> Result<Report> {
        // Only a host itself could tell what is installed for it.
        if part.host().is_some() && self.targets.is_empty() && !args.run {
            return Ok(part.check(&part.declared_luas()?)?);
        }
        let mut dialects = args.dialect.concat();
        // A bundle is compared with the same program unbundled.
        dialects.extend(
            self.targets.iter().filter(|target| target.is_bundler()).map(InstalledLua::dialect),
        );
        let is_asked_for = !dialects.is_empty() || !self.targets.is_empty();
        if !is_asked_for {
            let declared = part.luas().iter().filter(|(_, promise)| *promise > Promise::None);
            dialects = declared.map(|(dialect, _)| *dialect).collect();
        }
        if !is_asked_for && dialects.is_empty() {
            dialects = dialects_of(part);
        }
        let stock = stock_luas(&self.session, &dialects, is_asked_for)?;
        let installed: Vec<&InstalledLua> = stock.iter().chain(&self.targets).collect();
        if args.run {
            return check::run(part, &installed);
        }
        let luas: Vec<Lua> =
            installed.iter().map(|lua| lua.for_reading(part)).collect::<Result<_>>()?;
        Ok(part.check(&luas)?)
    }
}

pub(super) fn check(args: &CheckArgs) -> Result<Status> {
    let outputs = || [&args.json, &args.junit, &args.sarif].into_iter().flatten();
    let project = open_project(&args.paths, args.dialect.concat(), &args.layout)?;
    let mut inputs = [args.paths.clone(), project.settings_files()].concat();
    check_outputs(outputs(), inputs.clone())?;
    let report = if project.has_named_scripts() || !args.target.is_empty() || args.run {
        let machine = Machine::probe(args)?;
        inputs.extend(machine.target_files.iter().cloned());
        on_large_stacks(|| Report::of(&project, |part| machine.check(part, args)))?
    } else {
        on_large_stacks(|| Report::of(&project, |part| part.check(&part.declared_luas()?)))?
    };

    // The process ends soon, and freeing every syntax tree of a large project is slow.
    std::mem::forget(project);

    say(terminal::project(&report, args.verbose));
    if args.format == CheckFormat::Github {
        say(github::annotations(&report));
    }
    check_outputs(outputs(), inputs.into_iter().chain(report.files.iter().cloned()))?;
    if let Some(path) = &args.json {
        write_report(path, &format!("{:#}\n", serde_json::json!(report)))?;
    }
    if let Some(path) = &args.junit {
        write_report(path, &junit::document(&report))?;
    }
    if let Some(path) = &args.sarif {
        write_report(path, &sarif::document(&report))?;
    }
    match report.unchecked.first() {
        Some(first) if report.problems.is_empty() => {
            Err(Error::Usage(format!("the check is incomplete: {}. {}", first.cause, first.fix)))
        }
        _ => Ok(Status::of(!report.problems.is_empty())),
    }
}

pub(super) fn explain(
    name: &OsStr,
    only: Option<Dialect>,
    target: Option<&str>,
    layout: &LayoutArgs,
) -> Result<Status> {
    let (session, name) = (setup::session()?, &*platform::bytes_of(name));
    let project = open_project(&[], only.into_iter().collect(), layout)?;
    let explanations: Vec<(String, Explanation)> = on_large_stacks(|| {
        let part = &project.parts()?[0];
        let installed = match target {
            Some(target) => {
                let spec =
                    only.into_iter().fold(TargetSpec::parse(target)?, TargetSpec::with_dialect);
                vec![InstalledLua::of(session.probe(spec)?)?]
            }
            None if part.host().is_some() => Vec::new(),
            None => stock_luas(&session, &dialects_of(part), true)?,
        };
        if let Some(bundler) = installed.iter().find(|lua| lua.is_bundler()) {
            return Err(Error::target(
                bundler.name(),
                "is a bundler, whose output searches nothing",
            ));
        }
        let mut luas: Vec<Lua> =
            installed.iter().map(|lua| lua.for_reading(part)).collect::<Result<_>>()?;
        if luas.is_empty() {
            luas = part.declared_luas()?;
            let strongest = luas.iter().map(|lua| lua.promise).max();
            luas.retain(|lua| Some(lua.promise) == strongest);
        }
        luas.iter().map(|lua| Ok((lua.name.clone(), part.explain(lua, name)?))).collect()
    })?;
    say(terminal::explanations(&explanations));
    Ok(Status::of(!explanations.iter().all(|(_, explanation)| explanation.loads())))
}
