//! `luareq init`: the files that connect a Lua which has no command line, a bundler or a searcher.

use super::say;
use super::terminal::plain;
use crate::Result;
use crate::base::error::Doing;
use crate::base::output::write_folder;
use crate::base::platform;
use include_dir::{Dir, include_dir};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::Path;

static TEMPLATES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/data/init");

/// An entry of `languages.yaml`, which describes the fields.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Language {
    adapter: String,
    build: String,
    dependency: String,
    setup: String,
}

fn template(name: &str) -> &'static str {
    TEMPLATES
        .get_file(name)
        .and_then(|file| file.contents_utf8())
        .expect("tests write each template")
}

/// The names that `--kind` takes. Each has a template as a language does.
pub(super) const KINDS: [&str; 2] = ["bundler", "searcher"];

/// The names that `--language` takes.
pub(super) fn languages() -> impl Iterator<Item = &'static str> {
    TEMPLATES
        .dirs()
        .filter_map(|folder| folder.path().to_str())
        .filter(|name| !KINDS.contains(name))
}

/// The folder as the workflow knows it: from the top of the repository, which is taken to be here.
fn in_repository(out: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let inside = out.strip_prefix(&here).unwrap_or(out);
    if inside.is_absolute() || inside.as_os_str().is_empty() {
        ".".into()
    } else {
        inside.display().to_string()
    }
}

/// Python goes by another name on Windows.
fn for_this_system(text: &str) -> String {
    if cfg!(windows) { text.replace("python3 ", "python ") } else { text.to_owned() }
}

pub(super) fn run(name: &str, out: &Path) -> Result<()> {
    let languages: BTreeMap<String, Language> =
        luareq_cases::yaml::embedded(template("languages.yaml"));
    let language = &languages[name];
    let workflow = template("workflow.yml")
        .replace("@SETUP@", &language.setup)
        .replace("@BUILD@", &language.build)
        .replace("@DIR@", &serde_json::Value::from(in_repository(out)).to_string());
    let files = TEMPLATES.get_dir(name).into_iter().flat_map(Dir::files).map(|file| {
        let name = file.path().file_name().unwrap_or_default().to_string_lossy();
        // Cargo would take a folder with a manifest for a crate, and not package it.
        (
            name.trim_end_matches(".in").to_owned(),
            for_this_system(file.contents_utf8().unwrap_or_default()),
        )
    });
    write_folder(out, |folder| {
        files.chain([("workflow.yml".into(), workflow)]).try_for_each(|(name, content)| {
            std::fs::write(folder.join(&name), content).doing(|| format!("write {name}"))
        })
    })?;
    let word = |path: &Path| platform::quote(&path.to_string_lossy());
    let (adapter, target) = (out.join(&language.adapter), word(&out.join("target.yaml")));
    let steps = match KINDS.contains(&name) {
        true => format!("2. {}\n3. luareq --target {target}", language.dependency),
        false => format!(
            "2. Add your Lua as a dependency, in that folder. {}\n\
             3. In {}, run: {}\n\
             4. luareq --target {target}\n\
             In target.yaml, give your Lua a `name`, and say what it `lacks` on purpose.",
            language.dependency,
            word(out),
            for_this_system(&language.build),
        ),
    };
    say(plain(format!(
        "Wrote {}. Next:\n1. Fill in the marked place in {}.\n{steps}\nFor CI, {} says how to use it.\n",
        out.display(),
        adapter.display(),
        out.join("workflow.yml").display(),
    )));
    Ok(())
}
