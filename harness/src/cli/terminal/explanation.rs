//! What `explain` prints.

use super::{BAD, BOLD, DIM, GOOD, Styled, WARN};
use crate::base::text::and_list;
use luareq_check::{Explanation, Fate, Step};
use std::fmt::Write;

/// With `5.x` for the version in each installed file's name.
fn unversioned(lua: &str, explanation: &Explanation) -> Explanation {
    let folder = format!("/{}/", if lua == "luajit" { "5.1" } else { lua });
    let mut shown = explanation.clone();
    let texts = shown.steps.iter_mut().flat_map(|step| [&mut step.place, &mut step.detail]);
    texts.chain(&mut shown.hints).for_each(|text| *text = text.replace(&folder, "/5.x/"));
    shown
}

/// Luas on which a name ends alike are shown once.
pub fn explanations(all: &[(String, Explanation)]) -> String {
    if let [(lua, only)] = all {
        return explanation(lua, only, false);
    }
    let ending = |explanation: &Explanation| {
        let told = explanation.steps.iter().filter(|step| step.fate != Fate::Missing);
        (told.cloned().collect::<Vec<_>>(), explanation.hints.clone())
    };
    let mut groups: Vec<(Vec<&str>, Explanation, bool)> = Vec::new();
    for (lua, whole) in all {
        let mut shown = unversioned(lua, whole);
        let count = shown.steps.len();
        // The misses in installed folders are many, and differ with each build.
        shown.steps.retain(|step| {
            step.fate != Fate::Missing || !step.detail.is_empty() || !step.place.starts_with("\"/")
        });
        match groups.iter_mut().find(|(_, known, _)| ending(known) == ending(&shown)) {
            Some((luas, known, is_cut)) => {
                known.steps.retain(|step| shown.steps.contains(step));
                *is_cut |= known.steps.len() < count;
                luas.push(lua);
            }
            None => groups.push((vec![lua.as_str()], shown.clone(), shown.steps.len() < count)),
        }
    }
    groups
        .iter()
        .map(|(luas, shown, is_cut)| explanation(&and_list(luas), shown, *is_cut))
        .collect::<Vec<_>>()
        .join("\n")
}

fn explanation(luas: &str, Explanation { steps, hints }: &Explanation, is_cut: bool) -> String {
    let mut out = format!("{}\n", Styled(BOLD, format!("On {luas}")));
    for Step { searcher, place, fate, detail } in steps {
        let (style, word) = match fate {
            Fate::Missing => (DIM, "no"),
            Fate::Wins => (GOOD.bold(), "WINS"),
            Fate::Fails => (BAD.bold(), "FAILS"),
            Fate::Shadowed => (WARN, "shadowed"),
        };
        let detail = if detail.is_empty() { String::new() } else { format!(" ({detail})") };
        let _ =
            writeln!(out, "  {}", Styled(style, format!("{word:<9}{searcher:<11}{place}{detail}")));
    }
    if !steps.iter().any(|step| matches!(step.fate, Fate::Wins | Fate::Fails)) {
        let more = if is_cut { " (--dialect lists every place)" } else { "" };
        let _ = writeln!(out, "  {}{}", Styled(BAD, "the module is not found"), Styled(DIM, more));
    }
    out.extend(hints.iter().map(|hint| format!("  {}\n", Styled(WARN, format!("but {hint}")))));
    out
}
