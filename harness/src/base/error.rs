//! Why a run could not be made. What a target does wrong in a case is a verdict, not an error.

use luareq_cases::InputError;
use std::fmt::Display;

/// Why luareq could not do what was asked.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A user's file is wrong.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The options contradict each other, or name what is not there.
    #[error("{0}")]
    Usage(String),
    /// The choice of cases leaves nothing to run.
    #[error("{0}")]
    Selection(String),
    /// A target cannot be tested at all.
    #[error("the target `{name}` {cause}")]
    #[non_exhaustive]
    Target {
        /// The target, as the user named it.
        name: String,
        /// The rest of the sentence.
        cause: String,
    },
    /// A case cannot be laid out or turned into a script.
    #[error("the case `{id}` {cause}")]
    #[non_exhaustive]
    Case {
        /// Its id.
        id: String,
        /// The rest of the sentence.
        cause: String,
    },
    /// A VM did not compile a source that a case holds as bytecode.
    #[error("the VM could not make the bytecode that `{id}` needs; it wrote {said}")]
    #[non_exhaustive]
    Bytecode {
        /// The case's id.
        id: String,
        /// What the VM said, as a Lua literal.
        said: String,
    },
    /// The reference gave no answer, or one that a case's `expect` contradicts.
    #[error("{0}")]
    Reference(String),
    /// A built-in VM does not load.
    #[error(transparent)]
    Vm(#[from] luareq_reference::vm::LoadError),
    /// Results are not parts of one run.
    #[error(transparent)]
    Merge(#[from] luareq_reports::MergeError),
    /// The system refused something.
    #[error("cannot {action}: {source}")]
    #[non_exhaustive]
    Io {
        /// What was being done.
        action: String,
        /// The system's answer.
        source: std::io::Error,
    },
    /// The system did not start a program.
    #[error("cannot start {program}: {source}")]
    #[non_exhaustive]
    Start {
        /// Its path.
        program: String,
        /// The system's answer.
        source: std::io::Error,
    },
    /// No folder is fit for the cases' own; the text says why not, for each that was tried.
    #[error("no temporary folder will do; set TMPDIR to another{0}")]
    NoTemporaryFolder(String),
    /// Ctrl-C or a like signal.
    #[error("interrupted")]
    Interrupted,
}

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn target(name: &str, cause: impl Display) -> Self {
        Self::Target { name: name.to_owned(), cause: cause.to_string() }
    }

    pub(crate) fn case(id: &str, cause: impl Display) -> Self {
        Self::Case { id: id.to_owned(), cause: cause.to_string() }
    }
}

/// Says what an I/O error interrupted.
pub(crate) trait Doing<T> {
    fn doing(self, action: impl FnOnce() -> String) -> Result<T>;
}

impl<T> Doing<T> for std::io::Result<T> {
    fn doing(self, action: impl FnOnce() -> String) -> Result<T> {
        self.map_err(|source| Error::Io { action: action(), source })
    }
}
