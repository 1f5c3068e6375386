"""A gate on numbered qubits: what decompositions take and give, and what exports write."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from libcqasm.linalg.matrices import AXES, fixed_matrices, rotation, rotation_matrix
from libcqasm.program import Matrix

# The name of exp(-i angle Z / 2). It differs from `rz` by a phase, which shows under a control.
Z_ROTATION = "z_rotation"


class Gate(NamedTuple):
    """A gate of cQASM 2.0 with its controls set apart, so that `cnot` is `x` with one.

    `name` is that of a fixed gate, a `Definition.rotation`, `Z_ROTATION` or `u`.
    """

    name: str
    targets: tuple[int, ...]
    controls: tuple[int, ...] = ()
    angles: tuple[float, ...] = ()  # the one angle of `rzk` is its k
    entries: Matrix | None = None  # the matrix of a `u`
    paulis: str = ""  # the product that a "pauli" rotation is about

    @property
    def qubits(self) -> tuple[int, ...]:
        """The controls, and then the targets."""
        return self.controls + self.targets

    @property
    def matrix(self) -> Matrix:
        """The matrix on the targets, of which the first is the most significant."""
        if self.entries:
            return self.entries
        if self.name == Z_ROTATION:
            return rotation(AXES["z"], self.angles[0])
        if self.angles:
            return rotation_matrix(self.name, self.angles, self.paulis)
        return fixed_matrices()[self.name]


IsNative = Callable[[Gate], bool]  # tells whether a target language has a gate


def gate_on(name: str, qubit: int, *angles: float) -> Gate:
    """A one-qubit gate without controls."""
    return Gate(name, (qubit,), (), angles)


def x_gate(target: int, *controls: int) -> Gate:
    """An X gate with any number of controls: `x`, `cnot`, `toffoli` and so on."""
    return Gate("x", (target,), controls)
