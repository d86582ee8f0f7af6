#!/usr/bin/env bash
# Runs a Windows program under Wine, in a prefix of its own that is made at the first call.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
export WINEPREFIX=${here%/tools/windows}/.ports/windows/wine WINEDEBUG=-all
# No offer to install .NET or a browser, and no debugger for a target that crashes.
export WINEDLLOVERRIDES='mscoree=;mshtml=;winedbg.exe=d'
# Wine takes the encoding of file names from the locale.
export LC_ALL=C.UTF-8
shim=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
if [ ! -e "$shim" ]; then
  mkdir -p "$WINEPREFIX"
  wine wineboot --init >/dev/null 2>&1
  [ -e "$shim" ] || x86_64-w64-mingw32-gcc -shared "$here/prng.c" -ladvapi32 -o "$shim"
fi
# With random addresses, Wine 8 now and then fails to start a process.
exec setarch -R wine "$@"
