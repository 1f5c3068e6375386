"""An integer loop on the classical processor, beside the same loop in Python."""

from __future__ import annotations

import libcqasm
import qx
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


def run(settings: Settings) -> None:
    print_comparison_header("The classical processor")
    program = libcqasm.assemble(_LOOP)
    qx.simulate(program)
    ours, result = best_time(lambda: qx.simulate(program), settings.seconds)
    theirs, total = best_time(_in_python, settings.seconds)
    if int(result.output) != total:
        raise Disagreement(f"the loop gives {result.output.strip()} here, and {total} in Python")
    compare(f"{_STEPS:,} passes", ours, "CPython", theirs)
