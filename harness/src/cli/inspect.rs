//! The commands that only look: `probe`, `list`, `show`, `explain` and `schema`.

use super::args::{CaseArgs, ListArgs, SchemaKind, TargetArgs};
use super::say;
use crate::answers::answers;
use crate::error::Result;
use crate::explain::Attempt;
use crate::lab::Lab;
use crate::selection::Suite;
use crate::terminal::{self, DIM, Styled, plain};
use crate::{driver, platform, probe};
use luareq_cases::{Case, Dialect};
use luareq_reference::Settings;
use std::ffi::OsStr;
use std::time::Duration;

/// For the commands that have no `--timeout`.
pub(super) const TIMEOUT: Duration = Duration::from_secs(10);

/// Whether a case applies to upstream's default build of a dialect.
pub(super) fn applies(case: &Case, dialect: Dialect) -> bool {
    case.is_for(dialect) && probe::offers(&Settings::new(dialect), &case.all_needs())
}

pub(super) fn probe(args: &TargetArgs) -> Result<()> {
    let lab = args.lab()?;
    say(args.probe(&lab)?.iter().map(terminal::profile).collect::<Vec<_>>().join("\n"));
    Ok(())
}

pub(super) fn list(args: &ListArgs) -> Result<()> {
    let suite = Suite::load(&args.selection.source.cases)?;
    let mut cases = suite.filter(&args.selection.filter)?;
    cases.retain(|case| args.dialect.is_none_or(|dialect| applies(case, dialect)));
    let width = cases.iter().map(|case| case.id.len()).max().unwrap_or_default();
    let line = |case: &&Case| match case.title.as_str() {
        "" => format!("{}\n", case.id),
        title => {
            format!("{:width$}  {}\n", case.id, Styled(DIM, title.trim_end().replace('\n', " ")))
        }
    };
    say(cases.iter().map(line).collect::<String>());
    Ok(())
}

pub(super) fn show(id: &str, cases: &CaseArgs) -> Result<()> {
    let suite = Suite::load(&cases.cases)?;
    let case = suite.case(id)?;
    let answers = answers(&Lab::new(TIMEOUT)?, std::slice::from_ref(case))?.concat();
    if answers.is_empty() {
        Dialect::ALL
            .iter()
            .filter(|&&dialect| applies(case, dialect))
            .try_for_each(|&dialect| driver::check_steps(case, dialect))?;
    }
    say(plain(luareq_cases::to_yaml(std::slice::from_ref(case))));
    for clause in case.clauses.iter().filter_map(|id| luareq_cases::clause(id)) {
        say(format!(
            "\n{} {}\n",
            Styled(terminal::BOLD, format!("{} [{}]", clause.id, clause.level)),
            plain(&clause.text)
        ));
    }
    say(terminal::answers(case, &answers));
    Ok(())
}

pub(super) fn explain(name: &OsStr, only: Option<Dialect>) -> Result<()> {
    let lab = Lab::new(TIMEOUT)?;
    let mut searches: Vec<(Vec<Dialect>, Vec<Attempt>)> = Vec::new();
    for &dialect in Dialect::ALL.iter().filter(|&&dialect| only.is_none_or(|only| only == dialect))
    {
        let attempts = crate::explain::explain(
            &probe::installed_settings(&lab, dialect),
            platform::bytes_of(name),
        )?;
        match searches.iter_mut().find(|(_, known)| *known == attempts) {
            Some((dialects, _)) => dialects.push(dialect),
            None => searches.push((vec![dialect], attempts)),
        }
    }
    say(searches
        .iter()
        .map(|(dialects, attempts)| terminal::attempts(dialects, attempts))
        .collect::<Vec<_>>()
        .join("\n"));
    Ok(())
}

pub(super) fn schema(kind: SchemaKind) {
    let schema = match kind {
        SchemaKind::Results => luareq_reports::results_schema(),
        SchemaKind::Cases => schemars::schema_for!(luareq_cases::CaseFile).to_value(),
        SchemaKind::Target => schemars::schema_for!(crate::target::TargetFile).to_value(),
        SchemaKind::Baseline => schemars::schema_for!(crate::baseline::Baseline).to_value(),
    };
    say(format!("{schema:#}\n"));
}
