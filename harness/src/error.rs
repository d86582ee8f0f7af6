//! Why a run could not be made. What a target does wrong in a case is a verdict, not an error.

use luareq_cases::InputError;
use std::fmt::Display;

/// Ends luareq with status 2, or 130 when interrupted.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A user's file is wrong.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The system refused something.
    #[error("cannot {action}: {source}")]
    Io {
        /// What was being done.
        action: String,
        /// The system's answer.
        source: std::io::Error,
    },
    /// The system did not start a program.
    #[error("cannot start {program}: {source}")]
    Start {
        /// Its path.
        program: String,
        /// The system's answer.
        source: std::io::Error,
    },
    /// A target cannot be tested at all.
    #[error("the target `{name}` {cause}")]
    Target {
        /// The target, as the user named it.
        name: String,
        /// The rest of the sentence.
        cause: String,
    },
    /// The request makes no sense, or there is nothing to do.
    #[error("{0}")]
    Usage(String),
    /// A built-in VM does not load.
    #[error(transparent)]
    Vm(#[from] luareq_reference::vm::LoadError),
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
