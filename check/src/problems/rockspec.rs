//! A rockspec that cannot be read, or lists the wrong files.

use crate::code::Code;
use crate::names;
use crate::problems::finding::{Finding, Proof};
use crate::problems::survey::Survey;
use crate::rock::installation::openers_in;
use crate::rock::manifest::{NamedFile, Purpose, Rock};
use crate::source::SourceFile;
use crate::trace::Site;
use crate::tree::Tree;
use luareq_cases::InputError;
use luareq_cases::lua::quote;
use luareq_cases::text::{count, nearest};
use rustc_hash::FxHashSet;
use std::path::Path;

const COMPILED_LANGUAGES: [&str; 14] =
    ["c", "C", "cc", "cpp", "cxx", "c++", "m", "mm", "s", "S", "asm", "f", "rc", "h"];

pub fn find<'a>(survey: &Survey<'a>) -> Vec<Finding<'a>> {
    let part = survey.part;
    let mut findings = Vec::new();
    for (file, error) in &part.rocks.unreadable {
        findings.push(refused(survey, file, error, format!("{} cannot be read", file.shown)));
    }
    if let Some(rock) = part.rock().filter(|_| part.project.is_checked_whole()) {
        let title = format!("LuaRocks refuses {}", rock.file.shown);
        for error in &rock.refusals {
            findings.push(refused(survey, rock.file, error, title.clone()));
        }
        findings.extend(absent_files(survey, rock));
        findings.extend(files_of_other_languages(survey, rock));
        findings.extend(libraries_without_openers(survey, rock));
    }
    findings
}

/// A wrong path also makes its module not found, and leaves the right file unlisted. Those are no new problems.
pub fn drop_consequences(findings: &mut Vec<Finding<'_>>) {
    let mut causes: Vec<_> =
        findings.extract_if(.., |finding| finding.code == Code::RockspecFile).collect();
    findings.retain(|finding| {
        let is_its_cause = |cause: &&mut Finding<'_>| {
            cause.module == finding.module
                || cause.subject.is_some() && cause.subject == finding.subject
        };
        let Some(cause) = causes.iter_mut().find(is_its_cause) else { return true };
        cause.stops.extend(&finding.stops);
        !matches!(finding.code, Code::NotFound | Code::NotInRockspec)
    });
    findings.extend(causes);
}

fn refused<'a>(
    survey: &Survey<'a>,
    file: &'a SourceFile,
    error: &InputError,
    title: String,
) -> Finding<'a> {
    let site = Site { file, span: error.line.map(|line| file.span_in_line(line, b"")) };
    Finding::new(survey, Code::BadRockspec, Proof::Certain, &file.shown, title)
        .at(site)
        .because(&error.cause)
        .with_fix("Fix the file; nobody can install the rock until then.")
}

fn place_of<'a>(rock: &Rock<'a>, text: &str) -> Site<'a> {
    let quoted =
        || ['"', '\''].iter().find_map(|quote| rock.file.span_of(&format!("{quote}{text}{quote}")));
    Site {
        file: rock.file,
        span: quoted().or_else(|| rock.file.span_of(text)).or_else(|| rock.file.span_of("build")),
    }
}

fn wrong_file<'a>(
    survey: &Survey<'a>,
    rock: &Rock<'a>,
    named: &NamedFile,
    title: String,
) -> Finding<'a> {
    let module = named.module.as_deref().unwrap_or(&named.written);
    Finding::new(survey, Code::RockspecFile, Proof::Certain, module, title)
        .at(place_of(rock, &named.written))
}

fn from_top<'t>(tree: &Tree, file: &'t SourceFile) -> Option<&'t str> {
    file.path.strip_prefix(&tree.top).ok()?.to_str()
}

/// The unlisted file that the path of an absent one was meant to name.
fn intended_file<'t>(
    tree: &'t Tree,
    rock: &Rock<'_>,
    absent: &NamedFile,
) -> Option<&'t SourceFile> {
    let is_unlisted = |file: &&SourceFile| {
        rock.installation.named_files.iter().all(|listed| listed.path != file.path)
    };
    let mut files = tree.files_under(&tree.top).iter();
    let namesake = files.find(|file| file.path.file_name() == absent.path.file_name());
    let misspelt = || {
        let siblings = tree.files_under(absent.path.parent()?).iter().filter(is_unlisted);
        let path = nearest(&absent.written, siblings.filter_map(|file| from_top(tree, file)))?;
        let is_a_slip = strsim::osa_distance(path, &absent.written) <= 2;
        tree.listed(&tree.top.join(path)).filter(|_| is_a_slip)
    };
    tree.in_other_case(&absent.path).or(namesake.filter(is_unlisted)).or_else(misspelt)
}

fn absent_files<'a>(survey: &Survey<'a>, rock: &Rock<'a>) -> Vec<Finding<'a>> {
    let (tree, installation) = (survey.part.tree(), &rock.installation);
    let is_absent = |named: &&NamedFile| {
        let may_be_made = !installation.is_complete
            || tree.is_git_ignored(&named.path)
            || tree.submodule_at(&named.path).is_some();
        // A path with a variable, or outside the checkout, is known only at installation.
        let is_elsewhere = named.written.contains("$(") || Path::new(&named.written).has_root();
        !may_be_made && !is_elsewhere && tree.open(&named.path).is_none()
    };
    let absent: Vec<&NamedFile> = installation.named_files.iter().filter(is_absent).collect();
    if absent.len() > 1 && absent.len() == installation.named_files.len() {
        let title =
            format!("none of the {} that the rockspec lists exists", count(absent.len(), "file"));
        let cause = format!("`luarocks make` looks for them from {}/", tree.shown(&tree.top));
        let finding = wrong_file(survey, rock, absent[0], title);
        return vec![finding.because(cause).with_fix("Update the paths.")];
    }
    let mut findings = Vec::new();
    let mut reported = FxHashSet::default();
    for named in absent {
        if !reported.insert(&named.path) {
            continue;
        }
        let subject = intended_file(tree, rock, named);
        let fix = match subject.and_then(|file| from_top(tree, file)) {
            Some(path) => format!("Did you mean {}?", quote(path.as_bytes())),
            None => "Fix the path, or remove the entry.".into(),
        };
        let title = format!("the rockspec lists {}, which does not exist", named.written);
        let finding = wrong_file(survey, rock, named, title)
            .because("`luarocks make` stops when it cannot find a file")
            .with_fix(fix);
        findings.push(Finding { subject, ..finding });
    }
    findings
}

fn files_of_other_languages<'a>(survey: &Survey<'a>, rock: &Rock<'a>) -> Vec<Finding<'a>> {
    let is_wrong = |named: &&NamedFile| {
        named.purpose == Purpose::Compiled
            && !names::has_extension(&named.path, &COMPILED_LANGUAGES)
            && survey.part.tree().open(&named.path).is_some()
    };
    let finding = |named: &NamedFile| {
        let title = format!("the rockspec lists {} as a module, but it is not Lua", named.written);
        wrong_file(survey, rock, named, title)
            .because(
                "LuaRocks hands every module whose file does not end in .lua to the C compiler",
            )
            .with_fix("List the Lua file that is made from it.")
    };
    rock.installation.named_files.iter().filter(is_wrong).map(finding).collect()
}

/// The C modules whose sources open other modules, and not one of their own name.
fn libraries_without_openers<'a>(survey: &Survey<'a>, rock: &Rock<'a>) -> Vec<Finding<'a>> {
    let mut findings = Vec::new();
    for module in &rock.installation.built_modules {
        let named_files = rock.installation.named_files.iter();
        let sources = named_files.filter(|named| named.module.as_ref() == Some(module));
        let files: Option<Vec<&SourceFile>> =
            sources.map(|named| survey.part.tree().open(&named.path)).collect();
        let openers: Vec<String> =
            files.into_iter().flatten().flat_map(|file| openers_in(file.text())).collect();
        let wanted = module.replace('.', "_");
        // A macro may complete a name. A library may also hold only the modules beneath its name.
        let may_fit = |opener: &String| {
            let is_unfinished = opener.is_empty() || opener.ends_with('_');
            is_unfinished || wanted.split('-').any(|part| part == opener)
        };
        let is_all_in_one = openers.iter().any(|opener| opener.starts_with(&format!("{wanted}_")));
        if openers.is_empty() || openers.iter().any(may_fit) || is_all_in_one {
            continue;
        }
        let is_required = survey.by_name.keys().any(|name| names::dotted(name) == *module);
        let proof = if is_required { Proof::Certain } else { Proof::Doubtful };
        let title = format!("the sources of module `{module}` have no `luaopen_{wanted}`");
        findings.push(
            Finding::new(survey, Code::CLibrary, proof, module, title)
                .at(place_of(rock, module))
                .because(format!("they have `luaopen_{}`", openers[0]))
                .with_fix("Rename the function or the module, so that they match."),
        );
    }
    findings
}
