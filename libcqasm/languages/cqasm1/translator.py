"""Checks the statements of a cQASM 1.x program, and translates them to the 2.0 tree."""

from __future__ import annotations

from collections.abc import Sequence

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.isa.table import InstructionSet
from libcqasm.languages.cqasm1 import tree as v1
from libcqasm.languages.cqasm1.flow import Flow
from libcqasm.languages.cqasm1.instructions import Instructions, Steps
from libcqasm.languages.cqasm1.scope import Scope
from libcqasm.languages.dialects.bundling import bundle_up
from libcqasm.languages.dialects.values import Kind, legal_name, number
from libcqasm.program.types import INT64
from libcqasm.syntax import ast
from libcqasm.syntax.versions import Version

_TYPES = {
    "qubit": Kind.QUBIT,
    "bool": Kind.BOOL,
    "bit": Kind.BOOL,
    "int": Kind.INT,
    "real": Kind.REAL,
    "complex": Kind.COMPLEX,
}


def translate_program(
    program: v1.Block,
    version: Version,
    layout: Sequence[int],
    instructions: InstructionSet,
    reporter: Reporter,
) -> list[ast.Statement]:
    """The 2.0 statements of a whole program, its declarations first."""
    scope = Scope(reporter, layout=layout)
    if not any(isinstance(statement, v1.Qubits) for statement in program):
        scope.open_register(instructions.platform.qubits)
        if version.minor == 0 and not scope.sized and not reporter.failed:
            hint = "add a line like `qubits 5` after this one"
            reporter.error(CompileError("cQASM 1.0 needs a `qubits` line", version.span, hint))
    translator = Translator(program, version, scope, instructions)
    output = translator.translate()
    if scope.first_omitted < scope.width and not reporter.failed:
        # A barrier came before the first use of one of its qubits; now they are all known.
        scope = Scope(reporter, scope.width, layout)
        translator = Translator(program, version, scope, instructions)
        output = translator.translate()
    scope.register.size = scope.width
    header = translator.header
    register = [header or scope.register.declaration(version.span)] if scope.width else []
    return [*register, *scope.declarations, *output]


class Translator:
    """Translates a block of 1.x statements, reporting the errors of each one."""

    def __init__(
        self, program: v1.Block, version: Version, scope: Scope, instructions: InstructionSet
    ) -> None:
        self._program, self._version, self._scope = program, version, scope
        self._instructions = Instructions(scope, instructions, unversioned=version.major == 0)
        self._output: list[ast.Statement] = []
        self._flow = Flow(scope, program, self._output, self._run)
        self._headers: dict[int, v1.Subcircuit] = {}  # by position in the output
        self._named: set[str] = set()
        self._started = False  # whether it is too late for `qubits`
        self.header: ast.Declaration | None = None  # from the `qubits` line

    def translate(self) -> list[ast.Statement]:
        """The statements, but for the declarations, which the scope collects."""
        self._run(self._program)
        if self._flow.has_goto:
            self._flow.join_subcircuits(self._headers)
        return self._output

    def _run(self, statements: v1.Block) -> None:
        for statement in statements:
            try:
                if isinstance(statement, v1.Bundle):
                    self._bundle(statement)
                else:
                    self._statement(statement)
            except CompileError as fault:
                self._scope.reporter.error(fault, statement.span)

    def _statement(self, node: v1.Statement) -> None:
        match node:
            case v1.Version():
                if node.span.start != self._version.span.start:
                    raise CompileError("the version line must come first, and only once")
                return
            case v1.Qubits():
                self._qubits(node)
            case v1.Map():
                self._map(node)
            case v1.Variables():
                self._variables(node)
            case v1.Subcircuit():
                self._subcircuit(node)
            case v1.If() | v1.For() | v1.Foreach() | v1.Repeat() | v1.LoopExit():
                self._started = True
                self._needs(2, "structured control flow")
                self._flow.lower(node)
        self._started = True

    def _needs(self, minor: int, feature: str) -> None:
        if self._version.minor < minor:
            hint = f"start the file with `version 1.{minor}`"
            raise CompileError(f"{feature} came with cQASM 1.{minor}", hint=hint)

    def _qubits(self, node: v1.Qubits) -> None:
        scope = self._scope
        if self._started:
            raise CompileError("`qubits` must come straight after the version line, and only once")
        scope.open_register(
            scope.integer(node.size, "the number of qubits", 1, scope.reporter.limits.qubits)
        )
        self.header = scope.register.declaration(node.span, scope.annotations(node.annotations))

    def _map(self, node: v1.Map) -> None:
        scope, value = self._scope, None
        try:
            value = scope.evaluate(node.value)
            scope.annotations(node.annotations)
        finally:
            scope.bind(node.name, value)

    def _variables(self, node: v1.Variables) -> None:
        scope = self._scope
        for name in node.names:
            scope.bind(name, None)
        self._needs(1, "`var`")
        if node.type not in _TYPES:
            hint = did_you_mean(node.type, _TYPES) or f"the types are {', '.join(_TYPES)}"
            raise CompileError(f"unknown type `{node.type}`", hint=hint)
        annotations = scope.annotations(node.annotations)
        for name in node.names:
            scope.bind(name, scope.variable(_TYPES[node.type], name, node.span, annotations))

    def _subcircuit(self, node: v1.Subcircuit) -> None:
        scope, what = self._scope, "the repeat count of a subcircuit"
        if self._flow.depth:
            raise CompileError("a subcircuit cannot start inside a block")
        if node.name in self._named and self._version.minor >= 2:
            hint = "from cQASM 1.2 on, `goto` needs each to have its own name"
            raise CompileError(f"there is a subcircuit `{node.name}` already", hint=hint)
        self._named.add(node.name)
        repeats = scope.integer(node.repeats, what, 1, INT64.highest) if node.repeats else 1
        count, annotations = (
            number(repeats) if repeats > 1 else None,
            scope.annotations(node.annotations),
        )
        self._headers[len(self._output)] = node
        self._output.append(ast.Subcircuit(legal_name(node.name), count, annotations, node.span))

    def _bundle(self, bundle: v1.Bundle) -> None:
        steps: Steps = []
        jumps: list[ast.Statement] = []  # they take effect once the rest has run
        for node in bundle.operations:
            self._started |= node.name != "error_model"
            try:
                if len(bundle.operations) > 1:
                    self._check_shareable(node.name)
                if node.name in ("set", "goto"):
                    self._needs(2, f"`{node.name}`")
                if node.name == "goto":
                    jumps += self._flow.goto(node)
                else:
                    steps += self._instructions.translate(node)
            except CompileError as fault:
                self._scope.reporter.error(fault, node.span)
        annotations = self._scope.annotations(bundle.annotations)
        self._output += bundle_up(steps + jumps, bundle.span, annotations)

    def _check_shareable(self, name: str) -> None:
        """Only OpenQL, which writes no `qubits` line, schedules these among the gates."""
        if self.header and (name == "skip" or name in self._instructions.pragmas.readers):
            raise CompileError(f"`{name}` cannot share a bundle", hint="put it on its own line")
