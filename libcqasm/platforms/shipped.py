"""The platforms that come with the toolchain, which can be given by name."""

from __future__ import annotations

import os
from dataclasses import replace

from libcqasm.base.diagnostics import CqasmError
from libcqasm.base.gate_defs import GATE_DEFS
from libcqasm.base.limits import Limits
from libcqasm.base.reader import read_source
from libcqasm.base.source import Source

SHIPPED = ("ion_trap", "transmon")


def read_gates(given: str | os.PathLike[str], limits: Limits) -> Source:
    """The gate definition file at this path or, if there is none, the platform of this name."""
    name = os.fspath(given)
    if os.path.exists(name) and not os.path.isdir(name):
        return read_source(name, limits)
    try:
        return read_source(GATE_DEFS / f"{name}.json" if name in SHIPPED else name, limits)
    except CqasmError as missing:
        hint = f"give a gate definition file, or a shipped platform: {', '.join(SHIPPED)}"
        raise CqasmError(replace(missing.diagnostics[0], hint=hint)) from None
