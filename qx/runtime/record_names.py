"""What the names given to `record=` stand for, and the NumPy type of each."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.program.types import BOOLEAN, INT64, MAX_WIDTH, Float, Numeric, QubitType
from qx.encode.memory import Memory
from qx.runtime.final_values import TIMING
from qx.support.errors import InputError
from qx.support.intrinsics import Words

_NAME = re.compile(r"(?P<resource>[^\[.]+)(?:\[(?P<index>\d{1,18})\])?(?P<bit>\.b)?")
_FIGURES = {f"timing.{name}": ~figure for figure, name in enumerate(TIMING)}


class Recorded(NamedTuple):
    """Something whose final value is kept for each shot."""

    places: Sequence[int]  # addresses of cells, or ~k for the figure k of `TIMING`
    type: Numeric

    def convert(self, words: Words) -> NDArray[Any]:
        """The values of these words. A fraction, or an integer beyond 64 bits, becomes a double."""
        of = self.type
        if isinstance(of, Float):
            return words.view(np.float64)
        if of == BOOLEAN:
            return words.astype(np.bool_)
        raw = words.view(np.uint64) if not of.signed and of.width == MAX_WIDTH else words
        if of.fraction == 0:
            return raw
        if of.fraction < 0 and of.integer - of.signed < MAX_WIDTH:
            return raw << -of.fraction
        return np.ldexp(raw.astype(np.float64), -of.fraction)


def find_recorded(memory: Memory, name: str) -> Recorded:
    """Look up `x`, `x[2]`, `q.b`, `q[2].b` or `timing.cycles`; raises InputError for any other."""
    if name in _FIGURES:
        return Recorded([_FIGURES[name]], INT64)
    parts = _NAME.fullmatch(name)
    resource = memory.find(parts["resource"]) if parts else None
    if not (parts and resource):
        names = [n + ".b" * isinstance(r.type, QubitType) for n, r in memory.named.items()]
        hint = did_you_mean(name, [*names, *_FIGURES])
        hint = hint or "name a classical resource, bits such as `q.b`, or `timing.cycles`"
        raise InputError(f"the program has no `{name}` to record; {hint}", "--record")
    of = resource.type
    if isinstance(of, QubitType) != bool(parts["bit"]):
        right = name.removesuffix(".b") if parts["bit"] else f"{name}.b"
        raise InputError(f"`{name}` has no value to record; did you mean `{right}`?", "--record")
    first = memory.base[resource.name]
    places = range(first, first + resource.size)
    if parts["index"]:
        places = places[int(parts["index"]) :][:1]
        if not places:
            indices = f"its indices are 0 to {resource.size - 1}"
            raise InputError(f"`{name}` is outside `{resource.name}`; {indices}", "--record")
    return Recorded(places, BOOLEAN if isinstance(of, QubitType) else of)
