//! Which cases run on a target, given what it has.

use super::Target;
use luareq_cases::{Case, Need};
use luareq_reference::{Behaviour, Settings};
use std::collections::BTreeSet;

/// Whether a library with these settings has all of these. Where it does not, a case does not apply.
pub fn offers<'a>(settings: &Settings, needs: impl IntoIterator<Item = &'a Need>) -> bool {
    needs.into_iter().all(|need| match need {
        Need::Searchpath => settings.has(Behaviour::Searchpath),
        Need::Module => settings.has(Behaviour::Module),
        Need::IgnoreEnv => settings.has(Behaviour::IgnoreEnv),
        _ => true,
    })
}

/// What to do with a case on a target.
#[derive(Debug, PartialEq)]
pub enum Plan {
    /// It is not for this dialect or build.
    DoesNotApply,
    /// The target lacks this.
    Skip(Need),
    /// Run it.
    Run,
}

impl Target {
    /// Decides from the case's needs.
    pub(crate) fn plan(&self, case: &Case, needs: &BTreeSet<Need>) -> Plan {
        if !case.is_for(self.settings.dialect) || !offers(&self.settings, needs) {
            return Plan::DoesNotApply;
        }
        // A port that has no C modules on purpose has no use for their path either.
        let sets_cpath =
            || case.env.iter().flatten().any(|(name, _)| name.starts_with("LUA_CPATH"));
        if self.spec.lacks.contains(&Need::CModules) && case.witness.is_none() && sets_cpath() {
            return Plan::Skip(Need::CModules);
        }
        let is_witness = |need: Need| case.witness == Some(need) && self.is_finding(need);
        let lacking =
            needs.iter().copied().find(|need| !self.has.contains(need) && !is_witness(*need));
        lacking.map_or(Plan::Run, Plan::Skip)
    }

    /// Whether the target's lack of something is to be reported.
    pub(crate) fn is_finding(&self, need: Need) -> bool {
        let can_be_shown = need != Need::CModules || crate::exec::fixture::is_available();
        need.is_package_library()
            && can_be_shown
            && !self.has.contains(&need)
            && !self.spec.lacks.contains(&need)
    }

    /// The reason for skipping a case that has this need.
    pub(crate) fn skip_reason(&self, need: Need) -> String {
        let by_choice =
            if self.spec.lacks.contains(&need) { ", which the target file leaves out" } else { "" };
        format!("needs {}{by_choice}", need.describe())
    }

    /// What its dialect offers and it does not.
    pub(super) fn lacks(&self) -> Vec<Need> {
        Need::all()
            .filter(|need| offers(&self.settings, [need]) && !self.has.contains(need))
            .collect()
    }
}
