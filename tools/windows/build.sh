#!/usr/bin/env bash
# Cross-builds luareq into .ports/windows/luareq.exe, on Debian with MinGW-w64. Arguments go to Cargo.
set -euo pipefail
cd "$(dirname "$0")/../.."
triple=x86_64-pc-windows-gnu
home=$PWD/.ports/windows
mkdir -p "$home"

# Where rustup cannot add the target, the standard library is built from conda-forge's sources.
build_std() {
  local sysroot=$home/sysroot object
  if [ ! -d "$sysroot" ]; then
    micromamba create --yes --quiet --no-deps --prefix "$home/rust-src" --channel conda-forge \
      "rust-src=$(rustc --version | cut -d' ' -f2)"
    cp -Rs "$(rustc --print sysroot)" "$sysroot.new"
    rm -rf "$sysroot.new/lib/rustlib/"{src,"$triple"}
    ln -s "$home/rust-src/lib/rustlib/src" "$sysroot.new/lib/rustlib/src"
    mkdir -p "$sysroot.new/lib/rustlib/$triple/lib"
    for object in rsbegin rsend; do
      RUSTC_BOOTSTRAP=1 rustc --target $triple --emit obj -o "$sysroot.new/lib/rustlib/$triple/lib/$object.o" \
        "$sysroot.new/lib/rustlib/src/rust/library/rtstartup/$object.rs"
    done
    mv "$sysroot.new" "$sysroot"
  fi
  RUSTFLAGS="--sysroot $sysroot" cargo "$@" -Zbuild-std=std,panic_unwind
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
