//! A rockspec that cannot be read, lists the wrong files, or leaves modules out.

use crate::code::Code;
use crate::names;
use crate::problems::finding::{Finding, Proof};
use crate::problems::survey::{Seen, Survey};
use crate::project::inference::roots_of_rock;
use crate::rock::manifest::{Installation, NamedFile, Purpose, Rock};
use crate::source::SourceFile;
use crate::trace::{Finder, Outcome, Reach, Site};
use bstr::ByteSlice;
use luareq_cases::lua::quote;
use luareq_cases::text::{count, nearest};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::path::Path;

const COMPILED_LANGUAGES: [&str; 14] =
    ["c", "C", "cc", "cpp", "cxx", "c++", "m", "mm", "s", "S", "asm", "f", "rc", "h"];

pub fn find<'a>(survey: &Survey<'a>) -> Vec<Finding<'a>> {
    let part = survey.part;
    let mut findings = Vec::new();
    for (file, error) in &part.rocks.unreadable {
        let site = Site { file, span: error.line.map(|line| file.span_in_line(line, b"")) };
        let finding = Finding::new(
            survey,
            Code::BadRockspec,
            Proof::Certain,
            &file.shown,
            format!("{} cannot be read", file.shown),
        );
        let fix = "Fix the file. A rockspec is evaluated with no globals, so it cannot call `require`, `io` or `os`.";
        let fix = if error.cause.contains("global") {
            fix
        } else {
            "Fix the file; nobody can install the rock until then."
        };
        findings.push(Finding { sites: vec![site], ..finding.because(&error.cause).with_fix(fix) });
    }
    if let Some(rock) = part.rock() {
        if part.project.is_checked_whole() {
            findings.extend(wrong_files(survey, rock));
        }
        findings.extend(
            part.installation()
                .map(|installation| not_installed(survey, rock, installation))
                .unwrap_or_default(),
        );
    }
    findings
}

fn place_of<'a>(rock: &Rock<'a>, text: &str) -> Site<'a> {
    let quoted =
        || ['"', '\''].iter().find_map(|quote| rock.file.span_of(&format!("{quote}{text}{quote}")));
    Site {
        file: rock.file,
        span: quoted().or_else(|| rock.file.span_of(text)).or_else(|| rock.file.span_of("build")),
    }
}

fn wrong_files<'a>(survey: &Survey<'a>, rock: &Rock<'a>) -> Vec<Finding<'a>> {
    let (tree, installation) = (survey.part.tree(), &rock.installation);
    let is_absent = |named: &&NamedFile| {
        let may_be_made = !installation.is_complete
            || tree.is_git_ignored(&named.path)
            || tree.submodule_at(&named.path).is_some();
        // A path with a variable, or outside the checkout, is known only at installation.
        let is_elsewhere = named.written.contains("$(") || Path::new(&named.written).has_root();
        !may_be_made && !is_elsewhere && tree.open(&named.path).is_none()
    };
    let finding = |named: &NamedFile, title: String| {
        let module = named.module.as_deref().unwrap_or(&named.written);
        Finding {
            sites: vec![place_of(rock, &named.written)],
            ..Finding::new(survey, Code::RockspecFile, Proof::Certain, module, title)
        }
    };
    let absent: Vec<&NamedFile> = installation.named_files.iter().filter(is_absent).collect();
    if absent.len() > 1 && absent.len() == installation.named_files.len() {
        let title =
            format!("none of the {} that the rockspec lists exists", count(absent.len(), "file"));
        let cause = format!("`luarocks make` looks for them from {}/", tree.shown(&tree.top));
        return vec![finding(absent[0], title).because(cause).with_fix("Update the paths.")];
    }
    let mut findings = Vec::new();
    let mut reported = FxHashSet::default();
    for named in absent.into_iter().filter(|named| reported.insert(&named.path)) {
        let siblings = named.path.parent().map_or(&[][..], |folder| tree.files_under(folder));
        let namesake = || {
            tree.files_under(&tree.top)
                .iter()
                .find(|file| file.path.file_name() == named.path.file_name())
        };
        let from_top = |file: &'a SourceFile| file.path.strip_prefix(&tree.top).ok()?.to_str();
        let is_listed = |file: &&SourceFile| {
            installation.named_files.iter().any(|listed| listed.path == file.path)
        };
        let unlisted = siblings.iter().filter(|file| !is_listed(file)).filter_map(from_top);
        let intended = tree
            .in_other_case(&named.path)
            .or_else(|| namesake().filter(|file| !is_listed(file)))
            .and_then(from_top);
        let fix = match intended.or_else(|| {
            nearest(&named.written, unlisted)
                .filter(|path| strsim::osa_distance(path, &named.written) <= 2)
        }) {
            Some(path) => format!("Did you mean {}?", quote(path.as_bytes())),
            None => "Fix the path, or remove the entry.".into(),
        };
        let title = format!("the rockspec lists {}, which does not exist", named.written);
        findings.push(
            finding(named, title)
                .because("`luarocks make` stops when it cannot find a file")
                .with_fix(fix),
        );
    }
    for named in &installation.named_files {
        if named.purpose == Purpose::Compiled
            && !names::has_extension(&named.path, &COMPILED_LANGUAGES)
            && tree.open(&named.path).is_some()
        {
            let title =
                format!("the rockspec lists {} as a module, but it is not Lua", named.written);
            let cause =
                "LuaRocks hands every module whose file does not end in .lua to the C compiler";
            findings.push(
                finding(named, title)
                    .because(cause)
                    .with_fix("List the Lua file that is made from it."),
            );
        }
    }
    findings
}

/// The files that lie among the listed modules and are not installed, each with its name.
fn unlisted_files<'a>(
    survey: &Survey<'a>,
    installation: &Installation,
) -> Vec<(&'a SourceFile, String)> {
    let (part, tree) = (survey.part, survey.part.tree());
    let all: Vec<&Installation> =
        part.rock().into_iter().chain(&part.rocks.others).flat_map(Rock::installations).collect();
    let modules =
        all.iter().flat_map(|any| any.lua_modules.values()).map(|module| module.file.as_path());
    let installed: FxHashSet<&Path> = modules
        .chain(all.iter().flat_map(|any| &any.named_files).map(|named| named.path.as_path()))
        .collect();
    let listed = || installation.lua_modules.iter().filter(|(_, module)| module.is_listed);
    let listed_folders: FxHashSet<&Path> = listed()
        .filter_map(|(_, module)| module.file.parent())
        .filter(|folder| *folder != tree.top)
        .collect();
    let packages: FxHashSet<&str> =
        listed().filter_map(|(path, _)| path.split(['/', '.']).next()).collect();
    let roots = roots_of_rock(&tree.top, installation);

    let mut unlisted = Vec::new();
    for file in tree.lua_files_under(&tree.top) {
        let is_copied = file.path.ancestors().any(|path| installed.contains(path));
        if is_copied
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
        let is_a_module = file.syntax().is_ok_and(|chunk| {
            !chunk.is_type_definitions
                && (chunk.returns_a_value() || chunk.globals.contains_key(b"module".as_bstr()))
        });
        let is_name_taken = all
            .iter()
            .any(|any| any.lua_module(&name).is_some() || any.built_modules.contains(&name));
        if (is_beside_listed || is_in_package) && is_a_module && !is_name_taken {
            unlisted.push((file, name));
        }
    }
    unlisted
}

fn line_to_add(survey: &Survey<'_>, rock: &Rock<'_>, name: &str, file: &SourceFile) -> String {
    let path =
        names::with_slashes(file.path.strip_prefix(&survey.part.tree().top).unwrap_or(&file.path));
    let (name, path) = (quote(name.as_bytes()), quote(path.as_bytes()));
    if names::has_extension(&rock.file.path, &["toml"]) {
        format!("Add this line to [build.modules] in {}: {name} = {path}", rock.file.shown)
    } else {
        format!("Add this line to build.modules in {}: [{name}] = {path},", rock.file.shown)
    }
}

fn not_installed<'a>(
    survey: &Survey<'a>,
    rock: &Rock<'a>,
    installation: &Installation,
) -> Vec<Finding<'a>> {
    let part = survey.part;
    // A script that the user names runs in the checkout, where every file is at hand.
    if !part.project.is_checked_whole()
        || installation.lua_modules.is_empty() && installation.built_modules.is_empty()
    {
        return Vec::new();
    }
    let installed_files: FxHashSet<&Path> = installation
        .lua_modules
        .values()
        .map(|module| &module.file)
        .chain(&installation.commands)
        .map(|path| path.as_path())
        .collect();
    // By name, the requires that only the checkout can serve.
    let mut by_name: BTreeMap<String, (&SourceFile, Vec<Seen<'a>>)> = BTreeMap::new();
    for (name, requires) in &survey.by_name {
        for &seen in requires.iter().filter(|seen| seen.require.reach <= Reach::Guarded) {
            let trace = &survey.traces[seen.lua];
            let is_from_installed = trace.loads[seen.require.from]
                .file
                .is_some_and(|file| installed_files.contains(file.path.as_path()));
            if let (Outcome::Loaded(_, Finder::Root), Some(file), true) =
                (&seen.require.outcome, trace.target_of(seen.require), is_from_installed)
            {
                by_name.entry(names::dotted(name)).or_insert((file, Vec::new())).1.push(seen);
            }
        }
    }
    let title_for = |name: &str| format!("module `{name}` is not installed by the rockspec");
    let mut findings = Vec::new();
    for (name, (file, requires)) in &by_name {
        let installed_as =
            installation.lua_modules.iter().find(|(_, module)| module.file == file.path);
        let finding = Finding::at_requires(
            survey,
            Code::NotInRockspec,
            Proof::Certain,
            requires,
            title_for(name),
        );
        let finding = match installed_as.and_then(|(path, _)| names::of_path(Path::new(path))) {
            Some(proper) => finding
                .because(format!("this works in the checkout, but {} is installed as `{proper}`", file.shown))
                .with_fix(format!("Require {}.", quote(proper.as_bytes()))),
            None => finding
                .because(format!("this works in the checkout, where it is {}, but not once the rock is installed", file.shown))
                .with_fix(line_to_add(survey, rock, name, file)),
        };
        findings.push(Finding { subject: Some(*file), ..finding });
    }
    for (file, name) in unlisted_files(survey, installation) {
        if by_name.values().all(|(required, _)| *required != file) {
            // A copy of another rock is left out on purpose if that rock is a dependency.
            let is_a_copy = rock.needed_rocks().any(|needed| needed == names::last_part(&name));
            let proof = if is_a_copy { Proof::Doubtful } else { Proof::Certain };
            let finding = Finding::new(survey, Code::NotInRockspec, proof, &name, title_for(&name));
            let finding =
                finding.because(format!("{} lies among the modules that are listed", file.shown));
            let site = Site::at(file, file.span_in_line(1, b""));
            findings.push(Finding {
                sites: vec![site],
                ..finding.with_fix(line_to_add(survey, rock, &name, file))
            });
        }
    }
    findings
}
