//! All that the reference shows in a step, as lines of plain Lua that check it.

use crate::exec::observation::{Observation, Shown, StepObservation};
use crate::oracle::{PassedOn, Spot};
use bstr::ByteSlice;
use luareq_cases::lua::quote;
use luareq_reports::Aspect;
use regex::bytes::Regex;
use std::sync::LazyLock;

/// Of a longer string only the ends are written out.
const MAX_LITERAL: usize = 2000;

/// What stands in an observation for text that changes from run to run.
static VOLATILE: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r"(?-u)\S*(?:step (\d+)|driver|prelude:\d+)|<root>|<address>|\b to '[^']*' \(";
    Regex::new(pattern).expect("tests use it")
});

/// One fact about a step.
pub struct Check {
    pub spot: Spot,
    /// Its name in the script's output, which no other check has.
    pub what: String,
    pub lua: String,
    /// Whether the target was seen to differ in it.
    pub differs: bool,
}

/// How the strings of an observation are spelt in a script.
#[derive(Default)]
pub struct Spelling {
    /// By step, the one line of the script that holds it, if positions can be trusted to name that.
    pub step_lines: Vec<Option<usize>>,
    /// Whether the target's VM puts words of its own around every error.
    pub is_loose: bool,
    /// Whether only the first line of a miss is in question.
    pub is_about_headers: bool,
    /// Texts that differ between machines, each with the Lua that gives it.
    pub variables: Vec<(Vec<u8>, String)>,
}

impl Spelling {
    fn literal(&self, text: &[u8]) -> String {
        let found =
            self.variables.iter().find_map(|(own, lua)| Some((text.split_once_str(own)?, lua)));
        match found {
            Some(((before, after), lua)) => {
                format!("{} .. {lua} .. {}", self.literal(before), self.literal(after))
            }
            None => quote(text),
        }
    }

    /// The parts of a string that are the same in every run. Any text may stand between them.
    fn parts(&self, text: &[u8], passed_on: &PassedOn<'_>) -> Vec<Vec<u8>> {
        let mut parts = Vec::new();
        let header = text.find(" not found:\n").filter(|_| self.is_about_headers);
        let header = header.map(|start| vec![&text[..start + " not found:".len()], &[]]);
        for piece in header.unwrap_or_else(|| passed_on.fixed_parts(text)) {
            let (mut start, mut opening) = (0, Vec::new());
            for found in VOLATILE.captures_iter(piece) {
                let whole = found.get_match();
                parts.push([&opening, &piece[start..whole.start()]].concat());
                let step = found
                    .get(1)
                    .and_then(|number| number.as_bytes().to_str().ok()?.parse::<usize>().ok());
                let line = step.and_then(|step| *self.step_lines.get(step.checked_sub(1)?)?);
                (start, opening) =
                    (whole.end(), line.map_or_else(Vec::new, |line| format!(":{line}").into()));
            }
            parts.push([&opening, &piece[start..]].concat());
        }
        let ends = |part: Vec<u8>| match part.len() {
            0..=MAX_LITERAL => vec![part],
            length => {
                vec![part[..MAX_LITERAL / 2].to_vec(), part[length - MAX_LITERAL / 2..].to_vec()]
            }
        };
        let around = (self.is_loose && text.contains(&b' ')).then(Vec::new);
        around
            .iter()
            .cloned()
            .chain(parts.into_iter().flat_map(ends))
            .chain(around.clone())
            .collect()
    }

    /// A value as Lua, if it can be written.
    fn of_value(&self, value: &Shown) -> Option<String> {
        match value {
            Shown::Text(text) if !VOLATILE.is_match(text) => Some(self.literal(text)),
            Shown::Word(name) if name.starts_with('<') => {
                Some(format!("standard[\"{}\"]", name.trim_matches(['<', '>'])))
            }
            Shown::Word(word) => {
                let is_literal =
                    ["nil", "true", "false"].contains(&&**word) || word.parse::<i32>().is_ok();
                is_literal.then(|| word.clone())
            }
            _ => None,
        }
    }
}

fn entries(value: Option<&Shown>) -> &[(Shown, Shown)] {
    if let Some(Shown::Table(_, entries)) = value { entries } else { &[] }
}

fn entry<'a>(entries: &'a [(Shown, Shown)], key: &Shown) -> Option<&'a Shown> {
    entries.iter().find(|(own, _)| own == key).map(|(_, value)| value)
}

struct Writer<'a> {
    spelling: &'a Spelling,
    passed_on: PassedOn<'a>,
    spot: Spot,
    checks: Vec<Check>,
}

impl Writer<'_> {
    fn call(&mut self, helper: &str, what: &str, arguments: [&str; 2], differs: bool) {
        let what = format!("step {}, {what}", self.spot.step + 1);
        let lua = format!("{helper}({}, {})", quote(what.as_bytes()), arguments.join(", "));
        self.checks.push(Check { spot: self.spot, what, lua, differs });
    }

    fn expect(&mut self, what: &str, observed: &str, expected: &str, differs: bool) {
        self.call("expect", what, [observed, expected], differs);
    }

    fn value(&mut self, what: &str, lua: &str, ours: &Shown, theirs: Option<&Shown>) {
        let differs = theirs != Some(ours);
        match (ours, ours.label()) {
            (Shown::Text(text), _) => {
                let parts = self.spelling.parts(text, &self.passed_on);
                let parts: Vec<_> = parts.iter().map(|part| self.spelling.literal(part)).collect();
                match parts.as_slice() {
                    [whole] => self.expect(what, lua, whole, differs),
                    _ => self.call("expect_like", what, [lua, &parts.join(", ")], differs),
                }
            }
            (_, Some(label)) => {
                // One that is too large, or the host's own, is not looked into.
                let is_full =
                    |value: &Shown| matches!(value, Shown::Word(word) if word.ends_with('}'));
                if is_full(ours) && !theirs.is_some_and(is_full) {
                    self.expect(
                        &format!("{what}, size"),
                        &format!("size({lua}) > 0"),
                        "true",
                        true,
                    );
                }
                let (is_open, has_entries) = (!is_full(ours), theirs.is_some_and(is_full));
                let differs = theirs.and_then(Shown::label) != Some(label);
                self.expect(
                    what,
                    &format!("label({lua}, \"{label}\")"),
                    &format!("\"{label}\""),
                    differs,
                );
                let (ours, theirs) = (entries(Some(ours)), entries(theirs));
                if is_open && (has_entries || !ours.is_empty() || !theirs.is_empty()) {
                    let size = ours.len().to_string();
                    self.expect(
                        &format!("{what}, size"),
                        &format!("size({lua})"),
                        &size,
                        has_entries || ours.len() != theirs.len(),
                    );
                }
                self.entries(what, lua, ours, theirs);
            }
            (Shown::Word(word), None) => match self.spelling.of_value(ours) {
                Some(literal) => self.expect(what, lua, &literal, differs),
                None => {
                    self.expect(what, &format!("tostring({lua})"), &quote(word.as_bytes()), differs)
                }
            },
            (Shown::Table(..), None) => {}
        }
    }

    fn entries(
        &mut self,
        what: &str,
        table: &str,
        ours: &[(Shown, Shown)],
        theirs: &[(Shown, Shown)],
    ) {
        let nil = Shown::Word("nil".into());
        let spare = theirs.iter().filter(|(key, _)| entry(ours, key).is_none());
        for (key, value) in
            ours.iter().map(|(key, value)| (key, value)).chain(spare.map(|(key, _)| (key, &nil)))
        {
            if let Some(lua) = self.spelling.of_value(key).filter(|lua| lua.len() < MAX_LITERAL) {
                self.value(
                    &format!("{what}[{lua}]"),
                    &format!("field({table}, {lua})"),
                    value,
                    entry(theirs, key),
                );
            }
        }
    }

    /// `first` is the index of the first value in the Lua list.
    fn list(&mut self, noun: &str, (lua, first): (&str, usize), ours: &[Shown], theirs: &[Shown]) {
        let count = format!("field({lua}, \"n\")");
        let count = if first > 1 { format!("{lua}.n - 1") } else { count };
        self.expect(
            &format!("{noun}s"),
            &count,
            &ours.len().to_string(),
            ours.len() != theirs.len(),
        );
        for (index, value) in ours.iter().enumerate() {
            let own = if first > 1 {
                format!("{lua}[{}]", index + first)
            } else {
                format!("field({lua}, {})", index + 1)
            };
            self.value(&format!("{noun} {}", index + 1), &own, value, theirs.get(index));
        }
    }

    fn step(&mut self, ours: &StepObservation, theirs: &StepObservation, has_notes: bool) {
        self.spot.aspect = Aspect::Outcome;
        let has_other_outcome = ours.raised != theirs.raised;
        let outcome = r#"got[1] and "a return" or got[2]"#;
        if ours.raised {
            self.expect("returns", "got[1]", "false", has_other_outcome);
            self.value("error", "got[2]", &ours.values[0], theirs.values.first());
        } else {
            self.expect("outcome", outcome, "\"a return\"", has_other_outcome);
            self.list("result", ("got", 2), &ours.values, &theirs.values);
        }
        self.spot.aspect = Aspect::Notes;
        if has_notes {
            self.expect(
                "notes",
                "#notes",
                &ours.notes.len().to_string(),
                ours.notes.len() != theirs.notes.len(),
            );
        }
        for (index, note) in ours.notes.iter().enumerate() {
            let (number, theirs) =
                (index + 1, theirs.notes.get(index).map_or(&[][..], Vec::as_slice));
            self.list(
                &format!("note {number}, value"),
                (&format!("notes[{number}]"), 1),
                note,
                theirs,
            );
        }
        self.spot.aspect = Aspect::Loaded;
        self.entries("package.loaded", "loaded", &ours.loaded, &theirs.loaded);
        self.spot.aspect = Aspect::Globals;
        self.entries("_G", "globals", &ours.globals, &theirs.globals);
    }
}

/// Without a target to say which other entries change, their number is checked too.
pub fn checks(
    expected: &Observation,
    observed: Option<&Observation>,
    spelling: &Spelling,
) -> Vec<Check> {
    let spot = Spot { step: 0, aspect: Aspect::Outcome };
    let mut writer =
        Writer { spelling, passed_on: PassedOn::of(expected), spot, checks: Vec::new() };
    let sides = || [expected].into_iter().chain(observed).flat_map(|side| &side.steps);
    let has_notes = sides().any(|step| !step.notes.is_empty());
    for (index, ours) in expected.steps.iter().enumerate() {
        writer.spot.step = index;
        writer.step(
            ours,
            observed.and_then(|side| side.steps.get(index)).unwrap_or(ours),
            has_notes,
        );
        if observed.is_none() {
            writer.expect(
                "changes in package.loaded",
                "changes(loaded)",
                &ours.loaded.len().to_string(),
                false,
            );
            writer.expect(
                "changes in _G",
                "changes(globals)",
                &ours.globals.len().to_string(),
                false,
            );
        }
    }
    writer.checks
}
