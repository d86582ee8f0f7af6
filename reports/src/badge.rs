//! An SVG badge with a target's score.

use crate::score::Score;
use crate::text::{clip, one_line, title};
use crate::{Scope, TargetResults, template};
use luareq_cases::Level;
use serde_json::json;

const PADDING: usize = 6;

/// A badge with the share of the cases that pass, of those that the target owes and was judged in, as a standalone SVG image.
pub fn badge(target: &TargetResults) -> String {
    let label = format!("{} require", one_line(&clip(&target.name, 32)));
    let score = Score::of(target, Scope::Owed, Level::Exact);
    let (message, colour) = match (target.why_incomplete(), target.partial) {
        (None, false) if score.is_hardly_tested() => {
            (format!("{} tested", score.tested()), "#6b7280")
        }
        (None, false) if score.total > 0 => {
            (format!("{} of {}", score.percent(), title(target.dialect)), colour(target))
        }
        (None, true) => ("partial".to_owned(), "#6b7280"),
        _ => ("incomplete".to_owned(), "#6b7280"),
    };
    let (left, right) = (width(&label) + 2 * PADDING, width(&message) + 2 * PADDING);
    let context = json!({
        "label": label, "message": message, "colour": colour,
        "left": left, "right": right, "padding": PADDING,
        "passed": score.met, "total": score.total, "skipped": score.unjudged,
    });
    template::render(include_str!("../templates/badge.svg"), context)
}

/// By the worst level at which a case fails. White text is legible on each.
fn colour(target: &TargetResults) -> &'static str {
    let failures = || target.results.iter().filter(|result| result.verdict.is_failure());
    match Level::ALL.into_iter().find(|&level| failures().any(|result| !result.meets(level))) {
        Some(Level::Manual) => "#c0352b",
        Some(Level::ReliedOn) => "#b45309",
        Some(Level::Exact) => "#6b7a0c",
        None => "#1a7f4b",
    }
}

/// Close to the width in 11-pixel Verdana; the image stretches the text to fit.
fn width(text: &str) -> usize {
    let of = |c| match c {
        'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | ':' | '\'' => 4,
        'f' | 'r' | 't' | 'J' | '-' | '/' | '(' | ')' => 5,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '\u{2e80}'.. => 11,
        _ => 7,
    };
    text.chars().map(of).sum()
}
