//! Cases as plain files that run without luareq: `repro` and `export`.

use crate::compare::Tolerance;
use crate::driver::{self, Reporter};
use crate::engine::protocol::Request;
use crate::engine::{Job, Program};
use crate::error::{Doing, Error, Result};
use crate::lab::Lab;
use crate::layout::{self, Content, Entry};
use crate::observation::{Observation, Piece, ROOT};
use crate::output::{create_folder, write_folder};
use crate::probe::Probed;
use crate::subject::{Files, Subject};
use crate::target::{Launch, stock_interpreter};
use crate::text::replace;
use luareq_cases::lua::quote;
use luareq_cases::{Case, Dialect};
use luareq_reports::{Aspect, CaseResult};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;

fn write(folder: &Path, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
    std::fs::write(folder.join(name), content).doing(|| format!("write {name}"))
}

/// The Lua table that tells `lua/readable.lua` which words are only passed on.
fn masks(reference: &Observation) -> String {
    let tolerance = Tolerance::of(reference);
    let mut table = String::from("{");
    for (number, step) in (1..).zip(&reference.steps) {
        let whole = (1..).zip(&step.values).filter(|(_, value)| {
            value
                .text()
                .and_then(|text| tolerance.fixed_opening(text))
                .is_some_and(<[u8]>::is_empty)
        });
        let mut masks: Vec<String> = whole.map(|(position, _)| format!("{position}")).collect();
        for piece in [step.pieces(Aspect::Outcome), step.pieces(Aspect::Notes)].concat() {
            if let Piece::Text(text) = piece {
                masks.extend(
                    tolerance.fixed_opening(text).filter(|opening| !opening.is_empty()).map(quote),
                );
            }
        }
        if !masks.is_empty() {
            let _ = write!(table, " [{number}] = {{ {} }},", masks.join(", "));
        }
    }
    table + " }"
}

/// A case's readable script on one subject, and what it prints there.
struct Rendition {
    script: String,
    files: Vec<Entry>,
    printed: Vec<u8>,
}

impl Rendition {
    fn new(lab: &Lab, subject: &Subject, case: &Case, masks: &str) -> Result<Self> {
        let parsed = driver::parse(case, subject.host.dialect)?;
        let script = driver::script(&parsed, &subject.host, &Reporter::Readable { masks }).text;
        let files = match subject.files(lab, case)? {
            Files::Made(files) => files,
            Files::Failed(failed) => {
                let complaint = failed.complaint().unwrap_or_default();
                return Err(Error::Usage(format!(
                    "cannot write `{}`: the VM {complaint}",
                    case.id
                )));
            }
        };
        let (execution, sandbox) = subject.execute(lab, case, &files, &script)?;
        let output = replace(&execution.output, sandbox.root().as_bytes(), ROOT);
        let lines = output
            .split(|&byte| byte == b'\n')
            .map(<[u8]>::trim_ascii_end)
            .filter(|line| !line.is_empty());
        let mut printed: Vec<u8> =
            lines.flat_map(|line| [line, b"\n"]).flatten().copied().collect();
        if let Some(failure) = execution.failure {
            printed.extend(format!("(it {})\n", failure.describe()).into_bytes());
        }
        Ok(Self { script, files, printed })
    }

    /// The rendition on the reference, and the masks that it was made with.
    fn expected(lab: &Lab, reference: &Subject, case: &Case) -> Result<(Self, String)> {
        let observation = reference.observe(lab, case)?;
        if let Some(complaint) = observation.complaint() {
            return Err(Error::Usage(format!(
                "cannot write `{}`: the reference {complaint}",
                case.id
            )));
        }
        let masks = masks(&observation);
        Ok((Self::new(lab, reference, case, &masks)?, masks))
    }

    /// Writes `files/`, `test.lua` and a `run.sh` that ends with `command`.
    fn write(&self, folder: &Path, command: &str) -> Result<()> {
        let mut run = String::from(include_str!("../data/run.sh"));
        let mut files = self.files.clone();
        // Neither of these survives a checkout or a copy.
        for Entry { path, content } in &mut files {
            let path = shell_words::quote(&format!("./{path}")).into_owned();
            match content {
                Content::Folder => run.push_str(&format!("mkdir -p {path}\n")),
                Content::Unreadable => {
                    *content = Content::Bytes(Vec::new());
                    run.push_str(&format!("chmod 0 {path}\nif [ -r {path} ]; then exit 77; fi\n"));
                }
                Content::Bytes(_) | Content::Symlink(_) => {}
            }
        }
        create_folder(&folder.join("files"))?;
        layout::write(&folder.join("files"), &files)?;
        write(folder, "test.lua", &self.script)?;
        write(folder, "run.sh", format!("{run}{command}\n"))
    }
}

/// Stand in words for what only `run.sh` knows, until they are quoted.
const SHELL_ROOT: &str = "\0root";
const SHELL_SCRIPT: &str = "\0script";

fn shell_word(word: &str) -> String {
    let mut pieces = word.split('\0');
    let literal = |text: &str| {
        if text.is_empty() { String::new() } else { shell_words::quote(text).into_owned() }
    };
    let mut out =
        if word.is_empty() { "''".into() } else { literal(pieces.next().unwrap_or_default()) };
    for piece in pieces.filter(|_| !word.is_empty()) {
        match piece.strip_prefix("root") {
            Some(rest) => out.extend(["\"$root\"", &literal(rest)]),
            None => out.extend([
                "\"$here/test.lua\"",
                &literal(piece.strip_prefix("script").unwrap_or(piece)),
            ]),
        }
    }
    out
}

fn shell_words(words: impl IntoIterator<Item = String>) -> String {
    words.into_iter().map(|word| shell_word(&word)).collect::<Vec<_>>().join(" ")
}

/// `env -i` with the variables, and the caller's own `PATH`.
fn with_environment(mut env: BTreeMap<String, String>) -> String {
    env.remove("PATH");
    env.insert("LUAREQ_ROOT".into(), SHELL_ROOT.into());
    format!(
        "env -i PATH=\"$PATH\" {}",
        shell_words(env.into_iter().map(|(name, value)| format!("{name}={value}")))
    )
}

/// Writes a folder that shows one case on a target. Tells whether the two outputs in it differ.
pub fn repro(
    lab: &Lab,
    target: &Probed,
    case: &Case,
    result: &CaseResult,
    out: &Path,
) -> Result<bool> {
    let (expected, masks) = Rendition::expected(lab, &lab.reference(&target.settings), case)?;
    let observed = Rendition::new(lab, &target.subject, case, &masks)?;
    let environment =
        |root: &str| target.subject.env.clone().into_iter().chain(case.environment(root)).collect();
    write_folder(out, |folder| {
        let run = |program: &Program| {
            format!(
                "{} {}",
                with_environment(environment(SHELL_ROOT)),
                shell_words(program.with_script(SHELL_SCRIPT, case.ignore_env))
            )
        };
        let command = match &target.target.launch {
            Launch::Command(program) => run(program),
            Launch::Builtin(dialect) => run(&Program { words: vec![stock_interpreter(*dialect)] }),
            Launch::Adapter(program) => {
                let mut env: BTreeMap<String, String> = environment("@ROOT@");
                env.remove("PATH");
                env.insert("LUAREQ_ROOT".into(), "@ROOT@".into());
                let (files, script) = (&observed.files, &observed.script);
                let job = Job {
                    folder: "@ROOT@",
                    files,
                    env,
                    ignore_env: case.ignore_env,
                    script,
                    reference: None,
                    timeout: lab.timeout,
                };
                write(
                    folder,
                    "request.json",
                    serde_json::to_string(&Request::new(1, &job)).unwrap_or_default() + "\n",
                )?;
                let adapter = format!(
                    "{} {}",
                    with_environment(target.subject.env.clone()),
                    shell_words(program.words.clone())
                );
                format!(
                    "# The adapter's reply holds what test.lua prints.\nsed \"s|@ROOT@|$root|g\" \"$here/request.json\" | {adapter}"
                )
            }
        };
        observed.write(folder, &command)?;
        write(folder, "expected.txt", &expected.printed)?;
        write(folder, "observed.txt", &observed.printed)?;
        write(folder, "README.md", repro_readme(target, case, result))
    })?;
    Ok(expected.printed != observed.printed)
}

fn repro_readme(target: &Probed, case: &Case, result: &CaseResult) -> String {
    let mut text = format!(
        "Case:    {} {}\nTarget:  {} ({})\nDialect: {}\n",
        case.id, case.title, target.target.name, target.version, target.settings.dialect
    );
    for difference in result.differences.iter().filter(|difference| !difference.follows) {
        let _ = write!(
            text,
            "\nStep {} ({}): {}\n",
            difference.step, difference.level, difference.cause.title
        );
        let lua = case.steps.get(difference.step - 1).map_or("", |step| step.lua.trim_end());
        let _ = writeln!(
            text,
            "  lua:      {lua}\n  expected: {}\n  observed: {}",
            difference.expected, difference.observed
        );
    }
    // Indented, so that Markdown shows a target's text as text.
    let block: String = luareq_reports::printable(&text)
        .lines()
        .map(|line| format!("    {line}").trim_end().to_owned() + "\n")
        .collect();
    format!(
        "# A difference in `require`\n\n{block}\nTo see it, run `sh run.sh`. That runs `test.lua`, whose steps are at its top, in a copy of \
         `files/`.\n`expected.txt` is what upstream Lua prints and `observed.txt` what the target printed.\n"
    )
}

/// Writes the cases, which must all apply to the dialect, with what they print on it.
pub fn export(lab: &Lab, dialect: Dialect, cases: &[&Case], out: &Path) -> Result<()> {
    let settings = crate::run::with_neutral_defaults(dialect);
    let mut reference = lab.reference(&settings);
    for (name, path) in [
        ("LUAREQ_DEFAULT_PATH", &settings.default_path),
        ("LUAREQ_DEFAULT_CPATH", &settings.default_cpath),
    ] {
        reference.env.insert(name.into(), String::from_utf8_lossy(path).into_owned());
    }
    write_folder(out, |folder| {
        cases.par_iter().try_for_each(|case| {
            let (expected, _) = Rendition::expected(lab, &reference, case)?;
            let command = format!(
                "{} \\\n  LUAREQ_DEFAULT_PATH=\"${{LUAREQ_DEFAULT_PATH-}}\" LUAREQ_DEFAULT_CPATH=\"${{LUAREQ_DEFAULT_CPATH-}}\" \\\n  \"$@\" {}\"$here/test.lua\"",
                with_environment(case.environment(SHELL_ROOT)),
                if case.ignore_env { "-E " } else { "" },
            );
            let own = folder.join("cases").join(&case.id);
            expected.write(&own, &command)?;
            write(&own, "expected.txt", &expected.printed)
        })?;
        let entry = |case: &&Case| {
            let paths = |kind: luareq_cases::File| {
                case.files
                    .iter()
                    .filter(|(_, file)| **file == kind)
                    .map(|(path, _)| path)
                    .collect::<Vec<_>>()
            };
            serde_json::json!({
                "id": case.id, "title": case.title, "clauses": case.clauses, "needs": case.all_needs(),
                "env": case.env.clone().unwrap_or_default(), "ignore_env": case.ignore_env,
                "empty_folders": paths(luareq_cases::File::Folder), "unreadable": paths(luareq_cases::File::Unreadable),
            })
        };
        let manifest = serde_json::json!({ "format": 1, "dialect": dialect, "cases": cases.iter().map(entry).collect::<Vec<_>>() });
        write(folder, "manifest.json", format!("{manifest:#}\n"))?;
        write(
            folder,
            "cases.txt",
            cases.iter().flat_map(|case| [&case.id, "\n"]).collect::<String>(),
        )?;
        write(folder, "run-all.sh", include_str!("../data/run-all.sh"))?;
        write(folder, "defaults.lua", include_str!("../data/defaults.lua"))?;
        write(folder, "README.md", include_str!("../data/export.md"))
    })
}
