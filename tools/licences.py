"""Prints the licences of all that is built into the binary, for a release archive.

Fails if a crate's licence is not known, so that none is left out unseen. Arguments go to
`cargo tree`, such as `--target TRIPLE`.
"""

import json
import re
import subprocess
import sys
import tomllib
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LICENCE_FILE = re.compile(r"licen[cs]e|copying|copyright", re.IGNORECASE)
# Lua states its licence in the last comment of lua.h.
LUA_NOTICE = re.compile(r"^\* Copyright.*?SOFTWARE\.$", re.DOTALL | re.MULTILINE)


def cargo(*arguments: str) -> str:
    command = ["cargo", *arguments, "--locked"]
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True).stdout


def crate_folders() -> dict[tuple[str, str], Path]:
    packages = json.loads(cargo("metadata", "--format-version", "1"))["packages"]
    return {
        (each["name"], each["version"]): Path(each["manifest_path"]).parent for each in packages
    }


def declared_licence(manifest: Path) -> str:
    """For a crate that ships no text: this project's MIT licence, under the crate's authors."""
    package = tomllib.loads(manifest.read_text())["package"]
    if package.get("license") != "MIT" or not package.get("authors"):
        sys.exit(f"{package['name']} {package['version']} has no licence file")
    _, opening, terms = (ROOT / "LICENSE").read_text().partition("Permission is hereby granted")
    return f"Copyright (c) {', '.join(package['authors'])}\n\n{opening}{terms}"


def crate_licences(folders: dict[tuple[str, str], Path]) -> Iterator[tuple[str, str]]:
    options = ["--edges", "normal,no-proc-macro", "--prefix", "none", *sys.argv[1:]]
    tree = cargo("tree", "-p", "luareq", *options)
    for name, version in sorted(set(re.findall(r"^(\S+) v(\S+)", tree, re.MULTILINE))):
        files = sorted(folders[name, version].iterdir())
        texts = [file.read_text() for file in files if LICENCE_FILE.match(file.name)]
        texts = texts or [declared_licence(folders[name, version] / "Cargo.toml")]
        yield from ((f"{name} {version}", text) for text in texts)


def vm_licences(folders: dict[tuple[str, str], Path]) -> Iterator[tuple[str, str]]:
    by_name = {name: folder for (name, _), folder in folders.items()}
    for header in sorted(by_name["lua-src"].glob("lua-*/lua.h")):
        notice = LUA_NOTICE.search(header.read_text())
        if not notice:
            sys.exit(f"{header} has no licence")
        yield header.parent.name, re.sub(r"^\* ?", "", notice[0], flags=re.MULTILINE)
    yield "LuaJIT", (by_name["luajit-src"] / "luajit2/COPYRIGHT").read_text()


def main() -> None:
    folders = crate_folders()
    holders: defaultdict[str, list[str]] = defaultdict(list)
    for name, text in [*vm_licences(folders), *crate_licences(folders)]:
        holders[text.strip()].append(name)
    for text, names in holders.items():
        print("=" * 80, *names, "=" * 80, "", text, "", sep="\n")


if __name__ == "__main__":
    main()
