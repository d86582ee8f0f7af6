//! The data that the page's scripts read. `page/types.d.ts` describes the same shape.

use super::pool::{Pool, Texts};
use crate::score::Ranked;
use crate::text::{one_line, title};
use crate::{Answer, Aspect, CaseResult, Cause, Changes, Results, Verdict};
use luareq_cases::{Case, Clause, Dialect, File, Level};
use serde::Serialize;
use serde_json::{Value, json};
use std::collections::{BTreeMap, HashSet};

/// Step, aspect, level, cause, expected, observed, follows, behaves as. There are thousands, so
/// they go without keys.
type PackedDifference<'a> = (usize, Aspect, Level, usize, usize, usize, bool, &'a [Dialect]);

/// A result without its case, so that equal ones are stored once.
#[derive(PartialEq, Eq, Hash, Serialize)]
struct Outcome<'a> {
    verdict: Verdict,
    #[serde(skip_serializing_if = "Option::is_none")]
    accepted: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    differences: Vec<usize>,
    /// Step, rule, expected, observed.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    tolerated: Vec<(usize, &'a str, usize, usize)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tried: Option<usize>,
}

#[derive(Default, Serialize)]
struct Pools<'a> {
    #[serde(flatten)]
    texts: Texts,
    causes: Pool<(&'a str, &'a str, Option<&'a str>)>,
    differences: Pool<PackedDifference<'a>>,
    outcomes: Pool<Outcome<'a>>,
}

/// Every id that the results name, with its place in the page's list and its case if known.
type Index<'a> = BTreeMap<&'a str, (usize, Option<&'a Case>)>;

pub(super) fn data(
    results: &Results,
    ranking: &[Ranked<'_>],
    changes: Option<(&Results, &Changes)>,
) -> Value {
    let index = index(results);
    let mut pools = Pools::default();
    let targets: Vec<Value> = ranking.iter().map(|ranked| pools.target(ranked, &index)).collect();
    let cases = index.iter().map(|(&id, &(_, case))| {
        let answers = results.reference.get(id).map_or(&[][..], Vec::as_slice);
        pools.case(id, case.unwrap_or(&Case::new::<&str>(id, [])), answers)
    });
    let cases: Vec<Value> = cases.collect();
    json!({
        "dialects": Dialect::ALL.iter().map(|&dialect| (dialect, title(dialect))).collect::<Vec<_>>(),
        "targets": targets,
        "cases": cases,
        "clauses": results.clauses.iter().map(clause).collect::<Vec<_>>(),
        "changes": changes.map(|(previous, changes)| super::changes::since(previous, results, changes)),
        "versions": luareq_cases::changes(),
        "pools": pools,
    })
}

fn index(results: &Results) -> Index<'_> {
    let run = results.targets.iter().flat_map(|target| &target.results);
    let mut cases: BTreeMap<&str, Option<&Case>> =
        run.map(|result| (result.id.as_str(), None)).collect();
    cases.extend(results.cases.iter().map(|case| (case.id.as_str(), Some(case))));
    cases.into_iter().enumerate().map(|(place, (id, case))| (id, (place, case))).collect()
}

impl<'a> Pools<'a> {
    fn target(&mut self, ranked: &'a Ranked<'a>, index: &Index<'_>) -> Value {
        let target = ranked.target;
        let place = |id: &str| index[id].0;
        let results = target.results.iter().map(|result| (place(&result.id), self.outcome(result)));
        let results: Vec<_> = results.collect();
        let findings = ranked.findings.iter().map(|finding| {
            json!({
                "cause": self.cause(&finding.cause),
                "level": finding.level,
                "example": place(&finding.example),
                "cases": finding.cases.iter().map(|id| place(id)).collect::<Vec<_>>(),
                "waiting": finding.waiting.iter().map(|id| place(id)).collect::<Vec<_>>(),
                "unexplained": finding.cause.unexplained,
                "behavesAs": finding.behaves_as,
                "accepted": finding.accepted,
                "fix": finding.fix,
                "repro": finding.repro.as_ref().map(|repro| {
                    let [files, env] = [&repro.files, &repro.env].map(|all| all.iter().collect::<Vec<_>>());
                    json!({ "files": files, "env": env, "setUp": repro.set_up, "script": repro.script })
                }),
            })
        });
        json!({
            "name": one_line(&target.name),
            "version": one_line(&target.version),
            "dialect": target.dialect,
            "options": one_line(&target.selection()),
            "ownOptions": one_line(&target.own_selection()),
            "language": one_line(&target.about.language),
            "home": target.about.safe_link(),
            "verdict": ranked.verdict(),
            "figures": super::summary::figures(ranked),
            "served": target.added_searchers.iter().map(|&place| (place, target.results.iter().filter(|result| result.served.contains_key(&place)).count())).collect::<Vec<_>>(),
            "incomplete": ranked.incomplete,
            "lacks": lacks(target),
            "stale": target.stale,
            "findings": findings.collect::<Vec<_>>(),
            "results": results,
        })
    }

    fn cause(&mut self, cause: &'a Cause) -> usize {
        self.causes.add((&cause.id, &cause.title, cause.clause.as_deref()))
    }

    fn outcome(&mut self, result: &'a CaseResult) -> usize {
        let differences = result.differences.iter().map(|difference| {
            let (expected, observed) = match difference.aspect {
                // The account of a crash is no value, and shares words with one only by chance.
                Aspect::Run => {
                    (self.texts.plain(&difference.expected), self.texts.plain(&difference.observed))
                }
                _ => self.texts.pair(&difference.expected, &difference.observed),
            };
            let (cause, like) = (self.cause(&difference.cause), difference.behaves_as.as_slice());
            let packed = (
                difference.step,
                difference.aspect,
                difference.level,
                cause,
                expected,
                observed,
                difference.waits,
                like,
            );
            self.differences.add(packed)
        });
        let differences = differences.collect();
        let tolerated = result.tolerated.iter().map(|tolerated| {
            let (expected, observed) = self.texts.pair(&tolerated.expected, &tolerated.observed);
            (tolerated.step, tolerated.rule.as_str(), expected, observed)
        });
        let outcome = Outcome {
            verdict: result.verdict,
            accepted: result.accepted.then(|| result.accepted_because.as_deref().unwrap_or("")),
            differences,
            tolerated: tolerated.collect(),
            reason: result.reason.as_deref().map(|reason| self.texts.plain(reason)),
            tried: (!result.tried.is_empty()).then(|| self.texts.plain(&result.tried.join("\n"))),
        };
        self.outcomes.add(outcome)
    }

    fn case(&mut self, id: &str, case: &Case, answers: &[Answer]) -> Value {
        // One answer a dialect at most.
        let mut answered = HashSet::new();
        let mut is_new = |answer: &&Answer| {
            answer.dialects.iter().filter(|&&dialect| answered.insert(dialect)).count() > 0
        };
        let answers: Vec<&Answer> = answers.iter().filter(&mut is_new).collect();
        let applies = |&dialect: &Dialect| match answers.is_empty() {
            true => case.is_for(dialect),
            false => answered.contains(&dialect),
        };
        let shown = answers.iter().map(|answer| {
            let steps: Vec<usize> =
                answer.steps.iter().map(|step| self.texts.plain(step)).collect();
            json!({ "dialects": answer.dialects, "steps": steps })
        });
        let shown: Vec<Value> = shown.collect();
        let mut cited = HashSet::new();
        let file = |(path, file): (String, &File)| {
            (one_line(&path), file.describe(), matches!(file, File::Text(text) if !text.is_empty()))
        };
        json!({
            "id": one_line(id),
            "word": one_line(&shell_words::quote(id)),
            "topic": one_line(case.topic()),
            "title": case.title,
            "clauses": case.cited().filter(|&id| cited.insert(id)).collect::<Vec<_>>(),
            "dialects": Dialect::ALL.iter().copied().filter(applies).collect::<Vec<_>>(),
            "env": case.env.as_ref().map(|env| env.iter().collect::<Vec<_>>()),
            "ignoreEnv": case.ignore_env,
            "files": case.listed_files().into_iter().map(file).collect::<Vec<_>>(),
            "steps": case.steps.iter().map(|step| step.lua.trim_end()).collect::<Vec<_>>(),
            "gradedBy": (0..case.steps.len()).map(|step| case.clause_of(step)).collect::<Vec<_>>(),
            "erratum": case.erratum,
            "answers": shown,
        })
    }
}

fn clause(clause: &Clause) -> Value {
    let elsewhere = clause.level_on.iter().filter(|&(_, &level)| level != clause.level);
    json!({
        "id": clause.id,
        "text": clause.text,
        "section": clause.section,
        "dialects": clause.dialects,
        "level": clause.level,
        "levelOn": elsewhere.collect::<Vec<_>>(),
        "notShown": clause.not_shown,
    })
}

fn lacks(target: &crate::TargetResults) -> Vec<String> {
    let gaps =
        target.gaps.iter().map(|gap| format!("{} (not about require)", one_line(&gap.feature)));
    target.lacks.iter().map(|need| need.title().to_owned()).chain(gaps).collect()
}
