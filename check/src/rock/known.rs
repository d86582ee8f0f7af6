//! Which modules other rocks install: from `data/rocks.yaml`, and from a tree installed in the project.

use crate::names;
use crate::rock::evaluate::{fields, globals_of, list};
use crate::tree::Tree;
use luareq_reference::Dialect;
use serde::Deserialize;
use std::collections::BTreeMap;

/// The folders that hold the `manifest` of a project's own tree, or a folder with one for each Lua.
const MANIFEST_FOLDERS: [&str; 2] = ["lua_modules/lib/luarocks", ".rocks/share/tarantool"];

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct KnownRock {
    modules: Vec<String>,
    pub needs: Vec<String>,
}

impl KnownRock {
    pub fn provides(&self, name: &str) -> bool {
        self.modules.iter().any(|module| names::is_within(name, module))
    }
}

pub struct KnownRocks(BTreeMap<String, KnownRock>);

impl KnownRocks {
    pub fn well_known() -> Self {
        Self(luareq_cases::yaml::embedded(include_str!("../../data/rocks.yaml")))
    }

    /// Adds what the rocks that are installed inside the project provide.
    pub fn learn_installed(&mut self, tree: &Tree) {
        let folders =
            MANIFEST_FOLDERS.iter().filter_map(|name| tree.top.join(name).read_dir().ok());
        for folder in folders.flatten().flatten() {
            let manifest = tree.open(&folder.path().join("manifest"));
            let Some(manifest) = manifest.and_then(|file| globals_of(file, Dialect::Lua54).ok())
            else {
                continue;
            };
            for (module, providers) in fields(&manifest["modules"]) {
                for rock in
                    list(providers).filter_map(|provider| provider.as_str()?.split('/').next())
                {
                    let module = module.map(|module| module.trim_end_matches(".init").to_owned());
                    self.0.entry(rock.to_owned()).or_default().modules.extend(module);
                }
            }
            for (rock, versions) in fields(&manifest["dependencies"]) {
                let needed = fields(versions).flat_map(|(_, needed)| list(needed));
                let names = needed.filter_map(|dependency| dependency["name"].as_str());
                let needs =
                    &mut self.0.entry(rock.unwrap_or_default().to_owned()).or_default().needs;
                needs.extend(
                    names.filter(|name| !matches!(*name, "lua" | "luajit")).map(String::from),
                );
            }
        }
    }

    pub fn get(&self, rock: &str) -> Option<&KnownRock> {
        self.0.get(rock)
    }

    /// A rock that provides a module.
    pub fn provider_of(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(_, rock)| rock.provides(name)).map(|(rock, _)| rock.as_str())
    }

    /// The module of a rock that differs from a name in letter case alone, and that rock.
    pub fn in_other_case(&self, name: &str) -> Option<(&str, &str)> {
        self.0.iter().find_map(|(rock, known)| {
            let module = known.modules.iter().find(|module| module.eq_ignore_ascii_case(name))?;
            (module != name).then_some((module.as_str(), rock.as_str()))
        })
    }
}
