//! What an implementation did in a case, in a form that no longer depends on the run.

mod labels;
mod normalise;
pub mod records;
mod shown;

pub use normalise::{Normaliser, ROOT, name_defaults};
pub use shown::{Piece, Shown, render};

use crate::exec::driver::Script;
use crate::exec::engine::{Execution, Failure};
use luareq_cases::lua::quote;
use luareq_reference::{Dialect, Event};
use luareq_reports::Aspect;
use records::Value;
use std::collections::BTreeMap;

/// How much of a target's other output is quoted in a reason.
const MAX_QUOTED: usize = 400;

/// What a target did whose prelude did not finish.
pub const PRELUDE_FAILED: &str = "raised an error in the prelude";

/// What one step did.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StepObservation {
    /// Whether it raised, in which case the one value is the error.
    pub raised: bool,
    /// Its results.
    pub values: Vec<Shown>,
    /// The arguments of each call of `note`.
    pub notes: Vec<Vec<Shown>>,
    /// The entries of `package.loaded` that changed, with their new values.
    pub loaded: Vec<(Shown, Shown)>,
    /// The globals that changed.
    pub globals: Vec<(Shown, Shown)>,
}

/// What a whole case did.
#[derive(Clone, Debug, Default)]
pub struct Observation {
    /// Whether anything of the script's output arrived. An adapter that dies takes all with it.
    pub started: bool,
    /// The steps that it got through.
    pub steps: Vec<StepObservation>,
    /// Why it did not end well.
    pub failure: Option<Failure>,
    /// Whatever else it wrote.
    pub last_words: Vec<u8>,
    /// What the reference tried.
    pub trace: Vec<Event>,
    /// By the place of an added searcher, how many loaders it gave.
    pub served: BTreeMap<usize, u64>,
}

impl Observation {
    /// Reads the output of a script that ran in the folder `root`.
    pub fn read(execution: Execution, script: &Script, root: &str, dialect: Dialect) -> Self {
        let step_count = script.step_count();
        let root = execution.moved_to.as_deref().unwrap_or(root);
        let transcript = records::parse(&execution.output);
        let normaliser = Normaliser::new(root, script, transcript.position.as_deref());
        let mut chatter = transcript.chatter.clone();
        let unfinished = if let Some(problem) = &transcript.prelude_error {
            if let Value::Text(message) = problem {
                chatter.clone_from(message);
            }
            Some(PRELUDE_FAILED)
        } else if transcript.garbled.is_some() || transcript.steps.len() > step_count {
            chatter = transcript.garbled.clone().unwrap_or(chatter);
            Some("wrote a record that cannot be read")
        } else if !transcript.started {
            Some("printed nothing of what the script prints")
        } else {
            (!transcript.finished || transcript.steps.len() < step_count)
                .then_some("stopped before the end of the script")
        };
        let mut labels = labels::Labels::new(&normaliser, dialect);
        labels.labels_loaded = script.labels_loaded;
        Self {
            started: transcript.started,
            steps: transcript
                .steps
                .iter()
                .take(step_count)
                .map(|step| labels.observe(step))
                .collect(),
            failure: execution
                .failure
                .or_else(|| unfinished.map(|cause| Failure::Crashed(cause.into()))),
            last_words: normaliser.text(chatter.trim_ascii()),
            trace: execution.trace.into_iter().map(|event| normaliser.event(event)).collect(),
            served: transcript.served.clone(),
        }
    }

    /// Whether the time ran out.
    pub fn has_hung(&self) -> bool {
        self.failure.as_ref().is_some_and(Failure::is_a_hang)
    }

    /// What went wrong, as the rest of a sentence, with what the implementation said.
    pub fn complaint(&self) -> Option<String> {
        let what = self.failure.as_ref()?.describe();
        Some(if self.last_words.is_empty() {
            what.to_owned()
        } else {
            format!("{what}; it wrote {}", excerpt(&self.last_words))
        })
    }

    /// A line for each thing that the reference tried.
    pub fn tried(&self) -> Vec<String> {
        let answer = |found: &bool| if *found { "found" } else { "not found" };
        let line = |event: &Event| match event {
            Event::Preload { name, found } => {
                Some(format!("package.preload[{}]: {}", quote(name), answer(found)))
            }
            Event::File { path, found } => Some(format!("file {}: {}", quote(path), answer(found))),
            Event::Symbol { library, name, found } => {
                Some(format!("symbol {} in {}: {}", quote(name), quote(library), answer(found)))
            }
            _ => None,
        };
        self.trace.iter().filter_map(line).collect()
    }
}

/// The start of a target's words, as a Lua literal.
pub fn excerpt(text: &[u8]) -> String {
    match text.len() {
        0 => String::new(),
        1..=MAX_QUOTED => quote(text),
        _ => format!("{} and more", quote(&text[..MAX_QUOTED])),
    }
}

impl Failure {
    /// The rest of a sentence that starts "the target".
    pub fn describe(&self) -> &str {
        match self {
            Self::TimedOut => "did not finish in time",
            Self::Crashed(what) => what,
            Self::BuildTimedOut => "did not finish building it in time",
            Self::Refused => "refused to build it",
            Self::BundleDoesNotStart => "wrote a bundle that does not start",
        }
    }
}

impl StepObservation {
    /// The aspect under which the step's own values go.
    pub fn value_aspect(&self) -> Aspect {
        if self.raised { Aspect::Error } else { Aspect::Results }
    }

    /// One aspect, as it is compared and shown.
    pub fn pieces(&self, aspect: Aspect) -> Vec<Piece<'_>> {
        let mut pieces = Vec::new();
        match aspect {
            Aspect::Run | Aspect::Outcome | Aspect::Results | Aspect::Error => {
                pieces.push(Piece::Syntax(if self.raised { "raises " } else { "returns " }));
                shown::push_list(&self.values, &mut pieces);
                pieces.extend(self.values.is_empty().then_some(Piece::Syntax("nothing")));
            }
            Aspect::Notes => {
                for (index, note) in self.notes.iter().enumerate() {
                    pieces.push(Piece::Syntax(if index == 0 { "note(" } else { " note(" }));
                    shown::push_list(note, &mut pieces);
                    pieces.push(Piece::Syntax(")"));
                }
                pieces.extend(self.notes.is_empty().then_some(Piece::Syntax("no note")));
            }
            Aspect::Loaded | Aspect::Globals => {
                let changes = if aspect == Aspect::Loaded { &self.loaded } else { &self.globals };
                shown::push_entries(changes, &mut pieces);
                pieces.extend(changes.is_empty().then_some(Piece::Syntax("no change")));
            }
        }
        pieces
    }

    /// A line for each aspect that has something to show.
    pub fn summary(&self, show: impl Fn(&[Piece<'_>]) -> String) -> String {
        let mut lines = vec![show(&self.pieces(Aspect::Outcome))];
        for (aspect, count) in [
            (Aspect::Notes, self.notes.len()),
            (Aspect::Loaded, self.loaded.len()),
            (Aspect::Globals, self.globals.len()),
        ] {
            if count > 0 {
                lines.push(format!("{}: {}", aspect.name(), show(&self.pieces(aspect))));
            }
        }
        lines.join("\n")
    }
}
