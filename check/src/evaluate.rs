//! Following a project's code on one Lua, as far as its values can be known without running it.
//!
//! The evaluator walks each file as Lua would execute it. A value is a constant, a table, a function or
//! unknown. A condition that is known picks its branch, so version tests need no rules of their own. One
//! that is unknown has both branches followed, with a weaker [`Reach`](crate::trace::Reach). Functions
//! that are not called while loading are followed afterwards with unknown arguments.

mod branches;
mod calls;
mod expressions;
mod heap;
mod loading;
mod operators;
mod package;
pub mod programs;
mod require;
mod standard;
mod state;
mod statements;
pub mod strings;
mod value;
