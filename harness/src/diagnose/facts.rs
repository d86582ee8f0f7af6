//! What a case does on the reference, as lines of text that a rule's `used-by` is matched against.
//!
//! | Line | For each |
//! |---|---|
//! | `step LUA` | step up to the one in question |
//! | `ran PATH: TEXT`, `file PATH: TEXT` | file that the reference opened; that it did not |
//! | `ran-lines PATH` | opened file of several lines |
//! | `no-return PATH` | opened file whose last statement is no `return` with a value |
//! | `cycle`, `required-twice` | case in which a module's requires lead back to it; may come to it again |
//! | `env NAME=VALUE`, `own-paths` | variable; case whose paths are the target's own |
//! | `tried ...` | lookup of the reference |
//! | `complains Parser` | failure that the reference passed on; or `System`, `Linker` |
//! | `shows ...` | step, with what it shows; for the last, only its values and the aspect in question |
//! | `loads NAME = VALUE` | step that changes `package.loaded` |

use crate::exec::observation::{Observation, Piece, ROOT, render};
use crate::oracle::Spot;
use crate::target::{has_cycle, may_require_twice};
use luareq_cases::{Case, lua};
use luareq_reference::Event;
use luareq_reports::Aspect;

/// How far back the facts go, so that a case with thousands of differences stays quick.
const EARLIER_STEPS: usize = 20;

/// A template may spell the path otherwise.
fn opens(event: &Event, file: &str) -> bool {
    let Event::File { path, found: true } = event else { return false };
    let names = path
        .split(|&byte| std::path::is_separator(byte.into()))
        .filter(|name| ![&b""[..], b".", ROOT].contains(name));
    names.eq(file.split('/').map(str::as_bytes))
}

/// A `return` stands last in its block, so that is the file's if no block ends after it.
fn ends_in_return(source: &str) -> bool {
    let mut depth = 0;
    let mut words = lua::names(source).filter(|name| !name.is_field).map(|name| name.text);
    let is_at_the_top = |word: &str| {
        depth += i32::from(["function", "do", "if", "repeat"].contains(&word));
        depth -= i32::from(["end", "until"].contains(&word));
        word == "return" && depth == 0
    };
    words.any(is_at_the_top) && !source.trim_end().ends_with("return")
}

pub fn facts(case: &Case, expected: &Observation, spot: Spot) -> Vec<u8> {
    let (tried, first) = (expected.tried(), spot.step.saturating_sub(EARLIER_STEPS));
    let mut lines = Vec::new();
    lines.extend(case.steps[first..=spot.step].iter().map(|step| format!("step {}", step.lua)));
    for (path, file) in &case.listed_files() {
        let is_many = !case.files.contains_key(path);
        let is_opened = is_many || expected.trace.iter().any(|event| opens(event, path));
        lines.push(format!(
            "{} {path}: {}",
            if is_opened { "ran" } else { "file" },
            file.describe()
        ));
        if is_opened && file.source().is_some_and(|text| text.trim_end().contains(['\n', '\r'])) {
            lines.push(format!("ran-lines {path}"));
        }
        if is_opened && file.source().is_some_and(|text| !ends_in_return(text)) {
            lines.push(format!("no-return {path}"));
        }
    }
    lines.extend(may_require_twice(case).then(|| "required-twice".to_owned()));
    lines.extend(has_cycle(case).then(|| "cycle".to_owned()));
    lines.extend(case.env.iter().flatten().map(|(name, value)| format!("env {name}={value}")));
    lines.extend(case.env.iter().map(|_| "own-paths".to_owned()));
    lines.extend(tried.iter().map(|line| format!("tried {line}")));
    lines.extend(expected.trace.iter().filter_map(|event| match event {
        Event::PassedOn { speaker, .. } => Some(format!("complains {speaker:?}")),
        _ => None,
    }));
    let show = |pieces: &[Piece<'_>]| render(pieces, <[u8]>::to_vec);
    for (index, step) in expected.steps.iter().enumerate().take(spot.step + 1).skip(first) {
        let shown = match spot.aspect {
            _ if index < spot.step => step.summary(show),
            Aspect::Notes | Aspect::Loaded | Aspect::Globals => {
                let (values, aspect) = (step.pieces(Aspect::Outcome), spot.aspect);
                format!("{} {}: {}", show(&values), aspect.name(), show(&step.pieces(aspect)))
            }
            _ => show(&step.pieces(Aspect::Outcome)),
        };
        lines.push(format!("shows {shown}"));
        if !step.loaded.is_empty() {
            lines.push(format!("loads {}", show(&step.pieces(Aspect::Loaded))));
        }
    }
    lines
        .iter()
        .flat_map(|line| (line.trim_end_matches('\n').replace('\n', " ") + "\n").into_bytes())
        .collect()
}
