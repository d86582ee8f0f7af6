//! Scores and the ranking. Every format takes its figures from here.

use crate::findings::regrouped;
use crate::text::{counted, title};
use crate::{CaseResult, Finding, Group, Results, Scope, TargetResults, Verdict};
use luareq_cases::{Case, Dialect, Feature, Level};
use std::cmp::Reverse;
use std::collections::HashSet;

/// The optional parts, each with its heading and what it holds.
pub(crate) const OPTIONAL: [(Scope, &str, &str); 5] = [
    (Scope::CModules, "C modules", "shared libraries and package.loadlib"),
    (Scope::StartUp, "Start-up", "LUA_PATH, LUA_CPATH and the option -E"),
    (Scope::Bytecode, "Bytecode", "precompiled modules"),
    (Scope::Links, "Links", "symbolic links and unreadable files"),
    (Scope::Libraries, "Libraries", "require together with io, os, debug, load or coroutines"),
];

/// What [`ranking`] does, for the reader.
pub(crate) const RULE: &str = "Each group is ranked by the share of its tested cases in which nothing was shown to be \
    wrong, at manual, then at relied-on, then at exact; a target that could be tested on less than half is listed apart.";

const HARDLY_TESTED: &str = "Too little could be tested to rank these";

/// How many of a target's cases in one scope meet a level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Score {
    pub met: usize,
    /// Skips and errors.
    pub unjudged: usize,
    pub total: usize,
}

impl Score {
    pub fn of(target: &TargetResults, scope: Scope, level: Level) -> Self {
        let own = || target.results.iter().filter(|result| result.scope == scope);
        Self {
            met: own().filter(|result| result.meets(level)).count(),
            unjudged: own()
                .filter(|result| matches!(result.verdict, Verdict::Skip | Verdict::Error))
                .count(),
            total: own().count(),
        }
    }

    pub fn judged(self) -> usize {
        self.total - self.unjudged
    }

    /// Of the judged cases, in tenths of a percent, rounded down so that 100% means every one. Ranks go by
    /// this too: finer shares would part flawless targets by the number of cases that their dialects have.
    fn tenths(self) -> Option<usize> {
        (self.met * 1000).checked_div(self.judged())
    }

    pub fn percent(self) -> String {
        match self.tenths() {
            None => "–".to_owned(),
            Some(1000) => "100%".to_owned(),
            Some(tenths) => format!("{}.{}%", tenths / 10, tenths % 10),
        }
    }

    /// A whole percentage of all its cases.
    fn of_all(self, count: usize) -> String {
        (count * 100).checked_div(self.total).map_or("–".to_owned(), |share| format!("{share}%"))
    }

    /// How much of it could be judged.
    pub fn tested(self) -> String {
        self.of_all(self.judged())
    }

    /// Whether so little was judged that few failures say nothing.
    pub fn is_hardly_tested(self) -> bool {
        2 * self.judged() < self.total
    }

    /// How an optional part stands: "no" if the target leaves it out.
    pub fn of_part(self) -> String {
        // The case that reports the lack is the one that runs without it.
        let is_left_out = self.unjudged > 0 && self.judged() <= 2 && self.met <= 1;
        if is_left_out { "no".to_owned() } else { self.of_all(self.met) }
    }
}

impl CaseResult {
    /// Whether the case ran to its end with no difference at this level or a worse one.
    pub(crate) fn meets(&self, level: Level) -> bool {
        match self.verdict {
            Verdict::Pass => true,
            Verdict::Fail => self.level().is_some_and(|worst| worst > level),
            _ => false,
        }
    }
}

impl TargetResults {
    pub(crate) fn why_incomplete(&self) -> Option<String> {
        let shard = self.shard.filter(|shard| shard.count > 1);
        let shard = shard.map(|shard| format!("shard {}/{} only", shard.index, shard.count));
        self.stopped.clone().or(shard)
    }

    /// Why its scores are not over the whole suite, if they are not.
    pub(crate) fn why_partial(&self) -> Option<String> {
        self.why_incomplete()
            .or_else(|| self.partial.then(|| "only some cases were selected".to_owned()))
    }

    pub(crate) fn failures(&self) -> usize {
        self.results.iter().filter(|result| result.verdict.is_failure()).count()
    }
}

/// A target's place in the ranking.
pub(crate) struct Ranked<'a> {
    pub target: &'a TargetResults,
    /// Within its group, and shared by equal scores. A partial run has none.
    pub rank: Option<usize>,
    /// On the cases that it owes, in the order of [`Level::ALL`].
    pub scores: [Score; 3],
    /// In the order of [`OPTIONAL`].
    pub parts: [Score; OPTIONAL.len()],
    pub findings: Vec<Finding>,
    /// Why the scores are not over all the cases.
    pub incomplete: Option<String>,
}

impl Ranked<'_> {
    /// The three scores. A share of some cases would pass for one of all, so it is not given.
    pub fn figures(&self) -> [String; 3] {
        self.scores.map(|score| match self.incomplete {
            Some(_) => format!("{}/{}", score.met, score.judged()),
            None => score.percent(),
        })
    }

    /// How much of what it owes could be judged.
    pub fn tested(&self) -> String {
        if self.incomplete.is_some() { "–".to_owned() } else { self.scores[0].tested() }
    }

    fn is_apart(&self) -> bool {
        self.incomplete.is_none() && self.scores[0].is_hardly_tested()
    }

    /// How it stands, in a sentence.
    pub fn verdict(&self) -> String {
        let (target, lua) = (self.target, title(self.target.dialect));
        let judged = target.count(Verdict::Pass) + target.failures();
        let cases = counted(judged, "case");
        let kinds = ["against the manual", "that programs would notice", "of detail"];
        let at = |level| self.findings.iter().filter(|finding| finding.level == level).count();
        let counts = Level::ALL.into_iter().map(at).zip(kinds).filter(|(count, _)| *count > 0);
        let counts: Vec<_> = counts.map(|(count, kind)| format!("{count} {kind}")).collect();
        match (judged, target.failures(), self.findings.len()) {
            (0, ..) => "No case was judged.".to_owned(),
            (_, 0, _) => format!("No difference from {lua} in {cases}."),
            (_, failed, 0) => format!("It fails {failed} of {cases}."),
            (.., ways) => {
                format!("It differs from {lua} in {}: {}.", counted(ways, "way"), counts.join(", "))
            }
        }
    }
}

/// As [`RULE`] says. Partial runs come last in their group.
pub(crate) fn ranking(results: &Results) -> Vec<Ranked<'_>> {
    let owed: Vec<_> =
        Dialect::ALL.iter().map(|&dialect| (dialect, owed_cases(results, dialect))).collect();
    let entries = results.targets.iter().map(|target| {
        let owed = owed.iter().find(|(dialect, _)| *dialect == target.dialect);
        let left_out = owed.and_then(|(_, owed)| {
            let run = target.results.iter().filter(|result| owed.contains(result.id.as_str()));
            Some(owed.len().saturating_sub(run.count())).filter(|&count| count > 0)
        });
        let left_out = left_out.map(|count| format!("{} not run", counted(count, "case")));
        let nothing = target.results.is_empty().then(|| "no case was run".to_owned());
        Ranked {
            target,
            rank: None,
            scores: Level::ALL.map(|level| Score::of(target, Scope::Owed, level)),
            parts: OPTIONAL.map(|(part, ..)| Score::of(target, part, Level::Exact)),
            findings: regrouped(target, &results.cases),
            incomplete: target.why_partial().or(nothing).or(left_out),
        }
    });
    let mut ranking: Vec<Ranked<'_>> = entries.collect();
    let key = |ranked: &Ranked<'_>| {
        (ranked.incomplete.is_some(), Reverse(ranked.scores.map(Score::tenths)))
    };
    ranking.sort_by_key(|ranked| {
        let (group, score) = (ranked.target.about.group, ranked.scores[0]);
        let place = (ranked.is_apart(), group.is_none(), group);
        (
            place,
            key(ranked),
            Reverse((score.judged() * 100).checked_div(score.total)),
            ranked.findings.len(),
        )
    });
    for group in ranking.chunk_by_mut(are_of_one_group) {
        for place in 0..group.len() {
            let tied =
                place.checked_sub(1).filter(|&above| key(&group[above]) == key(&group[place]));
            let rank = tied.map_or(Some(place + 1), |above| group[above].rank);
            group[place].rank =
                rank.filter(|_| group[place].incomplete.is_none() && !group[place].is_apart());
        }
    }
    ranking
}

fn are_of_one_group(one: &Ranked<'_>, other: &Ranked<'_>) -> bool {
    one.is_apart() == other.is_apart()
        && (one.is_apart() || one.target.about.group == other.target.about.group)
}

/// A row of the ranking: one target, or upstream's builds that differ in nothing.
pub(crate) struct Row<'a>(pub &'a [Ranked<'a>]);

impl Row<'_> {
    /// The one whose figures are shown: of several, the least complete.
    pub fn shown(&self) -> &Ranked<'_> {
        let shares = |ranked: &&Ranked<'_>| {
            ranked.parts.map(|part| (part.met * 1000).checked_div(part.total).unwrap_or(usize::MAX))
        };
        self.0.iter().min_by_key(shares).expect("a row has a target")
    }

    pub fn name(&self) -> String {
        match self.0 {
            [only] => only.target.name.clone(),
            all => format!("{} builds of Lua and LuaJIT", all.len()),
        }
    }
}

/// The rows of each group, with its heading. A report without groups has no heading.
pub(crate) fn groups<'a>(ranking: &'a [Ranked<'a>]) -> Vec<(Option<&'static str>, Vec<Row<'a>>)> {
    let is_folded = |ranked: &Ranked<'_>| {
        ranked.target.about.group == Some(Group::Upstream)
            && ranked.incomplete.is_none()
            && ranked.target.failures() == 0
            && ranked.scores.iter().all(|score| score.met == score.total)
    };
    let has_headings =
        ranking.len() > 1 && ranking.iter().any(|ranked| ranked.target.about.group.is_some());
    let group = |members: &'a [Ranked<'a>]| {
        let rows = members.chunk_by(|one, other| is_folded(one) && is_folded(other));
        let heading = match members[0].is_apart() {
            true => Some(HARDLY_TESTED),
            false => has_headings.then(|| Group::title(members[0].target.about.group)),
        };
        (heading, rows.map(Row).collect())
    };
    ranking.chunk_by(are_of_one_group).map(group).collect()
}

/// The cases in the results that apply to every build of this dialect.
/// A target merged in from a filtered run lacks some, and must not gain by that.
fn owed_cases(results: &Results, dialect: Dialect) -> HashSet<&str> {
    let answered = |id: &str| {
        let mut answers = results.reference.get(id).into_iter().flatten();
        answers.any(|answer| answer.dialects.contains(&dialect))
    };
    // `module` is left to a build's switches, and the case for a lack may be run for one target alone.
    let is_for_some = |need: &Feature| *need == Feature::MODULE || need.is_of_bundlers();
    let is_owed =
        |case: &&Case| case.reports_lack.is_none() && !case.all_needs().iter().any(is_for_some);
    let cases = results.cases.iter().filter(is_owed);
    cases.map(|case| case.id.as_str()).filter(|id| answered(id)).collect()
}
