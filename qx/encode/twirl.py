"""Replacing all of a program's noise by its Pauli twirl, which a stabilizer state can undergo.

The twirl of a channel applies each Pauli product with the probability that the channel's operators
give it, and forgets the rest: the drift of relaxation towards |0>, and that coherent errors add up.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from libcqasm.base.diagnostics import Diagnostic
from libcqasm.base.source import Location
from qx.encode.channels import idle_twirls
from qx.encode.executable import Executable
from qx.machine import channel_table as table


def twirled(executable: Executable) -> Executable:
    """The same program with only Pauli noise. The processor twirls idle noise as it comes."""
    channels, (idle, terms) = executable.channels.copy(), idle_twirls()
    kinds = channels[:, table.KIND]
    others = np.flatnonzero((kinds >= table.UNITARY_MIXTURE) & (kinds <= table.KRAUS))
    channels[others] = channels[others + 1]
    idle[:, table.FIRST_TERM] += len(executable.terms)
    return replace(
        executable,
        channels=np.concatenate([channels, idle]),
        terms=np.concatenate([executable.terms, terms]),
        non_pauli_noise=(),
        idle_twirls=len(channels),
    )


def twirl_warning(executable: Executable) -> Diagnostic:
    """Says that the results for a program with other than Pauli noise will be approximate."""
    names = " and ".join(dict.fromkeys(name for _, name in executable.non_pauli_noise))
    message = f"the Pauli twirl stands in for {names}, so the results are approximate"
    hint = "a stabilizer state takes only Pauli noise; for the exact noise, use another --backend"
    return Diagnostic(Location(executable.program.name), message, hint, severity="warning")
