"""The instruction set: an entry for each instruction, read from `gate_defs/builtin.json`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.gate_defs import builtin_records
from libcqasm.base.reporting import CompileError, count
from libcqasm.linalg.gram_schmidt import orthonormalize
from libcqasm.linalg.matrices import complex_rows
from libcqasm.program import Definition, Matrix, Platform
from libcqasm.syntax import ast

TYPED = ("push", "mov")  # these may take a type before their operand


@dataclass(frozen=True, eq=False)
class Entry:
    """What the assembler knows of an instruction. `gate_defs/schema.json` describes the fields."""

    definition: Definition
    operands: tuple[str, ...]  # the kind of each
    results: tuple[str, ...] = ()
    help: str = ""
    synonyms: tuple[str, ...] = ()
    repeated: bool = False
    in_place: bool = False
    symbol: str | None = None
    function: bool = False
    family: str | None = None
    rows: Sequence[Sequence[Any]] | None = None  # a fixed matrix, as JSON has it
    formula: ast.Matrix | None = None  # a matrix that depends on `parameters`
    parameters: tuple[str, ...] = ()
    body: ast.Macro | None = None
    inline: bool = False
    withdrawn: bool | str = False  # a string is the reason
    since: str | None = None  # the release that added it; such a name yields to users' own
    on_platform: bool = False  # whether a gate definition file names it

    @cached_property
    def name(self) -> str:
        """The main name, which flat programs use."""
        return self.definition.name

    @cached_property
    def matrix(self) -> Matrix | None:
        """The unitary on the qubits after the controls, if it is fixed."""
        return orthonormalize(complex_rows(self.rows))[0] if self.rows else None

    @property
    def usage(self) -> str:
        """How to write it, such as `rx qubit, angle`."""
        operands = ", ".join(self.operands)
        if self.repeated:
            operands += ", ..."
        results = f"-> {', '.join(['result'] * len(self.results))}" if self.results else ""
        if results and not operands:
            results = results.removeprefix("-> ")
        return " ".join(
            filter(None, [self.name, operands.replace("matrix", "..., matrix"), results])
        )

    def arrange(
        self, operands: tuple[ast.Expression, ...], results: tuple[ast.Expression, ...]
    ) -> tuple[tuple[ast.Expression, ...], tuple[ast.Expression, ...]]:
        """The operands and results of a use, with short forms spelled out and counts checked."""
        given = operands
        if operands and isinstance(operands[0], ast.TypeName) and self.name in TYPED:
            given = operands[1:]
        if len(given) == len(self.operands) and len(results) == len(self.results):
            return operands, results
        short_form = self.in_place or not self.operands
        if short_form and not results and len(operands) == 1 == len(self.results):
            return operands[: len(self.operands)], operands
        if len(results) != len(self.results):
            wanted, found = count(len(self.results), "result") + " after `->`", len(results)
        elif self._takes(len(given)):
            return operands, results
        else:
            wanted, found = count(len(self.operands), "operand"), len(given)
            wanted += " or a multiple of that" if self.repeated else ""
        raise CompileError(
            f"`{self.name}` takes {wanted}, not {found}", hint=f"write `{self.usage}`"
        )

    def _takes(self, number: int) -> bool:
        if self.repeated:
            return number % len(self.operands) == 0 and (number > 0 or self.operands == ("any",))
        return self.operands[-1:] == ("matrix",) and number >= len(self.operands)


class InstructionSet:
    """The instructions of a platform. `written` has them under every name that programs may use."""

    def __init__(
        self, entries: Sequence[Entry], platform: Platform, dt_cycles: float | None = 1.0
    ) -> None:
        self.entries, self.platform = tuple(entries), platform
        self.dt_cycles = dt_cycles  # OpenQASM's and Qiskit's unit of time; None if it is unknown
        self._named = {name: e for e in entries if not e.inline for name in (e.name, *e.synonyms)}
        # An inline entry hides an instruction of its name from programs, but not from synthesis.
        self.written = self._named | {
            name: e for e in entries if e.inline for name in (e.name, *e.synonyms)
        }
        self._families = {(e.family, e.definition.controls): e for e in entries if e.family}

    @cached_property
    def in_dialects(self) -> Mapping[str, Entry]:
        """What cQASM 1.x and 3.0 see of `written`: later additions only if a platform has them."""
        return {name: e for name, e in self.written.items() if e.on_platform or not e.since}

    def lookup(self, name: str) -> Entry:
        """The entry for a name that a program wrote."""
        if name not in self.written:
            raise CompileError(
                f"unknown instruction `{name}`", hint=did_you_mean(name, self.written)
            )
        return _offered(self.written[name])

    def require(self, name: str) -> Entry:
        """The entry for an instruction that synthesis needs."""
        return _offered(self._named[name])

    def with_controls(self, entry: Entry, extra: int) -> Entry:
        """The gate of the same family that takes in most of `extra` further controls."""
        own = entry.definition.controls
        for controls in range(own + extra, own, -1):
            if relative := self._families.get((entry.family or "", controls)):
                return _offered(relative)
        return entry


def _offered(entry: Entry) -> Entry:
    if entry.withdrawn:
        reason = entry.withdrawn
        hint = reason if isinstance(reason, str) else "the gate definition file withdraws it"
        raise CompileError(f"`{entry.name}` is not available on this platform", hint=hint)
    return entry


@cache
def builtin() -> InstructionSet:
    """The instruction set of a program without a gate definition file."""
    records = builtin_records()
    return InstructionSet([_entry(name, record) for name, record in records.items()], Platform())


def _entry(name: str, record: Mapping[str, Any]) -> Entry:
    def pick(*keys: str) -> dict[str, Any]:
        return {key: record[key] for key in keys if key in record}

    return Entry(
        Definition(name, **pick("kind", "controls", "rotation", "paulis", "basis")),
        tuple(record["operands"]),
        tuple(pick("result").values()),
        synonyms=tuple(record.get("synonyms", ())),
        rows=record.get("matrix"),
        **pick("help", "repeated", "in_place", "symbol", "function", "family", "since"),
    )
