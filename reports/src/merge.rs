//! Shards and separately run targets, joined into the results of one run.

use crate::text::one_line;
use crate::{Answer, CaseResult, FORMAT, Results, Shard, TargetResults};
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap, HashSet};

/// Why results files do not make one run. Names are safe to print.
#[derive(Debug, thiserror::Error)]
pub enum MergeError {
    /// No file was given.
    #[error("there are no results to merge")]
    Nothing,
    /// The files come from different cases or a different luareq.
    #[error("the results come from different {what}: {sources}; run them all with the same")]
    Mixed {
        /// What differs.
        what: &'static str,
        /// Each value with the files that have it.
        sources: String,
    },
    /// The parts of one target do not add up to one run of it.
    #[error("target `{target}` {fault}")]
    Target {
        /// The target's name.
        target: String,
        /// What is wrong, with the files and shards concerned.
        fault: String,
    },
}

/// A target's results with the name of the file that they come from.
type Part = (String, TargetResults);

/// Joins results, each with its file's name, as if one run had made them all.
pub fn merge(inputs: Vec<(String, Results)>) -> Result<Results, MergeError> {
    if inputs.is_empty() {
        return Err(MergeError::Nothing);
    }
    let dates = inputs.iter().map(|(_, results)| &results.date).filter(|date| !date.is_empty());
    let mut merged = Results {
        format: FORMAT,
        suite: shared(&inputs, "suite versions", |results| &results.suite)?,
        luareq: shared(&inputs, "versions of luareq", |results| &results.luareq)?,
        date: dates.min().cloned().unwrap_or_default(),
        command: commands(&inputs),
        ..Results::default()
    };
    let (mut case_ids, mut clause_ids) = (HashSet::new(), HashSet::new());
    let (mut places, mut targets) = (HashMap::new(), Vec::<Vec<Part>>::new());
    for (file, results) in inputs {
        let (cases, clauses) = (results.cases.into_iter(), results.clauses.into_iter());
        merged.cases.extend(cases.filter(|case| case_ids.insert(case.id.clone())));
        merged.clauses.extend(clauses.filter(|clause| clause_ids.insert(clause.id.clone())));
        for (id, answers) in results.reference {
            add_answers(merged.reference.entry(id).or_default(), answers);
        }
        for target in results.targets {
            let place = *places.entry(target.name.clone()).or_insert_with(|| {
                targets.push(Vec::new());
                targets.len() - 1
            });
            targets[place].push((file.clone(), target));
        }
    }
    for parts in targets {
        let target = one_line(&parts[0].1.name);
        let refuse = |fault: String| MergeError::Target { target, fault: one_line(&fault) };
        merged.targets.push(join(parts).map_err(refuse)?);
    }
    merged.derive();
    Ok(merged)
}

/// The value on which all the files that have one agree.
fn shared(
    inputs: &[(String, Results)],
    what: &'static str,
    field: fn(&Results) -> &String,
) -> Result<String, MergeError> {
    let stated = inputs.iter().filter(|(_, results)| !field(results).is_empty());
    let values = stated.map(|(file, results)| (file, field(results).clone()));
    agree(values).map_err(|sources| MergeError::Mixed { what, sources: one_line(&sources) })
}

/// The one value, or else a list of the values and their files.
fn agree<'a>(values: impl Iterator<Item = (&'a String, String)>) -> Result<String, String> {
    let mut files: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for (file, value) in values {
        files.entry(value).or_default().push(file);
    }
    if files.len() <= 1 {
        return Ok(files.into_keys().next().unwrap_or_default());
    }
    let sources = files.iter().map(|(value, files)| format!("{value} in {}", files.join(", ")));
    Err(sources.collect::<Vec<_>>().join("; "))
}

/// Each different command on a line. Shards of one run give one.
fn commands(inputs: &[(String, Results)]) -> String {
    let mut seen = HashSet::new();
    let lines = inputs.iter().flat_map(|(_, results)| {
        let is_shard = results.targets.iter().any(|target| target.shard.is_some());
        let whole = move |line: &str| if is_shard { unsharded(line) } else { line.to_owned() };
        results.command.lines().map(whole)
    });
    lines.filter(|line| seen.insert(line.clone())).collect::<Vec<_>>().join("\n")
}

/// The command without the options in which shards differ.
fn unsharded(command: &str) -> String {
    const PER_SHARD: [&str; 6] =
        ["--shard", "--json", "--html", "--junit", "--markdown", "--badges"];
    let mut quoted = false;
    let mut escaped = false;
    let mut words = command.split(|c| {
        let splits = c == ' ' && !quoted && !escaped;
        quoted ^= c == '\'' && !escaped;
        escaped = c == '\\' && !quoted && !escaped;
        splits
    });
    let mut kept = Vec::new();
    while let Some(word) = words.next() {
        if PER_SHARD.contains(&word) {
            words.next();
        } else if !word.split_once('=').is_some_and(|(option, _)| PER_SHARD.contains(&option)) {
            kept.push(word);
        }
    }
    kept.join(" ")
}

/// Adds what the answers say about dialects that have none yet.
fn add_answers(known: &mut Vec<Answer>, answers: Vec<Answer>) {
    for mut answer in answers {
        answer.dialects.retain(|new| !known.iter().any(|old| old.dialects.contains(new)));
        if answer.dialects.is_empty() {
            continue;
        }
        match known.iter_mut().find(|old| old.steps == answer.steps) {
            Some(same) => {
                same.dialects.extend(answer.dialects);
                same.dialects.sort();
            }
            None => known.push(answer),
        }
    }
}

/// Joins the parts of one target; there is at least one.
fn join(mut parts: Vec<Part>) -> Result<TargetResults, String> {
    check_complete(&parts)?;
    parts.sort_by_key(|(_, part)| part.shard.map(|shard| shard.index));
    let mut whole = TargetResults { shard: None, ..parts[0].1.clone() };
    whole.stopped = parts.iter().find_map(|(_, part)| part.stopped.clone());
    whole.stale = parts.iter().flat_map(|(_, part)| part.stale.iter().cloned()).collect();
    whole.lost = parts.iter().flat_map(|(_, part)| part.lost.iter().cloned()).collect();
    whole.findings = parts.iter().flat_map(|(_, part)| part.findings.iter().cloned()).collect();
    let mut results: BTreeMap<&str, (&str, &CaseResult)> = BTreeMap::new();
    for (file, part) in &parts {
        for result in &part.results {
            match results.entry(&result.id) {
                Entry::Vacant(place) => drop(place.insert((file, result))),
                // A witness runs in every shard that needs its capability.
                Entry::Occupied(first) if first.get().1 == result => {}
                Entry::Occupied(first) => {
                    let (id, other) = (&result.id, first.get().0);
                    return Err(format!("has different results for {id} in {other} and {file}"));
                }
            }
        }
    }
    whole.results = results.into_values().map(|(_, result)| result.clone()).collect();
    Ok(whole)
}

fn check_complete(parts: &[Part]) -> Result<(), String> {
    let shards = parts.iter().map(|(file, part)| Some((file, part.shard?)));
    let Some(shards) = shards.collect::<Option<Vec<_>>>() else {
        let files: Vec<&str> = parts.iter().map(|(file, _)| file.as_str()).collect();
        return match files.len() {
            1 => Ok(()),
            _ => Err(format!(
                "comes more than once, in {}; keep one run of it, or compare two with `luareq diff`",
                files.join(" and ")
            )),
        };
    };
    agree(shards.iter().map(|&(file, shard)| (file, format!("{} shards", shard.count))))
        .map_err(|sources| format!("was split in different ways: {sources}"))?;
    let builds = parts.iter().map(|(file, part)| {
        (file, format!("{} as {}", part.version, part.dialect).trim_start().to_owned())
    });
    agree(builds).map_err(|sources| format!("is not the same in every shard: {sources}"))?;
    let selections = parts.iter().filter(|(_, part)| !part.selected.is_empty());
    agree(selections.map(|(file, part)| (file, format!("selection {}", part.selected)))).map_err(
        |sources| format!("has shards of different cases; give each the same --filter: {sources}"),
    )?;
    let mut files = HashMap::new();
    for &(file, Shard { index, count }) in &shards {
        if !(1..=count).contains(&index) {
            return Err(format!("has shard {index}/{count} in {file}, which cannot exist"));
        }
        if let Some(other) = files.insert(index, file) {
            return Err(format!("has shard {index}/{count} twice, in {other} and {file}"));
        }
    }
    let count = shards[0].1.count;
    let missing = (1..=count).filter(|index| !files.contains_key(index));
    let named: Vec<String> = missing.take(10).map(|index| format!("{index}/{count}")).collect();
    match (named.as_slice(), count as usize - files.len() - named.len()) {
        ([], _) => Ok(()),
        ([one], _) => Err(format!("is missing shard {one}")),
        (_, 0) => Err(format!("is missing shards {}", named.join(", "))),
        (_, more) => Err(format!("is missing shards {} and {more} more", named.join(", "))),
    }
}
