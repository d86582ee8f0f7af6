"""Measures whether one bug gives exactly one finding, and whether that names the rule broken.

The rules that rightly name each fault are model-labelled. README.md explains the figures.
"""

import argparse
import random
import sys
import tempfile
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from diagnosis.labelled import SETS, Fault, prelude, read, read_outside
from diagnosis.suite import Finding, Suite

TOGETHER = 6
# One combination for each entry, seeded by its place.
COMBINATIONS = ("5.4", "5.1", "5.4")
QUICK_FAULTS = 6


def share(part: int, whole: int) -> str:
    return f"{part} of {whole} ({100 * part / whole:.0f}%)"


def show(heading: str, findings: Sequence[Finding]) -> None:
    print(f"  {heading}: {len(findings)}")
    for each in findings:
        print(f"      [{each.level}] {each.id} ({each.clause}; cases: {each.cases}) {each.title}")


def singles(suite: Suite, faults: Sequence[Fault], verbose: bool) -> float:
    """Prints the figures for single faults, and returns the lower share in percent."""
    counts, named = [], 0
    for fault in faults:
        findings = suite.findings([fault])
        right = bool(findings) and findings[0].clause in fault.clauses
        counts.append(len(findings))
        named += right
        if verbose:
            verdict = "named" if right else "MISNAMED"
            labels = " or ".join(fault.clauses)
            show(f"{fault.name} ({fault.dialect}; {labels}) {fault.does} {verdict}", findings)
    print(f"  exactly one finding:    {share(counts.count(1), len(faults))}")
    print(f"  first names the rule:   {share(named, len(faults))}")
    print(f"  most findings:          {max(counts)}")
    print(f"  no finding:             {counts.count(0)}")
    return 100 * min(counts.count(1), named) / len(faults)


def choose(faults: Sequence[Fault], dialect: str, seed: int) -> list[Fault]:
    """Faults of different areas, in the order in which they are mended."""
    pool = sorted((each for each in faults if each.dialect == dialect), key=lambda each: each.name)
    random.Random(seed).shuffle(pool)
    by_area: dict[str, Fault] = {}
    for fault in pool:
        by_area.setdefault(fault.area, fault)
    return list(by_area.values())[:TOGETHER]


def combinations(suite: Suite, choices: Sequence[list[Fault]], verbose: bool) -> None:
    clean = 0
    for chosen in choices:
        lists = [suite.findings(chosen[mended:]) for mended in range(len(chosen) + 1)]
        ids = [{each.id for each in findings} for findings in lists]
        moves = [(before - after, after - before) for before, after in pairwise(ids)]
        here = sum(len(left) == 1 and not joined for left, joined in moves)
        clean += here
        together = f"{len(chosen)} faults on {chosen[0].dialect}"
        print(f"  {together}:        {len(lists[0])} findings, {here} clean mends")
        if verbose:
            show("together", lists[0])
            for fault, (left, joined) in zip(chosen, moves):
                print(f"    mending {fault.name}: left {sorted(left)}, joined {sorted(joined)}")
    print(f"  one left, none joined:  {share(clean, sum(map(len, choices)))}")


def outside(suite: Suite, folder: Path, verbose: bool) -> None:
    files = sorted(folder.glob("*.lua"))
    if not files:
        raise ValueError(f"{folder} holds no .lua file")
    print("outside preludes")
    counts = []
    for file in files:
        findings = suite.outside(file)
        counts.append(len(findings))
        if verbose:
            show(file.stem, findings)
        else:
            print(f"  {file.stem}: {len(findings)}")
    print(f"  exactly one finding:    {share(counts.count(1), len(files))}")
    print(f"  most findings:          {max(counts)}")
    print(f"  no finding:             {counts.count(0)}")


def fuzzer(suite: Suite, options: argparse.Namespace) -> float:
    """Prints which faults the fuzzer misses, and returns the share that it finds in percent."""
    sets = [which for which in SETS if options.set in (which, "all") and may_show(which, options)]
    faults = [fault for which in sets for fault in read(which)]
    trials = {each.name: (each.dialect, prelude([each]), prelude([])) for each in faults}
    for file in sorted(options.preludes.glob("*.lua")) if options.preludes else []:
        trials[file.name] = read_outside(file)
    found = 0
    for name, trial in trials.items():
        is_found = suite.fuzzer_finds(*trial, runs=options.fuzz)
        found += is_found
        if options.verbose or not is_found:
            print(f"  {'found' if is_found else 'missed'} {name}")
    print(f"found within {options.fuzz} cases: {share(found, len(trials))}")
    return 100 * found / len(trials)


def may_show(which: str, options: argparse.Namespace) -> bool:
    return which != "held-out" or options.set == which


def measure(suite: Suite, options: argparse.Namespace) -> float:
    """Prints every figure that was asked for, and returns the lowest share on single faults."""
    sets = {which: read(which) for which in SETS if options.set in (which, "all")}
    if options.only:
        # Naming a held-out fault shows nothing unless its set is named too.
        pool = [fault for which in sets if may_show(which, options) for fault in sets[which]]
        chosen = [fault for fault in pool if fault.name == options.only]
        if not chosen:
            raise ValueError(f"the set has no fault {options.only}")
        if options.write_prelude:
            options.write_prelude.write_text(prelude(chosen))
        return singles(suite, chosen, verbose=True)
    shares = []
    for which, faults in sets.items():
        verbose = options.verbose and may_show(which, options)
        print(f"{which} set")
        stride = len(faults) // QUICK_FAULTS if options.quick else 1
        shares.append(singles(suite, faults[stride - 1 :: stride], verbose))
        if not options.quick:
            choices = [choose(faults, each, seed) for seed, each in enumerate(COMBINATIONS)]
            combinations(suite, choices, verbose)
    if options.preludes:
        outside(suite, options.preludes, options.verbose)
    for dialect, cases in suite.skips.items():
        print(f"left out on {dialect}: {', '.join(cases) or 'nothing'}")
    return min(shares)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("luareq", help="the binary to judge")
    add("--set", choices=(*SETS, "all"), default="all")
    add("--quick", action="store_true", help="six single faults of each set")
    add("--only", metavar="NAME", help="one fault, with its findings")
    add("--write-prelude", metavar="FILE", type=Path, help="with --only, keep its prelude")
    add("--verbose", action="store_true", help="list findings; held-out ones need --set held-out")
    add("--preludes", metavar="DIR", type=Path, help="also count findings for these preludes")
    add("--fuzz", metavar="RUNS", type=int, help="count the faults that the fuzzer finds")
    add("--at-least", metavar="PERCENT", type=float, default=0, help="exit 1 if a share is lower")
    options = parser.parse_args()
    if options.write_prelude and not options.only:
        parser.error("--write-prelude needs --only")
    with tempfile.TemporaryDirectory() as scratch:
        try:
            suite = Suite(options.luareq, Path(scratch))
            lowest = fuzzer(suite, options) if options.fuzz else measure(suite, options)
        except (OSError, RuntimeError, ValueError) as error:
            print(error, file=sys.stderr)
            return 2
    return 1 if lowest < options.at_least else 0


if __name__ == "__main__":
    sys.exit(main())
