"""Translates the cQASM 1.2 code that an OpenQL platform decomposes a gate into."""

from __future__ import annotations

from collections.abc import Sequence

from libcqasm.base.diagnostics import CqasmError
from libcqasm.base.limits import Limits
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import NOWHERE
from libcqasm.isa.table import InstructionSet
from libcqasm.languages.cqasm1 import tree as v1
from libcqasm.languages.cqasm1.builder import parse_statements
from libcqasm.languages.cqasm1.scope import Scope
from libcqasm.languages.cqasm1.translator import Translator
from libcqasm.languages.dialects.values import Computed, Kind, Places, Register, Value
from libcqasm.syntax import ast
from libcqasm.syntax.versions import Version


class _Operands(Scope):
    """`op(0)`, `op(1)` and so on are the operands of the gate."""

    def __init__(self, operands: Sequence[Value], reporter: Reporter) -> None:
        super().__init__(reporter)
        self._operands = operands

    def call(self, node: ast.Call) -> Value:
        if node.function != "op" or len(node.arguments) != 1:
            return super().call(node)
        last = len(self._operands) - 1
        return self._operands[self.integer(node.arguments[0], "the number of an operand", 0, last)]


class ParsedDecomposition:
    """The statements of one decomposition. Raises `CompileError` if they do not parse."""

    def __init__(self, code: str) -> None:
        self._code = parse_statements(code)

    def gate_names(self) -> list[str]:
        """The names of the instructions that it uses."""
        bundles = (node for node in self._code if isinstance(node, v1.Bundle))
        return [operation.name for bundle in bundles for operation in bundle.operations]

    def translate(
        self, qubits: int, parameters: Sequence[str], instructions: InstructionSet, limits: Limits
    ) -> list[ast.Bundle]:
        """Bundles on `q0`, `q1`, ... and the parameters. Raises `CompileError` on failure."""
        registers = (Register(Kind.QUBIT, f"q{at}", f"op({at})") for at in range(qubits))
        operands: list[Value] = [Places(Kind.QUBIT, (register[0],)) for register in registers]
        operands += [Computed(Kind.REAL, (ast.Name(name),)) for name in parameters]
        reporter = Reporter(limits)
        scope = _Operands(operands, reporter)
        try:
            statements = Translator(
                self._code, Version(1, 2, NOWHERE), scope, instructions
            ).translate()
            reporter.check()
        except CqasmError as rejected:
            raise CompileError(rejected.diagnostics[0].message) from None
        if scope.width or scope.declarations:
            raise CompileError("it uses qubits or variables besides its operands")
        bundles = [statement for statement in statements if isinstance(statement, ast.Bundle)]
        if len(bundles) < len(statements):
            raise CompileError("it has more than gates and waits")
        return bundles
