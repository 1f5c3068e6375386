"""The gates of cQASM 3.0, and the 2.0 instruction that each becomes under its modifiers."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.foreign_syntax import same_instruction
from libcqasm.base.reporting import CompileError
from libcqasm.isa.table import Entry, InstructionSet, builtin
from libcqasm.languages.dialects.values import Kind, matrix, number
from libcqasm.linalg import one_qubit as unitaries
from libcqasm.linalg.matrices import AXES, Vector, euler, rotation
from libcqasm.linalg.recognition import exact_names
from libcqasm.program import Matrix
from libcqasm.syntax import ast

Modifier = tuple[str, float]  # its name, and the exponent of `pow`


class Gate(NamedTuple):
    """A 3.0 gate. Its 2.0 `instruction` has the same parameters and matrix, but for `phase`."""

    instruction: str | None
    unitary: Callable[..., Matrix] | None = None  # needed unless the instruction has a fixed one
    parameters: tuple[Kind, ...] = ()
    qubits: int = 1
    phase: Callable[..., float] | None = None


class Form(NamedTuple):
    """An instruction with its operands after the qubits. With `control`, it takes a `c-`."""

    entry: Entry
    operands: tuple[ast.Expression, ...] = ()
    control: bool = False
    phase: float = 0.0  # by which the gate is ahead of the instruction


def _quarter_turn(instruction: str, axis: Vector, sign: int) -> Gate:
    unitary = partial(rotation, axis, sign * math.pi / 2, sign * math.pi / 4)
    return Gate(instruction, unitary, phase=lambda: sign * math.pi / 4)


def _two_qubit(*rows: tuple[complex, ...]) -> Gate:
    """The assembler normalises the columns."""
    return Gate(None, lambda: rows, qubits=2)


_X, _Y, _Z = AXES.values()
_ANGLE = (Kind.REAL,)

GATES = {
    **{name: Gate(name.lower()) for name in ("I", "X", "Y", "Z", "H", "S", "Sdag", "T", "Tdag")},
    **{name: Gate(name.lower(), qubits=2) for name in ("CNOT", "CZ", "SWAP")},
    "Z90": Gate("s"),
    "mZ90": Gate("sdag"),
    "X90": _quarter_turn("x90", _X, 1),
    "mX90": _quarter_turn("mx90", _X, -1),
    "Y90": _quarter_turn("y90", _Y, 1),
    "mY90": _quarter_turn("my90", _Y, -1),
    "Rx": Gate("rx", partial(rotation, _X), _ANGLE),
    "Ry": Gate("ry", partial(rotation, _Y), _ANGLE),
    "Rz": Gate("rz", partial(rotation, _Z), _ANGLE, phase=lambda angle: -angle / 2),
    "Rn": Gate(None, lambda x, y, z, angle, phase: rotation((x, y, z), angle, phase), _ANGLE * 5),
    "U": Gate("r", euler, _ANGLE * 3),
    "CR": Gate("cr", None, _ANGLE, 2),
    "CRk": Gate("crk", None, (Kind.INT,), 2),
    "SqrtSWAP": Gate("sqswap", qubits=2),
    "CV": _two_qubit((1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1 + 1j, 1 - 1j), (0, 0, 1 - 1j, 1 + 1j)),
    "CY": _two_qubit((1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 0, -1j), (0, 0, 1j, 0)),
    "DCNOT": _two_qubit((1, 0, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1), (0, 1, 0, 0)),
    "ECR": _two_qubit((0, 0, 1, 1j), (0, 0, 1j, 1), (1, -1j, 0, 0), (-1j, 1, 0, 0)),
    "ISWAP": _two_qubit((1, 0, 0, 0), (0, 0, 1j, 0), (0, 1j, 0, 0), (0, 0, 0, 1)),
    "SqrtISWAP": _two_qubit((1, 0, 0, 0), (0, 1, 1j, 0), (0, 1j, 1, 0), (0, 0, 0, 1)),
    "InvSqrtSWAP": _two_qubit(
        (1, 0, 0, 0), (0, 1 - 1j, 1 + 1j, 0), (0, 1 + 1j, 1 - 1j, 0), (0, 0, 0, 1)
    ),
    "M": _two_qubit((1, 1j, 0, 0), (0, 0, 1j, 1), (0, 0, 1j, -1), (1, -1j, 0, 0)),
    "MS": _two_qubit((1, 0, 0, 1j), (0, 1, 1j, 0), (0, 1j, 1, 0), (1j, 0, 0, 1)),
}
_BY_LOWER_CASE = {name.lower(): name for name in GATES}


class Gates:
    """Finds the gates of 3.0, and chooses an instruction of the platform for each use."""

    def __init__(self, instructions: InstructionSet) -> None:
        self._instructions = instructions

    def find(self, name: str) -> Gate:
        """A gate of the language, or one that the platform adds."""
        gate, lower = GATES.get(name), name.lower()
        is_built_in = lower in builtin().in_dialects
        entry = None if is_built_in else self._instructions.in_dialects.get(lower)
        if entry and entry.definition.kind == "gate" and not (gate and gate.instruction):
            qubits = entry.operands.count("qubit")
            own = Gate(lower, None, _ANGLE * (len(entry.operands) - qubits), qubits)
            if gate is None:
                return own
            if (qubits, own.parameters) == (gate.qubits, gate.parameters) and not entry.withdrawn:
                return gate._replace(instruction=lower)
        if gate is None:
            meant = _BY_LOWER_CASE.get(lower) or _BY_LOWER_CASE.get(same_instruction(lower) or "")
            hint = did_you_mean(meant or name, GATES)
            raise CompileError(f"unknown gate `{name}`", hint=hint)
        return gate

    def form(self, gate: Gate, values: Sequence[float], modifiers: Sequence[Modifier]) -> Form:
        """The modifiers come outermost first."""
        control = bool(modifiers) and modifiers[0][0] == "ctrl"
        inner = modifiers[control:]
        if (modifiers and gate.qubits > 1) or any(name == "ctrl" for name, _ in inner):
            hint = "`ctrl` makes a two-qubit gate, so it comes first and only once"
            raise CompileError(
                "a modifier applies only to a one-qubit gate",
                hint=hint if gate.qubits == 1 else None,
            )
        name = gate.instruction
        if name and not inner and not (gate.phase and control):
            if name == "crk":  # 2 pi / 2^k here, but pi / 2^k in 2.0
                values = [max(values[0], 0) - 1]
            phase = gate.phase(*values) if gate.phase else 0.0
            return self._form(name, values, control)._replace(phase=phase)
        unitary = self._unitary(gate, values)
        for modifier, exponent in reversed(inner):
            unitary = (
                unitaries.inverse(unitary)
                if modifier == "inv"
                else unitaries.power(unitary, exponent)
            )
        if gate.qubits == 1:
            if exact := self._spelled(unitary, control):
                return exact
            plain, phase = unitaries.without_phase(unitary)
            if not control and (near := self._spelled(plain, control)):
                return near._replace(phase=phase)
        return Form(self._instructions.lookup("u"), (matrix(unitary),), control)

    def _spelled(self, unitary: Matrix, control: bool) -> Form | None:
        """The named gate or the rotation that has exactly this matrix."""
        for name, angles in exact_names(unitary):
            if self._offered(name):
                return self._form(name, angles, control)
        return None

    def _form(self, name: str, values: Sequence[float], control: bool) -> Form:
        return Form(self._instructions.lookup(name), tuple(map(number, values)), control)

    def _unitary(self, gate: Gate, values: Sequence[float]) -> Matrix:
        if gate.unitary:
            return gate.unitary(*values)
        name = gate.instruction or ""
        if unitary := (builtin().in_dialects.get(name) or self._instructions.lookup(name)).matrix:
            return unitary
        raise CompileError(
            f"`inv` and `pow` need a fixed matrix, which the platform's `{name}` lacks"
        )

    def _offered(self, name: str) -> bool:
        return not self._instructions.written[name].withdrawn
