//! The command line.

use super::init;
use crate::Generator;
use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use luareq_cases::{Dialect, Feature, Level};
use luareq_reports::Shard;
use std::ffi::OsString;
use std::num::{NonZeroU16, NonZeroU64};
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  luareq                                        test every Lua on PATH
  luareq --target ./mylua                       test your interpreter
  luareq --target 'node cli.js {}' --level manual
  luareq --target ./mylua --baseline known.yaml --bless
  luareq --target lua5.1 --prelude my-require.lua --html report.html
  luareq fuzz --target ./mylua --time 60 --out found
  luareq fuzz --target ./mylua --against ./last-release --time 60
  luareq init --language go --out luareq        connect a Lua that has no command line
  luareq check                                  see whether the modules of the project here load
  luareq explain socket.core

Exit status: 0 nothing unexpected, 1 differences, 2 the run could not be made.";

const ONE_TARGET: &str = "A path, command line, known host, YAML target file or builtin:DIALECT";

/// Tests an implementation of Lua's `require` and `package` against a reference.
#[derive(Parser)]
#[command(name = "luareq", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub run: RunArgs,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run the suite on each target, beside the reference (the default command)
    #[command(after_help = EXAMPLES)]
    Run(RunArgs),
    /// Check that a project's modules load on each Lua, without running them
    #[command(
        after_help = "Examples:\n  luareq check\n  luareq check --format github --sarif luareq.sarif\n  luareq check main.lua --dialect 5.1 --dialect luajit --path 'src/?.lua;;'\n  luareq check main.lua --run --target bundler.yaml\n\nExit status: 0 no error, 1 errors, 2 something could not be checked."
    )]
    Check(CheckArgs),
    /// Show a target's dialect, build settings and features
    #[command(after_help = "Example:\n  luareq probe --target nvim")]
    Probe(ProbeArgs),
    /// Write a target file and a CI workflow for a Lua, a bundler or a searcher of your own
    #[command(
        after_help = "Examples:\n  luareq init --language go --out luareq\n  luareq init --kind bundler --out luareq"
    )]
    Init {
        /// The language that your Lua is called from
        #[arg(long, value_name = "LANGUAGE", value_parser = PossibleValuesParser::new(init::languages()))]
        #[arg(required_unless_present = "kind")]
        language: Option<String>,
        /// What you have, if it is not a Lua
        #[arg(long, value_name = "KIND", value_parser = init::KINDS, conflicts_with = "language")]
        kind: Option<String>,
        /// The folder to write; it must be new or empty
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
    },
    /// List the cases
    #[command(after_help = "Example:\n  luareq list --filter 'searchpath/*' --dialect 5.4")]
    List(ListArgs),
    /// Show one case, with each dialect's result
    #[command(after_help = "Example:\n  luareq show mine/loads-once --cases mine.yaml")]
    Show {
        /// The case's id
        id: String,
        #[command(flatten)]
        cases: CaseArgs,
    },
    /// Write a folder that shows one difference without luareq
    #[command(
        after_help = "Example:\n  luareq repro ID --target ./mylua --out bug && sh bug/run.sh\n\nbug/check.sh exits 1 while the bug is there and 0 once it is fixed."
    )]
    Repro(ReproArgs),
    /// Write every case as plain files with expected output
    #[command(
        after_help = "Example:\n  luareq export --dialect 5.4 --out suite && sh suite/run-all.sh ./mylua"
    )]
    Export(ExportArgs),
    /// Run generated cases on a target, and shrink each difference to a small case
    #[command(
        after_help = "Example:\n  luareq fuzz --target ./mylua --time 60 --out found\n\nIf it finds something, this runs those cases again:\n  luareq --target ./mylua --cases found"
    )]
    Fuzz(FuzzArgs),
    /// Merge saved results and render them
    #[command(after_help = "Example:\n  luareq report shard-*.json --html report.html")]
    Report(ReportArgs),
    /// List what was fixed, broken, added and removed between two runs
    #[command(
        after_help = "Example:\n  luareq diff main.json branch.json\n\nExits 1 when something broke."
    )]
    Diff {
        /// The earlier results
        old: PathBuf,
        /// The later results
        new: PathBuf,
    },
    /// Show how a module's name resolves from here, without running the module
    #[command(
        after_help = "Example:\n  LUA_PATH='lib/?.lua;;' luareq explain app.config --dialect 5.4\n\nExits 1 when the module would not load on one of the Luas."
    )]
    Explain {
        /// The name that would be given to `require`
        name: OsString,
        /// Only this dialect
        #[arg(long, value_name = "D")]
        dialect: Option<Dialect>,
        /// Ask this Lua, with its own paths and searchers; as for `run`
        #[arg(long, value_name = "T")]
        target: Option<String>,
        #[command(flatten)]
        layout: LayoutArgs,
    },
    /// Run a script on the reference
    #[command(after_help = "Example:\n  luareq lua --dialect 5.1 script.lua one two")]
    Lua(LuaArgs),
    /// Print the JSON Schema of a file format
    Schema {
        /// The format
        kind: SchemaKind,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example, for ~/.bashrc:\n  source <(luareq completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SchemaKind {
    Results,
    Cases,
    Target,
    Baseline,
}

#[derive(Args)]
pub struct TargetArgs {
    /// A path, command line, known host, YAML target file or builtin:DIALECT; repeatable
    /// [default: every known interpreter on PATH, or else the built-in ones]
    #[arg(long, value_name = "T")]
    pub target: Vec<String>,
    /// Hold the targets to this dialect: 5.1, 5.2, 5.3, 5.4, 5.5 or luajit [default: what each claims]
    #[arg(long, value_name = "D")]
    pub dialect: Option<Dialect>,
    /// Run this Lua file on the target before each case
    #[arg(long, value_name = "FILE")]
    pub prelude: Option<PathBuf>,
    /// How long a target may take for one case
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub timeout: Duration,
    /// How many cases run at once [default: the number of cores]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZeroU16>,
}

#[derive(Args)]
pub struct CheckArgs {
    /// A project's folder or rockspec; or scripts, to ask whether they load on this machine
    #[arg(value_name = "PATH", default_value = ".")]
    pub paths: Vec<PathBuf>,
    /// Check on this dialect: 5.1, 5.2, 5.3, 5.4, 5.5, luajit or all; repeatable [default: those that the
    /// project declares]
    #[arg(long, value_name = "D", value_parser = dialects)]
    pub dialect: Vec<&'static [Dialect]>,
    /// Check on this installed host, port or bundler; repeatable
    #[arg(long, value_name = "T")]
    pub target: Vec<String>,
    #[command(flatten)]
    pub layout: LayoutArgs,
    /// Run each entry, with your rights, and compare what it really requires
    #[arg(long)]
    pub run: bool,
    /// How long one run may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub timeout: Duration,
    /// How to print the problems
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub format: CheckFormat,
    /// Write the report as JSON; - is standard output
    #[arg(long, value_name = "FILE")]
    pub json: Option<PathBuf>,
    /// Write JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// Write SARIF 2.1.0, for code scanning
    #[arg(long, value_name = "FILE")]
    pub sarif: Option<PathBuf>,
    /// Show every warning, external module and computed name
    #[arg(long, short)]
    pub verbose: bool,
}

/// What overrides the layout that a project declares.
#[derive(Args)]
pub struct LayoutArgs {
    /// The program that runs the project, such as neovim or love; none is plain Lua [default: detected]
    #[arg(long, value_name = "HOST")]
    pub host: Option<String>,
    /// The package.path that the program has; ;; stands for the usual one
    #[arg(long, value_name = "TEMPLATES")]
    pub path: Option<OsString>,
    /// The same for package.cpath
    #[arg(long, value_name = "TEMPLATES")]
    pub cpath: Option<OsString>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum CheckFormat {
    /// With the source line, as a compiler does
    Human,
    /// The same, and an annotation of GitHub Actions for each problem
    Github,
}

/// One dialect, or all of them.
fn dialects(text: &str) -> Result<&'static [Dialect], String> {
    if text.eq_ignore_ascii_case("all") {
        return Ok(Dialect::ALL);
    }
    let wanted: Dialect = text.parse().map_err(|error| format!("{error}, or all"))?;
    Ok(std::slice::from_ref(&Dialect::ALL[wanted as usize]))
}

#[derive(Args)]
pub struct ProbeArgs {
    #[command(flatten)]
    pub targets: TargetArgs,
    /// Keep each script of the probe in this folder, with its files and what it printed
    #[arg(long, value_name = "DIR")]
    pub keep: Option<PathBuf>,
}

#[derive(Args)]
pub struct CaseArgs {
    /// A case file or a folder of them, in place of the built-in suite; repeatable
    #[arg(long, value_name = "PATH")]
    pub cases: Vec<PathBuf>,
}

#[derive(Args)]
pub struct SelectionArgs {
    #[command(flatten)]
    pub source: CaseArgs,
    /// Only the cases whose id matches, or those of a topic; repeatable
    #[arg(long, value_name = "GLOB")]
    pub filter: Vec<String>,
    /// Leave out the cases whose id matches, or those of a topic; repeatable
    #[arg(long, value_name = "GLOB")]
    pub skip: Vec<String>,
}

#[derive(Args)]
pub struct AcceptanceArgs {
    /// The mildest level that fails: manual, relied-on or exact
    #[arg(long, value_name = "L", default_value = "exact")]
    pub level: Level,
    /// Accept the failures that this file lists
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
    /// Accept what this older target, such as the last release, does wrong in the same way
    #[arg(long, value_name = "OLD", conflicts_with = "baseline")]
    pub against: Option<String>,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Reports")]
pub struct OutputArgs {
    /// Write the results as JSON
    #[arg(long, value_name = "FILE")]
    pub json: Option<PathBuf>,
    /// Write a self-contained HTML report
    #[arg(long, value_name = "FILE")]
    pub html: Option<PathBuf>,
    /// Write JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// Write Markdown, fit for a job summary
    #[arg(long, value_name = "FILE")]
    pub markdown: Option<PathBuf>,
    /// Write an SVG badge for each target into this folder
    #[arg(long, value_name = "DIR")]
    pub badges: Option<PathBuf>,
    /// Show in the HTML report what changed since these results
    #[arg(long, value_name = "FILE", requires = "html")]
    pub since: Option<PathBuf>,
}

#[derive(Args)]
pub struct RunArgs {
    #[command(flatten)]
    pub targets: TargetArgs,
    #[command(flatten)]
    pub selection: SelectionArgs,
    #[command(flatten)]
    pub acceptance: AcceptanceArgs,
    /// Record this run's failures in the baseline
    #[arg(long, requires = "baseline", conflicts_with = "fail_fast")]
    pub bless: bool,
    /// Take out of the baseline what no longer fails, and add nothing
    #[arg(long, requires = "baseline", conflicts_with_all = ["bless", "fail_fast"])]
    pub prune: bool,
    /// Stop at the first unexpected failure
    #[arg(long)]
    pub fail_fast: bool,
    /// Run only part I of N; `report` merges the parts
    #[arg(long, value_name = "I/N", value_parser = shard)]
    pub shard: Option<Shard>,
    /// Show every failing case, accepted or not, and the words that were tolerated
    #[arg(long, short)]
    pub verbose: bool,
    /// Put a short reproduction of each finding into the results, as --html does
    #[arg(long, requires = "json")]
    pub repros: bool,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Args)]
pub struct ListArgs {
    #[command(flatten)]
    pub selection: SelectionArgs,
    /// Only the cases that apply to this dialect
    #[arg(long, value_name = "D")]
    pub dialect: Option<Dialect>,
}

#[derive(Args)]
#[command(mut_arg("target", |target| target.help(ONE_TARGET)))]
pub struct ReproArgs {
    /// The case's id
    pub id: String,
    #[command(flatten)]
    pub targets: TargetArgs,
    #[command(flatten)]
    pub cases: CaseArgs,
    /// Show the difference with this cause or clause [default: the gravest]
    #[arg(long, value_name = "ID")]
    pub cause: Option<String>,
    /// The folder to write; it must be new or empty
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
}

#[derive(Args)]
pub struct ExportArgs {
    /// The dialect whose output is expected
    #[arg(long, value_name = "D")]
    pub dialect: Dialect,
    #[command(flatten)]
    pub selection: SelectionArgs,
    /// Leave out the cases that need this, such as c-modules or bytecode; repeatable
    #[arg(long, value_name = "NEED")]
    pub without: Vec<Feature>,
    /// The folder to write; it must be new or empty
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
}

#[derive(Args)]
#[command(mut_arg("target", |target| target.help(ONE_TARGET)))]
pub struct FuzzArgs {
    #[command(flatten)]
    pub target: TargetArgs,
    /// The same seed gives the same cases [default: a new one, which is printed]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Stop after this many cases [default: 10000, unless --time is given]
    #[arg(long, value_name = "N")]
    pub runs: Option<NonZeroU64>,
    /// Start no new case after this long; a finding is still shrunk
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time: Option<Duration>,
    /// Write a case file for each finding into this folder
    #[arg(long, value_name = "DIR", default_value = "luareq-findings")]
    pub out: PathBuf,
    /// Use only this generator; repeatable [default: all that the target can run]
    #[arg(long, value_name = "G")]
    pub generator: Vec<Generator>,
    /// Keep in this folder the inputs that steer the search, and go on from those that are there
    #[arg(long, value_name = "DIR")]
    pub corpus: Option<PathBuf>,
    #[command(flatten)]
    pub acceptance: AcceptanceArgs,
    /// Stop at the first finding
    #[arg(long)]
    pub fail_fast: bool,
    /// Write the findings as JSON, in the format of a run's results
    #[arg(long, value_name = "FILE")]
    pub json: Option<PathBuf>,
}

#[derive(Args)]
pub struct ReportArgs {
    /// Files written by --json: shards of one run, other targets, or both
    #[arg(required = true)]
    pub results: Vec<PathBuf>,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Args)]
pub struct LuaArgs {
    /// The dialect: 5.1, 5.2, 5.3, 5.4, 5.5 or luajit
    #[arg(long, value_name = "D")]
    pub dialect: Dialect,
    /// Ignore LUA_INIT, LUA_PATH and LUA_CPATH
    #[arg(short = 'E')]
    pub ignore_env: bool,
    /// The script, or - for standard input, and then its arguments
    #[arg(value_name = "SCRIPT", required = true, trailing_var_arg = true)]
    pub words: Vec<OsString>,
}

impl ValueEnum for Generator {
    fn value_variants<'a>() -> &'a [Self] {
        Self::all()
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help) = self.words();
        Some(PossibleValue::new(name).help(help))
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (1e-9..=1e9).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds above 0, up to a billion")
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let parse = |(index, count): (&str, &str)| {
        Some(Shard { index: index.parse().ok()?, count: count.parse().ok()? })
    };
    let shard = text
        .split_once('/')
        .and_then(parse)
        .filter(|shard| (1..=shard.count).contains(&shard.index));
    shard.ok_or("write it as I/N with I from 1 to N, such as 2/4")
}
