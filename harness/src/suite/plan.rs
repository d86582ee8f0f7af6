//! What to do with each case on each target, decided before anything runs.

use crate::base::error::Result;
use crate::exec::driver;
use crate::target::{Plan, Target};
use luareq_cases::{Case, Feature};
use std::collections::BTreeSet;

/// A case, and what is to be done with it.
pub struct Planned<'a> {
    /// The case.
    pub case: &'a Case,
    /// For each target, what to do.
    pub plans: Vec<Plan>,
}

impl Planned<'_> {
    /// On how many targets it gets a verdict.
    pub fn verdicts(&self) -> usize {
        self.plans.iter().filter(|plan| **plan != Plan::DoesNotApply).count()
    }

    fn check_steps(&self, targets: &[&Target]) -> Result<()> {
        let applying =
            targets.iter().zip(&self.plans).filter(|(_, plan)| **plan != Plan::DoesNotApply);
        let dialects: BTreeSet<_> = applying.map(|(target, _)| target.settings.dialect).collect();
        dialects.into_iter().try_for_each(|dialect| driver::check_steps(self.case, dialect))
    }
}

/// Plans the cases, and refuses steps that do not parse. A lack that makes a case skip brings in
/// the case that reports it, wherever the selection left that.
pub fn plan<'a>(cases: &[&'a Case], targets: &[&Target]) -> Result<Vec<Planned<'a>>> {
    let mut lacks_by_target = vec![BTreeSet::<Feature>::new(); targets.len()];
    let mut all = Vec::new();
    for &case in cases {
        let needs = case.all_needs();
        let plans = targets.iter().map(|target| target.plan(case, &needs)).collect();
        let planned = Planned { case, plans };
        for ((plan, target), lacks) in planned.plans.iter().zip(targets).zip(&mut lacks_by_target) {
            if matches!(plan, Plan::Skip(_))
                && target.is_finding(Feature::LUA_FILES)
                && case.origin.is_none()
            {
                lacks.insert(Feature::LUA_FILES);
            } else if let Plan::Skip(_) = plan {
                lacks.extend(needs.iter().filter(|&&need| target.is_finding(need)));
            }
            // These are tolerated in every case, which must not go unreported either.
            lacks.extend(
                Feature::all()
                    .filter(|&feature| feature.is_tolerated() && target.is_finding(feature)),
            );
        }
        // A built-in case has no origin, and tests have parsed it.
        if case.origin.is_some() {
            planned.check_steps(targets)?;
        }
        all.push(planned);
    }
    let is_selected = |case: &Case| cases.iter().any(|selected| selected.id == case.id);
    for &lack in lacks_by_target.iter().flatten().collect::<BTreeSet<_>>() {
        let reporting = crate::judge::case_for_lack(lack);
        let plan = |lacks: &BTreeSet<Feature>| match lacks.contains(&lack) {
            true => Plan::Run,
            false => Plan::DoesNotApply,
        };
        if let Some(case) = reporting.filter(|reporting| !is_selected(reporting)) {
            all.push(Planned { case, plans: lacks_by_target.iter().map(plan).collect() });
        }
    }
    Ok(all)
}
