#!/bin/sh
# Runs test.lua in a fresh copy of files/, with nothing in the environment but what it needs.
set -eu
here=$(cd "$(dirname "$0")" && pwd -P)
# A dot in its name would become a slash in a module's.
root=$(cd "$(mktemp -d "${TMPDIR:-/tmp}/luareq-XXXXXX")" && pwd -P)
trap 'rm -rf "$root" "$root.lua"' EXIT
if [ -d "$here/files" ]; then cp -RP "$here/files/." "$root"; fi
cd "$root"
@COMMAND@ &
job=$!
end() {
  for child in $(ps -A -o pid= -o ppid= 2>/dev/null | awk -v parent="$1" '$2 == parent { print $1 }'); do (end "$child"); done
  kill -9 "$1" 2>/dev/null || true
}
# A Mac has no `timeout`.
(
  trap 'kill "$!"; exit' TERM
  # A signal that comes as it starts can be lost, so it must not hold the caller's output open.
  sleep @SECONDS@ 3>&- &
  wait "$!"
  echo "It did not finish in time." >&3
  end "$job"
) 3>&2 >/dev/null 2>&1 &
watch=$!
trap 'end "$job"; end "$watch"; exit 130' INT TERM
status=0
wait "$job" || status=$?
kill "$watch" 2>/dev/null || true
exit "$status"
