# Clippy links nothing, so neither the VMs nor libFuzzer need be compiled.
without_c := "DOCS_RS=1 CUSTOM_LIBFUZZER_PATH=none/libfuzzer.a"

# `just` lists these.
_default:
    @just --list

# The tests that need only Rust, a C compiler and make
test:
    cargo test --workspace

# Those and the ones that need other programs; `.ci/install` installs them
test-all:
    cargo test --workspace -- --include-ignored

# Cross-build for Windows, and test that under Wine on upstream's interpreters
test-windows *options:
    tools/windows/test.sh {{ options }}

# Compile and link for macOS on arm64, which cannot be run here
build-macos:
    tools/cross.sh macos build --workspace

# Every formatter, linter and type checker
lint:
    cargo fmt --all --check
    cargo fmt --manifest-path fuzz/Cargo.toml --check
    cargo fmt --manifest-path examples/rust-port/Cargo.toml --check
    cargo fmt --manifest-path examples/rust-port/fuzz/Cargo.toml --check
    rustfmt --check --edition 2024 ports/luars-host.rs harness/data/init/rust/adapter.rs
    {{ without_c }} cargo clippy --workspace --all-targets -- -D warnings
    cargo clippy -p luareq-reference --no-default-features -- -D warnings
    # That lint is wrong where the standard library is built from its sources.
    {{ without_c }} tools/cross.sh windows clippy --workspace --all-targets -- -D warnings -A clippy::missing_const_for_thread_local
    {{ without_c }} cargo clippy --manifest-path fuzz/Cargo.toml --target-dir target --all-targets -- -D warnings
    cargo clippy --manifest-path examples/rust-port/Cargo.toml --target-dir target --all-targets -- -D warnings
    {{ without_c }} cargo clippy --manifest-path examples/rust-port/fuzz/Cargo.toml --target-dir target --all-targets -- -D warnings
    tools/lint/run.sh

# Install pinned versions of real ports into .ports/ (all, or those named)
ports *names:
    tools/install-ports.sh {{ names }}

# Run the suite on upstream interpreters with one fault each, and list the survivors
mutants *options:
    cargo build --release
    python3 tools/mutants/run.py target/release/luareq {{ options }}

# Renew the baselines of the ports that CI runs
bless:
    for file in ports/baselines/*.yaml; do cargo run -- --target "ports/${file##*/}" --baseline "$file" --bless; done
    LUAREQ_BLESS=1 cargo test --manifest-path examples/rust-port/Cargo.toml --target-dir target --test require

# Measure whether one bug gives one finding
findings *faults:
    cargo bench -p luareq --bench findings -- {{ faults }}

# Fuzz the reference against upstream, with a generator or with `parsers`
fuzz target="searchpath" seconds="60":
    command -v cargo-fuzz >/dev/null || cargo install --locked cargo-fuzz
    cargo fuzz run {{ target }} -- -dict=fuzz/lua.dict -max_total_time={{ seconds }}

# Measure speed and memory against the floor, and the cargo-fuzz targets
bench: (ports "fengari" "rilua" "cargo-fuzz")
    cargo bench -p luareq --bench suite --bench fuzz

# Run every interpreter and port, and rewrite reports/published/
publish: ports
    cargo build --release
    python3 tools/publish.py target/release/luareq

# Install the last commit from git and from its packaged crates, and try both binaries
check-install:
    tools/check-install.sh
