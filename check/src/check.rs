//! From a part's traces to its report.

use crate::code::Code;
use crate::error::{Error, Result};
use crate::evaluate::programs::{self, Shared};
use crate::lua::Lua;
use crate::problems::all::{self, Found};
use crate::problems::finding::{Finding, Proof};
use crate::problems::ignores::Ignores;
use crate::problems::place::place_of;
use crate::problems::severity::severities;
use crate::problems::survey::{Method, Survey};
use crate::project::part::{Entry, Part, Project};
use crate::report::{Problem, Report, Severity};
use crate::run::RunPlan;
use crate::settings;
use crate::summary::{
    assumptions, count_requires, describe_unknown, is_installed_too, module_results,
};
use crate::trace::{Site, Trace};
use luareq_cases::text::and_list;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// The evaluator recurses through nested code and through chains of requires.
const STACK_BYTES: usize = 64 << 20;

/// Runs work on threads whose stacks are large enough for any project.
pub fn on_large_stacks<T: Send, E: Send + From<Error>>(
    work: impl FnOnce() -> Result<T, E> + Send,
) -> Result<T, E> {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
    pool.map_err(|cause| Error::Usage(format!("cannot start threads: {cause}")))?.install(work)
}

impl Report {
    /// Joins the reports that `check_part` gives for the parts of a project.
    pub fn of<E: From<Error>>(
        project: &Project,
        mut check_part: impl FnMut(&Part<'_>) -> Result<Self, E>,
    ) -> Result<Self, E> {
        let mut report = Self::default();
        for part in project.parts()? {
            report.absorb(check_part(&part)?);
        }
        if is_complete(project, report.parts.iter().any(|part| part.is_about_this_machine)) {
            report.add_unused_rules(project);
        }
        if project.is_checked_whole() {
            let checked: FxHashSet<_> = report.files.iter().collect();
            let files = project.tree.lua_files_under(&project.tree.top);
            let left_out = files.filter(|file| !checked.contains(&file.path));
            report.left_out = left_out.map(|file| file.shown.clone()).collect();
        }
        for list in [&mut report.problems, &mut report.unchecked, &mut report.notes] {
            list.sort_by_cached_key(|problem| {
                (
                    problem.kind,
                    problem.span.as_ref().map(|place| (place.file.clone(), place.line)),
                    problem.module.clone(),
                )
            });
        }
        Ok(report)
    }

    fn add_unused_rules(&mut self, project: &Project) {
        let Some(file) = project.tree.open(&project.tree.top.join(settings::FILE_NAME)) else {
            return;
        };
        let lines = project.settings.ignore.iter().map(|rule| project.settings.line_of(rule));
        for line in lines.filter(|line| !self.used_ignores.contains(line)) {
            self.notes.push(Problem {
                kind: Code::UnusedIgnore,
                severity: Severity::Warning,
                module: file.shown.clone(),
                luas: self.luas.clone(),
                title: "this ignore is not needed".into(),
                file: Some(file.shown.clone()),
                line: Some(line),
                span: Some(place_of(Site::at(file, file.span_in_line(line, b"")))),
                also: Vec::new(),
                chain: Vec::new(),
                cause: "no problem matches it".into(),
                fix: "Remove it.".into(),
            });
        }
    }
}

/// Whether the check is the one that the project's ignores were written for.
fn is_complete(project: &Project, is_about_this_machine: bool) -> bool {
    let request = &project.request;
    project.is_checked_whole()
        && !is_about_this_machine
        && request.dialects.is_empty()
        && request.host.is_none()
}

impl Part<'_> {
    /// The part's Luas as every machine has them, inside its host.
    pub fn declared_luas(&self) -> Result<Vec<Lua>> {
        self.luas()
            .par_iter()
            .map(|&(dialect, promise)| Lua::declared(dialect, promise, self.host()))
            .collect()
    }

    /// Follows the part's requires on each Lua, without running anything.
    pub fn check(&self, luas: &[Lua]) -> Result<Report> {
        self.check_entries(self.entries(), luas)
    }

    pub(crate) fn check_entries(&self, entries: &[Entry<'_>], luas: &[Lua]) -> Result<Report> {
        let shared = Shared::default();
        let traces: Vec<Trace<'_>> = luas
            .par_iter()
            .map(|lua| programs::trace(self, lua, entries, &shared))
            .collect::<Result<_>>()?;
        Ok(report_on(&Survey::new(self, entries, luas, &traces, Method::Reading)))
    }

    /// The report for what real runs have recorded, with one trace for each Lua.
    pub fn judge_runs(&self, plan: &RunPlan<'_>, luas: &[Lua], traces: &[Trace<'_>]) -> Report {
        let survey = Survey::new(self, &plan.entries, luas, traces, Method::Running);
        let mut report = report_on(&survey);
        if let Some(first) = plan.skipped.first() {
            let title = match plan.skipped.len() {
                1 => format!("{} was not run", first.shown),
                count => format!("{count} scripts were not run"),
            };
            let cause = "a script may do anything, so --run starts only modules and the scripts \
                         that are named";
            let finding =
                Finding::new(&survey, Code::Unfinished, Proof::Doubtful, &first.shown, title)
                    .because(cause)
                    .with_fix("Name each script that is safe to run.");
            let sites = plan.skipped.iter().map(|file| Site::whole(file)).collect();
            report.add(to_problem(&survey, Finding { sites, ..finding }, Severity::Warning));
        }
        report
    }
}

fn report_on(survey: &Survey<'_>) -> Report {
    let (part, tree) = (survey.part, survey.part.tree());
    let found = all::find(survey);
    let mut report = Report {
        luas: survey.names_of(0..survey.luas.len()),
        folder: (part.run_folder != tree.working_folder).then(|| tree.shown(&part.run_folder)),
        rockspec: part.rock().map(|rock| rock.file.shown.clone()),
        is_installed: is_installed_too(survey),
        requires: count_requires(survey, &found),
        unknown: survey
            .traces
            .iter()
            .flat_map(|trace| &trace.unknown)
            .map(|unknown| describe_unknown(unknown.site))
            .collect(),
        files: survey
            .traces
            .iter()
            .flat_map(|trace| &trace.loads)
            .filter_map(|load| load.file)
            .collect::<FxHashSet<_>>()
            .into_iter()
            .map(|file| file.path.clone())
            .collect(),
        ..Report::default()
    };
    let Found { findings, external, .. } = found;
    report.external.extend(external);

    report.modules = module_results(survey, &findings);

    let mut ignores = Ignores::new(survey);
    let count_before = findings.len();
    let mut findings: Vec<Finding<'_>> =
        findings.into_iter().filter_map(|finding| ignores.apply(finding)).collect();
    report.ignored = count_before - findings.len();
    findings
        .extend(ignores.unused_comments(is_complete(part.project, survey.is_about_this_machine())));
    report.used_ignores = ignores.used_rules;
    report.parts.push(assumptions(survey, &findings));
    for (severity, finding) in severities(survey, &findings).into_iter().zip(findings) {
        report.add(to_problem(survey, finding, severity));
    }
    report
}

fn to_problem(survey: &Survey<'_>, finding: Finding<'_>, severity: Severity) -> Problem {
    let luas = survey.names_of(finding.luas.iter().copied());
    let is_on_all = luas.len() == survey.luas.len()
        || finding.proof == Proof::Certain && finding.code == Code::DoesNotCompile;
    let first_site = finding.sites.first().copied();
    let require = finding.required_at.or(first_site);
    Problem {
        kind: finding.code,
        severity,
        module: finding.module,
        title: if is_on_all {
            finding.title
        } else {
            format!("{} on {}", finding.title, and_list(&luas))
        },
        luas,
        file: require.map(|site| site.file.shown.clone()),
        line: require.and_then(|site| site.line()),
        span: first_site.map(place_of),
        also: finding.sites.iter().skip(1).map(Site::to_string).collect(),
        chain: finding.chain,
        cause: finding.cause,
        fix: finding.fix,
    }
}

impl Problem {
    /// The chain of modules that leads to it, as one line.
    pub fn shown_chain(&self) -> String {
        all::shown_chain(&self.chain)
    }
}
