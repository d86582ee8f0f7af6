//! Departures that a target file declares as meant: a rule, and the target's answer to its witness.

use super::rules::{rule, rules};
use super::witnesses::Inquiry;
use crate::base::error::{Error, Result};
use luareq_cases::text::suggestion;
use luareq_reports::{CaseResult, Verdict};

impl Inquiry<'_> {
    /// Fails if the target file declares a departure that is no rule's, or that the target does not make.
    pub fn check_meant(self) -> Result<()> {
        for id in self.target.spec.meant.keys() {
            let cause = match rule(id) {
                None => format!(
                    "means `{id}`, which is no rule{}",
                    suggestion(id, rules().iter().map(|it| &*it.id))
                ),
                Some(rule) if self.broken(rule).is_none() => {
                    format!(
                        "means to depart from `{id}`, but does as Lua does; mend it, or take the line out of `meant`"
                    )
                }
                Some(_) => continue,
            };
            return Err(Error::target(self.target.name(), cause));
        }
        Ok(())
    }

    fn answer(&self, cause: &str) -> Option<&str> {
        self.broken(rule(cause)?).filter(|it| it.failure.is_none()).map(|it| it.answer.as_str())
    }

    /// The entry of `meant` that would declare this cause.
    pub fn if_meant(self, cause: &str) -> Option<String> {
        self.answer(cause).map(|answer| format!("{cause}: '{}'", answer.replace('\'', "''")))
    }

    /// Takes out the differences that are meant. If no other is left the case is skipped, and does not
    /// pass: nothing says what it should show on this target.
    pub fn excuse_what_is_meant(self, result: &mut CaseResult) {
        let is_meant = |cause: &str| {
            self.target
                .spec
                .meant
                .get(cause)
                .is_some_and(|answer| self.answer(cause) == Some(answer))
        };
        let meant = result.differences.extract_if(.., |it| is_meant(&it.cause.id)).last();
        if let Some(meant) = meant.filter(|_| result.differences.is_empty()) {
            *result = CaseResult::new(&result.id, Verdict::Skip);
            result.reason = Some(format!(
                "rests on `{}`, from which the target means to depart",
                meant.cause.id
            ));
        }
    }
}
