//! The `files` of a case, in which one entry may stand for many numbered copies.

use crate::File;
use crate::check::MAX_FILES;
use crate::file::Entry;
use crate::repeated::MAX_MIB;
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserializer, Serializer};
use std::collections::BTreeMap;
use std::fmt;

type Layout = BTreeMap<String, File>;

/// What stands for the number in the path of copies.
const MARK: &str = "#";
/// Fewer are listed one by one.
const MANY: usize = 20;

/// The bytes that a file takes beside its path.
pub(crate) fn weight(file: &File) -> usize {
    match file {
        File::Bytes(bytes) => bytes.len(),
        File::Symlink(to) => to.len(),
        File::Library(_) => file.describe().len(),
        _ => file.source().map_or(0, str::len),
    }
}

struct LayoutVisitor;

impl<'de> Visitor<'de> for LayoutVisitor {
    type Value = Layout;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Layout, A::Error> {
        let (mut layout, mut size) = (Layout::new(), 0_usize);
        while let Some((path, Entry { file, copies })) = entries.next_entry::<String, _>()? {
            let refuse = |why: String| Err(A::Error::custom(format!("`{path}` {why}")));
            size += (path.len() + weight(&file)) * copies.unwrap_or(1).min(MAX_FILES);
            if size > MAX_MIB << 20 {
                return refuse(format!("takes the files past the limit of {MAX_MIB} MiB"));
            }
            let paths = match copies {
                None => vec![path.clone()],
                Some(copies) if copies > MAX_FILES.saturating_sub(layout.len()) => {
                    return refuse(format!("takes the case past the limit of {MAX_FILES} files"));
                }
                Some(_) if !path.contains(MARK) => {
                    return refuse(format!("has copies, but no {MARK} for their numbers"));
                }
                Some(last) => (1..=last).map(|n| path.replace(MARK, &n.to_string())).collect(),
            };
            if let Some(twice) = paths.iter().find(|path| layout.contains_key(*path)) {
                return refuse(format!("makes a second `{twice}`"));
            }
            layout.extend(paths.into_iter().map(|path| (path, file.clone())));
        }
        Ok(layout)
    }
}

pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Layout, D::Error> {
    deserializer.deserialize_map(LayoutVisitor)
}

/// Each file once, with the number of its copies if there are many.
pub(crate) fn brief(layout: &Layout) -> Vec<(String, &File, Option<usize>)> {
    let mut rest: BTreeMap<&str, &File> =
        layout.iter().map(|(path, file)| (&**path, file)).collect();
    let mut entries = Vec::new();
    for (path, file) in layout.iter().filter(|(path, _)| !path.contains(MARK)) {
        let Some((head, tail)) = path.rsplit_once('1') else { continue };
        let copy = |number: usize| format!("{head}{number}{tail}");
        let count = (1..).take_while(|&number| rest.get(&*copy(number)) == Some(&file)).count();
        if count >= MANY {
            for number in 1..=count {
                rest.remove(&*copy(number));
            }
            entries.push(([head, MARK, tail].concat(), file, Some(count)));
        }
    }
    entries.extend(rest.into_iter().map(|(path, file)| (path.to_owned(), file, None)));
    entries.sort_by(|one, other| one.0.cmp(&other.0));
    entries
}

pub(crate) fn serialize<S: Serializer>(layout: &Layout, serializer: S) -> Result<S::Ok, S::Error> {
    let entry = |(path, file, copies): (_, &File, _)| (path, Entry { file: file.clone(), copies });
    serializer.collect_map(brief(layout).into_iter().map(entry))
}

#[cfg(test)]
mod tests {
    use crate::{File, parse, to_yaml};

    fn case_with(files: &str) -> String {
        format!("cases:\n- id: a\n  steps: [x]\n  files: {{ {files} }}")
    }

    #[test]
    fn copies_and_repeats_are_whole_in_a_case_and_brief_in_its_file() {
        let files = "'a1/m#.lua': { text: return 1, copies: 120 }, a1/m121.lua: other, \
                     big: { compiled: { before: '--', repeat: é, times: 9000 } }";
        let mut cases = parse("a.yaml", &case_with(files)).unwrap();
        assert_eq!(cases[0].files.len(), 122);
        assert_eq!(cases[0].files["a1/m120.lua"], File::Text("return 1".into()));
        assert_eq!(cases[0].files["big"], File::Compiled(format!("--{}", "é".repeat(9000))));
        let written = to_yaml(&cases);
        assert!(written.len() < 300, "{written}");
        assert_eq!(parse("b.yaml", &written).unwrap().remove(0).files, cases.remove(0).files);
    }

    #[test]
    fn what_would_be_too_large_or_unclear_is_refused() {
        let big = "text: { repeat: x, times: 9000000 }";
        let many = |id| format!("- {{ id: a{id}, steps: [x], files: {{ m: {{ {big} }} }} }}\n");
        for (text, cause) in [
            (case_with("m: { text: { repeat: xx, times: 18446744073709551615 } }"), "16 MiB"),
            (case_with(&format!("'m#': {{ {big}, copies: 2 }}")), "16 MiB"),
            (case_with(&format!("a: {{ {big} }}, b: {{ {big} }}")), "16 MiB"),
            (case_with("'m#': { text: '', copies: 18446744073709551615 }"), "10000 files"),
            (case_with("m: { text: '', copies: 2 }"), "no # for their numbers"),
            (case_with("m2: x, 'm#': { text: '', copies: 2 }"), "a second `m2`"),
            (format!("cases:\n{}", (0..900).map(many).collect::<String>()), "64 MiB"),
        ] {
            let error = parse("a.yaml", &text).unwrap_err().to_string();
            assert!(error.starts_with("a.yaml:") && error.contains(cause), "{error}");
        }
    }
}
