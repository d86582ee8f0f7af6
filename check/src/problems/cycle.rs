//! Modules that require each other while they are loading.

use crate::code::Code;
use crate::problems::finding::{Finding, Proof};
use crate::problems::survey::{Seen, Survey};
use crate::trace::Reach;
use std::collections::BTreeMap;

pub const FIX: &str = "Move one of these requires into the function that needs it.";

/// How many links of a long chain are shown at either end.
const CHAIN_ENDS: usize = 4;

/// Names joined by `>`, without the middle of a long chain.
pub fn shown_chain(names: &[String]) -> String {
    if names.len() <= 2 * CHAIN_ENDS + 1 {
        return names.join(" > ");
    }
    format!(
        "{} > ... > {}",
        names[..CHAIN_ENDS].join(" > "),
        names[names.len() - CHAIN_ENDS..].join(" > ")
    )
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    New,
    /// With its depth in the search.
    Open(usize),
    Done,
}

/// For each cycle among the requires that are at least this sure, its loads and the `require` that closes it.
fn cycles_on(survey: &Survey<'_>, lua: usize, weakest: Reach) -> Vec<(Vec<usize>, usize)> {
    let (trace, graph) = (&survey.traces[lua], &survey.graphs[lua]);
    let mut marks = vec![Mark::New; trace.loads.len()];
    let mut cycles = Vec::new();
    let weakest_arrival =
        if weakest == Reach::Always { Reach::Conditional } else { Reach::Guarded };
    for start in
        (0..marks.len()).filter(|&load| survey.arrivals[lua][load].reach <= weakest_arrival)
    {
        if marks[start] != Mark::New {
            continue;
        }
        // Each open load, with how many of its requires have been followed.
        let mut stack = vec![(start, 0)];
        marks[start] = Mark::Open(0);
        while let Some((load, followed)) = stack.last_mut() {
            let Some(&(index, target)) = graph.outgoing[*load].get(*followed) else {
                marks[*load] = Mark::Done;
                stack.pop();
                continue;
            };
            *followed += 1;
            let require = &trace.requires[index];
            match marks[target] {
                _ if !require.is_while_loading
                    || require.reach > weakest
                    || trace.loads[target].registers_itself => {}
                Mark::New => {
                    marks[target] = Mark::Open(stack.len());
                    stack.push((target, 0));
                }
                Mark::Open(depth) => {
                    cycles.push((stack[depth..].iter().map(|(load, _)| *load).collect(), index))
                }
                Mark::Done => {}
            }
        }
    }
    cycles
}

pub fn find<'a>(survey: &Survey<'a>) -> Vec<Finding<'a>> {
    let mut findings: Vec<Finding<'a>> = Vec::new();
    for (proof, weakest) in
        [(Proof::OnTheseLuas, Reach::Always), (Proof::Doubtful, Reach::Conditional)]
    {
        // By the name that is required again, the cycle and the requires that close it.
        let mut groups: BTreeMap<String, (Vec<String>, Vec<Seen<'a>>)> = BTreeMap::new();
        for (lua, trace) in survey.traces.iter().enumerate() {
            for (loads, closing) in cycles_on(survey, lua, weakest) {
                let name = |load: &usize| trace.loads[*load].name.to_string();
                let is_own = loads
                    .iter()
                    .any(|&load| trace.loads[load].file.is_some_and(|file| file.is_own));
                if is_own || proof == Proof::OnTheseLuas {
                    let around =
                        || (loads.iter().chain(&loads[..1]).map(name).collect(), Vec::new());
                    groups
                        .entry(name(&loads[0]))
                        .or_insert_with(around)
                        .1
                        .push(Seen { lua, require: &trace.requires[closing] });
                }
            }
        }
        for (name, (around, closing)) in groups {
            if findings
                .iter()
                .any(|finding| around.contains(&finding.module) && proof == Proof::Doubtful)
            {
                continue;
            }
            let (title, cause) = match proof {
                Proof::Doubtful => (
                    format!("module `{name}` may be required again while it is loading"),
                    "\nit is reached, or closed, only under a condition",
                ),
                _ => (format!("module `{name}` is required again while it is loading"), ""),
            };
            let finding = Finding::at_requires(survey, Code::Cycle, proof, &closing, title);
            let finding = finding
                .because(format!("the cycle is {}{cause}", shown_chain(&around)))
                .with_fix(FIX);
            findings.push(if proof == Proof::Doubtful { finding.harmless() } else { finding });
        }
    }
    findings
}
