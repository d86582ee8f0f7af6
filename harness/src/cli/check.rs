//! `luareq check` and `luareq explain`.

use super::args::CheckArgs;
use super::report::check_outputs;
use super::{Status, say, setup, terminal};
use crate::base::error::Doing;
use crate::base::output::write_file;
use crate::base::platform;
use crate::check::{self, Explanation, Host, Project, Report};
use crate::{Dialect, Error, Result, Session, SessionOptions, TargetSpec};
use luareq_reference::PathKind;
use luareq_reports::{TestFailure, TestSuite};
use rayon::prelude::*;
use std::ffi::OsStr;
use std::path::PathBuf;

pub(super) fn check(args: &CheckArgs) -> Result<Status> {
    let session = Session::new(&SessionOptions { timeout: args.timeout, ..setup::options() })?;
    let mut specs =
        args.target.iter().map(|own| TargetSpec::parse(own)).collect::<Result<Vec<_>>>()?;
    TargetSpec::tell_apart(&mut specs);
    let targets = specs.into_iter().map(|spec| session.probe(spec)).collect::<Result<Vec<_>>>()?;
    // The project may start in another folder.
    let absolute =
        |path: &PathBuf| std::path::absolute(path).doing(|| format!("find {}", path.display()));
    let [json, junit] =
        [&args.json, &args.junit].map(|path| path.as_ref().map(absolute).transpose());
    let (json, junit) = (json?, junit?);
    let mut inputs =
        targets.iter().flat_map(|own| &own.spec.files).map(absolute).collect::<Result<Vec<_>>>()?;
    check_outputs(json.iter().chain(&junit), inputs.clone())?;

    let paths = [&args.path, &args.cpath].map(|path| path.as_deref().map(platform::bytes_of));
    let report = session.jobs.install(|| {
        let project = Project::enter(&args.paths, paths[0].as_deref())?;
        let mut dialects = args.dialect.clone();
        dialects
            .extend(targets.iter().filter(|own| own.bundle().is_some()).map(|own| own.dialect()));
        let is_asked_for = !dialects.is_empty() || !targets.is_empty();
        let is_wanted = |own: &Dialect| {
            if is_asked_for { dialects.contains(own) } else { project.is_for(*own) }
        };
        let stock = Dialect::ALL
            .par_iter()
            .copied()
            .filter(is_wanted)
            .map(|own| Host::stock(&session, own, is_asked_for));
        let mut hosts =
            stock.chain(targets.into_par_iter().map(Host::of)).collect::<Result<Vec<_>>>()?;
        for (kind, path) in [PathKind::Lua, PathKind::C].into_iter().zip(&paths) {
            path.iter()
                .for_each(|path| hosts.iter_mut().for_each(|host| host.set_path(kind, path)));
        }
        if hosts.is_empty() {
            return Err(Error::Usage(
                "the rockspec allows no Lua that luareq knows; give --dialect".into(),
            ));
        }
        check::check(&project, &mut hosts, args.run)
    })?;

    say(terminal::project(&report, args.verbose));
    inputs.extend(report.files.iter().cloned());
    check_outputs(json.iter().chain(&junit), inputs)?;
    json.iter()
        .try_for_each(|path| write_file(path, &format!("{:#}\n", serde_json::json!(report))))?;
    junit.iter().try_for_each(|path| write_file(path, &as_junit(&report)))?;
    match report.unchecked.first().filter(|_| report.problems.is_empty()) {
        Some(first) => {
            Err(Error::Usage(format!("{} to what only a run can tell. {}", first.cause, first.fix)))
        }
        None => Ok(Status::of(!report.problems.is_empty())),
    }
}

/// A suite for each Lua, and a test for each module.
fn as_junit(report: &Report) -> String {
    let suite = |lua: &String| {
        let reached = report.modules.iter().filter(|(_, luas)| luas.contains_key(lua));
        let mut tests: std::collections::BTreeMap<_, _> =
            reached.map(|(name, _)| (name.clone(), None)).collect();
        for problem in
            report.problems.iter().chain(&report.unchecked).filter(|own| own.luas.contains(lua))
        {
            let failure =
                tests.entry(problem.module.clone()).or_default().get_or_insert_with(|| {
                    TestFailure {
                        kind: problem.kind.word(),
                        message: problem.title.clone(),
                        details: String::new(),
                    }
                });
            failure.details.extend(
                terminal::lines_of(problem)
                    .iter()
                    .map(|(label, text)| format!("{label}: {text}\n")),
            );
        }
        TestSuite { name: lua.clone(), tests: tests.into_iter().collect() }
    };
    luareq_reports::junit_of(&report.luas.iter().map(suite).collect::<Vec<_>>())
}

pub(super) fn explain(name: &OsStr, only: Option<Dialect>, target: Option<&str>) -> Result<Status> {
    let (session, name) = (setup::session()?, &*platform::bytes_of(name));
    let hosts: Vec<Host> = match target {
        Some(target) => {
            let spec = only.into_iter().fold(TargetSpec::parse(target)?, TargetSpec::with_dialect);
            vec![Host::of(session.probe(spec)?)?]
        }
        None => {
            let dialects =
                Dialect::ALL.par_iter().filter(|&&own| only.is_none_or(|only| only == own));
            dialects.map(|&dialect| Host::stock(&session, dialect, true)).collect::<Result<_>>()?
        }
    };
    let all: Vec<(&str, Explanation)> = hosts
        .iter()
        .map(|host| Ok((&*host.name, check::explain(host, name)?)))
        .collect::<Result<_>>()?;
    say(terminal::explanations(&all));
    Ok(Status::of(!all.iter().all(|(_, explanation)| explanation.loads())))
}
