//! Command lines that mean the same in a case's folder as where luareq was started.

use crate::base::platform;
use crate::exec::engine::Program;
use std::path::{Path, PathBuf};

/// Splits a command line as a shell would, expanding nothing.
pub fn split(line: &str) -> Result<Vec<String>, String> {
    platform::split(line).ok_or_else(|| "has a quote that is not closed".into())
}

fn search_folders() -> Vec<PathBuf> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let absolute = |folder: PathBuf| std::path::absolute(Path::new(".").join(folder)).ok();
    std::env::split_paths(&path).filter(|_| !path.is_empty()).filter_map(absolute).collect()
}

/// `PATH`, with every folder absolute.
pub fn search_path() -> Option<String> {
    let joined = std::env::join_paths(search_folders()).ok().filter(|path| !path.is_empty())?;
    Some(joined.to_string_lossy().into_owned())
}

/// The program of this name on `PATH`.
pub fn find_program(name: &str) -> Option<PathBuf> {
    search_folders().into_iter().find_map(|folder| platform::executable(&folder.join(name)))
}

/// A relative path that exists from the working folder or else from one of `others`, made
/// absolute. Links are kept: a virtual environment's `python` is one.
pub fn locate(path: &str, others: &[&Path]) -> Option<PathBuf> {
    let bases = std::iter::once(Path::new(".")).chain(others.iter().copied());
    let found = bases.map(|base| base.join(path)).find(|candidate| candidate.exists())?;
    std::path::absolute(found).ok()
}

/// Whether a word names a folder on the way to a file.
pub fn is_path(word: &str) -> bool {
    word.contains(std::path::is_separator)
}

/// Makes an argument absolute if it, or its value after `=`, is a path that exists.
fn anchor(word: &str, others: &[&Path]) -> String {
    let (option, value) = word.split_at(word.find('=').map_or(0, |equals| equals + 1));
    // A bare word that only names a folder is more likely a subcommand, as in `pandoc lua`.
    let is_meant =
        |path: &PathBuf| path.is_file() || is_path(value) || value == "." || value == "..";
    match locate(value, others).filter(is_meant) {
        Some(path) if !Path::new(value).has_root() => format!("{option}{}", path.display()),
        _ => word.to_owned(),
    }
}

/// Finds the program and anchors the arguments. Fails with the rest of a sentence about the target.
pub fn resolve(words: &[String], others: &[&Path]) -> Result<Program, String> {
    let (name, arguments) = words.split_first().ok_or("is empty")?;
    // Windows lets a program's ending be left out.
    let with_ending = || locate(&format!("{name}{}", std::env::consts::EXE_SUFFIX), others);
    let program = match is_path(name) {
        true => (with_ending().or_else(|| locate(name, others)))
            .ok_or_else(|| format!("does not exist: there is no file {name}"))?,
        false => find_program(name)
            .ok_or_else(|| format!("does not exist: there is no program `{name}` on PATH"))?,
    };
    let Some(program) = platform::executable(&program) else {
        let what = if program.is_dir() { "a folder" } else { "not executable" };
        return Err(format!("does not start: {name} is {what}"));
    };
    let program = program.to_string_lossy().into_owned();
    Ok(Program {
        words: std::iter::once(program)
            .chain(arguments.iter().map(|word| anchor(word, others)))
            .collect(),
    })
}

/// The files that a resolved command line names: alone, after a `=`, or in a list of paths.
pub fn files_in(program: &Program) -> impl Iterator<Item = PathBuf> {
    let values =
        program.words.iter().flat_map(|word| [&**word, word.rsplit('=').next().unwrap_or(word)]);
    let paths = values.flat_map(|value| std::env::split_paths(value).chain([value.into()]));
    paths.filter(|path| path.is_file())
}
