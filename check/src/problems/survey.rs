//! The traces of all Luas side by side.

use crate::lua::Lua;
use crate::problems::graph::{Arrival, Graph};
use crate::project::part::{Entry, Part, Role};
use crate::source::SourceFile;
use crate::trace::{Load, Reach, Require, Trace};
use bstr::{BString, ByteSlice};
use luareq_cases::text::and_list;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// A `require`, and the index of the Lua that makes it.
#[derive(Clone, Copy)]
pub struct Seen<'a> {
    pub lua: usize,
    pub require: &'a Require<'a>,
}

/// Where the traces come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Reading,
    Running,
}

pub struct Survey<'a> {
    pub part: &'a Part<'a>,
    pub entries: &'a [Entry<'a>],
    pub luas: &'a [Lua],
    pub traces: &'a [Trace<'a>],
    pub method: Method,
    pub graphs: Vec<Graph<'a>>,
    /// By Lua and load, how surely it is reached from the entries that nothing else leads to.
    pub arrivals: Vec<Vec<Arrival>>,
    /// The same from the main entries alone.
    pub main_arrivals: Vec<Vec<Arrival>>,
    pub by_name: BTreeMap<&'a BString, Vec<Seen<'a>>>,
    /// The files that some `require` leads to on some Lua.
    pub required_files: FxHashSet<&'a SourceFile>,
    pub roles: FxHashMap<&'a SourceFile, Role>,
}

type FileGraph<'a> = FxHashMap<&'a SourceFile, FxHashSet<&'a SourceFile>>;

/// For each file, those that it requires on any Lua.
fn file_graph<'a>(traces: &[Trace<'a>]) -> FileGraph<'a> {
    let mut graph = FileGraph::default();
    for trace in traces {
        for require in &trace.requires {
            if let (Some(from), Some(to)) =
                (trace.loads[require.from].file, trace.target_of(require))
                && from != to
            {
                graph.entry(from).or_default().insert(to);
            }
        }
    }
    graph
}

/// The entries at which loading starts. A module that others require is reached only through them, so that one
/// which is meant for another Lua is not held against this one.
fn starting_files<'a>(
    entries: &[Entry<'a>],
    graph: &FileGraph<'a>,
    required: &FxHashSet<&SourceFile>,
) -> FxHashSet<&'a SourceFile> {
    let (sure, others): (Vec<_>, Vec<_>) = entries
        .iter()
        .partition(|entry| entry.role == Role::Main || !required.contains(entry.file));
    let mut starts: FxHashSet<&SourceFile> = sure.iter().map(|entry| entry.file).collect();
    let mut reached = FxHashSet::default();
    // Files that only require each other have no start among them, so the first becomes one.
    for entry in sure.into_iter().chain(others) {
        if !reached.contains(entry.file) {
            starts.insert(entry.file);
        }
        let mut due = vec![entry.file];
        while let Some(file) = due.pop() {
            if reached.insert(file) {
                due.extend(graph.get(file).into_iter().flatten());
            }
        }
    }
    starts
}

impl<'a> Survey<'a> {
    pub fn new(
        part: &'a Part<'a>,
        entries: &'a [Entry<'a>],
        luas: &'a [Lua],
        traces: &'a [Trace<'a>],
        method: Method,
    ) -> Self {
        let files = file_graph(traces);
        let required_files: FxHashSet<&SourceFile> = files.values().flatten().copied().collect();
        let starts = starting_files(entries, &files, &required_files);
        let roles: FxHashMap<&SourceFile, Role> =
            entries.iter().map(|entry| (entry.file, entry.role)).collect();
        let unknown = traces.iter().flat_map(|trace| &trace.unknown);
        let prefixes: BTreeSet<&str> = unknown
            .map(|unknown| unknown.prefix.as_str())
            .filter(|prefix| !prefix.is_empty())
            .collect();

        // A computed name may pick a module for the Lua, the system or the settings.
        let is_picked =
            |load: &Load<'_>| prefixes.iter().any(|prefix| load.name.starts_with_str(prefix));
        let main_start = |load: &Load<'a>| match load.file.and_then(|file| roles.get(file)) {
            Some(Role::Main) => Reach::Always,
            None if load.is_script => Reach::Always,
            _ if load.is_script && method == Method::Running => Reach::Always,
            _ if load.file.is_some_and(|file| starts.contains(file)) && is_picked(load) => {
                Reach::Guarded
            }
            _ => Reach::Never,
        };
        let any_start = |load: &Load<'a>| match main_start(load) {
            Reach::Never if load.file.is_some_and(|file| starts.contains(file)) => Reach::Always,
            reach => reach,
        };
        let graphs: Vec<Graph<'a>> = traces.iter().map(Graph::new).collect();
        let mut by_name: BTreeMap<&BString, Vec<Seen<'a>>> = BTreeMap::new();
        for (lua, trace) in traces.iter().enumerate() {
            for require in &trace.requires {
                by_name.entry(&require.name).or_default().push(Seen { lua, require });
            }
        }
        Self {
            arrivals: graphs.iter().map(|graph| graph.arrivals(any_start)).collect(),
            main_arrivals: graphs.iter().map(|graph| graph.arrivals(main_start)).collect(),
            part,
            entries,
            luas,
            traces,
            method,
            graphs,
            by_name,
            required_files,
            roles,
        }
    }

    /// Whether modules are looked for on this machine, and not only in the project.
    pub fn is_about_this_machine(&self) -> bool {
        self.luas.iter().any(|lua| lua.installed.is_some())
    }

    /// Whether a file is checked only because it is required, as a copy of someone's library is.
    pub fn is_left_out(&self, file: &SourceFile) -> bool {
        !self.roles.contains_key(file) && self.part.project.is_left_out(file)
    }

    /// How surely a `require` is made when the project is used.
    pub fn reach(&self, seen: Seen<'_>) -> Reach {
        self.arrivals[seen.lua][seen.require.from].reach.max(seen.require.reach)
    }

    /// How surely it is made when a main entry is started.
    pub fn main_reach(&self, seen: Seen<'_>) -> Reach {
        self.main_arrivals[seen.lua][seen.require.from].reach.max(seen.require.reach)
    }

    /// The loads that lead to one, from its start on.
    pub fn way_to(&self, lua: usize, load: usize) -> Vec<usize> {
        let is_main = self.main_arrivals[lua][load].reach <= self.arrivals[lua][load].reach;
        let arrivals = if is_main { &self.main_arrivals[lua] } else { &self.arrivals[lua] };
        let requirer = |load: &usize| Some(self.traces[lua].requires[arrivals[*load].via?].from);
        let mut way: Vec<usize> = std::iter::successors(Some(load), requirer).collect();
        way.reverse();
        way
    }

    pub fn chain_to(&self, lua: usize, load: usize) -> Vec<String> {
        self.way_to(lua, load)
            .into_iter()
            .map(|load| self.traces[lua].loads[load].name.to_string())
            .collect()
    }

    pub fn names_of(&self, luas: impl IntoIterator<Item = usize>) -> Vec<String> {
        let luas: BTreeSet<usize> = luas.into_iter().collect();
        luas.into_iter().map(|lua| self.luas[lua].name.clone()).collect()
    }

    /// Joins what is said of several Luas into one line for each different text.
    pub fn by_lua(
        &self,
        texts: impl IntoIterator<Item = (usize, String)>,
    ) -> Vec<(String, String)> {
        let mut first_texts: BTreeMap<usize, String> = BTreeMap::new();
        for (lua, text) in texts {
            first_texts.entry(lua).or_insert(text);
        }
        let mut groups: Vec<(Vec<usize>, String)> = Vec::new();
        for (lua, text) in first_texts {
            match groups.iter_mut().find(|(_, known)| *known == text) {
                Some((luas, _)) => luas.push(lua),
                None => groups.push((vec![lua], text)),
            }
        }
        groups.into_iter().map(|(luas, text)| (and_list(&self.names_of(luas)), text)).collect()
    }

    /// Where each Lua takes a module from.
    pub fn sources(&self, found: &[Seen<'a>]) -> Vec<String> {
        let source = |seen: &Seen<'a>| match self.traces[seen.lua].target_of(seen.require) {
            Some(file) => (seen.lua, format!("it is {}", file.shown)),
            None => (seen.lua, "it is built in".to_owned()),
        };
        let groups = self.by_lua(found.iter().map(source));
        groups.into_iter().map(|(luas, source)| format!("on {luas} {source}")).collect()
    }
}
