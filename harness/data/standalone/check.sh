#!/bin/sh
# Exits 1 while the bug is there and 0 once it is fixed; 125 if that cannot be told. It suits
# `git bisect run`, after a command that builds your Lua.
here=$(dirname "$0")
if [ -d "$here/whole" ]; then here=$here/whole; fi
output=$(sh "$here/run.sh" 2>&1 </dev/null)
status=$?
printf '%s\n' "$output"
case $status:$output in
  0:*'verdict: PASS'*) exit 0 ;;
  77:* | 126:* | 127:*) exit 125 ;;
  *) exit 1 ;;
esac
