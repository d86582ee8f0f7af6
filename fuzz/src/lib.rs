//! What the fuzz targets share: their seeds, the comparison, and a line of figures.

use luareq::fuzz::{Generator, InProcessFuzzer, seeds};
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::{Duration, Instant};
use std::{env, fs};

/// Names a Lua file to run on upstream's side, to show that a fault stops the target.
const PRELUDE: &str = "LUAREQ_FUZZ_PRELUDE";
/// Names the one dialect to fuzz.
const DIALECT: &str = "LUAREQ_FUZZ_DIALECT";
const REPORT_EVERY: Duration = Duration::from_secs(30);
/// Counting the counters is slow, and is only there to show that they fill.
const COUNTED_INPUTS: u64 = 20;

unsafe extern "C" {
    static mut luareq_c_counters: [u8; 1 << 12];
}

struct Run {
    fuzzer: InProcessFuzzer,
    started: Instant,
    reported: Instant,
    /// The counters of C code that the first inputs have filled.
    filled: BTreeSet<usize>,
}

impl Run {
    fn report(&self) {
        let (inputs, steps) = (self.fuzzer.inputs(), self.fuzzer.comparisons());
        let found =
            self.fuzzer.found_rate().map(|rate| format!("; {rate}% of lookups find a file"));
        let (rate, found) =
            (inputs as f64 / self.started.elapsed().as_secs_f64(), found.unwrap_or_default());
        eprintln!(
            "luareq: {rate:.2} inputs a second; {inputs} inputs with {steps} steps in all{found}"
        );
        let (count, sum) = (self.filled.len(), self.filled.iter().sum::<usize>());
        eprintln!("luareq: the first inputs filled {count} counters of C, with the checksum {sum}");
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

/// Adds inputs to the corpus that libFuzzer is given, if it is given one. It reads that afterwards.
pub fn plant_seeds(inputs: &[Vec<u8>]) {
    let mut arguments = env::args_os().skip(1).map(PathBuf::from);
    let Some(corpus) = arguments.find(|argument| argument.is_dir()) else { return };
    for (number, input) in inputs.iter().enumerate() {
        fs::write(corpus.join(format!("seed-{number}")), input).expect("the corpus can be written");
    }
}

/// Gets ready to compare one generator's cases.
pub fn start(generator: Generator) {
    plant_seeds(&seeds(generator));
    let prelude = env::var_os(PRELUDE).map(PathBuf::from);
    let only = env::var(DIALECT).ok().map(|name| vec![name.parse().expect("it names a dialect")]);
    let dialects = only.unwrap_or_else(|| luareq::Dialect::ALL.to_vec());
    // SAFETY: libFuzzer's only other thread watches the memory, and reads no variable.
    let fuzzer = unsafe { InProcessFuzzer::new(generator, &dialects, prelude.as_deref()) }
        .unwrap_or_else(|error| {
            eprintln!("error: {error}");
            std::process::exit(2)
        });
    RUN.set(Some(Run {
        fuzzer,
        started: Instant::now(),
        reported: Instant::now(),
        filled: BTreeSet::new(),
    }));
}

/// Compares one input, and stops the fuzzer at a difference.
pub fn compare(input: &[u8]) {
    let outcome = RUN.with_borrow_mut(|run| {
        let run = run.as_mut().expect("`start` was called");
        if run.reported.elapsed() > REPORT_EVERY {
            run.reported = Instant::now();
            run.report();
        }
        // SAFETY: as in `start`.
        let outcome = unsafe { run.fuzzer.compare(input) };
        if run.fuzzer.inputs() < COUNTED_INPUTS {
            // SAFETY: only this thread runs the code that counts.
            let counters = unsafe { luareq_c_counters };
            run.filled.extend((0..counters.len()).filter(|&index| counters[index] != 0));
        }
        outcome
    });
    if let Some(report) = outcome.unwrap_or_else(|error| Some(format!("error: {error}"))) {
        RUN.take();
        eprintln!("\n{report}");
        std::process::abort();
    }
}
