//! The symbols under which a C library offers a module.

use crate::bytes::{join, until_nul};
use crate::{Behaviour, Settings};
use bstr::ByteSlice;

impl Settings {
    /// The functions that may open a module, in the order in which they are looked up.
    pub fn entry_points(&self, name: &[u8]) -> Vec<Vec<u8>> {
        let name = until_nul(name);
        let stems = match name.split_once_str("-") {
            None => vec![name],
            Some((prefix, suffix)) if self.has(Behaviour::HyphenPrefix) => vec![prefix, suffix],
            Some((_, suffix)) => vec![suffix],
        };
        stems.into_iter().map(|stem| symbol("luaopen_", stem)).collect()
    }

    /// The data symbol that may hold a module's bytecode, if the dialect looks for one.
    pub fn bytecode_symbol(&self, name: &[u8]) -> Option<Vec<u8>> {
        let name = until_nul(name);
        let stem = name.split_once_str("-").map_or(name, |(_, suffix)| suffix);
        self.has(Behaviour::EmbeddedBytecode).then(|| symbol("luaJIT_BC_", stem))
    }

    /// The name under which the all-in-one searcher looks for a library, if it looks at all.
    pub fn root_name<'a>(&self, name: &'a [u8]) -> Option<&'a [u8]> {
        until_nul(name).split_once_str(".").map(|(root, _)| root)
    }
}

fn symbol(prefix: &str, stem: &[u8]) -> Vec<u8> {
    join!(prefix, stem.replace(".", "_"))
}
