//! A few lines of plain Lua that show one difference and give their own verdict.

use super::Rendition;
use super::assertion::{Assertion, Sides, fixed_parts};
use crate::base::error::Result;
use crate::judge::{Judge, reduce};
use crate::exec::Stage;
use crate::exec::driver::{self, CPATH, Driver, PATH, Parsed, ROLES, Script};
use crate::exec::observation::Shown;
use crate::oracle::{Allowances, Reference, Trial};
use crate::target::{Target, text_of};
use bstr::ByteSlice;
use luareq_cases::lua::{quote, to_ascii};
use luareq_cases::{Case, File};
use luareq_reports::{Aspect, CaseResult, Difference};

pub const PASS: &str = "verdict: PASS";
pub const FAIL: &str = "verdict: FAIL";

/// Among the files, where the target has a prelude. The reference gets its own.
pub const PRELUDE: &str = "luareq-prelude.lua";

/// More candidates than this rarely help, and each costs two runs.
const MAX_TRIED: usize = 12;

/// A script that passes on the reference and fails on the target.
pub struct Short {
    /// The files and the environment that it needs on the target.
    pub case: Case,
    pub script: String,
    /// What it prints on the reference.
    pub expected: Vec<u8>,
}

/// A text without its numbers, which change as a case shrinks.
fn words(text: &str) -> String {
    text.replace(|c: char| c.is_ascii_digit(), "")
}

/// The same difference, wherever its step has moved.
fn find<'r>(
    all: &'r [Difference],
    case: &Case,
    wanted: &Difference,
    lua: &str,
) -> Option<&'r Difference> {
    all.iter().find(|it| {
        let is_alike =
            words(&it.expected) == words(&wanted.expected) && case.steps[it.step - 1].lua == lua;
        it.aspect == wanted.aspect
            && (is_alike || it.aspect == Aspect::Run)
            && words(&it.observed) == words(&wanted.observed)
    })
}

/// What tells one crash from another: the first line that the target wrote, without its numbers.
fn last_words(result: &CaseResult) -> Option<String> {
    let line = result.reason.as_ref()?.split("\\n").next()?;
    Some(words(line))
}

impl Short {
    /// None if no plain statement tells the two sides apart.
    pub fn of(
        reference: &Reference,
        target: &Target,
        case: &Case,
        wanted: &Difference,
    ) -> Result<Option<Self>> {
        let lua = &case.steps[wanted.step - 1].lua;
        let judge = Judge::new(reference, target);
        let crash = match wanted.aspect {
            Aspect::Run => last_words(&judge.case(case)?.result),
            _ => None,
        };
        let step_in = |case: &Case| -> Result<Option<usize>> {
            let result = judge.case(case)?.result;
            let is_same_crash = crash.is_none() || last_words(&result) == crash;
            let found = find(&result.differences, case, wanted, lua).filter(|_| is_same_crash);
            Ok(found.map(|it| it.step))
        };
        let mut case = reduce(case, |smaller| Ok(step_in(smaller)?.is_some()))?;
        let Some(step) = step_in(&case)? else { return Ok(None) };
        case.steps.truncate(step);

        let mut trial = Trial::beside(reference, &case, target);
        let Ok(observed) = trial.observe(target)? else { return Ok(None) };
        let allowances = Allowances::of(target, &case);
        let (expected, observed) = allowances.apply(trial.expected(&target.settings)?, &observed);
        if observed.steps.len() < step && wanted.aspect != Aspect::Run {
            return Ok(None);
        }
        let sides = Sides {
            expected: &expected,
            observed: &observed,
            step: step - 1,
            alters_errors: allowances.alters_errors()
                && (wanted.aspect == Aspect::Error || lua.contains("pcall")),
        };
        let writer =
            Writer { parsed: driver::parse(&case, target.dialect())?, sides: &sides, target };
        for assertion in sides.assertions(wanted.aspect).iter().take(MAX_TRIED) {
            if let Some(short) = writer.try_out(reference, assertion, wanted.aspect)? {
                return Ok(Some(short));
            }
        }
        Ok(None)
    }
}

/// Whether the script printed what the target was seen to have, and so fails for the same reason.
fn shows(printed: &[u8], seen: Option<&Shown>) -> bool {
    let Some((_, printed)) = printed.split_once_str("observed: ") else { return false };
    match seen {
        Some(Shown::Text(text)) => {
            let lines = fixed_parts(text).flat_map(|part| part.lines()).map(<[u8]>::trim_ascii);
            lines.filter(|line| line.is_ascii()).all(|line| printed.contains_str(line))
        }
        Some(Shown::Word(word)) if !word.contains(['@', '<']) => printed.starts_with_str(word),
        Some(_) => !printed.starts_with_str("nil") && !printed.starts_with_str("false"),
        None => true,
    }
}

struct Writer<'a> {
    parsed: Parsed<'a>,
    sides: &'a Sides<'a>,
    target: &'a Target,
}

impl Writer<'_> {
    fn has_prelude(&self) -> bool {
        self.target.runner.driver.prelude.is_some() || self.target.added_searcher().is_some()
    }

    fn try_out(
        &self,
        reference: &Reference,
        assertion: &Assertion,
        aspect: Aspect,
    ) -> Result<Option<Short>> {
        let (driver, on_reference) = (&self.target.runner.driver, reference.beside(self.target));
        let with_prelude = |source: &str| {
            let mut case = self.parsed.case.clone();
            case.files
                .extend(self.has_prelude().then(|| (PRELUDE.into(), File::Text(source.into()))));
            case
        };
        let [plain, case] = [&on_reference.driver, driver]
            .map(|driver| with_prelude(driver.prelude.as_deref().unwrap_or_default()));
        let script = Script::plain(self.script(&on_reference.driver, assertion, false));
        let expected = Rendition::run(Stage::new(&on_reference, &plain, script)?)?;
        if !expected.printed.contains_str(PASS) {
            return Ok(None);
        }
        for lifts_guard in [false, true] {
            let script = self.script(driver, assertion, lifts_guard);
            let observed = Rendition::run(Stage::new(
                &self.target.runner,
                &case,
                Script::plain(script.clone()),
            )?)?;
            let is_shown = match aspect {
                Aspect::Run => !observed.has_ended_well,
                _ => {
                    observed.printed.contains_str(FAIL)
                        && shows(&observed.printed, assertion.seen.as_ref())
                }
            };
            if is_shown {
                drop(observed);
                return Ok(Some(Short { case, script, expected: expected.printed }));
            }
        }
        Ok(None)
    }

    /// A step as an expression list, after the line that defines it if it is statements.
    fn step(&self, index: usize, lines: &mut Vec<String>) -> String {
        let lua = to_ascii(self.parsed.case.steps[index].lua.trim());
        // A comment would swallow the rest of the line.
        let end = if lua.contains("--") || lua.contains('\n') { "\n" } else { " " };
        if self.parsed.is_expression(index) && !lua.contains("module") {
            return format!("{lua}{}", end.trim_end_matches(' '));
        }
        // `module` replaces its caller's `_ENV`, which is the whole script's.
        let is_shared = lua.contains("module") && self.parsed.dialect.language() != "5.1";
        let own = if is_shared { "local _ENV = _ENV " } else { "" };
        let body = if self.parsed.is_expression(index) {
            format!("return select(1, {lua}{end})")
        } else {
            lua
        };
        lines.push(format!("local function run{}() {own}{body}{end}end", index + 1));
        format!("run{}()", index + 1)
    }

    fn steps(&self, assertion: &Assertion) -> Vec<String> {
        let mut lines = Vec::new();
        for index in 0..self.sides.step {
            let raises = [self.sides.expected, self.sides.observed]
                .iter()
                .any(|side| side.steps.get(index).is_some_and(|it| it.raised));
            let lua = to_ascii(self.parsed.case.steps[index].lua.trim());
            let is_plain = !["return", "local", "module"].iter().any(|word| lua.contains(word));
            if is_plain && !raises && !self.parsed.is_expression(index) {
                lines.push(lua);
                continue;
            }
            let step = self.step(index, &mut lines);
            lines.push(match raises {
                true => format!("pcall(function() return {{ {step} }} end)"),
                false => format!("local step{} = {{ {step} }}", index + 1),
            });
        }
        lines.extend(assertion.remembers.then(|| format!("local before = {}", assertion.subject)));
        lines.extend(
            (assertion.subject.contains("notes") && self.sides.step > 0)
                .then(|| "notes = {}".into()),
        );
        let step = self.step(self.sides.step, &mut lines);
        let results = if assertion.counts { format!("select(\"#\", {step})") } else { step };
        lines.push(format!("local ok, got = pcall(function() return {{ {results} }} end)"));
        lines
    }

    /// What the driver would have set up, as far as this script uses it.
    fn setting(&self, driver: &Driver, assertion: &Assertion, lifts_guard: bool) -> Vec<String> {
        let case = self.parsed.case;
        let text = [text_of(case), assertion.condition.clone().into_bytes()].join(&b'\n');
        let mut lines = Vec::new();
        lines.extend(self.has_prelude().then(|| format!("dofile(\"./{PRELUDE}\")")));
        lines.extend(lifts_guard.then(|| "setmetatable(_G, nil)".into()));
        let [path, cpath] =
            [&PATH[..], &CPATH].map(|templates| quote(templates.join(";").as_bytes()));
        lines.extend(
            case.env.is_none().then(|| format!("package.path, package.cpath = {path}, {cpath}")),
        );
        lines.extend(
            assertion.subject.starts_with("loaded").then(|| "local loaded = package.loaded".into()),
        );
        if text.contains_str("searcher") {
            lines.push(format!("searchers = package.{}", driver.searchers_field));
        }
        if text.find_iter("searcher").any(|at| !text[at..].starts_with(b"searchers")) {
            let roles = ROLES.iter().zip(driver.positions).filter(|(_, position)| *position > 0);
            let roles: Vec<_> =
                roles.map(|(role, position)| format!("{role} = searchers[{position}]")).collect();
            lines.push(format!("searcher = {{ {} }}", roles.join(", ")));
        }
        if assertion.subject.contains("notes") {
            lines.push("notes = {}".into());
            lines.push(
                r##"function note(...) notes[#notes + 1] = { n = select("#", ...), ... } end"##
                    .into(),
            );
        } else if text.contains_str("note") {
            lines.push("function note() end".into());
        }
        lines
    }

    fn script(&self, driver: &Driver, assertion: &Assertion, lifts_guard: bool) -> String {
        let mut lines = self.setting(driver, assertion, lifts_guard);
        lines.extend(self.steps(assertion));
        lines.push(String::new());
        if assertion.condition.contains("has(") {
            let search = match self.target.gaps.iter().any(|it| it.gap.feature == "string.find") {
                true => {
                    "for at = 1, #text + 1 do if string.sub(text, at, at + #part - 1) == part then return true end end"
                }
                false => "return string.find(text, part, 1, true) ~= nil",
            };
            lines.push(format!("local function has(text, part)\n  if type(text) == \"string\" then {search} end\nend"));
        }
        let expected = quote(format!("expected: {}", assertion.expected).as_bytes());
        lines.extend([
            format!("local observed = {}", assertion.subject),
            format!("print({expected})"),
            r#"print("observed: " .. tostring(observed))"#.into(),
            format!(r#"print("verdict: " .. (({}) and "PASS" or "FAIL"))"#, assertion.condition),
        ]);
        lines.join("\n") + "\n"
    }
}
