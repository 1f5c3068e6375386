"""The exception for a program that fails while it runs."""

from __future__ import annotations

from libcqasm.diagnostics import CqasmError


class RunError(CqasmError):
    """A shot failed. `output` is what the first shot had printed by then."""

    output = ""
