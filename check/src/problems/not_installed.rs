//! A module that is in the checkout, and that the rockspec does not install.

use crate::code::Code;
use crate::names;
use crate::problems::finding::{Finding, Proof};
use crate::problems::survey::{Seen, Survey};
use crate::project::inference::roots_of_rock;
use crate::rock::manifest::{Installation, Rock};
use crate::source::SourceFile;
use crate::trace::{Finder, Outcome, Reach, Site};
use bstr::ByteSlice;
use luareq_cases::lua::quote;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::path::Path;

pub fn find<'a>(survey: &Survey<'a>) -> Vec<Finding<'a>> {
    // A script that the user names runs in the checkout, where every file is at hand.
    let Some(rock) = survey.part.rock().filter(|_| survey.part.project.is_checked_whole()) else {
        return Vec::new();
    };
    let installation = &rock.installation;
    if installation.lua_modules.is_empty() && installation.built_modules.is_empty() {
        return Vec::new();
    }
    let mut unlisted = unlisted_files(survey, installation);
    let mut findings = Vec::new();
    if installation.is_complete {
        for (name, (file, requires)) in requires_of_checkout(survey, installation) {
            findings.push(of_requires(survey, rock, &name, file, &requires));
            unlisted.retain(|(unlisted_file, _)| *unlisted_file != file);
        }
    } else if unlisted.len() >= installation.lua_modules.len() {
        // The build's own script installs the modules.
        return Vec::new();
    }
    findings.extend(unlisted.iter().map(|(file, name)| of_file(survey, rock, name, file)));
    findings
}

/// By name, the files that only the checkout has under that name, with the installed code that requires them.
fn requires_of_checkout<'a>(
    survey: &Survey<'a>,
    installation: &Installation,
) -> BTreeMap<String, (&'a SourceFile, Vec<Seen<'a>>)> {
    let modules = installation.lua_modules.values().map(|module| &module.file);
    let installed: FxHashSet<_> = modules.chain(&installation.commands).collect();
    let mut by_name = BTreeMap::new();
    for (name, requires) in &survey.by_name {
        for &seen in requires {
            let trace = &survey.traces[seen.lua];
            let requirer = trace.loads[seen.require.from].file;
            if seen.require.reach <= Reach::Guarded
                && matches!(seen.require.outcome, Outcome::Loaded(_, Finder::Root))
                && requirer.is_some_and(|file| installed.contains(&file.path))
                && let Some(file) = trace.target_of(seen.require)
            {
                let (_, list) = by_name.entry(names::dotted(name)).or_insert((file, Vec::new()));
                list.push(seen);
            }
        }
    }
    by_name
}

/// The files that lie among the listed modules and are not installed, each with its name.
fn unlisted_files<'a>(
    survey: &Survey<'a>,
    installation: &Installation,
) -> Vec<(&'a SourceFile, String)> {
    let (part, tree) = (survey.part, survey.part.tree());
    let rocks = part.rock().into_iter().chain(&part.rocks.others);
    let all: Vec<&Installation> = rocks.flat_map(Rock::installations).collect();
    let mut installed: FxHashSet<&Path> = FxHashSet::default();
    for any in &all {
        installed.extend(any.lua_modules.values().map(|module| module.file.as_path()));
        installed.extend(any.named_files.iter().map(|named| named.path.as_path()));
    }
    let (mut listed_folders, mut packages) = (FxHashSet::default(), FxHashSet::default());
    for (path, module) in installation.lua_modules.iter().filter(|(_, module)| module.is_listed) {
        listed_folders.extend(module.file.parent().filter(|folder| *folder != tree.top));
        packages.extend(path.split(['/', '.']).next());
    }
    let roots = roots_of_rock(&tree.top, installation);

    let mut unlisted = Vec::new();
    for file in tree.lua_files_under(&tree.top) {
        if file.path.ancestors().any(|path| installed.contains(path))
            || part.project.is_excluded(file)
            || tree.left_out.has_auxiliary_name(&file.path)
        {
            continue;
        }
        let holders = roots.iter().filter_map(|root| Some((root, root.name_of(file)?)));
        let Some((root, name)) = holders.max_by_key(|(root, _)| root.folder.as_os_str().len())
        else {
            continue;
        };
        let is_beside_listed =
            file.path.parent().is_some_and(|folder| listed_folders.contains(folder));
        let is_in_package = root.package.is_empty()
            && name.contains('.')
            && packages.contains(names::first_part(&name))
            && !part.project.is_left_out(file);
        let is_name_taken = all
            .iter()
            .any(|any| any.lua_module(&name).is_some() || any.built_modules.contains(&name));
        if (is_beside_listed || is_in_package) && !is_name_taken && may_be_a_module(file, &name) {
            unlisted.push((file, name));
        }
    }
    unlisted
}

fn exports_something(file: &SourceFile) -> bool {
    file.syntax().is_ok_and(|chunk| {
        chunk.returns_a_value() || chunk.globals.contains_key(b"module".as_bstr())
    })
}

/// Inside a package, a file that returns nothing may be required for its effects.
fn may_be_a_module(file: &SourceFile, name: &str) -> bool {
    let is_code = file.syntax().is_ok_and(|chunk| !chunk.is_type_definitions);
    is_code && (exports_something(file) || name.contains('.') && !file.text().starts_with(b"#!"))
}

fn title_for(name: &str) -> String {
    format!("module `{name}` is not installed by the rockspec")
}

fn line_to_add(survey: &Survey<'_>, rock: &Rock<'_>, name: &str, file: &SourceFile) -> String {
    let relative = file.path.strip_prefix(&survey.part.tree().top).unwrap_or(&file.path);
    let (name, path) = (quote(name.as_bytes()), quote(names::with_slashes(relative).as_bytes()));
    let table = if rock.installation.is_complete { "build.modules" } else { "build.install.lua" };
    if names::has_extension(&rock.file.path, &["toml"]) {
        format!("Add this line to [{table}] in {}: {name} = {path}", rock.file.shown)
    } else {
        format!("Add this line to {table} in {}: [{name}] = {path},", rock.file.shown)
    }
}

fn of_requires<'a>(
    survey: &Survey<'a>,
    rock: &Rock<'a>,
    name: &str,
    file: &'a SourceFile,
    requires: &[Seen<'a>],
) -> Finding<'a> {
    let mut modules = rock.installation.lua_modules.iter();
    let installed_as = modules.find(|(_, module)| module.file == file.path);
    let shown = &file.shown;
    let (cause, fix) = match installed_as.and_then(|(path, _)| names::of_path(Path::new(path))) {
        Some(proper) => (
            format!("this works in the checkout, but {shown} is installed as `{proper}`"),
            format!("Require {}.", quote(proper.as_bytes())),
        ),
        None => (
            format!("this finds {shown} in the checkout, but nothing once the rock is installed"),
            line_to_add(survey, rock, name, file),
        ),
    };
    let title = title_for(name);
    let finding =
        Finding::at_requires(survey, Code::NotInRockspec, Proof::Certain, requires, title);
    Finding { subject: Some(file), ..finding.because(cause).with_fix(fix) }
}

fn of_file<'a>(
    survey: &Survey<'a>,
    rock: &Rock<'a>,
    name: &str,
    file: &'a SourceFile,
) -> Finding<'a> {
    // A copy of another rock is left out on purpose if that rock is a dependency.
    let is_a_copy = rock.needed_rocks().any(|needed| needed == names::last_part(name));
    let mut listed = rock.installation.lua_modules.values();
    let is_like_the_listed = exports_something(file)
        || listed.any(|module| {
            let is_sibling = module.file.parent() == file.path.parent();
            let sibling = survey.part.tree().listed(&module.file).filter(|_| is_sibling);
            sibling.is_some_and(|sibling| !exports_something(sibling))
        });
    let is_certain = rock.installation.is_complete && is_like_the_listed && !is_a_copy;
    let proof = if is_certain { Proof::Certain } else { Proof::Doubtful };
    let finding = Finding::new(survey, Code::NotInRockspec, proof, name, title_for(name))
        .at(Site::at(file, file.span_in_line(1, b"")))
        .because(format!("{} lies among the modules that are listed", file.shown))
        .with_fix(line_to_add(survey, rock, name, file));
    Finding { subject: Some(file), ..finding }
}
