"""The state of a single shot as a frame, which becomes a tableau only if something reads it."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime.drain import SelfDraining
from qx.runtime.frames.common_part import CommonPart
from qx.runtime.frames.frame_drain import Frame, drain_frame_now
from qx.runtime.frames.references import References
from qx.states.stabilizer.state import StabilizerState, require_tableau


class FrameState(StabilizerState, SelfDraining):
    """Only the queue changes it for good."""

    can_pause = False  # A frame is random from the start.

    common: CommonPart  # which the other shots need too; made at the first drain

    def __init__(self, width: int, make_common: Callable[[Machine], CommonPart]) -> None:
        require_tableau(width)
        self.width, self._make_common = width, make_common
        self._frame, self._position, self._is_new = np.zeros(width, np.uint8), 0, True

    def drain(self, machine: Machine, may_draw: bool) -> bool:
        if self._is_new:
            self.common = self._make_common(machine)
        gates, references = self.common.recorded.gates, self.common.references
        vars(self).pop("_simulator", None)
        while True:
            arguments = self._frame, gates, references.steps, self._position, self._is_new
            self._position, self._is_new = drain_frame_now(machine, *arguments), False
            if machine.registers[reg.DRAINED] == machine.registers[reg.QUEUED]:
                return True
            self._position = references.extend(self._position, machine)

    @cached_property
    def _simulator(self) -> Any:
        return state_of(self.common.references, self._position, self._frame)._simulator


def state_of(references: References, position: int, frame: Frame) -> StabilizerState:
    """The tableau of a shot that has this frame at a row of the tree."""
    state = references.state_at(position)
    state.run("".join(f"{'IXZY'[parts]} {qubit}\n" for qubit, parts in enumerate(frame.tolist())))
    return state
