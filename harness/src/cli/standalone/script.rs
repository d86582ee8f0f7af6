//! A case as a script of plain Lua that checks what it does, and ends with its own verdict.

use super::checks::{Check, Spelling, checks};
use crate::base::error::{Error, Result};
use crate::exec::driver::{self, CPATH, Driver, PATH, ROLES, STANDARD, Script};
use crate::exec::observation::{Observation, ROOT};
use crate::exec::{Runner, Stage};
use crate::oracle::Spot;
use bstr::ByteSlice;
use luareq_cases::lua::{names, quote};
use luareq_cases::{Case, File};
use std::collections::HashSet;

pub const PASS: &str = "verdict: PASS";

/// Among the files, where a side has a prelude.
pub const PRELUDE: &str = "luareq-prelude.lua";

const HELPERS: &str = include_str!("../../../lua/checks.lua");

/// A script with its files, as one side runs it.
pub struct Ran {
    /// With the side's prelude among its files.
    pub case: Case,
    pub script: String,
    pub printed: Vec<u8>,
}

impl Ran {
    pub fn passes(&self) -> bool {
        self.printed.ends_with_str(format!("{PASS}\n"))
    }

    pub fn stage(&self, runner: &Runner) -> Result<Stage<'_>> {
        Stage::new(runner, &self.case, Script::plain(self.script.clone()))
    }
}

/// The steps of a case, and the checks that are to follow each.
pub struct Checked<'a> {
    case: &'a Case,
    steps: String,
    checks: Vec<Check>,
    /// Whether it first takes a guard against unknown globals off `_G`.
    lifts_guard: bool,
}

/// The helpers that this code uses, and those that they use.
fn helpers_for(code: &str) -> String {
    let mut used: HashSet<&str> = names(code).map(|name| name.text).collect();
    let mut paragraphs: Vec<&str> = Vec::new();
    for paragraph in HELPERS.trim_end().rsplit("\n\n").filter(|text| !text.starts_with("--")) {
        let function =
            paragraph.split_once("local function ").and_then(|(_, rest)| rest.split('(').next());
        if function.is_none_or(|name| used.contains(name)) {
            used.extend(names(paragraph).map(|name| name.text));
            paragraphs.insert(0, paragraph);
        }
    }
    paragraphs.join("\n")
}

impl<'a> Checked<'a> {
    /// Checks all that the reference shows. `observed` is what a target has shown.
    pub fn new(
        case: &'a Case,
        reference: &Runner,
        (expected, observed): (&Observation, Option<&Observation>),
        mut spelling: Spelling,
    ) -> Result<Self> {
        let parsed = driver::parse(case, reference.driver.dialect)?;
        let (mut steps, mut line) = (String::from("local steps = {\n"), 2);
        let has_lines =
            !spelling.is_loose && observed.is_none_or(|_| reference.driver.labels_loaded);
        for (index, step) in case.steps.iter().enumerate() {
            let own_environment = step.lua.contains("module") || step.lua.contains("_ENV");
            let function = parsed.function(index, own_environment);
            let function = match step.lua.contains("all") {
                true => function,
                false => function
                    .replace("(luareq_results, ...)", "(all, ...)")
                    .replace("luareq_results(", "all("),
            };
            let length = function.lines().count();
            spelling.step_lines.push(Some(line).filter(|_| length == 1 && has_lines));
            line += length;
            steps.extend(["  ", &function, ",\n"]);
        }
        let checks = checks(expected, observed, &spelling);
        let mut checked = Self { case, steps: steps + "}", checks, lifts_guard: false };
        // A few things cannot be told without luareq, such as which of two new keys is which.
        let failing = checked.failing(&checked.run(reference)?);
        checked.checks.retain(|check| !failing.contains(&check.what));
        Ok(checked)
    }

    /// Leaves out the checks that a target fails now, unless it is seen to differ in them at a spot that
    /// is wanted. So the script passes once those differences are gone, whatever else is wrong.
    pub fn narrow(&mut self, target: &Runner, is_wanted: impl Fn(Spot) -> bool) -> Result<()> {
        let (empty, mut probe) = (Case::default(), target.clone());
        probe.driver.prelude = None;
        let script =
            Script::plain("luareq_unknown = luareq_unknown print('no' .. ' guard')".into());
        self.lifts_guard =
            !Stage::new(&probe, &empty, script)?.execute()?.output.contains_str("no guard");
        let failing = self.failing(&self.run(target)?);
        self.checks.retain(|check| {
            !failing.contains(&check.what) || check.differs && is_wanted(check.spot)
        });
        Ok(())
    }

    /// Keeps the first check that the target is seen to fail, for a script that is quick to read.
    pub fn shorten(&mut self, target: &Runner) -> Result<()> {
        let failing = self.failing(&self.run(target)?);
        let has_label = |check: &Check| check.lua.contains("label(");
        let failed = self.checks.iter().enumerate().filter(|(_, own)| failing.contains(&own.what));
        let end = failed.min_by_key(|(_, check)| has_label(check)).map_or(0, |(at, _)| at + 1);
        self.checks.truncate(end);
        let first = self.checks.pop();
        // A label means what the earlier checks have given it.
        self.checks.retain(|check| first.as_ref().is_some_and(has_label) && has_label(check));
        self.checks.extend(first);
        Ok(())
    }

    fn failing(&self, ran: &Ran) -> HashSet<String> {
        let named = ran.printed.lines().filter_map(|line| line.split_once_str(": expected "));
        named.map(|(what, _)| what.to_str_lossy().into_owned()).collect()
    }

    /// What luareq would have set up, as far as the case or the checks use it.
    fn setting(&self, driver: &Driver, checks: &str) -> Vec<String> {
        let text = [self.case.text(), checks.into()].join(&b'\n');
        let [path, cpath] =
            [&PATH[..], &CPATH].map(|templates| quote(templates.join(";").as_bytes()));
        let roles = ROLES.iter().zip(driver.positions).filter(|(_, position)| *position > 0);
        let roles: Vec<_> = roles.map(|(role, at)| format!("{role} = searchers[{at}]")).collect();
        let standard =
            STANDARD.iter().filter(|name| checks.contains(&format!("standard[\"{name}\"]")));
        let standard: Vec<_> = standard.map(|name| format!("[\"{name}\"] = {name}")).collect();
        let lines = [
            (self.case.env.is_none(), format!("package.path, package.cpath = {path}, {cpath}")),
            (
                text.contains_str("searcher"),
                format!("searchers = package.{}", driver.searchers_field),
            ),
            (
                text.find_iter("searcher").any(|at| !text[at..].starts_with(b"searchers")),
                format!("searcher = {{ {} }}", roles.join(", ")),
            ),
            (
                text.contains_str("note"),
                "local notes = {} function note(...) notes[#notes + 1] = pack(...) end".into(),
            ),
            (checks.contains("(loaded"), "local loaded = package.loaded".into()),
            (!standard.is_empty(), format!("local standard = {{ {} }}", standard.join(", "))),
            (checks.contains("changes("), "changes(loaded) changes(globals)".into()),
        ];
        lines.into_iter().filter_map(|(is_needed, line)| is_needed.then_some(line)).collect()
    }

    fn script(&self, driver: &Driver) -> String {
        let (mut body, mut checks) = (Vec::new(), self.checks.iter().peekable());
        let has_notes = self.checks.iter().any(|check| check.lua.contains("#notes"));
        for index in 0..self.case.steps.len() {
            let opening = if index == 0 {
                "local "
            } else if has_notes {
                "notes = {} "
            } else {
                ""
            };
            body.push(format!("{opening}got = run(steps[{}])", index + 1));
            body.extend(
                std::iter::from_fn(|| checks.next_if(|check| check.spot.step == index))
                    .map(|check| check.lua.clone()),
            );
        }
        let body = body.join("\n") + "\nverdict()";
        let code = [self.setting(driver, &body).join("\n"), body].join("\n\n");
        let first = [
            (driver.prelude.is_some(), format!("dofile(\"./{PRELUDE}\")\n")),
            (self.lifts_guard, "setmetatable(_G, nil)\n".into()),
        ];
        let first: String =
            first.into_iter().filter_map(|(is_needed, line)| is_needed.then_some(line)).collect();
        format!("{}\n{first}{}\n{code}\n", self.steps, helpers_for(&code))
    }

    /// Runs the script on one side.
    pub fn run(&self, runner: &Runner) -> Result<Ran> {
        let mut case = self.case.clone();
        case.files
            .extend(runner.driver.prelude.clone().map(|lua| (PRELUDE.into(), File::Text(lua))));
        let mut ran = Ran { case, script: self.script(&runner.driver), printed: Vec::new() };
        let stage = ran.stage(runner)?;
        let execution = stage.execute()?;
        let output =
            execution.output.replace(execution.moved_to.as_deref().unwrap_or(stage.root()), ROOT);
        drop(stage);
        let lines = output.lines().map(<[u8]>::trim_ascii_end).filter(|line| !line.is_empty());
        ran.printed = lines.flat_map(|line| [line, b"\n"]).flatten().copied().collect();
        ran.printed.extend(
            execution
                .failure
                .iter()
                .flat_map(|failure| format!("(it {})\n", failure.describe()).into_bytes()),
        );
        Ok(ran)
    }

    /// Runs the script on the reference, where it must pass.
    pub fn run_on_reference(&self, reference: &Runner) -> Result<Ran> {
        let ran = self.run(reference)?;
        let said = || ran.printed.trim_ascii().escape_ascii();
        match ran.passes() {
            true => Ok(ran),
            false => Err(Error::case(
                &self.case.id,
                format!("cannot be checked without luareq: its script prints {}", said()),
            )),
        }
    }
}
