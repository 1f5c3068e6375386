"""A loop in cQASM and three Quark programs on the classical processor, beside CPython."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import libcqasm
import qx
from benchmarks import quark_twins
from benchmarks.timing import Disagreement, Settings, best_time, compare, print_comparison_header

_STEPS = 5_000_000
_LOOP = f"""version 2.0
let x = 1
let total = 0
let k = 0
again:
    set x = (x * 1103515245 + 12345) % 2147483648
    set total = total + (x >> 16 & 255)
    inc k
    if k < {_STEPS} goto again
print total
"""


def _in_python() -> int:
    x, total = 1, 0
    for _ in range(_STEPS):
        x = (x * 1103515245 + 12345) % 2147483648
        total += x >> 16 & 255
    return total


def _race(work: str, program: libcqasm.Program, twin: Callable[[], int], seconds: float) -> None:
    first, _ = best_time(lambda: qx.simulate(program), 0)  # with the translation to machine code
    ours, result = best_time(lambda: qx.simulate(program), seconds)
    theirs, value = best_time(twin, seconds)
    if int(result.output) != value:
        raise Disagreement(f"{work} gives {result.output.strip()} here, and {value} in Python")
    compare(f"{work}, first call", first, "CPython", theirs)
    compare(work, ours, "CPython", theirs)


def run(settings: Settings) -> None:
    print_comparison_header("The classical processor")
    _race(f"{_STEPS:,} passes", libcqasm.assemble(_LOOP), _in_python, settings.seconds)
    for twin in (quark_twins.queens, quark_twins.distance, quark_twins.heat):
        path = Path(__file__).with_name("quark") / f"{twin.__name__}.qk"
        _race(path.name, libcqasm.assemble_file(path), twin, settings.seconds)
