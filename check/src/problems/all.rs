//! Every finder, in one call.

use crate::names;
use crate::problems::finding::Finding;
use crate::problems::missing::missing_names;
use crate::problems::survey::{Method, Survey};
use crate::problems::{
    bundled, cycle, failing, not_found, not_installed, other_file, rockspec, two_names, undeclared,
};
use crate::project::absence::Absence;
use crate::report::External;
use crate::trace::Site;
use rustc_hash::FxHashSet;

pub use cycle::shown_chain;

/// What the finders make of a survey.
pub struct Found<'a> {
    pub findings: Vec<Finding<'a>>,
    /// The modules from elsewhere that no finding is about.
    pub external: Vec<External>,
    /// The requires of those modules, and of the ones that the build makes.
    pub external_sites: FxHashSet<Site<'a>>,
}

pub fn find<'a>(survey: &Survey<'a>) -> Found<'a> {
    let missing = missing_names(survey);
    let mut findings = not_found::find(survey, &missing);
    findings.extend(undeclared::find(survey, &missing));
    for find in
        [failing::find, other_file::find, two_names::find, rockspec::find, not_installed::find]
    {
        findings.extend(find(survey));
    }
    findings.extend(if survey.method == Method::Reading {
        cycle::find(survey)
    } else {
        bundled::find(survey)
    });
    undeclared::drop_consequences(survey, &mut findings);
    rockspec::drop_consequences(&mut findings);

    let reported: FxHashSet<Site<'a>> =
        findings.iter().flat_map(|finding| finding.sites.iter().copied()).collect();
    let mut found = Found { findings, external: Vec::new(), external_sites: FxHashSet::default() };
    for missing in missing {
        let provider = match missing.absence {
            Absence::Own | Absence::OtherCase(_) | Absence::OtherCaseInRock { .. } => continue,
            Absence::BuiltInElsewhere if !missing.found.is_empty() => continue,
            Absence::Built => Some("the build"),
            Absence::External(provider) => provider,
            _ => None,
        };
        let sites = missing.missed.iter().map(|seen| seen.require.site);
        let sites: Vec<Site<'a>> =
            sites.filter(|site| site.file.is_own && !reported.contains(site)).collect();
        if !sites.is_empty()
            && (!survey.is_about_this_machine() || provider == Some(crate::settings::FILE_NAME))
        {
            found.external.push(External {
                module: names::dotted(missing.name),
                provider: provider.map(String::from),
            });
            found.external_sites.extend(sites);
        }
    }
    found
}
