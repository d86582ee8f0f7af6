//! The four standard searchers.

use super::c_library::{self, Failure};
use super::searchpath::first_readable;
use super::{PRELOAD, State, name_argument, package_field, registry_field};
use crate::bytes::join;
use crate::search::INDENT;
use crate::vm::stack::{Exit, Kind, LoadFailure, Lua, Raise, Value};
use crate::vm::system::{path_of, shared_symbol};
use crate::{Behaviour, Behaviours, Event, PathKind, Speaker};

pub(super) async fn preload(lua: &Lua, state: &State) -> Exit {
    let name = name_argument(lua).await;
    let table = if state.has(Behaviour::PreloadInRegistry) {
        registry_field(lua, PRELOAD).await
    } else {
        let field = package_field(lua, "preload").await;
        if field.kind != Kind::Table {
            return Err(Raise(join!("'package.preload' must be a table")));
        }
        field
    };
    let loader = lua.get(&table, &name).await;
    state.record(Event::Preload { name: name.clone(), found: loader.kind != Kind::Nil });
    if loader.kind != Kind::Nil {
        return match state.has(Behaviour::PreloadData) {
            true => lua.give(&[&loader, &lua.string(b":preload:").await]).await,
            false => lua.give(&[&loader]).await,
        };
    }
    if let Some(bytecode) =
        state.settings.bytecode_symbol(&name).and_then(|name| shared_symbol(&name))
        && let Ok(loader) = lua.load_embedded(bytecode, &name).await
    {
        return lua.give(&[&loader]).await;
    }
    miss(lua, state.settings.miss([join!("no field package.preload['", name, "']")])).await
}

pub(super) async fn lua_file(lua: &Lua, state: &State) -> Exit {
    let name = name_argument(lua).await;
    let file = match find_file(lua, state, &name, PathKind::Lua).await? {
        Ok(file) => file,
        Err(text) => return miss(lua, text).await,
    };
    match load_file(lua, state, &file).await {
        Ok(loader) => found(lua, state, &loader, &file).await,
        Err(LoadFailure { is_syntax, message }) => {
            let speaker = if is_syntax { Speaker::Parser } else { Speaker::System };
            Err(load_error(&name, &file, &state.pass_on(speaker, message)))
        }
    }
}

pub(super) async fn c_library(lua: &Lua, state: &State) -> Exit {
    let name = name_argument(lua).await;
    let file = match find_file(lua, state, &name, PathKind::C).await? {
        Ok(file) => file,
        Err(text) => return miss(lua, text).await,
    };
    match c_library::find_loader(lua, state, &file, &name).await {
        Ok(loader) => found(lua, state, &loader, &file).await,
        Err(Failure::Link(words) | Failure::Symbol(words)) => Err(load_error(&name, &file, &words)),
    }
}

pub(super) async fn all_in_one(lua: &Lua, state: &State) -> Exit {
    let name = name_argument(lua).await;
    let Some(root) = state.settings.root_name(&name) else {
        return lua.give(&[]).await;
    };
    let file = match find_file(lua, state, root, PathKind::C).await? {
        Ok(file) => file,
        Err(text) => return miss(lua, text).await,
    };
    match c_library::find_loader(lua, state, &file, &name).await {
        Ok(loader) => found(lua, state, &loader, &file).await,
        Err(Failure::Link(words)) => Err(load_error(&name, &file, &words)),
        Err(Failure::Symbol(_)) => {
            miss(lua, state.settings.miss([join!("no module '", name, "' in file '", file, "'")]))
                .await
        }
    }
}

/// The file that one of the two paths leads to, or the text of the miss.
async fn find_file(
    lua: &Lua,
    state: &State,
    name: &[u8],
    kind: PathKind,
) -> Result<Result<Vec<u8>, Vec<u8>>, Raise> {
    let Some(path) = lua.text_of(&package_field(lua, kind.field()).await).await else {
        return Err(Raise(join!("'package.", kind.field(), "' must be a string")));
    };
    Ok(first_readable(state, state.settings.candidates(name, &path)))
}

/// The VM reads the file, unless it treats a byte order mark otherwise than the settings ask.
async fn load_file(lua: &Lua, state: &State, file: &[u8]) -> Result<Value, LoadFailure> {
    let skips = state.has(Behaviour::SkipsBom);
    if skips != Behaviours::of(state.vm).has(Behaviour::SkipsBom)
        && let Ok(content) = std::fs::read(path_of(file))
        && let Some(rest) = content.strip_prefix("\u{feff}".as_bytes())
    {
        let source = match (skips, rest.starts_with(b"#")) {
            (true, true) => join!("-- ", rest),
            (true, false) => rest.to_vec(),
            // A mark that is not the first thing is never skipped.
            (false, _) => join!(" ", content),
        };
        return lua.load_text(&source, &join!("@", file)).await;
    }
    lua.load_file(file).await
}

async fn found(lua: &Lua, state: &State, loader: &Value, file: &[u8]) -> Exit {
    if state.has(Behaviour::LoaderData) || state.has(Behaviour::SecondResult) {
        lua.give(&[loader, &lua.string(file).await]).await
    } else {
        lua.give(&[loader]).await
    }
}

async fn miss(lua: &Lua, text: Vec<u8>) -> Exit {
    lua.give(&[&lua.string(&text).await]).await
}

fn load_error(name: &[u8], file: &[u8], cause: &[u8]) -> Raise {
    Raise(join!("error loading module '", name, "' from file '", file, "':", INDENT, cause))
}
