#![no_main]

struct Port;

impl luareq::Lua for Port {
    fn run(&self, script: &luareq::Script) -> Result<String, Box<dyn std::error::Error>> {
        rust_port::run(&script.source, &format!("@{}", script.path))?;
        Ok(String::new())
    }
}

libfuzzer_sys::fuzz_target!(
    init: luareq::Tests::new("rilua", Port).baseline("tests/known.yaml").start_fuzzing(),
    // SAFETY: neither this program nor the port starts a thread.
    |input: &[u8]| unsafe { luareq::fuzz_one(&Port, input) }
);
