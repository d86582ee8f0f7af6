//! Stands for your port. This one borrows its VM from rilua.

/// Runs a chunk in a new state. Its `print` writes to standard output.
pub fn run(source: &str, chunk_name: &str) -> rilua::LuaResult<()> {
    rilua::Lua::new()?.exec_bytes(source.as_bytes(), chunk_name)
}
