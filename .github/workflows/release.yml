name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  # Reports say where to get luareq.
  LUAREQ_URL: ${{ github.server_url }}/${{ github.repository }}

jobs:
  build:
    strategy:
      matrix:
        include:
          # The image is older than the runners, so that the binaries need no recent C library.
          - { os: ubuntu-24.04, name: x86_64-linux, image: "rust:1.95-bookworm" }
          - { os: ubuntu-24.04-arm, name: aarch64-linux, image: "rust:1.95-bookworm" }
          - { os: macos-latest, name: aarch64-macos, image: "" }
          - { os: macos-15-intel, name: x86_64-macos, image: "" }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.image }}
    steps:
      - uses: actions/checkout@v7
      - run: cargo build --release --locked
      - name: Try the binary away from the checkout
        run: |
          mkdir "$RUNNER_TEMP/luareq"
          cp target/release/luareq LICENSE README.md "$RUNNER_TEMP/luareq"
          cd "$RUNNER_TEMP"
          "$GITHUB_WORKSPACE/tools/try-binary.sh" luareq/luareq
      - name: Pack it with its completions and licences
        env:
          ARCHIVE: luareq-${{ github.ref_name }}-${{ matrix.name }}.tar.gz
        run: |
          for shell in bash zsh fish; do
            target/release/luareq completions "$shell" > "$RUNNER_TEMP/luareq/luareq.$shell"
          done
          python3 tools/licences.py > "$RUNNER_TEMP/luareq/THIRD-PARTY-LICENSES"
          tar -czf "$ARCHIVE" -C "$RUNNER_TEMP" luareq
          shasum -a 256 "$ARCHIVE" > "$ARCHIVE.sha256"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.name }}
          path: luareq-*.tar.gz*

  # With MinGW-w64, which is the build that `just test-windows` tests.
  cross-build:
    runs-on: ubuntu-24.04
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v7
      - run: .ci/install --windows
      - run: tools/cross.sh windows build --release --locked
      - run: |
          mkdir luareq
          cp .ports/windows/luareq.exe LICENSE README.md luareq
          python3 tools/licences.py --target x86_64-pc-windows-gnu > luareq/THIRD-PARTY-LICENSES
      - uses: actions/upload-artifact@v7
        with: { name: cross-build, path: luareq }

  windows:
    needs: cross-build
    runs-on: windows-latest
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with: { name: cross-build, path: luareq }
      - run: tools/try-binary.sh luareq/luareq.exe
      - name: Pack it with its completions
        env:
          ARCHIVE: luareq-${{ github.ref_name }}-x86_64-windows.zip
        run: |
          luareq/luareq.exe completions powershell > luareq/luareq.ps1
          7z a "$ARCHIVE" luareq
          sha256sum "$ARCHIVE" > "$ARCHIVE.sha256"
      - uses: actions/upload-artifact@v7
        with:
          name: x86_64-windows
          path: luareq-*.zip*

  release:
    needs: [build, windows]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with: { pattern: "*64-*", merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" luareq-* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
