#!/bin/sh
# Runs test.lua in a fresh copy of files/, with nothing in the environment but what it needs.
set -eu
here=$(cd "$(dirname "$0")" && pwd -P)
root=$(cd "$(mktemp -d)" && pwd -P)
trap 'rm -rf "$root" "$root.lua"' EXIT
if [ -d "$here/files" ]; then cp -RP "$here/files/." "$root"; fi
cd "$root"
