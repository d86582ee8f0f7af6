//! The model of a project: its host, Luas, module roots, entries and dependencies.

pub mod absence;
mod detect;
mod entries;
mod generated;
pub mod inference;
mod luas;
mod namespaces;
pub mod open;
pub mod part;
mod parts;
pub mod request;
pub mod root;
pub mod spelling;
