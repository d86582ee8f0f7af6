//! Every case with what it prints on one dialect, for a port's own test runner.

use super::checks::Spelling;
use super::script::Checked;
use super::{batch, for_this_system, shell, write, write_case, write_script};
use crate::base::error::{Error, Result};
use crate::base::output::write_folder;
use crate::exec::Runner;
use crate::exec::engine::{ByHand, Input};
use crate::oracle::{Reference, with_neutral_defaults};
use luareq_cases::{Case, Dialect, File};
use rayon::prelude::*;
use serde_json::{Value, json};
use std::collections::HashSet;
use std::path::Path;

/// The variables that tell a script the default path and cpath.
const DEFAULTS: [&str; 2] = ["LUAREQ_DEFAULT_PATH", "LUAREQ_DEFAULT_CPATH"];

/// Writes the cases, which must all apply to the dialect, and gives their number. On Windows that
/// leaves out those with a variable that `cmd` cannot set.
pub fn export(
    reference: &Reference,
    dialect: Dialect,
    cases: &[&Case],
    out: &Path,
) -> Result<usize> {
    let can_start = |case: &&Case| {
        cfg!(unix) || case.env.iter().flatten().all(|(_, value)| batch::can_say(value))
    };
    let cases: &[&Case] = &cases.iter().copied().filter(can_start).collect::<Vec<_>>();
    check_nesting(cases)?;
    let settings = with_neutral_defaults(dialect);
    let mut reference = reference.runner(&settings);
    for (name, path) in DEFAULTS.into_iter().zip([&settings.default_path, &settings.default_cpath])
    {
        reference.env.insert(name.into(), String::from_utf8_lossy(path).into_owned());
    }
    write_folder(out, |folder| {
        cases.par_iter().try_for_each(|case| {
            write_one(&folder.join("cases").join(&case.id), case, &reference)
        })?;
        let entries: Vec<Value> = cases.iter().map(|case| manifest_entry(case)).collect();
        let manifest = json!({ "format": 1, "dialect": dialect, "cases": entries });
        let ids: String = cases.iter().flat_map(|case| [&case.id, "\n"]).collect();
        write(folder, "manifest.json", format!("{manifest:#}\n"))?;
        write(folder, "cases.txt", ids)?;
        let run_all = [
            include_str!("../../../data/standalone/run-all.sh"),
            include_str!("../../../data/standalone/run-all.cmd"),
        ];
        write_script(folder, "run-all", run_all)?;
        write(folder, "defaults.lua", include_str!("../../../data/standalone/defaults.lua"))?;
        write(
            folder,
            "README.md",
            for_this_system(include_str!("../../../data/standalone/export.md")),
        )
    })?;
    Ok(cases.len())
}

fn write_one(folder: &Path, case: &Case, reference: &Runner) -> Result<()> {
    let expected = reference.observe(case)?;
    if let Some(complaint) = expected.complaint() {
        return Err(Error::Reference(format!(
            "cannot write `{}`: the reference {complaint}",
            case.id
        )));
    }
    let variable =
        |name: &str| (reference.env[name].clone().into_bytes(), format!("os.getenv(\"{name}\")"));
    let spelling = Spelling { variables: DEFAULTS.map(variable).into(), ..Spelling::default() };
    let ran =
        Checked::new(case, reference, (&expected, None), spelling)?.run_on_reference(reference)?;
    let mut env = case.environment(shell::ROOT);
    env.extend(DEFAULTS.map(|name| (name.to_owned(), shell::inherited(name))));
    let words = [Some(shell::ARGUMENTS), case.ignore_env.then_some("-E"), Some(shell::SCRIPT)];
    let words = words.into_iter().flatten().map(str::to_owned).collect();
    write_case(
        folder,
        &ran.stage(reference)?.job(),
        &ByHand { words, env, input: Input::Nothing },
    )?;
    write(folder, "expected.txt", &ran.printed)
}

/// A case's folder may lie in another's, but not among that one's files: they may be links.
fn check_nesting(cases: &[&Case]) -> Result<()> {
    // Some file systems do not tell capitals apart.
    let ids: HashSet<String> = cases.iter().map(|case| case.id.to_lowercase()).collect();
    for case in cases {
        let id = case.id.to_lowercase();
        for (end, _) in id.match_indices('/').filter(|&(end, _)| ids.contains(&id[..end])) {
            let name = id[end + 1..].split('/').next().unwrap_or_default();
            if ["files", "test.lua", "run.sh", "run.cmd", "expected.txt"].contains(&name) {
                let outer = &case.id[..end];
                let cause = format!("would be written into the `{name}` of `{outer}`; rename one");
                return Err(Error::case(&case.id, cause));
            }
        }
    }
    Ok(())
}

fn manifest_entry(case: &Case) -> Value {
    let paths = |kind: File| {
        let of_kind = case.files.iter().filter(|(_, file)| **file == kind);
        of_kind.map(|(path, _)| path).collect::<Vec<_>>()
    };
    json!({
        "id": case.id,
        "title": case.title,
        "clauses": case.clauses,
        "needs": case.all_needs(),
        "env": case.env.clone().unwrap_or_default(),
        "ignore_env": case.ignore_env,
        "empty_folders": paths(File::Folder),
        "unreadable": paths(File::Unreadable),
    })
}
