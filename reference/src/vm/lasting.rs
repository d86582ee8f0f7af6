//! Upstream's `package.searchpath`, called directly in a Lua state that stays. For luareq's own fuzz
//! target, where a script, a new state and a folder would cost far more than the search.

use super::Vm;
use super::bridge::{Search, Session};

/// A state that is never closed.
pub struct LastingState {
    search: Search,
    session: Session,
}

impl LastingState {
    /// None if the prelude raises, or without the feature `instrumented`.
    pub fn new(vm: &'static Vm, prelude: &[u8]) -> Option<Self> {
        let (search, mut session) = (Search::find(&vm.image)?, Session::new(None).lasting());
        vm.entry.run(&mut session, Some(prelude), &[b"prelude"], 0, true);
        session.error.is_none().then_some(Self { search, session })
    }

    /// What it gives for up to four arguments, if just the files with this ending open: the file or the text
    /// of the miss. None if it raises or gives anything else.
    pub fn searchpath(
        &mut self,
        arguments: &[&[u8]],
        ending: &[u8],
    ) -> Option<Result<&[u8], &[u8]>> {
        self.session.output.clear();
        match self.search.call(&mut self.session, arguments, ending) {
            1 => Some(Ok(&self.session.output)),
            2 => Some(Err(&self.session.output)),
            _ => None,
        }
    }
}
