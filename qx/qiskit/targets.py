"""Describes a machine to Qiskit's transpiler, as a `Target`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from copy import deepcopy
from functools import lru_cache
from itertools import chain
from typing import Any

import numpy as np
from qiskit import circuit
from qiskit.circuit import library
from qiskit.transpiler import InstructionProperties, QubitProperties, Target

from libcqasm.isa.table import Entry, InstructionSet
from libcqasm.linalg.matrices import TOLERANCE
from libcqasm.platforms.calibration import total_error
from libcqasm.program.device import Device, Operands
from qx.qiskit import gates

_CLASSICAL = {
    **circuit.get_control_flow_name_mapping(),
    "break_loop": circuit.BreakLoopOp,
    "continue_loop": circuit.ContinueLoopOp,
    "store": circuit.Store,
}
_OF_ANY_WIDTH = {
    "unitary": library.UnitaryGate,
    "initialize": library.Initialize,
    "mcx": library.MCXGate,
    "mcphase": library.MCPhaseGate,
    "save_statevector": circuit.Instruction,
}
# What else a platform may run a gate as, if it has no instruction of the gate's own name.
_STAND_INS = {"sx": "x90", "sxdg": "mx90", "ecr": "ecr"}
_SYMMETRIC = frozenset({"cz", "cp", "swap", "iswap", "rxx", "ryy", "rzz"})


def ideal_target() -> Any:
    """Every gate, on any qubits."""
    target = Target("The ideal processor of qx", num_qubits=None)
    for name, operation in {**gates.STANDARD, **_OF_ANY_WIDTH}.items():
        target.add_instruction(operation, name=name)
    return _with_control_flow(target)


def chip_target(backend: Any) -> Any:
    """That of another backend, with all the control flow that our processor has."""
    return _with_control_flow(deepcopy(backend.target))


@lru_cache(maxsize=1)
def platform_gates(instructions: InstructionSet) -> Mapping[str, Entry]:
    """The instructions of a platform that are operations of Qiskit's, by Qiskit's names."""
    written, device, found = instructions.written, instructions.platform.device, {}
    for name, ours in (gates.BUILT_IN | _STAND_INS).items():
        entry = written.get(ours)
        if name in _STAND_INS:
            own = written.get(name)
            entry = next((each for each in (own, entry) if each and _is_gate(each, name)), None)
        if entry is None or entry.withdrawn:
            continue
        if not (device and device.only_listed) or entry.name in device.operations:
            found[name] = entry
    return found


def platform_target(instructions: InstructionSet) -> Any:
    """The gates of a platform, with their durations and errors if it has a number of qubits."""
    platform = instructions.platform
    device, size = platform.device or Device(), platform.qubits
    if size is None and device.couplings:
        size = max(chain(*device.couplings)) + 1
    cycle = (platform.cycle_time_ns or 1.0) * 1e-9
    times = [(qubit.t1_ns, qubit.t2_ns) for qubit in map(device.qubit, range(size or 0))]
    qubits = [QubitProperties(*(ns and ns * 1e-9 for ns in each)) for each in times]
    dt = cycle * (instructions.dt_cycles or 1.0)
    target = Target("A platform of qx", num_qubits=size, dt=dt, qubit_properties=qubits or None)
    for name, entry in platform_gates(instructions).items():
        operation = gates.STANDARD[name]
        if size is None:
            target.add_instruction(operation)
        elif properties := dict(_properties(name, entry, device, size, cycle)):
            target.add_instruction(operation, properties)
    everywhere = None if size is None else {(qubit,): None for qubit in range(size)}
    target.add_instruction(gates.STANDARD["delay"], everywhere)
    return _with_control_flow(target)


def _properties(
    name: str, entry: Entry, device: Device, size: int, cycle: float
) -> Iterator[tuple[Operands, Any]]:
    records = device.operations.get(entry.name, {})
    for operands in _operands(gates.STANDARD[name].num_qubits, device, size):
        is_turned = name in _SYMMETRIC and operands not in records and operands[::-1] in records
        listed = operands[::-1] if is_turned else operands
        record = device.operation(entry.name, listed)
        if record.withdrawn or (device.only_listed and not device.lists(entry.name, listed)):
            continue
        seconds = cycle * (
            entry.definition.duration if record.duration is None else record.duration
        )
        qubits = [device.qubit(qubit) for qubit in operands]
        if name == "measure":
            error = sum(qubits[0].readout or ()) / 2
        else:
            error = total_error(record.channels, seconds * 1e9, qubits)
        yield operands, InstructionProperties(seconds, error)


def _operands(count: int, device: Device, size: int) -> list[Operands]:
    if count != 2:  # `transpile` refuses a backend that has both a coupling map and wider gates.
        return [(qubit,) for qubit in range(size)] if count == 1 else []
    pairs = device.couplings
    listed = [(a, b) for a in range(size) for b in range(a)] if pairs is None else pairs
    return [order for pair in listed if max(pair) < size for order in (pair, pair[::-1])]


def _is_gate(entry: Entry, name: str) -> bool:
    """Whether its matrix is that of a gate of Qiskit's, up to a global phase."""
    theirs = gates.in_our_order(gates.STANDARD[name].to_matrix())
    if entry.matrix is None or len(entry.matrix) != len(theirs):
        return False
    return bool(abs(np.vdot(np.array(entry.matrix), theirs)) > len(theirs) - TOLERANCE)


def _with_control_flow(target: Any) -> Any:
    for name, operation in _CLASSICAL.items():
        if name not in target:
            target.add_instruction(operation, name=name)
    return target
