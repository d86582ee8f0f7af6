//! Generated programs, checked and then run on the built-in interpreters.

use crate::support::{Folder, folder, problems};
use fastrand::Rng;
use luareq_cases::lua::quote;
use luareq_check::Report;
use luareq_reference::Dialect;
use luareq_reference::vm::{PackageLibrary, Vm};

/// `LUAREQ_PROGRAMS=5000` makes a longer search.
const PROGRAMS: u64 = 200;

/// Conditions that `check` should evaluate.
const KNOWN: [&str; 17] = [
    "true",
    "false",
    "jit",
    "not jit",
    "bit32",
    "setfenv",
    "utf8 ~= nil",
    "table.unpack",
    "_VERSION == 'Lua 5.1'",
    "_VERSION >= 'Lua 5.3'",
    "_VERSION:match '5%.[24]'",
    "type(jit) == 'table'",
    "package.searchers and not warn",
    "pcall(require, 'ffi')",
    "pcall(require, 'gone')",
    "not pcall(require, 'good')",
    "require('compat').old",
];
/// Conditions that only a run can evaluate.
const UNKNOWN: [&str; 6] =
    ["os.time()", "not Config", "Config", "#arg == 0", "os.getenv 'NO_SUCH_VARIABLE'", "flip()"];

/// `$C` is a condition, and `$S` and `$T` are statements.
const GUARDS: [&str; 9] = [
    "if $C then $S end",
    "if $C then $S else $T end",
    "if $C then elseif $C then $S end",
    "do if $C then return end $S end",
    "local _ = $C and (function() $S end)()",
    "do local function run() $S end run() end",
    "do local M = {} function M:run() $S end M:run() end",
    "if not pcall(function() require 'good'; $S end) then $T end",
    "for _ in ipairs { 1 } do $S end",
];
const UNKNOWN_GUARDS: [&str; 7] = [
    "for _ = 1, 1 do $S end",
    "while true do $S break end",
    "repeat $S until true",
    "coroutine.wrap(function() $S end)()",
    "do local on = false; (function() on = $C end)() if on then $S end end",
    "do local state = { on = false } rawset(state, ('no'):reverse(), $C) if state.on then $S end end",
    "do Flag = false set_flag() if Flag then $S end end",
];

/// `$N` and `$M` are names.
const FORMS: [&str; 11] = [
    "require '$N'",
    "local _ = { require('$N') }",
    "do local get = require get '$N' end",
    "do local name = '$N' require(name .. '') end",
    "require(('%s'):format '$N')",
    "require($C and '$N' or '$M')",
    "pcall(require, '$N')",
    "assert(pcall(require, '$N'))",
    "if not pcall(require, '$N') then require '$M' end",
    "for _, name in ipairs { '$N', '$M' } do require(name) end",
    "require('wrapper').get '$N'",
];
const UNKNOWN_FORMS: [&str; 4] = [
    "do local name = '$M' if $C then name = '$N' end require(name) end",
    "require(('$N'):reverse():reverse())",
    "do local names = {} table.insert(names, '$N') require(names[1]) end",
    "coroutine.wrap(require)('$N')",
];

const NAMES: [&str; 10] =
    ["good", "good", "good", "good", "gone", "new", "ffi", "utf8", "needs_gone", "loop"];
const MODULES: [(&str, &str); 6] = [
    ("good.lua", "return {}"),
    ("new.lua", "return 1 // 2"),
    ("needs_gone.lua", "return require 'gone'"),
    (
        "loop.lua",
        "if Depth and Depth > 2 then error 'loop or previous error' end Depth = (Depth or 0) + 1 return require 'loop'",
    ),
    ("compat.lua", "return { old = _VERSION < 'Lua 5.3' }"),
    ("wrapper.lua", "local M = {} function M.get(name) return require(name) end return M"),
];

struct Generator {
    random: Rng,
    uses_unknowns: bool,
}

impl Generator {
    fn pick(&mut self, known: &[&'static str], unknown: &[&'static str]) -> &'static str {
        let list = if self.uses_unknowns && self.random.u8(..3) == 0 { unknown } else { known };
        list[self.random.usize(..list.len())]
    }

    fn statement(&mut self, depth: usize) -> String {
        let is_guard = depth > 0 && self.random.u8(..4) > 0;
        let template = if is_guard {
            self.pick(&GUARDS, &UNKNOWN_GUARDS)
        } else {
            self.pick(&FORMS, &UNKNOWN_FORMS)
        };
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            text += &match &piece[..1] {
                "C" => format!("({})", self.pick(&KNOWN, &UNKNOWN)),
                "N" | "M" => self.pick(&NAMES, &NAMES).to_owned(),
                _ => self.statement(depth - 1),
            };
            text += &piece[1..];
        }
        text + ";"
    }
}

fn loads(project: &Folder, dialect: Dialect) -> bool {
    let path = |name: &str| quote(project.path(name).to_str().unwrap().as_bytes());
    let helpers = "function flip() return true end function set_flag() Flag = true end";
    let script = format!(
        "{helpers} package.path = {} package.cpath = '' dofile({})",
        path("?.lua"),
        path("main.lua")
    );
    Vm::get(dialect)
        .unwrap()
        .run(PackageLibrary::Upstream, "run", script.as_bytes(), true)
        .error
        .is_none()
}

fn has_error_on(report: &Report, dialect: Dialect) -> bool {
    report.problems.iter().any(|problem| problem.luas.contains(&dialect.to_string()))
}

/// Calls `compare` with each program's report, and whether the program loads on a dialect.
fn for_each_program(uses_unknowns: bool, compare: impl Fn(&Report, Dialect, bool) -> bool) {
    let count = std::env::var("LUAREQ_PROGRAMS").map_or(PROGRAMS, |count| count.parse().unwrap());
    let project = folder(&MODULES);
    let mut outcomes = [0; 2];
    for seed in 0..count {
        let mut generator = Generator { random: Rng::with_seed(seed), uses_unknowns };
        let source = generator.statement(3) + "\n" + &generator.statement(2);
        let report = project.write("main.lua", &source).check_path("main.lua");
        for &dialect in Dialect::ALL {
            let loads = loads(&project, dialect);
            outcomes[usize::from(loads)] += 1;
            assert!(
                compare(&report, dialect, loads),
                "seed {seed} on {dialect}, loads: {loads}\n{source}\n{:?}",
                problems(&report)
            );
        }
    }
    assert!(
        outcomes.iter().all(|&number| number > count),
        "both outcomes must be common: {outcomes:?}"
    );
}

#[test]
fn check_never_passes_in_silence_where_a_program_fails() {
    for_each_program(true, |report, dialect, loads| {
        let is_mentioned =
            report.all_problems().any(|problem| problem.luas.contains(&dialect.to_string()));
        // The wrapper's own `require(name)` is always listed, so it does not count.
        loads || is_mentioned || report.unknown.iter().any(|unknown| unknown.file == "main.lua")
    });
}

#[test]
fn check_gives_an_error_just_where_a_program_with_known_conditions_fails() {
    for_each_program(false, |report, dialect, loads| has_error_on(report, dialect) != loads);
}
