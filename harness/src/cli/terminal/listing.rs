//! The output of `probe`, `show` and `explain`.

use super::summary::evidence;
use super::{BAD, BOLD, DIM, GOOD, Styled, WARN, plain};
use crate::base::text::and_list;
use crate::exec::driver::ROLES;
use crate::target::Target;
use luareq_cases::lua::quote;
use luareq_cases::{Case, Feature};
use luareq_reference::Behaviours;
use luareq_reports::Answer;
use std::fmt::Write;

/// What the probe found out about a target.
pub fn profile(target: &Target) -> String {
    let (settings, profile) = (&target.settings, &target.profile);
    let mut out = format!("{}\n", Styled(BOLD, &target.spec.name));
    let mut row = |label: &str, text: String| {
        let _ = writeln!(out, "  {label:<15}{}", plain(text));
    };
    row("version", profile.version.clone());
    row(
        "dialect",
        match profile.claims {
            Some(claimed) if claimed != settings.dialect => {
                format!("{} (it claims {claimed})", settings.dialect)
            }
            _ => settings.dialect.to_string(),
        },
    );
    let paths =
        [("default path", &settings.default_path), ("default cpath", &settings.default_cpath)];
    for ((label, path), is_there) in paths.into_iter().zip(profile.has_paths) {
        row(label, if is_there { quote(path) } else { "none".into() });
    }
    row("separator", quote(&settings.platform.folder_separator));
    let positions =
        ROLES.iter().zip(target.runner.driver.positions).map(|(role, position)| match position {
            0 => format!("no {role}"),
            _ => format!("{role} at {position}"),
        });
    let is_standard =
        profile.searcher_count == ROLES.len() && target.runner.driver.positions == [1, 2, 3, 4];
    let positions = if profile.searcher_count > 0 && !is_standard {
        format!(" ({})", positions.collect::<Vec<_>>().join(", "))
    } else {
        String::new()
    };
    row("searchers", format!("{}{positions}", profile.searcher_count));
    let stock = Behaviours::of(settings.dialect);
    let added = settings
        .behaviours
        .iter()
        .filter(|&each| !stock.has(each))
        .map(|each| format!("with {}", each.name()));
    let removed = stock
        .iter()
        .filter(|&each| !settings.has(each))
        .map(|each| format!("without {}", each.name()));
    let switches: Vec<String> = added.chain(removed).collect();
    row("switches", if switches.is_empty() { "none".into() } else { switches.join(", ") });
    let is_compiled = target.runner.driver.compiled.is_some();
    row("our script", if is_compiled { "compiled once" } else { "compiled in each case" }.into());
    out.push_str("  features\n");
    for need in target.telling_features() {
        let answer = match target.has.contains(&need) {
            true => Styled(GOOD, "yes"),
            false if target.spec.lacks.contains(&need) => Styled(DIM, "no, on purpose"),
            false if target.is_finding(need) => Styled(BAD, "no, which is a finding"),
            false => Styled(WARN, "no"),
        };
        let _ = writeln!(out, "    {need:<18}{answer}");
        let causes = profile.likely_causes.iter().copied().filter(|_| need == Feature::LUA_FILES);
        let barred = profile.bars_libraries.filter(|_| need == Feature::C_MODULES);
        let why = barred.map(|why| format!("cases need C modules{why}"));
        let why = why.or_else(|| target.failed.get(&need).map(|check| evidence(&check.gap)));
        for line in why.as_deref().into_iter().chain(causes) {
            let _ = writeln!(out, "      {}", Styled(DIM, line));
        }
    }
    let gaps = target.gaps();
    if !gaps.is_empty() {
        out.push_str("  gaps, which are not about require\n");
    }
    for gap in &gaps {
        let _ = writeln!(
            out,
            "    {}\n      {}",
            Styled(WARN, &gap.feature),
            Styled(DIM, evidence(gap))
        );
    }
    out
}

/// What each step of a case does on each dialect.
pub fn answers(case: &Case, answers: &[Answer]) -> String {
    let mut out = String::new();
    for answer in answers {
        let _ = writeln!(out, "\n{}", Styled(BOLD, format!("On {}", and_list(&answer.dialects))));
        for (index, lines) in answer.steps.iter().enumerate() {
            let mut code = case.steps.get(index).map_or("", |step| &step.lua).lines();
            let first = code.next().unwrap_or_default();
            let _ = writeln!(
                out,
                "  {}",
                Styled(
                    DIM,
                    format!("{}. {first}{}", index + 1, code.next().map_or("", |_| " ..."))
                )
            );
            for line in lines.lines() {
                let _ = writeln!(out, "     {}", plain(line));
            }
        }
    }
    out
}
