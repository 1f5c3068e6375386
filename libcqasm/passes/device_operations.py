"""Works out what a device makes of each operation: its duration and channels, or a refusal."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from libcqasm.base.reporting import CompileError, count
from libcqasm.base.union_find import UnionFind
from libcqasm.program import Definition, Instruction, Program
from libcqasm.program.accesses import qubits, uses_all_qubits
from libcqasm.program.device import Device, Operands, OperationProperties, updated
from libcqasm.program.noise import (
    Depolarizing,
    KrausChannel,
    OperationNoise,
    PauliChannel,
    QuantumChannel,
)
from libcqasm.program.types import QUBIT

_TRANSPILE = "transpile the circuit for this chip"


class Placed(NamedTuple):
    """An operation's definition on the device, and any doubt about its noise."""

    definition: Definition
    warning: CompileError | None = None


class DeviceOperations:
    """The operations of one program on a device; `chip` has the chip's number for each qubit."""

    def __init__(self, device: Device, program: Program, chip: Sequence[int]) -> None:
        self._device, self._program, self._chip = device, program, chip
        self._first: dict[str, int] = {}  # the number of each qubit resource's first qubit
        width = 0
        for resource in (each for each in program.resources if each.type == QUBIT):
            self._first[resource.name], width = width, width + resource.size
        self._known: dict[object, Placed] = {}
        records = (record for each in device.operations.values() for record in each.values())
        self._has_channels = any(record.channels for record in records)

    def define(self, instruction: Instruction) -> Placed:
        """Raises `CompileError` if the device cannot do this gate, measurement or preparation."""
        chip, first = self._chip, self._first
        operands = tuple([chip[first[q.resource.name] + q.index] for q in qubits(instruction)])
        definition = instruction.definition
        key: tuple[object, ...] = definition.name, operands, len(instruction.controls)
        if len(operands) > 1 and not definition.rotation:  # Its symmetry may depend on these.
            key += instruction.matrix, instruction.body and instruction.operands
        if placed := self._known.get(key):
            return placed
        if uses_all_qubits(instruction):
            placed = Placed(self._on_all_qubits(definition))
        else:
            placed = self._on_operands(instruction, operands)
        self._known[key] = placed
        return placed

    def _on_operands(self, instruction: Instruction, operands: Operands) -> Placed:
        device, definition = self._device, instruction.definition
        name, extra = definition.name, len(instruction.controls)
        listed = own = operands[extra:]
        records = device.operations.get(name, {})
        if own not in records and own[::-1] in records and _is_symmetric(instruction):
            listed = own[::-1]
        record = device.operation(name, listed)
        by_parts = instruction.body is not None and not record.channels
        if definition.kind == "gate":
            self._check_coupled("c-" * extra + name, operands)
        if device.only_listed and extra:
            raise self._unlisted("c-" * extra + name, operands)
        self._check_offered(name, listed, record, may_be_unlisted=by_parts and not records)

        noise = []
        for channel in record.channels:
            _check_size(name, channel, len(own))
            positions = range(0 if isinstance(channel, Depolarizing) else extra, len(operands))
            # A channel that is given for particular qubits stays on them in either order.
            turned = listed != own and any(channel is c for c in records[listed].channels)
            noise.append(OperationNoise(channel, tuple(positions[::-1] if turned else positions)))
        warning = None
        if extra and self._has_channels:
            has = f"has only that of `{name}`" if noise or by_parts else "has none"
            warning = CompileError(
                f"the device gives no gate error for `{'c-' * extra}{name}`, so it {has}",
                hint="write it in the device's gates, or define it as a gate with noise of its own",
            )
        return Placed(_changed(definition, record.duration, noise), warning)

    def _on_all_qubits(self, definition: Definition) -> Definition:
        """`measure_all` is `measure_z` on each qubit, unless it has a record of its own."""
        device, single = self._device, definition.name.replace("_all", "_z")
        own = device.operations.get(definition.name, {}).get(None)
        durations, noise = [], []
        for number, qubit in enumerate(self._chip):
            record = device.operation(single, (qubit,))
            self._check_offered(single, (qubit,), record, may_be_unlisted=own is not None)
            record = updated(record, own) if own else record
            self._check_offered(definition.name, (qubit,), record, may_be_unlisted=True)
            durations.append(definition.duration if record.duration is None else record.duration)
            noise += [OperationNoise(channel, (number,)) for channel in record.channels]
        return _changed(definition, max(durations, default=None), noise)

    def _check_coupled(self, name: str, operands: Operands) -> None:
        """More than two qubits must hang together through couplings among themselves."""
        device, groups = self._device, UnionFind[int]()
        if device.couplings is None:
            return
        for pair in combinations(operands, 2):
            if device.are_coupled(*pair):
                groups.join(*pair)
        first = operands[0]
        for other in (q for q in operands if groups.find(q) != groups.find(first)):
            neighbours = sorted(sum(pair) - first for pair in device.couplings if first in pair)
            hint = (
                f"qubit {first} is coupled to {', '.join(map(str, neighbours)) or 'no other'}; "
                f"choose other qubits with --layout, or {_TRANSPILE}"
            )
            message = f"`{name}` joins {self._describe((first, other))}, which are not coupled"
            raise CompileError(message, hint=hint)

    def _check_offered(
        self, name: str, operands: Operands, record: OperationProperties, *, may_be_unlisted: bool
    ) -> None:
        device = self._device
        if reason := record.withdrawn:
            hint = reason if isinstance(reason, str) else "the device withdraws it"
            raise CompileError(f"`{name}` is withdrawn on {self._describe(operands)}", hint=hint)
        if device.only_listed and not may_be_unlisted and not device.lists(name, operands):
            raise self._unlisted(name, operands)

    def _unlisted(self, name: str, operands: Operands) -> CompileError:
        operations = self._device.operations
        if name not in operations:
            hint = f"{_TRANSPILE}, which has {', '.join(sorted(operations)) or 'no operations'}"
            return CompileError(f"the chip has no `{name}`", hint=hint)
        is_turned = operands[::-1] in operations[name]
        hint = "it has the other direction only; " * is_turned + _TRANSPILE
        return CompileError(f"the chip has no `{name}` on {self._describe(operands)}", hint=hint)

    def _describe(self, operands: Operands) -> str:
        """The chip's qubits, each with the program's name for it."""
        names = self._program.qubits
        each = (f"{qubit} (`{names[self._chip.index(qubit)]}`)" for qubit in operands)
        return f"qubit{'s' * (len(operands) > 1)} {' and '.join(each)}"


def _is_symmetric(instruction: Instruction) -> bool:
    from libcqasm.linalg.symmetry import is_symmetric  # NumPy is slow to import

    return is_symmetric(instruction)


def _check_size(name: str, channel: QuantumChannel, operands: int) -> None:
    """For `u` and `measure_parity`, whose number of qubits the gate file cannot know."""
    size = operands
    if isinstance(channel, PauliChannel) and channel.probabilities:
        size = len(channel.probabilities[0][0])
    elif isinstance(channel, KrausChannel):
        size = len(channel.operators[0]).bit_length() - 1
    if size != operands:
        message = f"the device's noise for `{name}` is on {count(size, 'qubit')}, not {operands}"
        raise CompileError(message, hint='give it in entries that have "qubits"')


def _changed(
    definition: Definition, duration: int | None, noise: Sequence[OperationNoise]
) -> Definition:
    if duration is None and not noise:
        return definition
    duration = definition.duration if duration is None else duration
    return replace(definition, duration=duration, noise=tuple(noise))
