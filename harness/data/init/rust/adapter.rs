//! A luareq adapter: it runs each Lua script that standard input names.

use std::error::Error;

// BEGIN YOUR LUA
// `run` runs the file in a new state that has the standard libraries and prints to standard output.
// With rilua, all of this place is:
//
//   use rilua::Lua;
//
//   fn run(script: &str) -> Result<(), Box<dyn Error>> {
//       Ok(Lua::new()?.exec_file(script)?)
//   }
fn run(script: &str) -> Result<(), Box<dyn Error>> {
    Err(format!("fill in the marked place in adapter.rs to run {script}").into())
}
// END YOUR LUA

fn main() -> std::io::Result<()> {
    for script in std::io::stdin().lines() {
        match run(&script?) {
            Ok(()) => println!("luareq: done"),
            Err(error) => println!("{error}\nluareq: failed"),
        }
    }
    Ok(())
}
