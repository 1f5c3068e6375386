"""What runs a circuit: an ideal processor, the chip of another backend, or one of our platforms.

A machine names the instruction for each of Qiskit's operations, and assembles the program.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from qiskit.circuit import Gate
from qiskit.exceptions import QiskitError
from qiskit.quantum_info import Operator

from libcqasm.base.limits import DEFAULT_LIMITS
from libcqasm.base.options import Options
from libcqasm.driver import assemble_tree
from libcqasm.isa.table import Entry, InstructionSet, builtin
from libcqasm.platforms.calibration import remaining_error, to_cycles
from libcqasm.platforms.ibm import CYCLE_TIME_NS
from libcqasm.program import Platform, Program
from libcqasm.program.device import Device, Operands, OperationProperties, QubitProperties
from libcqasm.syntax import ast
from qx.qiskit import gates
from qx.qiskit.errors import QxError
from qx.qiskit.noise import AerNoise
from qx.qiskit.targets import platform_gates

_TRANSPILE = "run `transpile(circuit, backend)` first"
_MISREADINGS = "prob_meas1_prep0", "prob_meas0_prep1"


class Use(NamedTuple):
    """An operation of a circuit, on particular qubits."""

    name: str
    label: str | None
    qubits: tuple[int, ...]
    controls: int = 0  # how many of the qubits are controls that the name does not tell of


class Machine:
    """The ideal processor, which has every gate, each of one cycle. It may have Aer's noise."""

    cycle_time_ns: float = 1.0  # Without a clock, this only converts a `delay` to cycles.
    dt_ns: float = 1.0
    has_every_gate = True

    def __init__(self, options: Any) -> None:
        """`options` are those of the backend, for one run."""
        self.schedule: str | None = options.schedule
        self._noise = None if options.noise_model is None else AerNoise(options.noise_model)
        self._latency: float | None = options.feedback_latency
        self._entries: dict[tuple[str, str | None, int], Entry] = {}
        self.reads_labels = self._noise is not None

    def entry(self, use: Use) -> Entry:
        """The instruction for an operation. Raises `QxError` if the machine lacks it."""
        name, label, controls = key = use.name, use.label if self._noise else None, use.controls
        if key not in self._entries:
            plain = "unitary" if self.has_own_gate(name) else gates.without_variant(name)
            entry = gates.entry_for(plain)
            if controls:
                entry = gates.with_controls(name, controls)
            if label or plain != name:  # It may have other noise than its namesakes.
                entry = gates.renamed(entry, f"{plain}_{len(self._entries)}")
            self._entries[key] = entry
        return self._entries[key]

    def has_own_gate(self, name: str) -> bool:
        """Whether the machine defines a gate of this name, which Qiskit does not."""
        return False

    def own_operands(self, gate: Any) -> Sequence[Any]:
        """What the instruction for such a gate takes after its qubits."""
        return list(gate.params)

    def disturbs_measurement(self, qubit: int) -> bool:
        """Whether an `id` with the label `measure` must carry an error before a measurement."""
        return self._noise is not None and self._noise.has_error("measure", (qubit,))

    def check_delay(self) -> None:
        """Raises `QxError` if a delay would lack noise that it should have."""
        if self._noise:
            self._noise.check_delay()

    def check_decomposing(self, name: str, label: str | None) -> None:
        """Raises `QxError` unless an operation may be replaced by its definition."""
        if self._noise and self._noise.names(label or name):
            raise QxError(
                f"the noise model has an error for `{label or name}`, which is no standard gate; "
                "give the error to the gates that it is made of, or to a labelled `unitary`"
            )

    def assemble(
        self, statements: list[ast.Statement], name: str, qubits: list[int], uses: Sequence[Use]
    ) -> Program:
        """`qubits` has the circuit's number for each of the program's."""
        instructions = self._instructions(qubits, uses)
        platform = instructions.platform
        if self._latency is not None:
            cycles = to_cycles(self._latency * 1e9, self.cycle_time_ns)
            instructions = InstructionSet(
                instructions.entries, replace(platform, result_latency=cycles)
            )
        layout = qubits if platform.device and qubits else None
        options = Options(layout=layout, schedule=self.schedule)
        return assemble_tree(statements, name, options, instructions)

    def _instructions(self, qubits: list[int], uses: Sequence[Use]) -> InstructionSet:
        """The built-in instructions, and as much more as this one circuit needs."""
        known, platform = builtin(), self._platform(qubits, uses)
        added = [entry for entry in self._entries.values() if entry.name not in known.written]
        if added or platform is not known.platform:
            return InstructionSet([*known.entries, *added], platform)
        return known

    def _platform(self, qubits: list[int], uses: Sequence[Use]) -> Platform:
        platform = builtin().platform
        return replace(platform, device=self._device(qubits, uses)) if self._noise else platform

    def _device(self, qubits: list[int], uses: Sequence[Use]) -> Device:
        operations: dict[str, dict[Operands | None, OperationProperties]] = {}
        for use in uses:
            operations.setdefault(self.entry(use).name, {})[use.qubits] = self._operation(use)
        return Device({qubit: self._qubit(qubit) for qubit in qubits}, None, operations)

    def _qubit(self, qubit: int) -> QubitProperties:
        assert self._noise
        return QubitProperties(readout=self._noise.readout(qubit))

    def _operation(self, use: Use) -> OperationProperties:
        assert self._noise
        if gates.without_variant(use.name) == "measure":
            return OperationProperties()
        properties = self._noise.error(use.label or use.name, use.qubits)
        return replace(properties, duration=0) if use.label == "measure" else properties


class Chip(Machine):
    """The chip that a `Target` describes. A noise model takes the place of the chip's errors."""

    cycle_time_ns = CYCLE_TIME_NS
    has_every_gate = False

    def __init__(self, options: Any, target: Any) -> None:
        super().__init__(options)
        self._target = target
        self.dt_ns = target.dt * 1e9 if target.dt else CYCLE_TIME_NS

    def entry(self, use: Use) -> Entry:
        if use.label != "measure":
            _check_supported(self._target, use)
        return super().entry(use)

    def has_own_gate(self, name: str) -> bool:
        """It runs as one matrix, so that it has the duration and the error that the chip gives."""
        if name in gates.STANDARD or name not in self._target:
            return False
        gate = self._target.operation_from_name(name)
        return isinstance(gate, Gate) and 0 < gate.num_qubits <= DEFAULT_LIMITS.matrix_qubits

    def own_operands(self, gate: Any) -> Sequence[Any]:
        try:
            return [Operator(gate).data]
        except QiskitError:
            raise QxError(f"the gate `{gate.name}` has no matrix and no definition") from None

    def check_decomposing(self, name: str, label: str | None) -> None:
        if name not in self._target:
            raise QxError(f"the backend has no `{name}`; {_TRANSPILE}")
        super().check_decomposing(name, label)

    def _platform(self, qubits: list[int], uses: Sequence[Use]) -> Platform:
        device = self._device(qubits, uses)
        return replace(builtin().platform, cycle_time_ns=self.cycle_time_ns, device=device)

    def _qubit(self, qubit: int) -> QubitProperties:
        if self._noise:
            return super()._qubit(qubit)
        given = self._target.qubit_properties[qubit] if self._target.qubit_properties else None
        t1, t2 = ((_figure(given, name) or 0.0) * 1e9 for name in ("t1", "t2"))
        t2 = min(t2, 2 * t1) if t1 else t2
        measure = self._reported("measure", (qubit,))
        error = _figure(measure, "error")
        # Aer reads these two from a subclass of `InstructionProperties`, if the backend has one.
        up, down = (_figure(measure, name, error) for name in _MISREADINGS)
        readout = (up or 0.0, down or 0.0) if up or down else None
        return QubitProperties(t1 or None, t2 or None, readout=readout)

    def _operation(self, use: Use) -> OperationProperties:
        reported = self._reported(use.name, use.qubits)
        seconds, error = _figure(reported, "duration"), _figure(reported, "error")
        length_ns = None if seconds is None else seconds * 1e9
        properties = OperationProperties()
        if self._noise:
            properties = super()._operation(use)
        elif error and self.entry(use).definition.kind == "gate":
            qubits = [self._qubit(qubit) for qubit in use.qubits]
            remaining = remaining_error(error, length_ns or 0.0, qubits)
            properties = OperationProperties(depolarizing=remaining)
        if length_ns is None or properties.duration is not None:
            return properties
        return replace(properties, duration=to_cycles(length_ns, self.cycle_time_ns))

    def _reported(self, name: str, qubits: tuple[int, ...]) -> Any:
        """An operation's `InstructionProperties`, or None. The key None stands for any qubits."""
        given = self._target.get(name, {})
        return given.get(qubits, given.get(None))


class PlatformMachine(Machine):
    """The platform of some gate definition files, which `target` offers to Qiskit."""

    has_every_gate = False

    def __init__(self, options: Any, target: Any, instructions: InstructionSet) -> None:
        if options.noise_model is not None:
            raise QxError("`noise_model` cannot be added to `gates`; give that a `device` instead")
        super().__init__(options)
        self._target, self._set = target, instructions
        self._gates = platform_gates(instructions)
        self.cycle_time_ns = instructions.platform.cycle_time_ns or 1.0
        self.dt_ns = self.cycle_time_ns * (instructions.dt_cycles or 1.0)

    def entry(self, use: Use) -> Entry:
        if self.has_own_gate(use.name):
            return self._set.written[use.name]
        if len(use.qubits) <= 2 or use.name not in self._gates:  # The target may lack wider ones.
            _check_supported(self._target, use)
        return self._gates[use.name]

    def has_own_gate(self, name: str) -> bool:
        entry = self._set.written.get(name)
        return bool(entry and entry.on_platform) and name not in gates.STANDARD

    def check_decomposing(self, name: str, label: str | None) -> None:
        raise QxError(f"the backend has no `{name}`; {_TRANSPILE}")

    def _instructions(self, qubits: list[int], uses: Sequence[Use]) -> InstructionSet:
        return self._set


def _figure(properties: Any, name: str, default: float | None = None) -> float | None:
    """A failed calibration may leave NaN, which is a missing value too."""
    value = getattr(properties, name, None)
    return default if value is None or math.isnan(value) else float(value)


def _check_supported(target: Any, use: Use) -> None:
    if not target.instruction_supported(use.name, use.qubits):
        where = f" on the qubits {list(use.qubits)}" if use.name in target else ""
        raise QxError(f"the backend has no `{use.name}`{where}; {_TRANSPILE}")
