"""What running a program can raise."""

from __future__ import annotations

from libcqasm.base.diagnostics import CqasmError


class RunError(CqasmError):
    """A shot failed. `output` is what the first shot had printed by then."""

    output = ""


class RunAgain(Exception):
    """No fault of the program's: the run has to start again, with other preparations."""


class InputError(ValueError):
    """An input or a record names no resource, or an input's value does not fit it."""

    def __init__(self, message: str, flag: str = "--set") -> None:
        super().__init__(message)
        self.flag = flag  # the one that gives it on the command line
