"""What a program needs of its state, to be held against the capabilities that a state declares."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from libcqasm.program import Directive
from qx.encode.executable import Executable
from qx.states.base import Capability

_NEED_AMPLITUDES = ("load_state", "clone", "probability", "amplitudes")


class Unsupported(NamedTuple):
    """Something in a program that a kind of state cannot do."""

    message: str
    hint: str
    row: int  # of the code


def first_unmet(executable: Executable, state: str, offered: Capability) -> Unsupported | None:
    """A pragma or channel that needs more than is `offered` by the kind of `state` named."""
    if Capability.AMPLITUDES not in offered:
        for row in np.flatnonzero(executable.acts_on_state).tolist():
            pragma = executable.sites[row].statement
            if isinstance(pragma, Directive) and pragma.name in _NEED_AMPLITUDES:
                message = f"{state} cannot carry out `qx {pragma.name}`"
                return Unsupported(message, "that takes amplitudes; use another --backend", row)
    if Capability.ANY_CHANNEL not in offered and executable.non_pauli_noise:
        row, name = executable.non_pauli_noise[0]
        hint = "it takes depolarizing and readout errors; for this, use another --backend"
        return Unsupported(f"{state} cannot undergo {name}", hint, row)
    return None
