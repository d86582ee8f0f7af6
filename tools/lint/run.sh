#!/usr/bin/env bash
# Runs the formatters, linters and type checkers of every language but Rust.
# Usage: tools/lint/run.sh [--format]     (--format only rewrites files in the formatters' style)
# `.ci/install` installs the tools.
set -euo pipefail
cd "$(dirname "$0")/../.."
here=tools/lint
PATH=$PWD/$here/node_modules/.bin:$PWD/.ports/lint/bin:$PWD/.ports/actionlint/bin:$PATH
export RUFF_NO_CACHE=true MYPY_CACHE_DIR=.ports/lint/mypy-cache

# Usage: on 'PATTERN...' COMMAND...
# Files that are not yet added count too, and those deleted but not yet staged do not.
on() {
  local patterns file files=()
  read -ra patterns <<<"$1"
  while IFS= read -rd '' file; do
    [ ! -e "$file" ] || files+=("$file")
  done < <(git ls-files -z --cached --others --exclude-standard -- "${patterns[@]}")
  # Without files, some tools would pass having checked nothing.
  [ ${#files[@]} -gt 0 ] || { echo "git lists no file like $1" >&2 && return 2; }
  "${@:2}" "${files[@]}"
}

python='*.py *.pyi' # ruff also formats the Python in Markdown
javascript='*.js *.mjs *.cjs'
web="$javascript *.ts *.css"

case $* in
  '') ;;
  --format)
    on "$python *.md" ruff format --config $here/ruff.toml
    on "$web" prettier --config $here/package.json --log-level warn --write
    exit
    ;;
  *) echo "usage: $0 [--format]" >&2 && exit 2 ;;
esac

on '*.lua' luacheck --config $here/.luacheckrc --quiet
on '*.sh .ci/*' shellcheck
on "$python" ruff check --config $here/ruff.toml
on "$python *.md" ruff format --config $here/ruff.toml --check
on "$python" mypy --strict
on "$javascript" eslint --config $here/eslint.config.mjs
on "$web" prettier --config $here/package.json --check
on '*.java' java -jar .ports/google-java-format/google-java-format-all-deps.jar --dry-run --set-exit-if-changed
on '*.java' javac -Xlint:all -Werror -cp .ports/luaj/luaj-jse.jar -d .ports/lint/classes
on 'harness/data/init/*.c' cc -Wall -Wextra -Werror -fsyntax-only
on '*.cs' mcs -warn:4 -warnaserror -out:.ports/lint/adapter.exe
if on '*.go' gofmt -l | grep .; then exit 1; fi
for module in $(git ls-files '*go.mod'); do go vet -C "${module%/*}" ./...; done
# The page and the scripts for Node.js have different globals, so each has its own project.
tsc --project reports/page
tsc --project $here
on '.github/workflows/*.yml docs/*-workflow.yml' actionlint
