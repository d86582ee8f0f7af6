//! Why a project could not be checked. What is wrong with a project is a problem, not an error.

use luareq_cases::InputError;
use std::path::Path;

/// Why a project could not be checked.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A file of settings is wrong, or a file cannot be read.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The request names something that is not there.
    #[error("{0}")]
    Usage(String),
    /// A built-in VM does not load.
    #[error(transparent)]
    Vm(#[from] luareq_reference::vm::LoadError),
    /// A [`Target`](crate::Target) could not be asked.
    #[error(transparent)]
    Target(Box<dyn std::error::Error + Send + Sync>),
}

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn unreadable(path: &Path, cause: impl std::fmt::Display) -> Self {
        Self::Usage(format!("cannot read {}: {cause}", path.display()))
    }
}
