//! What a run produces: all that any report needs.

use crate::json::unique;
use crate::{About, Finding, Scope};
use luareq_cases::{Case, Clause, Dialect, Feature, Level};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The newest version of the results format.
pub const FORMAT: u32 = 1;

/// The results of one run of luareq, or of several merged.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Results {
    /// The version of the format.
    #[schemars(range(min = 1, max = FORMAT))]
    pub format: u32,
    /// The version of luareq.
    #[serde(default)]
    pub luareq: String,
    /// A digest of all the cases that were loaded, before any filter or shard.
    #[serde(default)]
    pub suite: String,
    /// When the run started, in UTC: `2026-01-31T12:00:00Z`.
    #[serde(default)]
    pub date: String,
    /// The command that made the run.
    #[serde(default)]
    pub command: String,
    /// Each target's results.
    #[serde(deserialize_with = "unique::list")]
    pub targets: Vec<TargetResults>,
    /// The cases that the results name, sorted by id.
    #[serde(default, deserialize_with = "unique::lenient_list")]
    pub cases: Vec<Case>,
    /// The catalogue of clauses.
    #[serde(default, deserialize_with = "unique::lenient_list")]
    pub clauses: Vec<Clause>,
    /// By case id, what the reference does on each dialect that the case applies to.
    #[serde(default, deserialize_with = "unique::answers")]
    pub reference: BTreeMap<String, Vec<Answer>>,
}

/// What the reference does in a case, on the dialects that agree.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Answer {
    /// The dialects that give this answer.
    #[serde(deserialize_with = "crate::json::lenient::field")]
    pub dialects: Vec<Dialect>,
    /// For each step, a line for each aspect that has something to show.
    pub steps: Vec<String>,
}

/// One part of a run that was split with `--shard`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Shard {
    /// Which part, counted from 1.
    pub index: u32,
    /// How many parts there are.
    pub count: u32,
}

/// The results of one target.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct TargetResults {
    /// The target's name, unique in a run.
    pub name: String,
    /// The dialect that it was held to.
    #[serde(deserialize_with = "crate::json::lenient::field")]
    pub dialect: Dialect,
    /// Its own version, as far as it tells.
    #[serde(default)]
    pub version: String,
    /// What its target file says about it.
    #[serde(default, skip_serializing_if = "About::is_empty")]
    pub about: About,
    /// The options, quoted for a shell, that select this target and these cases:
    /// `--target lua5.3 --dialect 5.4`.
    #[serde(default)]
    pub options: String,
    /// The part of the cases that was run, if not all.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shard: Option<Shard>,
    /// A digest of the cases that were selected, before any shard. It is `suite` if all were.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub selected: String,
    /// Whether only some of the suite's cases were asked for.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub partial: bool,
    /// Why the run ended before every selected case had a verdict.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stopped: Option<String>,
    /// What its dialect offers and the target does not.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lacks: Vec<Feature>,
    /// What it gets wrong or leaves out in the rest of Lua. These are no findings.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub gaps: Vec<Gap>,
    /// Where in its list it has a searcher that is none of the standard four, from 1.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub added_searchers: Vec<usize>,
    /// The differences grouped by cause, the worst first. Derived from `results`.
    #[serde(default)]
    pub findings: Vec<Finding>,
    /// Ids of cases in which the baseline lists a difference that is gone.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub stale: Vec<String>,
    /// Ids of cases that were judged when the baseline was blessed, and cannot be now.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lost: Vec<String>,
    /// One result for each case that applies to the dialect, sorted by id.
    #[serde(deserialize_with = "unique::list")]
    pub results: Vec<CaseResult>,
}

/// Something outside the package library that cases rely on, and a target does not do.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Gap {
    /// What it is, such as `string.gsub`.
    pub feature: String,
    /// The step that shows it.
    pub lua: String,
    /// What that step does in Lua, where `*` is any text.
    pub expected: String,
    /// What it does on the target.
    pub observed: String,
    /// Whether the comparison tolerates what follows from it, in the cases that run.
    #[serde(rename = "overlooked", skip_serializing_if = "std::ops::Not::not")]
    pub tolerated: bool,
    /// The cases that it spoilt, if it came to light in them and not in the probe.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub cases: Vec<String>,
}

impl Gap {
    /// The reason of each case that is skipped since it differs with luareq's own package library too.
    pub const IN_THE_VM: &str = "meets a bug in the VM (not about require)";

    /// The reason of each case that is skipped for it.
    pub fn skip_reason(&self) -> String {
        format!("needs {} (not about require)", self.feature)
    }
}

/// How a case ended on a target.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// No difference.
    Pass,
    /// At least one difference.
    Fail,
    /// The target lacks something that the case needs.
    Skip,
    /// The target died, stopped early or wrote something unreadable.
    Crash,
    /// The target did not finish in time.
    Timeout,
    /// The reference crashed, hung or contradicted `expect`.
    Error,
}

/// The result of one case on one target.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct CaseResult {
    /// The case's id.
    pub id: String,
    /// How it ended. Neither `--level` nor a baseline changes this.
    pub verdict: Verdict,
    /// Which figure it counts in.
    #[serde(default, skip_serializing_if = "is_owed")]
    pub scope: Scope,
    /// Whether `--level` or the baseline lets this failure pass.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub accepted: bool,
    /// Why it is accepted: the baseline's reason, or the level.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub accepted_because: Option<String>,
    /// What happened, for a skip, crash, time-out or error. May quote the target's output.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// What differs. A crash or time-out has one with the aspect `run`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub differences: Vec<Difference>,
    /// Words that differ but are only passed on by the package library, and so never fail.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tolerated: Vec<Tolerated>,
    /// What the reference tried, a line each. Kept only where there is a difference.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tried: Vec<String>,
    /// By the place of an added searcher, how many loaders it gave.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub served: BTreeMap<usize, u64>,
}

fn is_owed(scope: &Scope) -> bool {
    *scope == Scope::Owed
}

/// The part of a step's observation that differs.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "lowercase")]
pub enum Aspect {
    /// The target did not get through the step.
    Run,
    /// One returned and the other raised.
    Outcome,
    /// The results or their count.
    Results,
    /// The error value.
    Error,
    /// The calls of `note`.
    Notes,
    /// The changes to `package.loaded`.
    Loaded,
    /// The changes to globals.
    Globals,
}

/// One aspect of one step in which a target differs from the reference.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Difference {
    /// The step, counted from 1.
    pub step: usize,
    /// What differs.
    pub aspect: Aspect,
    /// The reference's side, with strings written as Lua literals.
    pub expected: String,
    /// The target's side.
    pub observed: String,
    /// How much it matters.
    pub level: Level,
    /// The clause that gives it that level.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clause: Option<String>,
    /// Whether `--level` or the baseline lets it pass.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub accepted: bool,
    /// The finding that it stands under.
    pub cause: Cause,
    /// Whether that finding only blocks the step, which may have a bug of its own.
    #[serde(rename = "follows", default, skip_serializing_if = "std::ops::Not::not")]
    pub waits: bool,
    /// The dialects that have the behaviour which the target shows here.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[serde(deserialize_with = "crate::json::lenient::field")]
    pub behaves_as: Vec<Dialect>,
}

/// What groups differences into one finding.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Cause {
    /// The same for all differences with this cause.
    pub id: String,
    /// What was seen, in one sentence.
    pub title: String,
    /// Ever more general sentences that are true too. A finding takes the first that fits all its cases.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub broader: Vec<String>,
    /// Whether nothing but their shape ties the differences together.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub unexplained: bool,
    /// The id of the clause concerned.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clause: Option<String>,
}

/// A difference in words that the package library only passes on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Tolerated {
    /// The step, counted from 1.
    pub step: usize,
    /// The name of the normalisation.
    pub rule: String,
    /// The reference's side.
    pub expected: String,
    /// The target's side.
    pub observed: String,
}

impl Results {
    /// The case with this id.
    pub fn case(&self, id: &str) -> Option<&Case> {
        self.cases.iter().find(|case| case.id == id)
    }
}

impl TargetResults {
    /// A target with no results yet.
    pub fn new(name: &str, dialect: Dialect) -> Self {
        Self {
            name: name.to_owned(),
            dialect,
            version: String::new(),
            about: About::default(),
            options: String::new(),
            partial: false,
            shard: None,
            selected: String::new(),
            stopped: None,
            lacks: Vec::new(),
            gaps: Vec::new(),
            added_searchers: Vec::new(),
            findings: Vec::new(),
            stale: Vec::new(),
            lost: Vec::new(),
            results: Vec::new(),
        }
    }

    /// How many cases have this verdict.
    pub fn count(&self, verdict: Verdict) -> usize {
        self.results.iter().filter(|result| result.verdict == verdict).count()
    }

    /// How many loaders the added searcher at this place gave.
    pub fn loads_served(&self, place: usize) -> u64 {
        let each = self.results.iter().filter_map(|result| result.served.get(&place));
        each.fold(0, |sum, &loads| sum.saturating_add(loads))
    }

    /// Why these results cannot show that the target is sound, as the rest of a sentence about it.
    pub fn why_inconclusive(&self) -> Option<String> {
        if let Some(why) = &self.stopped {
            Some(format!("was not tested to the end: {why}"))
        } else if self.results.len() > self.count(Verdict::Skip) {
            None
        } else if self.results.is_empty() {
            Some(format!("was not tested: no selected case applies to {}", self.dialect))
        } else {
            Some(
                "was not tested: no case could run; each is left out, or needs something that it lacks"
                    .into(),
            )
        }
    }

    /// The command that runs just one case on this target.
    pub fn rerun_command(&self, id: &str) -> String {
        format!("luareq {} --filter {}", self.selection(), shell_words::quote(id))
    }

    /// The command that writes a folder showing one case without luareq.
    pub fn repro_command(&self, id: &str) -> String {
        format!("luareq repro {} {} --out repro", shell_words::quote(id), self.selection())
    }

    /// The options for a reader who has a build of their own, and not the files of this run.
    pub(crate) fn own_selection(&self) -> String {
        let words = shell_words::split(&self.options).unwrap_or_default();
        let has = |option: &str| words.iter().any(|word| word == option);
        let is_in_a_file =
            matches!(self.about.group, Some(crate::Group::Replacement | crate::Group::Bundler));
        let target =
            if is_in_a_file && !has("--prelude") { "your-target.yaml" } else { "./your-lua" };
        let kept = words.windows(2).filter(|pair| ["--cases", "--prelude"].contains(&&*pair[0]));
        let own = ["--target", target, "--dialect", self.dialect.name()];
        shell_words::join(own.into_iter().chain(kept.flatten().map(String::as_str)))
    }

    /// `options`, or the best guess at them for a file that has none.
    pub(crate) fn selection(&self) -> String {
        match self.options.as_str() {
            "" => format!("--target {} --dialect {}", shell_words::quote(&self.name), self.dialect),
            options => options.to_owned(),
        }
    }
}

impl CaseResult {
    /// A result with a verdict and nothing more.
    pub fn new(id: &str, verdict: Verdict) -> Self {
        Self {
            id: id.to_owned(),
            verdict,
            scope: Scope::Owed,
            accepted: false,
            accepted_because: None,
            reason: None,
            differences: Vec::new(),
            tolerated: Vec::new(),
            tried: Vec::new(),
            served: BTreeMap::new(),
        }
    }

    /// The level of the worst difference.
    pub fn level(&self) -> Option<Level> {
        self.differences.iter().map(|difference| difference.level).min()
    }

    /// Whether the target failed in a way that neither the level nor the baseline accepts.
    pub fn is_unexpected(&self) -> bool {
        self.verdict.is_failure() && !self.accepted
    }
}

impl Verdict {
    /// Whether the target is at fault: `fail`, `crash` or `timeout`.
    pub fn is_failure(self) -> bool {
        matches!(self, Self::Fail | Self::Crash | Self::Timeout)
    }

    /// The name used in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Skip => "skip",
            Self::Crash => "crash",
            Self::Timeout => "timeout",
            Self::Error => "error",
        }
    }
}

impl Aspect {
    /// Whether it is about what the step itself gives.
    pub fn is_of_values(self) -> bool {
        matches!(self, Self::Outcome | Self::Results | Self::Error)
    }

    /// The name used in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Run => "run",
            Self::Outcome => "outcome",
            Self::Results => "results",
            Self::Error => "error",
            Self::Notes => "notes",
            Self::Loaded => "loaded",
            Self::Globals => "globals",
        }
    }
}

impl Difference {
    /// The code of its step, if the case is known and has such a step.
    pub(crate) fn lua<'a>(&self, case: Option<&'a Case>) -> Option<&'a str> {
        Some(&case?.steps.get(self.step.checked_sub(1)?)?.lua)
    }
}
