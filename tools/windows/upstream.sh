#!/usr/bin/env bash
# Cross-builds a vendored interpreter into .ports/windows/NAME/lua.exe, with its Lua in a DLL.
# Usage: tools/windows/upstream.sh DIALECT [NAME SED-SCRIPT]
# The script plants a fault in the package library. The one called "static" has no DLL and no exports.
set -euo pipefail
cd "$(dirname "$0")/../.."
dialect=$1 name=${2:-$1} fault=${3-}
folder=$PWD/.ports/windows/$name host=$PWD/tools/mutants/host.c cc=x86_64-w64-mingw32-gcc
[ ! -e "$folder/lua.exe" ] || exit 0

crate() {
  cargo metadata --format-version=1 | grep -o "[^\"]*/$1-[0-9][^/\"]*/Cargo.toml" | head -n 1 | xargs dirname
}

rm -rf "$folder"
mkdir -p "$folder"
if [ "$dialect" = luajit ]; then
  cp -R "$(crate luajit-src)/luajit2" "$folder/source"
  cp "$(crate luajit-src)/luajit_relver.txt" "$folder/source/.relver"
  make --silent -j2 -C "$folder/source/src" CROSS=${cc%gcc} TARGET_SYS=Windows >/dev/null
  cp "$folder/source/src/lua51.dll" "$folder"
  cp "$folder/source/src/luajit.exe" "$folder/lua.exe"
  exit
fi

# All but the package library is compiled once for each dialect.
sources=$(echo "$(crate lua-src)/lua-$dialect".*) objects=$PWD/.ports/windows/objects-$dialect
if [ ! -d "$objects" ]; then
  mkdir -p "$objects.new"
  (cd "$objects.new" && printf '%s\0' "$sources"/*.c | xargs -0 -P2 -n8 $cc -w -O1 -c -DLUA_BUILD_AS_DLL && rm loadlib.o)
  mv "$objects.new" "$objects"
fi
cd "$folder"
sed "$fault" "$sources/loadlib.c" >loadlib.c
[ -z "$fault" ] || ! cmp -s loadlib.c "$sources/loadlib.c" || { echo "$name changes nothing" >&2 && exit 2; }
if [ "$name" = static ]; then
  $cc -w -I"$sources" "$host" "$sources"/*.c -o lua.exe
  exit
fi
# No usual name, since a C module must not count on one.
$cc -w -O1 -DLUA_BUILD_AS_DLL -I"$sources" -shared loadlib.c "$objects"/*.o -o "vm-$name.dll"
$cc -w -O1 -I"$sources" "$host" "vm-$name.dll" -o lua.exe
