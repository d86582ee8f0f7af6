//! Whether a rock's dependencies provide a module.

use crate::names;
use crate::rock::known::KnownRocks;
use crate::rock::manifest::Rock;
use std::collections::BTreeSet;

/// The rocks that are installed with a rock.
pub struct Dependencies {
    /// Those whose modules are known, with all that they need in turn.
    known: BTreeSet<String>,
    /// Those of which only the name is known.
    pub unknown: BTreeSet<String>,
}

/// A name without what varies between a rock and its module: `lua-resty-jit_uuid` gives `restyjituuid`.
pub fn essence(name: &str) -> String {
    let name = name.to_lowercase();
    let words = name.split(|character: char| !character.is_alphanumeric());
    words.filter(|word| !matches!(*word, "lua" | "nvim")).collect()
}

/// Whether a rock's name suggests that it provides a module, as `api7-lua-resty-http` does `resty.http`.
fn name_suggests(rock: &str, module: &str) -> bool {
    let rock = essence(rock);
    let mut namespaces = [module].into_iter().chain(names::parents(module));
    namespaces.any(|namespace| {
        let is_shared = namespace == "resty";
        let namespace = essence(namespace);
        let is_distinctive = namespace.len() >= 3 && !is_shared;
        namespace == rock
            || is_distinctive && (rock.starts_with(&namespace) || rock.ends_with(&namespace))
    })
}

impl Dependencies {
    pub fn of(rock: &Rock<'_>, known_rocks: &KnownRocks) -> Self {
        let mut dependencies = Self { known: BTreeSet::new(), unknown: BTreeSet::new() };
        let mut due: Vec<&str> = rock.needed_rocks().collect();
        while let Some(name) = due.pop() {
            let Some(known) = known_rocks.get(name) else {
                dependencies.unknown.insert(name.to_owned());
                continue;
            };
            if dependencies.known.insert(name.to_owned()) {
                due.extend(known.needs.iter().map(String::as_str));
            }
        }
        dependencies
    }

    /// The dependency that provides a module, or whose name suggests that it does.
    pub fn provider_of(&self, module: &str, known_rocks: &KnownRocks) -> Option<&str> {
        let provides =
            |rock: &&String| known_rocks.get(rock).is_some_and(|known| known.provides(module));
        let provider = self.known.iter().find(provides);
        provider
            .or_else(|| self.unknown.iter().find(|rock| name_suggests(rock, module)))
            .map(String::as_str)
    }
}
