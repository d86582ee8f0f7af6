//! What the fuzz targets share: their seeds, the comparison, and a line of figures.

use luareq::fuzz::{Generator, InProcessFuzzer, seeds};
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs};

/// Names a Lua file to run on upstream's side, to show that a fault stops the target.
const PRELUDE: &str = "LUAREQ_FUZZ_PRELUDE";
const REPORT_EVERY: Duration = Duration::from_secs(30);

struct Run {
    fuzzer: InProcessFuzzer,
    started: Instant,
    reported: Instant,
}

impl Run {
    fn report(&self) {
        let (count, seconds) = (self.fuzzer.comparisons(), self.started.elapsed().as_secs_f64());
        let found =
            self.fuzzer.found_rate().map(|rate| format!("; {rate}% of lookups find a file"));
        let rate = count as f64 / seconds;
        eprintln!("luareq: {count} comparisons, {rate:.0} a second{}", found.unwrap_or_default());
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.report();
    }
}

thread_local! {
    // Unlike a static, this is dropped when libFuzzer exits, and takes its temporary folder along.
    static RUN: RefCell<Option<Run>> = const { RefCell::new(None) };
}

/// Adds inputs to the corpus that `cargo fuzz run` gives this target. libFuzzer reads it afterwards.
pub fn plant_seeds(target: &str, inputs: &[Vec<u8>]) {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target);
    fs::create_dir_all(&corpus).expect("the corpus can be made");
    for (number, input) in inputs.iter().enumerate() {
        fs::write(corpus.join(format!("seed-{number}")), input).expect("the corpus can be written");
    }
}

/// Gets ready to compare one generator's cases.
pub fn start(generator: Generator) {
    plant_seeds(&generator.to_string(), &seeds(generator));
    let prelude = env::var_os(PRELUDE).map(PathBuf::from);
    // SAFETY: libFuzzer's only other thread watches the memory, and reads no variable.
    let fuzzer =
        unsafe { InProcessFuzzer::new(generator, prelude.as_deref()) }.unwrap_or_else(|error| {
            eprintln!("error: {error}");
            std::process::exit(2)
        });
    RUN.set(Some(Run { fuzzer, started: Instant::now(), reported: Instant::now() }));
}

/// Compares one input on every dialect, and stops the fuzzer at a difference.
pub fn compare(input: &[u8]) {
    let outcome = RUN.with_borrow_mut(|run| {
        let run = run.as_mut().expect("`start` was called");
        if run.reported.elapsed() > REPORT_EVERY {
            run.reported = Instant::now();
            run.report();
        }
        // SAFETY: as in `start`.
        unsafe { run.fuzzer.compare(input) }
    });
    if let Some(report) = outcome.unwrap_or_else(|error| Some(format!("error: {error}"))) {
        RUN.take();
        eprintln!("\n{report}");
        std::process::abort();
    }
}
