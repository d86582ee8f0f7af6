//! The catalogue of faults, for the tests and the benchmarks. Each is a hook on a step of luareq's
//! package library in Lua, with the clauses that rightly name it. Those are model-labelled.
#![allow(dead_code, reason = "each program that includes it uses a part")]

use luareq_cases::{Dialect, Level};
use luareq_reference::Settings;
use regex::Regex;
use std::path::Path;
use std::sync::LazyLock;

/// A bug that a port might have.
#[derive(Debug, PartialEq)]
pub struct Fault {
    pub name: String,
    pub dialect: Dialect,
    /// The name of its file.
    pub area: String,
    pub clauses: Vec<String>,
    /// With the locals that stand before it.
    lua: String,
}

impl Fault {
    /// That of its gravest clause.
    pub fn level(&self) -> Level {
        let level = |id: &String| luareq_cases::clause(id).expect(id).level_for(self.dialect);
        self.clauses.iter().map(level).min().expect("a fault has a clause")
    }
}

fn read(path: &Path) -> Vec<Fault> {
    let pattern = r#"(?ms).*?^fault\("(.+?)", "(.+?)", \{(.+?)\},.*?^\}\)$"#;
    let text = std::fs::read_to_string(path).expect("the file can be read");
    let fault = |found: regex::Captures<'_>| Fault {
        name: found[1].into(),
        dialect: found[2].parse().expect("it is a dialect"),
        area: path.file_stem().unwrap_or_default().to_string_lossy().into(),
        clauses: found[3].split('"').skip(1).step_by(2).map(Into::into).collect(),
        lua: found[0].into(),
    };
    Regex::new(pattern).expect("it is a pattern").captures_iter(&text).map(fault).collect()
}

/// Every fault, by area.
pub fn all() -> &'static [Fault] {
    static ALL: LazyLock<Vec<Fault>> = LazyLock::new(|| {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults");
        let entries = folder.read_dir().expect("the folder can be read").flatten();
        let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
        paths.retain(|path| path.extension().is_some_and(|ending| ending == "lua"));
        paths.sort();
        paths.iter().flat_map(|path| read(path)).collect()
    });
    &ALL
}

pub fn named(name: &str) -> &'static Fault {
    all().iter().find(|fault| fault.name == name).expect(name)
}

/// The library with these faults. It is one function, so that it can tell its own lines.
pub fn prelude(dialect: Dialect, faults: &[&Fault]) -> String {
    let library = luareq::fuzz::library_in_lua(&Settings::new(dialect));
    let hooks: String = faults.iter().map(|fault| format!("do {}\nend\n", fault.lua)).collect();
    format!(
        "local function prelude()\n{library}{}\
         local function fault(_, _, _, _, hooks) lib.wrap(hooks) end\n{hooks}lib.install()\nend\nprelude()\n",
        include_str!("_opening.lua")
    )
}

/// The library with one fault, on that fault's dialect.
pub fn planted(name: &str) -> String {
    prelude(named(name).dialect, &[named(name)])
}
