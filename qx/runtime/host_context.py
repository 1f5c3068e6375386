"""The part of a running shot that host calls work on."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol

from qx.encode.executable import Executable
from qx.machine.layout import Machine
from qx.runtime.alignment import Alignment
from qx.states.base import State
from qx.support.errors import RunError


class HostContext(Protocol):
    """What a `print` or a pragma may read and change. A `Shot` is one."""

    executable: Executable
    machine: Machine
    state: State
    write: Callable[[str], object]
    alignment: Alignment
    predictions: list[int | None] | None
    exit_status: int

    def failure(self, message: str) -> RunError:
        """The error to raise, placed at the instruction that is running."""
