"""Runs reducheck and the solvers that it is compared with, for the other scripts."""

import json
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOOLS = ROOT / ".ci" / "bin"


@dataclass
class Run:
    """What a solver had when it stopped. A value or bound it lacks is None."""

    optimal: bool
    seconds: float
    value: float | None = None
    bound: float | None = None


def prepare():
    """Builds reducheck and fetches HiGHS, both into a folder that git ignores."""
    subprocess.run(["go", "build", "-o", TOOLS / "reducheck", "./cmd/reducheck"], cwd=ROOT, check=True)
    if subprocess.run([ROOT / "scripts" / "install-highs.sh"], check=False).returncode:
        sys.exit(1)


def reducheck(*args):
    """Returns the JSON of a command and its wall time. Only bad input is an error."""
    start = time.perf_counter()
    done = subprocess.run([TOOLS / "reducheck", "--json", *map(str, args)], capture_output=True, text=True, check=False)
    if done.returncode not in (0, 3):
        sys.exit(f"reducheck {' '.join(map(str, args))}: {done.stderr or done.stdout}")
    return json.loads(done.stdout), time.perf_counter() - start


def solve(path, limit, *flags):
    """Runs reducheck solve. The time includes starting it and reading the file."""
    out, seconds = reducheck("solve", path, "--time", f"{limit}s", *flags)
    return Run(out["status"] in ("optimal", "infeasible"), seconds, out["value"], out["bound"])


def overdue(limit):
    """When to kill a peer: both can be slow to notice their own time limit."""
    return 1.25 * limit + 5


def run_peer(command, limit, folder=None):
    """Returns a peer's log, or None if it had to be killed. A crash is not a time-out."""
    try:
        done = subprocess.run(command, capture_output=True, text=True, cwd=folder, timeout=overdue(limit), check=False)
    except subprocess.TimeoutExpired:
        return None
    if done.returncode not in (0, 1):  # HiGHS exits with 1 at its time limit.
        sys.exit(f"{command} failed: {done.stdout[-500:]}{done.stderr[-500:]}")
    return done.stdout


def number(label, log):
    """The finite number that follows a label, or None."""
    found = re.search(label + r"[ :]+(-?\d[\d.e+-]*)", log)
    return float(found[1]) if found else None


def outcome(log, limit, optimal, seconds, value, bound):
    """Reads a log, given the patterns of its lines."""
    if log is None:
        return Run(False, limit)
    took = number(seconds, log)
    if took is None:
        sys.exit(f"a peer's log has no time: {log[-500:]}")
    return Run(bool(re.search(optimal, log)) and took <= limit, min(took, limit), number(value, log), number(bound, log))


def cbc(model, limit):
    """Runs CBC on one thread. The time is its own count, reading included."""
    log = run_peer(["cbc", model, "timeMode", "elapsed", "seconds", str(limit), "solve"], limit)
    return outcome(log, limit, "Result - Optimal solution found", r"\(Wallclock seconds\)", "Objective value", "Lower bound")


def highs(model, limit, relax=False):
    """Runs HiGHS on one thread. The time is its own count."""
    with tempfile.TemporaryDirectory() as folder:  # It writes a log file where it runs.
        Path(folder, "options").write_text(f"threads=1\nmip_rel_gap=0\ntime_limit={limit}\nsolve_relaxation={str(relax).lower()}\n")
        log = run_peer([TOOLS / "highs" / "bin" / "highs", Path(model).resolve(), "--options_file", "options"], limit, folder)
    if relax:
        return outcome(log, limit, "Model status +: Optimal", "HiGHS run time", "Objective value", "Dual bound")
    return outcome(log, limit, "Status +Optimal", "Timing", "Primal bound", "Dual bound")


def table(header, rows):
    """Prints a Markdown table."""
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
