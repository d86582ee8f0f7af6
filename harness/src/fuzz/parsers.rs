//! What must hold for the parsers of a target's output and an adapter's reply, on any bytes.

use crate::exec::driver::{self, Driver, Script};
use crate::exec::engine::Execution;
use crate::exec::engine::protocol::Reply;
use crate::exec::observation::{Observation, StepObservation, render};
use crate::oracle::{Comparison, compare};
use luareq_cases::{Case, Dialect};
use luareq_reference::Settings;
use luareq_reference::vm::{PackageLibrary, Vm};
use luareq_reports::Aspect;
use std::sync::LazyLock;

const DIALECT: Dialect = Dialect::Lua54;
const STEPS: [&str; 3] = [
    r#"package.preload.m = function(...) note(...) leaked = 1.5 return { {}, print, a = false } end"#,
    r#"require("m"), package.loaded"#,
    r#"error("raised")"#,
];

static SCRIPT: LazyLock<Script> = LazyLock::new(|| {
    let case = Case::new("parsers", STEPS.map(String::from));
    let standard = Driver::standard(&Settings::new(DIALECT));
    driver::script(&driver::parse(&case, DIALECT).expect("the steps parse"), &standard)
});

/// What upstream prints for it.
static OUTPUT: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let run = |vm: &Vm| vm.run(PackageLibrary::Upstream, "seed.lua", SCRIPT.text.as_bytes(), true);
    Vm::get(DIALECT).map(|vm| run(vm).output).unwrap_or_default()
});

type Compare = fn(&Observation, &Observation) -> Comparison;

fn observe(output: &[u8]) -> Observation {
    let execution = Execution::of_script(output.to_vec(), None, Vec::new());
    Observation::read(execution, &SCRIPT, "/sandbox", DIALECT)
}

fn ensure(holds: bool, rule: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("this does not hold: {rule}")) }
}

/// Holds the comparison to what a reader of the two observations would say.
fn check_comparison(observed: &Observation, compare: Compare) -> Result<(), String> {
    static EXPECTED: LazyLock<Observation> = LazyLock::new(|| observe(&OUTPUT));
    let different = compare(&EXPECTED, observed).different;
    let read = |step: &StepObservation| step.summary(|pieces| render(pieces, <[u8]>::to_vec));
    for (index, (ours, theirs)) in EXPECTED.steps.iter().zip(&observed.steps).enumerate() {
        let is_reported = different.iter().any(|spot| spot.step == index);
        ensure(is_reported || read(ours) == read(theirs), "a step that reads otherwise differs")?;
        ensure(!is_reported || ours != theirs, "a step that is the same does not differ")?;
    }
    Ok(())
}

fn check_output(output: &[u8], compare: Compare) -> Result<(), String> {
    let whole = observe(output);
    let is_complete = whole.failure.is_none();
    ensure(!is_complete || whole.steps.len() == STEPS.len(), "a pass has every step")?;
    check_comparison(&whole, compare)?;

    let noisy = observe(&[b"a banner\n", output, b"\na warning\n"].concat());
    let is_same = noisy.steps == whole.steps && noisy.failure.is_none() == is_complete;
    ensure(is_same, "text around the records changes nothing")?;

    let half = observe(&output[..output.len() / 2]);
    ensure(!is_complete || whole.steps.starts_with(&half.steps), "a cut only loses steps")?;

    let aspects = [Aspect::Outcome, Aspect::Notes, Aspect::Loaded, Aspect::Globals];
    for (step, aspect) in whole.steps.iter().flat_map(|step| aspects.map(|aspect| (step, aspect))) {
        let shown = render(&step.pieces(aspect), <[u8]>::to_vec);
        ensure(!shown.chars().any(|c| c.is_control() && c != '\n'), "values are shown as text")?;
    }
    Ok(())
}

fn check_reply(line: &[u8]) -> Result<(), String> {
    if Reply::parse(line, 1).is_err() {
        return Ok(());
    }
    ensure(Reply::parse(line, 2).is_err(), "a reply answers one request")?;
    let cut = &line[..line.trim_ascii_end().len() - 1];
    ensure(Reply::parse(cut, 1).is_err(), "a reply that is cut short is refused")
}

/// Reads the bytes as a target's output and as an adapter's reply. Fails with the broken rule.
pub fn check_parsers(input: &[u8]) -> Result<(), String> {
    check_output(input, compare).and(check_reply(input))
}

/// A real output, and a reply that carries it.
pub fn parser_seeds() -> Vec<Vec<u8>> {
    let reply =
        serde_json::json!({ "protocol": 1, "id": 1, "output": String::from_utf8_lossy(&OUTPUT) });
    vec![reply.to_string().into_bytes(), OUTPUT.clone()]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fuzz::generate::numbered_input;
    use crate::oracle::Spot;

    #[test]
    fn the_seeds_are_a_good_reply_and_a_complete_output() {
        let seeds = parser_seeds();
        assert!(Reply::parse(&seeds[0], 1).is_ok());
        assert_eq!(observe(&seeds[1]).failure, None);
    }

    /// The seed with one byte changed, in many ways.
    fn near(seed: &[u8]) -> impl Iterator<Item = Vec<u8>> {
        (0..2000).map(|number| {
            let (mut input, random) = (seed.to_vec(), numbered_input(1, number));
            let place = |at: usize| {
                usize::from(u16::from_le_bytes([random[at], random[at + 1]])) % seed.len()
            };
            input[place(2)] = seed[place(4)];
            input
        })
    }

    #[test]
    fn the_rules_hold_when_bytes_of_the_seeds_are_changed() {
        for input in parser_seeds().iter().flat_map(|seed| near(seed)) {
            assert_eq!(check_parsers(&input), Ok(()), "{}", input.escape_ascii());
        }
    }

    #[test]
    fn a_fault_that_is_planted_in_the_comparison_breaks_a_rule() {
        let blind_to_globals: Compare = |expected, observed| {
            let mut comparison = compare(expected, observed);
            comparison.different.retain(|spot| spot.aspect != Aspect::Globals);
            comparison
        };
        let a_step_early: Compare = |expected, observed| {
            let mut comparison = compare(expected, observed);
            let early = comparison.different.iter().map(|&spot| Spot { step: 0, ..spot });
            comparison.different.extend(early.collect::<Vec<_>>());
            comparison
        };
        for (fault, rule) in [(blind_to_globals, "reads otherwise"), (a_step_early, "is the same")]
        {
            let broken = near(&OUTPUT).find_map(|output| check_output(&output, fault).err());
            assert!(broken.is_some_and(|broken| broken.contains(rule)), "{rule}");
        }
    }
}
