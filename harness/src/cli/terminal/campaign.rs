//! What a run of the fuzzer came to.

use super::summary::{served, table_of_numbers};
use super::{BAD, BOLD, GOOD, Styled, plain};
use crate::base::text::count;
use crate::{FuzzOptions, FuzzRun};
use std::fmt::Write;
use std::time::Duration;
use tabled::builder::Builder;

/// A row for each generator, and the verdict.
pub fn campaign(run: &FuzzRun, took: Duration, options: &FuzzOptions<'_>) -> String {
    let (campaign, target) = (&run.campaign, &run.results.targets[0].name);
    let mut rows = Builder::new();
    rows.push_record(["generator", "cases", "differ", "lookups", "find a file"]);
    for (generator, counts) in &campaign.counts {
        let (lookups, found) = (counts.tally.lookups, counts.tally.found);
        let rate = (100 * found).checked_div(lookups).map_or("-".into(), |rate| format!("{rate}%"));
        let numbers = [counts.cases, counts.differing, lookups].map(|number| number.to_string());
        rows.push_record([generator.to_string()].into_iter().chain(numbers).chain([rate]));
    }
    let mut text = table_of_numbers(rows);

    let differing = campaign.counts.values().map(|counts| counts.differing).sum::<u64>();
    let verdict = match (campaign.examples.len() + run.lost.len(), differing) {
        (0, _) if options.against.is_some() => Styled(GOOD.bold(), "no regression".to_owned()),
        (0, 0) => Styled(GOOD.bold(), "no difference".to_owned()),
        (0, _) => Styled(GOOD.bold(), "nothing unexpected".to_owned()),
        (number, _) => Styled(BAD.bold(), count(number, "finding")),
    };
    let (cases, seconds) = (count(run.cases as usize, "case"), took.as_secs_f64());
    let _ = writeln!(text, "\n{}: {verdict} in {cases}, {seconds:.1} s", Styled(BOLD, target));
    for feature in &run.lost {
        let _ = writeln!(
            text,
            "  {}",
            Styled(BAD, format!("it lacks {}, which the old target has", feature.title()))
        );
    }
    if !campaign.accepted.is_empty() {
        let causes = count(campaign.accepted.len(), "cause");
        let _ = writeln!(text, "  --level or the baseline accepts {causes}:");
        text.extend(campaign.accepted.iter().map(|cause| format!("    {}\n", plain(cause))));
    }
    for place in &run.results.targets[0].added_searchers {
        let _ = writeln!(
            text,
            "  {}",
            served(*place, campaign.served.get(place).copied().unwrap_or(0))
        );
    }
    if campaign.left_out > 0 {
        let cases = count(campaign.left_out as usize, "more case");
        let _ = writeln!(text, "  {cases} did not run, being like one that hangs");
    }
    if let Some(folder) = &options.corpus {
        let (all, folder) = (campaign.corpus.size(), plain(folder.display()));
        let _ = writeln!(
            text,
            "  {} in {folder} steered it, {} of them new",
            count(all, "input"),
            all - campaign.corpus.inherited
        );
    }
    if let Some(out) = options.out.as_ref().filter(|_| !campaign.examples.is_empty()) {
        let _ = writeln!(text, "  a case for each is in {}", plain(out.display()));
    }
    text
}
