"""Turns IBM's backend properties, a `props_*.json` file, into gate definitions with a device.

Such files have thousands of entries, which a schema takes seconds to check. So each value is
checked as it is read, and what is not read is not checked.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from libcqasm.base.json_text import is_number
from libcqasm.base.limits import CYCLES
from libcqasm.base.reporting import CompileError, Reporter, count
from libcqasm.isa.table import builtin
from libcqasm.platforms.calibration import remaining_error, to_cycles
from libcqasm.platforms.json_file import JsonFile, JsonPath
from libcqasm.program.device import Device, Operands, OperationProperties, QubitProperties

# The files have no clock, so both of these are assumptions.
CYCLE_TIME_NS = 4
RESULT_LATENCY_NS = 600

# IBM's names for built-in instructions. Each pair differs by a global phase at most.
SYNONYMS = {"cx": "cnot", "id": "i", "reset": "prep_z", "p": "rz", "u1": "rz", "u3": "r"}
# IBM's gates that are not built in, as entries of a gate definition file.
DEFINITIONS: Mapping[str, Mapping[str, Any]] = {
    "sx": {"qubits": 1, "matrix": [[[0.5, 0.5], [0.5, -0.5]], [[0.5, -0.5], [0.5, 0.5]]]},
    "ecr": {
        "qubits": 2,
        "matrix": "[| 0, 0, 1, im; 0, 0, im, 1; 1, -im, 0, 0; -im, 1, 0, 0 |]",
    },
    "u2": {"qubits": 1, "parameters": ["phi", "lam"], "body": "r q0, pi / 2, phi, lam"},
}
_VARIANT = re.compile(r"(measure|reset)_[0-9]+")  # another calibration of the same operation

_NANOSECONDS = {"s": 1e9, "ms": 1e6, "us": 1e3, "\u00b5s": 1e3, "\u03bcs": 1e3, "ns": 1, "ps": 1e-3}
_TIMES = ("T1", "T2", "readout_length", "gate_length")
_FRACTIONS = ("gate_error", "readout_error", "prob_meas1_prep0", "prob_meas0_prep1", "operational")
_LONGEST_NS = CYCLES * CYCLE_TIME_NS
_NAMED_QUBITS = 3  # that a warning lists, before "and N more"

_Figures = Mapping[str, float]  # by IBM's name, with times in nanoseconds


class _Instruction(NamedTuple):
    name: str
    qubits: int
    is_unitary: bool


def is_backend_properties(document: Mapping[str, Any]) -> bool:
    """Whether a file is IBM's. In a gate definition file, neither of these keys has a list."""
    return "backend_name" in document or all(
        isinstance(document.get(key), list) for key in ("qubits", "gates")
    )


def to_gate_definitions(file: JsonFile, reporter: Reporter) -> dict[str, Any]:
    """Raises `CqasmError` for bad values. All that is mended or missing makes one warning."""
    return _Reader(file, reporter).definitions()


class _Reader:
    def __init__(self, file: JsonFile, reporter: Reporter) -> None:
        self._file, self._reporter = file, reporter
        self._figures: list[_Figures] = []  # of each qubit
        self._gate_figures: dict[tuple[str, Operands], _Figures] = {}  # as first listed
        self._qubits: list[QubitProperties] = []
        self._gates: dict[str, dict[str, Any]] = {}
        self._instructions: dict[str, _Instruction | None] = {}  # by IBM's name
        self._operations: dict[str, dict[Operands | None, OperationProperties]] = defaultdict(dict)
        self._doubts: dict[str, dict[int, JsonPath]] = defaultdict(dict)  # each with its qubits

    def definitions(self) -> dict[str, Any]:
        document = self._file.document
        if not (isinstance(document.get("qubits"), list) and document["qubits"]):
            hint = "give the backend's properties, which are named like props_torino.json"
            self._file.error(CompileError('this file has no list of "qubits"', hint=hint), ())
            self._reporter.stop()
        for number, figures in enumerate(document["qubits"]):
            self._add_qubit(number, self._read_figures(figures, ("qubits", number)))
        with self._file.at():
            for at, record in enumerate(_member(document, "gates", list)):
                with self._file.at("gates", at):
                    self._add_gate(record, ("gates", at))
        self._reporter.check()
        self._add_measurements()
        self._warn()
        pairs = (on for each in self._operations.values() for on in each if on and len(on) == 2)
        couplings = dict.fromkeys((min(pair), max(pair)) for pair in pairs)
        device = Device(dict(enumerate(self._qubits)), couplings, self._operations, True)
        return {
            "description": f"The calibration of {document.get('backend_name', 'a chip')}.",
            "cycle_time_ns": CYCLE_TIME_NS,
            "dt_ns": None,  # Only a chip's configuration has it, and it is from 0.22 to 4.
            "qubits": len(self._qubits),
            "queue": {"result_latency": to_cycles(RESULT_LATENCY_NS, CYCLE_TIME_NS)},
            "gates": self._gates,
            "device": device.to_dict(),
        }

    def _read_figures(self, entries: Any, path: JsonPath) -> _Figures:
        """Those of a list of named values that are needed. A value of null is a missing one."""
        figures: dict[str, float] = {}
        if not isinstance(entries, list):
            self._file.error(CompileError("this must be a list of named values"), path)
            return {}
        for at, entry in enumerate(entries):
            try:
                name = _member(entry, "name", str)
                if (name in _TIMES or name in _FRACTIONS) and entry.get("value") is not None:
                    value = _value(name, entry)
                    if figures.setdefault(name, value) != value:
                        raise CompileError(f"an earlier entry gives `{name}` another value")
            except CompileError as error:
                self._file.error(error, (*path, at))
        return figures

    def _add_qubit(self, number: int, figures: _Figures) -> None:
        path = "qubits", number
        t1, t2 = figures.get("T1") or None, figures.get("T2") or None
        if t1 and t2 and t2 > 2 * t1:
            t2 = 2 * t1
            self._doubts["T2 is clipped to 2 T1"][number] = path
        if not t1:
            self._doubts["T1 is missing, so there is no relaxation"][number] = path
        error = figures.get("readout_error")
        up, down = (figures.get(key, error) for key in ("prob_meas1_prep0", "prob_meas0_prep1"))
        if up is None or down is None:
            self._doubts["the readout error is missing"][number] = path
        self._figures.append(figures)
        self._qubits.append(QubitProperties(t1, t2, readout=(up or 0.0, down or 0.0)))

    def _add_gate(self, record: Any, path: JsonPath) -> None:
        name, operands = _member(record, "gate", str), tuple(_member(record, "qubits", list))
        size = len(self._qubits)
        if not all(type(q) is int and 0 <= q < size for q in operands):
            raise CompileError(f'"qubits" must be whole numbers from 0 to {size - 1}')
        if name not in self._instructions:
            self._instructions[name] = self._define(name)
        if (instruction := self._instructions[name]) is None:
            for qubit in operands:
                self._doubts[f"the unknown gate `{name[:40]}` is left out"].setdefault(qubit, path)
            return
        if not len(operands) == len(set(operands)) == instruction.qubits:
            raise CompileError(f"`{name}` acts on {count(instruction.qubits, 'distinct qubit')}")
        figures = self._read_figures(_member(record, "parameters", list), (*path, "parameters"))
        if self._gate_figures.setdefault((name, operands), figures) != figures:
            self._doubts[f"`{name}` is listed twice, and the last entry holds"][operands[0]] = path
        length, error = figures.get("gate_length"), figures.get("gate_error")
        if not instruction.is_unitary:
            error = 0.0  # That of a measurement is the qubit's readout error.
        if length is None and instruction.name != "measure_z":
            self._doubts[f"`{name}` has no length, and takes one cycle"][operands[0]] = path
        if error is None:
            self._doubts[f"`{name}` has no error but its relaxation"][operands[0]] = path
        qubits = [self._qubits[qubit] for qubit in operands]
        properties = OperationProperties(
            None if length is None else to_cycles(length, CYCLE_TIME_NS),
            remaining_error(error or 0.0, length or 0.0, qubits),
            withdrawn=next(self._reasons_to_withdraw(figures, error, operands), None),
        )
        self._operations[instruction.name][operands] = properties

    def _reasons_to_withdraw(
        self, figures: _Figures, error: float | None, operands: Operands
    ) -> Iterator[str]:
        advice = "choose other qubits with --layout, or transpile the circuit for this chip"
        if error == 1:
            yield f"its calibrated error is 1; {advice}"
        everything = figures, *(self._figures[qubit] for qubit in operands)
        if any(each.get("operational") == 0 for each in everything):
            yield f"the calibration says that it is not operational; {advice}"

    def _define(self, name: str) -> _Instruction | None:
        """Add the gate definition that one of IBM's names needs; None if it is unknown."""
        if variant := _VARIANT.fullmatch(name):
            self._gates[name] = {"qubits": 1, "body": f"{SYNONYMS.get(variant[1], variant[1])} q0"}
            return _Instruction(name, 1, False)
        if name in DEFINITIONS:
            self._gates[name] = dict(DEFINITIONS[name])
            return _Instruction(name, DEFINITIONS[name]["qubits"], True)
        # Our `u` takes a matrix, so IBM's is known only as `r`.
        entry = builtin().written.get("r" if name == "u" else SYNONYMS.get(name, name))
        if entry is None or entry.repeated or "qubit" not in entry.operands:
            return None
        definition = self._gates.setdefault(entry.name, {})  # Naming it offers it to every dialect.
        if name in SYNONYMS:
            definition.setdefault("synonyms", []).append(name)
        is_unitary = entry.definition.kind == "gate"
        return _Instruction(entry.name, entry.operands.count("qubit"), is_unitary)

    def _add_measurements(self) -> None:
        """Every qubit can be measured, though only newer files list that among the gates."""
        records = self._operations["measure_z"]
        for number, figures in enumerate(self._figures):
            record = records.get((number,)) or OperationProperties(
                withdrawn=next(self._reasons_to_withdraw({}, None, (number,)), None)
            )
            if (length := figures.get("readout_length")) is not None:
                record = replace(record, duration=to_cycles(length, CYCLE_TIME_NS))
            if record.duration is None:
                doubt = "`measure` has no length, and takes one cycle"
                self._doubts[doubt][number] = "qubits", number
            records[number,] = record

    def _warn(self) -> None:
        parts = []
        for doubt, places in self._doubts.items():
            named, more = list(places)[:_NAMED_QUBITS], len(places) - _NAMED_QUBITS
            qubits = f"qubit{'s' * (len(places) > 1)} {', '.join(map(str, named))}"
            parts.append(f"on {qubits}{f' and {more} more' * (more > 0)}, {doubt}")
        for places in list(self._doubts.values())[:1]:
            self._file.warn(CompileError("; ".join(parts)), next(iter(places.values())))


def _member(record: Any, key: str, type_: type) -> Any:
    if not isinstance(record, dict) or not isinstance(record.get(key), type_):
        kind = "a list" if type_ is list else "a string"
        raise CompileError(f'this must be an object whose "{key}" is {kind}')
    return record[key]


def _value(name: str, entry: Mapping[str, Any]) -> float:
    """A time in nanoseconds, or a probability."""
    value, unit = entry["value"], entry.get("unit")
    if name == "operational":
        if value not in (0, 1):
            raise CompileError("the value of `operational` must be 0, 1, true or false")
        return float(value)
    if not is_number(value):
        raise CompileError(f"the value of `{name}` must be a number")
    if name in _FRACTIONS:
        if unit:
            raise CompileError(f"`{name}` is a probability, and takes no unit")
        if not 0 <= value <= 1:
            raise CompileError(f"`{name}` must be from 0 to 1, not {value}")
        return float(value)
    if not isinstance(unit, str) or unit not in _NANOSECONDS:
        raise CompileError(f"the unit of `{name}` must be s, ms, us, ns or ps, not {unit!r:.40}")
    if not 0 <= (nanoseconds := float(value) * _NANOSECONDS[unit]) <= _LONGEST_NS:
        raise CompileError(
            f"`{name}` must be from 0 to {_LONGEST_NS / 1e9:g} s, not {value} {unit}"
        )
    return nanoseconds
