//! Commands, flags and exit statuses.

use serde::Deserialize;
use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

const LUAREQ: &str = env!("CARGO_BIN_EXE_luareq");

/// Arguments that several commands share.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Group {
    commands: Vec<String>,
    flags: Vec<Argument>,
    positionals: Vec<Argument>,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Argument {
    name: String,
    short: Option<String>,
    takes: Vec<String>,
    default: Option<String>,
    repeats: bool,
    required: bool,
}

/// Each command with all of its arguments.
fn released() -> BTreeMap<String, Group> {
    let groups: Vec<Group> = luareq_cases::yaml::embedded(include_str!("commands.yaml"));
    let mut commands = BTreeMap::<String, Group>::new();
    for group in groups {
        for command in group.commands {
            let all = commands.entry(command).or_default();
            all.flags.extend_from_slice(&group.flags);
            all.positionals.extend_from_slice(&group.positionals);
        }
    }
    commands
}

/// The help after these words. The parser refuses a wrong word before it reaches `-h`, so this
/// tries a command line without running it.
fn help_after(command: &str, words: &[&str]) -> String {
    let mut luareq = Command::new(LUAREQ);
    let output = luareq.args(command.split_whitespace()).args(words).arg("-h").output().unwrap();
    let error = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "luareq {command} {}: {error}", words.join(" "));
    String::from_utf8(output.stdout).unwrap()
}

/// What the help says from this flag to the next.
fn entry(help: &str, flag: &str) -> String {
    let lines = help.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let mut entries = lines.split("\n-").map(|entry| format!("-{entry}"));
    // A short flag may come before the long one.
    let names_it = |entry: &String| entry.split_whitespace().take(2).any(|word| word == flag);
    entries.find(names_it).unwrap_or_default()
}

#[test]
fn every_flag_takes_what_it_took() {
    for (command, Group { flags, .. }) in released() {
        for flag in &flags {
            for name in [&flag.name].into_iter().chain(&flag.short) {
                if flag.takes.is_empty() {
                    help_after(&command, &[name]);
                }
                for value in &flag.takes {
                    let times = if flag.repeats { 2 } else { 1 };
                    help_after(&command, &[name.as_str(), value].repeat(times));
                }
            }
        }
    }
}

#[test]
fn short_flags_and_defaults_mean_what_they_meant() {
    for (command, Group { flags, .. }) in released() {
        let help = help_after(&command, &[]);
        for Argument { name, short, default, .. } in flags {
            let entry = entry(&help, &name);
            if let Some(short) = short {
                let kept = entry.starts_with(&format!("{short}, "));
                assert!(kept, "luareq {command}: {short} was {name}, but: {entry}");
            }
            if let Some(default) = default {
                let now =
                    entry.split("[default: ").nth(1).and_then(|rest| rest.split([']', ',']).next());
                assert_eq!(now, Some(default.as_str()), "luareq {command} {name}");
            }
        }
    }
}

#[test]
fn positionals_stay_and_nothing_more_is_required() {
    for (command, Group { flags, positionals, .. }) in released() {
        let help = help_after(&command, &[]);
        let usage = help.lines().find(|line| line.starts_with("Usage:")).unwrap();
        let mut words = usage.split(' ').filter(|&word| word != "[OPTIONS]");
        let mut places = Vec::new();
        while let Some(word) = words.next() {
            if word.starts_with('-') {
                let known = flags.iter().any(|flag| flag.required && flag.name == word);
                assert!(known, "{word} was not required: {usage}");
                words.next(); // its value
            } else if word.starts_with(['<', '[']) {
                places.push(word);
            }
        }
        // A positional is known by its place, so its name may change.
        let mut places = places.into_iter();
        for Argument { name, takes, repeats, .. } in &positionals {
            let kept = places.next().is_some_and(|place| !repeats || place.ends_with("..."));
            assert!(kept, "{name} is gone or no longer repeats: {usage}");
            for value in takes {
                help_after(&command, &[value]);
            }
        }
        assert!(places.all(|place| place.starts_with('[')), "more is required: {usage}");
    }
}

#[test]
fn help_is_a_command_too() {
    assert!(Command::new(LUAREQ).args(["help", "run"]).output().unwrap().status.success());
}

#[test]
fn the_exit_status_is_0_for_a_clean_run_1_for_differences_and_2_for_no_run() {
    let folder = tempfile::tempdir().unwrap();
    let wrong = "local real = require function require(name) real(name) return 'wrong' end";
    fs::write(folder.path().join("wrong.lua"), wrong).unwrap();
    let status = |words: &str| {
        let mut luareq = Command::new(LUAREQ);
        luareq.args(["--filter", "loaded/result-beats-own-entry"]).args(words.split(' '));
        luareq.current_dir(&folder).output().unwrap().status.code()
    };
    assert_eq!(status("--target builtin:5.4"), Some(0));
    assert_eq!(status("--target builtin:5.4 --prelude wrong.lua"), Some(1));
    assert_eq!(status("--target ./absent"), Some(2));
    assert_eq!(status("--no-such-flag"), Some(2));
}
