"""The test of a reduction: one run of "reducheck test", and what comes of it."""

import contextlib
import inspect
import json
import os
import re
import tempfile
import textwrap
import warnings
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from fractions import Fraction
from pathlib import Path
from typing import Literal

from . import _sources, _targets
from ._binary import binary, built_in, complaint
from ._bridge import Bridge
from ._data import Fields, arguments
from ._problem import Problem

# A number, or a function of the source's fields that returns one.
Amount = float | Fraction | Callable[..., float | Fraction]


class Skip(Exception):
    """Raise this for a source that the reduction does not claim to handle."""


@dataclass(frozen=True)
class Result:
    """What a test has found. The report is all that "reducheck test --json" prints."""

    verdict: Literal["holds", "refuted", "undecided"]
    cases: int
    yes: int
    no: int
    # The text of the smallest source on which the reduction fails, if any.
    counterexample: str | None
    report: Fields


class Refuted(AssertionError):
    """The reduction fails on some source."""

    __module__ = "reducheck"
    result: Result


class Undecided(AssertionError):
    """Too few cases were decided to say that the reduction holds."""

    __module__ = "reducheck"
    result: Result


@dataclass(frozen=True)
class reduction:
    """The claim that a function is a reduction from one problem to another.

    Each problem is a built-in one's name, or a Problem. The function's parameters name fields of the source, and it
    returns the target. As a decorator this makes the function a test; check runs it at once. The options are the flags
    of "reducheck test", with seconds for --time.
    """

    source: str | Problem
    target: str | Problem
    _: KW_ONLY
    claim: Literal["answer", "optimum", "solutions"] = "answer"
    variables: str | None = None
    slope: Amount | None = None
    offset: Amount | None = None
    assume: str | Sequence[str] = ()
    cases: int | None = None
    seconds: float | None = None
    timeout: float | None = None
    seed: int | None = None
    randomised: bool = False
    # Any further flags, such as ["--mip-solver", "highs"].
    flags: Sequence[str] = ()
    # Where a counterexample is kept. The default is .reducheck, beside the function's file.
    folder: str | os.PathLike[str] | None = None

    def __call__(self, function: Callable[..., object]) -> Callable[[], None]:
        def test() -> None:
            self.check(function)

        # With functools.wraps, pytest would take the function's parameters for fixtures.
        for attribute in "__module__", "__name__", "__qualname__", "__doc__":
            setattr(test, attribute, getattr(function, attribute))
        test.__dict__.update(function.__dict__, place_as=function)
        return test

    def check(self, function: Callable[..., object]) -> Result:
        """Return the result if the claim holds, and else raise Refuted or Undecided.

        A counterexample is saved, and is the first case of the next run.
        """
        __tracebackhide__ = True
        saved = self._place_for(function)
        with tempfile.TemporaryDirectory(prefix="reducheck-") as temporary:
            found = Path(temporary, "counterexample.json")
            report = self._run(function, found, saved)
            kept = found.exists() and _keep(found, saved)
        counts = report["cases"], report["yes"], report["no"]
        result = Result(report["verdict"], *counts, report["counterexample"], report)
        if result.verdict == "holds":
            return result
        failure: Refuted | Undecided = Undecided(_why_undecided(report))
        if result.verdict == "refuted":
            failure = Refuted(_why_refuted(report) + (f"\nIt is saved in {saved}, and runs first." if kept else ""))
        failure.result = result
        raise failure

    def _run(self, function: Callable[..., object], found: Path, saved: Path) -> Fields:
        __tracebackhide__ = True
        with contextlib.closing(Bridge(found.parent)) as bridge:
            command = [binary(), "test", "--json", "--lines", f"--output={found}", *self._options()]
            for flag, side in ("from", self.source), ("to", self.target):
                if isinstance(side, Problem):
                    file = found.with_name(f"{side.name}.{flag}.json")
                    file.write_text(side._file(bridge.command(side._answer)), encoding="utf-8")
                    command.append(f"--{flag}={file}")
                else:
                    command.append(f"--{flag}={built_in(side).name}")
            if saved.exists():
                command.append(f"--first={saved}")
            ended = bridge.run([*command, "--", *bridge.command(lambda line: self._reduce(function, line))])
        if ended.returncode not in (0, 1, 3):
            raise complaint(ended.stderr.replace(f"{found.parent}{os.sep}", ""))
        for warning in re.findall(r"warning: (.*)", ended.stderr):
            warnings.warn(warning, stacklevel=3)
        report: Fields = json.loads(ended.stdout)
        if "error" in report:  # It was cut short before there was a result.
            raise complaint(ended.stderr)
        return report

    def _options(self) -> list[str]:
        assumed = self.assume if isinstance(self.assume, str) else ",".join(self.assume)
        values = {
            "claim": self.claim,
            "variables": self.variables,
            "assume": assumed or None,
            "cases": self.cases,
            "seed": self.seed,
            "randomised": self.randomised or None,
            "time": None if self.seconds is None else f"{self.seconds}s",
            "timeout": None if self.timeout is None else f"{self.timeout}s",
            "slope": 1 if callable(self.slope) else self.slope,
            "offset": 0 if callable(self.offset) else self.offset,
        }
        return [f"--{flag}={value}" for flag, value in values.items() if value is not None] + list(self.flags)

    def _fields(self, text: str) -> Fields:
        if isinstance(self.source, Problem):
            return self.source._read(json.loads(text))
        return _sources.read(built_in(self.source).form, text)

    def _reduce(self, function: Callable[..., object], line: bytes) -> Fields:
        text = json.loads(line)["instance"]

        def apply(other: Callable[..., object]) -> object:
            # Each function gets its own copy of the source, which it may change.
            return other(**arguments(other, self._fields(text)))

        try:
            returned = apply(function)
        except Skip:
            return {"skip": True}
        if returned is None:
            raise TypeError("the function returned None, and must return the target")
        if isinstance(self.target, Problem):
            reply: Fields = {"target": self.target._write(returned)}
        else:
            reply = {"target": _targets.write(built_in(self.target), returned)}
        if callable(self.offset) or callable(self.slope):
            amounts = [self.offset or 0, 1 if self.slope is None else self.slope]
            reply["affine"] = [apply(amount) if callable(amount) else amount for amount in amounts]
        return reply

    def _place_for(self, function: Callable[..., object]) -> Path:
        code = getattr(inspect.unwrap(function), "__code__", None)
        file = Path(code.co_filename if code else "")
        folder = Path(self.folder or (file.parent if file.is_file() else Path.cwd()) / ".reducheck")
        # The running test tells apart the lambdas and closures of one name.
        test = os.environ.get("PYTEST_CURRENT_TEST", "").partition("::")[2].removesuffix(" (call)")
        sides = [side.name if isinstance(side, Problem) else built_in(side).name for side in (self.source, self.target)]
        parts = dict.fromkeys([file.stem, test, getattr(function, "__name__", ""), "-to-".join(sides)])
        return folder / (re.sub(r"[^\w.-]+", "_", ".".join(filter(None, parts)))[:200] + ".json")


def _keep(found: Path, saved: Path) -> bool:
    """Copy a counterexample to its place, atomically. A failure to do so changes no verdict."""
    partial = saved.with_suffix(f".{os.getpid()}.partial")
    try:
        saved.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(found.read_bytes())
        partial.replace(saved)
    except OSError as error:
        warnings.warn(f"the counterexample is not saved: {error}", stacklevel=3)
        return False
    return True


def _labelled(label: str, text: str) -> str:
    lines = text.strip().splitlines()
    if len(lines) > 25:
        lines[12:-12] = [f"… {len(lines) - 24} more lines …"]
    text = "\n".join(lines)
    return f"  {label}:\n{textwrap.indent(text, '    ')}" if "\n" in text else f"  {label}: {text}"


def _why_refuted(report: Fields) -> str:
    details = report["details"]
    lines = [details["failure"]["message"], _labelled("instance", details["instance"])]
    for detail in details["failure"].get("details", []):
        lines.append(_labelled(detail["label"].replace("standard error", "exception"), detail["text"]))
    if details["failure"]["kind"] == "nondeterministic":
        lines.append("If the target is meant to differ between runs, give randomised=True.")
    elif details.get("degenerate"):
        lines.append(f"The source is degenerate: assume={','.join(details['degenerate'])!r} would exclude it.")
    return "\n".join(lines)


def _why_undecided(report: Fields) -> str:
    lines = [f"the claim is undecided: {report.get('reason', '')}"]
    stalled = report.get("smallest_undecided")
    if stalled:
        lines.append(_labelled(f"the smallest case that was set aside, as {stalled['reason']}", stalled["instance"]))
    return "\n".join(lines)
