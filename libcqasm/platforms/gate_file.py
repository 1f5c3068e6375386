"""Reads a gate definition file and lays it over the built-in instruction set."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import Any, cast

from jsonschema import Draft202012Validator

from libcqasm.assembler.context import Context
from libcqasm.assembler.resolve import resolve_body
from libcqasm.assembler.semantics.expressions import Evaluator
from libcqasm.assembler.semantics.matrices import check_shape, evaluate_entries, make_unitary
from libcqasm.base import json_positions, json_text
from libcqasm.base.diagnostics import CqasmError, did_you_mean
from libcqasm.base.gate_defs import GATE_DEFS
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Source, Span
from libcqasm.isa.table import Entry, InstructionSet, builtin
from libcqasm.linalg.matrices import complex_rows
from libcqasm.platforms.decompositions import ReadDecomposition
from libcqasm.platforms.openql import to_gate_definitions
from libcqasm.program import Definition, Platform
from libcqasm.syntax import ast
from libcqasm.syntax.builder import parse_expression, parse_statements
from libcqasm.syntax.hints import KEYWORDS

_OPENQL_KEYS = frozenset({"hardware_settings", "instructions", "gate_decomposition"})
_ON_ALL_QUBITS = {"measure_all": "measure_z", "prep_all": "prep_z"}
_SIGNATURE = ("qubits", "parameters", "results", "inline")


def read_gate_file(
    source: Source, reporter: Reporter, read_decomposition: ReadDecomposition
) -> InstructionSet:
    """Raises `CqasmError` with each problem's JSON path; warnings go to `reporter`."""
    source = json_text.as_plain_json(source)
    document = json_text.decode_file(source, repeats=True)
    if isinstance(document, dict) and not _OPENQL_KEYS.isdisjoint(document):
        source = _from_openql(source, document, reporter, read_decomposition)
    return _Overlay(source, (), reporter).apply(json_text.decode_file(source))


def _from_openql(
    source: Source, platform: dict[str, Any], reporter: Reporter, read: ReadDecomposition
) -> Source:
    file = _JsonFile(source, (), reporter)
    file.validate(platform, "openql.schema.json")
    document = to_gate_definitions(platform, read, file.warn, reporter.limits)
    return Source(f"{source.name} (as gate definitions)", json.dumps(document, indent=1))


def read_embedded(source: Source, document: Any, key: str, reporter: Reporter) -> InstructionSet:
    """As `read_gate_file`, for definitions that are one member of a larger document."""
    return _Overlay(source, (key,), reporter).apply(document[key])


class _JsonFile:
    """Reports each fault at its JSON path."""

    def __init__(self, source: Source, root: tuple[str, ...], reporter: Reporter) -> None:
        self._source, self._root, self._reporter = source, root, reporter

    def warn(self, fault: CompileError, path: Sequence[str | int]) -> None:
        self._reporter.warn(self._place(fault, path))

    def _place(self, fault: CompileError, path: Sequence[str | int]) -> CompileError:
        path = [*self._root, *path]
        span = Span(self._source, *json_positions.find(self._source.text, path))
        steps = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)
        return CompileError(f"${steps}: {fault.message}", span, fault.hint)

    @contextmanager
    def _at(self, *path: str | int) -> Iterator[None]:
        try:
            yield
        except _EntryError as inner:
            self._reporter.error(self._place(inner.fault, (*path, inner.key)))
        except CompileError as fault:
            self._reporter.error(self._place(fault, path))

    def validate(self, document: Any, schema_name: str) -> None:
        schema = json.loads((GATE_DEFS / schema_name).read_bytes())
        for problem in Draft202012Validator(schema).iter_errors(document):
            path, rules = list(problem.absolute_path), problem.schema
            if problem.validator == "additionalProperties" and isinstance(rules, Mapping):
                for key in sorted(set(cast(Any, problem.instance)) - set(rules["properties"])):
                    hint = did_you_mean(key, rules["properties"])
                    self._reporter.error(
                        self._place(CompileError("unknown key", hint=hint), [*path, key])
                    )
            else:
                message = problem.message
                shortened = message if len(message) < 160 else f"{message[:60]} ... {message[-80:]}"
                self._reporter.error(self._place(CompileError(shortened), path))
        self._reporter.check()


class _Overlay(_JsonFile):
    def __init__(self, source: Source, root: tuple[str, ...], reporter: Reporter) -> None:
        super().__init__(source, root, reporter)
        self._entries = {entry.name: entry for entry in builtin().entries}
        self._inline: dict[str, Entry] = {}
        self._main_name = {name: entry.name for name, entry in builtin().written.items()}
        self._keys: dict[str, str] = {}  # main name -> the key that the file gives it under

    def apply(self, document: Any) -> InstructionSet:
        self.validate(document, "schema.json")
        self._drop_later_additions(document.get("gates", {}))
        for key, record in document.get("gates", {}).items():
            with self._at("gates", key):
                self._add(key, record)
        self._reporter.check()
        self._time_whole_registers(document.get("gates", {}))
        queue = {key: int(value) for key, value in document.get("queue", {}).items()}
        platform = Platform(
            document.get("cycle_time_ns"),
            queue.get("depth"),
            queue.get("latency", 1),
            int(document["qubits"]) if "qubits" in document else None,
            document,
        )
        instructions = InstructionSet([*self._entries.values(), *self._inline.values()], platform)
        self._check_bodies(instructions)
        self._reporter.check()
        return instructions

    def _drop_later_additions(self, records: Mapping[str, Any]) -> None:
        """A name that the file gives its own meaning keeps it, whatever a later release adds."""
        own = {key.lower() for key, record in records.items() if record.keys() & {"matrix", "body"}}
        for key, record in records.items():
            own |= {synonym.lower() for synonym in record.get("synonyms", ())} - {key.lower()}
        for entry in builtin().entries:
            if entry.since and not own.isdisjoint(names := (entry.name, *entry.synonyms)):
                del self._entries[entry.name]
                for name in names:
                    del self._main_name[name]

    def _add(self, key: str, record: Mapping[str, Any]) -> None:
        name = self._main_name.get(_checked(key), key.lower())
        if name in self._keys:
            raise CompileError(f"`{key}` and `{self._keys[name]}` are one instruction, given twice")
        self._keys[name] = key
        entry = self._entries.get(name)
        if "matrix" in record or "body" in record:
            entry = self._define(name, record, entry)
        elif entry is None:
            hint = did_you_mean(name, self._main_name) or "a new one needs a `matrix` or a `body`"
            raise CompileError(f"there is no instruction `{name}`", hint=hint)
        else:
            _check_signature(entry, record)
        synonyms = tuple(map(_checked, record.get("synonyms", ())))
        self._main_name[name] = name
        for synonym in synonyms:
            if self._main_name.setdefault(synonym, name) != name:
                raise _EntryError(
                    "synonyms", CompileError(f"`{synonym}` is another instruction already")
                )
        (self._inline if entry.inline else self._entries)[name] = replace(
            entry,
            definition=replace(entry.definition, duration=int(record.get("duration", 1))),
            synonyms=entry.synonyms + synonyms,
            withdrawn=record.get("withdrawn", False),
            help=record.get("help", entry.help),
            on_platform=True,
        )

    def _time_whole_registers(self, records: Mapping[str, Any]) -> None:
        """Unless the file says otherwise, all qubits take as long as one."""
        for name, single in _ON_ALL_QUBITS.items():
            if "duration" not in records.get(self._keys.get(name, name), ()):
                entry, duration = self._entries[name], self._entries[single].definition.duration
                definition = replace(entry.definition, duration=duration)
                self._entries[name] = replace(entry, definition=definition)

    def _define(self, name: str, record: Mapping[str, Any], old: Entry | None) -> Entry:
        inline = record.get("inline", False)
        if "matrix" in record and ("body" in record or inline):
            raise CompileError("an entry with a `matrix` has neither a `body` nor `inline`")
        if inline and "duration" in record:
            raise _EntryError(
                "duration", CompileError("an inline body takes as long as its instructions")
            )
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
            raise _EntryError("results", CompileError("a quantum gate has no results"))
        entry = Entry(
            Definition(name, "gate" if qubits else "classical"),
            ("qubit",) * qubits + ("angle" if qubits and not inline else "any",) * len(parameters),
            ("any",) * len(results),
            synonyms=old.synonyms if old else (),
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
            raise _EntryError(key, fault) from None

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
        path = ("gates", self._keys[entry.name], "matrix")
        unitary = make_unitary(rows, lambda fault: self.warn(fault, path))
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
            with self._at("gates", self._keys[entry.name], key):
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
            with self._at("gates", self._keys[names[0]], "body"):
                raise CompileError(f"this body uses itself: {' uses '.join(names)}") from None


class _EntryError(Exception):
    """A fault in one key of the entry in hand."""

    def __init__(self, key: str, fault: CompileError) -> None:
        self.key, self.fault = key, fault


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
            raise _EntryError(key, CompileError(message))
