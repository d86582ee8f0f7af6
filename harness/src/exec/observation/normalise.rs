//! Taking out of strings what changes from run to run: folders, line numbers and addresses.

use crate::exec::driver::{CHUNK, IN_DRIVER, Script};
use crate::exec::sandbox::ROOT_ENDING;
use bstr::ByteSlice;
use luareq_reference::{Event, Settings};

/// Stands for the case's folder.
pub const ROOT: &[u8] = b"<root>";

pub struct Normaliser<'a> {
    root: &'a [u8],
    script: &'a Script,
    /// How the VM names the script in a position, with the colon.
    chunk: Vec<u8>,
}

/// Rewrites each `mark`, if that is not empty. Given the text after one, `rewrite` says what stands
/// for the mark and for how many of those bytes, or leaves it alone.
fn rewrite(
    mut text: &[u8],
    mark: &[u8],
    rewrite: impl Fn(&[u8]) -> Option<(Vec<u8>, usize)>,
) -> Vec<u8> {
    let mut out = Vec::with_capacity(text.len());
    while let Some((before, after)) = text.split_once_str(mark).filter(|_| !mark.is_empty()) {
        let (replacement, consumed) = rewrite(after).unwrap_or_else(|| (mark.to_vec(), 0));
        out.extend_from_slice(before);
        out.extend(replacement);
        text = &after[consumed..];
    }
    out.extend_from_slice(text);
    out
}

fn replace(text: &[u8], mark: &[u8], replacement: &[u8]) -> Vec<u8> {
    rewrite(text, mark, |_| Some((replacement.to_vec(), 0)))
}

fn leading(text: &[u8], belongs: impl Fn(&u8) -> bool) -> &[u8] {
    &text[..text.iter().take_while(|byte| belongs(byte)).count()]
}

/// The `name:` of a message that reads `name:12: here`.
fn chunk_of(position: &[u8]) -> Option<&[u8]> {
    let with_line = &position[..position.find(": here")?];
    let digits = with_line.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    Some(&with_line[..with_line.len() - digits]).filter(|chunk| digits > 0 && chunk.len() > 1)
}

/// As in `table: 0x55d0`, and in `[C]: at 0x55d0` of LuaJIT's tracebacks.
fn without_addresses(text: Vec<u8>) -> Vec<u8> {
    [": ", ": at "].iter().fold(text, |text, opening| {
        rewrite(&text, opening.as_bytes(), |after| {
            let digits = leading(after.strip_prefix(b"0x")?, u8::is_ascii_hexdigit).len();
            (digits > 0).then(|| (format!("{opening}<address>").into_bytes(), 2 + digits))
        })
    })
}

impl<'a> Normaliser<'a> {
    /// `position` is a sample of an error raised in the script.
    pub fn new(root: &'a str, script: &'a Script, position: Option<&[u8]>) -> Self {
        Self {
            root: root.as_bytes(),
            script,
            chunk: position.and_then(chunk_of).unwrap_or_default().to_vec(),
        }
    }

    pub fn text(&self, text: &[u8]) -> Vec<u8> {
        without_addresses(self.without_folders(&self.without_lines(text)))
    }

    fn without_lines(&self, text: &[u8]) -> Vec<u8> {
        let text = rewrite(text, &self.chunk, |after| {
            let digits = leading(after, u8::is_ascii_digit);
            let line = std::str::from_utf8(digits).ok()?.parse().ok()?;
            Some((self.script.place(line).into_bytes(), digits.len()))
        });
        rewrite(&text, CHUNK.as_bytes(), |after| {
            let digits = leading(after.strip_prefix(b":")?, u8::is_ascii_digit).len();
            (digits > 0).then(|| (IN_DRIVER.into(), 1 + digits))
        })
    }

    fn without_folders(&self, text: &[u8]) -> Vec<u8> {
        let run_folder = self.root.rsplitn(2, |&byte| byte == b'/').last().unwrap_or_default();
        let text = replace(&text.replace(self.root, ROOT), run_folder, b"<root>/..");
        // Lua keeps only the end of a long chunk name.
        rewrite(&text, b"...", |after| {
            let starts = 1..self.root.len().saturating_sub(ROOT_ENDING.len());
            let tail = starts.map(|start| &self.root[start..]).find(|tail| {
                after.strip_prefix(*tail).is_some_and(|rest| rest.starts_with(b"/"))
            })?;
            Some((ROOT.to_vec(), tail.len()))
        })
    }

    pub fn event(&self, mut event: Event) -> Event {
        let texts = match &mut event {
            Event::Preload { name, .. } => vec![name],
            Event::File { path, .. } => vec![path],
            Event::Symbol { library, name, .. } => vec![library, name],
            Event::PassedOn { text, .. } => vec![text],
            _ => Vec::new(),
        };
        for text in texts {
            *text = self.text(text);
        }
        event
    }
}

/// Names a build's default paths in a string. Only for showing: the bytes are what is compared.
pub fn name_defaults(text: &[u8], settings: &Settings) -> Vec<u8> {
    let text = replace(text, &settings.default_path, b"<default path>");
    replace(&text, &settings.default_cpath, b"<default cpath>")
}
