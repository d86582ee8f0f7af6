//! Builds the template of the C libraries that cases declare.

use std::env;
use std::path::PathBuf;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=c");
    // `include_dir!` does not tell Cargo which folder it reads.
    println!("cargo::rerun-if-changed=data/init");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let template = out.join("fixture.so");
    // Only the compiler is taken from `cc`: a sanitizer's flags would make the file unloadable.
    let compiler = cc::Build::new().cargo_metadata(false).get_compiler();
    let mut command = Command::new(compiler.path());
    command.envs(compiler.get_envs()).arg("c/fixture.c");
    if compiler.is_like_msvc() {
        command.args(["/nologo", "/O1", "/GS-", "/LD"]).arg(format!("/Fo{}/", out.display()));
        command.args(["/link", "/NOENTRY", "/NODEFAULTLIB", "kernel32.lib"]);
        command.arg(format!("/OUT:{}", template.display()));
        command.arg(format!("/IMPLIB:{}", out.join("fixture.lib").display()));
    } else if env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple") {
        command.args(include_str!("c/macos.flags").split_whitespace()).arg("-o").arg(template);
    } else {
        command
            .args(["-Os", "-shared", "-nostdlib", "-s", "-fno-stack-protector", "-o"])
            .arg(template);
        if env::var_os("CARGO_CFG_WINDOWS").is_some() {
            command.args(["-Wl,--entry=0", "-lkernel32"]);
        } else {
            add_elf_flags(&mut command);
        }
    }
    let status = command.status().expect("the C compiler starts");
    assert!(status.success(), "cannot build the C fixture: {command:?}");
}

fn add_elf_flags(command: &mut Command) {
    // The old hash table can be rewritten as one chain. Lazy, so that the target decides when to bind.
    command.args(["-fPIC", "-Wl,--hash-style=sysv", "-Wl,-z,lazy", "-Wl,-z,norelro"]);
    // Without padding between the segments, since each case writes and links its own copy.
    command.arg("-Wl,-z,noseparate-code");
    command.arg(format!("-Wl,-soname,luareq_dependency_{}", "x".repeat(64)));
}
