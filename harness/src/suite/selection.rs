//! Which cases a command is about.

use super::Unjudged;
use crate::base::error::{Error, Result};
use crate::base::text::digest;
use crate::target::{Pattern, Target};
use luareq_cases::Case;
use luareq_cases::text::suggestion;
use luareq_reports::{CaseResult, Shard, Verdict};
use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

/// The cases that were loaded, and which of them are selected.
#[derive(Clone, Debug)]
pub struct Suite {
    all: Cow<'static, [Case]>,
    /// Indices into `all`.
    selected: Vec<usize>,
    /// Where they were loaded from.
    pub(crate) paths: Vec<PathBuf>,
    pub(crate) shard: Option<Shard>,
}

/// What [`Suite::digest`] gives for these cases.
pub fn digest_of<'a>(cases: impl IntoIterator<Item = &'a Case>) -> String {
    let of_case = |case| digest(&serde_json::to_vec(case).unwrap_or_default());
    format!("{:016x}", cases.into_iter().map(of_case).fold(0, u64::wrapping_add))
}

impl Suite {
    /// The cases that come with luareq.
    pub fn built_in() -> Self {
        Self::new(luareq_cases::suite().into())
    }

    /// The cases in these files and folders.
    pub fn load(paths: &[impl AsRef<Path>]) -> Result<Self> {
        let paths: Vec<PathBuf> = paths.iter().map(|path| path.as_ref().to_owned()).collect();
        let cases = luareq_cases::load(&paths)?;
        if cases.is_empty() {
            return Err(Error::Selection("the case files hold no case".into()));
        }
        Ok(Self { paths, ..Self::new(cases.into()) })
    }

    pub(crate) fn load_or_built_in(paths: &[PathBuf]) -> Result<Self> {
        if paths.is_empty() { Ok(Self::built_in()) } else { Self::load(paths) }
    }

    pub(crate) fn new(all: Cow<'static, [Case]>) -> Self {
        Self { selected: (0..all.len()).collect(), all, paths: Vec::new(), shard: None }
    }

    /// The selected cases.
    pub fn cases(&self) -> impl Iterator<Item = &Case> {
        self.before_sharding().filter(|case| self.is_in_shard(case))
    }

    fn before_sharding(&self) -> impl Iterator<Item = &Case> {
        self.selected.iter().map(|&index| &self.all[index])
    }

    fn is_in_shard(&self, case: &Case) -> bool {
        // FNV's low bits are poorly mixed.
        let mixed = || digest(case.id.as_bytes()).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
        self.shard
            .is_none_or(|shard| mixed() % u64::from(shard.count) == u64::from(shard.index - 1))
    }

    /// Keeps the selected cases that `wanted` picks.
    #[must_use]
    pub fn retain(mut self, wanted: impl Fn(&Case) -> bool) -> Self {
        self.selected.retain(|&index| wanted(&self.all[index]));
        self
    }

    /// Keeps one part of the cases. The part of a case depends on its id alone, so new cases move
    /// no others.
    pub fn shard(mut self, shard: Shard) -> Result<Self> {
        let Shard { index, count } = shard;
        if !(1..=count).contains(&index) {
            return Err(Error::Usage(format!("there is no part {index} of {count}")));
        }
        self.shard = Some(shard);
        Ok(self)
    }

    /// The cases of the whole suite that a target cannot be judged in, given its results so far.
    pub(crate) fn unjudged(&self, target: &Target, results: &[CaseResult]) -> Vec<Unjudged<'_>> {
        let selected: HashSet<&str> = self.cases().map(|case| case.id.as_str()).collect();
        let skips = results.iter().filter(|result| result.verdict == Verdict::Skip);
        let skips: HashMap<_, _> = skips.map(|result| (&result.id, &result.reason)).collect();
        let each = self.all.iter().filter_map(|case| {
            let is_selected = selected.contains(&*case.id) && target.why_left_out(case).is_none();
            let as_it_ran = || (*skips.get(&case.id).filter(|_| is_selected)?).clone();
            Some(Unjudged { case, reason: target.why_unfit(case).or_else(as_it_ran)?, is_selected })
        });
        each.collect()
    }

    /// The digest of the cases that all shards together run, unless that is all of them.
    pub(crate) fn digest_of_selection(&self) -> Option<String> {
        (self.selected.len() < self.all.len()).then(|| digest_of(self.before_sharding()))
    }

    /// The same for any two runs of the same cases, in whatever files and order.
    pub(crate) fn digest(&self) -> String {
        digest_of(&*self.all)
    }

    /// The newest revision of any case, selected or not.
    pub(crate) fn revision(&self) -> u32 {
        self.all.iter().map(|case| case.revision).max().unwrap_or(0)
    }

    /// The files that the cases were read from.
    pub(crate) fn files(&self) -> BTreeSet<PathBuf> {
        self.all.iter().filter_map(|case| Some((*case.origin.as_ref()?.file).into())).collect()
    }

    /// The case with this id.
    pub(crate) fn case(&self, id: &str) -> Result<&Case> {
        self.all.iter().find(|case| case.id == id).ok_or_else(|| {
            Error::Selection(format!(
                "there is no case `{id}`{} (`luareq list` names them all)",
                suggestion(id, self.ids())
            ))
        })
    }

    fn ids(&self) -> impl Iterator<Item = &str> {
        self.all.iter().map(|case| case.id.as_str())
    }

    /// Keeps the cases whose id matches any of the globs, or all if there is no glob. A topic's bare name
    /// selects the topic. A glob that selects nothing is an error.
    pub fn filter(self, globs: &[impl AsRef<str>]) -> Result<Self> {
        let patterns = self.patterns("--filter", globs)?;
        Ok(self.retain(|case| {
            globs.is_empty() || patterns.iter().any(|pattern| pattern.selects(case))
        }))
    }

    /// Fails if one of an option's globs matches no case.
    pub(crate) fn patterns(&self, option: &str, globs: &[impl AsRef<str>]) -> Result<Vec<Pattern>> {
        let pattern = |glob: &str| {
            let pattern =
                Pattern::new(glob).map_err(|error| Error::Usage(format!("{option}: {error}")))?;
            if self.all.iter().any(|case| pattern.selects(case)) {
                return Ok(pattern);
            }
            let hint = suggestion(glob, self.ids().chain(self.all.iter().map(Case::topic)));
            Err(Error::Selection(format!(
                "{option} `{glob}` matches no case{hint} (`luareq list` names them all)"
            )))
        };
        globs.iter().map(|glob| pattern(glob.as_ref())).collect()
    }
}
