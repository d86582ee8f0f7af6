//! The commands that only look: `probe`, `list`, `show` and `schema`.

use super::args::{CaseArgs, ListArgs, ProbeArgs, SchemaKind};
use super::terminal::{self, DIM, Styled, plain};
use super::{say, setup};
use crate::Result;
use crate::exec::driver;
use crate::target::offers;
use luareq_cases::{Case, Dialect};
use luareq_reference::Settings;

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
    let answers = setup::session()?.answers(std::slice::from_ref(case))?.concat();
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
    for &dialect in Dialect::ALL.iter().filter(|&&dialect| case.is_for(dialect)) {
        let settings = Settings::new(dialect);
        if let Some(need) = case.all_needs().iter().find(|&need| !offers(&settings, [need])) {
            say(format!(
                "\n{}\n",
                Styled(DIM, format!("Not on {dialect}, which has no {}", need.title()))
            ));
        }
    }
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
