//! The paths with which a program searches.

use crate::lua::Lua;
use crate::project::part::Part;
use bstr::ByteSlice;
use luareq_reference::PathKind;
use luareq_reference::vm::system;

/// A template that stands for the project's own layout within `package.path`.
pub const LAYOUT: u8 = 2;

/// `package.path` and `package.cpath`.
#[derive(Clone, PartialEq)]
pub struct Paths {
    pub lua: Vec<u8>,
    pub c: Vec<u8>,
}

/// Which of a project's inferred roots a program finds its modules in.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// In all of them, as if the project were installed.
    Whole,
    /// In all of them, but in the folder that it runs in only by the templates that the Lua has for it.
    StockInRunFolder,
}

impl Paths {
    /// The paths with which a program starts. What the user gives replaces the Lua's, for which `;;` stands.
    pub fn at_start(part: &Part<'_>, lua: &Lua) -> Self {
        let request = &part.project.request;
        let own_path = lua.facts.path(PathKind::Lua);
        let mut own_cpath = lua.facts.path(PathKind::C).to_vec();
        if lua.installed.is_none() {
            own_cpath = format!("./?.{}", if cfg!(windows) { "dll" } else { "so" }).into();
        }
        // The templates that are given for Lua files are among the roots.
        let keeps_own_path = request.path.as_ref().is_none_or(|given| given.contains_str(";;"));
        let given_cpath = request.cpath.as_ref().map(|given| {
            let templates = given.split_str(";").map(|template| match template {
                [] => Vec::new(),
                _ if part.run_folder == part.tree().working_folder => template.to_vec(),
                _ => system::bytes_of(
                    part.tree().working_folder.join(system::path_of(template)).as_os_str(),
                )
                .into(),
            });
            bstr::join(";", templates).replace(";;", [b";", &own_cpath[..], b";"].concat())
        });
        Self {
            lua: if keeps_own_path && !own_path.is_empty() {
                [&[LAYOUT, b';'], own_path].concat()
            } else {
                vec![LAYOUT]
            },
            c: given_cpath
                .map_or(own_cpath, |given| given.trim_with(|character| character == ';').to_vec()),
        }
    }

    pub fn get(&self, kind: PathKind) -> &[u8] {
        match kind {
            PathKind::Lua => &self.lua,
            PathKind::C => &self.c,
        }
    }
}
