"""Reads the state that `load_state` names: a line `real imaginary |bits>` for each amplitude."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Callable
from pathlib import Path

from libcqasm.base.diagnostics import CqasmError
from libcqasm.base.limits import Limits
from libcqasm.base.reader import read_source
from libcqasm.base.reporting import CompileError

_NUMBER = r"[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?"
_ROW = re.compile(rf"({_NUMBER})\s+({_NUMBER})\s*\|([01]+)>", re.ASCII)
_ROUNDING = 1e-4  # of the norm, for amplitudes written with a few decimals


def read_state(
    path: Path, warn: Callable[[CompileError], None], limits: Limits
) -> dict[str, list[float]]:
    """The normalised amplitudes by basis state, as `pragma qx load_state` takes them."""
    if not os.path.isfile(path):
        raise CompileError(
            f'cannot find the file "{path}"', hint="the path starts beside the circuit"
        )
    try:
        lines = read_source(path, limits).text.split("\n")
    except CqasmError as unreadable:
        raise CompileError(f'"{path}": {unreadable.diagnostics[0].message}') from None
    amplitudes: dict[str, list[float]] = {}
    for number, line in enumerate(lines, 1):
        if not (text := line.partition("#")[0].strip()):
            continue
        if (row := _ROW.fullmatch(text)) is None:
            hint = "write a real part, an imaginary part and a basis state, like `0.6 0 |01>`"
            raise CompileError(f'line {number} of "{path}" is not an amplitude', hint=hint)
        if row[3] in amplitudes:
            raise CompileError(f'line {number} of "{path}" gives |{row[3]}> a second amplitude')
        amplitudes[row[3]] = [float(row[1]), float(row[2])]
    norm = math.hypot(*[part for pair in amplitudes.values() for part in pair])
    if not 0 < norm < math.inf:
        raise CompileError(f'the state in "{path}" has norm {norm:g}, so it cannot be normalised')
    if abs(norm - 1) > _ROUNDING:
        warn(CompileError(f'the state in "{path}" has norm {norm:g}, and is scaled to 1'))
    return {bits: [part / norm for part in pair] for bits, pair in amplitudes.items()}
