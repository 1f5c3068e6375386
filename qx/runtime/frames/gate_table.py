"""What each operation of a program does to a frame.

A Pauli product on some qubits is a word with two bits for each, the first qubit lowest: bit 0 for
its X part and bit 1 for its Z part. Signs do not matter in a frame.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from qx.encode.memory import to_word
from qx.machine import layout as col
from qx.runtime.clifford_analysis import CliffordAnalysis
from qx.states.stabilizer.clifford import Clifford
from qx.support.intrinsics import Words
from qx.support.jit import inner

X_PART, Z_PART = 1, 2

# The columns of `GateTable.actions`.
(
    IS_STEP,  # whether the reference runs it too; Pauli gates go into the frame alone
    SIZE,  # the number of qubits of a gate
    PRODUCT,  # that a Pauli gate is; 0 for any other
    IMAGES_AT,  # where `GateTable.images` lists what a gate makes of X and Z on each of its qubits
    LOOK_UP,  # for a gate on one or two qubits, four bits for what becomes of each frame
    ACTION_COLUMNS,
) = range(6)
LOOKED_UP = 2  # the most qubits for which all images fit in a word

# The columns of the steps in the tree of `references`.
OPERATION, OUTCOME, OTHER, STEP_COLUMNS = range(4)
NONE = -1  # as an operation it ends a branch, and as OTHER it ends the alternatives


class GateTable(NamedTuple):
    """`actions` has a row for each row of `Machine.operations`."""

    actions: Words
    images: Words


def gate_table(analysis: CliffordAnalysis) -> GateTable:
    """The table for a program whose gates are all known to be Clifford gates."""
    images: list[int] = []
    forms = [_action(clifford, images) for clifford in analysis.cliffords if clifford]
    kinds = analysis.operations[:, col.KIND]
    actions = np.zeros((len(kinds), ACTION_COLUMNS), np.int64)
    actions[:, IS_STEP] = (kinds >= col.MEASURE) & (kinds <= col.RESET_AND_CLEAR)
    rows = np.array(forms, np.int64).reshape(-1, ACTION_COLUMNS)
    actions[analysis.is_gate] = rows[analysis.forms]
    return GateTable(actions, np.array(images, np.int64))


def _action(clifford: Clifford, images: list[int]) -> tuple[int, ...]:
    """The row for a gate, whose images are appended to `images`."""
    signed = [image for pair in zip(*clifford, strict=True) for image in pair]
    own = [sum("_XZY".index(p) << 2 * k for k, p in enumerate(image[1:])) for image in signed]
    is_pauli = all(image == 1 << bit for bit, image in enumerate(own))
    # A Pauli gate has a Z part where it negates X, and the other way round.
    product = sum(1 << (bit ^ 1) for bit, image in enumerate(signed) if image[0] == "-")
    product *= is_pauli
    sums = [product]
    for image in [*own, 0, 0][: 2 * LOOKED_UP]:
        sums += [each ^ image for each in sums]
    look_up = to_word(sum((each & 15) << 4 * k for k, each in enumerate(sums)))
    images += own
    return not is_pauli, len(clifford.xs), product, len(images) - len(own), look_up


@inner
def parts_of(pauli: int) -> int:
    """The two bits of a frame for the Pauli that `channel_table` numbers from 0 to 3."""
    return pauli ^ pauli >> 1
