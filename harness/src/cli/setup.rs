//! From the options that several commands share to what they work with.

use super::args::{AcceptanceArgs, TargetArgs};
use crate::acceptance::Acceptance;
use crate::baseline::Baseline;
use crate::error::{Error, Result};
use crate::lab::Lab;
use crate::platform;
use crate::probe::{Probed, probe};
use crate::target::Target;
use rayon::prelude::*;

impl TargetArgs {
    /// Sets the number of jobs and makes the run's folder.
    pub(super) fn lab(&self) -> Result<Lab> {
        let jobs = self.jobs.map_or(0, |jobs| jobs.get().into());
        let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).build_global();
        pool.map_err(|error| Error::Usage(format!("cannot start {jobs} jobs: {error}")))?;
        platform::limit_open_files(rayon::current_num_threads());
        Lab::new(self.timeout)
    }

    pub(super) fn probe(&self, lab: &Lab) -> Result<Vec<Probed>> {
        let named: Result<Vec<Target>> =
            self.target.iter().map(|spelling| Target::parse(spelling)).collect();
        let targets = if self.target.is_empty() { Target::defaults(self.dialect)? } else { named? };
        let prepare = |target: Target| target.with(self.dialect, self.prelude.as_deref());
        let mut targets = targets.into_iter().map(prepare).collect::<Result<Vec<_>>>()?;
        Target::tell_apart(&mut targets)?;
        let probed: Vec<Result<Probed>> =
            targets.into_par_iter().map(|target| probe(lab, target)).collect();
        let mut probed = probed.into_iter().collect::<Result<Vec<_>>>()?;
        // With no target named, a dialect picks among the interpreters that were found.
        if let Some(dialect) = self.dialect.filter(|_| self.target.is_empty()) {
            probed.retain(|found| found.claims == Some(dialect));
            if probed.is_empty() {
                probed.push(probe(lab, prepare(Target::parse(&format!("builtin:{dialect}"))?)?)?);
            }
        }
        Ok(probed)
    }

    /// For the commands that work on one target.
    pub(super) fn probe_one(&self, lab: &Lab) -> Result<Probed> {
        if self.target.len() != 1 {
            return Err(Error::Usage("this command needs exactly one --target".into()));
        }
        Ok(self.probe(lab)?.remove(0))
    }
}

impl AcceptanceArgs {
    pub(super) fn with<'a>(&self, baseline: Option<&'a Baseline>) -> Acceptance<'a> {
        Acceptance { level: self.level, baseline }
    }

    pub(super) fn read_baseline(&self, may_be_new: bool) -> Result<Option<Baseline>> {
        match &self.baseline {
            Some(path) if path.exists() => Baseline::read(path).map(Some),
            Some(_) if may_be_new => Ok(Some(Baseline::default())),
            Some(path) => Err(Error::Usage(format!(
                "the baseline {} does not exist; a run with --bless writes it",
                path.display()
            ))),
            None => Ok(None),
        }
    }
}

/// The command line of this process, without the program's path.
pub(super) fn own_command() -> Vec<String> {
    let arguments = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    std::iter::once("luareq".to_owned()).chain(arguments).collect()
}
