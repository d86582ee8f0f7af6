//! Versions and dependencies, by the rules of LuaRocks.

use std::cmp::Ordering;

/// A version such as `1.10-2` or `scm-1`.
#[derive(Clone, Debug, Default)]
pub struct Version {
    parts: Vec<f64>,
    revision: Option<u64>,
}

/// Development versions are above every release, and pre-releases are below theirs.
fn weight_of_word(word: &str) -> f64 {
    match word {
        "dev" => 120e6,
        "scm" => 110e6,
        "cvs" => 100e6,
        "rc" => -1e3,
        "pre" => -1e4,
        "beta" => -1e5,
        "alpha" => -1e6,
        _ => f64::from(word.as_bytes()[0]) / 1e3,
    }
}

fn split_while(text: &str, belongs: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|character| !belongs(character)).unwrap_or(text.len()))
}

impl Version {
    pub fn parse(text: &str) -> Self {
        let (mut rest, revision) = match text.rsplit_once('-') {
            Some((main, digits)) if digits.parse::<u64>().is_ok() => (main, digits.parse().ok()),
            _ => (text, None),
        };
        let mut parts = Vec::new();
        // A word and the number after it make one part, as in `rc2`.
        let mut word_weight = None;
        loop {
            let (digits, after_digits) = split_while(rest, |character| character.is_ascii_digit());
            let (word, after_word) = split_while(rest, |character| character.is_ascii_alphabetic());
            if let Ok(number) = digits.parse::<f64>() {
                parts.push(word_weight.take().map_or(number, |weight: f64| weight + number / 1e5));
                rest = after_digits;
            } else if !word.is_empty() {
                word_weight = Some(weight_of_word(word));
                rest = after_word;
            } else {
                parts.extend(word_weight);
                return Self { parts, revision };
            }
            rest = rest.trim_start_matches(['.', '-', '_']);
        }
    }

    fn part(&self, index: usize) -> f64 {
        self.parts.get(index).copied().unwrap_or(0.0)
    }

    /// A revision counts only if both versions have one.
    pub fn compare(&self, other: &Self) -> Ordering {
        for index in 0..self.parts.len().max(other.parts.len()) {
            if self.part(index) != other.part(index) {
                return self.part(index).total_cmp(&other.part(index));
            }
        }
        match (self.revision, other.revision) {
            (Some(first), Some(second)) => first.cmp(&second),
            _ => Ordering::Equal,
        }
    }

    fn equals(&self, other: &Self) -> bool {
        self.parts.len() == other.parts.len() && self.compare(other).is_eq()
    }

    fn starts_with(&self, other: &Self) -> bool {
        (0..other.parts.len()).all(|index| self.part(index) == other.part(index))
            && (other.revision.is_none() || other.revision == self.revision)
    }
}

/// One entry of `dependencies`, such as `lua >= 5.1, < 5.5`.
#[derive(Clone)]
pub struct Dependency {
    /// In lower case, and without a namespace.
    pub name: String,
    pub text: String,
    constraints: Vec<Constraint>,
}

#[derive(Clone)]
struct Constraint {
    is_met: fn(&Version, &Version) -> bool,
    version: Version,
}

impl Dependency {
    /// Returns None if LuaRocks would refuse the text.
    pub fn parse(text: &str) -> Option<Self> {
        let is_word =
            |character: char| character.is_ascii_alphanumeric() || "._-".contains(character);
        let (name, mut rest) =
            split_while(text.trim(), |character| is_word(character) || character == '/');
        let name = name.rsplit('/').next().filter(|name| !name.is_empty())?.to_lowercase();
        let mut constraints = Vec::new();
        while !rest.is_empty() {
            let start = rest.trim_start().trim_start_matches('@');
            let (operator, after_operator) =
                split_while(start, |character| "<>=~!".contains(character));
            let (version, after_version) = split_while(after_operator.trim_start(), is_word);
            let is_met: fn(&Version, &Version) -> bool = match operator {
                _ if version.is_empty() => return None,
                "" | "=" | "==" => Version::equals,
                "~=" | "!=" => |actual, wanted| !actual.equals(wanted),
                "~>" => Version::starts_with,
                "<" => |actual, wanted| actual.compare(wanted).is_lt(),
                "<=" => |actual, wanted| actual.compare(wanted).is_le(),
                ">" => |actual, wanted| actual.compare(wanted).is_gt(),
                ">=" => |actual, wanted| actual.compare(wanted).is_ge(),
                _ => return None,
            };
            constraints.push(Constraint { is_met, version: Version::parse(version) });
            rest = after_version.trim_start_matches([',', ' ', '\t']);
        }
        Some(Self { name, text: text.trim().to_owned(), constraints })
    }

    pub fn has_constraints(&self) -> bool {
        !self.constraints.is_empty()
    }

    pub fn allows(&self, version: &Version) -> bool {
        self.constraints.iter().all(|constraint| (constraint.is_met)(version, &constraint.version))
    }
}

#[cfg(test)]
mod tests {
    use super::{Dependency, Version};

    #[test]
    fn versions_compare_as_numbers_with_development_versions_on_top() {
        let ascending = [
            "1.9-1",
            "1.10beta1-1",
            "1.10rc1-1",
            "1.10rc2-1",
            "1.10-1",
            "1.10-2",
            "cvs-6",
            "scm-1",
            "dev-1",
        ];
        for pair in ascending.windows(2) {
            assert!(Version::parse(pair[0]).compare(&Version::parse(pair[1])).is_lt(), "{pair:?}");
        }
    }

    #[test]
    fn a_malformed_dependency_is_refused() {
        for text in ["", ">= 5.1", "lua => 5.1", "lua >=", "lua ^5.1"] {
            assert!(Dependency::parse(text).is_none(), "{text}");
        }
        assert_eq!(Dependency::parse("someone/LPeg >= 1").unwrap().name, "lpeg");
    }
}
