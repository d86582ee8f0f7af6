//! From a name and a path to the files that are tried.

use crate::bytes::{join, replace_byte, until_nul};
use crate::{Behaviour, Settings};
use bstr::ByteSlice;

/// What stands between two lines of a not-found message.
pub(crate) const INDENT: &str = "\n\t";

impl Settings {
    /// The files that a searcher tries for a module, in order.
    pub fn candidates(&self, name: &[u8], path: &[u8]) -> Vec<Vec<u8>> {
        self.candidates_with(name, path, b".", &self.platform.folder_separator)
    }

    /// The files that `package.searchpath(name, path, sep, rep)` tries, in order.
    pub fn candidates_with(
        &self,
        name: &[u8],
        path: &[u8],
        sep: &[u8],
        rep: &[u8],
    ) -> Vec<Vec<u8>> {
        let (name, sep) = (until_nul(name), until_nul(sep));
        let name = match sep {
            [] => name.to_vec(),
            // The usual case needs no substring search, which is slow to set up.
            [sep] => replace_byte(name, *sep, until_nul(rep)),
            _ => name.replace(sep, until_nul(rep)),
        };
        let is_semicolon = |&byte: &u8| byte == b';';
        let mut files = Vec::new();
        for template in until_nul(path).split(is_semicolon) {
            if template.is_empty() && !self.has(Behaviour::EmptyTemplates) {
                continue;
            }
            let file = replace_byte(template, b'?', &name);
            if self.has(Behaviour::SemicolonSplits) && name.contains(&b';') {
                files.extend(file.split(is_semicolon).map(<[u8]>::to_vec));
            } else {
                files.push(file);
            }
        }
        files
    }

    /// The first of the files that opens, or else the text of the miss.
    pub fn first_that_opens(
        &self,
        mut files: Vec<Vec<u8>>,
        mut opens: impl FnMut(&[u8]) -> bool,
    ) -> Result<Vec<u8>, Vec<u8>> {
        match files.iter().position(|file| opens(file)) {
            Some(found) => Ok(files.swap_remove(found)),
            None => Err(self.no_file_message(&files)),
        }
    }

    /// What a searcher or `package.searchpath` says when none of these files opens.
    pub fn no_file_message(&self, files: &[Vec<u8>]) -> Vec<u8> {
        self.miss(files.iter().map(|file| join!("no file '", file, "'")))
    }

    /// The lines of a miss as one searcher returns them.
    pub(crate) fn miss(&self, lines: impl IntoIterator<Item = Vec<u8>>) -> Vec<u8> {
        let mut text = Vec::new();
        for (index, line) in lines.into_iter().enumerate() {
            if index > 0 || !self.has(Behaviour::RequireIndents) {
                text.extend_from_slice(INDENT.as_bytes());
            }
            text.extend(line);
        }
        text
    }
}
