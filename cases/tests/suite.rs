//! The built-in suite and the catalogue keep the rules of `docs/suite.md`.

use luareq_cases::{Case, Dialect, Feature, File, Level, clause, clauses, load, suite};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("suite")
}

/// Whether some upstream build of the dialect runs the case. `module` is a switch on 5.2 and 5.3.
fn can_run(case: &Case, dialect: Dialect) -> bool {
    let lacks: &[Feature] = match dialect {
        Dialect::Lua51 => &[Feature::SEARCHPATH, Feature::IGNORE_ENV],
        Dialect::Lua54 | Dialect::Lua55 => &[Feature::MODULE],
        _ => &[],
    };
    case.is_for(dialect) && !case.all_needs().iter().any(|need| lacks.contains(need))
}

#[test]
fn clause_ids_are_unique() {
    let mut seen = BTreeSet::new();
    for clause in clauses() {
        assert!(seen.insert(&clause.id), "{} comes twice", clause.id);
    }
}

#[test]
fn a_clause_is_one_short_line_with_a_section() {
    for clause in clauses() {
        let text = &clause.text;
        assert!(text.len() <= 120 && !text.contains('\n'), "{} is too long for a title", clause.id);
        // YAML cuts an unquoted text at ` #`.
        assert!(text.ends_with(['.', ':']), "{} is cut short", clause.id);
        assert!(!clause.section.is_empty(), "{} has no section", clause.id);
    }
}

#[test]
fn the_level_manual_rests_on_a_manual_of_that_dialect() {
    for clause in clauses() {
        for &dialect in Dialect::ALL.iter().filter(|&&d| clause.level_for(d) == Level::Manual) {
            let covers = |source: &str| match dialect {
                _ if source.contains("LuaJIT") => dialect == Dialect::LuaJit,
                Dialect::Lua51 | Dialect::LuaJit => {
                    source.starts_with("Manual") && !source.starts_with("Manual from")
                }
                Dialect::Lua52 if source.starts_with("Manual up to 5.2") => true,
                _ => source.starts_with("Manual,") || source.starts_with("Manual from 5.2"),
            };
            assert!(clause.section.split("; ").any(covers), "{} on {dialect}", clause.id);
        }
    }
}

#[test]
fn the_embedded_suite_is_what_a_checked_load_of_its_folder_gives() {
    let mut loaded = load(&[folder()]).unwrap_or_else(|error| panic!("{error}"));
    loaded.iter_mut().for_each(|case| case.origin = None);
    assert!(loaded == suite());
}

#[test]
fn a_case_lives_in_the_file_of_its_topic() {
    for case in load(&[folder()]).unwrap() {
        let file = &case.origin.as_ref().unwrap().file;
        assert!(file.ends_with(&format!("/{}.yaml", case.topic())), "{} is in {file}", case.id);
    }
}

#[test]
fn every_case_has_clauses_and_a_title_of_its_own() {
    let mut titles = BTreeSet::new();
    for case in suite() {
        assert!(!case.clauses.is_empty(), "{} cites no clause", case.id);
        assert!((15..=110).contains(&case.title.len()), "{}: {:?}", case.id, case.title);
        assert!(titles.insert(&case.title), "{} repeats a title", case.id);
    }
}

#[test]
fn cases_are_short_and_none_repeats_another() {
    let mut inputs = BTreeMap::new();
    for case in suite() {
        assert!(case.steps.len() <= 6 && case.listed_files().len() <= 6, "{} is long", case.id);
        let steps: Vec<&str> = case.steps.iter().map(|step| step.lua.as_str()).collect();
        let input = format!("{:?}", (steps, &case.files, &case.env, case.ignore_env));
        assert_eq!(inputs.insert(input, &case.id), None, "{} is a copy", case.id);
    }
}

#[test]
fn every_clause_has_a_case_on_each_of_its_dialects() {
    for clause in clauses().iter().filter(|clause| clause.not_shown.is_none()) {
        let citing: Vec<&Case> =
            suite().iter().filter(|case| case.cited().any(|id| id == clause.id)).collect();
        assert!(!citing.is_empty(), "{} has no case", clause.id);
        for &dialect in &clause.dialects {
            // These two hold everywhere for the sake of a port that keeps `module`.
            let is_moot = ["module.result", "module.options"].contains(&clause.id.as_str())
                && matches!(dialect, Dialect::Lua54 | Dialect::Lua55);
            let is_shown = citing.iter().any(|case| can_run(case, dialect));
            assert!(is_shown || is_moot, "{} has no case on {dialect}", clause.id);
        }
    }
}

#[test]
fn a_clause_that_is_not_shown_names_its_test_and_has_no_case() {
    for clause in clauses() {
        let Some(reason) = &clause.not_shown else { continue };
        assert!(reason.contains("reference/tests/other_platforms.rs"), "{}", clause.id);
        assert!(suite().iter().flat_map(Case::cited).all(|id| id != clause.id), "{}", clause.id);
    }
}

#[test]
fn each_part_of_the_package_library_has_one_case_for_its_lack_that_needs_nothing_else() {
    let mut reported = Vec::new();
    for case in suite() {
        let Some(need) = case.reports_lack else { continue };
        // Only a variable can show what start-up does with the mark.
        let environment = (need == Feature::EXECUTABLE_MARK).then_some(Feature::ENVIRONMENT);
        assert_eq!(
            case.all_needs(),
            BTreeSet::from_iter(environment.into_iter().chain([need])),
            "{}",
            case.id
        );
        assert_eq!(case.dialects, None, "{}", case.id);
        reported.push(need);
    }
    reported.sort();
    let parts: Vec<Feature> = Feature::all().filter(|need| need.is_package_library()).collect();
    assert_eq!(reported, Vec::from_iter(BTreeSet::from_iter(parts)));
}

#[test]
fn a_stated_value_is_checked_on_each_dialect_that_it_names() {
    for case in suite() {
        let expectations = case.steps.iter().flat_map(|step| &step.expect);
        for &dialect in expectations.flat_map(|expect| &expect.dialects) {
            assert!(can_run(case, dialect), "{} never runs on {dialect}", case.id);
        }
    }
}

#[test]
fn an_erratum_pins_the_truth() {
    let errata: Vec<&Case> = suite().iter().filter(|case| case.erratum.is_some()).collect();
    assert!(!errata.is_empty());
    for case in errata {
        assert!(case.steps.iter().any(|step| !step.expect.is_empty()), "{}", case.id);
        assert!(case.erratum.iter().all(|erratum| !erratum.place.is_empty()), "{}", case.id);
    }
}

#[test]
fn no_step_at_the_level_manual_reads_the_error_of_require() {
    for case in suite() {
        for (index, step) in case.steps.iter().enumerate() {
            let grading = case.clause_of(index).and_then(clause).unwrap();
            let is_manual = Dialect::ALL.iter().any(|&d| grading.level_for(d) == Level::Manual);
            assert!(!(is_manual && step.lua.contains("message = pcall")), "{}", case.id);
        }
    }
}

#[test]
fn every_kind_of_file_is_used() {
    let files = suite().iter().flat_map(|case| case.files.values());
    let kind = |file: &File| match file {
        File::Text(_) => 0,
        File::Bytes(_) => 1,
        File::Folder => 2,
        File::Symlink(_) => 3,
        File::Unreadable => 4,
        File::Compiled(_) => 5,
        File::Library(_) => 6,
    };
    assert_eq!(files.map(kind).collect::<BTreeSet<_>>().len(), 7);
}
