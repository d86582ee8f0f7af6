//! The part of `luareq check` that starts programs: asking installed Luas about themselves, and `--run`.
//! Everything else is in the crate `luareq-check`.

mod machine;
mod questions;
mod record;
mod records;

pub use machine::InstalledLua;
pub use record::run;

use crate::base::error::Error;

impl From<luareq_check::Error> for Error {
    fn from(error: luareq_check::Error) -> Self {
        match error {
            luareq_check::Error::Input(error) => error.into(),
            luareq_check::Error::Usage(message) => Self::Usage(message),
            luareq_check::Error::Vm(error) => error.into(),
            luareq_check::Error::Target(error) => match error.downcast::<Self>() {
                Ok(error) => *error,
                Err(other) => Self::Usage(other.to_string()),
            },
        }
    }
}
