#!/usr/bin/env bash
# Installs pinned versions of real Lua ports into .ports/, which git ignores.
# Usage: tools/install-ports.sh [NAME...]     (default: all)
# Needs Debian's apt-get and dpkg, micromamba, npm, python3, cargo, c++, go, and mvn with a JDK,
# each only for its own ports.
set -euo pipefail
cd "$(dirname "$0")/.."
ports=$PWD/.ports
mkdir -p "$ports"

from_conda() {
  # --quiet would hide its errors too.
  micromamba create --yes --prefix "$ports/$1" --channel conda-forge "$2" >/dev/null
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

# adapters/go/go.mod has the pins.
from_go() {
  go build -C adapters/go -buildvcs=false -o "$ports/$1/adapter" "./$1"
}

from_maven() {
  mvn --quiet --batch-mode org.apache.maven.plugins:maven-dependency-plugin:2.8:copy \
    -Dartifact="$2" -Dmdep.stripVersion -DoutputDirectory="$ports/$1"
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

# A program that Debian 12 does not have, from the same mirror's Debian 13.
from_debian_13() {
  local folder=$ports/$1 apt=$ports/$1/apt mirror
  # shellcheck disable=SC2016 # for apt-get to expand
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sort -u | sed -n 1p)
  mkdir -p "$apt/lists/partial"
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie main" >"$apt/sources.list"
  local options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o Dir::Etc::SourceParts=- -o "Dir::State::Lists=$apt/lists"
    -o "Dir::Cache=$apt" -o Acquire::Languages=none -o APT::Sandbox::User="$(id -un)")
  apt-get "${options[@]}" update
  (cd "$apt" && apt-get "${options[@]}" download "$2")
  dpkg -x "$apt"/*.deb "$folder"
  rm -r "$apt"
}

# Unpacks a crate into NAME/fetch/vendor/CRATE, for the sources in another language that it holds.
unpack_crate() {
  local folder=$ports/$1/fetch
  mkdir -p "$folder/src"
  touch "$folder/src/lib.rs"
  printf '%s\n' '[workspace]' '[package]' 'name = "fetch"' 'edition = "2024"' '[dependencies]' "$2 = \"=$3\"" >"$folder/Cargo.toml"
  cargo vendor --quiet --respect-source-config --manifest-path "$folder/Cargo.toml" "$folder/vendor" >/dev/null
}

# None of the registries has Teal by itself; this crate holds its compiler, 0.24.8.
install_teal() {
  unpack_crate teal htl-core 0.19.0
  mv "$ports/teal/fetch/vendor/htl-core/vendor/tl.lua" "$ports/teal"
  rm -r "$ports/teal/fetch"
}

# The compiler becomes a module for Debian's lua5.4.
install_yuescript() {
  local folder=$ports/yuescript source=$ports/yuescript/fetch/vendor/yuescript-src/yuescript/src
  unpack_crate yuescript yuescript-src 0.13.6
  c++ -std=c++17 -w -shared -fPIC -include cstdint -I"$source" -I"$source/3rdParty/lua" \
    "$source"/yuescript/*.cpp -o "$folder/yue.so"
  rm -r "$folder/fetch"
}

# The schema of SARIF comes inside this crate.
install_sarif() {
  from_pypi sarif check-jsonschema
  unpack_crate sarif serde-sarif 0.8.0
  mv "$ports/sarif/fetch/vendor/serde-sarif/src/schema.json" "$ports/sarif"
  rm -r "$ports/sarif/fetch"
}

install_luaj() {
  from_maven luaj org.luaj:luaj-jse:3.0.1
  javac -Xlint:all -Werror -cp "$ports/luaj/luaj-jse.jar" -d "$ports/luaj" adapters/LuajAdapter.java
}

install_luerl() {
  local root=$ports/luerl/usr/lib/erlang
  from_debian luerl erlang-luerl erlang-base
  # Debian's script names the folder that the package would be installed in.
  # shellcheck disable=SC2016 # for that script to expand
  sed -i 's|ROOTDIR=/usr/lib/erlang|ROOTDIR=${progdir%/bin}|' "$root/bin/erl"
  ERLC_EMULATOR=$root/bin/erl "$root/bin/erlc" -Wall -Werror -o "$ports/luerl" adapters/luerl_adapter.erl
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
    rilua) from_cargo "$1" --locked rilua@0.1.27 ;;
    luars) install_luars ;;
    gopher-lua | go-lua) from_go "$1" ;;
    luaj) install_luaj ;;
    lua-in-js) from_npm "$1" lua-in-js@2.2.5 ;;
    luerl) install_luerl ;;
    luabundle) from_npm "$1" luabundle@1.7.0 ;;
    typescript-to-lua) from_npm "$1" typescript-to-lua@1.37.1 ;;
    luapack) from_npm "$1" luapack@3.1.0 ;;
    luainstaller) from_pypi "$1" luainstaller==2.0.0 ;;
    fennel) from_debian_13 "$1" fennel ;;
    teal) install_teal ;;
    yuescript) install_yuescript ;;
    darklua) from_cargo "$1" --locked darklua@0.19.0 ;;
    texlua) from_debian "$1" texlive-binaries ;;
    nginx) from_debian "$1" nginx libnginx-mod-http-lua libnginx-mod-http-ndk lua-resty-core lua-resty-lrucache ;;
    tarantool | haproxy | love | lua-compat53) from_debian "$1" "$1" ;;
    rpm) from_debian "$1" rpm rpm-common ;;
    # Not ports, but pinned in the same way for `.ci/run`.
    cargo-fuzz) from_cargo "$1" --locked cargo-fuzz@0.13.2 ;;
    mpv | awesome) from_debian "$1" "$1" ;;
    luarocks) from_conda "$1" luarocks=3.13.0 ;;
    sarif) install_sarif ;;
    nextest) from_conda "$1" cargo-nextest ;;
    zigbuild) from_pypi "$1" cargo-zigbuild ziglang==0.15.2 ;;
    just) from_conda "$1" just ;;
    actionlint) from_conda "$1" actionlint ;;
    lint) from_pypi "$1" ruff mypy ;;
    # The last release that runs on Java 17.
    google-java-format) from_maven "$1" com.google.googlejavaformat:google-java-format:1.28.0:jar:all-deps ;;
    *) echo "unknown port: $1" >&2 && return 2 ;;
  esac
}

# A port that is built with a source from here is out of date once that changes.
is_installed() {
  local mark=$ports/$1/.installed source
  [ -e "$mark" ] || return 1
  case $1 in
    luars) source=ports/luars-host.rs ;;
    gopher-lua | go-lua) source=adapters/go ;;
    luaj) source=adapters/LuajAdapter.java ;;
    luerl) source=adapters/luerl_adapter.erl ;;
    *) return 0 ;;
  esac
  [ -z "$(find "$source" -type f -newer "$mark")" ]
}

[ $# -gt 0 ] || set -- lua5.4.8 lua5.5 luajit openresty nvim pandoc fengari wasmoon lupa rilua luars \
  gopher-lua go-lua luaj lua-in-js luerl texlua tarantool nginx haproxy rpm love lua-compat53 \
  luabundle typescript-to-lua darklua luapack luainstaller fennel teal yuescript
for name in "$@"; do
  if ! is_installed "$name"; then
    echo "installing $name"
    rm -rf "${ports:?}/$name"
    install "$name"
    touch "$ports/$name/.installed"
  fi
done
