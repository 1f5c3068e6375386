"""How an operation is named and coloured in both drawings."""

from __future__ import annotations

from collections.abc import Sequence

from qx.runtime.recording import Operation

MOST_QUBITS = 64


def is_hold(operation: Operation) -> bool:
    """Whether the operation only keeps its qubits busy, as a barrier or a delay does."""
    return any((a.target, a.name) == ("qx", "hold") for a in operation.instruction.annotations)


def kind_of(operation: Operation) -> str:
    """The CSS class that gives an operation its colour."""
    if not operation.qubits or is_hold(operation):
        return "idle"
    kind = operation.instruction.definition.kind
    return "pair" if kind == "gate" and len(operation.qubits) > 1 else kind


def short_name(operation: Operation) -> str:
    """The label on an operation's box."""
    name = "hold" if is_hold(operation) else operation.name
    return name.removesuffix("_z").replace("measure", "meas").removesuffix("_all")


def describe(operation: Operation, names: Sequence[str]) -> str:
    """The text that is shown when the pointer is on an operation."""
    operands = [*(names[q] for q in operation.qubits[:8]), *(f"{a:.6g}" for a in operation.angles)]
    cycles = operation.end - operation.start
    text = f"{operation.name} {', '.join(operands) or cycles}"
    if kind_of(operation) == "measure":
        text += " gives " + "".join(map(str, list(operation.bits.values())[:64]))
    return f"{text}\nsent in cycle {operation.sent}, runs from {operation.start} for {cycles}"


def shown_qubits(operations: Sequence[Operation]) -> list[int]:
    """The qubits that get a lane: the lowest of those in use."""
    return sorted({qubit for operation in operations for qubit in operation.qubits})[:MOST_QUBITS]
