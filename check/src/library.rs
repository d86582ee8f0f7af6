//! Whether a C library would load. It is only read, because linking it would run its code.

mod elf;
pub mod inspect;
mod linker;
