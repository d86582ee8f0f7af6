//! Links the counters for the C code, and lets the VMs see them and the sanitizer.

const GENERATORS: [&str; 7] =
    ["searchpath", "names", "hyphen", "environment", "require", "modules", "files"];

/// What instrumented code calls at each comparison. `src/hooks.c` says why they do nothing in most targets.
const IGNORED: [&str; 10] = [
    "cmp1",
    "cmp2",
    "cmp4",
    "cmp8",
    "const_cmp1",
    "const_cmp2",
    "const_cmp4",
    "const_cmp8",
    "switch",
    "pc_indir",
];

fn main() {
    println!("cargo::rerun-if-changed=src/hooks.c");
    println!("cargo::rerun-if-changed=counters.ld");
    let mut hooks = cc::Build::new();
    hooks.file("src/hooks.c").flag("-fno-sanitize=all");
    hooks.link_lib_modifier("+whole-archive").compile("hooks");
    println!("cargo::rustc-link-arg-bins=-rdynamic");
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        let wraps = IGNORED.map(|call| format!("-Wl,--wrap=__sanitizer_cov_trace_{call}"));
        let script = concat!("-Wl,-T,", env!("CARGO_MANIFEST_DIR"), "/counters.ld").to_owned();
        for target in GENERATORS {
            // Its inputs are the very bytes that are compared.
            let wraps = wraps.iter().filter(|_| target != "searchpath");
            for argument in wraps.chain([&script]) {
                println!("cargo::rustc-link-arg-bin={target}={argument}");
            }
        }
    }
}
