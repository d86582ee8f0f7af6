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
    /// How the VM names the script in a position, up to the line.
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

/// What stands before the line in a VM's position for it, as `name:` does in `name:12: here`.
fn chunk_of(position: &[u8], line: usize) -> Option<&[u8]> {
    let (before, line) = (&position[..position.find("here")?], line.to_string());
    let is_digit_at = |index: usize| before.get(index).is_some_and(u8::is_ascii_digit);
    // Past the name, in which the number may occur by chance; before any columns.
    let name_end = before.rfind(".lua").unwrap_or(0);
    let mut starts = before.find_iter(&line).filter(|&start| start > name_end.max(1));
    let start = starts.find(|&at| !is_digit_at(at - 1) && !is_digit_at(at + line.len()))?;
    before[..start].lines().next_back()
}

/// The line in `:12`, `"]:12` or `:(12`, and the length of all that.
fn line_after_name(text: &[u8]) -> Option<(usize, usize)> {
    let punctuation = leading(text, |byte| b"\"]:(".contains(byte)).len();
    let digits = leading(&text[punctuation..], u8::is_ascii_digit);
    let line = digits.to_str().ok()?.parse().ok().filter(|_| punctuation > 0)?;
    Some((line, punctuation + digits.len()))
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
            chunk: position
                .and_then(|position| chunk_of(position, script.sample_line))
                .unwrap_or_default()
                .to_vec(),
        }
    }

    pub fn text(&self, text: &[u8]) -> Vec<u8> {
        // Most strings are a word or two, and have none of these.
        if text.find_byteset(":/_").is_none() {
            return text.to_vec();
        }
        without_addresses(self.without_folders(&self.without_lines(text)))
    }

    fn without_lines(&self, text: &[u8]) -> Vec<u8> {
        let text = rewrite(text, &self.chunk, |after| {
            let digits = leading(after, u8::is_ascii_digit);
            let line = std::str::from_utf8(digits).ok()?.parse().ok()?;
            Some((self.script.place(line).into_bytes(), digits.len()))
        });
        // A traceback or a crash may spell a position otherwise than the sample did.
        let name = self.root.rsplit_str("/").next().unwrap_or_default();
        let text = rewrite(&text, name, |after| {
            let (line, length) = line_after_name(after.strip_prefix(b".lua")?)?;
            let place = self.script.place(line);
            Some(([name, b".lua:", place.as_bytes()].concat(), ".lua".len() + length))
        });
        rewrite(&text, CHUNK.as_bytes(), |after| {
            Some((IN_DRIVER.into(), line_after_name(after)?.1))
        })
    }

    fn without_folders(&self, text: &[u8]) -> Vec<u8> {
        let run_folder = self.root.rsplitn(2, |&byte| byte == b'/').last().unwrap_or_default();
        let mut text = text.to_vec();
        if cfg!(windows) {
            // The system spells with backslashes what luareq gave it with slashes.
            for folder in [self.root, run_folder] {
                text = text.replace(folder.replace("/", "\\"), folder);
            }
        }
        let text = replace(&text.replace(self.root, ROOT), run_folder, b"<root>/..");
        // Lua keeps only the end of a long chunk name.
        let text = rewrite(&text, b"...", |after| {
            let starts = 1..self.root.len().saturating_sub(ROOT_ENDING.len());
            let tail = starts.map(|start| &self.root[start..]).find(|tail| {
                after
                    .strip_prefix(*tail)
                    .is_some_and(|rest| rest.starts_with(b"/") || rest.starts_with(b"\\"))
            })?;
            Some((ROOT.to_vec(), tail.len()))
        });
        // Others keep only the last name.
        replace(&text, self.root.rsplit_str("/").next().unwrap_or_default(), ROOT)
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
    let name = |text: &[u8], path: &[u8], name: &[u8]| {
        let mut named = Vec::new();
        let mut rest = text;
        while let Some((before, after)) = rest.split_once_str(path).filter(|_| !path.is_empty()) {
            named.extend_from_slice(before);
            // A default as short as `?.lua` is also the end of other templates.
            let is_inside = named.ends_with(b"/");
            named.extend_from_slice(if is_inside { path } else { name });
            rest = after;
        }
        [&named, rest].concat()
    };
    let text = name(text, &settings.default_path, b"<default path>");
    name(&text, &settings.default_cpath, b"<default cpath>")
}
