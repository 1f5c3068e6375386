"""Finds the text of what `gates` gives: files, dictionaries, and shipped platforms by name."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from libcqasm.base.diagnostics import CqasmError
from libcqasm.base.gate_defs import GATE_DEFS
from libcqasm.base.limits import Limits
from libcqasm.base.options import Gates
from libcqasm.base.reader import read_source
from libcqasm.base.source import Source

SHIPPED = ("ion_trap", "transmon", "quantum_inspire")
_NOISE = "_noise"  # after a platform's name, this names the noise to lay over it


def read_gates(given: Gates, limits: Limits) -> list[Source]:
    """The gate definition files that a caller gave, in order."""
    sources: list[Source] = []
    for each in given if isinstance(given, list | tuple) else [given]:
        if isinstance(each, Mapping):
            sources.append(Source("<gates>", json.dumps(each, indent=1, default=_plain)))
        elif isinstance(each, str | os.PathLike):
            sources += _read(os.fspath(each), limits, is_first=not sources)
        else:
            kind = type(each).__name__
            raise TypeError(f"`gates` takes a path, a dictionary or a list of those, not {kind}")
    return sources


def _read(name: str, limits: Limits, *, is_first: bool) -> list[Source]:
    """The file at this path or, if there is none, the platform or the noise of this name."""
    if os.path.exists(name) and not os.path.isdir(name):
        return [read_source(name, limits)]
    if (platform := name.removesuffix(_NOISE)) in SHIPPED:
        # Noise that has nothing to lie over brings its platform.
        names = [platform, name] if is_first and name != platform else [name]
        return [read_source(GATE_DEFS / f"{each}.json", limits) for each in names]
    try:
        return [read_source(name, limits)]
    except CqasmError as missing:
        hint = f"give a gate definition file, or a shipped platform: {', '.join(SHIPPED)}"
        raise CqasmError(replace(missing.diagnostics[0], hint=hint)) from None


def _plain(value: Any) -> Any:
    """The JSON form of what scientific Python puts in a dictionary."""
    if isinstance(value, complex):
        return [value.real, value.imag]
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, date):  # as in IBM's `BackendProperties.to_dict()`
        return value.isoformat()
    if hasattr(value, "tolist"):  # NumPy's arrays and numbers
        return value.tolist()
    raise TypeError(f"a `gates` dictionary cannot hold a value of type {type(value).__name__}")
