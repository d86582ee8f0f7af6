//! `package.searchpath`, and the search that the searchers share with it.

use super::State;
use crate::Event;
use crate::vm::stack::{Code, Exit, Kind, Lua};
use crate::vm::system;

pub(super) async fn searchpath(lua: &Lua, state: &State) -> Exit {
    let mut texts =
        [None, None, Some(b".".to_vec()), Some(state.settings.platform.folder_separator.clone())];
    for (position, text) in (1..).zip(&mut texts) {
        if let Some(given) = lua.argument(position).await.filter(|given| given.kind != Kind::Nil) {
            *text = lua.text_of(&given).await;
        }
    }
    let [Some(name), Some(path), Some(sep), Some(rep)] = &texts else {
        let bad: Vec<u32> =
            (1..).zip(&texts).filter(|(_, text)| text.is_none()).map(|(at, _)| at).collect();
        // Builds made with GCC blame the last.
        let blamed = bad[bad.len() - 1];
        state.record(Event::BadArguments(bad));
        lua.string_argument(blamed as i32).await;
        unreachable!("the VM raises on a bad argument");
    };
    match first_readable(state, state.settings.candidates_with(name, path, sep, rep)) {
        Ok(file) => lua.give(&[&lua.string(&file).await]).await,
        Err(text) => lua.give(&[&lua.push(Code::Nil).await, &lua.string(&text).await]).await,
    }
}

/// The first of the files that opens for reading, or the text of the miss.
pub(super) fn first_readable(state: &State, files: Vec<Vec<u8>>) -> Result<Vec<u8>, Vec<u8>> {
    state.settings.first_that_opens(files, |path| {
        let found = system::opens(path);
        state.record(Event::File { path: path.into(), found });
        found
    })
}
