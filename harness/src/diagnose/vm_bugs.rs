//! The bugs that cases have met in a target's VM, each with the smallest Lua that shows it.

use super::Explained;
use crate::base::error::Result;
use crate::judge::{Evidence, Judge, Seen, Shape, reduce};
use luareq_cases::Case;
use luareq_cases::lua::quote;
use luareq_reports::Gap;

/// The case as one chunk that uses no package library, if it needs none but for its modules' code.
fn inlined(case: &Case) -> Option<Case> {
    let [(path, file)] = case.files.iter().collect::<Vec<_>>()[..] else { return None };
    let ([step], source) = (case.steps.as_slice(), file.source()?.trim()) else { return None };
    let file = quote(format!("./{path}").as_bytes());
    let module = format!("(function(...) {source} end)(name, {file})");
    let call = if step.lua.contains("return ") { "" } else { "return " };
    let lua = format!("local function require(name) return {module} end {call}{}", step.lua.trim());
    Some(Case::new(&case.id, [lua]))
}

fn gap(judge: &Judge<'_>, case: &Case, shape: &Shape) -> Result<Option<Gap>> {
    let shown = |case: &Case, pick: fn(&Evidence) -> Vec<&Seen>| {
        let evidence = judge.case(case).ok()?.evidence?;
        let seen = pick(&evidence).into_iter().find(|seen| seen.shape == *shape)?;
        Some(judge.sides(&evidence, seen))
    };
    let in_the_vm = |case: &Case| shown(case, |evidence| evidence.in_the_vm.iter().collect());
    let small = reduce(case, |smaller| Ok(in_the_vm(smaller).is_some()))?;
    let plain = inlined(&small).and_then(|case| {
        Some((shown(&case, |own| own.in_the_vm.iter().chain(&own.seen).collect())?, case))
    });
    let Some(((expected, observed), case)) = plain.or_else(|| Some((in_the_vm(&small)?, small)))
    else {
        return Ok(None);
    };
    let files =
        case.files.iter().map(|(path, file)| format!("--[[ {path}: {} ]]", file.describe().trim()));
    let steps = case.steps.iter().map(|step| step.lua.trim().to_owned());
    let lua = files.chain(steps).collect::<Vec<_>>().join("\n");
    Ok(Some(Gap { feature: "a bug in the VM".into(), lua, expected, observed, ..Gap::default() }))
}

/// One for each shape of difference that stayed with luareq's own package library.
pub fn gaps(judge: &Judge<'_>, all: &[Explained]) -> Result<Vec<Gap>> {
    let mut by_shape: Vec<(&Shape, Vec<&Case>)> = Vec::new();
    for evidence in all.iter().filter_map(|explained| explained.judgement.evidence.as_ref()) {
        let Some(Seen { shape, .. }) = evidence.in_the_vm.first() else { continue };
        match by_shape.iter_mut().find(|(known, _)| *known == shape) {
            Some((_, cases)) => cases.push(&evidence.case),
            None => by_shape.push((shape, vec![&evidence.case])),
        }
    }
    let mut gaps = Vec::new();
    for (shape, cases) in by_shape {
        let smallest = cases.iter().min_by_key(|case| case.size()).expect("a shape has a case");
        let cases = cases.iter().map(|case| case.id.clone()).collect();
        gaps.extend(gap(judge, smallest, shape)?.map(|gap| Gap { cases, ..gap }));
    }
    Ok(gaps)
}
