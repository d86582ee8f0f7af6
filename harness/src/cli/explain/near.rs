//! Files that no searcher tries, but that may be the module that was meant.

use super::{Attempt, Fate, Host, Searcher};
use crate::base::platform;
use bstr::ByteSlice;
use luareq_cases::Dialect;
use luareq_cases::lua::quote;
use std::path::{Component, Path, PathBuf};

/// Where projects and editors keep their modules.
const USUAL_FOLDERS: [&str; 3] = ["lua", "src", "lib"];

/// The file that a path would name if letter case did not count.
fn in_any_case(path: &Path) -> Option<PathBuf> {
    path.components().try_fold(PathBuf::new(), |folder, part| match part {
        Component::Normal(name) if !folder.join(name).exists() => {
            let entries = std::fs::read_dir(Path::new(".").join(&folder)).ok()?.flatten();
            let alike = entries
                .map(|entry| entry.file_name())
                .filter(|entry| entry.eq_ignore_ascii_case(name));
            Some(folder.join(alike.min()?))
        }
        _ => Some(folder.join(part)),
    })
}

pub fn misses(host: &Host, name: &[u8]) -> Vec<Attempt> {
    let mut near: Vec<Attempt> = Vec::new();
    let mut offer = |file: &[u8], detail: String| {
        let place = quote(file);
        if platform::path_of(file).is_file() && near.iter().all(|known| known.place != place) {
            near.push(Attempt { searcher: "", place, fate: Fate::Near, detail });
        }
    };
    let files = |name| {
        [Searcher::Lua, Searcher::C].map(|searcher| searcher.candidates(host, name)).concat()
    };
    let version = host.settings.dialect.language();
    for file in files(name).iter().filter(|file| !platform::path_of(file).exists()) {
        if let Some(other) = in_any_case(&platform::path_of(file)) {
            offer(&platform::bytes_of(other.as_os_str()), "differs in letter case".into());
        }
        for other in Dialect::ALL
            .iter()
            .map(|dialect| dialect.language())
            .filter(|&language| language != version)
        {
            offer(&file.replace(version, other), format!("is installed for Lua {other}"));
        }
    }
    for folder in USUAL_FOLDERS {
        let path = format!("./{folder}/?.lua;./{folder}/?/init.lua");
        for file in host.settings.candidates(name, path.as_bytes()) {
            offer(&file, format!("is under {folder}/, which the path does not have"));
        }
    }
    for file in name.strip_suffix(b".lua").map(files).unwrap_or_default() {
        offer(&file, "goes by the name without .lua".into());
    }
    near
}
