//! A run of the fuzzer.

use super::{Listener, Progress, Session, no_results, tell};
use crate::base::error::{Error, Result};
use crate::base::output::check_folder;
use crate::diagnose::Witnesses;
use crate::fuzz::{Campaign, Generator, Goal};
use crate::judge::Judge;
use crate::suite::{Baseline, digest_of};
use crate::target::Target;
use luareq_cases::{Feature, Level};
use luareq_reports::{Results, Verdict};
use std::path::PathBuf;
use std::time::{Duration, Instant};

const DEFAULT_RUNS: u64 = 10_000;

/// How [`Session::fuzz`] goes about it.
#[derive(Clone)]
#[non_exhaustive]
pub struct FuzzOptions<'a> {
    /// The same seed gives the same cases, within one release of luareq. Default: 0.
    pub seed: u64,
    /// After how many cases to stop. Default: 10,000, unless there is a `time`.
    pub runs: Option<u64>,
    /// After how long to start no new case.
    pub time: Option<Duration>,
    /// The generators to use. Default: all that the target can run.
    pub generators: Vec<Generator>,
    /// The mildest level that is a finding. Default: [`Level::Exact`].
    pub level: Level,
    /// A file of known failures, whose causes are no findings.
    pub baseline: Option<PathBuf>,
    /// An older target, such as the last release. What that does wrong in the same way is no finding.
    pub against: Option<&'a Target>,
    /// A folder for the inputs that steered the search, from which a later run goes on.
    pub corpus: Option<PathBuf>,
    /// Whether to stop at the first finding.
    pub fail_fast: bool,
    /// A folder for a case file of each finding, written as soon as it is found.
    pub out: Option<PathBuf>,
    /// Hears of each case and each finding.
    pub on_progress: Listener<'a>,
}

impl Default for FuzzOptions<'_> {
    fn default() -> Self {
        Self {
            seed: 0,
            runs: None,
            time: None,
            generators: Vec::new(),
            level: Level::Exact,
            baseline: None,
            against: None,
            corpus: None,
            fail_fast: false,
            out: None,
            on_progress: None,
        }
    }
}

/// What came of [`Session::fuzz`].
#[non_exhaustive]
pub struct FuzzRun {
    /// The findings, as the results of a run of one small case for each.
    pub results: Results,
    /// How many generated cases ran.
    pub cases: u64,
    /// Why it broke off, or why a case could not be judged. The findings until then are kept.
    pub untrusted: Option<Error>,
    /// What the target of `against` has and this one lacks. No case was made that needs it.
    pub(crate) lost: Vec<Feature>,
    pub(crate) campaign: Campaign,
}

impl FuzzRun {
    /// Whether it came to its end and found nothing.
    pub fn passed(&self) -> bool {
        self.untrusted.is_none() && self.results.cases.is_empty() && self.lost.is_empty()
    }
}

impl Session {
    /// Runs generated cases on a target, and shrinks each new kind of difference to a small case.
    pub fn fuzz(&self, target: &Target, options: &FuzzOptions<'_>) -> Result<FuzzRun> {
        let results = no_results();
        let baseline = options.baseline.as_deref().map(Baseline::read).transpose()?;
        options.out.as_deref().map_or(Ok(()), check_folder)?;
        if let Some(old) = options.against.filter(|old| old.dialect() != target.dialect()) {
            let cause = format!(
                "is held to {}, and the new one to {}; give --dialect",
                old.dialect(),
                target.dialect()
            );
            return Err(Error::target(old.name(), cause));
        }
        let mut judge = Judge::new(&self.reference, target);
        judge.against = options.against;
        let witnesses = Witnesses::new(judge);
        let goal = goal(&witnesses, options, baseline.as_ref())?;
        tell(options.on_progress, Progress::Started { total: goal.runs });
        let mut campaign = Campaign::default();
        let outcome = self.jobs.install(|| {
            let on_case = || tell(options.on_progress, Progress::Fuzzed);
            campaign.run(&witnesses, &goal, on_case, |example| {
                options.out.iter().try_for_each(|folder| example.save(folder))?;
                tell(options.on_progress, Progress::Found(&example.case));
                Ok(())
            })
        });
        let is_unjudged =
            campaign.examples.iter().any(|example| example.result().verdict == Verdict::Error);
        let fault = || {
            Error::Reference("the reference failed on a case, which is a fault of luareq".into())
        };
        let cases = campaign.counts.values().map(|counts| counts.cases).sum();
        let nothing = || Error::Selection("no generated case can run on this target".into());
        Ok(FuzzRun {
            results: with_findings(results, &campaign, &witnesses, options),
            cases,
            lost: options.against.iter().flat_map(|old| &old.has - &target.has).collect(),
            untrusted: outcome
                .err()
                .or_else(|| is_unjudged.then(fault))
                .or_else(|| (cases == 0).then(nothing)),
            campaign,
        })
    }
}

pub(crate) fn goal<'a>(
    witnesses: &Witnesses<'a>,
    options: &FuzzOptions<'_>,
    baseline: Option<&'a Baseline>,
) -> Result<Goal<'a>> {
    let target = witnesses.judge.target;
    if target.is_finding(Feature::LUA_FILES) {
        let cause = "fails a plain require; a run of the suite says why";
        return Err(Error::target(target.name(), cause));
    }
    Ok(Goal {
        generators: generators(&options.generators, target)?,
        seed: options.seed,
        runs: options.runs.or(options.time.is_none().then_some(DEFAULT_RUNS)),
        deadline: options.time.and_then(|time| Instant::now().checked_add(time)),
        fail_fast: options.fail_fast,
        corpus: options.corpus.clone(),
        acceptance: super::run::acceptance(witnesses, options.level, baseline, None)?,
    })
}

/// The generators that were asked for, or else all that the target can run.
fn generators(asked: &[Generator], target: &Target) -> Result<Vec<Generator>> {
    if let Some((generator, need)) =
        asked.iter().find_map(|generator| Some((generator, generator.lack_of(target)?)))
    {
        let need = need.title();
        return Err(Error::Selection(format!(
            "`{generator}` needs {need}, which the target lacks"
        )));
    }
    let is_wanted = |generator: &Generator| asked.is_empty() || asked.contains(generator);
    let all = Generator::all().iter().copied();
    Ok(all
        .filter(|generator| is_wanted(generator) && generator.lack_of(target).is_none())
        .collect())
}

fn with_findings(
    mut results: Results,
    campaign: &Campaign,
    witnesses: &Witnesses<'_>,
    options: &FuzzOptions<'_>,
) -> Results {
    let mut examples: Vec<_> = campaign.examples.iter().collect();
    examples.sort_by_key(|example| &example.case.id);
    results.cases = examples.iter().map(|example| example.case.clone()).collect();
    results.suite = digest_of(&results.cases);
    let mut own = witnesses.judge.target.no_results(options.out.as_slice());
    own.partial = true;
    own.results = examples.iter().map(|example| example.result().clone()).collect();
    // A case may show other causes too. Each has a case of its own, or is accepted.
    for example in &examples {
        let shown = witnesses.findings(
            std::slice::from_ref(example.result()),
            &results.cases,
            std::slice::from_ref(&example.explained),
        );
        own.findings.extend(shown.into_iter().filter(|each| each.cause.id == example.cause));
    }
    own.findings.sort_by_key(|finding| finding.level);
    results.targets.push(own);
    results
}
