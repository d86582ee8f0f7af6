//! Builds the template of the C libraries that cases declare.

use std::path::PathBuf;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=c/fixture.c");
    // `include_dir!` does not tell Cargo which folder it reads.
    println!("cargo::rerun-if-changed=data/init");
    let template =
        PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join("fixture.so");
    if env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple") {
        // Only ELF is patched; without a template, cases with C libraries are skipped.
        return fs::write(template, []).expect("OUT_DIR is writable");
    }
    // Only the compiler is taken from `cc`: a sanitizer's flags would make the file unloadable.
    let compiler = cc::Build::new().cargo_metadata(false).get_compiler();
    let mut command = std::process::Command::new(compiler.path());
    command.args(["-Os", "-fPIC", "-shared", "-nostdlib", "-s", "-fno-stack-protector"]);
    // The old hash table can be rewritten as one chain. Lazy, so that the target decides when to bind.
    command.args(["-Wl,--hash-style=sysv", "-Wl,-z,lazy", "-Wl,-z,norelro"]);
    // Without padding between the segments, since each case writes and links its own copy.
    command.arg("-Wl,-z,noseparate-code");
    command.arg(format!("-Wl,-soname,luareq_dependency_{}", "x".repeat(64)));
    let status =
        command.arg("c/fixture.c").arg("-o").arg(template).status().expect("the C compiler starts");
    assert!(status.success(), "cannot build the C fixture: {command:?}");
}
