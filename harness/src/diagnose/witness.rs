//! The witnesses in `data/witnesses/`: each tries one thing alone, and comes with a fault that breaks it.

use crate::exec::Runner;
use crate::exec::library::{Fault, with_fault};
use luareq_cases::{Case, Dialect, Feature, File};
use luareq_reference::Settings;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::LazyLock;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    id: String,
    subject: String,
    title: Option<String>,
    fix: String,
    #[serde(default)]
    needs: Vec<Feature>,
    lack: Option<Feature>,
    dialects: Option<Vec<Dialect>>,
    env: Option<BTreeMap<String, String>>,
    #[serde(default)]
    files: BTreeMap<String, File>,
    lua: String,
    fault: Fault,
    places: Option<[usize; 4]>,
}

/// A case of one step that tries one thing alone.
#[derive(Deserialize)]
#[serde(from = "Written")]
pub struct Witness {
    /// A clause's id, perhaps with a slash and the part of the clause that is meant.
    pub id: String,
    /// What it tries, as the subject of a sentence.
    pub subject: String,
    /// What any wrong value of its step shows.
    pub title: Option<String>,
    pub fix: String,
    /// The part of the library that a target lacks if it fails for no other reason.
    pub lack: Option<Feature>,
    pub case: Case,
    /// The narrowest change to the package library that makes it fail.
    pub fault: Fault,
    /// Where the fault leaves the four standard searchers, if it moves them.
    places: Option<[usize; 4]>,
}

impl From<Written> for Witness {
    fn from(written: Written) -> Self {
        let Written {
            id,
            subject,
            title,
            fix,
            needs,
            lack,
            dialects,
            env,
            files,
            lua,
            fault,
            places,
        } = written;
        let clauses = vec![id.split('/').next().unwrap_or_default().to_owned()];
        let case = Case { clauses, needs, dialects, env, files, ..Case::new("witness", [lua]) };
        Self { id, subject, title, fix, lack, case, fault, places }
    }
}

impl Witness {
    pub fn clause(&self) -> &str {
        &self.case.clauses[0]
    }
}

/// Has the reference side run a case on the library in Lua, with the fault of a witness or with none.
pub fn model(runner: &mut Runner, settings: &Settings, witness: Option<&Witness>, case: &Case) {
    let (driver, none) = (&mut runner.driver, Fault::new());
    let library = with_fault(settings, witness.map_or(&none, |own| &own.fault), case);
    driver.prelude.replace(library).inspect(|added_searchers| driver.add_prelude(added_searchers));
    driver.positions = witness.and_then(|own| own.places).unwrap_or(driver.positions);
}

/// Every witness. Of two whose faults break each other, the first stands for both.
pub fn all() -> &'static [Witness] {
    static ALL: LazyLock<Vec<Witness>> = LazyLock::new(|| {
        let files = [
            include_str!("../../data/witnesses/bundles.yaml"),
            include_str!("../../data/witnesses/loaded.yaml"),
            include_str!("../../data/witnesses/loaders.yaml"),
            include_str!("../../data/witnesses/paths.yaml"),
            include_str!("../../data/witnesses/files.yaml"),
            include_str!("../../data/witnesses/c.yaml"),
        ];
        let read = |text| luareq_cases::yaml::embedded::<Vec<Witness>>(text);
        files.into_iter().flat_map(read).collect()
    });
    &ALL
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnose::titles::MAX_TITLE;
    use crate::oracle::{Reference, compare};
    use crate::target::offers;
    use rayon::prelude::*;

    /// The dialects on which the fault does its witness no harm.
    fn unproven(reference: &Reference, witness: &Witness) -> Vec<Dialect> {
        let (case, needs) = (&witness.case, witness.case.all_needs());
        let is_unproven = |dialect: &Dialect| {
            let settings = Settings::new(*dialect);
            let right = reference.runner(&settings);
            let [healthy, faulty] = [None, Some(witness)].map(|faulty| {
                let mut runner = right.clone();
                model(&mut runner, &settings, faulty, case);
                runner.observe(case).unwrap()
            });
            let applies = case.is_for(*dialect) && offers(&settings, &needs);
            applies
                && right.scratch.can_show(&needs).unwrap()
                && (faulty.steps.is_empty() || compare(&healthy, &faulty).different.is_empty())
        };
        Dialect::ALL.iter().copied().filter(is_unproven).collect()
    }

    #[test]
    fn each_fault_breaks_its_witness_on_every_dialect() {
        let reference = Reference::for_tests();
        let check = |witness: &'static Witness| (&*witness.id, unproven(&reference, witness));
        let mut wrong: Vec<_> = all().par_iter().map(check).collect();
        wrong.retain(|(_, dialects)| !dialects.is_empty());
        assert_eq!(wrong, []);
    }

    #[test]
    fn each_is_of_a_clause_and_has_a_short_title() {
        for witness in all() {
            assert!(luareq_cases::clause(witness.clause()).is_some(), "{}", witness.id);
            assert!(witness.title.iter().all(|title| title.len() <= MAX_TITLE), "{}", witness.id);
            assert_eq!(all().iter().filter(|other| other.id == witness.id).count(), 1);
        }
    }
}
