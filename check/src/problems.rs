//! What the traces show, as things to tell the user. Each finder is one file, and [`severity`] alone decides
//! which of their findings are errors.

mod added_roots;
pub mod all;
mod bundled;
mod cycle;
mod failing;
pub mod finding;
mod graph;
pub mod hints;
pub mod ignores;
mod missing;
mod not_found;
mod not_installed;
mod other_file;
pub mod place;
mod rockspec;
pub mod severity;
pub mod survey;
mod two_names;
mod undeclared;
