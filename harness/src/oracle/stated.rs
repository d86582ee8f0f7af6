//! Holding the reference to the values that a case states with `expect`.

use crate::exec::observation::{Observation, Shown, StepObservation, name_defaults, render};
use bstr::ByteSlice;
use luareq_cases::{Case, Expect, Stated};
use luareq_reference::Settings;

/// The first `expect` that the reference's observation contradicts, as a sentence.
pub fn contradiction(case: &Case, settings: &Settings, reference: &Observation) -> Option<String> {
    let (index, _) =
        (case.steps.iter().zip(&reference.steps).enumerate()).find(|(_, (step, seen))| {
            !step.expectations(settings.dialect).all(|expect| holds(expect, seen, settings))
        })?;
    let seen = reference.steps[index]
        .summary(|pieces| render(pieces, |text| name_defaults(text, settings)));
    Some(format!(
        "the reference contradicts `expect` in step {}, which {}",
        index + 1,
        seen.replace('\n', "; ")
    ))
}

fn holds(expect: &Expect, step: &StepObservation, settings: &Settings) -> bool {
    let spellings =
        |value: &Shown| value.text().map(|text| [text.to_vec(), name_defaults(text, settings)]);
    let is = |stated: &Stated, value: &Shown| match stated {
        Stated::Nil => value.is("nil"),
        Stated::Boolean(boolean) => value.is(&boolean.to_string()),
        Stated::Integer(integer) => value.is(&integer.to_string()),
        Stated::Text(text) => {
            spellings(value).iter().flatten().any(|spelling| spelling == text.as_bytes())
        }
    };
    let are = |stated: &[Stated], values: &[Shown]| {
        stated.len() == values.len()
            && stated.iter().zip(values).all(|(stated, value)| is(stated, value))
    };
    let mentions = |part: &String| {
        step.values.iter().filter_map(spellings).flatten().any(|text| text.contains_str(part))
    };
    expect.returns.iter().all(|stated| !step.raised && are(stated, &step.values))
        && expect.first.iter().all(|stated| {
            !step.raised && step.values.first().is_some_and(|value| is(stated, value))
        })
        && expect.contains.iter().all(|part| !step.raised && mentions(part))
        && expect.raises.iter().all(|part| step.raised && (part.is_empty() || mentions(part)))
        && expect.notes.iter().all(|stated| {
            stated.len() == step.notes.len()
                && stated.iter().zip(&step.notes).all(|(stated, note)| are(stated, note))
        })
}
