#!/bin/sh
# Runs every case and compares what it prints with expected.txt.
# Usage: sh run-all.sh INTERPRETER [ARGUMENT...]
set -u
[ $# -gt 0 ] || { echo "usage: sh run-all.sh INTERPRETER [ARGUMENT...]" >&2; exit 2; }
program=$1
shift
case $program in /*) ;; */*) program=$PWD/$program ;; esac
cd "$(dirname "$0")" || exit 2

# The cases print these as <default path> and <default cpath>.
defaults=$(env -i PATH="$PATH" "$program" "$@" "$PWD/defaults.lua" 2>&1) || { echo "$defaults" >&2; exit 2; }
LUAREQ_DEFAULT_PATH=$(printf '%s\n' "$defaults" | sed -n 's/^PATH=//p')
LUAREQ_DEFAULT_CPATH=$(printf '%s\n' "$defaults" | sed -n 's/^CPATH=//p')
export LUAREQ_DEFAULT_PATH LUAREQ_DEFAULT_CPATH

passed=0 failed=0 skipped=0
while read -r id; do
  observed=$(sh "cases/$id/run.sh" "$program" "$@" 2>&1 </dev/null)
  if [ $? -eq 77 ]; then
    skipped=$((skipped + 1))
  elif difference=$(printf '%s\n' "$observed" | diff "cases/$id/expected.txt" -); then
    passed=$((passed + 1))
  else
    failed=$((failed + 1))
    printf 'FAIL %s\n%s\n' "$id" "$difference"
  fi
done <cases.txt
echo "$passed passed, $failed failed, $skipped skipped"
[ "$failed" -eq 0 ]
