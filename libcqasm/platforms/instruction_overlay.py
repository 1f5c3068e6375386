"""Lays the `gates` of gate definition files over the built-in instruction set, file by file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import Any

from libcqasm.assembler.context import Context
from libcqasm.assembler.resolve import resolve_body
from libcqasm.assembler.semantics.expressions import Evaluator
from libcqasm.assembler.semantics.matrices import check_shape, evaluate_entries, make_unitary
from libcqasm.base.diagnostics import CqasmError, did_you_mean
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.isa.table import Entry, InstructionSet, builtin
from libcqasm.linalg.matrices import complex_rows
from libcqasm.platforms.json_file import JsonFile, MemberError
from libcqasm.program import Definition, Platform
from libcqasm.syntax import ast
from libcqasm.syntax.builder import parse_expression, parse_statements
from libcqasm.syntax.hints import KEYWORDS

_ON_ALL_QUBITS = {"measure_all": "measure_z", "prep_all": "prep_z"}
_SIGNATURE = ("qubits", "parameters", "results", "inline")
_INLINE_DURATION = "an inline body takes as long as its instructions"


class InstructionOverlay:
    """The instruction set so far. What a file does not say of an instruction stays as it was."""

    def __init__(self, reporter: Reporter) -> None:
        self._reporter = reporter
        self._entries = {entry.name: entry for entry in builtin().entries}
        self._inline: dict[str, Entry] = {}
        self._main_name = {name: entry.name for name, entry in builtin().written.items()}
        self._timed: set[str] = set()  # the instructions that a file gives a duration
        # The file that gives each instruction its matrix or body, and the key that it uses.
        self._origins: dict[str, tuple[JsonFile, str]] = {}

    def add_file(self, file: JsonFile) -> None:
        """Take in a file that matches the schema. Raises `CqasmError` with all its errors."""
        keys: dict[str, str] = {}  # by main name
        self._drop_later_additions(file.document.get("gates", {}))
        for key, record in file.document.get("gates", {}).items():
            with file.at("gates", key):
                name = self._main_name.get(_checked(key), key.lower())
                if (first := keys.setdefault(name, key)) != key:
                    raise CompileError(f"`{key}` and `{first}` are one instruction, given twice")
                if "matrix" in record or "body" in record:
                    self._origins[name] = file, key
                self._add(name, record)
        self._reporter.check()

    def instructions(self, platform: Platform) -> InstructionSet:
        """The finished set. Raises `CqasmError` if a body or a formula is wrong."""
        self._time_whole_registers()
        instructions = InstructionSet([*self._entries.values(), *self._inline.values()], platform)
        self._check_bodies(instructions)
        self._reporter.check()
        return instructions

    def _drop_later_additions(self, records: Mapping[str, Any]) -> None:
        """A name that a file gives its own meaning keeps it, whatever a later release adds."""
        own = {key.lower() for key, record in records.items() if record.keys() & {"matrix", "body"}}
        for key, record in records.items():
            own |= {synonym.lower() for synonym in record.get("synonyms", ())} - {key.lower()}
        for entry in list(self._entries.values()):
            names = (entry.name, *entry.synonyms)
            if entry.since and not entry.on_platform and not own.isdisjoint(names):
                del self._entries[entry.name]
                for name in names:
                    del self._main_name[name]

    def _add(self, name: str, record: Mapping[str, Any]) -> None:
        entry = old = self._inline.get(name) or self._entries.get(name)
        if "matrix" in record or "body" in record:
            entry = self._define(name, record, self._entries.get(name))
            self._inline.pop(name, None)
        elif entry and entry.inline and "duration" in record:
            raise MemberError("duration", CompileError(_INLINE_DURATION))
        elif entry is None:
            hint = did_you_mean(name, self._main_name) or "a new one needs a `matrix` or a `body`"
            raise CompileError(f"there is no instruction `{name}`", hint=hint)
        else:
            _check_signature(entry, record)
        synonyms = tuple(map(_checked, record.get("synonyms", ())))
        self._main_name[name] = name
        for synonym in synonyms:
            if self._main_name.setdefault(synonym, name) != name:
                raise MemberError(
                    "synonyms", CompileError(f"`{synonym}` is another instruction already")
                )
        old = old or entry
        self._timed.update([name] if "duration" in record else [])
        duration = int(record.get("duration", old.definition.duration))
        (self._inline if entry.inline else self._entries)[name] = replace(
            entry,
            definition=replace(entry.definition, duration=duration),
            synonyms=tuple(dict.fromkeys(old.synonyms + synonyms)),
            withdrawn=record.get("withdrawn", entry.withdrawn),
            help=record.get("help", entry.help),
            on_platform=True,
        )

    def _time_whole_registers(self) -> None:
        """Unless a file says otherwise, all qubits take as long as one."""
        for name, single in _ON_ALL_QUBITS.items():
            if name not in self._timed:
                entry, duration = self._entries[name], self._entries[single].definition.duration
                definition = replace(entry.definition, duration=duration)
                self._entries[name] = replace(entry, definition=definition)

    def _define(self, name: str, record: Mapping[str, Any], old: Entry | None) -> Entry:
        inline = record.get("inline", False)
        if "matrix" in record and ("body" in record or inline):
            raise CompileError("an entry with a `matrix` has neither a `body` nor `inline`")
        if inline and "duration" in record:
            raise MemberError("duration", CompileError(_INLINE_DURATION))
        if old and not inline and (old.definition.kind != "gate" or name == "u"):
            raise CompileError(f"`{name}` cannot be redefined, except with `inline`")
        qubits = int(record.get("qubits", old.operands.count("qubit") if old else 0))
        parameters, results = (
            tuple(map(_checked, record.get(key, ()))) for key in ("parameters", "results")
        )
        inputs = (*(f"q{number}" for number in range(qubits)), *parameters)
        if len(set(inputs + results)) < len(inputs + results):
            raise CompileError("two operands have the same name")
        if results and not inline and (qubits or "matrix" in record):
            raise MemberError("results", CompileError("a quantum gate has no results"))
        entry = Entry(
            Definition(name, "gate" if qubits else "classical"),
            ("qubit",) * qubits + ("angle" if qubits and not inline else "any",) * len(parameters),
            ("any",) * len(results),
            parameters=parameters,
            inline=inline,
        )
        key = "matrix" if "matrix" in record else "body"
        try:
            if key == "matrix":
                return self._with_matrix(entry, record["matrix"], qubits)
            text = record["body"] if isinstance(record["body"], str) else "\n".join(record["body"])
            return replace(entry, body=ast.Macro(name, inputs, results, parse_statements(text)))
        except CompileError as fault:
            raise MemberError(key, fault) from None

    def _with_matrix(self, entry: Entry, matrix: str | list[list[Any]], qubits: int) -> Entry:
        if qubits == 0:
            raise CompileError("a gate with a matrix needs `qubits`")
        limits = self._reporter.limits
        if isinstance(matrix, list):
            check_shape(matrix, qubits, limits)
            try:
                rows = complex_rows(matrix)
            except OverflowError:
                raise CompileError("an entry of this matrix is too large") from None
        else:
            formula = parse_expression(matrix.strip())
            if not isinstance(formula, ast.Matrix):
                raise CompileError("this is not a matrix", hint="write one like `[| 0, 1; 1, 0 |]`")
            check_shape(formula.rows, qubits, limits)
            if entry.parameters:
                return replace(entry, formula=formula)
            rows = evaluate_entries(formula, Evaluator(lambda _: None, limits))
        file, key = self._origins[entry.name]
        unitary = make_unitary(rows, lambda warning: file.warn(warning, ("gates", key, "matrix")))
        return replace(entry, rows=unitary)

    def _check_bodies(self, instructions: InstructionSet) -> None:
        """Resolve each body and formula once, so that a mistake is reported in the file itself."""
        uses: dict[str, set[str]] = {}
        for entry in instructions.entries:
            if entry.formula:
                statement = ast.Map("_", entry.formula)
                macro, key = ast.Macro(entry.name, entry.parameters, (), (statement,)), "matrix"
            elif entry.body:
                macro, key = entry.body, "body"
            else:
                continue
            context = Context(instructions, Reporter(self._reporter.limits))
            file, written = self._origins[entry.name]
            with file.at("gates", written, key):
                try:
                    uses[entry.name] = resolve_body(macro, context)[1]
                    context.reporter.check()
                except CqasmError as rejected:
                    first = rejected.diagnostics[0]
                    raise CompileError(first.message, hint=first.hint) from None
        try:
            TopologicalSorter(uses).prepare()
        except CycleError as cycle:
            names = cycle.args[1][::-1]
            file, written = self._origins[names[0]]
            message = f"this body uses itself: {' uses '.join(names)}"
            file.error(CompileError(message), ("gates", written, "body"))


def _checked(name: str) -> str:
    if name.lower() in KEYWORDS:
        raise CompileError(f"`{name}` is a reserved word")
    return name.lower()


def _check_signature(entry: Entry, record: Mapping[str, Any]) -> None:
    """An existing instruction may be described again, but not differently."""
    qubits = entry.operands.count("qubit")
    own = {
        "qubits": qubits,
        "parameters": len(entry.operands) - qubits,
        "results": len(entry.results),
    }
    for key in _SIGNATURE:
        given = record.get(key)
        if given is not None and (len(given) if isinstance(given, list) else given) != own.get(
            key, False
        ):
            message = f"`{entry.usage}` is built in; changing it needs a `matrix` or a `body`"
            raise MemberError(key, CompileError(message))
