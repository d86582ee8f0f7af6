"""Runs every upstream interpreter and port, and rewrites reports/published/ from the results.

Nothing is published if a target fails to run, or if a path of this machine is left in a file.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PUBLISHED = ROOT / "reports/published"


def luareq(program: Path, *arguments: str | Path) -> None:
    """Status 1 only says that a port differs."""
    ran = subprocess.run([program, *arguments], cwd=ROOT, stdout=subprocess.DEVNULL, check=False)
    if ran.returncode not in (0, 1):
        sys.exit("nothing is published: luareq could not make the run")


def run_every_target(program: Path, results: Path) -> None:
    files = [*sorted(ROOT.glob("ports/debian/*.yaml")), *sorted(ROOT.glob("ports/*.yaml"))]
    ports = [str(file.relative_to(ROOT)) for file in files]
    targets = [word for target in ports for word in ("--target", target)]
    luareq(program, *targets, "--json", results, "--repros")
    # Hosts name the place where they are installed in their paths and messages.
    text = results.read_text().replace(str(results), results.name)
    text = text.replace(f"{ROOT}/ports/../", "").replace(f"{ROOT}/", "")
    # Tarantool also searches each folder above a case's own.
    text = text.replace("/dev/shm/", "<root>/../../")
    # On one line, since it is kept in git and nobody reads its diff.
    results.write_text(json.dumps(json.loads(text), ensure_ascii=False, separators=(",", ":")))
    for target in json.loads(text)["targets"]:
        if target.get("stopped"):
            sys.exit(f"nothing is published: {target['name']} stopped: {target['stopped']}")


def suite_of(results: Path) -> str:
    return str(json.loads(results.read_text())["suite"])


def refuse_local_paths(folder: Path) -> None:
    local = [str(ROOT), f"{Path.home()}/", f"{tempfile.gettempdir()}/", "/dev/shm/"]
    for file in filter(Path.is_file, folder.rglob("*")):
        for path in local:
            if path in file.read_text():
                sys.exit(f"nothing is published: {file.name} names {path}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("luareq", type=Path, help="the luareq program")
    program = parser.parse_args().luareq.resolve()
    # Beside the old folder, so that one rename puts the new one in place.
    with tempfile.TemporaryDirectory(prefix=".publish-", dir=PUBLISHED.parent) as name:
        new, old = Path(name, "new"), Path(name, "old")
        new.mkdir()
        results, previous = new / "results.json", PUBLISHED / "results.json"
        run_every_target(program, results)
        # Against another suite, the changes would be luareq's and not the targets'.
        is_comparable = previous.exists() and suite_of(previous) == suite_of(results)
        since: list[str | Path] = ["--since", previous] if is_comparable else []
        formats: list[str | Path] = ["--markdown", new / "summary.md", "--badges", new / "badges"]
        luareq(program, "report", results, "--html", new / "index.html", *since, *formats)
        refuse_local_paths(new)
        if PUBLISHED.exists():
            PUBLISHED.rename(old)
        shutil.move(new, PUBLISHED)
    print(f"wrote {PUBLISHED.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
