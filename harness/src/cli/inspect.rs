//! The commands that only look: `probe`, `list`, `show`, `explain` and `schema`.

use super::args::{CaseArgs, ListArgs, ProbeArgs, SchemaKind};
use super::explain::{self, Attempt, Host};
use super::terminal::{self, DIM, Styled, plain};
use super::{say, setup};
use crate::Result;
use crate::base::platform;
use crate::base::text::and_list;
use crate::exec::driver;
use crate::oracle::answers;
use crate::target::{TargetSpec, offers};
use luareq_cases::{Case, Dialect};
use luareq_reference::Settings;
use std::ffi::OsStr;

/// Whether a case applies to upstream's default build of a dialect.
pub(super) fn applies(case: &Case, dialect: Dialect) -> bool {
    case.is_for(dialect) && offers(&Settings::new(dialect), &case.all_needs())
}

pub(super) fn probe(args: &ProbeArgs) -> Result<()> {
    let session = args.targets.session()?;
    say(args
        .targets
        .probe(&session, args.keep.as_deref())?
        .iter()
        .map(terminal::profile)
        .collect::<Vec<_>>()
        .join("\n"));
    Ok(())
}

pub(super) fn list(args: &ListArgs) -> Result<()> {
    let suite = args.selection.suite_without_skips()?;
    let mut cases: Vec<&Case> = suite.cases().collect();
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
    let suite = cases.suite()?;
    let case = suite.case(id)?;
    let answers = answers(&setup::session()?.reference, std::slice::from_ref(case))?.concat();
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

pub(super) fn explain(name: &OsStr, only: Option<Dialect>, target: Option<&str>) -> Result<()> {
    let (session, name) = (setup::session()?, &*platform::bytes_of(name));
    if let Some(target) = target {
        let target = session
            .probe(only.into_iter().fold(TargetSpec::parse(target)?, TargetSpec::with_dialect))?;
        say(terminal::attempts(target.name(), &explain::explain(Host::of(&target, name)?, name)?));
        return Ok(());
    }
    let mut searches: Vec<(Vec<Dialect>, Vec<Attempt>)> = Vec::new();
    for &dialect in Dialect::ALL.iter().filter(|&&dialect| only.is_none_or(|only| only == dialect))
    {
        let attempts =
            explain::explain(Host::stock(session.installed_settings(dialect), name)?, name)?;
        match searches.iter_mut().find(|(_, known)| *known == attempts) {
            Some((dialects, _)) => dialects.push(dialect),
            None => searches.push((vec![dialect], attempts)),
        }
    }
    say(searches
        .iter()
        .map(|(dialects, attempts)| terminal::attempts(&and_list(dialects), attempts))
        .collect::<Vec<_>>()
        .join("\n"));
    Ok(())
}

pub(super) fn schema(kind: SchemaKind) {
    let schema = match kind {
        SchemaKind::Results => luareq_reports::results_schema(),
        SchemaKind::Cases => schemars::schema_for!(luareq_cases::CaseFile).to_value(),
        SchemaKind::Target => schemars::schema_for!(crate::target::TargetFile).to_value(),
        SchemaKind::Baseline => schemars::schema_for!(crate::suite::Baseline).to_value(),
    };
    say(format!("{schema:#}\n"));
}
