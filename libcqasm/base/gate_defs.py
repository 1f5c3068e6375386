"""Finds the folder `gate_defs`, and reads the table of built-in instructions in it."""

from __future__ import annotations

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parent.parent
# Inside the package in a wheel, beside it in a checkout.
GATE_DEFS = (_PACKAGE if (_PACKAGE / "gate_defs").is_dir() else _PACKAGE.parent) / "gate_defs"


@cache
def builtin_records() -> Mapping[str, Mapping[str, Any]]:
    """The entries of `builtin.json` by name, as JSON has them. `schema.json` gives their keys."""
    records: Mapping[str, Any] = json.loads((GATE_DEFS / "builtin.json").read_bytes())["gates"]
    return records
