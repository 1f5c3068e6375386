"""What running a program can raise."""

from __future__ import annotations

from libcqasm.base.diagnostics import CqasmError


class RunError(CqasmError):
    """A shot failed. `output` is what the first shot had printed by then."""

    output = ""


class InputError(ValueError):
    """An input names no scalar, or has a value that does not fit it."""
