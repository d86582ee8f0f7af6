struct Port;

impl luareq::Lua for Port {
    fn run(&self, script: &luareq::Script) -> Result<String, Box<dyn std::error::Error>> {
        rust_port::run(&script.source, &format!("@{}", script.path))?;
        Ok(String::new()) // All that it printed went to standard output, which counts too.
    }
}

fn main() -> std::process::ExitCode {
    luareq::Tests::new("rilua", Port).baseline("tests/known.yaml").run()
}
