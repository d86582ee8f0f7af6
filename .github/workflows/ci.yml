name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # The baselines are those of Debian 12's Penlight and LuaRocks.
    container:
      image: rust:1.95-bookworm
      # One test mounts file systems in a namespace of its own.
      options: --privileged
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 22 }
      - uses: actions/setup-go@v7
        with: { go-version: stable, cache-dependency-path: adapters/go/go.sum }
      - uses: mamba-org/setup-micromamba@v3
      - run: rustup component add clippy rustfmt
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run

  # `.ci/run` tests the MinGW build under Wine. This is MSVC on the real system.
  windows:
    runs-on: windows-latest
    timeout-minutes: 45
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v7
      - run: cargo build --locked
      - run: tools/try-binary.sh target/debug/luareq.exe

  # `.ci/run` only links the build for macOS.
  macos:
    runs-on: macos-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - run: cargo build --locked
      - run: tools/try-binary.sh target/debug/luareq
      - run: cargo test --locked --workspace --lib
