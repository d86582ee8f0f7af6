//! `luareq::Tests`, from outside. Started with `AS_PORT` set, this program is a port's test program.
#![allow(clippy::unwrap_used, reason = "the helpers are test code too")]

use libtest_mimic::{Arguments, Trial};
use luareq_reference::vm::{PackageLibrary, Vm};
use std::error::Error;
use std::fs;
use std::process::{Child, Command, ExitCode, Stdio};
use std::time::Duration;

const AS_PORT: &str = "AS_PORT";

/// Upstream's 5.4, but it does what a case's file `mischief` says.
struct Port;

impl luareq::Lua for Port {
    fn run(&self, script: &luareq::Script) -> Result<String, Box<dyn Error>> {
        let prefix = match fs::read_to_string("mischief").unwrap_or_default().as_str() {
            "panic" => panic!("on purpose"),
            "abort" => std::process::abort(),
            "hang" => loop {
                std::thread::park();
            },
            "error" => return Err("on purpose".into()),
            "differ" => "require = tostring ",
            _ => "",
        };
        let (vm, source) = (Vm::get(luareq::Dialect::Lua54)?, [prefix, &script.source].concat());
        let ran =
            vm.run(PackageLibrary::Upstream, &script.path, source.as_bytes(), script.ignore_env);
        Ok(String::from_utf8(ran.output)?)
    }
}

struct Crate(tempfile::TempDir);

impl Crate {
    /// With a case for each name, whose mischief is the name up to a hyphen.
    fn new(names: &[&str]) -> Self {
        let port = Self(tempfile::tempdir().unwrap());
        port.write("target.yaml", "lacks: [coroutines]");
        port.write("known.yaml", "");
        port.set_cases(names, |name| name.split('-').next().unwrap());
        port
    }

    fn set_cases(&self, names: &[&str], mischief: fn(&str) -> &str) {
        let case = |name: &&str| {
            let files = format!("{{ mischief: {}, m.lua: return 1 }}", mischief(name));
            format!("  - {{ id: t/{name}, files: {files}, steps: [require 'm'] }}\n")
        };
        let always = "cases:\n  - { id: u/skipped, steps: [coroutine.running()] }\n";
        self.write(
            "cases.yaml",
            &(always.to_owned() + &names.iter().map(case).collect::<String>()),
        );
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn start(&self, line: &str, bless: &str) -> Child {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command.env(AS_PORT, "1").env("LUAREQ_BLESS", bless);
        command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    #[track_caller]
    fn test(&self, line: &str, status: i32, texts: &[&str]) -> String {
        let output = self.start(line, "").wait_with_output().unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{said}");
        texts.iter().for_each(|text| assert!(said.contains(text), "no {text:?} in:\n{said}"));
        said
    }
}

fn a_panic_abort_hang_or_error_costs_one_case() {
    let port = Crate::new(&["panic", "abort", "hang", "error", "fine"]);
    let reasons =
        ["panicked at", "SIGABRT", "did not finish in time", "status 1; it wrote \"on purpose"];
    let said = port.test("", 101, &reasons);
    assert!(said.contains("1 passed; 4 failed; 1 ignored"));
}

fn tests_are_listed_filtered_and_ignored_as_cargo_and_nextest_expect() {
    let port = Crate::new(&["fine", "fine-too", "differ"]);
    let all = "u/skipped: test\nt/fine: test\nt/fine-too: test\nt/differ: test\n";
    assert_eq!(port.test("--list --format terse", 0, &[]), all);
    assert_eq!(port.test("--list --format terse --ignored", 0, &[]), "u/skipped: test\n");
    port.test("fine", 0, &["2 passed; 0 failed; 0 ignored; 0 measured; 2 filtered out"]);
    port.test("--exact t/fine --nocapture", 0, &["1 passed"]);
    port.test("--skip differ", 0, &["ignored (needs coroutines", "2 passed"]);
    port.test("meant_for_another_program", 0, &["running 0 tests"]);
    port.test("--ignored", 101, &["cannot run: needs coroutines"]);
    port.test("--frobnicate", 2, &["--frobnicate"]);
    port.test(
        "--exact t/fine --format=json -Z unstable-options",
        0,
        &[r#""name": "t/fine", "event": "ok""#],
    );
    Crate::new(&[]).test("", 101, &["no case can run"]);
}

fn a_baseline_accepts_what_was_blessed_and_nothing_else() {
    let port = Crate::new(&["differ", "fine"]);
    port.test("", 101, &["---- t/differ ----", "observed returns \"m\"", "LUAREQ_BLESS=1"]);
    port.test("--bless", 0, &["records 1 failure"]);
    port.test("", 0, &["2 passed", "accepts 1 failure"]);
    port.set_cases(&["differ"], |_| "panic");
    port.test("", 101, &["now fails differently"]);
    port.set_cases(&["differ"], |_| "none");
    port.test("", 101, &["---- t/differ ----", "a difference that is gone"]);
}

fn a_case_that_can_no_longer_run_fails_and_is_not_ignored() {
    let port = Crate::new(&["fine"]);
    port.write("target.yaml", "lacks: []");
    port.test("--bless", 0, &["2 passed"]);
    port.write("target.yaml", "lacks: [coroutines]");
    port.test("", 101, &["---- u/skipped ----", "cannot be now"]);
    port.test("--bless", 0, &[]);
    port.test("", 0, &["1 ignored"]);
}

fn tests_that_bless_in_processes_of_their_own_lose_nothing() {
    let names: Vec<String> = (0..8).map(|number| format!("differ-{number}")).collect();
    let port = Crate::new(&names.iter().map(String::as_str).collect::<Vec<_>>());
    let start = |name| port.start(&format!("--exact t/{name}"), "1");
    for child in names.iter().map(start).collect::<Vec<_>>() {
        assert!(child.wait_with_output().unwrap().status.success());
    }
    port.test("", 0, &["accepts 8 failures"]);
}

fn a_target_file_with_a_command_of_its_own_is_refused() {
    let port = Crate::new(&["fine"]);
    port.write("target.yaml", "lacks: []\ncommand: sh");
    port.test("", 101, &["target.yaml:2:", "leave out `command`"]);
}

macro_rules! trials {
    ($($test:ident),* $(,)?) => {
        vec![$(Trial::test(stringify!($test), || {
            $test();
            Ok(())
        })),*]
    };
}

fn main() -> ExitCode {
    let tests = luareq::Tests::new("port", Port);
    if std::env::var_os(AS_PORT).is_some() {
        let tests = tests.cases("cases.yaml").target_file("target.yaml").baseline("known.yaml");
        return tests.timeout(Duration::from_secs(5)).run();
    }
    let trials = trials![
        a_panic_abort_hang_or_error_costs_one_case,
        tests_are_listed_filtered_and_ignored_as_cargo_and_nextest_expect,
        a_baseline_accepts_what_was_blessed_and_nothing_else,
        a_case_that_can_no_longer_run_fails_and_is_not_ignored,
        tests_that_bless_in_processes_of_their_own_lose_nothing,
        a_target_file_with_a_command_of_its_own_is_refused,
    ];
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
