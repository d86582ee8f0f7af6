//! The page as a file. What it does is tested in a browser.

use crate::samples::*;
use luareq_reports::html;

#[test]
fn the_summary_is_in_the_markup() {
    let page = html(&sample(), Some(&earlier()));
    let main = &page[page.find("<main>").unwrap()..page.find("</footer>").unwrap()];
    let text: String =
        main.split('<').filter_map(|part| Some(part.split_once('>')?.1.to_owned() + " ")).collect();
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for expected in [
        "Since 2026-01-24 09:30 UTC : 1 case broken, 1 case fixed, 1 target added, 1 target removed.",
        "1 lua5.4 Lua 5.4.4 new Lua 5.4 100% 100% 100% 100% 100% 100% – – –",
        "2 port port 0.3 1 fixed 1 broken The worst of 3 findings: require returns the loader data second.",
        "Lua 5.4 75.0% 75.0% 50.0% 100% no 0% – – –",
        "manual require returns the loader data second. 1 case",
        "luareq 0.1.0 · suite 5d41402abc4b2a76 · 2026-01-31 12:00 UTC",
    ] {
        assert!(text.contains(expected), "{expected:?} is not in {text:?}");
    }
}

#[test]
fn the_same_results_give_the_same_page() {
    assert_eq!(html(&sample(), Some(&earlier())), html(&sample(), Some(&earlier())));
}

#[test]
fn twenty_targets_stay_under_three_megabytes() {
    let size = html(&large(), None).len();
    assert!(size < 3_000_000, "{size}");
}

#[test]
fn a_change_of_suite_is_not_put_down_to_a_target() {
    let mut previous = earlier();
    previous.suite = "another".into();
    let page = html(&sample(), Some(&previous));
    assert!(page.contains("which had another suite") && !page.contains(">1 broken<"));
    assert!(html(&sample(), Some(&earlier())).contains(">1 broken<"));
}
