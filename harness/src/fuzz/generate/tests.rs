use super::scenario::Step;
use super::words::Words;
use super::*;
use luareq_cases::{Case, Dialect};
use luareq_reference::Settings;

fn scenarios(generator: Generator, has: &BTreeSet<Feature>) -> impl Iterator<Item = Scenario> {
    (0..300).map(move |number| generator.scenario(&numbered_input(1, number), has))
}

fn everything() -> BTreeSet<Feature> {
    Feature::all().collect()
}

#[test]
fn every_case_is_valid_parses_on_every_dialect_and_survives_yaml() {
    for &generator in Generator::all() {
        for case in scenarios(generator, &everything()).filter_map(|each| each.to_case("fuzz")) {
            let yaml = luareq_cases::to_yaml(std::slice::from_ref(&case));
            let mut read =
                luareq_cases::parse("fuzz.yaml", &yaml).unwrap_or_else(|e| panic!("{e}\n{yaml}"));
            read[0].origin = None;
            assert_eq!(read[0], case, "{yaml}");
            for &dialect in Dialect::ALL {
                assert!(
                    crate::exec::driver::check_steps(&case, dialect).is_ok(),
                    "{dialect}\n{yaml}"
                );
            }
        }
    }
}

#[test]
fn at_least_a_third_of_lookups_find_a_file_and_some_do_not() {
    for &generator in Generator::all().iter().filter(|&&each| each != Generator::Environment) {
        let mut tally = Tally::default();
        for scenario in scenarios(generator, &everything()) {
            tally += scenario.tally(&Settings::new(Dialect::Lua54));
        }
        assert!((34..99).contains(&(100 * tally.found / tally.lookups)), "{generator}: {tally:?}");
    }
}

#[test]
fn a_target_is_asked_for_nothing_that_it_lacks() {
    for &generator in Generator::all() {
        // What a system cannot hold is dropped later, by the target's plan.
        let of_the_layout = Feature::all().filter(|feature| feature.is_of_the_layout());
        let has = BTreeSet::from_iter(generator.need().into_iter().chain(of_the_layout));
        for case in scenarios(generator, &has).filter_map(|each| each.to_case("fuzz")) {
            assert!(case.all_needs().is_subset(&has), "{generator}: {:?}", case.all_needs());
        }
    }
}

#[test]
fn every_trait_is_a_clause_and_every_scenario_has_one() {
    for scenario in
        Generator::all().iter().flat_map(|&each| scenarios(each, &everything()).collect::<Vec<_>>())
    {
        for id in scenario.traits() {
            assert!(luareq_cases::clause(id).is_some(), "{id}");
        }
        assert!(scenario.steps.is_empty() || scenario.clause(Dialect::Lua54).is_some());
    }
}

#[test]
fn the_lines_of_an_input_reach_the_case_as_they_are() {
    let case =
        Generator::Searchpath.scenario(b"x%y\n./q/?.txt\n", &everything()).to_case("a").unwrap();
    assert_eq!(case.steps[0].lua, r#"package.searchpath("x%y", "./q/?.txt")"#);
    assert!(case.files.contains_key("q/x%y.txt"));
}

/// The case that sets a path and then makes a lookup.
fn after(
    set: &'static vocabulary::Form,
    path: &str,
    form: &'static vocabulary::Form,
    name: &str,
) -> Case {
    let words = Words::of(name.as_bytes(), &[path.into()]);
    let step = |form| Step { form, body: vocabulary().bodies.plainest(), words: words.clone() };
    Scenario { steps: vec![step(set), step(form)], ..Scenario::default() }.to_case("a").unwrap()
}

#[test]
fn a_lookup_that_could_leave_the_sandbox_is_left_out() {
    let forms = vocabulary();
    let outside = [
        ("?", ".etc.x"),
        ("?.lua", "/etc/x"),
        ("./?.lua", "../x"),
        ("./?.lua", "/x"),
        ("../?.lua", "x"),
        ("/tmp/?.lua", "x"),
        ("./?.lua", "x;/etc/x"),
        ("?.lua", "%.etc.x"),
        ("./?/x", ".."),
        (".?/x", "."),
    ];
    for form in [forms.requires.plainest(), forms.searchpaths.plainest()] {
        assert_eq!(after(&forms.set_path, "?.lua", form, "a.b").steps.len(), 2);
        for (path, name) in outside {
            assert_eq!(after(&forms.set_path, path, form, name).steps.len(), 1, "{name} in {path}");
        }
    }
}

#[test]
fn a_lookup_that_could_link_a_library_of_the_system_is_left_out() {
    let forms = vocabulary();
    for form in [forms.requires.plainest(), &forms.loadlibs[0]] {
        assert_eq!(after(&forms.set_cpath, "./?.so", form, "a.b").steps.len(), 2);
        for (path, name) in [("?.so", "libm"), ("./?.so", "a;libm"), ("$LIB/?.so", "libm")] {
            assert_eq!(
                after(&forms.set_cpath, path, form, name).steps.len(),
                1,
                "{name} in {path}"
            );
        }
    }
    assert_eq!(after(&forms.set_cpath, "?.so", forms.requires.plainest(), "libm.x").steps.len(), 1);
}

#[test]
fn the_paths_of_a_host_are_never_searched() {
    let mut scenario = Generator::Names.scenario(b"m\n\n", &everything());
    assert!(scenario.to_case("a").is_some());
    scenario.variables = Some(Vec::new());
    assert!(scenario.to_case("a").is_none());
}
