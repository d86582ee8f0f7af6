//! Whether one bug gives one finding, on the catalogue of faults.
//!
//! Arguments: names of faults or areas to try alone, with their findings; or `fuzz`, to count the faults
//! that the fuzzer finds by itself.

#[path = "../tests/faults/mod.rs"]
mod faults;

use faults::Fault;
use luareq::reports::{Finding, TargetResults};
use luareq::{
    Dialect, FuzzOptions, Level, RunOptions, Session, SessionOptions, Suite, Target, TargetSpec,
};
use std::collections::BTreeMap;
use std::error::Error;
use std::time::Duration;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const AT_ONCE: usize = 5;
const DRAWS: u64 = 10;
const FUZZED_CASES: u64 = 3000;

struct Bench {
    session: Session,
    folder: tempfile::TempDir,
    /// Without the few cases that can tell the library in Lua from one in C.
    suites: BTreeMap<Dialect, Suite>,
}

impl Bench {
    fn new() -> Result<Self> {
        let mut options = SessionOptions::default();
        (options.timeout, options.owns_process) = (Duration::from_secs(6), true);
        let (session, folder) = (Session::new(&options)?, tempfile::tempdir()?);
        let mut bench = Self { session, folder, suites: BTreeMap::new() };
        for dialect in [Dialect::Lua51, Dialect::Lua54] {
            let control = bench.run_suite(dialect, &[], &Suite::built_in())?.results;
            let fails =
                |id: &str| control.iter().any(|own| own.id == id && own.verdict.is_failure());
            let suite = Suite::built_in().retain(|case| !fails(&case.id));
            let left_out = Suite::built_in().cases().count() - suite.cases().count();
            println!("{dialect}: {left_out} cases fail with no fault, and are left out");
            bench.suites.insert(dialect, suite);
        }
        Ok(bench)
    }

    fn target(&self, dialect: Dialect, faults: &[&Fault]) -> Result<Target> {
        let prelude = self.folder.path().join("fault.lua");
        std::fs::write(&prelude, faults::prelude(dialect, faults))?;
        let spec = TargetSpec::parse(&format!("builtin:{dialect}"))?.with_prelude(prelude)?;
        Ok(self.session.probe(spec)?)
    }

    fn run_suite(
        &self,
        dialect: Dialect,
        faults: &[&Fault],
        suite: &Suite,
    ) -> Result<TargetResults> {
        let target = self.target(dialect, faults)?;
        Ok(self.session.run(&[target], suite, &RunOptions::default())?.results.targets.remove(0))
    }

    fn run(&self, faults: &[&Fault]) -> Result<TargetResults> {
        // On the library in Lua these take seconds, and would time out by chance.
        let tries_limits = faults.iter().any(|fault| fault.area == "limits");
        let suite = self.suites[&faults[0].dialect]
            .clone()
            .retain(|case| tries_limits || case.topic() != "size");
        self.run_suite(faults[0].dialect, faults, &suite)
    }

    /// Whether it comes to a case that fails with the fault and passes without it.
    fn fuzzer_finds(&self, fault: &Fault) -> Result<bool> {
        let out = tempfile::tempdir()?;
        let mut options = FuzzOptions::default();
        (options.seed, options.runs, options.out) =
            (1, Some(FUZZED_CASES), Some(out.path().into()));
        if self.session.fuzz(&self.target(fault.dialect, &[fault])?, &options)?.passed() {
            return Ok(false);
        }
        let control = self.run_suite(fault.dialect, &[], &Suite::load(&[out.path()])?)?;
        Ok(control.results.iter().any(|result| !result.verdict.is_failure()))
    }
}

fn show(fault: &Fault, target: &TargetResults) {
    println!("{} ({}; {})", fault.name, fault.dialect, fault.clauses.join(", "));
    for Finding { cause, level, example, cases, waiting, .. } in &target.findings {
        println!("  [{level}] {} ({} cases, {} waiting)", cause.title, cases.len(), waiting.len());
        let result = target.results.iter().filter(|result| result.id == *example);
        let mut differences = result.flat_map(|result| &result.differences);
        if let Some(first) = differences.find(|difference| difference.cause.id == cause.id) {
            println!("      {example}: {:.100} | {:.100}", first.expected, first.observed);
        }
    }
}

fn share(what: &str, part: usize, whole: usize) {
    println!("{what}: {part} of {whole} ({}%)", (100 * part).checked_div(whole).unwrap_or(0));
}

fn one_at_a_time(bench: &Bench, faults: &[&Fault], shows_all: bool) -> Result<()> {
    let (mut counts, mut mild, mut mild_passing) = (Vec::new(), 0, 0);
    for &fault in faults {
        let target = bench.run(&[fault])?;
        let is_mild = fault.level() == Level::Exact;
        let passes = target.findings.iter().all(|finding| finding.level == Level::Exact);
        (mild, mild_passing) =
            (mild + usize::from(is_mild), mild_passing + usize::from(is_mild && passes));
        if shows_all || target.findings.len() != 1 || is_mild && !passes {
            show(fault, &target);
        }
        counts.push(target.findings.len());
    }
    let number = |fits: fn(usize) -> bool| counts.iter().filter(|&&count| fits(count)).count();
    share("caught", number(|count| count > 0), counts.len());
    share("exactly one finding", number(|count| count == 1), number(|count| count > 0));
    println!("most findings for one fault: {}", counts.iter().max().unwrap_or(&0));
    share("mild faults that pass --level relied-on", mild_passing, mild);
    Ok(())
}

/// Whether a bug keeps the finding that it has alone when faults of other areas stand beside it.
fn several_at_once(bench: &Bench) -> Result<()> {
    let (mut own, mut under_another) = (0, 0);
    for seed in 0..DRAWS {
        let mut all: Vec<_> =
            faults::all().iter().filter(|own| own.dialect == Dialect::Lua54).collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut all);
        let by_area: BTreeMap<_, _> = all.into_iter().map(|fault| (&fault.area, fault)).collect();
        let mut drawn: Vec<_> = by_area.into_values().collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut drawn);
        drawn.truncate(AT_ONCE);
        let together = bench.run(&drawn)?;
        for fault in &drawn {
            let alone = bench.run(&[fault])?.findings;
            let is_its =
                |finding: &Finding| alone.iter().any(|own| own.cause.id == finding.cause.id);
            let is_claimed =
                |id: &String| together.findings.iter().any(|other| other.cases.contains(id));
            let mut cases = alone.iter().flat_map(|finding| &finding.cases);
            if together.findings.iter().any(is_its) {
                own += 1;
            } else {
                let is_lost = !alone.is_empty() && cases.all(is_claimed);
                under_another += usize::from(is_lost);
                let others: Vec<_> = drawn.iter().map(|other| &other.name).collect();
                println!(
                    "{} {} among {others:?}",
                    fault.name,
                    if is_lost { "is under another" } else { "waits" }
                );
            }
        }
    }
    let total = AT_ONCE * DRAWS as usize;
    share(&format!("{AT_ONCE} at once, with a finding of their own"), own, total);
    share("wholly under another's title", under_another, total);
    Ok(())
}

fn main() -> Result<()> {
    let mut names: Vec<_> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_fuzzing = names.extract_if(.., |name| name == "fuzz").count() > 0;
    let is_asked = |fault: &&Fault| {
        names.is_empty() || names.contains(&fault.name) || names.contains(&fault.area)
    };
    let (bench, faults) = (Bench::new()?, Vec::from_iter(faults::all().iter().filter(is_asked)));
    if is_fuzzing {
        let mut found = 0;
        for fault in &faults {
            match bench.fuzzer_finds(fault)? {
                true => found += 1,
                false => println!("not found: {}", fault.name),
            }
        }
        share("found by the fuzzer", found, faults.len());
        return Ok(());
    }
    one_at_a_time(&bench, &faults, !names.is_empty())?;
    if names.is_empty() { several_at_once(&bench) } else { Ok(()) }
}
