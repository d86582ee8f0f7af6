//! What a rockspec or a `lux.toml` says about a project.

pub mod dependencies;
mod evaluate;
pub mod find;
pub mod installation;
pub mod known;
mod lux;
pub mod manifest;
mod rockspec;
mod schema;
mod version;
