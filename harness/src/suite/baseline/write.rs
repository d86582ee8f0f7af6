//! Writing a baseline. By hand, since a serialiser would drop people's comments.

use super::comments::Anchor;
use super::{Baseline, FORMAT, HEADING};
use std::fmt::Write;

/// A YAML scalar on one line, in the plainest form that reads back the same.
fn scalar(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || " -_./+".contains(c);
    let is_keyword = ["null", "true", "false"].iter().any(|word| word.eq_ignore_ascii_case(text));
    if text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(is_plain)
        && !text.ends_with(' ')
        && !is_keyword
    {
        text.to_owned()
    } else if text.chars().all(|c| (' '..='~').contains(&c) || c.is_alphanumeric()) {
        format!("'{}'", text.replace('\'', "''"))
    } else {
        // JSON leaves these as they are, but YAML takes them for line breaks or refuses them.
        let escape = |c: char| match c {
            '\u{7f}'..='\u{9f}'
            | '\u{2028}'
            | '\u{2029}'
            | '\u{feff}'
            | '\u{fffe}'
            | '\u{ffff}' => format!("\\u{:04x}", c as u32),
            _ => c.to_string(),
        };
        serde_json::Value::from(text).to_string().chars().map(escape).collect()
    }
}

impl Baseline {
    /// The text of the file, sorted.
    pub fn to_yaml(&self) -> String {
        let mut out = format!("{HEADING}\n");
        let mut comments = self.comments.clone();
        let mut entry = |out: &mut String, anchor: Anchor, key: &str, indent: &str| {
            for comment in comments.take(&anchor) {
                let _ = writeln!(out, "{indent}{comment}");
            }
            format!("{indent}{}:", scalar(key))
        };
        entry(&mut out, Anchor::Top, "", "");
        let _ = writeln!(out, "format: {FORMAT}\nrevision: {}", self.revision);
        let _ = writeln!(out, "targets:{}", if self.targets.is_empty() { " {}" } else { "" });
        for (target, findings) in &self.targets {
            let key = entry(&mut out, Anchor::Target(target.clone()), target, "  ");
            let _ = writeln!(out, "{key}{}", if findings.is_empty() { " {}" } else { "" });
            for (cause, known) in findings {
                let key =
                    entry(&mut out, Anchor::Finding(target.clone(), cause.clone()), cause, "    ");
                let reason = scalar(known.reason.as_deref().unwrap_or_default());
                let _ = writeln!(
                    out,
                    "{key}\n      title: {}\n      level: {}",
                    scalar(&known.title),
                    known.level
                );
                let _ = writeln!(out, "      reason: {reason}\n      cases:");
                for (id, lines) in &known.cases {
                    let key =
                        entry(&mut out, Anchor::Case(target.clone(), id.clone()), id, "        ");
                    let _ = writeln!(out, "{key}");
                    for (place, observed) in lines {
                        let _ = writeln!(out, "          {}: {}", scalar(place), scalar(observed));
                    }
                }
            }
        }
        out.push_str(if self.skipped.is_empty() { "" } else { "skipped:\n" });
        for (target, reasons) in &self.skipped {
            let key = entry(&mut out, Anchor::Skips(target.clone()), target, "  ");
            let _ = writeln!(out, "{key}{}", if reasons.is_empty() { " {}" } else { "" });
            for (reason, ids) in reasons {
                let key = entry(
                    &mut out,
                    Anchor::SkipReason(target.clone(), reason.clone()),
                    reason,
                    "    ",
                );
                let _ = writeln!(out, "{key}");
                out.extend(ids.iter().map(|id| format!("      - {}\n", scalar(id))));
            }
        }
        out
    }
}
