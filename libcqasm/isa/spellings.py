"""The older names of built-in instructions, read from `gate_defs/spellings.json`."""

from __future__ import annotations

import json
import math
from functools import cache
from typing import NamedTuple

from libcqasm.base.gate_defs import GATE_DEFS


class Spelling(NamedTuple):
    """The instruction that an older name stands for."""

    instruction: str
    angle: float | None = None  # the last operand, where the name implies it


@cache
def spellings() -> dict[str, Spelling]:
    """The meaning of each older name, such as `rx180` or `prepz`."""
    table = json.loads((GATE_DEFS / "spellings.json").read_bytes())
    synonyms = {old: Spelling(name) for name, olds in table["synonyms"].items() for old in olds}
    return synonyms | {
        old: Spelling(name, math.radians(degrees))
        for name, angles in table["rotations"].items()
        for old, degrees in angles.items()
    }
