//! The one script that runs a case: its steps, a few settings, and the Lua in `lua/`.

mod compiled;
mod steps;

pub use compiled::{CHUNK, CompiledDriver, dump_expression};
pub use steps::{Parsed, check_steps, parse};

use luareq_cases::lua::quote;
use luareq_reference::{Dialect, Settings};
use std::fmt::Write;
use std::sync::{Arc, LazyLock};

const DRIVER: &str = include_str!("../../lua/driver.lua");
const RECORDS: &str = include_str!("../../lua/records.lua");
const COUNTING: &str = include_str!("../../lua/counting.lua");

/// The standard searchers, as the fields of the global `searcher`.
pub const ROLES: [&str; 4] = ["preload", "lua", "c", "all_in_one"];

/// The values that go by name, in the order of `standard` in `lua/driver.lua`.
#[rustfmt::skip]
pub const STANDARD: [&str; 21] = [
    "_G", "package", "searchers",
    "package.loaded", "package.preload", "package.loadlib", "package.searchpath", "package.seeall",
    "require", "module", "coroutine", "debug", "io", "math", "os", "string", "table",
    "searcher.preload", "searcher.lua", "searcher.c", "searcher.all_in_one",
];

/// The templates of `package.path` in a case without `env`.
pub const PATH: [&str; 2] = ["./?.lua", "./?/init.lua"];
/// Those of `package.cpath`.
pub const CPATH: [&str; 1] = ["./?.so"];

/// What stands for a position in the driver.
pub const IN_DRIVER: &str = "driver";

/// How the script is fitted to the Lua that runs it.
#[derive(Clone, Debug)]
pub struct Driver {
    /// The dialect that the steps are written for.
    pub dialect: Dialect,
    /// The field of `package` that holds the searchers.
    pub searchers_field: &'static str,
    /// Where each of [`ROLES`] stands in that list, or 0 if it is not there.
    pub positions: [usize; 4],
    /// Where other searchers stand, whose loads are counted.
    pub added: Vec<usize>,
    /// False beside a target without `package.loaded`: no label may then depend on that table.
    pub labels_loaded: bool,
    /// Lua to run first.
    pub prelude: Option<String>,
    /// Its own code as bytecode, if that is known to run just as the source does.
    pub compiled: Option<Arc<CompiledDriver>>,
}

impl Driver {
    /// For a Lua with the standard searchers and no prelude.
    pub fn standard(settings: &Settings) -> Self {
        Self {
            dialect: settings.dialect,
            searchers_field: settings.searchers_field(),
            positions: [1, 2, 3, 4],
            added: Vec::new(),
            labels_loaded: true,
            prelude: None,
            compiled: None,
        }
    }

    /// Has this Lua run after the prelude.
    pub fn add_prelude(&mut self, lua: &str) {
        let first = self.prelude.take().unwrap_or_default();
        // A prelude may end in `return`.
        self.prelude = Some(format!("do (function(...) {first}\nend)(...) end {lua}"));
    }
}

/// A script, and what stands on which of its lines.
#[derive(Clone)]
pub struct Script {
    /// The Lua source.
    pub text: String,
    /// The first line of each step, and then the line after the last step.
    step_lines: Vec<usize>,
    prelude_lines: std::ops::Range<usize>,
    /// Where it raises an error to learn how the VM spells a position.
    pub sample_line: usize,
    /// As in [`Driver`].
    pub labels_loaded: bool,
}

impl Script {
    /// A script that is not the driver's, and has no steps.
    pub fn plain(text: String) -> Self {
        Self { text, step_lines: vec![0], prelude_lines: 0..0, sample_line: 0, labels_loaded: true }
    }

    /// How many steps it runs.
    pub fn step_count(&self) -> usize {
        self.step_lines.len() - 1
    }

    /// What to call a line of the script in a message.
    pub fn place(&self, line: usize) -> String {
        let step = self.step_lines.partition_point(|&first| first <= line);
        if (1..self.step_lines.len()).contains(&step) {
            format!("step {step}")
        } else if self.prelude_lines.contains(&line) {
            format!("prelude:{}", line + 1 - self.prelude_lines.start)
        } else {
            IN_DRIVER.into()
        }
    }
}

/// The driver and its reporter, as two function expressions.
fn functions() -> &'static str {
    static COMPACT: LazyLock<String> = LazyLock::new(|| {
        super::library::compact(&format!("function(...)\n{DRIVER}end, function(...)\n{RECORDS}end"))
    });
    &COMPACT
}

/// The script up to the driver: the steps and the prelude.
fn opening(parsed: &Parsed<'_>, driver: &Driver) -> Script {
    let lines_in = |text: &str| text.matches('\n').count();
    let mut text = String::from("local steps = {\n");
    let mut step_lines = vec![2];
    let mut line = 2;
    for index in 0..parsed.case.steps.len() {
        let function = parsed.function(index, true);
        line += 1 + lines_in(&function);
        step_lines.push(line);
        let _ = writeln!(text, "  {function},");
    }
    let mut prelude_lines = 0..0;
    match &driver.prelude {
        Some(prelude) => {
            prelude_lines = line + 2..line + 3 + lines_in(prelude);
            let _ = writeln!(text, "}}\nlocal prelude = function(...)\n{prelude}\nend");
        }
        None => text.push_str("}\nlocal prelude = nil\n"),
    }
    let sample_line = 2 + lines_in(&text);
    text.push_str("local case = {\n  raise_here = function() error(\"here\") end,\n");
    Script { text, step_lines, prelude_lines, sample_line, labels_loaded: driver.labels_loaded }
}

fn lua_list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("{{ {} }}", items.join(", "))
}

/// A function that has the added searchers count their loads.
fn counting(driver: &Driver) -> String {
    let places = lua_list(driver.added.iter().map(|place| format!("[\"{place}\"] = {place}")));
    format!("function(...) (function(...)\n{COUNTING}end)({places}, ...) end")
}

/// The script that runs a case.
pub fn script(parsed: &Parsed<'_>, driver: &Driver) -> Script {
    let (case, mut script) = (parsed.case, opening(parsed, driver));
    let text_of = |text: &str| quote(text.as_bytes());
    let mut fields = vec![
        ("searchers_field", text_of(driver.searchers_field)),
        ("searcher_positions", lua_list(driver.positions)),
    ];
    if case.env.is_none() {
        fields.extend([("path", text_of(&PATH.join(";"))), ("cpath", text_of(&CPATH.join(";")))]);
    }
    fields.extend((!driver.added.is_empty()).then(|| ("count_loads", counting(driver))));
    let loaded = driver.compiled.as_ref().and_then(|compiled| compiled.functions_for(case));
    let functions = loaded.as_deref().unwrap_or(functions());
    let text = &mut script.text;
    for (name, value) in fields {
        let _ = writeln!(text, "  {name} = {value},");
    }
    let _ = writeln!(
        text,
        "}}\nlocal run, reporter = {functions}\nrun(case, steps, prelude, reporter)"
    );
    script
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exec::engine::Execution;
    use crate::exec::observation::{Observation, render};
    use luareq_cases::Case;
    use luareq_reference::vm::{PackageLibrary, Vm};

    /// What each step shows on 5.1, which has every standard value, after an edit of the script.
    fn shown(steps: &[&str], edit: impl Fn(&str) -> String) -> Vec<String> {
        let (case, dialect) = (Case::new("t", steps.iter().copied()), Dialect::Lua51);
        let mut driver = Driver::standard(&Settings::new(dialect));
        driver.prelude = Some("function package.searchpath() end".into());
        let script = script(&parse(&case, dialect).unwrap(), &driver);
        let vm = Vm::get(dialect).unwrap();
        let ran = vm.run(PackageLibrary::Upstream, "t.lua", edit(&script.text).as_bytes(), true);
        let execution = Execution::of_script(ran.output, ran.error, Vec::new());
        let steps = Observation::read(execution, &script, "/root", dialect).steps;
        steps.iter().map(|step| step.summary(|pieces| render(pieces, <[u8]>::to_vec))).collect()
    }

    #[test]
    fn each_standard_value_goes_by_its_own_name() {
        assert_eq!(
            shown(&STANDARD, str::to_owned),
            STANDARD.map(|name| format!("returns <{name}>"))
        );
    }

    #[test]
    fn a_port_that_cannot_take_tables_as_keys_shows_the_same() {
        let steps = ["kept = { {} } return kept, kept[1], {}", "kept, string, print"];
        let without_keys = |script: &str| script.replace("keyed == true", "false");
        let expected = [
            "returns table@1 { [1] = table@1b }, table@1b, table@1c\nglobals: kept = table@1",
            "returns table@1 { [1] = table@1b }, <string>, function@2",
        ];
        assert!(DRIVER.contains("keyed == true"));
        assert_eq!(shown(&steps, str::to_owned), expected);
        assert_eq!(shown(&steps, without_keys), expected);
    }

    #[test]
    fn a_long_string_arrives_whole_even_if_byte_takes_no_range() {
        let steps = [r#"string.rep("abcdefg", 20000)"#];
        let expected = [format!("returns \"{}\"", "abcdefg".repeat(20_000))];
        let one_byte = "local byte = string.byte function string.byte(s, i) return byte(s, i) end ";
        assert!(shown(&steps, str::to_owned) == expected);
        assert!(shown(&steps, |script| [one_byte, script].concat()) == expected);
    }

    #[test]
    fn an_entry_that_goes_is_seen_though_another_comes() {
        let steps = ["a, b = 1, 0/0", "a, c = nil, 2", "b, c = nil, nil", "a = 1"];
        let changes: Vec<_> = shown(&steps, str::to_owned);
        assert_eq!(changes[1], "returns nothing\nglobals: a = nil, c = 2");
        assert_eq!(changes[2], "returns nothing\nglobals: b = nil, c = nil");
        assert_eq!(changes[3], "returns nothing\nglobals: a = 1");
    }

    #[test]
    fn a_table_is_shown_three_levels_deep_by_whichever_way_is_shortest() {
        let step = "local near = { { 1 } } return { { near } }, near";
        let expected =
            "returns table@1 { [1] = table@1b { [1] = table@1c { [1] = table@1d } } }, table@1c";
        assert_eq!(shown(&[step], str::to_owned), [expected]);
        let step = "local near = { { 1 } } note({ { near } }) return near";
        assert!(
            shown(&[step], str::to_owned)[0]
                .starts_with("returns table@1 { [1] = table@1b { [1] = 1 } }")
        );
    }
}
