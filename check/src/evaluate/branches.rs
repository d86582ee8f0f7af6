//! Code that may or may not run.

use crate::code::Code;
use crate::evaluate::state::{Evaluator, Flow, Success};
use crate::evaluate::value::{Basis, Value, Values};
use crate::syntax::tree::{Arm, Span};
use crate::trace::{Failure, Reach};

fn reach_under(basis: Basis) -> Reach {
    if basis.is_fact() { Reach::Guarded } else { Reach::Conditional }
}

impl<'a> Evaluator<'a> {
    /// Follows code that runs under a condition whose value is not known.
    pub fn perhaps(&mut self, basis: Basis, run: impl FnOnce(&mut Self) -> Flow) {
        let outer = self.context;
        self.context.reach = outer.reach.max(reach_under(basis));
        self.context.writer.region = self.program.heap.new_region();
        let flow = run(self);
        self.task.raised_at = None;
        self.context = outer;
        match flow {
            Flow::Return => {
                let returned = self.frame.returned.take().unwrap_or_else(|| Values::of([]));
                let earlier = self.frame.may_have_returned.unwrap_or_default();
                self.frame.may_have_returned = Some(earlier | basis | returned.basis());
                // A script that leaves early for `--help` is still meant to get to its end.
                let is_early_exit =
                    self.is_in_main_chunk() && returned.known.is_empty() && !basis.is_fact();
                if !is_early_exit {
                    self.frame.rest_of_function =
                        self.frame.rest_of_function.max(reach_under(basis));
                }
            }
            Flow::Break => {
                self.frame.rest_of_loop = self.frame.rest_of_loop.max(reach_under(basis))
            }
            Flow::Next | Flow::Raise => {}
        }
    }

    /// Accounts for code that does not run, because of a condition with this basis.
    pub fn not_taken(&mut self, basis: Basis, span: Span, run: impl FnOnce(&mut Self) -> Flow) {
        if !basis.installed && !basis.guess {
            return self.skip(span);
        }
        // It does run where other modules are installed, or under another name. So it is followed, but changes nothing.
        let outer = (self.context, self.task.caught, self.task.success);
        let frame = &self.frame;
        let exits = (frame.may_have_returned, frame.rest_of_function, frame.rest_of_loop);
        self.context.writer.keeps_before = self.program.heap.new_region();
        self.perhaps(basis | Basis::INSTALLED, run);
        (self.context, self.task.caught, self.task.success) = outer;
        (self.frame.may_have_returned, self.frame.rest_of_function, self.frame.rest_of_loop) =
            exits;
    }

    /// Notes that a known condition has picked a branch.
    pub fn note_decision(&mut self, condition: Value<'a>) {
        self.task.has_tested_lua |= condition.basis.lua;
    }

    pub fn if_statement(&mut self, arms: &'a [Arm]) -> Flow {
        // Set once an arm may have been taken, to what that depends on.
        let mut undecided: Option<Basis> = None;
        for (index, arm) in arms.iter().enumerate() {
            let condition = self.condition_of(arm, undecided);
            let run = |evaluator: &mut Self| evaluator.block(&arm.body);
            let Some(is_taken) = condition.truth() else {
                let basis = undecided.unwrap_or_default() | condition.basis;
                self.perhaps(basis, run);
                undecided = Some(basis);
                continue;
            };
            self.note_decision(condition);
            if !is_taken {
                self.not_taken(condition.basis, arm.body.span, run);
                continue;
            }
            if let Some(last) = arms[index + 1..].last() {
                let span = Span { start: arm.body.span.end, end: last.body.span.end };
                self.not_taken(condition.basis, span, |evaluator| {
                    evaluator.follow_all(&arms[index + 1..])
                });
            }
            match undecided {
                Some(basis) => self.perhaps(basis, run),
                None => return run(self),
            }
            break;
        }
        Flow::Next
    }

    fn condition_of(&mut self, arm: &'a Arm, undecided: Option<Basis>) -> Value<'a> {
        let mut value = Value::boolean(Some(true), Basis::NONE);
        let was_condition = std::mem::replace(&mut self.context.is_condition, true);
        match (&arm.condition, undecided) {
            (None, _) => {}
            (Some(condition), None) => value = self.value(condition),
            (Some(condition), Some(basis)) => self.perhaps(basis, |evaluator| {
                value = evaluator.value(condition);
                Flow::Next
            }),
        }
        self.context.is_condition = was_condition;
        value
    }

    /// Follows arms one after the other. A long `elseif` chain must not cost a level of recursion each.
    fn follow_all(&mut self, arms: &'a [Arm]) -> Flow {
        for arm in arms {
            let condition = self.condition_of(arm, None);
            if condition.truth() == Some(false) && !condition.basis.installed {
                self.skip(arm.body.span);
            } else {
                self.perhaps(Basis::INSTALLED, |evaluator| evaluator.block(&arm.body));
            }
        }
        Flow::Next
    }

    /// Handles a call of `error`, a failed `assert` or the like.
    pub fn raise(&mut self, span: Span) {
        self.task.raised_at = Some(span);
        let (region, reach) = (self.context.writer.region, self.reach());
        // A failure that is caught only to be raised again was never optional.
        if let Some(caught) =
            self.task.caught.take_if(|caught| caught.region == region && caught.reach == reach)
        {
            if self.context.protected.is_none() {
                let require = &mut self.trace.requires[caught.require];
                require.reach = require.reach.min(reach);
            }
            self.task.has_tested_lua = false;
            self.needs(Success::Impossible);
        }
    }

    /// Records that a file stops here, if that is certain.
    pub fn note_raise(&mut self, span: Span) {
        if !self.is_in_main_chunk() || self.reach() != Reach::Always {
            return;
        }
        if self.task.has_tested_lua && self.task.success != Success::Impossible {
            let cause = "a test for the Lua leads to this error".into();
            let failure = Failure { code: Code::Raises, cause, site: Some(self.site(span)) };
            self.trace.loads[self.task.load].failure.get_or_insert(failure);
        }
        self.task.success = Success::Impossible;
    }

    /// Notes that the current code goes on only if something succeeds.
    pub fn needs(&mut self, success: Success) {
        let is_sure_to_run = self.reach() <= Reach::Later;
        let success = if is_sure_to_run { success } else { success.min(Success::Unsure) };
        self.task.success = self.task.success.max(success);
    }
}
