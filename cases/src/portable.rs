//! What a case's files need of the machine that holds them.

use crate::{Case, Feature, File};
use std::collections::HashMap;

/// With a temporary folder before it, a longer path may pass the 260 characters of Windows.
const MAX_PATH: usize = 140;

/// The same for the 1,024 bytes of macOS.
const LONG_PATH: usize = 800;

/// Windows takes 32,767 characters, which `${ROOT}` must fit into too.
const MAX_VARIABLE: usize = 30_000;

/// Lua on Windows takes it for the end of a file, and most ports do not.
const CONTROL_Z: u8 = 0x1a;

const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "conin$", "conout$"];

/// A name beyond ASCII is none: Lua on Windows reads it in a code page, and many ports as UTF-8.
fn is_portable(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_lowercase();
    let is_port = |kind| {
        stem.strip_prefix(kind).is_some_and(|digit| digit.len() == 1 && digit.parse::<u8>().is_ok())
    };
    name.chars()
        .all(|character| (' '..='~').contains(&character) && !r#"<>:"\|?*"#.contains(character))
        && !name.ends_with(['.', ' '])
        && !DEVICES.contains(&&*stem)
        && !["com", "lpt"].into_iter().any(is_port)
}

impl Case {
    /// The features of a machine without which its files cannot be laid out, or mean something else.
    pub fn layout_needs(&self) -> impl Iterator<Item = Feature> + use<> {
        let imports = |file: &File| matches!(file, File::Library(own) if own.imports.is_some());
        let needs = [
            (Feature::UNIX, !self.fits_windows()),
            (Feature::LETTER_CASE, self.has_paths_alike_but_for_case()),
            (Feature::LONG_PATHS, self.files.keys().any(|path| path.len() > LONG_PATH)),
            (Feature::IMPORTS, self.files.values().any(imports)),
        ];
        needs.into_iter().filter_map(|(feature, is_needed)| is_needed.then_some(feature))
    }

    fn has_paths_alike_but_for_case(&self) -> bool {
        let mut spellings = HashMap::new();
        self.files.keys().any(|path| {
            let ends = path.match_indices('/').map(|(end, _)| end).chain([path.len()]);
            let mut starts = ends.map(|end| &path[..end]);
            starts.any(|start| *spellings.entry(start.to_lowercase()).or_insert(start) != start)
        })
    }

    /// Whether Windows can hold its files and variables, and its libraries share no symbols.
    fn fits_windows(&self) -> bool {
        let fits = |(name, value): (&String, &String)| {
            name.len() + value.len() <= MAX_VARIABLE && value.is_ascii()
        };
        let links_for_all = || self.steps.iter().any(|step| step.lua.contains(r#""*""#));
        self.env.iter().flatten().all(fits)
            && self.files.iter().all(|(path, file)| {
                path.len() <= MAX_PATH
                    && path.split('/').all(is_portable)
                    && match file {
                        File::Library(library) => library.embeds.is_none() || !links_for_all(),
                        File::Text(text) => !text.as_bytes().contains(&CONTROL_Z),
                        File::Bytes(bytes) => !bytes.contains(&CONTROL_Z),
                        _ => true,
                    }
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_portable(paths: &[&str]) -> bool {
        let mut case = Case::new("t", ["1"]);
        case.files.extend(paths.iter().map(|path| (path.to_string(), File::Text(String::new()))));
        case.layout_needs().next().is_none()
    }

    #[test]
    fn a_file_that_windows_would_cut_short_is_not_portable() {
        let mut case = Case::new("t", ["1"]);
        case.files.insert("m.lua".into(), File::Text("return '\x1a'".into()));
        assert!(!case.fits_windows());
    }

    #[test]
    fn only_what_windows_would_change_is_not_portable() {
        assert!(is_portable(&[
            "a/b.lua",
            "a/c d.lua",
            "console.lua",
            "com.lua",
            ".hidden",
            "100%"
        ]));
        for paths in
            [&["a?.lua"][..], &["a./b"], &["lib/NUL.lua"], &["com1"], &["é"], &["a/x", "A/y"]]
        {
            assert!(!is_portable(paths), "{paths:?}");
        }
    }
}
