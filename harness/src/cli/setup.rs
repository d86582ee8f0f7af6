//! From the options that several commands share to what they work with.

use super::args::{CaseArgs, SelectionArgs, TargetArgs};
use crate::base::output::check_unused;
use crate::{Error, Result, Session, SessionOptions, Suite, Target, TargetSpec};
use rayon::prelude::*;
use std::path::Path;

pub(super) fn options() -> SessionOptions {
    SessionOptions { owns_process: true, ..SessionOptions::default() }
}

/// For the commands that have no `--timeout` and no `--jobs`.
pub(super) fn session() -> Result<Session> {
    Session::new(&options())
}

impl TargetArgs {
    pub(super) fn session(&self) -> Result<Session> {
        let (jobs, timeout) = (self.jobs.map(Into::into), self.timeout);
        Session::new(&SessionOptions { jobs, timeout, ..options() })
    }

    /// Applies `--dialect` and `--prelude`.
    fn adjust(&self, spec: TargetSpec) -> Result<TargetSpec> {
        let spec = self.dialect.into_iter().fold(spec, TargetSpec::with_dialect);
        self.prelude.iter().try_fold(spec, TargetSpec::with_prelude)
    }

    /// `keep` is a folder for the probe's scripts, which takes one target.
    pub(super) fn probe(&self, session: &Session, keep: Option<&Path>) -> Result<Vec<Target>> {
        let specs = match self.target.as_slice() {
            [] => TargetSpec::defaults(self.dialect)?,
            named => {
                named.iter().map(|spelling| TargetSpec::parse(spelling)).collect::<Result<_>>()?
            }
        };
        let mut specs =
            specs.into_iter().map(|spec| self.adjust(spec)).collect::<Result<Vec<_>>>()?;
        TargetSpec::tell_apart(&mut specs);
        match (keep, specs.as_mut_slice()) {
            (None, _) => {}
            (Some(folder), [only]) => {
                only.keep = Some(check_unused(folder).map(|()| folder.to_owned())?)
            }
            _ => return Err(Error::Usage("--keep needs exactly one --target".into())),
        }
        let probed: Vec<Result<Target>> = session
            .jobs
            .install(|| specs.into_par_iter().map(|spec| session.probe(spec)).collect());
        let mut targets = probed.into_iter().collect::<Result<Vec<_>>>()?;
        // With no target named, a dialect picks among the interpreters that were found.
        if let Some(dialect) = self.dialect.filter(|_| self.target.is_empty()) {
            targets.retain(|found| found.profile.claims == Some(dialect));
            if targets.is_empty() {
                let builtin = TargetSpec::parse(&format!("builtin:{dialect}"))?;
                targets.push(session.probe(self.adjust(builtin)?)?);
            }
        }
        for target in targets.iter().filter(|target| target.profile.has_idle_prelude) {
            let name = target.name();
            super::warn(format!("the prelude of `{name}` changes nothing that luareq can see"));
        }
        Ok(targets)
    }

    /// The target of `--against`, if there is one.
    pub(super) fn probe_old(&self, session: &Session, old: Option<&str>) -> Result<Option<Target>> {
        match old {
            Some(_) if self.target.len() != 1 => {
                Err(Error::Usage("--against needs exactly one --target".into()))
            }
            _ => old.map(|old| session.probe(self.adjust(TargetSpec::parse(old)?)?)).transpose(),
        }
    }

    /// For the commands that work on one target.
    pub(super) fn probe_one(&self, session: &Session) -> Result<Target> {
        if self.target.len() != 1 {
            return Err(Error::Usage("this command needs exactly one --target".into()));
        }
        Ok(self.probe(session, None)?.remove(0))
    }
}

impl CaseArgs {
    pub(super) fn suite(&self) -> Result<Suite> {
        Suite::load_or_built_in(&self.cases)
    }
}

impl SelectionArgs {
    pub(super) fn suite(&self) -> Result<Suite> {
        self.source.suite()?.filter(&self.filter)
    }

    /// For the commands that have no verdict to give a case that is left out.
    pub(super) fn suite_without_skips(&self) -> Result<Suite> {
        let suite = self.suite()?;
        let skips = suite.patterns("--skip", &self.skip)?;
        Ok(suite.retain(|case| !skips.iter().any(|skip| skip.selects(case))))
    }
}

/// The command line of this process, without the program's path.
pub(super) fn own_command() -> Vec<String> {
    let arguments = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    std::iter::once("luareq".to_owned()).chain(arguments).collect()
}
