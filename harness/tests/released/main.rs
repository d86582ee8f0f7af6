//! The interface of the first release, which programs rely on. Additions pass, unless they are to
//! a closed type; whatever is removed or changed fails. Mend the change then, not these files.
#![allow(clippy::unwrap_used, reason = "the helpers are test code too")]

mod commands;
mod names;

/// The public Rust items. Compiling is the test.
#[allow(dead_code, clippy::type_complexity, reason = "never run, and spelt as released")]
mod items {
    #[macro_use]
    mod hold;
    mod cases;
    mod reference;
    mod reports;
}
