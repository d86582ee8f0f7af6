//! Cutting a module's text down, for a searcher that compiles the Lua of a case as its own language.

use crate::base::error::Result;
use crate::exec::translation::{AddedSearcher, compiles};
use crate::judge::{Evidence, Judge, Seen, reduce};
use luareq_cases::lua::quote;
use luareq_cases::{Case, File};
use regex::Regex;
use std::sync::LazyLock;

/// Each run starts a compiler.
const MAX_RUNS: usize = 60;
const MAX_PIECES: usize = 400;

/// A word or another character, with the blanks after it.
static PIECE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?s)([0-9A-Za-z_]+|\.+|.)[ \t\n]*").expect("tests use it"));

/// The least text of a case's one module that still gives a difference of this shape, if its text matters.
pub fn of(judge: &Judge<'_>, evidence: &Evidence, seen: &Seen) -> Result<Option<String>> {
    let searcher = judge.target.added_searcher();
    if !searcher.is_some_and(AddedSearcher::compiles_lua)
        || seen.proof.is_some()
        || evidence.observed.has_hung()
    {
        return Ok(None);
    }
    let shows = |case: &Case| -> Result<bool> {
        let all = judge.case(case)?.evidence.into_iter().flat_map(|evidence| evidence.seen);
        Ok(all
            .into_iter()
            .any(|own| own.shape == seen.shape && own.spot.aspect == seen.spot.aspect))
    };
    let mut case = reduce(&evidence.case, shows)?;
    let [(path, File::Text(text))] = &Vec::from_iter(case.files.clone())[..] else {
        return Ok(None);
    };
    let mut pieces: Vec<_> = PIECE.find_iter(text).map(|piece| piece.as_str()).collect();
    if pieces.len() > MAX_PIECES {
        return Ok(None);
    }
    // Most cuts do not compile, which takes no run to see. So every stretch is tried, the longest first.
    let (mut length, mut runs) = (pieces.len(), 0);
    while length > 0 {
        let mut start = 0;
        while start + length <= pieces.len() && runs < MAX_RUNS {
            let text = [&pieces[..start], &pieces[start + length..]].concat().concat();
            let is_lua = compiles(text.as_bytes(), judge.target.dialect());
            case.files.insert(path.clone(), File::Text(text));
            runs += usize::from(is_lua);
            match is_lua && shows(&case)? {
                true => drop(pieces.drain(start..start + length)),
                false => start += 1,
            }
        }
        length -= 1;
    }
    let text = pieces.concat();
    let is_one_line = !text
        .trim_end()
        .contains(|character: char| character.is_control() || !character.is_ascii());
    let shown = if is_one_line { format!("`{}`", text.trim()) } else { quote(text.as_bytes()) };
    Ok(Some(shown).filter(|_| !pieces.is_empty()))
}
