//! JUnit, Markdown and badges, and the scores in them.

use crate::samples::*;
use luareq_cases::Level::{Exact, Manual, ReliedOn};
use luareq_cases::{Case, Feature};
use luareq_reports::Verdict::{Crash, Error, Pass, Skip};
use luareq_reports::{CaseResult, Group, Results, Scope, Shard, TargetResults, Verdict};
use luareq_reports::{badge, junit, markdown};
use roxmltree::Document;

/// The rank, the name and the three scores of each row.
fn ranking(results: &Results) -> Vec<String> {
    let text = markdown(results);
    let rows = text.lines().filter(|line| line.starts_with("| ")).skip(1);
    let brief = |row: &str| {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        [1, 2, 5, 6, 7].map(|place| cells[place]).join(" ")
    };
    rows.map(brief).collect()
}

/// A target that passes one case and has this result in another.
fn with(name: &str, other: CaseResult) -> TargetResults {
    target(name, [CaseResult::new("a", Pass), other])
}

fn is(verdict: Verdict) -> CaseResult {
    CaseResult::new("b", verdict)
}

#[test]
fn a_level_counts_worse_ones_and_only_what_was_shown() {
    let mut accepted = failure("b", Manual);
    accepted.accepted = true;
    let results = run([
        with("skips", is(Skip)),
        with("crashes", is(Crash)),
        with("errs", is(Error)),
        with("accepts", accepted),
        with("relied", failure("b", ReliedOn)),
        with("exact", failure("b", Exact)),
        with("passes", is(Pass)),
    ]);
    let expected = [
        "1 passes 100% 100% 100%",
        "1 skips 100% 100% 100%",
        "1 errs 100% 100% 100%",
        "4 exact 100% 100% 50.0%",
        "5 relied 100% 50.0% 50.0%",
        "6 crashes 50.0% 50.0% 50.0%",
        "6 accepts 50.0% 50.0% 50.0%",
    ];
    assert_eq!(ranking(&results), expected);
}

#[test]
fn one_failure_in_thousands_is_not_rounded_away() {
    let passes = (0..5000).map(|id| CaseResult::new(&id.to_string(), Pass));
    let results = run([target("a", passes.chain([failure("x", Exact)]))]);
    assert_eq!(ranking(&results), ["1 a 100% 100% 99.9%"]);
}

#[test]
fn scores_that_read_the_same_share_a_rank() {
    let failing_one = |name, cases| {
        target(
            name,
            (0..cases).map(|id: u32| CaseResult::new(&id.to_string(), Pass)).chain([is(Crash)]),
        )
    };
    let results = run([failing_one("a", 340), failing_one("b", 380)]);
    assert_eq!(ranking(&results), ["1 a 99.7% 99.7% 99.7%", "1 b 99.7% 99.7% 99.7%"]);
}

#[test]
fn skips_cost_no_rank_until_they_are_most_cases() {
    let port = |name, counts: [usize; 3]| {
        let verdicts = [Pass, Crash, Skip]
            .into_iter()
            .zip(counts)
            .flat_map(|(verdict, count)| vec![verdict; count]);
        target(
            name,
            verdicts.enumerate().map(|(id, verdict)| CaseResult::new(&id.to_string(), verdict)),
        )
    };
    let results =
        run([port("hardly", [4, 0, 6]), port("wrong", [7, 3, 0]), port("gaps", [5, 1, 4])]);
    let text = markdown(&results);
    let rows = text.lines().filter(|line| line.starts_with("| ")).skip(1);
    let brief =
        |row: &str| [1, 2, 8].map(|place| row.split('|').nth(place).unwrap_or("").trim()).join(" ");
    let expected = [
        "1 gaps 60%",
        "2 wrong 100%",
        " **Too little could be tested to rank these** ",
        "– hardly 40%",
    ];
    assert_eq!(rows.map(brief).collect::<Vec<_>>(), expected);
    assert!(text.starts_with("## luareq: 2 differing targets\n"), "{text}");
}

#[test]
fn a_target_that_ran_only_some_cases_is_not_ranked() {
    let edits: [fn(&mut TargetResults); 4] = [
        |target| target.stopped = Some("interrupted".into()),
        |target| target.shard = Some(Shard { index: 1, count: 2 }),
        |target| drop(target.results.remove(0)),
        |target| target.results.clear(),
    ];
    for edit in edits {
        let mut results = sample();
        edit(&mut results.targets[1]);
        let rows = ranking(&results);
        assert!(rows[0].starts_with("1 port") && rows[1].starts_with("– lua5.4"), "{rows:?}");
    }
}

#[test]
fn a_case_that_not_every_build_is_given_costs_no_rank() {
    let edits: [fn(&mut Case); 2] = [
        |case| case.needs.push(Feature::MODULE),
        |case| case.reports_lack = Some(Feature::C_MODULES),
    ];
    for edit in edits {
        let mut results = sample();
        results.targets[1].results.remove(0);
        edit(&mut results.cases[0]);
        assert!(ranking(&results)[0].starts_with("1 lua5.4"));
    }
}

#[test]
fn markdown_shows_the_ranking_and_the_findings() {
    insta::assert_snapshot!(markdown(&sample()));
}

#[test]
fn markdown_stays_within_its_bound_and_gives_each_target_a_share() {
    let text = markdown(&large());
    assert!((50_000..=60_000).contains(&text.len()), "{}", text.len());
    assert_eq!(text.matches("</details>").count(), 20);
    assert!(text.split("<details").skip(1).all(|part| part.contains("```diff")));

    let crowd = (0..2000).map(|n| with(&format!("{n}{}", "<".repeat(500)), failure("b", Exact)));
    let text = markdown(&run(crowd));
    assert!(text.len() <= 60_000 && text.contains("more targets"), "{}", text.len());
}

#[test]
fn a_difference_at_the_end_of_a_long_value_is_still_shown() {
    let long = |end: &str| format!("{} {end}", "word ".repeat(20_000));
    let mut result = failure("x", Exact);
    result.differences = vec![difference(Exact, "x", &long("wanted"), &long("gotten"))];
    let results = run([target("a", [result])]);
    let page = luareq_reports::html(&results, None);
    for text in [markdown(&results), junit(&results), page] {
        assert!(
            text.contains("wanted") && text.contains("gotten") && text.contains("more characters")
        );
        assert!(text.matches("word ").count() < 500);
    }
}

#[test]
fn junit_shows_each_kind_of_result() {
    insta::assert_snapshot!(junit(&sample()));
}

#[test]
fn junit_counts_agree_with_its_elements() {
    for results in [sample(), minimal(), inconsistent(), hostile(), run([])] {
        let text = junit(&results);
        let document = Document::parse(&text).unwrap();
        for suite in
            document.descendants().filter(|node| node.tag_name().name().starts_with("testsuite"))
        {
            let pairs = [
                ("tests", "testcase"),
                ("failures", "failure"),
                ("errors", "error"),
                ("skipped", "skipped"),
            ];
            for (attribute, element) in pairs {
                let count = suite.descendants().filter(|node| node.has_tag_name(element)).count();
                // Jenkins' schema has no such attribute on the root.
                let is_due = attribute != "skipped" || suite.has_tag_name("testsuite");
                assert_eq!(suite.attribute(attribute), is_due.then_some(&*count.to_string()));
            }
        }
    }
}

#[test]
fn a_badge_gives_the_share_that_passes() {
    insta::assert_snapshot!(badge(&sample().targets[0]));
}

#[test]
fn a_badge_takes_its_colour_from_the_worst_failure() {
    let look = |target: TargetResults| {
        let text = badge(&target);
        let document = Document::parse(&text).unwrap();
        let last = |name| document.descendants().rfind(|node| node.has_tag_name(name)).unwrap();
        format!("{} {}", last("rect").attribute("fill").unwrap(), last("text").text().unwrap())
    };
    let mut stopped = with("a", is(Pass));
    stopped.stopped = Some("interrupted".into());
    assert_eq!(look(with("a", is(Pass))), "#1a7f4b 100% of Lua 5.4");
    assert_eq!(look(with("a", is(Skip))), "#1a7f4b 100% of Lua 5.4");
    assert_eq!(look(with("a", failure("b", Exact))), "#6b7a0c 50.0% of Lua 5.4");
    assert_eq!(look(with("a", failure("b", ReliedOn))), "#b45309 50.0% of Lua 5.4");
    assert_eq!(look(with("a", is(Crash))), "#c0352b 50.0% of Lua 5.4");
    assert_eq!(look(target("a", [is(Skip)])), "#6b7280 0% tested");
    assert_eq!(look(stopped), "#6b7280 incomplete");
}

fn scoped(scope: Scope, mut result: CaseResult) -> CaseResult {
    result.scope = scope;
    result
}

#[test]
fn only_the_cases_that_all_owe_are_scored() {
    let results = run([
        with("fails in C", scoped(Scope::CModules, is(Crash))),
        with("fails a detail", failure("b", Exact)),
        with("has no C", scoped(Scope::CModules, is(Skip))),
        with("runs as root", scoped(Scope::Moot, is(Skip))),
    ]);
    let expected = [
        "1 fails in C 100% 100% 100%",
        "1 has no C 100% 100% 100%",
        "1 runs as root 100% 100% 100%",
        "4 fails a detail 100% 100% 50.0%",
    ];
    assert_eq!(ranking(&results), expected);
    assert!(badge(&results.targets[3]).contains("100% of Lua 5.4"));
}

#[test]
fn groups_are_ranked_apart_and_only_flawless_builds_of_upstream_are_folded() {
    let grouped = |name, group, result| {
        let mut target = with(name, result);
        target.about.group = Some(group);
        target
    };
    let text = markdown(&run([
        grouped("port", Group::Port, failure("b", Manual)),
        grouped("old", Group::Upstream, failure("b", Exact)),
        grouped("one", Group::Upstream, is(Pass)),
        grouped("two", Group::Upstream, is(Pass)),
    ]));
    let rows = text.lines().filter(|line| line.starts_with("| ")).skip(1);
    let starts: Vec<String> = rows.map(|row| row.split('|').take(3).collect()).collect();
    let expected = [
        "  **Upstream** ",
        " 1  2 builds of Lua and LuaJIT ",
        " 3  old ",
        "  **Ports** ",
        " 1  port ",
    ];
    assert_eq!(starts, expected);
}

#[test]
fn a_filtered_run_has_no_rank_and_no_percentage() {
    let mut results = run([with("port", is(Pass))]);
    results.targets[0].partial = true;
    assert!(ranking(&results)[0].starts_with("– port") && !markdown(&results).contains("100%"));
    assert!(badge(&results.targets[0]).contains(">partial<"));
}
