#!/usr/bin/env bash
# Installs pinned versions of real Lua ports into .ports/, which git ignores.
# Usage: tools/install-ports.sh [NAME...]     (default: all)
# Needs Debian's apt-get and dpkg, micromamba, npm, python3 and cargo, each only for its own ports.
set -euo pipefail
cd "$(dirname "$0")/.."
ports=$PWD/.ports
mkdir -p "$ports"

from_conda() {
  micromamba create --yes --quiet --prefix "$ports/$1" --channel conda-forge "$2"
}

from_npm() {
  mkdir -p "$ports/$1"
  npm install --silent --no-audit --no-fund --prefix "$ports/$1" "${@:2}"
}

from_pypi() {
  python3 -m venv "$ports/$1"
  "$ports/$1/bin/pip" install --quiet --disable-pip-version-check "${@:2}"
}

# Unoptimised, which builds faster, but without the checks that would change what a port does.
from_cargo() {
  CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false \
    cargo install --quiet --debug --root "$ports/$1" "${@:2}"
}

# Unpacked, not installed: that needs no root and starts no service. A Debian release is the pin.
from_debian() {
  local folder=$ports/$1 missing package
  mkdir -p "$folder/debs"
  missing=$(apt-get install --simulate --no-install-recommends "${@:2}" | awk '$1 == "Inst" { print $2 }')
  # shellcheck disable=SC2086 # one word a package
  (cd "$folder/debs" && apt-get download -qq "${@:2}" $missing 2>/dev/null)
  for package in "$folder"/debs/*.deb; do dpkg -x "$package" "$folder"; done
  rm -r "$folder/debs"
}

install_luars() {
  local folder=$ports/luars
  mkdir -p "$folder/host/src"
  cp ports/luars-host.rs "$folder/host/src/main.rs"
  printf '%s\n' '[workspace]' '[package]' 'name = "luars-host"' 'edition = "2024"' \
    '[dependencies]' 'luars = "=0.26.3"' >"$folder/host/Cargo.toml"
  from_cargo luars --path "$folder/host"
  rm -r "$folder/host"
}

install_gopher_lua() {
  local folder=$ports/gopher-lua
  from_debian gopher-lua golang-github-yuin-gopher-lua-dev
  from_conda go "go-nocgo=1.24"
  GO111MODULE=off GOPATH=$folder/usr/share/gocode GOCACHE=$folder/cache \
    "$ports/go/bin/go" build -o "$folder/glua" github.com/yuin/gopher-lua/cmd/glua
  rm -rf "$folder/cache" "$ports/go"
}

install() {
  case $1 in
    lua5.4.8) from_conda "$1" lua=5.4.8 ;;
    lua5.5) from_conda "$1" lua=5.5.0 ;;
    luajit) from_conda "$1" luajit=2.1.1744318430 ;;
    openresty) from_conda "$1" luajit-openresty=2.1_20260415 ;;
    nvim) from_conda "$1" nvim=0.12.2 ;;
    pandoc) from_conda "$1" pandoc=3.12.1 ;;
    fengari) from_npm "$1" fengari@0.1.5 fengari-node-cli@0.1.0 ;;
    wasmoon) from_npm "$1" wasmoon@1.16.0 ;;
    lupa) from_pypi "$1" lupa==2.8 ;;
    rilua) from_cargo "$1" rilua@0.1.27 ;;
    luars) install_luars ;;
    gopher-lua) install_gopher_lua ;;
    texlua) from_debian "$1" texlive-binaries ;;
    tarantool) from_debian "$1" tarantool ;;
    # Not ports, but pinned in the same way for `.ci/run`.
    cargo-fuzz) from_cargo "$1" cargo-fuzz@0.13.2 ;;
    nextest) from_conda "$1" cargo-nextest ;;
    just) from_conda "$1" just ;;
    actionlint) from_conda "$1" actionlint ;;
    lint) from_pypi "$1" ruff mypy ;;
    *) echo "unknown port: $1" >&2 && return 2 ;;
  esac
}

[ $# -gt 0 ] || set -- lua5.4.8 lua5.5 luajit openresty nvim pandoc fengari wasmoon lupa rilua luars \
  gopher-lua texlua tarantool
for name in "$@"; do
  if [ ! -e "$ports/$name/.installed" ]; then
    echo "installing $name"
    rm -rf "${ports:?}/$name"
    install "$name"
    touch "$ports/$name/.installed"
  fi
done
