//! The forms in `data/vocabulary.yaml`.

use luareq_cases::{Case, Feature, File};
use serde::Deserialize;
use std::collections::BTreeSet;
use std::sync::LazyLock;

/// A word in a form that stands for something else.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hole {
    Name,
    Other,
    Path,
    Sep,
    Rep,
    Body,
    File,
    Symbol,
    Tag,
}

const HOLES: [(Hole, &str); 9] = [
    (Hole::Name, "NAME"),
    (Hole::Other, "OTHER"),
    (Hole::Path, "PATH"),
    (Hole::Sep, "SEP"),
    (Hole::Rep, "REP"),
    (Hole::Body, "BODY"),
    (Hole::File, "FILE"),
    (Hole::Symbol, "SYMBOL"),
    (Hole::Tag, "TAG"),
];

#[derive(Debug)]
enum Part {
    Lua(String),
    Hole(Hole),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    lua: Option<String>,
    file: Option<File>,
    clause: String,
    weight: Option<usize>,
    plain: Option<u8>,
    #[serde(default)]
    needs: BTreeSet<Feature>,
}

/// A step, a module's body or a file, with holes.
#[derive(Debug, Deserialize)]
#[serde(from = "Written")]
pub struct Form {
    parts: Vec<Part>,
    /// The kind of file that it makes.
    pub file: File,
    pub clause: String,
    pub weight: usize,
    /// Its rank among the forms of its list that say least.
    plain: Option<u8>,
    pub needs: BTreeSet<Feature>,
}

impl From<Written> for Form {
    fn from(written: Written) -> Self {
        let file = written.file.unwrap_or_else(|| File::Text(written.lua.unwrap_or_default()));
        let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let mut parts = Vec::new();
        for piece in file.source().unwrap_or_default().split_inclusive(|c| !is_in_word(c)) {
            let word = piece.trim_end_matches(|c| !is_in_word(c));
            match HOLES.iter().find(|(_, name)| *name == word) {
                Some(&(hole, _)) => {
                    parts.extend([Part::Hole(hole), Part::Lua(piece[word.len()..].into())]);
                }
                None => match parts.last_mut() {
                    Some(Part::Lua(text)) => text.push_str(piece),
                    _ => parts.push(Part::Lua(piece.into())),
                },
            }
        }
        let mut sample = Case::new("form", Vec::<String>::new());
        sample.files.insert("m".into(), file.clone());
        let needs = &sample.all_needs() | &written.needs;
        Self {
            parts,
            file,
            clause: written.clause,
            weight: written.weight.unwrap_or(1),
            plain: written.plain,
            needs,
        }
    }
}

/// Forms exist once, so their address is their identity.
impl PartialEq for Form {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Form {
    pub fn uses(&self, wanted: Hole) -> bool {
        self.parts.iter().any(|part| matches!(part, Part::Hole(hole) if *hole == wanted))
    }

    pub fn fill(&self, with: &dyn Fn(Hole) -> String) -> String {
        let mut lua = String::with_capacity(128);
        for part in &self.parts {
            match part {
                Part::Lua(text) => lua.push_str(text),
                Part::Hole(hole) => lua.push_str(&with(*hole)),
            }
        }
        lua
    }
}

/// Forms that can stand in one place. They are sorted, the plainest first, so that their order in
/// the file has no effect.
#[derive(Deserialize)]
#[serde(from = "Vec<Form>")]
pub struct Forms(Vec<Form>);

impl From<Vec<Form>> for Forms {
    fn from(mut forms: Vec<Form>) -> Self {
        forms.sort_by_cached_key(|form| (form.plain.unwrap_or(u8::MAX), form.file.describe()));
        Self(forms)
    }
}

impl std::ops::Deref for Forms {
    type Target = [Form];

    fn deref(&self) -> &[Form] {
        &self.0
    }
}

impl Forms {
    /// Whether the form is one of these. It takes no search, as they lie side by side.
    pub fn contains(&self, form: &Form) -> bool {
        self.0.as_ptr_range().contains(&std::ptr::from_ref(form))
    }

    /// Those whose rank is this or less.
    pub fn plain_up_to(&self, rank: u8) -> &[Form] {
        &self[..self.partition_point(|form| form.plain.is_some_and(|own| own <= rank))]
    }

    pub fn plainest(&self) -> &Form {
        self.plain_up_to(1).first().expect("tests use the plainest form of each list")
    }
}

/// Every form, by what it is for.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Vocabulary {
    pub requires: Forms,
    pub searchpaths: Forms,
    pub loadlibs: Forms,
    pub set_path: Form,
    pub set_cpath: Form,
    pub read_path: Form,
    pub read_cpath: Form,
    pub edits: Forms,
    pub bodies: Forms,
    pub effects: Forms,
    pub fillers: Forms,
    pub frames: Forms,
    pub settings: Forms,
    pub inspections: Forms,
    pub changes: Forms,
    pub unload: Form,
    pub odd_files: Forms,
    pub libraries: Forms,
}

impl Vocabulary {
    /// The forms that can stand in for this one and say less.
    pub fn plainer(&self, form: &Form) -> impl Iterator<Item = &Form> {
        if self.odd_files.contains(form) {
            return self.bodies.plain_up_to(1).iter();
        }
        if self.settings.contains(form) {
            return self.requires.plain_up_to(1).iter();
        }
        let kin = [&self.requires, &self.searchpaths, &self.bodies, &self.libraries];
        let kin = kin.into_iter().find(|forms| forms.contains(form));
        let below = form.plain.map_or(u8::MAX, |rank| rank.saturating_sub(1));
        kin.map_or(&[][..], |forms| forms.plain_up_to(below)).iter()
    }

    /// The forms that most cases have, from the one that says most about a difference.
    pub fn plain(&self) -> [&Form; 8] {
        [
            &self.read_path,
            &self.read_cpath,
            self.searchpaths.plainest(),
            &self.set_cpath,
            &self.set_path,
            self.libraries.plainest(),
            self.requires.plainest(),
            self.bodies.plainest(),
        ]
    }
}

pub fn vocabulary() -> &'static Vocabulary {
    static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
        luareq_cases::yaml::embedded(include_str!("../../../data/vocabulary.yaml"))
    });
    &VOCABULARY
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::Value;

    #[test]
    fn the_order_of_a_list_in_the_file_changes_nothing() {
        let file: serde_json::Map<_, _> =
            luareq_cases::yaml::embedded(include_str!("../../../data/vocabulary.yaml"));
        let read =
            |list: Vec<Value>| format!("{:?}", &*Forms::deserialize(Value::from(list)).unwrap());
        let lists: Vec<_> = file.values().filter_map(Value::as_array).collect();
        assert!(lists.len() > 5);
        for list in lists {
            assert_eq!(read(list.clone()), read(list.iter().rev().cloned().collect()));
        }
    }
}
