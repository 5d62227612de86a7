"""The list of programs under test: each sound reduction, and the faults that are planted in it."""

import importlib
import os
from collections.abc import Callable
from typing import NamedTuple

KINDS = ("common", "structure", "size", "sound")

Map = Callable[[str], str]
"""Takes the text of a source to the text of a target."""


class Program(NamedTuple):
    name: str
    kind: str
    source: str
    target: str
    run: Map
    witness: Callable[[], str] | None = None
    """Builds a source whose answer the fault changes. A sound program has none."""


class Reduction:
    """Collects the programs of one module of held_out, through its decorators."""

    def __init__(self, source: str, target: str) -> None:
        self.source = source
        self.target = target
        self.name = f"{source}-to-{target}"
        self.programs: list[Program] = []

    def sound(self, run: Map) -> Map:
        self.programs.append(Program(self.name, "sound", self.source, self.target, run))
        return run

    def fault(self, kind: str, witness: Callable[[], str]) -> Callable[[Map], Map]:
        def register(run: Map) -> Map:
            name = self.name + "/" + run.__name__.replace("_", "-")
            self.programs.append(Program(name, kind, self.source, self.target, run, witness))
            return run

        return register


def load(module: str) -> list[Program]:
    reduction: Reduction = importlib.import_module("held_out." + module).reduction
    return reduction.programs


def modules() -> list[str]:
    files = os.listdir(os.path.join(os.path.dirname(__file__), "held_out"))
    return sorted(file.removesuffix(".py") for file in files if "_to_" in file and file.endswith(".py"))


def every_program() -> list[Program]:
    return [program for module in modules() for program in load(module)]


def sound_name(name: str) -> str:
    """Returns the name of the sound program that a fault is planted in."""
    return name.partition("/")[0]


def find(name: str) -> Program | None:
    """Imports only the module that is needed, since a filter starts once for each case."""
    module = sound_name(name).replace("-", "_").replace("3sat", "three_sat")
    if module not in modules():
        return None
    return next((program for program in load(module) if program.name == name), None)
