//! Lua source as a tree.
//!
//! The VMs decide whether a file compiles. This parser only has to read whatever any of them accepts,
//! so it takes the union of all six grammars and checks nothing that it does not need.

pub mod embedded;
pub mod lexer;
pub mod parser;
mod scopes;
pub mod tree;
