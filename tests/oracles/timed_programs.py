"""Small flat programs with feedback, as plain records that print themselves as cQASM.

A program is a tuple of bundles and labels, and a bundle a tuple of instructions. No instruction has
an expression, so each bundle takes one cycle. An operand is a number, a name in `RESOURCES`, or a
`Bit`.
"""

from dataclasses import dataclass, field
from functools import reduce

import numpy as np

from tests.oracles.circuits import FIXED, PAULI, TURNS

RESOURCES = {"hits": "int<64>", "rounds": "int<64>", "flag": "boolean", "angle": "double"}
PAIR_ROTATIONS = ("rxx", "ryy", "rzz")
SYMMETRIC = ("cz", "cr", "swap", "sqswap", *PAIR_ROTATIONS)


def pauli_product(letters):
    """The matrix of a product such as "XI", whose first letter is the most significant."""
    return reduce(np.kron, (PAULI.get(letter, np.eye(2)) for letter in letters.lower()))


def gate_matrix(name, angles):
    if name in PAIR_ROTATIONS:
        half = angles[0] / 2
        return np.cos(half) * np.eye(4) - 1j * np.sin(half) * pauli_product(name[1:])
    return TURNS[name](*angles) if angles else FIXED[name]


@dataclass(frozen=True)
class Bit:
    """A qubit's measurement bit."""

    qubit: int


@dataclass(frozen=True)
class Instruction:
    """`c-name conditions, qubits, operands -> result`, or a jump to `label`.

    The name "hold" is a delay of `operands[0]` cycles on its qubit, or with 0 a barrier.
    """

    name: str
    qubits: tuple = ()
    operands: tuple = ()
    result: str | Bit | None = None
    conditions: tuple = ()
    label: str | None = None

    @property
    def is_operation(self):
        return bool(self.qubits) and self.name != "hold"

    def text(self, qubit="q[{}]"):
        def spell(operand):
            return f"{qubit.format(operand.qubit)}.b" if isinstance(operand, Bit) else str(operand)

        if self.name == "hold":
            return f'i {qubit.format(*self.qubits)} @qx hold {{"cycles": {self.operands[0]}}}'
        inputs = [*map(spell, self.conditions), *map(qubit.format, self.qubits)]
        inputs += [*map(spell, self.operands), *filter(None, [self.label])]
        arrow = f" -> {spell(self.result)}" if self.result else ""
        return f"{'c-' * len(self.conditions)}{self.name} {', '.join(inputs)}{arrow}"


# The gates that every gate file defines. Their one parameter, if any, is called `a`.
BODIES = {
    "bell": (Instruction("h", (0,)), Instruction("cnot", (0, 1))),
    "zx": (Instruction("cz", (0, 1)), Instruction("rx", (1,), ("a",)), Instruction("cz", (0, 1))),
    "check": (Instruction("cnot", (0, 1)), Instruction("measure_z", (1,))),
    "clear": (Instruction("measure_z", (0,)), Instruction("x", (0,), conditions=(Bit(0),))),
}


def body_entries():
    """`BODIES` as the entries of a gate file."""
    return {
        name: {
            "qubits": 1 + max(max(part.qubits) for part in body),
            "parameters": ["a"] * any(part.operands for part in body),
            "body": [part.text("q{}") for part in body],
        }
        for name, body in BODIES.items()
    }


@dataclass(frozen=True)
class Experiment:
    """A program, the gate file of the chip that it runs on, and any further error model."""

    width: int
    statements: tuple
    gates: dict = field(default_factory=lambda: {"gates": body_entries()})
    layout: tuple | None = None  # the chip's number for each qubit
    error_model: tuple = ()  # a name and its arguments, or nothing

    def text(self):
        lines = ["version 2.0", f"qubit q[{self.width}]"]
        lines += [f"{type_} {name}" for name, type_ in RESOURCES.items()]
        for each in self.statements:
            lines.append(
                f"{each}:" if isinstance(each, str) else " | ".join(i.text() for i in each)
            )
        return "\n".join(lines) + "\n"

    def error_models(self):
        """The value for `error_model=`."""
        name, *arguments = self.error_model or [None]
        return [f"{name}:{','.join(map(str, arguments))}".rstrip(":")] if name else []
