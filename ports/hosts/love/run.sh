#!/bin/sh
# Usage: run.sh LOVE SCRIPT
# LÖVE's own searchers look in the game's folder, so the working folder becomes the game.
set -eu
cp "${0%/*}/conf.lua" "${0%/*}/main.lua" .
exec "$1" . "$2"
