"""Qiskit's standard gates, each as one instruction of the assembler.

A gate stays one instruction so that a device can give it a duration and an error by name. Those
that are not built in get an entry of their own, most of them from Qiskit's matrix.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from qiskit.circuit.library import get_standard_gate_name_mapping

from libcqasm.isa.table import Entry, builtin
from libcqasm.program import Definition, Literal
from libcqasm.program.types import DOUBLE
from libcqasm.syntax import ast

STANDARD: Mapping[str, Any] = get_standard_gate_name_mapping()

# Built-in instructions by Qiskit's names. Only `rz` differs, by a global phase.
BUILT_IN = {
    **{name: name for name in ("x", "y", "z", "h", "s", "t", "rx", "ry", "rz", "cz", "swap")},
    **{name: name for name in ("iswap", "rxx", "ryy", "rzz")},
    "id": "i",
    "sdg": "sdag",
    "tdg": "tdag",
    "u": "r",
    "cx": "cnot",
    "cp": "cr",
    "ccx": "toffoli",
    "cswap": "fredkin",
    "measure": "measure_z",
    "reset": "prep_z",
}


class _Rotation(NamedTuple):
    like: str  # the built-in gate that takes the same angles
    controls: int = 0
    paulis: str = ""


_ROTATIONS = {
    **dict.fromkeys(("p", "u1"), _Rotation("rz")),
    **dict.fromkeys(("u2", "u3", "r"), _Rotation("r")),
    "cu1": _Rotation("rz", 1),
    "cu3": _Rotation("r", 1),
    "crx": _Rotation("rx", 1),
    "cry": _Rotation("ry", 1),
    "crz": _Rotation("rx", 1, "z"),
    "rzx": _Rotation("rzz", 0, "zx"),
}
# The angles of our `r`, for the gates that have fewer.
ANGLES: Mapping[str, Callable[..., Sequence[float]]] = {
    "u2": lambda phi, lam: (math.pi / 2, phi, lam),
    "r": lambda theta, phi: (theta, phi - math.pi / 2, math.pi / 2 - phi),
}
# These take their matrix as an operand.
BY_MATRIX = frozenset(
    {name for name, gate in STANDARD.items() if gate.params and gate.num_qubits}
    - {*BUILT_IN, *_ROTATIONS, "delay"}
) | {"unitary"}


@cache
def entry_for(name: str) -> Entry:
    """The instruction for one of Qiskit's gates, for `measure` or for `reset`."""
    written = builtin().written
    if name in BUILT_IN:
        return written[BUILT_IN[name]]
    if name in BY_MATRIX:
        return renamed(written["u"], name)
    if rotation := _ROTATIONS.get(name):
        like = renamed(written[rotation.like], name)
        definition = replace(like.definition, controls=rotation.controls)
        if rotation.paulis:
            definition = replace(definition, rotation="pauli", paulis=rotation.paulis)
        operands = ("qubit",) * rotation.controls + like.operands
        return replace(like, definition=definition, operands=operands)
    gate = STANDARD[name]
    controls = getattr(gate, "num_ctrl_qubits", 0)
    matrix = in_our_order((gate.base_gate if controls else gate).to_matrix())
    rows = [[[z.real, z.imag] for z in row] for row in matrix.tolist()]
    definition = Definition(f"qiskit_{name}", "gate", controls=controls)
    return Entry(definition, ("qubit",) * gate.num_qubits, rows=rows)


@cache
def with_controls(name: str, controls: int) -> Entry:
    """`entry_for` with further controls ahead of its operands, for a gate that takes no matrix."""
    entry = renamed(entry_for(name), f"{name}_with_{controls}")
    definition = replace(entry.definition, controls=entry.definition.controls + controls)
    return replace(entry, definition=definition, operands=("qubit",) * controls + entry.operands)


def renamed(entry: Entry, name: str) -> Entry:
    """A copy of an instruction, under a name that no built-in one has."""
    definition = replace(entry.definition, name=f"qiskit_{name}")
    return replace(entry, definition=definition, synonyms=(), family=None)


def in_our_order(matrix: NDArray[Any]) -> NDArray[Any]:
    """Qiskit's first qubit is the least significant one of a matrix, and ours is the most."""
    qubits = len(matrix).bit_length() - 1
    order = np.arange(len(matrix)).reshape((2,) * qubits).T.ravel()
    return np.asarray(matrix, complex)[np.ix_(order, order)]


def real(value: float) -> ast.Number:
    """A literal of type double."""
    return ast.Number(Literal(DOUBLE, value))


def matrix_node(matrix: NDArray[Any]) -> ast.Matrix:
    """One of Qiskit's matrices, as the operand of `u`."""

    def entry(z: complex) -> ast.Expression:
        return ast.complex_number(real(z.real), real(z.imag)) if z.imag else real(z.real)

    return ast.Matrix(tuple(tuple(map(entry, row)) for row in in_our_order(matrix).tolist()))


def without_variant(name: str) -> str:
    """IBM's chips have further calibrations of `measure` and `reset`, such as `measure_2`."""
    plain, _, number = name.partition("_")
    return plain if plain in ("measure", "reset") and number.isdigit() else name
