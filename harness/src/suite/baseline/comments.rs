//! Tying each comment of a baseline to an entry, so that blessing can write it again.

use super::{Baseline, HEADING};
use luareq_cases::yaml::Outline;
use std::collections::BTreeMap;

/// What a comment stands at or before. Each but the first names its target.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Anchor {
    Top,
    Target(String),
    Finding(String, String),
    /// Under whichever finding it is.
    Case(String, String),
    Skips(String),
    SkipReason(String, String),
}

/// The comments of a file.
#[derive(Clone, Debug, Default)]
pub(super) struct Comments(BTreeMap<Anchor, Vec<String>>);

impl Comments {
    pub fn take(&mut self, anchor: &Anchor) -> Vec<String> {
        self.0.remove(anchor).unwrap_or_default()
    }

    pub fn hand_on(&mut self, target: &str, from: &str, to: &str) {
        let comments = self.take(&Anchor::Finding(target.into(), from.into()));
        self.0.entry(Anchor::Finding(target.into(), to.into())).or_default().extend(comments);
    }
}

impl Baseline {
    pub(super) fn take_comments(&mut self, outline: &Outline) {
        let mut comments: BTreeMap<usize, &String> =
            outline.comments().iter().map(|(&line, text)| (line, text)).collect();
        for (target, findings) in &mut self.targets {
            for (id, known) in findings {
                let path = ["targets", target, id, "reason"];
                if let Some(whole) =
                    outline.uncut(&path, known.reason.as_deref().unwrap_or_default())
                {
                    comments.retain(|&line, text| {
                        line < outline.line(&path) || !whole.ends_with(*text)
                    });
                    known.reason = Some(whole);
                }
            }
        }
        let anchors = self.anchors_by_line(outline);
        for (line, comment) in comments.into_iter().filter(|(_, text)| *text != HEADING) {
            let next = anchors.range(line..).next().or(anchors.last_key_value());
            let anchor = next.map_or(Anchor::Top, |(_, anchor)| anchor.clone());
            self.comments.0.entry(anchor).or_default().push(comment.clone());
        }
    }

    /// The innermost entry that each line belongs to.
    fn anchors_by_line(&self, outline: &Outline) -> BTreeMap<usize, Anchor> {
        let mut anchors = BTreeMap::new();
        for (target, findings) in &self.targets {
            anchors.insert(outline.line(&["targets", target]), Anchor::Target(target.clone()));
            for (cause, known) in findings {
                let line =
                    |rest: &[&str]| outline.line(&[&["targets", target, cause], rest].concat());
                let finding = || Anchor::Finding(target.clone(), cause.clone());
                anchors.insert(line(&[]), finding());
                for field in ["title", "level", "reason", "cases"] {
                    anchors.entry(line(&[field])).or_insert_with(finding);
                }
                for (id, places) in &known.cases {
                    let case = || Anchor::Case(target.clone(), id.clone());
                    anchors.insert(line(&["cases", id]), case());
                    anchors
                        .extend(places.keys().map(|place| (line(&["cases", id, place]), case())));
                }
            }
        }
        for (target, reasons) in &self.skipped {
            anchors.insert(outline.line(&["skipped", target]), Anchor::Skips(target.clone()));
            for (reason, ids) in reasons {
                let anchor = || Anchor::SkipReason(target.clone(), reason.clone());
                anchors.insert(outline.line(&["skipped", target, reason]), anchor());
                let line =
                    |index: usize| outline.line(&["skipped", target, reason, &index.to_string()]);
                anchors.extend((0..ids.len()).map(|index| (line(index), anchor())));
            }
        }
        anchors.insert(outline.line(&["targets"]), Anchor::Top);
        anchors
    }
}
