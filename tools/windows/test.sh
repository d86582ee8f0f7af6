#!/usr/bin/env bash
# Cross-builds luareq and upstream's interpreters, and tests the one on the others under Wine.
# Usage: tools/windows/test.sh [--quick]     (--quick: 5.4 alone, with few generated cases)
set -euo pipefail
cd "$(dirname "$0")/../.."
tools=$PWD/tools/windows
dialects=(5.1 5.2 5.3 5.4 5.5 luajit) runs=2000 part=()
[ "${1-}" != --quick ] || dialects=(5.4) runs=100 part=(--filter windows --filter c)

.ci/install --windows
tools/cross.sh windows build
for dialect in "${dialects[@]}"; do "$tools/upstream.sh" "$dialect"; done
"$tools/upstream.sh" 5.4 slash 's/LUA_DIRSEP/"\/"/'
"$tools/upstream.sh" 5.4 slash-in-a-search 's/"path", LUA_LSUBSEP/"path", "\/"/'
"$tools/upstream.sh" 5.4 no-mark 's/luaL_gsub(L, lua_tostring(L, -1), LUA_EXEC_DIR, buff)/lua_pushvalue(L, -1)/'
"$tools/upstream.sh" 5.4 file-for-mark "s/\*lb = '.0';//"
"$tools/upstream.sh" 5.4 entry-point 's/luaL_gsub(L, modname, ".", LUA_OFSEP)/luaL_gsub(L, modname, ".", "\\\\")/'
"$tools/upstream.sh" 5.4 static ''

cd .ports/windows
rm -rf desk
mkdir desk

# Usage: expect STATUS TEXT PROGRAM ARGUMENT...
expect() {
  local status
  # Wine itself now and then dies by SIGSEGV as a program ends. A crash of the program has another status.
  for _ in 1 2; do
    status=0
    "$tools/wine.sh" "${@:3}" >desk/output.txt 2>&1 </dev/null || status=$?
    [ "$status" -eq 139 ] || break
  done
  [ "$status" -eq "$1" ] && grep -qF -- "$2" desk/output.txt && return
  cat desk/output.txt
  echo "FAILED: ${*:3} exited with $status, and should exit with $1 and say: $2" >&2
  return 1
}

summary() {
  sed -n '/on Windows[ :].*\(finding\|difference\)/,$p' desk/output.txt
}

for dialect in "${dialects[@]}"; do
  expect 0 'no difference' luareq.exe --target "$dialect\\lua.exe"
  summary
  if grep -q 'needs C modules' desk/output.txt; then echo "FAILED: C modules were skipped" >&2 && exit 1; fi
  expect 0 "no difference in $runs cases" luareq.exe fuzz --target "$dialect\\lua.exe" --runs "$runs" --seed 1
  summary
  expect 0 'no difference' luareq.exe --target "builtin:$dialect" "${part[@]}"
  summary
done

echo 'Planted faults:'
caught() {
  expect 1 ': 1 finding' luareq.exe --target "$1\\lua.exe" --filter windows --filter "$2"
  grep -F -- "$3" desk/output.txt || { cat desk/output.txt && return 1; }
}
caught slash name 'The folder separator is not a backslash'
caught slash-in-a-search name 'turns a dot into a slash, not a backslash'
caught no-mark start-up 'A ! in a start-up path does not become'
caught file-for-mark start-up 'A ! in a start-up path does not become'
caught entry-point c 'A C module with a dotted name'

echo 'The commands:'
expect 0 'the target exports no Lua API' luareq.exe probe --target 'static\lua.exe'
expect 0 'check.cmd' luareq.exe repro windows/mark-in-the-variables --target 'file-for-mark\lua.exe' --out 'desk\bug'
expect 1 'verdict: FAIL' cmd /c 'desk\bug\check.cmd'
expect 0 'Wrote' luareq.exe repro c/module-loads --target '5.4\lua' --out 'desk\sound'
expect 0 'verdict: PASS' cmd /c 'desk\sound\check.cmd'
expect 0 'run-all.cmd' luareq.exe export --dialect 5.4 --filter c/dots-become-underscores --out 'desk\suite'
here=$("$tools/wine.sh" winepath -w "$PWD")
expect 0 '1 passed, 0 failed' cmd /c 'desk\suite\run-all.cmd' "$here\\5.4\\lua.exe"
expect 1 '0 passed, 1 failed' cmd /c 'desk\suite\run-all.cmd' "$here\\entry-point\\lua.exe"

# One baseline keeps both systems' entries.
printf 'name: port\ncommand: ..\\no-mark\\lua.exe {}\n' >desk/port.yaml
cp ../../ports/baselines/wasmoon.yaml desk/known.yaml
known=(luareq.exe --target 'desk\port.yaml' --filter 'windows/*mark*' --baseline 'desk\known.yaml')
expect 0 'new finding' "${known[@]}" --bless
expect 0 'nothing unexpected' "${known[@]}" --html 'desk\report.html' --json 'desk\results.json'
grep -q '^  wasmoon:' desk/known.yaml
grep -q '^  port on Windows:' desk/known.yaml

# A script that hangs in a child of its own. Both must be gone when luareq is.
cat >desk/hang.yaml <<'END'
cases:
  - id: t/hang
    files: { spin.lua: 'if not os.getenv("SPINS") then return end while true do local f = io.open(os.getenv("SPINS"), "w") if f then f:close() end end' }
    env: { SPINS: "${ROOT}/../../luareq-spins" }
    steps: ['if os.getenv("HOST") then os.execute(os.getenv("HOST") .. " spin.lua") end']
END
host=$("$tools/wine.sh" winepath -w "$PWD/5.4/lua.exe")
printf 'command: ..\\5.4\\lua.exe\nenv: { HOST: '"'%s'"' }\n' "$host" >desk/spins.yaml
expect 1 'did not finish in time' luareq.exe --target 'desk\spins.yaml' --cases 'desk\hang.yaml' --timeout 3
find wine/drive_c -name luareq-spins -print -delete | grep -q .
sleep 1
if find wine/drive_c -name luareq-spins | grep -q .; then echo 'FAILED: a child outlived its time-out' >&2 && exit 1; fi

# Wine turns the signal into Ctrl-C.
status=0
timeout --foreground --preserve-status --signal INT 6 "$tools/wine.sh" luareq.exe fuzz --target builtin:5.4 --time 60 >desk/output.txt 2>&1 || status=$?
[ "$status" -eq 130 ] || { cat desk/output.txt && echo "FAILED: Ctrl-C gave status $status" >&2 && exit 1; }
echo 'All as expected.'
