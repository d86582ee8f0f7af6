#!/usr/bin/env bash
# Installs the last commit from its git URL and from its packaged crates, removes every source, and
# tries both binaries with nothing on PATH.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
clone=luareq-$(basename "$work" | tr -dc '[:alnum:]')
git clone --quiet "$(dirname "$0")/.." "$work/$clone"
cd "$work"
export CARGO_TARGET_DIR=$work/build

cargo install --quiet --locked --root from-git --git "file://$work/$clone" luareq
# Cargo keeps its own copies of the clone.
rm -r "${CARGO_HOME:-$HOME/.cargo}"/git/{checkouts,db}/"$clone"-*

(cd "$clone" && cargo package --quiet --workspace --locked --no-verify)
rm -rf "$clone"
mkdir crates
patches=()
for crate in build/package/*.crate; do
  tar -xzf "$crate" -C crates
  folder=$(basename "$crate" .crate)
  name=${folder%-*}
  # The libraries are in no registry yet.
  [ "$name" = luareq ] || patches+=(--config "patch.crates-io.$name.path='$work/crates/$folder'")
done
cargo install --quiet --root from-crates --path crates/luareq-[0-9]* "${patches[@]}"
rm -rf crates build

for source in git crates; do
  mkdir "use-$source"
  cd "use-$source"
  luareq=(env -i "$work/from-$source/bin/luareq")
  "${luareq[@]}" --html report.html | grep -c 'no difference' | grep -qx 6
  grep -q builtin:luajit report.html
  "${luareq[@]}" fuzz --target builtin:5.4 --runs 1000 >/dev/null
  echo "the binary from $source runs the suite, writes HTML and fuzzes"
  cd ..
done
