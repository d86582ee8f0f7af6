#!/usr/bin/env bash
# Holds a luareq binary's reference to the upstream libraries inside it, on whatever system this is.
# Usage: tools/try-binary.sh LUAREQ
set -euo pipefail
for dialect in 5.1 5.2 5.3 5.4 5.5 luajit; do
  "$1" --target "builtin:$dialect"
  "$1" fuzz --target "builtin:$dialect" --runs 1000
done
