#!/usr/bin/env bash
# Cross-builds luareq into .ports/windows/luareq.exe, on Debian with MinGW-w64. Arguments go to Cargo.
set -euo pipefail
cd "$(dirname "$0")/../.."
triple=x86_64-pc-windows-gnu
home=$PWD/.ports/windows
mkdir -p "$home"

# Where rustup cannot add the target, the standard library is built from conda-forge's sources.
# LUAREQ_BUILD_STD=1 takes that way anyhow.
build_std() {
  local sysroot=$home/sysroot object
  if [ ! -d "$sysroot" ]; then
    rm -rf "$home/rust-src" "$sysroot.new"
    micromamba create --yes --quiet --no-deps --prefix "$home/rust-src" --channel conda-forge \
      "rust-src=$(rustc --version | cut -d' ' -f2)"
    # A copy, since the compiler looks for the sources beside itself.
    mkdir -p "$sysroot.new"
    cp -R "$(rustc --print sysroot)"/{bin,lib} "$sysroot.new"
    rm -rf "$sysroot.new/lib/rustlib/"{src,"$triple"}
    ln -s "$home/rust-src/lib/rustlib/src" "$sysroot.new/lib/rustlib/src"
    mkdir -p "$sysroot.new/lib/rustlib/$triple/lib"
    for object in rsbegin rsend; do
      RUSTC_BOOTSTRAP=1 rustc --target $triple --emit obj -o "$sysroot.new/lib/rustlib/$triple/lib/$object.o" \
        "$sysroot.new/lib/rustlib/src/rust/library/rtstartup/$object.rs"
    done
    mv "$sysroot.new" "$sysroot"
  fi
  RUSTC_BOOTSTRAP=1 PATH=$sysroot/bin:$PATH cargo "$1" -Zbuild-std=std,panic_unwind "${@:2}"
}

arguments=("${1:-build}" --target "$triple" --target-dir target/windows "${@:2}")
if [ -z "${LUAREQ_BUILD_STD-}" ] && timeout 120 rustup target add $triple 2>/dev/null; then
  cargo "${arguments[@]}"
else
  build_std "${arguments[@]}"
fi
profile=debug
[[ " $* " != *' --release '* ]] || profile=release
[ "${1:-build}" != build ] || cp "target/windows/$triple/$profile/luareq.exe" "$home"
