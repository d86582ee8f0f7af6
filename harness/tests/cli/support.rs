//! A folder to work in, and a way to run luareq there.

use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const LUAREQ: &str = env!("CARGO_BIN_EXE_luareq");

/// Two small cases that pass on any working Lua.
pub const TWO_CASES: &str = r#"
cases:
  - id: t/first
    files: { m.lua: return "first" }
    steps: [(require "m"), "2"]
  - id: t/second
    files: { m.lua: return "second" }
    steps: [(require "m")]
"#;

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub struct Desk(tempfile::TempDir);

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn of(command: &mut Command) -> Self {
        let output =
            command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            status: output.status.code().unwrap_or(-1),
            out: text(&output.stdout),
            err: text(&output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "\n{}\n{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.out.contains(text), "no {text:?} in:\n{}\n{}", self.out, self.err);
        self
    }

    /// Status 2, and one message that holds the text.
    #[track_caller]
    pub fn refuses(self, text: &str) -> Self {
        assert!(
            self.err.contains(text) && self.err.starts_with("error:"),
            "no {text:?} in:\n{}\n{}",
            self.err,
            self.out
        );
        self.exits(2)
    }
}

impl Desk {
    pub fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.write("two.yaml", TWO_CASES);
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// An executable shell script, in which `lua` runs a script on the reference for 5.4.
    pub fn script(&self, name: &str, body: &str) -> &Self {
        let (desk, luareq) = (self.path(""), shell_words::quote(LUAREQ));
        let desk = shell_words::quote(desk.to_str().unwrap());
        let lua = r#"lua() { PATH= "$luareq" lua --dialect 5.4 "$@"; }"#;
        self.write(
            "script.new",
            format!("#!/bin/sh\nluareq={luareq} desk={desk}\n{lua}\n{body}\n"),
        );
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        // Copied by another process: a file that a thread here has open for writing cannot be run.
        Ran::of(Command::new("cp").arg(self.path("script.new")).arg(self.path(name))).exits(0);
        Ran::of(Command::new("chmod").arg("755").arg(self.path(name))).exits(0);
        self
    }

    /// luareq with these arguments, split as a shell would.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(LUAREQ);
        command.args(shell_words::split(line).unwrap()).current_dir(self.path(""));
        for (name, _) in
            std::env::vars().filter(|(name, _)| name.starts_with("LUA_") || name.contains("COLOR"))
        {
            command.env_remove(name);
        }
        command
    }

    pub fn luareq(&self, line: &str) -> Ran {
        Ran::of(&mut self.command(line))
    }

    pub fn shell(&self, line: &str) -> Ran {
        Ran::of(Command::new("sh").args(["-c", line]).current_dir(self.path("")))
    }

    /// Runs with `--json`, and gives the first target's results.
    pub fn target(&self, line: &str, status: i32) -> Value {
        self.luareq(&format!("{line} --json results.json")).exits(status);
        self.json("results.json")["targets"][0].take()
    }
}

/// One field of each item of a list.
pub fn each<'a>(list: &'a Value, pointer: &str) -> Vec<&'a str> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|item| item.pointer(pointer).and_then(Value::as_str).unwrap_or(""))
        .collect()
}

pub fn verdicts(target: &Value) -> Vec<&str> {
    each(&target["results"], "/verdict")
}

pub fn causes(target: &Value) -> Vec<&str> {
    each(&target["findings"], "/cause/id")
}
