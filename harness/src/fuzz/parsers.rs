//! What must hold for the parsers of a target's output and an adapter's reply, on any bytes.

use crate::compare::compare;
use crate::driver::{self, Host, Reporter, Script};
use crate::engine::Execution;
use crate::engine::protocol::Reply;
use crate::observation::{Observation, render};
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
    let host = Host::standard(&Settings::new(DIALECT));
    driver::script(
        &driver::parse(&case, DIALECT).expect("the steps parse"),
        &host,
        &Reporter::Records,
    )
});

fn observe(output: &[u8]) -> Observation {
    let execution = Execution::of_script(output.to_vec(), None, Vec::new());
    Observation::read(execution, &SCRIPT, "/sandbox", DIALECT)
}

fn ensure(holds: bool, rule: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("this does not hold: {rule}")) }
}

fn check_output(output: &[u8]) -> Result<(), String> {
    let whole = observe(output);
    let is_complete = whole.failure.is_none();
    ensure(!is_complete || whole.steps.len() == STEPS.len(), "a pass has every step")?;
    ensure(compare(&whole, &whole).different.is_empty(), "an output agrees with itself")?;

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
    check_output(input).and(check_reply(input))
}

/// A real output, and a reply that carries it.
pub fn parser_seeds() -> Vec<Vec<u8>> {
    let run = |vm: &Vm| vm.run(PackageLibrary::Upstream, "seed.lua", SCRIPT.text.as_bytes(), true);
    let output = Vm::get(DIALECT).map(|vm| run(vm).output).unwrap_or_default();
    let reply =
        serde_json::json!({ "protocol": 1, "id": 1, "output": String::from_utf8_lossy(&output) });
    vec![reply.to_string().into_bytes(), output]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::numbered_input;

    #[test]
    fn the_seeds_are_a_good_reply_and_a_complete_output() {
        let seeds = parser_seeds();
        assert!(Reply::parse(&seeds[0], 1).is_ok());
        assert_eq!(observe(&seeds[1]).failure, None);
    }

    #[test]
    fn the_rules_hold_when_bytes_of_the_seeds_are_changed() {
        for (seed, number) in
            parser_seeds().iter().flat_map(|seed| (0..500).map(move |n| (seed, n)))
        {
            let (mut input, random) = (seed.clone(), numbered_input(1, number));
            let place = |at: usize| {
                usize::from(u16::from_le_bytes([random[at], random[at + 1]])) % seed.len()
            };
            input[place(2)] = seed[place(4)];
            assert_eq!(check_parsers(&input), Ok(()), "{}", input.escape_ascii());
        }
    }
}
