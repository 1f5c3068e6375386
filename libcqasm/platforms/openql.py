"""Turns an OpenQL platform file into gate definitions.

Such a file says how long its gates take but not what they do. So a built-in instruction keeps its
meaning and takes only its time from the file; any other gate means its decomposition, or else what
its name usually does, or else is withdrawn.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

from libcqasm.assembler import deprecated
from libcqasm.base.limits import CYCLES, NESTING, Limits
from libcqasm.base.reporting import CompileError
from libcqasm.isa.spellings import spellings
from libcqasm.isa.table import Entry, InstructionSet, builtin
from libcqasm.platforms.decompositions import ReadDecomposition
from libcqasm.program import Definition, Platform
from libcqasm.syntax import ast
from libcqasm.syntax.hints import KEYWORDS
from libcqasm.syntax.printer import print_statements

Record = dict[str, Any]  # an entry of a gate definition file
Path = tuple[str, ...]  # the keys that lead to a place in the JSON document
Warn = Callable[[CompileError, Path], None]

_QUANTUM = ("gate", "measure", "prepare")
_MOST_QUBITS = 1024  # as in `gate_defs/schema.json`
_SEPARATOR = re.compile(r"[\s,]+")
_OPERAND = re.compile(r"\bop\s*\(\s*(\d{1,3})\s*\)")


class _Rule(NamedTuple):
    """A decomposition as cQASM 1.2."""

    code: str
    qubits: int
    parameters: int
    general: bool  # false if it is for particular qubits
    path: Path


@dataclass
class _Gate:
    """All that the file says of one name. A `general` duration holds for any qubits."""

    general: list[int] = field(default_factory=list)
    particular: list[int] = field(default_factory=list)
    rules: list[_Rule] = field(default_factory=list)
    composite: bool = False  # it is in `gate_decomposition`, so it takes as long as its parts

    @property
    def duration(self) -> int | None:
        return max(self.general or self.particular, default=None)


def to_gate_definitions(
    platform: Mapping[str, Any], read: ReadDecomposition, warn: Warn, limits: Limits
) -> dict[str, Any]:
    """The contents of the equivalent gate definition file.

    `platform` must fit `gate_defs/openql.schema.json`, and `read` parses its decompositions.
    """
    settings = platform.get("hardware_settings", {})
    document = {"cycle_time_ns": settings.get("cycle_time", 1)}
    if "qubit_number" in settings:
        document["qubits"] = settings["qubit_number"]
    gates = _collect(platform, Fraction(str(document["cycle_time_ns"])))
    uneven = [name for name, gate in gates.items() if len({*gate.general, *gate.particular}) > 1]
    if uneven:
        message = (
            f"durations cannot vary between the uses of a gate, but do for {', '.join(uneven)}"
        )
        hint = "the duration given without qubits is taken, or else the longest"
        warn(CompileError(message, hint=hint), ("instructions",))
    return document | {"gates": _Definitions(gates, read, warn, limits).records()}


def _collect(platform: Mapping[str, Any], cycle_time: Fraction) -> dict[str, _Gate]:
    gates: dict[str, _Gate] = defaultdict(_Gate)
    for key, given in platform.get("instructions", {}).items():
        name, *fixed = _words(key)
        gate, rule = gates[_main_name(name)], given.get("decomposition")
        nanoseconds = Fraction(str(given.get("duration", 0)))
        cycles = given.get("duration_cycles", math.ceil(nanoseconds / cycle_time))
        if rule is None or "duration" in given or "duration_cycles" in given:
            (gate.particular if fixed else gate.general).append(max(1, int(cycles)))
        if rule is not None:
            code, path = _code(rule), ("instructions", key, "decomposition")
            signature = _signature(given.get("prototype"), code, len(fixed))
            for at, qubit in enumerate(fixed):
                code = code.replace(f"q[{qubit[1:]}]", f"op({at})")
            gate.rules.append(_Rule(code, *signature, not fixed, path))
    for key, lines in platform.get("gate_decomposition", {}).items():
        name, *operands = _words(key)
        formal = {operand: f"op({at})" for at, operand in enumerate(operands)}
        code = "\n".join(
            f"{part} {', '.join(formal.get(word, word) for word in words)}"
            for part, *words in map(_words, lines)
        )
        general = all(operand.startswith("%") for operand in operands)
        gate = gates[_main_name(name)]
        gate.rules.insert(0, _Rule(code, len(operands), 0, general, ("gate_decomposition", key)))
        gate.composite = True
    return {name: gate for name, gate in gates.items() if _is_ours_to_define(name)}


def _words(text: str) -> list[str]:
    return _SEPARATOR.split(text.strip().lower())


def _main_name(name: str) -> str:
    """Gates keep their older names, since `rx180` and `x` may differ in time."""
    if (spelling := spellings().get(name)) and builtin().lookup(
        spelling.instruction
    ).definition.kind != "gate":
        return spelling.instruction
    return builtin().in_dialects[name].name if name in builtin().in_dialects else name


def _is_ours_to_define(name: str) -> bool:
    if entry := builtin().written.get(name):
        return entry.definition.kind in _QUANTUM
    return name.isascii() and name.isidentifier() and name not in KEYWORDS | deprecated.NAMES


def _code(rule: Any) -> str:
    """Alternatives are meant to be equivalent, so the first will do."""
    if isinstance(rule, dict):
        return _code(rule["into"])
    if isinstance(rule, list):
        objects = [item for item in rule if isinstance(item, dict)]
        return _code(objects[0]) if objects else "\n".join(rule)
    return str(rule)


def _signature(prototype: Sequence[str] | None, code: str, fixed: int) -> tuple[int, int]:
    """How many qubits come first, and how many other operands follow."""
    if prototype is None:
        return max([fixed, *[int(at) + 1 for at in _OPERAND.findall(code)]]), 0
    types = [operand.rpartition(":")[2].strip() for operand in prototype]
    qubits = next((at for at, name in enumerate(types) if name != "qubit"), len(types))
    return qubits, len(types) - qubits


class _Definitions:
    def __init__(
        self, gates: Mapping[str, _Gate], read: ReadDecomposition, warn: Warn, limits: Limits
    ) -> None:
        self._limits = limits
        self._gates, self._read, self._warn = gates, read, warn
        self._records: dict[str, Record] = {}
        self._entries = list(builtin().entries)  # what a decomposition can use so far
        self._open: set[str] = set()

    def records(self) -> dict[str, Record]:
        for name in self._gates:
            self._define(name)
            if spelling := spellings().get(name):
                self._define(spelling.instruction)
        for old, spelling in spellings().items():
            record = self._records.get(spelling.instruction)
            if record and old not in self._records and spelling.angle is None:
                record.setdefault("synonyms", []).append(old)
        return self._records

    def _define(self, name: str) -> None:
        if name in self._records or name in self._open or len(self._open) > NESTING:
            return
        self._open.add(name)
        gate, reason = self._gates.get(name, _Gate()), "the platform does not say what it does"
        record: Record = {}
        try:
            record = self._decomposed(gate) if gate.rules else {}
        except CompileError as fault:
            reason = f"its decomposition cannot be run: {fault.message}"
        duration = record.get("duration") if gate.composite else gate.duration
        duration = duration or gate.duration or record.get("duration")
        known = builtin().written.get(name)
        if known and not (known.since and gate.rules):  # a later addition yields to a decomposition
            record, duration = {}, duration or max(self._spelled_durations(name), default=1)
            if known.since:
                self._entries.append(replace(known, on_platform=True))
        else:
            record = record or _spelled(name) or {"qubits": 1, "body": "", "withdrawn": reason}
            operands = ("qubit",) * record["qubits"] + ("angle",) * len(
                record.get("parameters", ())
            )
            withdrawn = "withdrawn" in record
            self._entries.append(Entry(Definition(name, "gate"), operands, withdrawn=withdrawn))
        self._records[name] = record | {"duration": min(duration or 1, CYCLES)}
        self._open.remove(name)

    def _spelled_durations(self, name: str) -> Iterator[int]:
        for old, gate in self._gates.items():
            if spellings().get(old) == (name, None) and gate.duration and not gate.rules:
                yield gate.duration

    def _decomposed(self, gate: _Gate) -> Record:
        rules = [rule for rule in gate.rules if rule.general][:1] or gate.rules
        if len({rule[:3] for rule in rules}) > 1:
            raise CompileError("it differs from one qubit to another")
        rule = rules[0]
        if not 0 < rule.qubits <= _MOST_QUBITS:
            raise CompileError(f"a gate needs 1 to {_MOST_QUBITS} qubits as its first operands")
        try:
            code = self._read(rule.code)
        except CompileError as fault:
            self._warn(CompileError(f"this decomposition is ignored: {fault.message}"), rule.path)
            raise
        for name in code.gate_names():
            if name in self._gates:
                self._define(name)
        parameters = [f"angle{at}" for at in range(rule.parameters)]
        instructions = InstructionSet(self._entries, Platform())
        bundles = code.translate(rule.qubits, parameters, instructions, self._limits)
        body = [
            ast.Bundle(gates)
            for bundle in bundles
            if (gates := tuple(o for o in bundle.operations if _idle_cycles(o) is None))
        ]
        for part in (o for bundle in body for o in bundle.operations):
            entry = instructions.lookup(part.name)
            if entry.definition.kind not in _QUANTUM or not entry.operands:
                raise CompileError(f"it uses `{part.name}`")
        return {
            "qubits": rule.qubits,
            "parameters": parameters,
            "body": print_statements(body).splitlines()[1:],
            "duration": self._length(bundles),
        }

    def _length(self, bundles: Sequence[ast.Bundle]) -> int:
        """The cycles from the first start to the last end, by the rules of the timing model."""
        arrival = clock = 0
        free: dict[str, int] = defaultdict(int)
        for bundle in bundles:
            uses = [
                (operand.name, self._cycles(part))
                for part in bundle.operations
                for operand in part.operands
                if isinstance(operand, ast.Name) and operand.name.startswith("q")
            ]
            clock = max([clock, arrival, *[free[qubit] for qubit, _ in uses]])
            free.update({qubit: clock + cycles for qubit, cycles in uses})
            arrival += 1 if uses else self._cycles(bundle.operations[0])
        return max([1, arrival, *free.values()])

    def _cycles(self, part: ast.Operation) -> int:
        if (idle := _idle_cycles(part)) is not None:
            return idle
        self._define(part.name)
        if record := self._records.get(part.name):
            return int(record["duration"])
        return self._gates.get(part.name, _Gate()).duration or 1  # it is in its own decomposition


def _spelled(name: str) -> Record | None:
    if (spelling := spellings().get(name)) is None:
        return None
    qubits = builtin().lookup(spelling.instruction).operands.count("qubit")
    operands = [f"q{at}" for at in range(qubits)] + [repr(spelling.angle)] * bool(spelling.angle)
    return {"qubits": qubits, "body": f"{spelling.instruction} {', '.join(operands)}"}


def _idle_cycles(part: ast.Operation) -> int | None:
    """How long a wait or a barrier takes; None for any other operation."""
    match part:
        case ast.Operation("wait", (ast.Number(literal),)):
            return int(literal.value)
        case ast.Operation(annotations=(ast.Directive("qx", "hold", {"cycles": int(cycles)}), *_)):
            return cycles
    return None
