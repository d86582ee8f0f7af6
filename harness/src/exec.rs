//! One script in one folder: how a case is staged, run and observed, whoever runs it.

pub mod driver;
pub mod engine;
pub mod fixture;
pub mod layout;
pub mod library;
pub mod observation;
mod runner;
pub mod sandbox;
mod stage;
pub mod translation;

pub use runner::Runner;
pub use stage::Stage;
