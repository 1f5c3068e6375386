"""How long an instruction will take on a device, for readers that must know before placement."""

from __future__ import annotations

from collections.abc import Sequence

from libcqasm.isa.table import Entry
from libcqasm.program import Instruction, Literal, Qubit, Resource
from libcqasm.program.device import Device
from libcqasm.program.types import DOUBLE, QUBIT


def duration_on(device: Device | None, entry: Entry, chip_qubits: Sequence[int]) -> int:
    """The cycles of a gate, measurement or preparation on these qubits of the chip."""
    records = device.operations.get(entry.name, {}) if device else {}
    operands = tuple(chip_qubits)
    if operands not in records and operands[::-1] in records and _is_symmetric(entry):
        operands = operands[::-1]
    given = (records[key].duration for key in (operands, None) if key in records)
    return next((cycles for cycles in given if cycles is not None), entry.definition.duration)


def _is_symmetric(entry: Entry) -> bool:
    """A body or a formula has no matrix yet. One that is listed in one order is taken to be."""
    from libcqasm.linalg.symmetry import is_symmetric  # NumPy is slow to import

    if not (entry.matrix or entry.definition.rotation):
        return True
    register = Resource("q", QUBIT, len(entry.operands))
    operands = tuple(
        Qubit(register, at) if kind == "qubit" else Literal(DOUBLE, 0.0)
        for at, kind in enumerate(entry.operands)
    )
    return is_symmetric(Instruction(entry.definition, operands, matrix=entry.matrix))
