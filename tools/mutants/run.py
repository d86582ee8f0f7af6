"""Runs the suite on upstream interpreters with one fault each, and lists the survivors.

Exits 1 if survivors.toml lacks a survivor, or lists a fault that is caught, other than by chance.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import tomllib
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from faults import Fault, faults
from upstream import DIALECTS, HERE, Upstream

CAUGHT, NOT_BUILT, SURVIVED = "caught", "does not compile", "survived"
SAME_CODE, HIDDEN = "same object code", "turned cases into skips"
UNEXPLAINED = "UNEXPLAINED"
# Whether such a fault shows depends on what happens to lie in memory.
BY_CHANCE = "undefined behaviour"


def read_reasons() -> dict[tuple[str, str], tuple[str, str]]:
    """By dialect and fault, the kind of survivor and why it is one."""
    groups = tomllib.loads((HERE / "survivors.toml").read_text())["group"]
    return {
        (dialect, name): (group["kind"], group["why"])
        for group in groups
        for dialect in DIALECTS
        for name in group.get(dialect, [])
    }


def passes(luareq: Path, lua: Path, dialect: str) -> int | None:
    """How many cases pass, or None if the run fails."""
    options = ["--dialect", dialect, "--fail-fast", "--jobs", "1", "--timeout", "3"]
    ran = subprocess.run([luareq, "--target", lua, *options], capture_output=True, check=False)
    # Status 2 is a catch only when it is the interpreter that luareq refuses.
    if ran.returncode == 1 or ran.stderr.startswith(b"error: the target"):
        return None
    count = re.search(rb"(\d+) passed", ran.stdout)
    if ran.returncode != 0 or not count:
        raise RuntimeError(f"luareq could not run: {ran.stderr.decode(errors='replace')}")
    return int(count[1])


class Trial:
    """The suite against one dialect, whose original must pass."""

    def __init__(self, luareq: Path, dialect: str) -> None:
        self.upstream = Upstream(dialect)
        self.passes = partial(passes, luareq, dialect=dialect)
        with tempfile.TemporaryDirectory() as name:
            self.code = self.upstream.compile(self.upstream.source, Path(name))
            self.passed = self.passes(self.upstream.link(Path(name)))
        if self.passed is None:
            raise RuntimeError(f"the original {dialect} does not pass the suite")

    def fate(self, fault: Fault) -> str:
        with tempfile.TemporaryDirectory() as name:
            code = self.upstream.compile(fault.apply(self.upstream.source), Path(name))
            if code is None or code == self.code:
                return NOT_BUILT if code is None else SAME_CODE
            passed = self.passes(self.upstream.link(Path(name)))
        return CAUGHT if passed is None else SURVIVED if passed >= (self.passed or 0) else HIDDEN


def check(luareq: Path, dialect: str, only: str, jobs: int) -> tuple[Counter[str], bool]:
    """Prints one dialect's survivors. Gives the count of each fate, and whether all is explained."""
    trial = Trial(luareq, dialect)
    source = trial.upstream.source
    reasons = {name: reason for (on, name), reason in read_reasons().items() if on == dialect}
    every = faults(source, trial.upstream.compiled_lines())
    chosen = [fault for fault in every if re.search(only, fault.name)]
    counts: Counter[str] = Counter()
    with ThreadPoolExecutor(jobs) as pool:
        for fault, fate in zip(chosen, pool.map(trial.fate, chosen), strict=True):
            why = ""
            if fate == SURVIVED:
                fate, why = reasons.pop(fault.name, (UNEXPLAINED, ""))
            counts[fate] += 1
            if fate not in (CAUGHT, NOT_BUILT):
                print(
                    f"{dialect} {fault.name}  {fault.show(source)}\n    {fate}. {why}", flush=True
                )
    stale = [name for name in reasons if re.search(only, name) and reasons[name][0] != BY_CHANCE]
    for name in stale:
        print(f"{dialect} {name}\n    STALE. It is in survivors.toml but does not survive.")
    return counts, not (stale or counts[UNEXPLAINED] or counts[HIDDEN])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("luareq", type=Path, help="the luareq program")
    parser.add_argument("--dialect", action="append", choices=DIALECTS, help="default: all")
    parser.add_argument("--only", default="", metavar="REGEX", help="only faults of such a name")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    args = parser.parse_args()
    outcomes = {
        dialect: check(args.luareq.resolve(), dialect, args.only, args.jobs)
        for dialect in args.dialect or DIALECTS
    }
    print()
    for dialect, (counts, _) in outcomes.items():
        del counts[NOT_BUILT]
        total, caught = counts.total(), counts.pop(CAUGHT, 0)
        if total == 0:
            parser.error(f"--only matches no fault on {dialect}")
        rest = ", ".join(f"{count} {fate}" for fate, count in counts.most_common()) or "none"
        print(f"{dialect}: caught {caught} of {total} ({caught / total:.1%}); survivors: {rest}")
    return 0 if all(is_explained for _, is_explained in outcomes.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
