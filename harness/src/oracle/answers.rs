//! What the reference does on each dialect, for `show` and for reports.

use super::{BATCH, Reference, Trial};
use crate::base::error::Result;
use crate::exec::observation::{Observation, StepObservation, name_defaults, render};
use crate::target::{offers, stock_settings};
use luareq_cases::{Case, Dialect};
use luareq_reference::Settings;
use luareq_reports::Answer;
use rayon::prelude::*;

/// A dialect's settings with stand-ins for the default paths, so that no build shows in a result.
pub fn with_neutral_defaults(dialect: Dialect) -> Settings {
    let mut settings = stock_settings(dialect);
    settings.default_path = b"./luareq-default/?.lua".to_vec();
    settings.default_cpath = b"./luareq-default/?.so".to_vec();
    settings
}

/// For each case, the answers on the dialects that it applies to, equal ones together.
pub fn answers(
    reference: &Reference,
    cases: &[Case],
    dialects: &[Settings],
) -> Result<Vec<Vec<Answer>>> {
    let batches = cases.par_chunks(BATCH).map(|batch| answers_of_batch(reference, batch, dialects));
    Ok(batches.collect::<Result<Vec<_>>>()?.concat())
}

fn answers_of_batch(
    reference: &Reference,
    cases: &[Case],
    dialects: &[Settings],
) -> Result<Vec<Vec<Answer>>> {
    let mut all = vec![Vec::new(); cases.len()];
    for settings in dialects {
        let dialect = settings.dialect;
        let mut due = Vec::new();
        for (case, answers) in cases.iter().zip(&mut all) {
            let mut trial = Trial::new(reference, case);
            let needs = case.all_needs();
            // An answer that this machine has bent is none.
            let is_true_here = reference.runner(settings).scratch.can_show(&needs)?;
            let applies = case.is_for(dialect) && offers(settings, &needs) && is_true_here;
            if applies && trial.parsed(dialect).is_ok() {
                due.push((trial, answers));
            }
        }
        Trial::run_references(due.iter_mut().map(|(trial, _)| trial), settings)?;
        for (mut trial, answers) in due {
            add(answers, trial.expected(settings)?, settings);
        }
    }
    Ok(all)
}

fn add(answers: &mut Vec<Answer>, observation: &Observation, settings: &Settings) {
    let show = |step: &StepObservation| {
        step.summary(|pieces| render(pieces, |text| name_defaults(text, settings)))
    };
    let mut answer = Answer::default();
    answer.dialects.push(settings.dialect);
    answer.steps = observation.steps.iter().map(show).chain(observation.complaint()).collect();
    match answers.iter_mut().find(|known| known.steps == answer.steps) {
        Some(known) => known.dialects.push(settings.dialect),
        None => answers.push(answer),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exec::Runner;
    use crate::target::{TargetSpec, probe};
    use luareq_reference::Behaviour;
    use luareq_reports::Aspect;
    use std::time::Duration;

    /// Holds each card to what a runner gives. Only a real interpreter may go by its build.
    fn assert_as_the_changes_say(runner: &Runner, settings: &Settings) {
        let (dialect, is_real) = (settings.dialect, runner.reference.is_none());
        for change in luareq_cases::changes() {
            assert!(luareq_cases::clause(&change.clause).is_some(), "{}", change.id);
            let mut example = change.example();
            example.ignore_env &= settings.has(Behaviour::IgnoreEnv);
            let observed = runner.observe(&example).unwrap();
            let shown = render(&observed.steps[0].pieces(Aspect::Outcome), <[u8]>::to_vec);
            let holds =
                change.dialects.contains(&dialect) || is_real && change.by_build.contains(&dialect);
            let [_, said] = if holds { &change.with } else { &change.without };
            assert_eq!(&shown, said, "{} on {dialect}", change.id);
        }
    }

    #[test]
    fn each_change_between_versions_gives_what_it_says_on_every_dialect() {
        let reference = Reference::for_tests();
        for settings in Dialect::ALL.iter().map(|&dialect| Settings::new(dialect)) {
            assert_as_the_changes_say(&reference.runner(&settings), &settings);
        }
    }

    #[test]
    #[ignore = "needs Debian's interpreters and `just ports lua5.5 luajit`"]
    fn each_change_between_versions_gives_what_it_says_on_real_interpreters() {
        let installed =
            ["lua5.5/bin/lua", "luajit/bin/luajit"].map(|path| format!("../.ports/{path}"));
        let scratch = Reference::for_tests().runner(&Settings::new(Dialect::Lua54)).scratch;
        for name in
            ["lua5.1", "lua5.2", "lua5.3", "lua5.4"].map(String::from).into_iter().chain(installed)
        {
            let target =
                probe(TargetSpec::parse(&name).unwrap(), &scratch, Duration::from_secs(10))
                    .unwrap();
            assert_as_the_changes_say(&target.runner, &target.settings);
        }
    }

    #[test]
    fn each_behaviour_in_which_default_builds_differ_is_a_change() {
        // No default build with `module` has these.
        let of_a_switch = [Behaviour::ModuleResult, Behaviour::ModuleSkipsOptions];
        for behaviour in Behaviour::ALL.iter().filter(|behaviour| !of_a_switch.contains(behaviour))
        {
            let differs = (1..Dialect::ALL.len()).contains(&behaviour.dialects().len());
            let is_told =
                luareq_cases::changes().iter().any(|change| change.id == behaviour.name());
            assert_eq!(is_told, differs, "{}", behaviour.name());
        }
    }
}
