//! Which features a case needs.

use crate::{Case, Dialect, Feature, File, Scope, lua};
use std::collections::BTreeSet;

fn needed_for(file: &File) -> Option<Feature> {
    match file {
        File::Library(_) => Some(Feature::C_MODULES),
        File::Symlink(_) => Some(Feature::SYMLINKS),
        File::Unreadable => Some(Feature::UNREADABLE_FILES),
        _ => None,
    }
}

impl Case {
    /// The features that it declares, and those that its words, files and variables stand for.
    pub fn all_needs(&self) -> BTreeSet<Feature> {
        let of_code =
            |code| lua::names(code).filter_map(|name| Feature::of_word(name.text, name.is_field));
        // A user's own modules may ask whether the dialect has these, and work without them.
        let is_free = self.origin.is_some() && self.steps.iter().all(|step| step.expect.is_empty());
        let counts =
            |need: &Feature| !is_free || ![Feature::SEARCHPATH, Feature::MODULE].contains(need);
        let mut needs: BTreeSet<_> =
            self.files.values().filter_map(File::source).flat_map(of_code).filter(counts).collect();
        needs.extend(self.steps.iter().flat_map(|step| of_code(&step.lua)));
        needs.extend(self.files.values().filter_map(needed_for));
        needs.extend(self.needs.iter().chain(&self.reports_lack));
        let is_a_path = |name: &str| name.starts_with("LUA_PATH") || name.starts_with("LUA_CPATH");
        let sets_a_path = self.env.iter().flatten().any(|(name, _)| is_a_path(name));
        let compiles = self.files.values().any(|file| file.source_to_compile().is_some());
        // Without a dynamic linker, even upstream's `loadlib` only says that it is absent.
        let links =
            needs.contains(&Feature::LOADLIB) && self.reports_lack != Some(Feature::LOADLIB);
        needs.extend(links.then_some(Feature::C_MODULES));
        needs.extend(sets_a_path.then_some(Feature::ENVIRONMENT));
        needs.extend(compiles.then_some(Feature::BYTECODE));
        let is_for_windows = needs.iter().any(|need| need.is_of_windows());
        needs.extend(self.layout_needs().filter(|_| !is_for_windows));
        needs.extend(self.ignore_env.then_some(Feature::IGNORE_ENV));
        needs
    }

    /// The figure that it counts in, on a machine that can show it.
    pub fn scope(&self, dialect: Dialect) -> Scope {
        let needs = self.all_needs();
        let is_optional = needs.contains(&Feature::MODULE) && dialect.language() != "5.1";
        let scopes = needs.iter().filter_map(|need| need.scope());
        scopes.chain(is_optional.then_some(Scope::Libraries)).min().unwrap_or_default()
    }

    /// All of it that passes through the VM, a line or more for each part.
    pub fn text(&self) -> Vec<u8> {
        let mut parts: Vec<&[u8]> = self.steps.iter().map(|step| step.lua.as_bytes()).collect();
        for (path, file) in &self.files {
            // The file's reader takes the mark off, not the VM.
            let source = file.source().unwrap_or_default().trim_start_matches('\u{feff}');
            let content = if let File::Bytes(bytes) = file { bytes } else { source.as_bytes() };
            parts.extend([path.as_bytes(), content]);
        }
        parts.extend(self.env.iter().flatten().map(|(_, value)| value.as_bytes()));
        parts.join(&b'\n')
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn needs_come_from_code_and_not_from_strings_or_comments() {
        let steps = [r#"package.searchpath("io", x.os) -- debug"#, r#"package["config"] .. io"#];
        let needs = Case::new("a", steps).all_needs();
        assert_eq!(needs, BTreeSet::from([Feature::SEARCHPATH, Feature::IO]));
    }
}
