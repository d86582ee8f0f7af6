"""Runs luareq's suite with a prelude, and returns the findings."""

import json
import shutil
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from diagnosis.labelled import Fault, prelude, read_outside

# More failures than this in a control mean a broken library, which skipping would hide.
MOST_SKIPPED = 5


@dataclass(frozen=True)
class Finding:
    id: str
    title: str
    clause: str | None
    level: str
    cases: int


def findings_of(target: dict[str, Any]) -> list[Finding]:
    return [
        Finding(cause["id"], cause["title"], cause.get("clause"), each["level"], len(each["cases"]))
        for each in target["findings"]
        for cause in [each["cause"]]
    ]


def failed_in(target: dict[str, Any]) -> list[str]:
    return [each["id"] for each in target["results"] if each["verdict"] not in ("pass", "skip")]


class Suite:
    def __init__(self, luareq: str, scratch: Path) -> None:
        self.luareq, self.scratch = luareq, scratch
        self.skips: dict[str, list[str]] = {}
        self.known: dict[frozenset[Fault], list[Finding]] = {}

    def run(self, dialect: str, source: str, options: Sequence[str] = ()) -> dict[str, Any]:
        script, report = self.scratch / "prelude.lua", self.scratch / "report.json"
        script.write_text(source, encoding="latin-1")
        report.unlink(missing_ok=True)
        command = [self.luareq, *options, "--target", f"builtin:{dialect}"]
        command += ["--prelude", str(script), "--json", str(report)]
        done = subprocess.run(
            command, check=False, capture_output=True, text=True, errors="replace"
        )
        if done.returncode not in (0, 1):
            raise RuntimeError(f"luareq exited with {done.returncode}: {done.stderr.strip()}")
        target: dict[str, Any] = json.loads(report.read_bytes())["targets"][0]
        return target

    def skipped(self, dialect: str) -> list[str]:
        """The cases that fail with no fault on, because the library is not written in C."""
        if dialect not in self.skips:
            failed = failed_in(self.run(dialect, prelude([])))
            if len(failed) > MOST_SKIPPED:
                raise RuntimeError(f"with no fault on, {dialect} fails {', '.join(failed)}")
            self.skips[dialect] = failed
        return self.skips[dialect]

    def findings(self, faults: Sequence[Fault]) -> list[Finding]:
        """What luareq finds with these faults on, which are all of one dialect."""
        key = frozenset(faults)
        if faults and key not in self.known:
            dialect = faults[0].dialect
            skips = [f"--skip={case}" for case in self.skipped(dialect)]
            self.known[key] = findings_of(self.run(dialect, prelude(faults), skips))
        return self.known.get(key, [])

    def outside(self, file: Path) -> list[Finding]:
        """The findings of someone else's prelude, in the cases that its control passes."""
        dialect, source, control = read_outside(file)
        skips = [f"--skip={case}" for case in failed_in(self.run(dialect, control))]
        return findings_of(self.run(dialect, source, skips))

    def fuzzer_finds(self, dialect: str, source: str, control: str, runs: int) -> bool:
        """Whether the fuzzer comes to a case that fails with the fault and passes without it."""
        found, known = self.scratch / "found", self.scratch / "known.yaml"
        known.write_text("targets: {}")
        fuzz = ["fuzz", "--seed=1", f"--runs={runs}", "--fail-fast", f"--out={found}"]
        shutil.rmtree(found, ignore_errors=True)
        for _ in range(MOST_SKIPPED * 2):
            findings = self.run(dialect, source, [*fuzz, f"--baseline={known}"])["findings"]
            if not findings:
                return False
            replay = [f"--cases={found}", f"--filter={findings[0]['example']}"]
            if not self.run(dialect, control, replay)["findings"]:
                return True
            self.run(dialect, source, [f"--cases={found}", f"--baseline={known}", "--bless"])
        return False
