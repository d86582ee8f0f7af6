//! The package library itself: every function that a script can call.

mod c_library;
mod module;
mod open;
mod require;
mod searchers;
mod searchpath;

use crate::vm::linker::Linked;
use crate::vm::stack::{Code, Lua, Request, Value};
use crate::{Behaviour, Dialect, Event, Settings, Speaker};
use std::cell::RefCell;
use std::rc::Rc;

/// The longest trace; a script that loops for ever must not fill the memory with it.
const MAX_EVENTS: usize = 200_000;

/// The functions of the library, in the order of `functions` in `c/trampoline.c`.
#[derive(Clone, Copy)]
enum Function {
    Open,
    Require,
    PreloadSearcher,
    LuaSearcher,
    CSearcher,
    AllInOneSearcher,
    Loadlib,
    Searchpath,
    Module,
    Seeall,
}

/// Runs the function with this index to its last operation.
pub(crate) async fn call(index: usize, lua: Lua, state: Rc<State>) -> Request {
    use Function::*;
    const ALL: [Function; 10] = [
        Open,
        Require,
        PreloadSearcher,
        LuaSearcher,
        CSearcher,
        AllInOneSearcher,
        Loadlib,
        Searchpath,
        Module,
        Seeall,
    ];
    let (lua, state) = (&lua, &*state);
    Request::from(match ALL[index] {
        Open => open::open(lua, state).await,
        Require => require::require(lua, state).await,
        PreloadSearcher => searchers::preload(lua, state).await,
        LuaSearcher => searchers::lua_file(lua, state).await,
        CSearcher => searchers::c_library(lua, state).await,
        AllInOneSearcher => searchers::all_in_one(lua, state).await,
        Loadlib => c_library::loadlib(lua, state).await,
        Searchpath => searchpath::searchpath(lua, state).await,
        Module => module::module(lua, state).await,
        Seeall => module::seeall(lua).await,
    })
}

/// What the library keeps for one Lua state.
pub(crate) struct State {
    /// The VM's dialect, whatever the settings imitate.
    vm: Dialect,
    settings: Settings,
    /// They stay linked until the state is closed.
    libraries: RefCell<Vec<Rc<Linked>>>,
    trace: Option<RefCell<Vec<Event>>>,
}

impl State {
    pub fn new(vm: Dialect, settings: Settings, traced: bool) -> Self {
        let trace = traced.then(RefCell::default);
        Self { vm, settings, libraries: RefCell::default(), trace }
    }

    pub fn take_trace(&self) -> Vec<Event> {
        self.trace.as_ref().map(RefCell::take).unwrap_or_default()
    }

    fn has(&self, behaviour: Behaviour) -> bool {
        self.settings.has(behaviour)
    }

    fn record(&self, event: Event) {
        if let Some(trace) = self.trace.as_ref().filter(|trace| trace.borrow().len() < MAX_EVENTS) {
            trace.borrow_mut().push(event);
        }
    }

    /// Notes that these words are someone else's, and gives them back.
    fn pass_on(&self, speaker: Speaker, text: Vec<u8>) -> Vec<u8> {
        self.record(Event::PassedOn { speaker, text: text.clone() });
        text
    }
}

impl Drop for State {
    fn drop(&mut self) {
        // Last first, since a library may import from an earlier one.
        while self.libraries.get_mut().pop().is_some() {}
    }
}

const LOADED: &str = "_LOADED";
const PRELOAD: &str = "_PRELOAD";

/// Read at each use: C code may put another table there.
async fn registry_field(lua: &Lua, key: &str) -> Value {
    let registry = lua.push(Code::Registry).await;
    lua.get(&registry, key).await
}

/// A field of the original `package` table, whatever the global now holds.
async fn package_field(lua: &Lua, key: &str) -> Value {
    let package = lua.push(Code::Package).await;
    lua.get(&package, key).await
}

/// The first argument, up to a NUL.
async fn name_argument(lua: &Lua) -> Vec<u8> {
    crate::bytes::until_nul(&lua.string_argument(1).await.text).to_vec()
}
