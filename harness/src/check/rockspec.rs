//! What a rockspec says about a project's modules. It is read, and never run.

use super::source::{self, Value};
use crate::base::platform;
use bstr::{BString, ByteSlice};
use luareq_cases::Dialect;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub struct Rockspec {
    pub file: PathBuf,
    /// By its name, each module's Lua file; none for one that is built from C.
    pub modules: BTreeMap<BString, Option<PathBuf>>,
    /// As they are written: `lua >= 5.1`.
    dependencies: Vec<String>,
}

impl Rockspec {
    /// None if its `build.modules` is missing or computed.
    pub fn of(file: &Path, text: &[u8]) -> Option<Self> {
        let all = source::settings(text);
        let build = all.field("build");
        let system = build.field("platforms").field(if cfg!(windows) { "win32" } else { "unix" });
        let lists =
            [build, system].map(|own| [own.field("modules"), own.field("install").field("lua")]);
        let module = |(name, source): &(Value, Value)| {
            let lua = source.text().filter(|file| file.ends_with(b".lua"));
            Some((name.text()?.clone(), lua.map(|file| platform::path_of(file).into_owned())))
        };
        let modules = lists.iter().flatten().flat_map(|list| list.entries()).filter_map(module);
        let dependencies = all.field("dependencies").entries().iter();
        let rockspec = Self {
            file: file.to_owned(),
            modules: modules.collect(),
            dependencies: dependencies
                .filter_map(|(_, own)| Some(own.text()?.to_string()))
                .collect(),
        };
        (!rockspec.modules.is_empty()).then_some(rockspec)
    }

    /// The entry for a name, as the usual paths would find it once it is installed.
    pub fn module(&self, name: &[u8]) -> Option<&Option<PathBuf>> {
        let dotted = name.replace("/", ".");
        let names = [dotted.clone(), [&dotted[..], b".init"].concat()];
        names.iter().find_map(|name| self.modules.get(name.as_bstr()))
    }

    /// Whether it depends on any rock.
    pub fn needs_rocks(&self) -> bool {
        self.dependencies.iter().any(|own| constraints_on_lua(own).is_none())
    }

    /// Whether its dependency on `lua` lets this dialect in.
    pub fn allows(&self, dialect: Dialect) -> bool {
        let all = self.dependencies.iter().filter_map(|own| constraints_on_lua(own));
        all.flat_map(|own| own.split(',')).all(|constraint| {
            let (operator, version) =
                constraint.split_at(constraint.find(|own: char| own.is_ascii_digit()).unwrap_or(0));
            // Of `5`, only the major version counts.
            let Some(version) = version.get(..3) else { return true };
            let order = dialect.language().cmp(version);
            match operator.trim() {
                ">=" => order.is_ge(),
                ">" => order.is_gt(),
                "<=" => order.is_le(),
                "<" => order.is_lt(),
                "~=" | "!=" => order.is_ne(),
                _ => order.is_eq(),
            }
        })
    }
}

fn constraints_on_lua(dependency: &str) -> Option<&str> {
    let rest = dependency.trim().strip_prefix("lua")?;
    (rest.is_empty() || rest.starts_with([' ', '<', '>', '=', '~'])).then_some(rest)
}
