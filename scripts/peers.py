"""Runs reducheck and the solvers that it is compared with, for the other scripts."""

import json
import os
import re
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOOLS = ROOT / ".ci" / "bin"
HIGHS_VERSION = "1.15.4"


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
    if not (TOOLS / "node_modules" / "highs").exists():
        install = ["npm", "install", "--silent", "--no-save", "--prefix", TOOLS, f"highs@{HIGHS_VERSION}"]
        subprocess.run(install, check=True, stdout=sys.stderr)


def reducheck(*args):
    """Returns the JSON of a command and its wall time. Only bad input is an error."""
    start = time.perf_counter()
    done = subprocess.run([TOOLS / "reducheck", "--json", *map(str, args)], capture_output=True, text=True)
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


def cbc(model, limit):
    """Runs CBC on one thread. The time is its own count, reading included."""
    try:
        command = ["cbc", model, "timeMode", "elapsed", "seconds", str(limit), "solve"]
        log = subprocess.run(command, capture_output=True, text=True, timeout=overdue(limit)).stdout
    except subprocess.TimeoutExpired:
        return Run(False, limit)

    def number(label):
        found = re.search(label + r":\s+(-?[\d.e+]+)", log)
        return float(found[1]) if found else None

    seconds = number(r"\(Wallclock seconds\)")
    optimal = "Result - Optimal solution found" in log and seconds <= limit
    return Run(optimal, min(seconds, limit), number("Objective value"), number("Lower bound"))


def highs(model, limit, relax=False):
    """Runs HiGHS, compiled to WebAssembly. The time is that of solving alone."""
    command = ["node", ROOT / "scripts" / "highs.cjs", model, str(limit)] + ["relax"] * relax
    environment = os.environ | {"NODE_PATH": str(TOOLS / "node_modules")}
    try:
        done = subprocess.run(command, capture_output=True, text=True, env=environment, timeout=overdue(limit))
    except subprocess.TimeoutExpired:
        return Run(False, limit)
    if done.returncode != 0:
        sys.exit(f"HiGHS on {model}: {done.stderr[-500:]}")
    run = Run(**json.loads(done.stdout))
    return Run(run.optimal and run.seconds <= limit, min(run.seconds, limit), run.value, run.bound)


def table(header, rows):
    """Prints a Markdown table."""
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
