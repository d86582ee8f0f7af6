#!/usr/bin/env bash
# Runs Cargo for another system, on Debian: with MinGW-w64 for Windows, with Zig for macOS.
# Usage: tools/cross.sh windows|macos COMMAND [ARGUMENT...]     (`build` for Windows leaves .ports/windows/luareq.exe)
set -euo pipefail
cd "$(dirname "$0")/.."
system=$1 command=$2 sysroot=$PWD/.ports/sysroot
shift 2
case $system in
  windows) triple=x86_64-pc-windows-gnu ;;
  macos)
    triple=aarch64-apple-darwin PATH=$PWD/.ports/zigbuild/bin:$PATH
    [ "$command" != build ] || command=zigbuild
    # Zig's linker cannot read the unwind tables of LuaJIT's assembly, so what this links is not fit to run.
    export HOST_CFLAGS=-DLUAJIT_NO_UNWIND TARGET_STRIP=true
    ;;
  *) echo "unknown system: $system" >&2 && exit 2 ;;
esac
# These builds are there to be linked and tried briefly.
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0

# A copy of the compiler with the standard library's sources beside it, where it looks for them.
make_sysroot() {
  local sources=$PWD/.ports/rust-src windows=$sysroot.new/lib/rustlib/x86_64-pc-windows-gnu/lib object
  rm -rf "$sources" "$sysroot.new"
  micromamba create --yes --no-deps --prefix "$sources" --channel conda-forge \
    "rust-src=$(rustc --version | cut -d' ' -f2)" >/dev/null
  mkdir -p "$sysroot.new"
  cp -R "$(rustc --print sysroot)"/{bin,lib} "$sysroot.new"
  rm -rf "$sysroot.new/lib/rustlib/src" "${windows%/lib}"
  ln -s "$sources/lib/rustlib/src" "$sysroot.new/lib/rustlib/src"
  mkdir -p "$windows"
  for object in rsbegin rsend; do
    RUSTC_BOOTSTRAP=1 rustc --target x86_64-pc-windows-gnu --emit obj -o "$windows/$object.o" \
      "$sysroot.new/lib/rustlib/src/rust/library/rtstartup/$object.rs"
  done
  mv "$sysroot.new" "$sysroot"
}

arguments=(--target "$triple" --target-dir target/cross "$@")
# Where rustup cannot add the target, the standard library is built from conda-forge's sources.
# LUAREQ_BUILD_STD=1 takes that way anyhow.
if [ -z "${LUAREQ_BUILD_STD-}" ] && [ ! -d "$sysroot" ] && timeout 120 rustup target add "$triple" 2>/dev/null; then
  cargo "$command" "${arguments[@]}"
else
  [ -d "$sysroot" ] || make_sysroot
  RUSTC_BOOTSTRAP=1 PATH=$sysroot/bin:$PATH cargo "$command" -Zbuild-std=std,panic_unwind "${arguments[@]}"
fi
if [ "$system $command" = 'windows build' ]; then
  profile=debug
  [[ " $* " != *' --release '* ]] || profile=release
  mkdir -p .ports/windows
  cp "target/cross/$triple/$profile/luareq.exe" .ports/windows
fi
