//! Loading cases from files and folders, and writing them back.

use crate::case::FORMAT;
use crate::check::check;
use crate::yaml::{self, Outline};
use crate::{Case, CaseFile, File, InputError, Origin};
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Loads and checks the cases in these files, and in every `.yaml` and `.yml` file beneath these
/// folders.
pub fn load(paths: &[PathBuf]) -> Result<Vec<Case>, InputError> {
    let mut files = Vec::new();
    let mut visited = HashSet::new();
    for path in paths {
        let before = visited.len();
        let found = files.len();
        collect(path, &mut visited, &mut files)?;
        if files.len() == found && visited.len() > before {
            return Err(InputError::new(path.display(), None, "holds no .yaml or .yml file"));
        }
    }
    let mut cases = Vec::new();
    for path in files {
        let (file, outline) = yaml::read(&path, FORMAT)?;
        cases.extend(checked(file, &outline)?);
    }
    refuse_duplicates(&cases)?;
    Ok(cases)
}

/// Parses and checks the text of a case file; `file` names it in errors.
pub fn parse(file: &str, text: &str) -> Result<Vec<Case>, InputError> {
    let (file, outline) = yaml::parse(file, text, FORMAT)?;
    let cases = checked(file, &outline)?;
    refuse_duplicates(&cases)?;
    Ok(cases)
}

/// The text of a case file that holds these cases.
pub fn to_yaml(cases: &[Case]) -> String {
    let file = CaseFile { format: FORMAT, cases: cases.to_vec() };
    let options = serde_saphyr::ser_options! { folded_wrap_chars: usize::MAX };
    serde_saphyr::to_string_with_options(&file, options)
        .expect("a case holds only strings, lists and maps")
}

/// `visited` keeps a file that is named twice, or a link to a parent, from being read again.
fn collect(
    path: &Path,
    visited: &mut HashSet<PathBuf>,
    files: &mut Vec<PathBuf>,
) -> Result<(), InputError> {
    if !visited.insert(path.canonicalize().unwrap_or_else(|_| path.to_owned())) {
        return Ok(());
    }
    if !path.is_dir() {
        files.push(path.to_owned());
        return Ok(());
    }
    let mut entries: Vec<PathBuf> = std::fs::read_dir(path)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
        .map_err(|error| {
            InputError::new(path.display(), None, format!("cannot be read: {error}"))
        })?;
    entries.sort();
    for entry in entries {
        let name = entry.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_yaml = name.ends_with(".yaml") || name.ends_with(".yml");
        // Hidden files are editors' locks and macOS's `._` companions.
        if !name.starts_with('.') && (is_yaml || entry.is_dir()) {
            collect(&entry, visited, files)?;
        }
    }
    Ok(())
}

fn checked(file: CaseFile, outline: &Outline) -> Result<Vec<Case>, InputError> {
    let (name, mut all, mut weight) = (Arc::<str>::from(outline.file()), Vec::new(), 0);
    for (index, mut written) in file.cases.into_iter().enumerate() {
        let index = index.to_string();
        restore_spellings(&mut written, &index, outline);
        let step_line = |step: usize| outline.line(&["cases", &index, "steps", &step.to_string()]);
        written.origin = Some(Origin {
            file: name.clone(),
            line: outline.line(&["cases", &index, "id"]),
            step_lines: (0..written.steps.len()).map(step_line).collect(),
        });
        let refuse = |cause| outline.error(&["cases", &index, "across"], cause);
        for case in written.crossings(&mut weight).map_err(refuse)? {
            check(&case, &index, outline)?;
            all.push(case);
        }
    }
    Ok(all)
}

/// Where a map may stand for a text, serde is given `0x10` as 16 and `5.10` as 5.1.
fn restore_spellings(case: &mut Case, index: &str, outline: &Outline) {
    let restore = |text: &mut String, place: &[&str]| {
        if let Some(written) = outline.spelling(&[&["cases", index], place].concat()) {
            written.clone_into(text);
        }
    };
    for (number, step) in case.steps.iter_mut().enumerate() {
        restore(&mut step.lua, &["steps", &number.to_string()]);
    }
    case.env.iter_mut().flatten().for_each(|(name, value)| restore(value, &["env", name]));
    for (path, file) in &mut case.files {
        if let File::Text(text) | File::Compiled(text) = file {
            for form in [&[][..], &["text"], &["compiled"]] {
                restore(text, &[&["files", path], form].concat());
            }
        }
    }
}

fn refuse_duplicates(cases: &[Case]) -> Result<(), InputError> {
    let mut seen: HashMap<&str, &Origin> = HashMap::new();
    for case in cases {
        let Some(origin) = &case.origin else { continue };
        if let Some(first) = seen.insert(&case.id, origin) {
            let cause =
                format!("the id `{}` is already used at {}:{}", case.id, first.file, first.line);
            return Err(InputError::new(&origin.file, Some(origin.line), cause));
        }
    }
    Ok(())
}
