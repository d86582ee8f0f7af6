//! Results to test on.

use luareq_cases::{Case, Dialect, InputError, Level};
use luareq_reports::*;
use serde_json::{Value, json};

/// A file as the first release wrote it. Every later luareq must read it, so it never changes.
pub const FORMAT_1: &str = include_str!("../format-1.json");

/// Tries to leave a script, an element, an attribute, a table, a fence and a terminal.
pub const HOSTILE: &str = "</script><img src=x onerror=alert(1)><!--<script>\"'&amp;]]>{{ 1 }}\
    `|*_[a](b)\n```\n# \u{1b}[31m\0\u{7f}\u{9b}\u{202e}\u{ffff}\r😀%+?#__proto__";

pub fn read_bytes(bytes: impl AsRef<[u8]>) -> Result<Results, InputError> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("results.json");
    std::fs::write(&path, bytes).unwrap();
    Results::read(&path)
}

pub fn sample() -> Results {
    read_bytes(FORMAT_1).unwrap()
}

pub fn sample_json() -> Value {
    serde_json::from_str(FORMAT_1).unwrap()
}

/// The run before [`sample`]: one case was since broken and one fixed, and a target was replaced.
pub fn earlier() -> Results {
    let mut results = sample();
    results.date = "2026-01-24T09:30:00Z".into();
    results.targets[1].name = "retired".into();
    results.targets[0].results[1] = failure("loaded/once", Level::Manual);
    results.targets[0].results[2] = CaseResult::new("loader/data", Verdict::Pass);
    results
}

/// Only what the contract requires.
pub fn minimal() -> Results {
    read_bytes(include_str!("../minimal.json")).unwrap()
}

/// The sample with [`HOSTILE`] at the end of every free text, names and ids included.
pub fn hostile() -> Results {
    fn taint(value: &mut Value) {
        const NAMES: [&str; 10] = [
            "dialect",
            "dialects",
            "behaves_as",
            "verdict",
            "aspect",
            "level",
            "level_on",
            "lacks",
            "expect",
            "findings",
        ];
        match value {
            Value::String(text) => *text += HOSTILE,
            Value::Array(items) => items.iter_mut().for_each(taint),
            Value::Object(fields) => {
                let free = fields.iter_mut().filter(|(key, _)| !NAMES.contains(&key.as_str()));
                free.for_each(|(_, field)| taint(field));
            }
            _ => {}
        }
    }
    let mut json = sample_json();
    json["cases"][2].as_object_mut().unwrap().remove("env");
    taint(&mut json);
    json["cases"][1]["files"][HOSTILE] = json!({ "hex": "ff3c2f7363726970743e" });
    json["cases"][2]["env"] = json!({ "LUA_PATH": HOSTILE.replace('\0', "") });
    let mut results: Results = serde_json::from_value(json).unwrap();
    let reference = std::mem::take(&mut results.reference).into_iter();
    results.reference = reference.map(|(id, answers)| (id + HOSTILE, answers)).collect();
    let port = &mut results.targets[0];
    port.stopped = Some(HOSTILE.into());
    (port.about.language, port.about.link) = (HOSTILE.into(), "javascript:alert(1)".into());
    port.findings = findings(&port.results, &results.cases);
    let mut repro = Repro { script: HOSTILE.into(), set_up: HOSTILE.into(), ..Repro::default() };
    repro.files.insert(HOSTILE.into(), HOSTILE.into());
    repro.env.insert(HOSTILE.into(), HOSTILE.into());
    port.findings[0].repro = Some(repro);
    for (target, tame) in results.targets.iter_mut().zip(sample().targets) {
        target
            .results
            .iter_mut()
            .zip(tame.results)
            .for_each(|(result, tame)| result.scope = tame.scope);
    }
    results
}

/// Results whose parts do not fit together, as no run would write them.
pub fn inconsistent() -> Results {
    let mut results = sample();
    results.cases.remove(0);
    results.clauses.remove(1);
    results.date = "é".repeat(3) + "TéééZ";
    let answers = results.reference.get_mut("loader/data").unwrap();
    answers[0].steps.clear();
    answers.push(Answer::default());
    let port = &mut results.targets[0];
    port.findings[0].example = "nowhere".into();
    port.stale.push("gone".into());
    port.results[2].differences[0].step = 0;
    port.results[4].differences[0].step = usize::MAX;
    port.results[3].tolerated[0].step = 7;
    port.results.push(CaseResult::new("", Verdict::Fail));
    port.results.push(CaseResult::new("x/crash", Verdict::Crash));
    port.results.push(CaseResult::new("x/error", Verdict::Error));
    port.results.push(failure("x/unknown", Level::Exact));
    results.targets.push(TargetResults::new("", Dialect::Lua51));
    results
}

pub fn difference(level: Level, cause: &str, expected: &str, observed: &str) -> Difference {
    Difference {
        step: 1,
        aspect: Aspect::Results,
        expected: expected.into(),
        observed: observed.into(),
        level,
        cause: Cause {
            id: cause.into(),
            title: format!("The rule {cause} is kept."),
            ..Cause::default()
        },
        clause: None,
        accepted: false,
        waits: false,
        behaves_as: Vec::new(),
    }
}

pub fn failure(id: &str, level: Level) -> CaseResult {
    let mut result = CaseResult::new(id, Verdict::Fail);
    result.differences.push(difference(level, level.name(), "1", "2"));
    result
}

pub fn target(name: &str, results: impl IntoIterator<Item = CaseResult>) -> TargetResults {
    let mut target = TargetResults::new(name, Dialect::Lua54);
    target.results.extend(results);
    target
}

pub fn run(targets: impl IntoIterator<Item = TargetResults>) -> Results {
    Results { format: FORMAT, targets: targets.into_iter().collect(), ..Results::default() }
}

/// Twenty targets on 400 cases, worse than any real twenty: every one fails half of the cases, in
/// two steps, each with a long message in words that no other target uses.
pub fn large() -> Results {
    let id = |case: usize| format!("topic{}/the-case-with-number-{case:03}", case / 25);
    let message = |case: usize, step: usize, miss: &str| {
        let name = format!("m{}", (case + step) % 40);
        let files = [".lua", "/init.lua", ".so"].map(|end| format!("\\n\\t{miss} './{name}{end}'"));
        format!(
            "raises \"step {step}: module '{name}' not found:\\n\\tno field package.preload['{name}']{}\"",
            files.concat()
        )
    };
    let result = |port: usize, case: usize| {
        if (case + port) % 2 == 1 {
            let verdict = if case % 25 < port / 4 { Verdict::Skip } else { Verdict::Pass };
            return CaseResult::new(&id(case), verdict);
        }
        let mut result = CaseResult::new(&id(case), Verdict::Fail);
        for step in 1..=2 {
            let observed = message(case, step, &format!("port{port} found no"));
            let (level, cause) = (Level::ALL[(case / (port + 1)) % 3], format!("{}", case % 60));
            let found = difference(level, &cause, &message(case, step, "no file"), &observed);
            result.differences.push(Difference { step, ..found });
        }
        result.tried = vec![format!("package.preload['m{case}']"), format!("./m{case}.lua")];
        result
    };
    let port = |port| target(&format!("port-{port}"), (0..400).map(|case| result(port, case)));
    let mut results = run((0..20).map(port));
    for number in 0..400 {
        let mut case =
            Case::new(&id(number), [format!("require 'm{number}'"), "require 'n'".into()]);
        case.title = format!("The rule that case {number} shows, in about as many words as usual");
        let answers = Dialect::ALL.chunks(2).zip(["no file", "not at", "nor"]).map(|(on, miss)| {
            let steps = vec![message(number, 1, miss), message(number, 2, miss)];
            Answer { dialects: on.to_vec(), steps }
        });
        results.reference.insert(id(number), answers.collect());
        results.cases.push(case);
    }
    results
}
