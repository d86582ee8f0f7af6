//! The problems that a project has accepted, in `luareq.toml` or in a comment.

use crate::code::Code;
use crate::names;
use crate::problems::finding::{Finding, Proof};
use crate::problems::survey::Survey;
use crate::settings::IgnoreRule;
use crate::source::SourceFile;
use crate::trace::Site;
use bstr::ByteSlice;
use luareq_cases::text::suggestion;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// One code of a `-- luareq: ignore CODE` comment.
struct Comment<'a> {
    site: Site<'a>,
    /// The line that it accepts: its own, or the next if it stands alone.
    line: usize,
    /// The code, or else what is wrong with the comment.
    code: Result<Code, String>,
    is_used: bool,
}

fn comments_in(file: &SourceFile) -> Vec<Comment<'_>> {
    let mut comments = Vec::new();
    for span in file.directives() {
        let own_line = file.line_at(span.start);
        let before = &file.text()[file.line_span(own_line).start as usize..span.start as usize];
        let line = if before.trim_ascii().is_empty() { own_line + 1 } else { own_line };
        let text = file.text()[span.range()].to_str_lossy();
        let directive = text.split_once("luareq:").map_or("", |(_, directive)| directive);
        // A reason may follow the codes, after two dashes or in parentheses. A block comment ends in brackets.
        let directive = directive.split(['(', ']']).next().unwrap_or_default();
        let directive = directive.split("--").next().unwrap_or_default();
        let words: Vec<&str> =
            directive.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect();
        let code_named = |word: &&str| {
            let unknown = || {
                format!(
                    "`{word}` is not a code{}",
                    suggestion(word, Code::ALL.iter().map(|code| code.name()))
                )
            };
            Code::ALL.iter().copied().find(|code| code.name() == *word).ok_or_else(unknown)
        };
        let codes = match &words[..] {
            ["ignore", codes @ ..] if !codes.is_empty() => codes.iter().map(code_named).collect(),
            _ => vec![Err("the form is `-- luareq: ignore CODE`".to_owned())],
        };
        comments.extend(codes.into_iter().map(|code| Comment {
            site: Site::at(file, span),
            line,
            code,
            is_used: false,
        }));
    }
    comments
}

pub struct Ignores<'s, 'a> {
    survey: &'s Survey<'a>,
    comments: FxHashMap<&'a SourceFile, Vec<Comment<'a>>>,
    /// The lines of the rules in `luareq.toml` that have matched.
    pub used_rules: BTreeSet<usize>,
}

impl<'s, 'a> Ignores<'s, 'a> {
    pub fn new(survey: &'s Survey<'a>) -> Self {
        let entries = survey
            .entries
            .iter()
            .map(|entry| entry.file)
            .chain(survey.part.rock().map(|rock| rock.file));
        Self {
            survey,
            comments: entries.map(|file| (file, comments_in(file))).collect(),
            used_rules: BTreeSet::new(),
        }
    }

    fn is_ruled_out(&mut self, finding: &Finding<'a>, site: Option<Site<'a>>) -> bool {
        let (project, module) =
            (self.survey.part.project, names::dotted(finding.module.as_bytes()));
        let files = site.map(|site| site.file).into_iter().chain(finding.subject);
        let paths: Vec<_> =
            files.filter_map(|file| file.path.strip_prefix(&project.tree.top).ok()).collect();
        let matches = |rule: &IgnoreRule| {
            rule.code.is_none_or(|code| code == finding.code)
                && rule.module.as_ref().is_none_or(|pattern| pattern.matches(&module))
                && rule
                    .file
                    .as_ref()
                    .is_none_or(|glob| paths.iter().any(|path| glob.0.covers(path)))
        };
        let rules = project.settings.ignore.iter().filter(|rule| matches(rule.get_ref()));
        let lines: Vec<usize> = rules.map(|rule| project.settings.line_of(rule)).collect();
        self.used_rules.extend(&lines);
        !lines.is_empty()
    }

    fn is_commented_out(&mut self, code: Code, site: Site<'a>) -> bool {
        let Some(span) = site.span else { return false };
        let lines = site.file.line_at(span.start)..=site.file.line_at(span.end);
        let mut is_ignored = false;
        for comment in self.comments.entry(site.file).or_insert_with(|| comments_in(site.file)) {
            if comment.code == Ok(code) && lines.contains(&comment.line) {
                comment.is_used = true;
                is_ignored = true;
            }
        }
        is_ignored
    }

    /// Takes the accepted places out of a finding. Returns None if that leaves nothing.
    pub fn apply(&mut self, mut finding: Finding<'a>) -> Option<Finding<'a>> {
        let is_accepted_at_its_require =
            finding.required_at.is_some_and(|site| self.is_commented_out(finding.code, site));
        if is_accepted_at_its_require && finding.sites.len() <= 1
            || finding.sites.is_empty() && self.is_ruled_out(&finding, None)
        {
            return None;
        }
        let sites = std::mem::take(&mut finding.sites);
        for &site in &sites {
            let (by_comment, by_rule) = (
                self.is_commented_out(finding.code, site),
                self.is_ruled_out(&finding, Some(site)),
            );
            if !by_comment && !by_rule {
                finding.sites.push(site);
            }
        }
        if finding.sites.first() != sites.first() {
            // These described the place that is now gone.
            (finding.chain, finding.required_at) = (Vec::new(), None);
        }
        (sites.is_empty() || !finding.sites.is_empty()).then_some(finding)
    }

    /// A finding for each comment that is malformed or, if the check `is_complete`, has accepted nothing.
    pub fn unused_comments(&self, is_complete: bool) -> Vec<Finding<'a>> {
        let mut findings = Vec::new();
        for comment in self.comments.values().flatten().filter(|comment| !comment.is_used) {
            let (title, cause, fix) = match &comment.code {
                Ok(_) if !is_complete => continue,
                Ok(code) => (
                    "this ignore is not needed",
                    format!("line {} has no `{}` problem", comment.line, code.name()),
                    "Remove it.",
                ),
                Err(cause) => ("this ignore cannot be read", cause.clone(), "Fix the comment."),
            };
            let finding = Finding::new(
                self.survey,
                Code::UnusedIgnore,
                Proof::Doubtful,
                &comment.site.file.shown,
                title.into(),
            );
            findings.push(Finding {
                sites: vec![comment.site],
                ..finding.because(cause).with_fix(fix)
            });
        }
        findings
    }
}
