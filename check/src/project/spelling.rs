//! Finding the names that are one typing slip away from a name, in constant time.

use rustc_hash::FxHashMap;

/// Shorter names are too often one letter away from an unrelated one.
const MIN_LENGTH: usize = 3;

/// Two names are one slip apart only if dropping at most one letter from each makes them equal.
pub struct SpellingIndex(FxHashMap<String, Vec<String>>);

fn shortened_forms(name: &str) -> Vec<String> {
    let name = name.to_lowercase();
    let without = |(offset, letter): (usize, char)| {
        [&name[..offset], &name[offset + letter.len_utf8()..]].concat()
    };
    name.char_indices().map(without).chain([name.clone()]).collect()
}

impl SpellingIndex {
    pub fn new<'n>(names: impl Iterator<Item = &'n String>) -> Self {
        let mut index: FxHashMap<String, Vec<String>> = FxHashMap::default();
        for name in names.filter(|name| name.len() >= MIN_LENGTH) {
            for form in shortened_forms(name) {
                index.entry(form).or_default().push(name.clone());
            }
        }
        Self(index)
    }

    /// A name that differs by one added, dropped, changed or swapped letter. In a name of one part the
    /// first letter must be the same, because `ljson` and `cjson` are not slips for `json`.
    pub fn one_slip_from(&self, name: &str) -> Option<&str> {
        let forms = shortened_forms(name);
        let wanted = name.to_lowercase();
        let is_close = |candidate: &&String| {
            let candidate = candidate.to_lowercase();
            let starts_alike = candidate.chars().next() == wanted.chars().next();
            (starts_alike || wanted.contains('.')) && strsim::osa_distance(&candidate, &wanted) <= 1
        };
        let candidates = forms.iter().filter_map(|form| self.0.get(form)).flatten();
        candidates.filter(|candidate| *candidate != name).filter(is_close).min().map(String::as_str)
    }
}
