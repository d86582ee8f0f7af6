//! One call of `package.searchpath`, straight from a fuzzer's bytes.

use super::generate::Scenario;
use luareq_cases::lua::quote;
use luareq_reference::Settings;
use luareq_reference::vm::lasting::LastingState;

/// A miss grows with the square of an input. This is enough to pass the buffers of any Lua.
const MAX_INPUT: usize = 160;

/// The lines of an input are a name, a path, what the names of the files that open end in, `sep` and `rep`.
pub struct Search<'a> {
    /// Of which the call passes `count`.
    arguments: [&'a [u8]; 4],
    count: usize,
    ending: &'a [u8],
}

/// How upstream has answered otherwise than the reference.
pub struct Mismatch {
    /// The same call on real files, as far as a folder can hold them.
    pub scenario: Scenario,
    pub account: String,
}

fn as_passed(argument: &[u8]) -> String {
    match argument {
        [digit @ b'0'..=b'9'] => char::from(*digit).into(),
        _ => quote(argument),
    }
}

fn shown(answer: Option<Result<&[u8], &[u8]>>) -> String {
    match answer {
        Some(Ok(file)) => format!("returns {}", quote(file)),
        Some(Err(miss)) => format!("returns nil, {}", quote(miss)),
        None => "raises, or returns something else".into(),
    }
}

/// The mismatch of an input in which each byte that plays no part is a letter, as a real file's name needs.
pub fn plainest(
    input: &[u8],
    settings: &Settings,
    upstream: &mut LastingState,
) -> Option<Box<Mismatch>> {
    let mut input = input[..input.len().min(MAX_INPUT)].to_vec();
    for index in 0..input.len() {
        let own = std::mem::replace(&mut input[index], b'a');
        if own == b'\n' || Search::of(&input).compare(settings, upstream).is_ok() {
            input[index] = own;
        }
    }
    Search::of(&input).compare(settings, upstream).err()
}

impl<'a> Search<'a> {
    pub fn of(input: &'a [u8]) -> Self {
        let mut lines = input[..input.len().min(MAX_INPUT)].splitn(5, |&byte| byte == b'\n');
        let [name, path, ending, sep, rep] = std::array::from_fn(|_| lines.next());
        Self {
            arguments: [
                name.unwrap_or(b""),
                path.unwrap_or(b""),
                sep.unwrap_or(b"."),
                rep.unwrap_or(b"/"),
            ],
            count: 2 + usize::from(sep.is_some()) + usize::from(rep.is_some()),
            ending: ending.unwrap_or_default(),
        }
    }

    /// Tells whether both have found a file.
    pub fn compare(
        &self,
        settings: &Settings,
        upstream: &mut LastingState,
    ) -> Result<bool, Box<Mismatch>> {
        let [name, path, sep, rep] = self.arguments;
        let candidates = || settings.candidates_with(name, path, sep, rep);
        let opens = |file: &[u8]| !self.ending.is_empty() && file.ends_with(self.ending);
        let ours = settings.first_that_opens(candidates(), opens);
        let (ours, given) = (ours.as_deref().map_err(Vec::as_slice), &self.arguments[..self.count]);
        let theirs = upstream.searchpath(given, self.ending);
        if theirs == Some(ours) {
            return Ok(ours.is_ok());
        }
        let files = candidates().into_iter().chain(theirs.and_then(Result::ok).map(Vec::from));
        let files: Vec<_> = files.filter(|file| opens(file)).collect();
        let account = format!(
            "package.searchpath({}), where the files that end in {} open\n  expected {}\n  observed {}\n",
            given.iter().map(|text| as_passed(text)).collect::<Vec<_>>().join(", "),
            quote(self.ending),
            shown(Some(ours)),
            shown(theirs),
        );
        Err(Box::new(Mismatch { scenario: Scenario::of_a_search(self.arguments, &files), account }))
    }
}
