//! Following a project's requires on one Lua, in the order in which it would make them.

use super::Unknown;
use super::entries::Entry;
use super::hints::Spellings;
use super::host::{Host, Paths};
use super::project::Project;
use super::search::Search;
use super::source::{Action, Certainty, Effect, Effects, OLD_PATH};
use super::trace::{Failure, File, Kind, Site, Trace, Visit};
use crate::base::error::{Error, Result};
use crate::base::platform;
use bstr::{BString, ByteSlice};
use luareq_reference::PathKind;
use std::collections::{HashMap, HashSet, VecDeque};
use std::sync::Arc;

/// A Lua file that is being loaded.
struct Loading {
    visit: usize,
    file: Arc<File>,
    effects: Arc<Effects>,
    next: usize,
    loads: bool,
}

/// One Lua state.
pub(super) struct Walk<'a> {
    project: &'a Project,
    host: &'a Host,
    paths: Paths,
    /// Whether many entries share the state. A path that one sets is then added to the others'.
    is_shared: bool,
    /// Where the project sets a path to what cannot be known.
    unknown_path: Option<String>,
    has_module: bool,
    /// What the project has put into `package.loaded` or `package.preload`.
    provided: HashSet<BString>,
    /// The first visit of each name that was found.
    found: HashMap<BString, usize>,
    missed: HashSet<BString>,
    /// The recursion of a chain of requires, which may be of any length.
    loading: Vec<Loading>,
    /// The requires that are made perhaps, and those that are optional. Each waits for the surer ones.
    later: [VecDeque<Visit>; 2],
    spellings: Spellings,
    trace: Trace,
}

/// What a host does with these entries.
pub fn trace(project: &Project, entries: &[Entry], host: &Host) -> Result<Trace> {
    let (mut all, mut shared) = (Trace::default(), Walk::new(project, host));
    shared.is_shared = true;
    if project.rockspec.is_some() && !host.is_given[0] {
        // Once it is installed, a project has only the files that its rockspec lists.
        let templates = host.paths[0].split_str(";");
        shared.paths[0] = bstr::join(
            ";",
            templates.filter(|own| !own.starts_with(b".") || own.starts_with(b"./lua_modules")),
        )
        .into();
    }
    for entry in entries.iter().filter(|entry| entry.certainty == Certainty::Always) {
        if entry.is_named {
            let mut own = Walk::new(project, host);
            own.enter(entry)?;
            all.append(own.finish()?);
        } else {
            shared.enter(entry)?;
        }
    }
    shared.catch_up(Certainty::Perhaps)?;
    entries
        .iter()
        .filter(|entry| entry.certainty != Certainty::Always)
        .try_for_each(|entry| shared.enter(entry))?;
    all.append(shared.finish()?);
    Ok(all)
}

impl<'a> Walk<'a> {
    pub fn new(project: &'a Project, host: &'a Host) -> Self {
        Self {
            project,
            host,
            paths: host.paths.clone(),
            is_shared: false,
            unknown_path: None,
            has_module: host.has_module,
            provided: HashSet::new(),
            found: HashMap::new(),
            missed: HashSet::new(),
            loading: Vec::new(),
            later: Default::default(),
            spellings: Spellings::default(),
            trace: Trace::default(),
        }
    }

    /// Requires a name, with all that it leads to at once.
    pub fn require(&mut self, visit: Visit) -> Result<()> {
        self.visit(visit)?;
        self.load()
    }

    pub fn finish(mut self) -> Result<Trace> {
        self.catch_up(Certainty::Optional)?;
        Ok(self.trace)
    }

    fn catch_up(&mut self, least: Certainty) -> Result<()> {
        while let Some(visit) =
            self.later[..least as usize].iter_mut().find_map(VecDeque::pop_front)
        {
            self.require(visit)?;
        }
        Ok(())
    }

    fn enter(&mut self, entry: &Entry) -> Result<()> {
        if let Some(name) = &entry.name {
            self.trace.picked.extend(entry.is_picked.then(|| name.clone()));
            self.require(Visit::entry(name.clone(), entry.certainty))?;
            let found = self.found.get(name).and_then(|&own| self.trace.visits[own].file.as_ref());
            if found.is_some_and(|file| file.real == entry.file.real) {
                return Ok(());
            }
        }
        // Where its name leads elsewhere, the file is checked all the same.
        let why = self.project.why_not_compiled(&entry.file, self.host.settings.dialect)?;
        let failure = why.map(|why| Failure::new(Kind::DoesNotCompile, why));
        let (name, file) = (self.project.shown(&entry.file.path).into(), Some(entry.file.clone()));
        self.begin(
            Visit { file, failure, ..Visit::entry(name, entry.certainty) },
            entry.name.as_ref(),
            true,
        );
        self.load()
    }

    /// Records a visit. If it comes to a Lua file that compiles, that is loaded next.
    fn begin(&mut self, visit: Visit, argument: Option<&BString>, is_lua: bool) {
        let compiles = visit.kind().is_none_or(|kind| kind == Kind::LetterCase);
        match visit.file.clone().filter(|_| is_lua && compiles) {
            Some(file) => {
                let (effects, visit) =
                    (self.project.effects(&file, argument), self.trace.visits.len());
                self.loading.push(Loading { visit, file, effects, next: 0, loads: true });
            }
            None if visit.file.is_none() && compiles => {}
            None => self.end(&visit.name, compiles),
        }
        self.trace.visits.push(visit);
    }

    fn end(&mut self, name: &BString, loads: bool) {
        self.trace.loads.insert(name.clone(), loads);
        self.loading.last_mut().into_iter().for_each(|caller| caller.loads &= loads);
    }

    fn visit(&mut self, mut visit: Visit) -> Result<()> {
        let name = visit.name.clone();
        if let Some(&first) = self.found.get(&name) {
            let Visit { file, failure, .. } = &self.trace.visits[first];
            (visit.file, visit.failure) = (file.clone(), failure.clone());
            match self.trace.loads.get(&name) {
                Some(&loads) => self.end(&name, loads),
                None if visit.file.is_none() || self.provided.contains(&name) => {}
                None => {
                    visit.failure = Some(self.cycle(first));
                    self.loading.last_mut().into_iter().for_each(|caller| caller.loads = false);
                }
            }
            self.trace.visits.push(visit);
            return Ok(());
        } else if self.provided.contains(&name) {
            return Ok(());
        }
        let search = Search::new(self.project, self.host, &self.paths, &name);
        let Some(attempt) = (if self.missed.contains(&name) { None } else { search.end()? }) else {
            visit.failure = Some(match &self.unknown_path {
                Some(cause) => Failure::new(Kind::UnknownPath, cause),
                None => Failure::new(Kind::NotFound, ""),
            });
            self.missed.insert(name);
            self.begin(visit, None, false);
            return Ok(());
        };
        (visit.file, visit.failure) = (attempt.file.clone(), attempt.failure());
        // A disk that ignores case opens it, and another would not.
        let own = visit.file.as_ref().filter(|file| file.is_own && file.path.is_relative());
        if let Some(spelt) = own.and_then(|file| self.spellings.other(&file.path)) {
            let cause = format!("its file is spelt {}", self.project.shown(&spelt));
            visit.failure.get_or_insert(Failure::new(Kind::LetterCase, cause));
        }
        self.found.insert(name.clone(), self.trace.visits.len());
        self.begin(visit, Some(&name), attempt.is_of_lua());
        Ok(())
    }

    fn cycle(&self, first: usize) -> Failure {
        let around =
            self.loading.iter().map(|own| own.visit).filter(|&own| own >= first).chain([first]);
        let names: Vec<_> = around.map(|own| self.trace.visits[own].name.to_string()).collect();
        Failure::new(Kind::Cycle, super::problems::shown_chain(&names))
    }

    fn load(&mut self) -> Result<()> {
        while let Some(top) = self.loading.last_mut() {
            if platform::interrupted() {
                return Err(Error::Interrupted);
            }
            let (effects, file, parent) = (top.effects.clone(), top.file.clone(), top.visit);
            top.next += 1;
            match effects.list.get(top.next - 1) {
                Some(effect) => self.apply(effect, file, parent)?,
                None => {
                    let (name, loads) = (self.trace.visits[parent].name.clone(), top.loads);
                    self.loading.pop();
                    self.end(&name, loads);
                }
            }
        }
        Ok(())
    }

    fn apply(&mut self, effect: &Effect, file: Arc<File>, parent: usize) -> Result<()> {
        let (is_own, is_now) = (file.is_own, effect.certainty == Certainty::Always);
        let visit = |name: &BString| Visit {
            site: Some(Site { file: file.clone(), line: Some(effect.line) }),
            parent: Some(parent),
            own_certainty: effect.certainty,
            ..Visit::entry(name.clone(), effect.certainty.max(self.trace.visits[parent].certainty))
        };
        match &effect.action {
            Action::Require(name) if is_now => self.visit(visit(name))?,
            Action::Require(name) if is_own => {
                let visit = visit(name);
                self.later[visit.certainty as usize - 1].push_back(visit);
            }
            Action::RequireUnknown(code) if is_own => {
                let file = self.project.shown(&file.path);
                self.trace.unknown.insert(Unknown { file, line: effect.line, code: code.clone() });
            }
            Action::Provide(name) => drop(self.provided.insert(name.clone())),
            Action::DefineModule => self.has_module = true,
            Action::CallModule if is_now && !self.has_module => {
                let failure = Some(Failure::new(Kind::NoModuleFunction, ""));
                let visit = Visit { failure, ..visit(&self.trace.visits[parent].name) };
                self.trace.visits.push(Visit {
                    file: Some(file),
                    parent: self.trace.visits[parent].parent,
                    ..visit
                });
                self.loading.last_mut().into_iter().for_each(|own| own.loads = false);
            }
            &Action::SetPath(kind, _) if self.host.is_given[kind as usize] => {}
            Action::SetPath(kind, Some(text)) => self.set_path(*kind, text),
            Action::SetPath(kind, None) if is_own => {
                let (file, field) = (self.project.shown(&file.path), kind.field());
                self.unknown_path
                    .get_or_insert(format!("{file}:{} sets package.{field}", effect.line));
            }
            _ => {}
        }
        Ok(())
    }

    fn set_path(&mut self, kind: PathKind, text: &[u8]) {
        let path = &mut self.paths[kind as usize];
        let kept = if self.is_shared { path.as_slice() } else { b"" };
        let (new, mut seen) =
            (bstr::join(";", [&text.replace(OLD_PATH, &*path)[..], kept]), HashSet::new());
        *path =
            bstr::join(";", new.split_str(";").filter(|own| !own.is_empty() && seen.insert(*own)))
                .into();
        self.missed.clear();
    }
}
