//! luareq's speed and memory, as ratios from one run. docs/performance.md has the method.

use luareq_cases::{Case, File};
use luareq_reports::{Results, Verdict};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;
type Task<'a> = &'a dyn Fn() -> Result<()>;

const LUA: &str = "lua5.4";

fn luareq(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_luareq"));
    command.args(arguments).current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    command.stdout(Stdio::null());
    command
}

/// A port may differ from the reference, but the run must be made.
fn run(arguments: &[&str]) -> Result<()> {
    match luareq(arguments).status()?.code() {
        Some(0 | 1) => Ok(()),
        _ => Err(format!("luareq {} failed", arguments.join(" ")).into()),
    }
}

/// The median seconds of each task. They take turns, so that a busy moment hits them alike.
fn medians<const N: usize>(rounds: usize, tasks: [Task<'_>; N]) -> Result<[f64; N]> {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for (task, times) in tasks.iter().zip(&mut times) {
            let start = Instant::now();
            task()?;
            times.push(start.elapsed());
        }
    }
    Ok(times.map(|mut times| {
        times.sort();
        times[rounds / 2].as_secs_f64()
    }))
}

/// The least that any harness must do for a case. What is not text counts as an empty file.
fn floor_of(case: &Case, parent: &Path, lua: &Path, script: &Path) -> Result<()> {
    let folder = tempfile::tempdir_in(parent)?;
    for (name, file) in &case.files {
        let path = folder.path().join(name);
        if let Some(above) = path.parent().filter(|_| name.contains('/')) {
            fs::create_dir_all(above)?;
        }
        match file {
            File::Folder => fs::create_dir_all(path)?,
            _ => fs::write(path, file.source().unwrap_or_default())?,
        }
    }
    // Cargo's `LD_LIBRARY_PATH` would slow the floor, as would a search of `PATH` each time.
    let status = Command::new(lua).arg(script).env_clear().current_dir(folder.path()).status()?;
    if status.success() { Ok(()) } else { Err(format!("{LUA} fails on an empty script").into()) }
}

/// The cases of the suite that get such a verdict on a target.
fn cases_that(target: &str, scratch: &Path, get: fn(Verdict) -> bool) -> Result<Vec<Case>> {
    let file = scratch.join("results.json");
    run(&["--target", target, "--json", &file.to_string_lossy()])?;
    let results = Results::read(&file)?;
    let chosen = results.targets[0].results.iter().filter(|result| get(result.verdict));
    Ok(chosen.filter_map(|result| results.case(&result.id)).cloned().collect())
}

fn against_the_floor(scratch: &Path) -> Result<()> {
    let all = cases_that(LUA, scratch, |verdict| verdict == Verdict::Pass)?;
    let ids: Vec<&str> = include_str!("../tests/released/case-ids.txt").lines().collect();
    let (released, later): (Vec<_>, Vec<_>) = all.iter().partition(|case| ids.contains(&&*case.id));
    // Whole topics where that will do, since each pattern takes time to compile.
    let is_new = |topic: &str| !ids.iter().any(|id| id.split('/').next() == Some(topic));
    let skip = |case: &&Case| match is_new(case.topic()) {
        true => format!("--skip={}", case.topic()),
        false => format!("--skip={}", case.id),
    };
    let skips = Vec::from_iter(later.iter().map(skip).collect::<BTreeSet<_>>());
    beside_the_floor("the first release's cases", &released, &skips, scratch)?;
    beside_the_floor("the whole suite", &Vec::from_iter(&all), &[], scratch)
}

fn beside_the_floor(what: &str, cases: &[&Case], options: &[String], scratch: &Path) -> Result<()> {
    let arguments: Vec<&str> =
        ["--target", LUA].into_iter().chain(options.iter().map(String::as_str)).collect();
    let script = scratch.join("empty.lua");
    fs::write(&script, "")?;
    let folders = std::env::var_os("PATH").unwrap_or_default();
    let mut places = std::env::split_paths(&folders).map(|folder| folder.join(LUA));
    let lua = places.find(|place| place.is_file()).ok_or(format!("{LUA} is not on PATH"))?;
    let floor =
        |parent: &Path| cases.par_iter().try_for_each(|case| floor_of(case, parent, &lua, &script));
    let (usual, memory) = (std::env::temp_dir(), Path::new("/dev/shm"));
    let memory = if memory.is_dir() { memory } else { &usual };
    let [suite, on_disk, in_memory] =
        medians(21, [&|| run(&arguments), &|| floor(&usual), &|| floor(memory)])?;
    let (floor, count) = (on_disk.min(in_memory), cases.len());
    println!(
        "{what} on {LUA}: {:.2} times the floor ({suite:.3} s, {floor:.3} s; {count} cases)",
        suite / floor
    );
    Ok(())
}

/// Without the cases on which fengari hangs: they would only measure the time-out.
fn adapter_against_processes(scratch: &Path) -> Result<()> {
    let (adapter, program) =
        ("ports/fengari.yaml", "node .ports/fengari/node_modules/.bin/fengari");
    let ending =
        cases_that(adapter, scratch, |verdict| matches!(verdict, Verdict::Pass | Verdict::Fail))?;
    let file = scratch.join("ending.yaml");
    fs::write(&file, luareq_cases::to_yaml(&ending))?;
    let on = |target| run(&["--target", target, "--cases", &file.to_string_lossy()]);
    let [adapter, processes] = medians(5, [&|| on(adapter), &|| on(program)])?;
    println!(
        "fengari's adapter: {:.1} times faster than a process a case ({adapter:.1} s, {processes:.1} s)",
        processes / adapter
    );
    Ok(())
}

/// A `require` that stores its modules elsewhere fails most cases, which must then be explained.
fn failing_against_clean(scratch: &Path) -> Result<()> {
    let (prelude, file) = (scratch.join("fault.lua"), scratch.join("failing.yaml"));
    let fault = "local real = require
        function require(name) local value = real(name) package.loaded[name] = nil return value end";
    fs::write(&prelude, fault)?;
    fs::write(&file, format!("command: {LUA}\nprelude: fault.lua"))?;
    let faulty = file.to_string_lossy();
    let failing = cases_that(&faulty, scratch, Verdict::is_failure)?.len();
    let [clean, broken] =
        medians(7, [&|| run(&["--target", LUA]), &|| run(&["--target", &faulty])])?;
    println!("{failing} failing cases: {:.1} times a clean run ({broken:.1} s)", broken / clean);
    Ok(())
}

/// The megabytes that a process has held at most so far.
fn peak_of(process: &str) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim().trim_end_matches(" kB").parse::<f64>().ok()? / 1000.0)
}

fn workers_of(process: &str) -> Vec<String> {
    let threads = fs::read_dir(format!("/proc/{process}/task")).into_iter().flatten().flatten();
    let lists =
        threads.filter_map(|thread| fs::read_to_string(thread.path().join("children")).ok());
    let is_worker = |child: &&str| {
        let command = fs::read_to_string(format!("/proc/{child}/cmdline"));
        command.is_ok_and(|words| words.contains("\0worker\0"))
    };
    let children: String = lists.collect();
    children.split_whitespace().filter(is_worker).map(String::from).collect()
}

fn memory() -> Result<()> {
    let mut child = luareq(&["--target", LUA]).spawn()?;
    let (process, mut own, mut all) = (child.id().to_string(), 0.0, 0.0_f64);
    while child.try_wait()?.is_none() {
        own = peak_of(&process).unwrap_or(own);
        all = all.max(own + workers_of(&process).iter().filter_map(|id| peak_of(id)).sum::<f64>());
        std::thread::sleep(Duration::from_millis(1));
    }
    println!("peak memory: {own:.0} MB, and {all:.0} MB with the reference's workers");
    Ok(())
}

fn sized(cases: usize, steps: usize, files: usize) -> Vec<Case> {
    let case = |number| {
        let steps = (0..steps).map(|step| format!("require('m{}')", step % files));
        let mut case = Case::new(&format!("bench/{number}"), steps);
        let file = |file| (format!("m{file}.lua"), File::Text("return {}".into()));
        case.files = (0..files).map(file).collect();
        case
    };
    (0..cases).map(case).collect()
}

fn scaling(scratch: &Path) -> Result<()> {
    let write = |name: &str, cases: Vec<Case>| -> Result<String> {
        fs::write(scratch.join(name), luareq_cases::to_yaml(&cases))?;
        Ok(scratch.join(name).to_string_lossy().into_owned())
    };
    let least = write("least.yaml", sized(1, 1, 1))?;
    for (what, once, tenfold) in [
        ("cases", sized(300, 1, 1), sized(3000, 1, 1)),
        ("steps", sized(4, 1000, 1), sized(4, 10_000, 1)),
        ("files", sized(4, 1, 1000), sized(4, 1, 10_000)),
    ] {
        let (once, tenfold) = (write("once.yaml", once)?, write("tenfold.yaml", tenfold)?);
        let on = |file: &str| run(&["--target", LUA, "--cases", file]);
        let [start, once, tenfold] = medians(7, [&|| on(&least), &|| on(&once), &|| on(&tenfold)])?;
        let (whole, net) = (tenfold / once, (tenfold - start) / (once - start));
        println!(
            "ten times the {what}: {whole:.1} times the time, {net:.1} without luareq's start"
        );
    }
    Ok(())
}

/// A tree of modules of some 3 KB, each of which requires its three children.
fn project(folder: &Path, size: usize) -> Result<Vec<String>> {
    let path = |number: usize| format!("app/p{}/m{number}.lua", number / 50);
    for number in 0..size {
        let children = (3 * number + 1..=3 * number + 3).filter(|&child| child < size);
        let requires = children
            .map(|child| format!("local m{child} = require \"app.p{}.m{child}\"\n", child / 50));
        let functions = (0..12)
            .map(|own| include_str!("function.lua").replace("M.sum", &format!("M.sum{own}")));
        let text: String = requires.chain(["local M = {}\n".into()]).chain(functions).collect();
        fs::create_dir_all(folder.join(format!("app/p{}", number / 50)))?;
        fs::write(folder.join(path(number)), text + "return M\n")?;
    }
    Ok((0..size).map(path).collect())
}

fn check_against_compiling(scratch: &Path) -> Result<()> {
    let (small, large) = (scratch.join("small"), scratch.join("large"));
    let files = project(&small, 2000)?;
    project(&large, 20_000)?;
    let succeed = |command: &mut Command| match command.status()?.success() {
        true => Ok(()),
        false => Err(format!("{command:?} failed").into()),
    };
    // luac joins its files into one function, which takes only so many. That of 5.4.4 crashes on two.
    let compile =
        |some: &[String]| succeed(Command::new("luac5.3").arg("-p").args(some).current_dir(&small));
    let six_times = || (0..6).try_for_each(|_| files.chunks(200).try_for_each(compile));
    let check = |folder: &Path| succeed(luareq(&["check"]).current_dir(folder));
    let [luac, few, many] = medians(5, [&six_times, &|| check(&small), &|| check(&large)])?;
    println!(
        "check of 2,000 modules on six dialects: {:.2} times luac -p six times ({few:.2} s against {luac:.2} s)",
        few / luac
    );
    println!("ten times the modules: {:.1} times the time", many / few);
    Ok(())
}

/// The time of `check` on files that are ten times as large, in ways that are not more modules.
fn check_scaling(scratch: &Path) -> Result<()> {
    type Line = fn(usize) -> String;
    let shapes: [(&str, Line); 3] = [
        ("global functions", |n| format!("function f{n}() require 'app.config' end\n")),
        ("missing modules", |n| format!("require 'app.gone{n}'\n")),
        ("tables of data", |n| format!("data[{n}] = {{ x = {n}, name = 'tile' }}\n")),
    ];
    for (what, line) in shapes {
        let write = |size: usize| -> Result<_> {
            let folder = scratch.join(format!("{size} {what}"));
            fs::create_dir_all(folder.join("app"))?;
            fs::write(folder.join("app/config.lua"), "return {}")?;
            let lines: String = (0..size).map(line).collect();
            fs::write(folder.join("app/init.lua"), format!("require 'app.config'\n{lines}"))?;
            Ok(folder.to_string_lossy().into_owned())
        };
        let (small, large) = (write(1000)?, write(10_000)?);
        let [few, many] = medians(5, [&|| run(&["check", &small]), &|| run(&["check", &large])])?;
        println!("ten times the {what}: {:.1} times the time ({many:.2} s)", many / few);
    }
    Ok(())
}

/// `cargo bench --bench suite -- floor` makes one measurement.
fn main() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let wanted = std::env::args().skip(1).find(|word| !word.starts_with('-'));
    println!("{} jobs", rayon::current_num_threads());
    let measurements: [(&str, Task<'_>); 7] = [
        ("check", &|| check_against_compiling(scratch.path())),
        ("check-scaling", &|| check_scaling(scratch.path())),
        ("failing", &|| failing_against_clean(scratch.path())),
        ("floor", &|| against_the_floor(scratch.path())),
        ("memory", &memory),
        ("scaling", &|| scaling(scratch.path())),
        ("adapter", &|| adapter_against_processes(scratch.path())),
    ];
    let mut chosen =
        measurements.iter().filter(|(name, _)| wanted.as_ref().is_none_or(|one| one == name));
    chosen.try_for_each(|(_, measure)| measure())
}
