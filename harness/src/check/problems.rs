//! What the traces show, as things to tell the user. Each file beside this one finds one kind.

mod bundled;
mod failing;
mod not_found;
mod other_file;
mod two_names;

use super::trace::{Kind, Site, Trace, Visit};
use super::{Host, Project};
use crate::base::text::and_list;
use bstr::BString;
use serde::Serialize;
use std::collections::{BTreeMap, HashSet};

/// How many links of a chain are shown at either end.
const CHAIN_ENDS: usize = 4;

/// What something means for the exit status.
#[derive(Clone, Copy, PartialEq)]
pub enum Weight {
    Problem,
    Note,
    Unchecked,
}

/// One thing that is wrong with one module, on some Luas.
#[derive(Serialize)]
pub struct Problem {
    pub kind: Kind,
    pub module: String,
    pub luas: Vec<String>,
    pub title: String,
    /// Where the `require` stands, or else the entry's own file.
    pub file: Option<String>,
    pub line: Option<usize>,
    /// The other places that meet it, as `file:line`.
    pub also: Vec<String>,
    /// The entry, the modules between, and this one.
    pub chain: Vec<String>,
    pub cause: String,
    pub fix: String,
    #[serde(skip)]
    pub(super) weight: Weight,
}

/// A visit, and the index of its Lua.
type Seen<'a> = (usize, &'a Visit);

/// The traces side by side.
struct Survey<'a> {
    project: &'a Project,
    hosts: &'a [Host],
    traces: &'a [Trace],
    /// The surest first.
    by_name: BTreeMap<&'a BString, Vec<Seen<'a>>>,
}

impl Kind {
    /// What a module with such a problem does.
    pub fn predicate(self) -> &'static str {
        match self {
            Self::NotFound => "is not found",
            Self::LetterCase => "differs from its file in letter case, and so is not found",
            Self::DoesNotCompile => "does not compile",
            Self::CLibrary => "is a C library that cannot load",
            Self::Cycle => "is required again while it is loading",
            Self::NoModuleFunction => "calls module(), which is not there",
            Self::Raises => "stops with an error",
            Self::Bundle => "fares otherwise in a bundle",
            Self::OtherFile => "is not the project's file",
            Self::TwoNames => "is loaded a second time, under another name",
            Self::UnknownPath => "is looked for under a path that cannot be known",
            Self::Unfinished => "was not run to its end",
        }
    }

    /// The same for a cell of a table.
    pub fn word(self) -> &'static str {
        match self {
            Self::NotFound => "not found",
            Self::LetterCase => "case",
            Self::DoesNotCompile => "syntax",
            Self::CLibrary => "C library",
            Self::Cycle => "cycle",
            Self::NoModuleFunction => "module()",
            Self::Raises => "error",
            Self::Bundle => "bundle",
            Self::OtherFile => "other file",
            Self::TwoNames => "two names",
            Self::UnknownPath | Self::Unfinished => "?",
        }
    }
}

pub fn shown_chain(names: &[String]) -> String {
    match names.len().checked_sub(2 * CHAIN_ENDS + 1) {
        Some(1..) => format!(
            "{} > ... > {}",
            names[..CHAIN_ENDS].join(" > "),
            names[names.len() - CHAIN_ENDS..].join(" > ")
        ),
        _ => names.join(" > "),
    }
}

pub fn place(project: &Project, site: &Site) -> String {
    project.shown(&site.file.path) + &site.line.map(|line| format!(":{line}")).unwrap_or_default()
}

impl Problem {
    pub fn shown_chain(&self) -> String {
        shown_chain(&self.chain)
    }

    pub fn place(&self) -> Option<String> {
        Some(self.file.clone()? + &self.line.map(|line| format!(":{line}")).unwrap_or_default())
    }
}

impl Survey<'_> {
    fn luas(&self, seen: &[Seen<'_>]) -> Vec<String> {
        let has = |lua: usize| seen.iter().any(|(own, _)| *own == lua);
        self.hosts
            .iter()
            .enumerate()
            .filter(|(lua, _)| has(*lua))
            .map(|(_, host)| host.name.clone())
            .collect()
    }

    /// Each different thing that is said of these visits, after the Luas that it is said of.
    fn by_lua(&self, seen: &[Seen<'_>], say: impl Fn(&Visit) -> String) -> Vec<(String, String)> {
        let mut groups: Vec<(String, Vec<Seen<'_>>)> = Vec::new();
        for first in
            (0..self.hosts.len()).filter_map(|lua| seen.iter().find(|(own, _)| *own == lua))
        {
            let text = say(first.1);
            match groups.iter_mut().find(|(own, _)| *own == text) {
                Some((_, group)) => group.push(*first),
                None => groups.push((text, vec![*first])),
            }
        }
        groups.into_iter().map(|(text, group)| (and_list(&self.luas(&group)), text)).collect()
    }

    /// Where each Lua takes a name from.
    fn sources(&self, seen: &[Seen<'_>]) -> Vec<String> {
        let source = |visit: &Visit| match &visit.file {
            Some(file) => format!("it is {}", self.project.shown(&file.path)),
            None => "it is built in".into(),
        };
        self.by_lua(seen, source)
            .iter()
            .map(|(luas, source)| format!("on {luas} {source}"))
            .collect()
    }

    /// A problem with no cause and no fix yet. `seen` is not empty.
    fn problem(&self, kind: Kind, seen: &[Seen<'_>], weight: Weight) -> Problem {
        let rank =
            |(_, visit): &&Seen<'_>| (visit.site.is_none(), !visit.has_own_site(), visit.certainty);
        let &(lua, visit) = seen.iter().min_by_key(rank).unwrap_or(&seen[0]);
        let (module, luas) = (visit.name.to_string(), self.luas(seen));
        let scope = match luas.len() {
            2.. if luas.len() == self.hosts.len() => "any of these Luas".into(),
            _ => and_list(&luas),
        };
        let scope =
            if kind.predicate().contains(" not ") { scope } else { scope.replace("any of", "all") };
        let mut places: HashSet<_> =
            visit.site.iter().map(|site| place(self.project, site)).collect();
        let sites =
            seen.iter().filter_map(|(_, own)| Some(place(self.project, own.site.as_ref()?)));
        let file = visit.site.as_ref().map(|site| &site.file).or(visit.file.as_ref());
        let is_picked = |&(lua, visit): &Seen<'_>| {
            let trace = &self.traces[lua];
            !trace.picked.is_empty() && trace.picked.contains(&trace.chain(visit)[0].name)
        };
        let (weight, remark) = match weight == Weight::Problem && seen.iter().all(is_picked) {
            true => (Weight::Note, ", but only a computed name leads there"),
            false => (weight, ""),
        };
        Problem {
            kind,
            title: format!("{module} {} on {scope}{remark}.", kind.predicate()),
            module,
            luas,
            file: file.map(|file| self.project.shown(&file.path)),
            line: visit.site.as_ref().and_then(|site| site.line),
            also: sites.filter(|own| places.insert(own.clone())).collect(),
            chain: self.traces[lua].chain(visit).iter().map(|own| own.name.to_string()).collect(),
            cause: String::new(),
            fix: String::new(),
            weight,
        }
    }
}

pub fn find(project: &Project, hosts: &[Host], traces: &[Trace]) -> Vec<Problem> {
    let mut by_name: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (lua, trace) in traces.iter().enumerate() {
        trace
            .visits
            .iter()
            .for_each(|visit| by_name.entry(&visit.name).or_default().push((lua, visit)));
    }
    by_name.values_mut().for_each(|seen| seen.sort_by_key(|(_, visit)| visit.certainty));
    let survey = Survey { project, hosts, traces, by_name };
    let finders =
        [not_found::find, failing::find, bundled::find, other_file::find, two_names::find];
    finders.iter().flat_map(|find| find(&survey)).collect()
}
