//! Which cases run on a target, given what it has.

use super::Target;
use super::bundle::{self, Unfit};
use crate::base::error::Result;
use crate::exec::driver::ROLES;
use bstr::ByteSlice;
use luareq_cases::{Case, Feature};
use luareq_reference::{Behaviour, Settings};
use luareq_reports::{CaseResult, Gap, Scope, Verdict};
use std::collections::BTreeSet;

/// Whether a library with these settings has all of these. Where it does not, a case does not apply.
pub fn offers<'a>(settings: &Settings, needs: impl IntoIterator<Item = &'a Feature>) -> bool {
    needs.into_iter().all(|&need| match need {
        Feature::SEARCHPATH => settings.has(Behaviour::Searchpath),
        Feature::MODULE => settings.has(Behaviour::Module),
        Feature::IGNORE_ENV => settings.has(Behaviour::IgnoreEnv),
        _ => need.is_in(settings.dialect),
    })
}

/// The names of the searchers in [`ROLES`], for people.
const ROLE_NAMES: [&str; 4] = ["preload", "Lua", "C", "all-in-one"];

/// What to do with a case on a target.
#[derive(Debug, PartialEq)]
pub enum Plan {
    /// It is not for this dialect or build.
    DoesNotApply,
    /// It cannot be judged, for this reason.
    Skip(String),
    /// The user has left it out, for this reason.
    LeftOut(String),
    /// Run it.
    Run,
}

impl Plan {
    /// The reason, if the verdict is `skip`.
    pub fn skip_reason(&self) -> Option<&str> {
        match self {
            Self::Skip(reason) | Self::LeftOut(reason) => Some(reason),
            Self::DoesNotApply | Self::Run => None,
        }
    }
}

fn mentions(case: &Case, word: &str) -> bool {
    super::program::code(case).any(|lua| lua.contains(word))
}

impl Target {
    /// Whether a target of its dialect, build and kind has all of these.
    pub(crate) fn should_have<'a>(&self, needs: impl IntoIterator<Item = &'a Feature>) -> bool {
        let is_bundler = self.bundle().is_some();
        let fits = |need: &Feature| {
            offers(&self.settings, [need]) && (is_bundler || !need.is_of_bundlers())
        };
        needs.into_iter().all(fits)
    }

    /// Decides from the case's needs.
    pub(crate) fn plan(&self, case: &Case, needs: &BTreeSet<Feature>) -> Plan {
        let absent = needs.iter().find(|&need| !offers(&self.settings, [need]));
        if !case.is_for(self.dialect()) {
            return Plan::DoesNotApply;
        } else if let Some(need) = absent.filter(|_| case.origin.is_some()) {
            // A user's own case never goes without a word.
            return Plan::Skip(format!(
                "needs {}, which {} does not have",
                need.title(),
                self.dialect()
            ));
        } else if !self.should_have(needs) {
            return Plan::DoesNotApply;
        }
        if let Some(reason) = self.why_left_out(case) {
            return Plan::LeftOut(reason.to_owned());
        }
        self.obstacle(case, needs).map_or(Plan::Run, Plan::Skip)
    }

    /// Which figure a result counts in.
    pub(crate) fn scope_of(&self, case: &Case, result: &CaseResult) -> Result<Scope> {
        if result.verdict != Verdict::Skip {
            return Ok(case.scope(self.dialect()));
        }
        let is_no_program = |form| {
            bundle::unfit(case, &self.has, form).is_some()
                || self.why_left_out(case).is_none()
                    && super::is_broken_on_purpose(case, self.dialect())
        };
        let is_moot = !self.should_have(&case.all_needs())
            || !self.runner.scratch.can_show(&case.all_needs())?
            || self.bundle().is_some_and(is_no_program);
        Ok(if is_moot { Scope::Moot } else { case.scope(self.dialect()) })
    }

    /// The user's reason for not running a case.
    pub(crate) fn why_left_out(&self, case: &Case) -> Option<&str> {
        self.spec.skips.iter().find(|(glob, _)| glob.selects(case)).map(|(_, why)| why.as_str())
    }

    /// What in the target itself keeps it from being judged in a case.
    pub(crate) fn why_unfit(&self, case: &Case) -> Option<String> {
        let needs = case.all_needs();
        match case.is_for(self.settings.dialect) && self.should_have(&needs) {
            true => self.obstacle(case, &needs),
            false
                if self.bundle().is_none()
                    && needs.iter().any(|feature| feature.is_of_bundlers()) =>
            {
                None
            }
            false => Some("is for another dialect or build".into()),
        }
    }

    /// Whether nothing in the target keeps a generated case from being judged.
    pub(crate) fn can_run(&self, case: &Case) -> bool {
        case.layout_needs().all(|need| self.has.contains(&need))
            && self.obstacle(case, &BTreeSet::new()).is_none()
    }

    fn obstacle(&self, case: &Case, needs: &BTreeSet<Feature>) -> Option<String> {
        // A user's own cases may ask less of it than the suite does.
        let is_built_in = case.origin.is_none();
        if self.is_finding(Feature::LUA_FILES)
            && is_built_in
            && case.reports_lack != Some(Feature::LUA_FILES)
        {
            return Some("needs a plain require to work".into());
        }
        // A lack is reported whatever else is in the way of its case.
        if case.reports_lack.is_some_and(|need| self.is_finding(need)) {
            return None;
        }
        match self.bundle().and_then(|form| bundle::unfit(case, &self.has, form)) {
            Some(Unfit::Because(reason)) => return Some(reason.to_owned()),
            Some(Unfit::Needs(need)) => return Some(self.lack(need)),
            None => {}
        }
        // The system comes first: nothing else matters without it.
        let unmet = Feature::all().filter(|need| needs.contains(need) && !self.has.contains(need));
        let unmet = unmet.min_by_key(|need| !need.is_of_windows());
        if let Some(need) = unmet.or_else(|| self.is_of_no_use(case)) {
            return Some(self.lack(need));
        }
        let roles = ROLES.iter().zip(ROLE_NAMES).zip(self.runner.driver.positions);
        let mut missing = roles.filter(|(_, position)| *position == 0).map(|(role, _)| role);
        if let Some((_, name)) =
            missing.find(|(role, _)| mentions(case, &format!("searcher.{role}")))
        {
            return Some(format!("needs the {name} searcher"));
        }
        let text = case.text();
        let found = self.failed.iter().filter(|(own, _)| own.shows_in(case, &text, self.dialect()));
        let declared = self.spec.gaps.iter().filter(|gap| text.contains_str(&gap.lua));
        found.map(|(_, check)| &check.gap).chain(declared).next().map(Gap::skip_reason)
    }

    /// What the target leaves out on purpose, if that takes the point from a case that could run.
    fn is_of_no_use(&self, case: &Case) -> Option<Feature> {
        let is_about = |need: &&Feature| match **need {
            Feature::C_MODULES => {
                case.env.is_some()
                    && mentions(case, "package.cpath")
                    && !mentions(case, "package.path")
            }
            Feature::LUA_FILES => !case.files.is_empty(),
            _ => false,
        };
        self.spec.lacks.iter().find(is_about).copied()
    }

    /// Whether the target's lack of something is to be reported.
    pub(crate) fn is_finding(&self, need: Feature) -> bool {
        let can_be_shown = match need {
            Feature::C_MODULES => self.profile.bars_libraries.is_none(),
            _ if need.is_of_windows() => cfg!(windows),
            _ => true,
        };
        // What its host lacks is not a bundler's fault.
        let is_its_own =
            need == Feature::LUA_FILES || need.is_of_bundlers() == self.bundle().is_some();
        need.is_package_library()
            && offers(&self.settings, [&need])
            && is_its_own
            && can_be_shown
            && !self.has.contains(&need)
            && !self.spec.lacks.contains(&need)
    }

    /// The reason for skipping a case that has this need.
    fn lack(&self, need: Feature) -> String {
        let need = if need.is_of_windows() && !cfg!(windows) { Feature::WINDOWS } else { need };
        let remark = if self.spec.lacks.contains(&need) {
            ", which the target file leaves out"
        } else if need == Feature::C_MODULES && self.bundle().is_some() {
            ", which `c_modules` in a target file hands to the bundler"
        } else if let Some(why) = self.profile.bars_libraries.filter(|_| need == Feature::C_MODULES)
        {
            why
        } else if need.is_rest_of_lua() {
            " (not about require)"
        } else {
            ""
        };
        format!("needs {}{remark}", need.title())
    }

    /// The features that say something about it, apart from the rest of Lua.
    pub(crate) fn telling_features(&self) -> impl Iterator<Item = Feature> {
        let is_telling = |need: &Feature| match self.bundle() {
            Some(_) => {
                [Feature::LUA_FILES, Feature::PACKAGE_LOADED, Feature::CHUNK_NAMES].contains(need)
            }
            None if need.is_of_windows() => cfg!(windows) && *need != Feature::WINDOWS,
            None => self.should_have([need]) && !need.is_of_the_layout(),
        };
        Feature::all().filter(|feature| !feature.is_rest_of_lua()).filter(is_telling)
    }

    /// What its dialect offers and it does not.
    pub(super) fn lacks(&self) -> Vec<Feature> {
        self.telling_features().filter(|need| !self.has.contains(need)).collect()
    }
}
