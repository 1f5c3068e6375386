"""Checks the `device` keys of gate definition files, beyond their schema, and merges them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.reporting import CompileError, Reporter, count
from libcqasm.isa.table import Entry, InstructionSet
from libcqasm.linalg.matrices import complex_rows
from libcqasm.platforms.json_file import JsonFile, JsonPath
from libcqasm.program.accesses import QUANTUM_KINDS
from libcqasm.program.device import Device

_KRAUS_TOLERANCE = 1e-6  # of each entry of the sum of K†K
_ROUNDING = 1e-9
_NEED_CYCLE_TIME = ("t1_ns", "t2_ns", "detuning_hz", "zz_hz")

_Record = Mapping[str, Any]


def read_device(
    files: Sequence[JsonFile], instructions: InstructionSet, reporter: Reporter
) -> Device | None:
    """The device that these files describe together, each laid over the last, if any has one."""
    device: Device | None = None
    size = None  # A later file may lower it, to keep programs to a part of the chip.
    for file in files:
        size = file.document.get("qubits", size)
        if device:
            device = _without_durations(device, file.document.get("gates", {}), instructions)
        if (data := file.document.get("device")) is not None:
            _Checker(file, instructions, size).check(data)
            reporter.check()
            later = Device.from_dict(data, lambda name: instructions.written[name.lower()].name)
            device = device.overlaid(later) if device else later
    if device:
        _check_coherence(device, files)
        reporter.check()
    return device


def _without_durations(device: Device, gates: _Record, instructions: InstructionSet) -> Device:
    """A later file's duration for an instruction replaces those of the device so far."""
    operations = dict(device.operations)
    for key in (key for key in gates if "duration" in gates[key]):
        if records := operations.get(name := instructions.written[key.lower()].name):
            operations[name] = {on: replace(each, duration=None) for on, each in records.items()}
    return replace(device, operations=operations)


def _check_coherence(device: Device, files: Sequence[JsonFile]) -> None:
    """T1 and T2 may come from different records, so blame the last that gives either."""
    for number in device.qubits:
        qubit = device.qubits[None] if number is None else device.qubit(number)
        if qubit.t1_ns and qubit.t2_ns and qubit.t2_ns > 2 * qubit.t1_ns:
            file, path = next(
                (file, ("device", "qubits", key, name))
                for file in reversed(files)
                for key in (str(number), "*")
                for name in ("t2_ns", "t1_ns")
                if name in file.document.get("device", {}).get("qubits", {}).get(key, ())
            )
            whose = "" if number is None else f" of qubit {number}"
            message = f"T2{whose} is {qubit.t2_ns:g} ns, more than 2 T1 = {2 * qubit.t1_ns:g} ns"
            hint = "relaxation alone limits T2 to 2 T1; give a shorter `t2_ns` or a longer `t1_ns`"
            file.error(CompileError(message, hint=hint), path)


class _Checker:
    """Reports what the schema cannot see in one file's `device`."""

    def __init__(self, file: JsonFile, instructions: InstructionSet, size: int | None) -> None:
        self._file, self._instructions, self._size = file, instructions, size
        self._given: dict[tuple[object, ...], object] = {}

    def check(self, data: _Record) -> None:
        timed: list[JsonPath] = []
        for path, record in _records(data):
            timed += [(*path, key) for key in _NEED_CYCLE_TIME if key in record]
            if path[1] == "gates":
                self._operation(path, record)
            elif path[1] == "couplings":
                self._once(path, record, tuple(sorted(record["qubits"])))
            elif path[2] != "*":
                self._on_chip(path, int(path[2]))
            for at, qubit in enumerate(record.get("qubits", ())):
                self._on_chip((*path, "qubits", at), int(qubit))
        if timed and self._instructions.platform.cycle_time_ns is None:
            hint = 'give the length of a cycle beside "device", as in "cycle_time_ns": 4'
            self._file.error(CompileError("this needs `cycle_time_ns`", hint=hint), timed[0])

    def _on_chip(self, path: JsonPath, qubit: int) -> None:
        if (size := self._size) is not None and qubit >= size:
            message = f"there is no qubit {qubit}, as the chip has only qubits 0 to {size - 1}"
            self._file.error(CompileError(message), path)

    def _once(self, path: JsonPath, record: _Record, subject: object) -> None:
        for key in record.keys() - {"name", "qubits"}:
            if self._given.setdefault((subject, key), record[key]) != record[key]:
                message = "an earlier entry for the same qubits gives another value"
                self._file.error(CompileError(message), (*path, key))

    def _operation(self, path: JsonPath, record: _Record) -> None:
        file, operands = self._file, record.get("qubits", ())
        with file.at(*path, "name"):
            entry = self._entry(record["name"])
            self._once(path, record, (entry.name, *operands))
            size = entry.operands.count("qubit") or 1  # `measure_all` acts on each qubit alone.
            is_variadic = entry.repeated or "matrix" in entry.operands
            with file.at(*path, "qubits"):
                if operands and not entry.operands:
                    hint = f"the entries of `{entry.name.replace('_all', '_z')}` hold for it too"
                    raise CompileError(f"`{entry.name}` has no operands", hint=hint)
                if operands and not is_variadic and len(operands) != size:
                    message = f"`{entry.name}` acts on {count(size, 'qubit')}, not {len(operands)}"
                    raise CompileError(message)
            known = (len(operands) or None) if is_variadic else size
            if "pauli" in record:
                self._pauli((*path, "pauli"), record["pauli"], known)
            if "kraus" in record:
                with file.at(*path, "kraus"):
                    _check_kraus(record["kraus"], known)

    def _entry(self, name: str) -> Entry:
        written = self._instructions.written
        if (entry := written.get(name.lower())) is None:
            hint = did_you_mean(name.lower(), written) or 'define it under the file\'s own "gates"'
            raise CompileError(f"there is no instruction `{name}`", hint=hint)
        if entry.inline:
            hint = "give the duration and noise of the instructions that it expands to"
            raise CompileError(f"`{name}` is inline, so no operation has this name", hint=hint)
        if entry.definition.kind not in QUANTUM_KINDS:
            raise CompileError(f"`{name}` is no gate, measurement or preparation")
        return entry

    def _pauli(self, path: JsonPath, chances: Mapping[str, float], size: int | None) -> None:
        for letters in chances:
            if len(letters) != (size := size or len(letters)):
                message = f"`{letters}` needs one letter for each of {count(size, 'qubit')}"
                self._file.error(CompileError(message), (*path, letters))
        if (total := math.fsum(chances.values())) > 1 + _ROUNDING:
            message = f"the probabilities add up to {total:.10g}, which is more than 1"
            self._file.error(CompileError(message), path)


def _records(data: _Record) -> Iterator[tuple[JsonPath, _Record]]:
    for key, record in data.get("qubits", {}).items():
        yield ("device", "qubits", key), record
    for section in ("couplings", "gates"):
        for at, record in enumerate(data.get(section, ())):
            yield ("device", section, at), record


def _check_kraus(operators: Sequence[Sequence[Sequence[Any]]], qubits: int | None) -> None:
    if qubits is not None and qubits > 2:
        raise CompileError(f"a Kraus channel acts on one or two qubits, not {qubits}")
    size = 2**qubits if qubits else 4 if len(operators[0]) > 2 else 2
    for at, rows in enumerate(operators):
        if len(rows) != size or any(len(row) != size for row in rows):
            hint = "`kraus` is a list of matrices, each with an index for every state of the qubits"
            raise CompileError(f"operator {at} must have {size} rows of {size} entries", hint=hint)
    try:
        stacked = complex_rows([row for rows in operators for row in rows])
        deviations = [
            abs(sum(row[i].conjugate() * row[j] for row in stacked) - (i == j))
            for i in range(size)
            for j in range(size)
        ]
    except OverflowError:
        deviations = [math.inf]
    if wrong := [deviation for deviation in deviations if not deviation <= _KRAUS_TOLERANCE]:
        message = f"the sum of K†K must be the identity, but differs from it by {max(wrong):.3g}"
        raise CompileError(message, hint="Kraus operators are not normalised; write seven digits")
